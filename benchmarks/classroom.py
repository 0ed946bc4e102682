"""Measure the load on a server when many tabs plan the fictional school at the same moment.

Each tab is a client of Streamlit's protocol that clicks and polls as a browser does, but draws
nothing. The server is a process of its own, so that only its work is counted.
"""

import asyncio
import socket
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import AsyncExitStack
from typing import NamedTuple

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.markdown import print_heading, print_row
from mmcksp_core.samples import SAMPLES

_TABS = 30
_SERVE = "import sys; from mmcksp_core.cli import main; main(sys.argv[1:])"


class _Cost(NamedTuple):
    processor_seconds: float
    megabytes: float  # the most that the server held
    waits: list[float]  # each tab's seconds from its click to its plan


class _Tab:
    def __init__(self, connection: ClientConnection) -> None:
        self._connection = connection
        self._page = "", ""  # its script's hash, and the query of its address
        self._pages: dict[str, str] = {}
        self._widgets: dict[str, str] = {}  # the id of each, by key
        self._polls: dict[str, float] = {}  # the interval of each fragment that runs by itself
        self._has_plan = False

    async def open_sample(self, sample: str) -> None:
        await self._run()
        await self._run(click=f"sample_{sample}")
        if "run" not in self._widgets:
            self._page = self._pages["Plan"], self._page[1]
            await self._run()

    async def find_plan(self, budget: dict[str, int]) -> float:
        """Type a budget and press the search button. Return the seconds until the plan shows."""
        began = time.perf_counter()
        await self._run(click="run", numbers=budget)
        while not self._has_plan:
            fragment, interval = min(self._polls.items(), key=lambda poll: poll[1])
            await asyncio.sleep(interval)
            await self._run(fragment=fragment)
        return time.perf_counter() - began

    async def _run(
        self, *, click: str = "", numbers: dict[str, int] | None = None, fragment: str = ""
    ) -> None:
        request = BackMsg()
        state = request.rerun_script
        state.page_script_hash, state.query_string = self._page
        state.fragment_id, state.is_auto_rerun = fragment, bool(fragment)
        if click:
            state.widget_states.widgets.add(id=self._widgets[click], trigger_value=True)
        for key, value in (numbers or {}).items():
            state.widget_states.widgets.add(id=self._widgets[key], double_value=value)
        await self._connection.send(request.SerializeToString())
        while True:
            message = ForwardMsg.FromString(await self._connection.recv(decode=False))
            self._read(message)
            is_over = message.HasField("script_finished")
            if is_over and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                return

    def _read(self, message: ForwardMsg) -> None:
        if message.HasField("stop_auto_rerun"):
            for fragment in message.stop_auto_rerun.fragment_ids:
                self._polls.pop(fragment, None)
        elif message.HasField("navigation"):
            self._pages = {p.page_name: p.page_script_hash for p in message.navigation.app_pages}
            self._page = message.navigation.page_script_hash, self._page[1]
        elif message.HasField("page_info_changed"):
            self._page = self._page[0], message.page_info_changed.query_string
        elif message.HasField("auto_rerun"):
            self._polls[message.auto_rerun.fragment_id] = message.auto_rerun.interval
        elif kind := message.delta.new_element.WhichOneof("type"):
            element = getattr(message.delta.new_element, kind)
            if widget_id := getattr(element, "id", ""):
                self._widgets[widget_id.split("-", 2)[-1]] = widget_id
                self._has_plan |= widget_id.endswith("plan_picture")
            if kind == "exception" or (kind == "alert" and element.format == element.ERROR):
                raise RuntimeError(f"The page failed: {element}")


def report() -> None:
    school = SAMPLES["school"]
    budgets = [{"m": school.m - 3 + n % 6, "k": school.k - 2 + n // 6} for n in range(_TABS)]
    cases: dict[str, list[dict[str, int]]] = {
        "1 tab": [{}],
        f"{_TABS} tabs, one budget": [{}] * _TABS,
        f"{_TABS} tabs, {_TABS} budgets": budgets,
    }
    columns = "processor seconds", "times one tab", "MB at most", "first plan", "last plan"
    print_heading("A class on one server", "case", *columns)
    one_tab = 0.0
    for name, case in cases.items():
        seconds, megabytes, waits = asyncio.run(_measure(case))
        one_tab = one_tab or seconds
        figures = f"{seconds:.1f}", f"{seconds / one_tab:.1f}", f"{megabytes:.0f}"
        print_row(name, *figures, f"{min(waits):.0f} s", f"{max(waits):.0f} s")


async def _measure(budgets: Sequence[dict[str, int]]) -> _Cost:
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [sys.executable, "-c", _SERVE, "--no-browser", "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
        try:
            assert child.stdout
            next(line for line in child.stdout if b"It is open" in line)
            # Imports and loading the solver happen once, and would flatter the ratio.
            await _visit(port, "les-miserables", [{}])
            server = psutil.Process(child.pid)
            while server.cpu_percent(interval=1) > 2:
                pass
            before, most = sum(server.cpu_times()[:2]), 0
            visits = asyncio.create_task(_visit(port, "school", budgets))
            while not visits.done():
                most = max(most, server.memory_info().rss)
                await asyncio.sleep(0.1)
            return _Cost(sum(server.cpu_times()[:2]) - before, most / 1e6, visits.result())
        finally:
            child.kill()


async def _visit(port: int, sample: str, budgets: Sequence[dict[str, int]]) -> list[float]:
    """Open a tab for each budget and load the sample in it. Then search in all of them at once."""
    address = f"ws://127.0.0.1:{port}/_stcore/stream"
    async with AsyncExitStack() as stack:
        tabs = []
        for _ in budgets:
            connection = connect(address, max_size=None, ping_interval=None, proxy=None)
            tabs.append(_Tab(await stack.enter_async_context(connection)))
        await asyncio.gather(*(tab.open_sample(sample) for tab in tabs))
        return await asyncio.gather(*map(_Tab.find_plan, tabs, budgets))

"""Long computations: a thread for each, and the progress and Stop button that pages show.

A thread cannot write to Streamlit's state, so it writes to its `Job`, which the page polls.
"""

import logging
import threading
from collections.abc import Callable, Hashable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

import streamlit as st

from mmcksp_core.dashboard.sample_cache import compute_once
from mmcksp_core.dashboard.search_queue import QUEUE
from mmcksp_core.dashboard.text import escape, show_error
from mmcksp_core.errors import InputError
from mmcksp_core.network import Network
from mmcksp_core.solver.pause import PausableStop

POLL_SECONDS = 0.5

_Value = TypeVar("_Value")


@dataclass(eq=False)
class Job:
    label: str
    inputs: object  # what the value depends on; it is shown only while they are unchanged
    on_done: Callable[[Any], None] | None = None  # called with the value, on whichever page is open
    tab: Hashable = None  # tells the queue whose job this is
    stop: PausableStop = field(default_factory=PausableStop)
    reports: list[Any] = field(default_factory=list)
    latest: Any = None  # what is too large to keep of every report
    share: float | None = None  # of the work done, where that is known
    may_end_early: bool = False  # before all of that work is done
    status: str = ""
    value: Any = None
    error: Exception | None = None
    _awaited: PausableStop | None = None  # of another tab that is doing the same work
    _done: threading.Event = field(default_factory=threading.Event)

    def __post_init__(self) -> None:
        self._started = self.stop.pause.read_clock()

    @property
    def running(self) -> bool:
        """True until the value is delivered, so that a page never sees a job end with no result."""
        return not self._done.is_set() or (self.on_done is not None and self.error is None)

    @property
    def seconds(self) -> float:
        return self.stop.pause.read_clock() - self._started

    @seconds.setter
    def seconds(self, elapsed: float) -> None:
        self._started = self.stop.pause.read_clock() - elapsed

    def take_turns(self) -> AbstractContextManager[None]:
        """Wait in the server's queue. Every search runs inside this block, and obeys `stop`."""
        return QUEUE.take_turns(self.tab, self.stop)

    def search_once(
        self,
        network: Network,
        question: Hashable,
        search: Callable[[Network], _Value],
        *,
        goes_last: bool = False,
    ) -> _Value:
        """Search in turn with the other tabs, unless one has made the same search on a sample.

        A search that `goes_last` does not join the queue while others are using every core.
        """

        def work(network: Network) -> _Value:
            if goes_last:
                QUEUE.await_free_slot(self.stop)
            with self.take_turns():
                return search(network)

        return compute_once(network, question, work, self.stop, self.await_other)

    def await_other(self, other: PausableStop | None) -> None:
        """Note that another tab is doing this job's work, or with None that it no longer is."""
        self._awaited, self.seconds = other, 0

    def describe_wait(self) -> str:
        """Say what the job is waiting for, or return "" if it is at work."""
        if self.stop.is_set():
            return ""
        if place := QUEUE.find_place(self._awaited or self.stop):
            return f"Waiting for other searches on this computer: number {place} in the queue"
        return "Waiting for the same search in another tab" if self._awaited else ""

    def report(self, partial: object) -> None:
        self.reports.append(partial)

    def advance(self, share: float) -> None:
        self.share = share

    @property
    def clock(self) -> str:
        """The time taken, and that left if the rest of the work goes at the same pace."""
        taken = _format_duration(self.seconds)
        if not self.share or self.seconds < 1 or self.stop.is_set():
            return taken
        left = self.seconds * max(1 - self.share, 0) / self.share
        roughly = "at most" if self.may_end_early else "about"
        return f"{taken}, {roughly} {_format_duration(max(left, 1))} left"

    def wait(self, timeout: float | None = None) -> bool:
        return self._done.wait(timeout)

    def run(self, work: Callable[["Job"], object]) -> None:
        try:
            self.value = work(self)
        except Exception as error:
            self.error = error
            if not isinstance(error, InputError):
                logging.getLogger(__name__).exception("%s failed", self.label)
        finally:
            self._done.set()


def _format_duration(seconds: float) -> str:
    return f"{seconds:.0f} s" if seconds < 100 else f"{seconds / 60:.0f} min"


def get(name: str) -> Job | None:
    return _get_jobs().get(name)


def running(name: str) -> bool:
    job = get(name)
    return job is not None and job.running


def start(
    name: str,
    work: Callable[[Job], _Value],
    *,
    inputs: object,
    label: str,
    on_done: Callable[[_Value], None] | None = None,
) -> Job:
    """Run `work` in a thread, in place of this tab's last job of that name."""
    if last := get(name):
        if last.running and last.inputs == inputs and not last.stop.is_set():
            return last
        last.stop.set()
    tab = st.session_state.setdefault("queue_key", object())
    job = _get_jobs()[name] = Job(label, inputs, on_done, tab)
    threading.Thread(target=job.run, args=[work], name=label, daemon=True).start()
    return job


def show(name: str, *, inputs: object, draw: Callable[[Job], object] | None = None) -> Any:
    """Show the job's progress or its error. Once it is done, return its value unless stale."""
    job = get(name)
    if job is None:
        return None
    if job.running:
        _watch(name, job, draw)
        return None
    if job.inputs != inputs:
        return None
    if job.error:
        show_error(job.error)
    return job.value


def compute(
    name: str, work: Callable[[Job], _Value], *, inputs: object, label: str
) -> _Value | None:
    """Return the value of `work`, or None until it is done. It restarts when `inputs` change."""
    job = get(name)
    if job is None or job.inputs != inputs:
        # Quick work then shows no flash of progress.
        start(name, work, inputs=inputs, label=label).wait(POLL_SECONDS)
    return cast(_Value | None, show(name, inputs=inputs))


def deliver() -> None:
    """Hand the values of finished jobs to their `on_done`, once."""
    for job in list(_get_jobs().values()):
        if job.on_done and job.wait(0) and not job.error:
            on_done, job.on_done = job.on_done, None
            on_done(job.value)


def cancel(*names: str) -> None:
    """End and forget the named jobs, or all of this tab's."""
    for name in names or list(_get_jobs()):
        if job := _get_jobs().pop(name, None):
            job.stop.set()


def _get_jobs() -> dict[str, Job]:
    return cast(dict[str, Job], st.session_state.setdefault("jobs", {}))


@st.fragment(run_every=POLL_SECONDS)
def _watch(name: str, job: Job, draw: Callable[[Job], object] | None) -> None:
    if job.wait(POLL_SECONDS if job.stop.is_set() else 0):
        st.rerun()
    waiting = job.describe_wait()
    with st.container(border=True, key=f"progress_{name}"):
        with st.container(horizontal=True, vertical_alignment="center"):
            doing = "Stopping" if job.stop.is_set() else job.status or job.label
            text = f"**{escape(waiting)}**" if waiting else f"**{escape(doing)}** · {job.clock}"
            if job.share is None:
                st.markdown(f":primary[:material/hourglass_top:] {text}", width="stretch")
            else:
                st.progress(min(max(job.share, 0.0), 1.0), text)
            st.button("Stop", key=f"stop_{name}", icon=":material/stop:", on_click=job.stop.set)
        if draw and (job.reports or not waiting):
            draw(job)

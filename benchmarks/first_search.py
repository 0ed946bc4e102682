"""The wait for a first plan: with nothing compiled, and after the set-up that run.py does."""

import os
import subprocess
import sys
import tempfile
import time

from benchmarks.markdown import print_heading, print_row

_SEARCH = "import mmcksp_core as m; m.solve({}, 5, 7, steps=1)"
_SEARCHES = {
    "with ties": _SEARCH.format("m.Network.from_ties('abcdefgh', [(0, 1), (2, 3)])"),
    "all pairs": _SEARCH.format("m.Network.from_people(30)"),
}
_SET_UP = "import mmcksp_core.solver.warm_up as w; w.set_up()"


def report() -> None:
    print_heading("Seconds from starting Python to a first plan", "search", "cold", "after set-up")
    with tempfile.TemporaryDirectory() as prepared:
        set_up = _seconds(_SET_UP, prepared)
        for name, search in _SEARCHES.items():
            with tempfile.TemporaryDirectory() as empty:
                print_row(name, _seconds(search, empty), _seconds(search, prepared))
    print_row("the set-up itself", set_up, "")


def _seconds(program: str, cache: str) -> str:
    began, environment = time.perf_counter(), os.environ | {"NUMBA_CACHE_DIR": cache}
    subprocess.run(
        [sys.executable, "-c", program], env=environment, check=True, capture_output=True
    )
    return f"{time.perf_counter() - began:.1f}"

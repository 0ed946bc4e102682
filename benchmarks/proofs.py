"""Try to prove that the plans for the paper's budgets are the best possible."""

import threading
import time
from collections.abc import Mapping

from benchmarks.grid import PAPERS_NETWORKS, QUESTIONNAIRES, SHARES, roster_length
from benchmarks.markdown import print_heading, print_row
from mmcksp_core import Network, prove, solve

_CPU_SECONDS = 30


def report(networks: Mapping[str, Network]) -> None:
    """Try to prove each budget, except those that cover every tie and so need no proof."""
    columns = ["m × k", "ties covered", "bound by counting", "proven bound", "CPU-seconds"]
    print_heading(f"Proofs, in up to {_CPU_SECONDS} CPU-seconds", "network", *columns)
    for name in filter(networks.__contains__, PAPERS_NETWORKS):
        for m in QUESTIONNAIRES:
            for share in SHARES:
                network = networks[name]
                if cells := _cells(network, m, k := roster_length(network, share)):
                    print_row(name, f"{m} × {k}", *cells)


def _cells(network: Network, m: int, k: int) -> list[object]:
    found = solve(network, m, k)
    if found.coverage == 1:
        return []
    stop, began = threading.Event(), time.process_time()

    def watch(_: object) -> None:
        if time.process_time() - began > _CPU_SECONDS:
            stop.set()

    result = prove(found, seconds=3600, on_progress=watch, stop=stop)
    bound = f"**{result.upper_bound}**" if result.optimal else result.upper_bound
    return [found.covered, found.upper_bound, bound, f"{time.process_time() - began:.1f}"]

"""How time and memory grow with size. Each case has a process of its own, for its memory."""

import re
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from benchmarks.markdown import format_points, print_heading, print_row
from benchmarks.networks import clustered
from mmcksp_core import Network, smallest_budget, solve
from mmcksp_core.solver import prepare

_K = 40


def report() -> None:
    columns = ["m × k", "first plan (s)", "whole search (s)", "coverage (%)", "peak memory (MB)"]
    print_heading("Scale, with default stopping", "people", "ties", *columns)
    networks = [*map(clustered, (200, 2000, 20_000)), *map(Network.from_people, (100, 1000))]
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for network, cells in zip(networks, pool.map(_measure, networks), strict=True):
            ties = "all pairs" if network.all_pairs else f"{network.tie_count:,}"
            print_row(f"{network.people_count:,}", ties, *cells)


def _measure(network: Network) -> list[str]:
    prepare(all_pairs=network.all_pairs)
    began = time.perf_counter()
    if network.all_pairs:
        result = smallest_budget(network, k=50)
    else:
        result = solve(network, network.people_count // _K, _K)
    seconds = time.perf_counter() - began
    return [
        f"{result.problem.m} × {result.problem.k}",
        f"{result.history[0].seconds:.3f}",
        f"{seconds:.1f}",
        format_points(result.coverage),
        peak_megabytes(),
    ]


def peak_megabytes() -> str:
    """Return this process's peak memory, on Linux only.

    The portable `ru_maxrss` would include the parent's peak.
    """
    status = Path("/proc/self/status")
    peak = (
        re.search(r"VmHWM:\s*(\d+)", status.read_text(encoding="utf-8"))
        if status.exists()
        else None
    )
    return f"{int(peak[1]) * 1024 / 1e6:.0f}" if peak else "–"

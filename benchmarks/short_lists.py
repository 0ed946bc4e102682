"""Measure how many of the next wave's ties are on short lists, for each kind of design."""

import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from benchmarks.markdown import format_points, print_heading, print_row
from benchmarks.networks import clustered, two_waves
from benchmarks.scale import peak_megabytes
from mmcksp_core import Network, Priorities, Rules, personal_lists, solve
from mmcksp_core.arrays import Ints

_NAMES = (20, 30)
_LOAD = 3


def report(waves: Path | None, seconds: float) -> None:
    cases = list(two_waves(waves))
    columns = ["names", "shared rosters", "personal lists", "a quarter random"]
    print_heading("The next wave's nominations shown (%)", "network", "people", *columns)
    for name, network, named in cases:
        for names in _NAMES:
            k = names // _LOAD + 1
            m = -(-_LOAD * network.people_count // k)
            shares = [_shown(network, m, k, Rules(max_names=names), named, seconds)]
            for random in (0, None):
                lists = personal_lists(network, names, random_names=random).lists
                shares.append(lists.shows(named).mean())
            print_row(name, network.people_count, names, *map(format_points, shares))

    print_heading(
        "Rosters of up to 20 and at most 30 names (%)", "network", "load of 1", "--max-names"
    )
    for name, network, named in cases:
        m = network.people_count // 8
        rules = Rules(max_load=1), Rules(max_names=30)
        print_row(
            name, *(format_points(_shown(network, m, 20, each, named, seconds)) for each in rules)
        )

    print_heading("Lists of 40 at scale", "people", "ties", "CPU seconds", "peak memory (MB)")
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for cells in pool.map(_measure, map(clustered, (2000, 20_000))):
            print_row(*cells)


def _shown(network: Network, m: int, k: int, rules: Rules, named: Ints, seconds: float) -> float:
    result = solve(network, m, k, rules=rules, priorities=Priorities(hedge=True), seconds=seconds)
    return float(result.plan.covers(named).mean())


def _measure(network: Network) -> list[str]:
    began = time.process_time()
    shown = personal_lists(network, 40).lists.network
    seconds = time.process_time() - began
    return [f"{shown.people_count:,}", f"{shown.tie_count:,}", f"{seconds:.1f}", peak_megabytes()]

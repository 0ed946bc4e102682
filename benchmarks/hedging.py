"""Measure how much hedging raises the coverage of ties that the search does not know."""

from collections.abc import Mapping

import numpy as np

from benchmarks.markdown import format_points, print_heading, print_row
from mmcksp_core import Network, Priorities, smallest_budget, solve
from mmcksp_core.samples import load_sample

_HIDDEN_SHARE = 0.3
_SPARE = 1.25  # times the questionnaires that the known ties need
_MOST_TIES = 20_000


def report(networks: Mapping[str, Network], seconds: float) -> None:
    columns = ["m × k", "known: plain", "known: hedged", "unknown: plain", "unknown: hedged"]
    print_heading("Coverage (%) with and without hedging", "network", *columns)
    first, second = load_sample("school"), load_sample("school-wave-2")
    print_row("fictional school, next wave", *_compare(first, second, seconds))
    for name, network in networks.items():
        if not network.all_pairs and 100 <= network.tie_count <= _MOST_TIES:
            ties = np.random.default_rng(1).permutation(network.ties)
            hidden, known = np.split(ties, [round(_HIDDEN_SHARE * len(ties))])
            parts = (Network.from_ties(network.ids, part) for part in (known, hidden))
            print_row(f"{name}, hidden ties", *_compare(next(parts), next(parts), seconds))


def _compare(known: Network, unknown: Network, seconds: float) -> list[str]:
    k = min(known.people_count // 5, 40)
    m = round(_SPARE * smallest_budget(known, k=k, seconds=seconds / 2).problem.m)
    plans = [
        solve(known, m, k, priorities=Priorities(hedge=hedge), seconds=seconds).plan
        for hedge in (False, True)
    ]
    shares = [plan.on(network).coverage for network in (known, unknown) for plan in plans]
    return [f"{m} × {k}", *map(format_points, shares)]

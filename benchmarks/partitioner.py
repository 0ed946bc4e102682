"""One questionnaire a person is balanced partitioning: the default method against Mt-KaHyPar."""

import os
import time
from collections.abc import Mapping
from typing import Any

import numpy as np

from benchmarks.markdown import print_heading, print_row
from mmcksp_core import Network, Rules, solve

_SMALLEST, _LARGE = 150, 2000  # people; the peer's slowest preset is used below the second


def report(networks: Mapping[str, Network], seconds: float) -> None:
    import mtkahypar

    peer = mtkahypar.initialize(os.cpu_count() or 1, False)
    columns = ["people", "m × k", "Mt-KaHyPar", "its seconds", "ours by then"]
    print_heading(
        "Ties kept, one questionnaire each", "network", *columns, f"ours in {seconds:g} s"
    )
    for name, network in networks.items():
        people = network.people_count
        if people < _SMALLEST:
            continue
        k = 40 if people > 900 else 25
        m = -(-people // k)
        kept, taken = _partition(peer, network, m, k)
        ours = solve(network, m, k, rules=Rules(max_load=1, list_everyone=True), seconds=seconds)
        then = max((now.best for now in ours.history if now.seconds <= taken), default=0)
        cells = f"{taken:.1f}", f"{round(then * network.tie_count):,}", f"{ours.covered:,}"
        print_row(name, f"{people:,}", f"{m} × {k}", kept, *cells)


def _partition(peer: Any, network: Network, m: int, k: int) -> tuple[str, float]:
    """Partition a network, and return the recounted ties inside its parts and the seconds taken."""
    import mtkahypar

    presets, people = mtkahypar.PresetType, network.people_count
    context = peer.context_from_preset(
        presets.QUALITY if people > _LARGE else presets.HIGHEST_QUALITY
    )
    context.set_partitioning_parameters(m, 0.0, mtkahypar.Objective.CUT)
    context.set_individual_target_block_weights([k] * m)
    context.logging = False
    mtkahypar.set_seed(1)
    graph = peer.create_graph(
        context, people, network.tie_count, list(map(tuple, network.ties.tolist()))
    )
    began = time.perf_counter()
    found = graph.partition(context)
    taken = time.perf_counter() - began
    parts = np.array(found.get_partition())
    a, b = parts[network.ties].T
    return f"{(a == b).sum():,}" + " (overfull)" * int(np.bincount(parts).max() > k), taken

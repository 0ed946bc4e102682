"""The paper's community collecting method (its section 4.2): rosters within communities."""

from collections.abc import Iterator

import numpy as np

from mmcksp_core.solver.kernels.build_rosters import grow_roster
from mmcksp_core.solver.kernels.move_tables import new_tables
from mmcksp_core.solver.kernels.rng_state import new_rng_state
from mmcksp_core.solver.task import Step, Task


def collect_communities(task: Task) -> Iterator[Step]:
    """Grow each roster in the community with most left to cover, and spare seats in the next."""
    from mmcksp_core.analysis.communities import find_communities

    targets, problem, rng = task.targets, task.problem, task.rng()
    membership = np.zeros(targets.nobody, dtype=np.int64)
    if not problem.network.all_pairs:
        membership = find_communities(problem.network, seed=int(rng.integers(2**31))).membership
    a, b = membership[targets.other[targets.arcs]].T
    weight_within = np.where(a == b, targets.weight, 0)
    tables, rng_state = new_tables(targets, problem.m, problem.k), new_rng_state(rng)
    for roster, members in enumerate(tables.seats):
        uncovered = np.bincount(a, weights=weight_within * (tables.cover == 0))
        for community in np.argsort(-uncovered, kind="stable")[: np.count_nonzero(uncovered)]:
            grow_roster(targets, tables, roster, membership == community, 3, rng_state)
            if members.max() < targets.nobody:
                break
        # Only once the communities are covered are there seats left for ties between them.
        grow_roster(targets, tables, roster, np.ones(targets.nobody, dtype=np.bool_), 1, rng_state)
        if task.halt[0]:
            return
    yield task.step(tables.seats)

"""Making a whole plan that keeps the rules, from nothing or from other plans' rosters."""

import numpy as np

from mmcksp_core.solver.kernels.build_rosters import grow_roster, take_from_pool
from mmcksp_core.solver.kernels.fair_seats import seat_unlisted
from mmcksp_core.solver.kernels.move_tables import MoveTables, build_tables, list_losses, new_tables
from mmcksp_core.solver.kernels.rng_state import new_rng_state
from mmcksp_core.solver.kernels.targets import Int32s
from mmcksp_core.solver.task import Task


def build_plan(
    task: Task,
    rng: np.random.Generator,
    pool: Int32s | None = None,
    *,
    regrown: int = 0,
    noise: float = 0.0,
    tries: int = 1,
) -> MoveTables:
    """Take the rosters of a pool that add most, but leave `regrown` to grow from uncovered ties.

    `noise` blurs the choice, so that the same pool gives different plans.
    """
    targets, m, k = task.targets, task.problem.m, task.problem.k
    tables, rng_state = new_tables(targets, m, k), new_rng_state(rng)
    if pool is not None:
        multiplier = 1 + noise * rng.random(len(pool))
        take_from_pool(
            targets, tables, _resize_rosters(task, pool), multiplier, m - regrown, task.halt
        )
    anyone = np.ones(targets.nobody, dtype=np.bool_)
    for roster in np.flatnonzero(tables.seats.max(axis=1) == targets.nobody).tolist():
        if task.halt[0] or (tables.score[0] >= task.goal and not targets.min_load):
            break
        grow_roster(targets, tables, roster, anyone, tries, rng_state)
    if targets.min_load:
        seat_unlisted(targets, tables, rng.permutation(np.flatnonzero(tables.load[:-1] == 0)))
    return tables


def _resize_rosters(task: Task, seats: Int32s) -> Int32s:
    """Give rosters k seats: short ones get empty seats, and long ones lose whoever adds least."""
    spare = task.problem.k - seats.shape[1]
    if spare >= 0:
        return np.pad(seats, [(0, 0), (0, spare)], constant_values=task.targets.nobody)
    tables = build_tables(task.targets, seats)
    order = np.lexsort((tables.seats, -list_losses(tables)), axis=1)
    return np.take_along_axis(tables.seats, order[:, :spare], axis=1).copy()

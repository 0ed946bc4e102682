"""Moving whole groups between rosters, when nobody is on more than one."""

import numpy as np

from mmcksp_core.solver.kernels.group_moves import Graph, Partition, Scratch, sweep_groups
from mmcksp_core.solver.kernels.rng_state import new_rng_state
from mmcksp_core.solver.kernels.targets import Int32s, Targets
from mmcksp_core.solver.task import Task, rosters_to_seats

_LEVELS = 100  # of temperature
_FALL = 0.9  # of a price, per sweep
_LAST_SWEEPS = 60  # in which prices only rise, to end the overflow
_ENDLESS = 2**40


def least_group_work(targets: Targets) -> int:
    """Return the work of 150 sweeps, which prices take to settle. A shorter anneal is wasted."""
    return min(150 * (30 * targets.nobody + 40 * len(targets.weight)), 1_000_000_000)


def anneal_groups(
    task: Task, seats: Int32s, hot: float, cold: float, work: int, rng: np.random.Generator
) -> Int32s:
    """Anneal from `hot` to `cold` by moving groups. A few of the rosters may end too long."""
    targets, m, people = task.targets, len(seats), task.targets.nobody
    ends = targets.other[targets.arcs]
    strength = np.bincount(ends.ravel(), targets.weight.repeat(2), people)
    graph = Graph(
        targets.first, targets.other, targets.weight[targets.tie], 1 / np.maximum(strength, 1)
    )
    parts = _build_partition(targets, seats, hot)
    scratch = Scratch(
        link=np.zeros(m + 1, np.int64),
        linked=np.zeros(m + 2, np.uint32),
        pull=np.zeros(people, np.int32),
        near=np.zeros(people + 1, np.uint32),
    )
    rng_state, spent = new_rng_state(rng), 0
    while spent < work and not task.halt[0]:
        temperature, fall = (
            hot * (cold / hot) ** (spent / work),
            _FALL if spent < 0.9 * work else 1.0,
        )
        spent += sweep_groups(
            graph, parts, scratch, temperature, fall, cold / 2, work // _LEVELS, rng_state
        )
    for number in range(_LAST_SWEEPS):
        if task.halt[0] or (number > 2 and parts.excess.max() <= 0):
            break
        sweep_groups(graph, parts, scratch, cold / 4, 1.0, cold / 2, 0, rng_state)
    rosters = np.split(
        np.argsort(parts.of, kind="stable"), np.cumsum(parts.excess[:m] + parts.seats)
    )
    return rosters_to_seats([roster.tolist() for roster in rosters[:m]], people)


def _build_partition(targets: Targets, seats: Int32s, temperature: float) -> Partition:
    m, k = seats.shape
    part = np.full(targets.nobody + 1, m, dtype=np.uint32)
    part[seats] = np.arange(m)[:, None]
    excess = np.bincount(part[:-1], minlength=m + 1) - k
    excess[m] = 0 if targets.min_load else -_ENDLESS
    a, b = part[targets.other[targets.arcs]].T
    price = temperature + np.bincount(a, targets.weight * (a == b), m + 1) / (2 * k)
    price[m] = 0
    return Partition(part[:-1], excess, price, k)

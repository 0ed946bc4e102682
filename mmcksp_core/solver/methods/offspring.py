"""Making one child in the memetic solver: construction, annealing, then perhaps tabu search."""

from typing import NamedTuple

import numpy as np

from mmcksp_core.solver.kernels.anneal import Schedule, anneal
from mmcksp_core.solver.kernels.build_rosters import exchange_from_pool
from mmcksp_core.solver.kernels.move_tables import MoveTables, build_tables
from mmcksp_core.solver.kernels.rng_state import new_rng_state
from mmcksp_core.solver.kernels.tabu_search import tabu_search
from mmcksp_core.solver.kernels.targets import Int32s
from mmcksp_core.solver.methods.construction import build_plan
from mmcksp_core.solver.methods.design_starts import make_design_start
from mmcksp_core.solver.methods.group_annealing import anneal_groups
from mmcksp_core.solver.task import Candidate, Task, rosters_to_seats

# Temperatures, in ties.
_HOTTEST = 0.7
_HOTTEST_PER_SEAT = 0.33  # of the ties that a seat covers, if that is more: for dense networks
_MILDEST = 0.27
_COLD = 0.18
_QUENCH = 0.1
_GROUPS_HOT, _GROUPS_COLD = (0.35, 1.4), 0.15

_MANY_ROSTERS = 20
_FEW_MISSED = 60  # ties: below this, half of the children also get the tabu search


class ChildSpec(NamedTuple):
    """The parents, effort and temperature of one child."""

    rng: np.random.Generator
    work: int
    best: Candidate  # so far; it sets the scale of heat and the use of the tabu search
    warmth: float = 0.0  # from 0, the mildest start, to 1, the hottest
    parents: tuple[Candidate, ...] = ()
    design: int | None = None  # for all pairs: which attempt at a covering design to start from
    by_groups: bool = False  # anneal by moving groups, and not by swaps


def make_child(task: Task, spec: ChildSpec) -> Candidate:
    """Build a plan from its parents' rosters, from a design or from nothing, and improve it."""
    if spec.design is not None:
        return _start_from_design(task, spec, spec.design)
    rng, m = spec.rng, task.problem.m
    improve = _anneal_groups if spec.by_groups else _anneal_swaps
    if not spec.parents:
        return improve(task, spec, build_plan(task, rng))
    pool = np.concatenate([parent.seats for parent in spec.parents])
    regrown = int(rng.integers(min(m, 2 + m // (5 if is_selective(task) else 10)) + 1))
    child = improve(task, spec, build_plan(task, rng, pool, regrown=regrown, noise=0.2, tries=3))
    if is_selective(task):
        return _exchange_rosters(task, spec, child, np.concatenate([pool, spec.best.seats]))
    return child


def is_selective(task: Task) -> bool:
    """Say whether many rosters pick groups out of a larger network, and so hardly interact.

    An anneal then betters some rosters and spoils others, and it pays to judge them one by one.
    """
    problem, people = task.problem, task.targets.nobody
    is_free = not (problem.rules.max_load or problem.rules.list_everyone)
    is_free = is_free and not problem.network.all_pairs
    return is_free and problem.m >= _MANY_ROSTERS and problem.m * problem.k < people


def _exchange_rosters(task: Task, spec: ChildSpec, child: Candidate, pool: Int32s) -> Candidate:
    targets = task.targets
    tables = build_tables(
        targets, np.pad(child.seats, [(0, 1), (0, 0)], constant_values=targets.nobody)
    )
    seats = np.delete(tables.seats, exchange_from_pool(targets, tables, pool, task.halt), axis=0)
    del tables  # never two sets of tables at once
    return _quench(task, spec, build_tables(targets, seats))


def _anneal_groups(task: Task, spec: ChildSpec, tables: MoveTables) -> Candidate:
    coarse, fine = _measure_tie_weights(task)
    mildest, hottest = _GROUPS_HOT
    hot = coarse * mildest * (hottest / mildest) ** spec.warmth
    seats = anneal_groups(task, tables.seats, hot, _GROUPS_COLD * fine, spec.work, spec.rng)
    return _quench(task, spec, build_plan(task, spec.rng, seats))


def _start_from_design(task: Task, spec: ChildSpec, number: int) -> Candidate:
    pool = rosters_to_seats(make_design_start(task, number, spec.rng), task.targets.nobody)
    return _quench(task, spec, build_plan(task, spec.rng, pool))


def _anneal_swaps(task: Task, spec: ChildSpec, tables: MoveTables) -> Candidate:
    targets, rng_state = task.targets, new_rng_state(spec.rng)
    coarse, fine = _measure_tie_weights(task)
    per_seat = (1.5 if is_selective(task) else 2) * spec.best.score / tables.seats.size
    hottest, mildest = max(_HOTTEST * coarse, _HOTTEST_PER_SEAT * per_seat), _MILDEST * coarse
    hot = mildest * (hottest / mildest) ** spec.warmth
    missed = len(targets.weight) - spec.best.covered
    uses_tabu = missed <= _FEW_MISSED and spec.rng.random() < 0.5
    work = spec.work // 4 if uses_tabu else spec.work
    anneal(
        targets,
        tables,
        Schedule(hot, _COLD * fine, work, tries=0.25),
        task.goal,
        rng_state,
        task.halt,
    )
    child = _quench(task, spec, tables)
    if uses_tabu:
        return task.candidate(
            tabu_search(targets, tables, spec.work - work, task.goal, rng_state, task.halt)
        )
    return child


def _quench(task: Task, spec: ChildSpec, tables: MoveTables) -> Candidate:
    """Anneal briefly at a very low temperature, to take the gains that remain."""
    cold = _QUENCH * _measure_tie_weights(task)[1]
    schedule = Schedule(cold, cold / 2, spec.work // 20, tries=1.0)
    anneal(task.targets, tables, schedule, task.goal, new_rng_state(spec.rng), task.halt)
    return task.candidate(tables.seats)


def _measure_tie_weights(task: Task) -> tuple[float, float]:
    """Return the weight of a typical heavy tie, and the median weight of all ties."""
    weights = task.targets.weight[:: 1 + len(task.targets.weight) // 1000].astype(float)
    return float((weights**2).sum() / weights.sum()), float(np.median(weights))

"""Groups of kernels that are compiled together, each by running them on a tiny problem.

The groups take about equally long to compile.
"""

from collections.abc import Callable, Mapping

import numpy as np

from mmcksp_core.network import Network
from mmcksp_core.problem import Problem
from mmcksp_core.rules import Rules
from mmcksp_core.solver import designs
from mmcksp_core.solver.kernels.anneal import Schedule, anneal
from mmcksp_core.solver.kernels.build_rosters import exchange_from_pool
from mmcksp_core.solver.kernels.hill_climb import hill_climb
from mmcksp_core.solver.kernels.move_tables import new_tables
from mmcksp_core.solver.kernels.rng_state import new_rng_state
from mmcksp_core.solver.kernels.tabu_search import tabu_search
from mmcksp_core.solver.kernels.targets import new_halt
from mmcksp_core.solver.methods.construction import build_plan
from mmcksp_core.solver.methods.group_annealing import anneal_groups
from mmcksp_core.solver.proofs.branch_and_bound import (
    build_priced_graph,
    find_heavy_rosters,
    prove_none_heavier,
)
from mmcksp_core.solver.spare_seats import assign_spare_seats
from mmcksp_core.solver.task import Task, build_targets, rosters_to_seats

_SEATS = rosters_to_seats([[0, 1, 2], [3]], 4)


def _make_tiny_task() -> Task:
    problem = Problem(Network.from_people(4), 2, 3, rules=Rules(list_everyone=True))
    return Task(problem=problem, targets=build_targets(problem), goal=1, seed=(0,))


def _run_building() -> None:
    task = _make_tiny_task()
    task.candidate(build_plan(task, task.rng(), _SEATS).seats)
    exchange_from_pool(task.targets, new_tables(task.targets, 2, 3), _SEATS, task.halt)
    assign_spare_seats(task.targets, np.full_like(_SEATS, task.targets.nobody))


def _run_annealing() -> None:
    task = _make_tiny_task()
    tables, rng_state = new_tables(task.targets, 2, 3), new_rng_state(task.rng())
    anneal(task.targets, tables, Schedule(1.0, 1.0, 0, 1.0), task.goal, rng_state, task.halt)
    tabu_search(task.targets, tables, 0, task.goal, rng_state, task.halt)


def _run_group_moves() -> None:
    task = _make_tiny_task()
    anneal_groups(task, _SEATS, 1.0, 1.0, 1, task.rng())


def _run_hill_climb() -> None:
    task = _make_tiny_task()
    hill_climb(task.targets, new_tables(task.targets, 2, 3), task.halt)


def _run_proofs() -> None:
    graph = build_priced_graph(np.array([[0, 1]]), np.array([1]), np.zeros(3, np.int64))
    find_heavy_rosters(graph, np.array([[0, 1]]), 1, np.random.default_rng(0))
    prove_none_heavier(graph, [np.arange(3)], 2, 1, 1, new_halt())


KERNEL_GROUPS: Mapping[str, Callable[[], None]] = {
    "building": _run_building,
    "annealing": _run_annealing,
    "groups": _run_group_moves,
    "designs": designs.prepare,
    "paper": _run_hill_climb,
    "proofs": _run_proofs,
}

"""Baseline methods, which choose people without looking at what the rosters cover."""

from collections.abc import Iterator

import numpy as np

from mmcksp_core.problem import Problem
from mmcksp_core.solver.kernels.targets import Int32s
from mmcksp_core.solver.task import Step, Task


def draw_random_seats(problem: Problem, rng: np.random.Generator) -> Int32s:
    people = problem.network.people_count
    rosters = [rng.choice(people, problem.k, replace=False) for _ in range(problem.m)]
    return np.array(rosters, dtype=np.int32)


def seat_at_random(task: Task) -> Iterator[Step]:
    yield task.step(draw_random_seats(task.problem, task.rng()))


def seat_by_degree(task: Task) -> Iterator[Step]:
    problem, rng = task.problem, task.rng()
    odds = problem.network.degrees + 1e-9  # people without ties are drawn last
    rosters = [
        rng.choice(len(odds), problem.k, replace=False, p=odds / odds.sum())
        for _ in range(problem.m)
    ]
    yield task.step(np.array(rosters, dtype=np.int32))


def seat_top_down(task: Task) -> Iterator[Step]:
    """Give the first roster the k best connected, the next the following k, and start over."""
    problem, degrees = task.problem, task.problem.network.degrees
    ranking = np.lexsort((task.rng().random(len(degrees)), -degrees))
    yield task.step(np.resize(ranking, (problem.m, problem.k)).astype(np.int32))

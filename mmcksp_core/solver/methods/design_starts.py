"""Covering designs fitted to a cap on load, and to groups whose own pairs count more."""

from collections import defaultdict
from itertools import chain

import numpy as np

from mmcksp_core.problem import Problem
from mmcksp_core.solver import designs
from mmcksp_core.solver.designs.request import Rosters
from mmcksp_core.solver.task import Task


def make_design_start(task: Task, number: int, rng: np.random.Generator) -> Rosters:
    """Make rosters to choose a plan from. There may be more of them than the budget has."""
    problem, people = task.problem, task.targets.nobody
    # A design with just the seats that the cap allows loads everyone about alike.
    m = min(problem.m, -(-int(task.targets.max_load[:-1].sum(dtype=np.int64)) // problem.k))
    groups = _group_similar_people(problem)
    if len(groups) < 2:
        return designs.attempt_design(people, m, problem.k, number, rng, task.halt)
    number, turn = divmod(number, 2)
    within = _design_within_groups(task, groups, m, number, rng) if turn else []
    if len(within) >= m:
        return within
    whole = designs.attempt_design(people, m - len(within), problem.k, number, rng, task.halt)
    # A design's first rosters are mostly disjoint, so the groups can be laid along them.
    places = dict.fromkeys(chain(*whole, range(people)))
    person_at = dict(zip(places, chain(*groups), strict=True))
    return within + [[person_at[place] for place in roster] for roster in whole]


def _group_similar_people(problem: Problem) -> Rosters:
    """Group people by the attributes within which pairs count more, largest group first."""
    columns = [problem.network.attribute(column) for column in problem.priorities.similar]
    groups = defaultdict(list)
    for person, values in enumerate(zip(*columns, strict=True)):
        groups[values if any(values) else person].append(person)
    return sorted(groups.values(), key=len, reverse=True)


def _design_within_groups(
    task: Task, groups: Rosters, m: int, number: int, rng: np.random.Generator
) -> Rosters:
    """Make a design for each group on its share of the rosters. A full cover leaves some over."""
    k, rosters = task.problem.k, list[list[int]]()
    groups = [group for group in groups if len(group) > 1]
    pairs = [len(group) * (len(group) - 1) for group in groups]
    for place, group in enumerate(groups):
        share = max(round((m - len(rosters)) * pairs[place] / sum(pairs[place:])), 1)
        design = designs.attempt_design(len(group), share, k, number, rng, task.halt)
        rosters += [[group[at] for at in roster] for roster in design]
    return rosters

"""One group's own problem, with the best plan known for each number of rosters."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.design.scope import population_of
from mmcksp_core.network import Network
from mmcksp_core.problem import Priorities, Problem
from mmcksp_core.rules import longest_roster
from mmcksp_core.solver.bounds import bound_problem
from mmcksp_core.solver.kernels.targets import Int32s, count_gains, new_targets
from mmcksp_core.solver.methods import memetic
from mmcksp_core.solver.methods.construction import build_plan
from mmcksp_core.solver.name_cap import list_load_caps
from mmcksp_core.solver.spare_seats import assign_spare_seats
from mmcksp_core.solver.task import Candidate, Task, list_load_limits, rosters_to_seats
from mmcksp_core.solver.weights import weighted_pairs


class GroupPlan(NamedTuple):
    """A plan for one group, in the group's own positions."""

    found: Candidate
    task: Task | None  # that found it, with its limits; None if no search was needed


class Subproblem:
    """The problem of one group. Groups with the same ties and weights share one.

    Attributes:
        plans: By number of rosters, the best plan known.
        least: The fewest rosters that the rules allow.
        to_seat: The rosters that it takes to list everyone.
    """

    def __init__(
        self, problem: Problem, members: Ints, pairs: Ints, weights: Ints, known: Flags
    ) -> None:
        self._size = size = len(members)
        self._longest = min(longest_roster(problem.k, problem.rules), size)
        self.to_seat = -(-size // self._longest)
        self.least = self.to_seat if problem.rules.list_everyone else 0
        self.total = int(weights.sum(dtype=np.int64))
        self.plans: dict[int, GroupPlan] = {}
        self._filled: dict[int, tuple[GroupPlan, Int32s]] = {}
        self._visits: dict[int, int] = {}
        self._is_trivial = self.to_seat == 1 or not self.total
        if not self.least:
            self.plans[0] = GroupPlan(Candidate(np.empty((0, 1), np.int32), 0, 0), None)
        if self._is_trivial:
            rosters = [each.tolist() for each in np.array_split(np.arange(size), self.to_seat)]
            everyone = Candidate(rosters_to_seats(rosters, size), self.total, int(known.sum()))
            self.plans[self.to_seat] = GroupPlan(everyone, None)
            return
        self._problem = _restrict(problem, members, pairs[known], self.to_seat)
        limits = list_load_limits(self._problem)
        self._targets = new_targets(size, pairs, weights, known, min(self.least, 1), limits)
        self._best_sums = np.cumsum(np.append(0, np.sort(weights)[::-1]), dtype=np.int64)
        self._is_hedged = not known.all()

    def estimate_gains(self, whole: Task, likely: int, most: int) -> Ints:
        """Estimate what each roster after the `least` would add, by building plans greedily."""
        if self._is_trivial:
            return np.array([self.total] if self.total and not self.least else [], dtype=np.int64)
        task = self._make_task(whole, max(likely, self.least), 0)
        task = replace(
            task,
            problem=replace(task.problem, m=max(most, task.problem.m)),
            targets=task.targets._replace(min_load=0),
            goal=self.total,
        )
        gains = count_gains(task.targets, build_plan(task, task.rng()).seats)
        return np.sort(gains[gains > 0])[::-1][self.least :]

    def can_gain(self, m: int) -> bool:
        """Say whether a search on m rosters could beat every plan known for m or fewer."""
        if self._is_trivial or m < max(self.least, 1):
            return False
        scores = [plan.found.score for used, plan in self.plans.items() if used <= m]
        return max(scores, default=-1) < self._find_goal(replace(self._problem, m=m))

    def build(self, whole: Task, m: int, start: Int32s | None = None) -> None:
        """Make a first plan on m rosters, from nothing or from other rosters."""
        if (start is not None or m not in self.plans) and self.can_gain(m):
            task = self._make_task(whole, m, 0)
            seats = build_plan(task, task.rng(), start).seats
            self._record(GroupPlan(task.candidate(seats), task))

    def improve(self, whole: Task, m: int, near: int, children: int) -> Iterator[int]:
        """Search on m rosters, and yield the work of each child.

        Visits start in turn from the plan for `near` rosters and from the best one for m.
        """
        visit = self._visits[m] = self._visits.get(m, 0) + 1
        start = self.plans[m if m in self.plans and visit % 2 == 0 else near].found.seats
        task = replace(self._make_task(whole, m, visit), start=start if len(start) else None)
        with closing(memetic.search(task)) as search:
            for number, step in enumerate(islice(search, children + 1)):
                self._record(GroupPlan(step.best, task))
                if step.best.score >= task.goal:
                    return
                if number:
                    yield step.work

    def fill_seats(self, m: int, extra: int) -> Int32s:
        """Return the plan for m rosters and `extra` empty ones, with its spare seats given out."""
        plan, total = self.plans[m], m + extra
        if total not in self._filled or self._filled[total][0] is not plan:
            seats = plan.found.seats
            if plan.task:
                seats = np.pad(seats, [(0, extra), (0, 0)], constant_values=self._size)
                targets = plan.task.targets
                if extra:  # a cap on names may have rested on there being no more rosters
                    limits = np.minimum(targets.max_load, np.int32(plan.task.problem.m))
                    targets = targets._replace(max_load=limits)
                seats = assign_spare_seats(targets, seats)
            elif extra:  # no ties to go by
                seats = np.arange(self._longest * total).reshape(total, -1).clip(0, self._size)
                seats = self.plans[total].found.seats if total in self.plans else seats
            self._filled[total] = plan, seats
        return self._filled[total][1]

    def _make_task(self, whole: Task, m: int, visit: int) -> Task:
        """Make the task for m rosters. Each way to keep a cap on names gets a first visit."""
        problem = replace(self._problem, m=m)
        options = list_load_caps(problem)
        option = options[(max(visit, 1) - 1) % len(options)]
        if visit > len(options) and m in self.plans and (best := self.plans[m].task):
            option = replace(best.problem, m=m)
        return replace(
            whole,
            problem=option,
            targets=self._targets._replace(max_load=list_load_limits(option)),
            goal=self._find_goal(problem),
            seed=(*whole.seed, m, visit),
            start=None,
            open_ended=True,
        )

    def _find_goal(self, problem: Problem) -> int:
        return self.total if self._is_hedged else int(self._best_sums[bound_problem(problem)])

    def _record(self, plan: GroupPlan) -> None:
        """Keep a plan under the number of rosters that it uses, if it is the best for that."""
        seats = plan.found.seats[plan.found.seats.min(axis=1) < self._size]
        known = self.plans.get(len(seats))
        if known is None or plan.found.score > known.found.score:
            self.plans[len(seats)] = plan._replace(found=plan.found._replace(seats=seats))


def split_into_groups(problem: Problem) -> list[tuple[Ints, Subproblem]]:
    """Return the members and the subproblem of each group in which anyone can be named."""
    people = population_of(problem.network)
    pairs, weights = weighted_pairs(problem)
    pair_groups = people.group[pairs[:, 0]]
    counts = np.bincount(pair_groups, minlength=len(people.sizes))
    rows_by_group = np.split(np.argsort(pair_groups, kind="stable"), np.cumsum(counts)[:-1])
    place = np.zeros(len(people.group), dtype=np.int32)
    shared: dict[tuple[bytes, ...], Subproblem] = {}
    groups = []
    for group in np.flatnonzero(people.is_surveyed):
        members, rows = people.members[group], rows_by_group[group]
        # With the respondents first, classes of one size look alike wherever their teacher stood.
        members = members[np.argsort(~people.is_asked[members], kind="stable")]
        place[members] = np.arange(len(members))
        own = np.sort(place[pairs[rows]], axis=1)
        order = np.lexsort(own.T[::-1])
        ties = own[order], weights[rows[order]], rows[order] < problem.network.tie_count
        key = tuple(array.tobytes() for array in (people.is_asked[members], *ties))
        if key not in shared:
            shared[key] = Subproblem(problem, members, *ties)
        groups.append((members, shared[key]))
    return groups


def _restrict(problem: Problem, members: Ints, ties: Ints, m: int) -> Problem:
    """Return one group's problem, less the priorities that only its weights need to carry."""
    network, rules, priorities = problem.network, problem.rules, problem.priorities
    columns = {*priorities.similar, *priorities.across, *dict(rules.respondents)}
    ids = tuple(map(str, range(len(members))))
    group = Network(
        ids=ids,
        names=ids,
        known_ties=None if network.all_pairs else ties,
        attributes={c: [network.attributes[c][p] for p in members] for c in sorted(columns)},
    )
    return Problem(
        group,
        m if rules.list_everyone else 1,
        min(problem.k, len(members)),
        rules=replace(rules, separate=None, ungrouped=None),
        priorities=Priorities(similar=priorities.similar, across=priorities.across),
    )

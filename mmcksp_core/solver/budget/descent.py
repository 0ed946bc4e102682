"""The search over budgets: grow until one is enough, bisect, then go down one at a time."""

from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import count, cycle, islice

import numpy as np

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import exact_percent
from mmcksp_core.problem import Problem
from mmcksp_core.solver import designs
from mmcksp_core.solver.bounds import bound_problem
from mmcksp_core.solver.budget.budget_problem import BudgetProblem
from mmcksp_core.solver.methods import memetic
from mmcksp_core.solver.name_cap import choose_load_cap
from mmcksp_core.solver.run_search import Incumbent, SearchControl, StepReport
from mmcksp_core.solver.separate_groups.group_search import GroupSearch
from mmcksp_core.solver.task import (
    Candidate,
    Step,
    Task,
    build_targets,
    list_load_limits,
    rosters_to_seats,
)

_PROBE_STEPS = 3  # steps at a budget that is probably far too small or large
_LEAST_PATIENCE, _PATIENCE_PASSES = 600_000_000, 60_000  # work in all, when no length is set


class BudgetDescent:
    """A search for the smallest budget. Each try starts from the plan of a nearby budget."""

    def __init__(self, budget: BudgetProblem, seed: int, run: SearchControl, threads: int) -> None:
        self._budget, self._run, self._threads = budget, run, threads
        self._seeds = ((seed, number) for number in count())
        self._incumbent: Incumbent | None = None
        self._enough = budget.highest + 1  # the smallest value known to reach the coverage
        self._too_small = budget.lower_bound - 1  # as far as a probe can tell
        self._nearest = -1  # the best score while none is enough
        self._spent = 0
        self._groups: GroupSearch | None = None  # it keeps each group's plans from try to try

    def report_steps(self) -> Generator[StepReport, None, None]:
        budget, began = self._budget, self._run.pause.read_clock()
        self._targets = build_targets(budget.at(budget.lower_bound))
        self._goal = budget.goal(self._targets)
        yield from self._try_covering_design()
        if not self._has_enough:
            yield from self._grow_until_enough()
            yield from self._search_largest_budgets(began)
            yield from self._bisect()
        while budget.lower_bound < self._enough <= budget.highest and not self._run.halt[0]:
            value = self._enough - 1
            yield from self._search_at(value, steps=None)
            if self._enough > value:
                break

    @property
    def _has_enough(self) -> bool:
        return self._enough <= self._budget.highest

    def _try_covering_design(self) -> Iterator[StepReport]:
        budget, people = self._budget, self._targets.nobody
        is_one_cover = budget.base.network.all_pairs and not budget.rules.separate
        if not (is_one_cover and budget.varied == "m" and budget.wanted == 1):
            return
        rosters = designs.quick_cover(people, budget.base.k)
        if rosters and len(rosters) <= budget.highest:
            seats = rosters_to_seats(rosters, people)
            task = self._make_task(len(rosters))
            fits = task.problem.k == budget.base.k
            if fits and (np.bincount(seats[seats < people]) <= task.targets.max_load[:-1]).all():
                problem = budget.at(len(rosters))
                yield self._report(problem, task, task.step(seats), bound_problem(problem))

    def _grow_until_enough(self) -> Iterator[StepReport]:
        value, top = self._budget.lower_bound, self._budget.all_seated
        while self._too_small < top and not (self._has_enough or self._run.halt[0]):
            yield from self._probe(value)
            value = min(value + value // 2 + 1, top)

    def _search_largest_budgets(self, began: float) -> Iterator[StepReport]:
        """Search the largest budgets at length: under a cap on load, a short probe may fail."""
        budget, run = self._budget, self._run
        capped = "names" if budget.rules.max_names else "questionnaires"
        for number, value in enumerate(cycle([budget.all_seated, budget.highest])):
            if self._has_enough or run.halt[0]:
                return
            elapsed = run.pause.read_clock() - began
            has_time = run.steps is not None or elapsed < (run.seconds or 0)
            if number >= 2 and not has_time:
                raise InputError(
                    f"No plan was found that reaches {exact_percent(budget.wanted)} coverage under "
                    f"these rules: search for longer, allow more {capped} per person, or "
                    "ask for less coverage."
                )
            self._too_small, self._spent = budget.lower_bound - 1, 0
            yield from self._search_at(value, steps=None)

    def _bisect(self) -> Iterator[StepReport]:
        while self._too_small + 1 < self._enough and not self._run.halt[0]:
            yield from self._probe((self._too_small + self._enough) // 2)

    def _probe(self, value: int) -> Iterator[StepReport]:
        yield from self._search_at(value, steps=_PROBE_STEPS)
        if self._enough > value:
            self._too_small = value

    def _search_at(self, value: int, *, steps: int | None) -> Iterator[StepReport]:
        problem, task = self._budget.at(value), self._make_task(value)
        bound = bound_problem(problem)
        patience = min(
            _LEAST_PATIENCE + _PATIENCE_PASSES * memetic.work_per_pass(task),
            2 * memetic.default_work(task),
        )
        with closing(self._search(task)) as search:
            for step in islice(search, steps):
                self._spent += step.work
                yield self._report(problem, task, step, bound)
                if self._enough <= value:
                    return
                ends_itself = not (self._run.open_ended and self._has_enough)
                if steps is None and ends_itself and self._spent > patience:
                    return

    def _search(self, task: Task) -> Generator[Step, None, None]:
        if not task.problem.rules.separate:
            return memetic.search(task)
        if self._groups is None or self._groups.problem.k != task.problem.k:
            self._groups = GroupSearch(task.problem, serves_all=False)
        return self._groups.search(task)

    def _make_task(self, value: int) -> Task:
        # A plan that fell short under a cap has used up the loads that more rosters would need.
        searched = choose_load_cap(self._budget.at(value))
        must_start_afresh = searched.rules.max_load and not self._has_enough
        return Task(
            problem=searched,
            targets=self._targets._replace(max_load=list_load_limits(searched)),
            goal=self._goal,
            seed=next(self._seeds),
            halt=self._run.halt,
            threads=self._threads,
            start=self._incumbent.seats if self._incumbent and not must_start_afresh else None,
            open_ended=True,
            goal_only=self._budget.wanted == 1,
        )

    def _report(self, problem: Problem, task: Task, step: Step, bound: int) -> StepReport:
        if step.best.score >= self._goal:
            self._accept(task, step.best)
        elif not self._has_enough and step.best.score > self._nearest:
            self._incumbent = Incumbent(problem, task.targets, step.best.seats, acceptable=False)
            self._nearest = step.best.score
        assert self._incumbent
        return StepReport(self._incumbent, problem, step, bound)

    def _accept(self, task: Task, found: Candidate) -> None:
        """Record a plan that is enough. It may use fewer or shorter rosters than were allowed."""
        budget, nobody = self._budget, self._targets.nobody
        rosters = [row[row < nobody].tolist() for row in found.seats if row.min() < nobody]
        self._enough = len(rosters) if budget.varied == "m" else max(map(len, rosters))
        problem = budget.at(self._enough)
        seats = rosters_to_seats(rosters, nobody)
        spare = [(0, problem.m - len(seats)), (0, min(problem.k, task.problem.k) - seats.shape[1])]
        self._incumbent = Incumbent(
            problem, task.targets, np.pad(seats, spare, constant_values=nobody)
        )

"""The default method: a small population of plans, bred by whole rosters and annealed.

Effort is counted in units of work (table updates, each about two nanoseconds) and never timed,
so a seed fixes the whole trajectory.
"""

from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import count

import numpy as np

from mmcksp_core.solver.kernels.targets import Halt
from mmcksp_core.solver.methods.construction import build_plan
from mmcksp_core.solver.methods.group_annealing import least_group_work
from mmcksp_core.solver.methods.offspring import ChildSpec, is_selective, make_child
from mmcksp_core.solver.methods.population import Population
from mmcksp_core.solver.methods.run_in_order import run_in_order
from mmcksp_core.solver.task import Candidate, Step, Task

_LEAST_WORK = 2_000_000
_LEAST_PASSES, _MOST_PASSES, _PASSES_TO_BUILD = 10, 10_000, 5
_WORK_PER_DESIGN = 150_000_000  # a typical figure; they do not report their own
_PATIENCE, _PATIENCE_PASSES = 400_000_000, 500  # beyond three times the work to the last gain
_OVERHEATED = 0.985  # a child below this share of its parent was heated beyond recovery
_TABLE_BYTES = 300_000_000  # over all threads


def search(task: Task) -> Generator[Step, None, None]:
    """Yield the best plan after the first construction, and after each child."""
    first = task.candidate(build_plan(task, task.rng(), task.start).seats)
    if task.halt[0]:
        return
    scheduler = _ChildScheduler(task, Population(first))
    yield scheduler.population.step(_PASSES_TO_BUILD * work_per_pass(task))
    spent = gained_at = 0
    patience = _PATIENCE + _PATIENCE_PASSES * work_per_pass(task)
    builds = 4 if is_selective(task) else 1  # for each child, counting its exchange of rosters
    children = run_in_order(
        scheduler.jobs(),
        ahead=_count_jobs_ahead(task),
        threads=_count_useful_threads(task),
        halt=task.halt,
    )
    with closing(children):
        for spec, child in children:
            work = spec.work + builds * _PASSES_TO_BUILD * work_per_pass(task)
            work += 0 if spec.design is None else _WORK_PER_DESIGN
            spent += work
            if child.score > scheduler.population.best.score:
                gained_at = spent
            scheduler.record(spec, child)
            yield scheduler.population.step(work)._replace(share_done=spent / default_work(task))
            settled = spent > min(3 * gained_at + patience, default_work(task))
            if settled and not task.open_ended:
                return


def default_work(task: Task) -> int:
    """Return the most work that a search does when nobody sets its length."""
    return int(np.clip(3000 * work_per_pass(task), 2_000_000_000, 5_000_000_000))


def work_per_pass(task: Task) -> int:
    """Estimate the work of filling every seat once."""
    m, k, people = task.problem.m, task.problem.k, task.targets.nobody
    return m * (people + k * (20 + 4 * len(task.targets.weight) // people))


class _ChildScheduler:
    """The choice of each child's parents, effort and temperature."""

    def __init__(self, task: Task, population: Population) -> None:
        self.task, self.population = task, population
        self._most_warmth = 1.0

    def jobs(self) -> Iterator[Callable[[Halt], tuple[ChildSpec, Candidate]]]:
        task, planned, designs = self.task, 0, count()
        least, most = (_LEAST_WORK + n * work_per_pass(task) for n in (_LEAST_PASSES, _MOST_PASSES))
        for number in count(1):
            rng, work = task.rng(number), int(np.clip(planned * _share_of_work(task), least, most))
            by_groups = _is_turn_of_groups(task, number)
            work = max(work, least_group_work(task.targets)) if by_groups else work
            planned += work
            spec = ChildSpec(rng, work, self.population.best, by_groups=by_groups)
            if _is_turn_of_design(task, number):
                yield partial(self._make, spec._replace(design=next(designs)))
            else:
                # Steps of the golden ratio spread even a few children over the whole range.
                warmth = self._most_warmth * ((number - 1) * 0.618 % 1)
                parents = self.population.parents(rng)
                yield partial(self._make, spec._replace(warmth=warmth, parents=parents))

    def record(self, spec: ChildSpec, child: Candidate) -> None:
        self.population.add(child)
        if spec.by_groups:
            return
        if any(child.score < _OVERHEATED * parent.score for parent in spec.parents):
            self._most_warmth = min(self._most_warmth, 0.8 * max(spec.warmth, 0.1))
        else:
            self._most_warmth = min(self._most_warmth + 0.05, 1)

    def _make(self, spec: ChildSpec, halt: Halt) -> tuple[ChildSpec, Candidate]:
        return spec, make_child(replace(self.task, halt=halt), spec)


def _share_of_work(task: Task) -> float:
    """Return the next child's share of all work so far, which makes later anneals longer."""
    return 1 / 25 if is_selective(task) else 1 / 10


def _is_turn_of_groups(task: Task, number: int) -> bool:
    """Say whether this child is annealed by moving groups, which suits partitions only.

    Where people have far fewer ties than a roster has seats, groups gain most, and go first.
    """
    problem, targets = task.problem, task.targets
    is_sparse = 4 * len(targets.weight) < problem.k * targets.nobody
    is_partition = bool((targets.max_load[:-1] == 1).all())
    return is_partition and not problem.network.all_pairs and number % 2 == is_sparse


def _is_turn_of_design(task: Task, number: int) -> bool:
    if not task.problem.network.all_pairs:
        return False
    if task.problem.priorities.across:
        return number % 16 == 1  # designs know nothing of that
    return number % 8 != 0 if task.goal_only else number % 4 == 1


def _count_jobs_ahead(task: Task) -> int:
    """Return how many children are under way at once, which is the most threads that help.

    A large problem has time for few children, and each must build on the last ones.
    """
    return 8 if work_per_pass(task) < 500_000 else 4


def _count_useful_threads(task: Task) -> int:
    table_bytes = 4 * task.problem.m * task.targets.nobody + 20 * len(task.targets.weight)
    return max(min(task.threads, _TABLE_BYTES // table_bytes), 1)

"""The paper's memetic algorithm (its section 3), and the two baselines made from its parts.

A chromosome is a plan: one substring per roster, one gene per seat.
"""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

import numpy as np

from mmcksp_core.problem import Problem
from mmcksp_core.solver.kernels.hill_climb import hill_climb
from mmcksp_core.solver.kernels.move_tables import build_tables
from mmcksp_core.solver.kernels.targets import Int32s
from mmcksp_core.solver.methods.baselines import draw_random_seats
from mmcksp_core.solver.task import Candidate, Parameter, Step, Task, build_targets

# The paper's table of parameters is not in the text that we have, so these defaults are ours.
PARAMETERS = {
    "population": Parameter(
        200, 2, 1000, "Number of plans kept from one iteration to the next (Sp)"
    ),
    "tournament": Parameter(2, 1, 100, "Number of plans compared to choose each parent (Stour)"),
    "pool": Parameter(100, 2, 1000, "Number of parent plans chosen in each iteration (Spool)"),
    "crossover": Parameter(
        0.8,
        0.0,
        1.0,
        "Chance that two parent plans are mixed (Pc). Otherwise each is changed at random",
    ),
    "iterations": Parameter(1000, 1, 100_000, "Largest number of iterations (Mi)"),
}
PATIENCE = 50  # iterations without a gain; this one is the paper's


class Mating(NamedTuple):
    operator: Literal["crossover", "mutation"]
    parents: tuple[Int32s, ...]
    offspring: tuple[Int32s, ...]


class Generation(NamedTuple):
    parents: list[int]  # places in the population as it was
    matings: list[Mating]
    before_search: Int32s  # the best offspring
    after_search: Int32s


class Evolution:
    """Algorithm 1, an iteration at a time. The population is kept fittest first."""

    def __init__(
        self,
        problem: Problem | Task,
        parameters: Mapping[str, float] | None = None,
        *,
        seed: int = 1,
        local_search: bool = True,
    ) -> None:
        if isinstance(problem, Problem):
            problem = Task(problem=problem, targets=build_targets(problem), goal=0, seed=(seed, 0))
        self._task, self._local_search = problem, local_search
        self._values = {name: p.default for name, p in PARAMETERS.items()} | dict(parameters or {})
        self._rng = self._task.rng()
        self._members: list[Candidate] = []
        self._update(
            [
                self._task.candidate(draw_random_seats(self._task.problem, self._rng))
                for place in range(int(self._values["population"]))
                if not (place and self._task.halt[0])
            ]
        )

    @property
    def population(self) -> list[Int32s]:
        return [member.seats for member in self._members]

    @property
    def fitness(self) -> list[int]:
        """The ties that each chromosome covers."""
        return [member.covered for member in self._members]

    def step(self) -> Step:
        return Step(self._members[0], float(np.mean(self.fitness)))

    def advance(self) -> Generation:
        task, population = self._task, self.population
        shape = int(self._values["pool"]), int(self._values["tournament"])
        parents = self._rng.integers(len(population), size=shape).min(axis=1).tolist()
        matings = [
            self._mate(tuple(population[place] for place in parents[at : at + 2]))
            for at in range(0, len(parents), 2)
        ]
        offspring = [task.candidate(child) for mating in matings for child in mating.offspring]
        offspring.sort(key=lambda child: -child.score)
        before_search = offspring[0].seats
        if self._local_search:
            offspring[0] = task.candidate(local_search(task, before_search))
        self._update(offspring)
        return Generation(parents, matings, before_search, offspring[0].seats)

    def _mate(self, parents: tuple[Int32s, ...]) -> Mating:
        if len(parents) == 2 and self._rng.random() < self._values["crossover"]:
            return Mating("crossover", parents, crossover(parents[0], parents[1], self._rng))
        people = self._task.problem.network.people_count
        return Mating("mutation", parents, tuple(mutate(p, people, self._rng) for p in parents))

    def _update(self, offspring: list[Candidate]) -> None:
        ranked = sorted([*offspring, *self._members], key=lambda member: -member.score)
        self._members = ranked[: int(self._values["population"])]


def crossover(first: Int32s, second: Int32s, rng: np.random.Generator) -> tuple[Int32s, Int32s]:
    """Shuffle the substrings, then swap each pair of differing genes with chance one half."""
    first, second = rng.permutation(first), rng.permutation(second)
    offsets = np.arange(len(first))[:, None] * (int(max(first.max(), second.max())) + 1)
    own_first = ~np.isin(first + offsets, second + offsets, kind="table")
    own_second = ~np.isin(second + offsets, first + offsets, kind="table")
    a, b = first[own_first], second[own_second]  # equally many in each substring
    swapped = rng.random(len(a)) >= 0.5
    first[own_first], second[own_second] = np.where(swapped, b, a), np.where(swapped, a, b)
    return first, second


def mutate(parent: Int32s, people: int, rng: np.random.Generator) -> Int32s:
    """Replace one gene in each substring by someone who is not yet in it."""
    (m, k), child = parent.shape, parent.copy()
    if k < people:
        outsider = rng.integers(people - k, size=m)  # their number among the outsiders
        outsiders_below = np.sort(parent, axis=1) - np.arange(k)
        members_below = (outsiders_below <= outsider[:, None]).sum(axis=1)
        child[np.arange(m), rng.integers(k, size=m)] = outsider + members_below
    return child


def local_search(task: Task, seats: Int32s) -> Int32s:
    tables = build_tables(task.targets, seats)
    hill_climb(task.targets, tables, task.halt)
    return tables.seats


def evolve(task: Task, *, local_search: bool) -> Iterator[Step]:
    evolution = Evolution(task, task.parameters, local_search=local_search)
    yield (step := evolution.step())
    unchanged = 0
    iterations = int(task.parameters["iterations"])
    for done in range(1, iterations + 1):
        best = step.best.score
        evolution.advance()
        yield (step := evolution.step()._replace(share_done=done / iterations))
        unchanged = unchanged + 1 if step.best.score == best else 0
        if unchanged == PATIENCE:
            return


def greedy(task: Task) -> Iterator[Step]:
    """Run the local search alone, from random rosters, until it gains no more."""
    step, best = task.step(draw_random_seats(task.problem, task.rng())), -1
    while step.best.score > best:
        best = step.best.score
        yield (step := task.step(local_search(task, step.best.seats)))

"""Lesson 3: one generation of the paper's algorithm, as its real operators made it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count, permutations, product
from string import ascii_uppercase

import numpy as np
import pandas as pd

from mmcksp_core.arrays import Ints
from mmcksp_core.figures.chromosomes import Chromosome
from mmcksp_core.lessons.networks import OFFICES
from mmcksp_core.phrases import counted
from mmcksp_core.plan import Plan
from mmcksp_core.problem import Problem
from mmcksp_core.solver.methods.paper_algorithm import Evolution, Generation, Mating

M, K = 3, 5
_PARAMETERS = {"population": 6, "pool": 4, "tournament": 2, "crossover": 0.5}


@dataclass(frozen=True)
class Stage:
    rows: Sequence[Chromosome]
    sentence: str

    @property
    def best(self) -> Plan:
        return Plan(OFFICES, max((row.seats for row in self.rows), key=_count_covered))

    def to_frame(self) -> pd.DataFrame:
        rows = [
            (row.label, number, ", ".join(OFFICES.names[person] for person in roster))
            for row in self.rows
            for number, roster in enumerate(row.seats, 1)
        ]
        return pd.DataFrame(rows, columns=["plan", "questionnaire", "roster"])


def one_generation(example: int) -> dict[str, Stage]:
    """Return the stages, by name, of a first generation with both crossover and mutation."""
    for attempt in count():
        seed = int(np.random.SeedSequence([example, attempt]).generate_state(1)[0])
        evolution = Evolution(Problem(OFFICES, M, K), _PARAMETERS, seed=seed)
        before, generation = evolution.population, evolution.advance()
        operators = [mating.operator for mating in generation.matings]
        if operators == ["crossover", "mutation"] and len(set(generation.parents[:2])) == 2:
            break
    plans = [f"Plan {letter}" for letter in ascii_uppercase[: len(before)]]
    parents = [plans[place] for place in generation.parents]
    crossed, mutated = generation.matings
    children = [*crossed.offspring, *mutated.offspring]
    searched = _index_by_identity(generation.before_search, children)
    children[searched] = generation.after_search
    names = [*plans, *(f"Child {number + 1}" for number in range(len(children)))]
    survivors = {
        names[_index_by_identity(seats, before + children)]: seats for seats in evolution.population
    }
    return {
        "Population": _explain_population(plans, before),
        "Selection": _explain_selection(plans, before, parents),
        "Crossover": _explain_crossover(crossed, parents[:2]),
        "Mutation": _explain_mutation(mutated, parents[2:]),
        "Local search": _explain_local_search(generation, f"Child {searched + 1}"),
        "Survival": _explain_survival(survivors, before),
    }


def _explain_population(plans: list[str], population: Sequence[Ints]) -> Stage:
    return Stage(
        [_make_row(name, seats) for name, seats in zip(plans, population, strict=True)],
        f"These {len(plans)} random plans cover from {_count_covered(population[-1])} to "
        f"{_count_covered(population[0])} of the {OFFICES.tie_count} ties.",
    )


def _explain_selection(plans: list[str], population: Sequence[Ints], parents: list[str]) -> Stage:
    rows = [
        _make_row(name, seats, marked=name in parents)
        for name, seats in zip(plans, population, strict=True)
    ]
    chosen = np.mean([_count_covered(population[plans.index(name)]) for name in parents])
    return Stage(
        rows,
        f"The {len(parents)} draws are won by {', '.join(parents)}. They cover {chosen:.1f} ties "
        f"on average, against {np.mean(list(map(_count_covered, population))):.1f} for all plans.",
    )


def _explain_crossover(mating: Mating, names: list[str]) -> Stage:
    first, second = _align_parents(mating)
    one, two = mating.offspring
    rows = [
        _make_row(names[0], first, against=one),
        _make_row(names[1], second, against=two),
        _make_row("Child 1", one, against=first),
        _make_row("Child 2", two, against=second),
    ]
    return Stage(
        rows,
        f"{names[0]} and {names[1]} swap {counted(int(rows[0].marked.sum()), 'pair')} of names. "
        f"They cover {_count_covered(first)} and {_count_covered(second)} ties, and their "
        f"children cover {_count_covered(one)} and {_count_covered(two)}.",
    )


def _align_parents(mating: Mating) -> tuple[Ints, Ints]:
    """Return the parents with their rosters in the order in which crossover paired them."""
    offspring = np.hstack(mating.offspring)
    people = np.sort(offspring)
    orders = product(*(permutations(parent) for parent in mating.parents))
    pairs = (np.hstack(order) for order in orders)
    possible = [pair for pair in pairs if np.array_equal(np.sort(pair), people)]
    first, second = np.hsplit(max(possible, key=lambda pair: (pair == offspring).sum()), 2)
    return first, second


def _explain_mutation(mating: Mating, names: list[str]) -> Stage:
    rows, changes = [], []
    for number, (name, parent, child) in enumerate(
        zip(names, mating.parents, mating.offspring, strict=True), 3
    ):
        rows += [
            _make_row(name, parent, against=child),
            _make_row(f"Child {number}", child, against=parent),
        ]
        changes.append(f"{name} goes from {_count_covered(parent)} ties to {_count_covered(child)}")
    return Stage(rows, f"With one name changed on each roster, {' and '.join(changes)}.")


def _explain_local_search(generation: Generation, name: str) -> Stage:
    before, after = generation.before_search, generation.after_search
    rows = [_make_row(name, before, against=after), _make_row("Improved", after, against=before)]
    return Stage(
        rows,
        f"The best child is {name}. Changing {counted(int(rows[1].marked.sum()), 'name')} takes "
        f"it from {_count_covered(before)} ties to {_count_covered(after)}.",
    )


def _explain_survival(survivors: dict[str, Ints], before: Sequence[Ints]) -> Stage:
    rows = [_make_row(name, seats, marked="Child" in name) for name, seats in survivors.items()]
    return Stage(
        rows,
        f"Children take {sum(row.marked.all() for row in rows)} of the {len(rows)} places. The "
        f"best plan covered {_count_covered(before[0])} ties, and now covers "
        f"{_count_covered(rows[0].seats)}.",
    )


def _make_row(
    name: str, seats: Ints, *, against: Ints | None = None, marked: bool = False
) -> Chromosome:
    """Make a row that marks all seats, or the people whom the same roster of `against` lacks."""
    marks = np.full(seats.shape, marked)
    if against is not None:
        marks = ~(seats[:, :, None] == against[:, None, :]).any(axis=2)
    return Chromosome(f"{name}: {counted(_count_covered(seats), 'tie')}", seats, marks)


def _count_covered(seats: Ints) -> int:
    return Plan(OFFICES, seats).covered


def _index_by_identity(seats: Ints, among: Sequence[Ints]) -> int:
    """Find a plan in a list by identity, since a child can equal its parent."""
    return [other is seats for other in among].index(True)

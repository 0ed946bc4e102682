"""The interface of a search method: the `Task` that it is given and the `Step`s that it yields."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from mmcksp_core.design.scope import population_of
from mmcksp_core.errors import InputError
from mmcksp_core.plan import Plan
from mmcksp_core.problem import Problem
from mmcksp_core.solver.kernels.targets import (
    Halt,
    Int32s,
    Targets,
    count_covered,
    new_halt,
    new_targets,
)
from mmcksp_core.solver.weights import weighted_pairs

_NO_LIMIT = 2**30


class Candidate(NamedTuple):
    """A plan as an array of seats, with what it covers."""

    seats: Int32s  # roster × seat
    score: int  # the weight covered
    covered: int  # the network's ties covered


class Step(NamedTuple):
    """A method's state after one step."""

    best: Candidate
    mean: float  # ties covered, over the best plans found so far
    work: int = 0  # since the last step, for methods that count it
    share_done: float | None = None  # of the most work that the method does when left to itself


@dataclass(frozen=True, kw_only=True)
class Task:
    """A problem as a search method receives it."""

    problem: Problem
    targets: Targets
    goal: int  # a score at which to stop
    seed: tuple[int, ...]
    halt: Halt = field(default_factory=new_halt)
    threads: int = 1
    parameters: Mapping[str, float] = field(default_factory=dict)
    start: Int32s | None = None  # rosters of any budget
    open_ended: bool = False  # the caller ends the search
    goal_only: bool = False  # a plan short of the goal is of no use

    def rng(self, stream: int = 0) -> np.random.Generator:
        return np.random.default_rng(np.random.SeedSequence(self.seed, spawn_key=(stream,)))

    def candidate(self, seats: Int32s) -> Candidate:
        return Candidate(seats, *count_covered(self.targets, seats))

    def step(self, seats: Int32s) -> Step:
        """Make the step of a method that holds one plan at a time."""
        only = self.candidate(seats)
        return Step(only, only.covered)


@dataclass(frozen=True)
class Parameter:
    """A numeric parameter of a method. It must be a whole number if its default is one."""

    default: float
    least: float
    most: float
    help: str

    def check(self, name: str, value: float) -> float:
        whole = isinstance(self.default, int)
        is_number = isinstance(value, int | float | np.number)
        if not is_number or not self.least <= value <= self.most or (whole and value % 1):
            kind = "whole number" if whole else "number"
            raise InputError(
                f"The parameter “{name}” cannot be {value}: use a {kind} from "
                f"{self.least:,} to {self.most:,}."
            )
        return int(value) if whole else float(value)


@dataclass(frozen=True, kw_only=True)
class Method:
    """A way to find a plan. `search` may end without a step only when its task is halted."""

    title: str
    description: str
    search: Callable[[Task], Iterator[Step]] = field(repr=False)
    parameters: Mapping[str, Parameter] = field(default_factory=dict)
    keeps_rules: bool = False


def build_targets(problem: Problem) -> Targets:
    """Build the adjacency arrays that the kernels search. They do not depend on the budget."""
    network, rules = problem.network, problem.rules
    pairs, weights = weighted_pairs(problem)
    known = np.arange(len(pairs)) < network.tie_count
    return new_targets(
        network.people_count,
        pairs,
        weights,
        known,
        int(rules.list_everyone),
        list_load_limits(problem),
    )


def list_load_limits(problem: Problem) -> Int32s:
    """Return the most rosters that each person may be on, with `nobody` last."""
    most = min(problem.rules.max_load or _NO_LIMIT, _NO_LIMIT)
    is_capped = np.append(population_of(problem.network).is_asked, True)
    return np.where(is_capped, most, _NO_LIMIT).astype(np.int32)


def rosters_to_seats(rosters: Sequence[Sequence[int]], nobody: int) -> Int32s:
    """Pack rosters into an array, in which `nobody` fills the empty seats."""
    seats = np.full((len(rosters), max(map(len, rosters), default=0) or 1), nobody, dtype=np.int32)
    for row, roster in zip(seats, rosters, strict=True):
        row[: len(roster)] = roster
    return seats


def seats_to_plan(problem: Problem, seats: Iterable[Int32s]) -> Plan:
    """Turn an array of seats into a plan, without its empty seats and empty rosters."""
    rosters = (row[row < problem.network.people_count].tolist() for row in seats)
    return Plan(problem.network, filter(None, rosters))

"""Lowering the upper bound: find prices, then prove that no roster is too heavy at those prices."""

import math
from collections.abc import Iterator

from mmcksp_core.design.scope import population_of
from mmcksp_core.problem import Problem
from mmcksp_core.result import Proof
from mmcksp_core.rules import longest_roster
from mmcksp_core.solver.kernels.targets import Halt
from mmcksp_core.solver.proofs.branch_and_bound import build_priced_graph, prove_none_heavier
from mmcksp_core.solver.proofs.certificate import (
    UNIT,
    WholeWeights,
    list_load_ranges,
    sum_outside_rosters,
)
from mmcksp_core.solver.proofs.column_generation import ColumnGeneration

_ROUNDS = 150  # of column generation, before its prices are tried even if they have not settled
_NEAR_ENOUGH = 1e-4  # of the bound, where weights are too fine to round it down
_QUICK = 20_000_000  # work of a proof that takes no time to speak of
_GROWTH = 3  # of the work from one proof to the next, so that little goes on superseded proofs


def tighten_bound(
    problem: Problem,
    worth: WholeWeights,
    known: int,
    goal: int,
    halt: Halt,
    *,
    goal_only: bool = False,
) -> Iterator[Proof]:
    """Yield proofs of bounds below `known`, until one reaches `goal` or prices can show no more."""
    network, m, k = problem.network, problem.m, longest_roster(problem.k, problem.rules)
    generation = ColumnGeneration(network, worth.of_ties / UNIT, m, k, list_load_ranges(problem))
    stride, last_work, groups = 0, _QUICK, population_of(network).members
    while known > goal:
        for _ in range(_ROUNDS):
            if generation.settled or halt[0]:
                break
            generation.iterate()
        tie_prices, person_prices = generation.prices()
        graph = build_priced_graph(network.ties, tie_prices, person_prices)
        base = sum_outside_rosters(problem, worth, tie_prices, person_prices)
        estimate = base + m * generation.heaviest()
        lowest = max(
            _round_down(estimate + int(estimate * _NEAR_ENOUGH) * (not worth.exact), worth), goal
        )
        stride = stride or (known - lowest) // (1 if goal_only else 8)
        while lowest < known and not (goal_only and lowest > goal):
            target = (
                lowest if goal_only else max(_round_down(known - max(stride, 1), worth), lowest)
            )
            heaviest = (target + worth.step - 1 - base) // m
            verdict = prove_none_heavier(graph, groups, k, heaviest, 2**62, halt)
            if verdict.heavier is not None:
                generation.add_roster(verdict.heavier)
            if not verdict.proven:
                break
            yield Proof(
                k=k,
                tie_prices=tuple(tie_prices.tolist()),
                person_prices=tuple(person_prices.tolist()),
                heaviest=heaviest,
                work=verdict.work,
            )
            known, growth = target, max(verdict.work / last_work, _GROWTH**0.5)
            stride = int(max(stride, worth.step) * max(math.log(_GROWTH, growth), 0.5))
            last_work = max(verdict.work, _QUICK)
        if halt[0] or generation.settled:
            return


def _round_down(value: int, worth: WholeWeights) -> int:
    return value // worth.step * worth.step

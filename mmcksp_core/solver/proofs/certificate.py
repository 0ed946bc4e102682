"""What a `Proof` shows about a problem. All sums are in whole numbers, rounded to the safe side.

Give each tie a price. A plan's ties are worth at most their prices plus whatever every tie is
worth beyond its price; and the prices on one roster add up to at most `heaviest`, once each seat
has paid its person's price. The rules limit how often a person's price is paid.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.design.scope import population_of
from mmcksp_core.problem import Problem
from mmcksp_core.result import Proof, Result
from mmcksp_core.rules import longest_roster
from mmcksp_core.solver.bounds import must_seat_everyone
from mmcksp_core.solver.weights import tie_weights

UNIT = 2**16  # about what the mean tie is worth
_SHARE_ROUNDING = 2e-9  # a coverage this near the wanted one may count as reaching it


class WholeWeights(NamedTuple):
    """The ties' weights in the whole units of prices."""

    of_ties: Ints  # rounded up
    total: int  # of the weights before rounding
    step: int  # every plan's worth is a multiple of it
    exact: bool  # nothing was rounded


def round_weights(problem: Problem) -> WholeWeights:
    weights = tie_weights(problem)
    ratios = np.unique(weights) / weights.min()
    for parts in range(1, min(int(UNIT * weights.min() / weights.mean()), 1000) + 1):
        if np.allclose(ratios * parts, np.rint(ratios * parts), rtol=1e-13, atol=0):
            whole = np.rint(weights / weights.min() * parts).astype(np.int64)
            step = max(int(UNIT / whole.mean()), 1)
            return WholeWeights(whole * step, int(whole.sum()) * step, step, exact=True)
    whole = np.floor(weights / weights.mean() * UNIT + 1.001).astype(np.int64)
    return WholeWeights(whole, len(weights) * UNIT, 1, exact=False)


def list_load_ranges(problem: Problem) -> tuple[Ints, Ints]:
    """Return each person's least and most load under the rules. A cap on names limits neither."""
    people, m = population_of(problem.network), problem.m
    least = people.is_surveyed[people.group] * int(must_seat_everyone(problem.rules))
    return least, np.where(people.is_asked, min(problem.rules.max_load or m, m), m)


def sum_outside_rosters(
    problem: Problem, worth: WholeWeights, tie_prices: Ints, person_prices: Ints
) -> int:
    """Return the part of the bound that the rosters' weights do not account for."""
    paid = person_prices * np.where(person_prices < 0, *list_load_ranges(problem))
    return int(np.maximum(worth.of_ties - tie_prices, 0).sum()) + sum(paid.tolist())


def bound_from_proof(problem: Problem, worth: WholeWeights, proof: Proof) -> int:
    """Return the most that a plan is worth, if the proof is true of the problem's network."""
    everything = int(worth.of_ties.sum())
    if longest_roster(problem.k, problem.rules) > proof.k:
        return everything
    prices = np.array(proof.tie_prices), np.array(proof.person_prices)
    most = sum_outside_rosters(problem, worth, *prices) + problem.m * proof.heaviest
    return min(most // worth.step * worth.step, everything)


def most_below_coverage(worth: WholeWeights, wanted: float) -> int:
    """Return the most that a plan can be worth and surely miss a coverage."""
    return int(worth.total * (wanted - _SHARE_ROUNDING)) // worth.step * worth.step


def change_budget(result: Result, value: int) -> Problem:
    """Return a smallest budget's problem at another value of the number that was lowered."""
    assert result.budget_search
    if result.budget_search.varied == "m":
        return replace(result.problem, m=value)
    return replace(result.problem, k=value)


def find_known_bound(result: Result, worth: WholeWeights) -> int:
    """Return the most that a plan is worth according to the result's own bounds."""
    heaviest_ties = int(np.sort(worth.of_ties)[::-1][: result.upper_bound].sum())
    if result.proof is None:
        return heaviest_ties
    return min(heaviest_ties, bound_from_proof(result.problem, worth, result.proof))


def apply_proof(result: Result, proof: Proof) -> Result:
    """Tighten a result's bounds with a proof that is known to be true of its network."""
    result, worth = replace(result, proof=proof), round_weights(result.problem)
    if result.budget_search:
        return _raise_lower_bound(result, worth, proof)
    most = find_known_bound(result, worth)
    ties = int(np.searchsorted(np.sort(worth.of_ties).cumsum(), most, side="right"))
    is_met = worth.exact and worth.of_ties[result.plan.tie_is_covered].sum() >= most
    weighted = result.weighted_coverage
    return replace(
        result,
        upper_bound=min(result.upper_bound, ties),
        weighted_bound=None if weighted is None else max(min(most / worth.total, 1), weighted),
        optimal=result.optimal or bool(is_met and not result.problem.priorities.hedge),
    )


def _raise_lower_bound(result: Result, worth: WholeWeights, proof: Proof) -> Result:
    """Raise the bound on a smallest budget. If one budget falls short, so do all smaller ones."""
    search = result.budget_search
    assert search
    answer, short = (
        getattr(result.problem, search.varied),
        most_below_coverage(worth, search.wanted),
    )
    lowest = search.lower_bound
    for value in range(answer - 1, search.lower_bound - 1, -1):
        if bound_from_proof(change_budget(result, value), worth, proof) <= short:
            lowest = value + 1
            break
    proven = lowest == answer and bool(result.reached)
    search = replace(search, lower_bound=lowest, proven=proven)
    return replace(result, budget_search=search, optimal=proven)

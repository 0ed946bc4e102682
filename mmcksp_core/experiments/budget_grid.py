"""Coverage over a grid of budgets, and the cheapest of them that is enough."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
import pandas as pd

from mmcksp_core.errors import InputError
from mmcksp_core.experiments.runs import Runs, Stop, search_from
from mmcksp_core.phrases import budget_phrase, exact_percent, percent
from mmcksp_core.problem import Problem, reaches
from mmcksp_core.result import Result

Budget = tuple[int, int]
_AXIS_POINTS = 6


@dataclass(frozen=True, kw_only=True)
class Costs:
    """The prices by which a budget costs m × (`per_questionnaire` + k × `per_seat`).

    Attributes:
        per_questionnaire: The cost of one more questionnaire, apart from its names.
        per_seat: The cost of one name on one questionnaire.
    """

    per_questionnaire: float = 0.0
    per_seat: float = 1.0

    def __post_init__(self) -> None:
        if not (self.per_questionnaire >= 0 and self.per_seat >= 0):
            raise InputError("A cost cannot be negative: use 0 or more.")

    def of(self, m: int, k: int) -> float:
        """Return the cost of a budget.

        Args:
            m: The number of questionnaires.
            k: The people on each.
        """
        return m * (self.per_questionnaire + k * self.per_seat)


@dataclass(frozen=True, kw_only=True)
class BudgetGrid(Runs):
    """The axes of a grid, and the budgets on it that have been tried so far.

    Attributes:
        ms: The numbers of questionnaires.
        ks: The lengths of roster.
        planned: The number of budgets to try.
        results: One for each budget tried.
    """

    ms: Sequence[int]
    ks: Sequence[int]

    def cheapest(self, wanted: float, costs: Costs) -> Result | None:
        """Return the cheapest result that covers enough, or None.

        Of two results with the same cost, the one with the higher coverage is chosen.

        Args:
            wanted: The coverage that is enough, from 0 to 1.
            costs: The prices.
        """
        enough = [result for result in self.results if reaches(result.coverage, wanted)]
        return min(enough, key=lambda r: (costs.of(*get_budget(r)), -r.covered), default=None)

    def sentence(self, wanted: float, costs: Costs) -> str:
        """Return a sentence on the cheapest budget that is enough, or else on the best.

        Args:
            wanted: The coverage that is enough, from 0 to 1.
            costs: The prices.
        """
        if cheapest := self.cheapest(wanted, costs):
            return (
                f"The cheapest budget tried that reaches {exact_percent(wanted)} is "
                f"{_format_budget(cheapest)}: it covers {percent(cheapest.coverage)} and costs "
                f"{format_cost(costs.of(*get_budget(cheapest)))}."
            )
        best = max(self.results, key=lambda result: result.covered)
        return (
            f"No budget tried reaches {exact_percent(wanted)}: the best, {_format_budget(best)}, "
            f"covers {percent(best.coverage)}."
        )

    def to_frame(self, costs: Costs) -> pd.DataFrame:
        """Return a row per budget tried.

        Args:
            costs: The prices, for the column `cost`.
        """
        rows = [
            (*get_budget(r), r.covered, r.coverage, r.optimal, costs.of(*get_budget(r)))
            for r in sorted(self.results, key=get_budget)
        ]
        return pd.DataFrame(rows, columns=["m", "k", "covered", "coverage", "optimal", "cost"])


def get_budget(result: Result) -> Budget:
    return result.problem.m, result.problem.k


def _format_budget(result: Result) -> str:
    return budget_phrase(*get_budget(result))


def format_cost(cost: float) -> str:
    return f"{cost:,.2f}".removesuffix(".00")


def spread_evenly(least: int, most: int) -> list[int]:
    """Return a few evenly spread whole numbers from `least` to `most`.

    >>> spread_evenly(5, 30), spread_evenly(2, 4)
    ([5, 10, 15, 20, 25, 30], [2, 3, 4])
    """
    return sorted({round(value) for value in np.linspace(least, most, _AXIS_POINTS)})


def choose_range(value: int, least: int, most: int) -> tuple[int, int]:
    """Return the ends of an axis that starts near a quarter of `value`, within the limits.

    >>> spread_evenly(*choose_range(20, 2, 100)), spread_evenly(*choose_range(1, 1, 100))
    ([5, 10, 15, 20, 25, 30], [1, 2, 3, 4, 5, 6])
    """
    step = max(value // 4, 1)
    low = value - step * min((value - least) // step, 3)
    return low, min(low + (_AXIS_POINTS - 1) * step, most)


def list_possible_problems(problem: Problem, budgets: Iterable[Budget]) -> list[Problem]:
    """Return the problem at each budget that its rules and the size limits allow."""
    problems = []
    for m, k in budgets:
        try:
            problems.append(replace(problem, m=m, k=k))
        except InputError:
            continue
    return problems


def explore_budgets(
    problem: Problem,
    ms: Iterable[int],
    ks: Iterable[int],
    *,
    seconds: float,
    known: Iterable[Result] = (),
    stop: Stop | None = None,
) -> Iterator[BudgetGrid]:
    """Search each budget of a grid.

    Args:
        problem: Gives the network, rules and priorities. Budgets that they forbid are skipped.
        ms: The numbers of questionnaires.
        ks: The lengths of roster.
        seconds: The time limit for each budget.
        known: Earlier results for this problem, to build on.
        stop: Set it to end early.

    Yields:
        The grid so far, after each budget.

    Raises:
        InputError: The rules or the size limits forbid every budget of the grid.
    """
    ms, ks = sorted(set(ms)), sorted(set(ks))
    problems = list_possible_problems(problem, product(ms, ks))
    if not problems:
        raise InputError(
            "None of these budgets is possible with this network and these rules. Try wider ranges."
        )
    found = list(known)

    def search(each: Problem) -> Result:
        # Starting there keeps a short search from making a larger budget look worse than a smaller.
        within = [r for r in found if r.problem.m <= each.m and r.problem.k <= each.k]
        start = max(within, key=lambda r: r.weighted_coverage or r.coverage, default=None)
        found.append(search_from(start, each, seconds=seconds, stop=stop))
        return found[-1]

    return BudgetGrid(planned=len(problems), ms=ms, ks=ks).filled(map(search, problems), stop)

"""Whether one more questionnaire or one more name buys more."""

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from mmcksp_core.experiments.budget_grid import Costs, get_budget, list_possible_problems
from mmcksp_core.experiments.runs import Runs, Stop, search_from
from mmcksp_core.phrases import budget_phrase, counted
from mmcksp_core.problem import Problem
from mmcksp_core.result import Result


@dataclass(frozen=True, kw_only=True)
class NextStep(Runs):
    """The result at one budget, followed by the result of each possible step up from it."""

    def to_frame(self, costs: Costs) -> pd.DataFrame:
        base, *steps = self.results
        rows = [
            (
                "one more questionnaire" if step.problem.m > base.problem.m else "one more name",
                *get_budget(step),
                step.coverage,
                step.covered - base.covered,
                costs.of(*get_budget(step)) - costs.of(*get_budget(base)),
            )
            for step in steps
        ]
        return pd.DataFrame(rows, columns=["step", "m", "k", "coverage", "more_ties", "more_cost"])

    def sentence(self, costs: Costs) -> str:
        base, steps = self.results[0], self.to_frame(costs)
        noun, budget = base.problem.network.tie_noun, budget_phrase(*get_budget(base))
        if base.coverage == 1:
            return f"With {budget} every {noun} is covered, so you need no larger budget."
        opening = f"Starting from {budget},"
        if not (steps.more_ties > 0).any():
            return f"{opening} neither one more questionnaire nor one more name added any {noun}s."
        best, *others = steps.sort_values("more_ties", ascending=False).to_dict("records")
        gain = counted(best["more_ties"], noun)
        if not others:
            return f"{opening} {best['step']} adds {gain}. The other change is not possible."
        other = others[0]
        if other["more_ties"] == best["more_ties"]:
            return f"{opening} one more questionnaire and one more name each add {gain}."
        lesser = f"{other['step']} adds {other['more_ties']:,}"
        verdict = f"{opening} {best['step']} adds {gain}, and {lesser}."
        if other["more_ties"] * best["more_cost"] > best["more_ties"] * other["more_cost"]:
            verdict += f" For what it costs, though, {other['step']} adds more."
        return verdict


def try_next_steps(
    problem: Problem, *, seconds: float, known: Result | None = None, stop: Stop | None = None
) -> Iterator[NextStep]:
    """Search a budget, then that with one more questionnaire, then that with one more name.

    All three start from one plan, so that no step is credited for extra time.
    """
    m, k = problem.m, problem.k
    problems = list_possible_problems(problem, [(m, k), (m + 1, k), (m, k + 1)])
    start = known or search_from(None, problem, seconds=seconds, stop=stop)
    results = (search_from(start, each, seconds=seconds, stop=stop) for each in problems)
    return NextStep(planned=len(problems)).filled(results, stop)

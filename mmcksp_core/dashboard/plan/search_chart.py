"""The chart of a search: coverage climbing, or the budget coming down."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import plotly.graph_objects as go

from mmcksp_core import Progress, Result
from mmcksp_core.dashboard.settings import Goal
from mmcksp_core.figures.convergence import convergence_figure, descent_figure


def chart_search(
    moments: Sequence[Progress], goal: Goal, *, lower_bound: int | None = None, **more: Any
) -> go.Figure:
    """Draw coverage over time, or the budget over time, to suit the goal."""
    if goal == "coverage":
        return convergence_figure(moments, **more)
    return descent_figure(moments, "m" if goal == "m" else "k", lower_bound=lower_bound, **more)


def chart_result(result: Result, **more: Any) -> go.Figure:
    """Draw the chart of a finished search."""
    if search := result.budget_search:
        # The last budget tried may be too small, so the line returns to the budget that was found.
        m, k, moments = result.problem.m, result.problem.k, list(result.history)
        moments += [replace(last, m=m, k=k, best=result.coverage) for last in moments[-1:]]
        return chart_search(moments, search.varied, lower_bound=search.lower_bound, **more)
    return chart_search(result.history, "coverage", **more)


def explain_lines(goal: Goal) -> str:
    """Explain the chart's lines."""
    if goal == "coverage":
        return (
            "“Mean” is the average of the best plans found so far. No plan can cover more than the "
            "upper bound, and even the best possible plan may cover less."
        )
    return (
        "The search tries one budget after another. No budget below the lower bound can be enough, "
        "and the smallest budget that is enough may be above it."
    )

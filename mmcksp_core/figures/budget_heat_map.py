"""Coverage over the grid of budgets, with a line round those that are enough."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.arrays import Flags, Floats
from mmcksp_core.experiments.budget_grid import BudgetGrid, Costs, format_cost, get_budget
from mmcksp_core.figures import sketch, theme
from mmcksp_core.figures.heat import heat_map
from mmcksp_core.phrases import budget_phrase, percent
from mmcksp_core.problem import reaches


def budget_heat_map(grid: BudgetGrid, *, wanted: float, costs: Costs) -> go.Figure:
    """Plot the coverage at each budget.

    Args:
        grid: From `explore_budgets`.
        wanted: The coverage that is enough, from 0 to 1.
        costs: The prices, by which the cheapest budget is found and marked with a star.

    Returns:
        A heat map, with a line round the budgets that are enough.
    """
    ms, ks = grid.ms, grid.ks
    coverage = np.full((len(ks), len(ms)), np.nan)
    enough = np.zeros(coverage.shape, dtype=np.bool_)
    for result in grid.results:
        cell = _locate_cell(get_budget(result), ms, ks)
        coverage[cell], enough[cell] = result.coverage, reaches(result.coverage, wanted)

    def describe(row: int, column: int) -> str:
        m, k = ms[column], ks[row]
        return f"{budget_phrase(m, k)}: the cost is {format_cost(costs.of(m, k))}"

    figure = heat_map(
        coverage,
        rows=[f"{k:,}" for k in ks],
        columns=[f"{m:,}" for m in ms],
        write=percent,
        describe=describe,
        least=np.nanmin(coverage, initial=0.9) - 0.05,
        most=1,
    )
    corners = _trace_border(enough, ~enough & ~np.isnan(coverage))
    ends = np.arange(len(corners)).reshape(-1, 2)
    line = {"color": theme.colour(1), "width": 4}
    name = f"Wanted: {percent(wanted)}"
    sketch.add_ties(figure, corners, ends, line=line, name=name, showlegend=True)
    if cheapest := grid.cheapest(wanted, costs):
        row, column = _locate_cell(get_budget(cheapest), ms, ks)
        figure.add_scatter(
            x=[column + 0.33],
            y=[row + 0.33],
            mode="markers",
            marker={"symbol": "star", "size": 13, "color": theme.colour(1), "line_width": 1},
            name="Cheapest budget that reaches it",
            hoverinfo="skip",
        )
    figure.update_xaxes(title="Questionnaires (m)")
    return figure.update_yaxes(title="Names on each (k)")


def _locate_cell(budget: tuple[int, int], ms: Sequence[int], ks: Sequence[int]) -> tuple[int, int]:
    return ks.index(budget[1]), ms.index(budget[0])


def _trace_border(enough: Flags, short: Flags) -> Floats:
    """Return the ends (x, y) of each edge between a cell that is enough and one that is not."""
    ends = []
    for y, x in np.argwhere((enough[1:] & short[:-1]) | (short[1:] & enough[:-1])):
        ends += [(x - 0.5, y + 0.5), (x + 0.5, y + 0.5)]
    for y, x in np.argwhere((enough[:, 1:] & short[:, :-1]) | (short[:, 1:] & enough[:, :-1])):
        ends += [(x + 0.5, y - 0.5), (x + 0.5, y + 0.5)]
    return np.array(ends, dtype=float).reshape(-1, 2)

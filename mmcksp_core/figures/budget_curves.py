"""Coverage against the number of questionnaires, with a curve for each length of roster."""

import plotly.graph_objects as go

from mmcksp_core.experiments.budget_grid import BudgetGrid, Costs
from mmcksp_core.figures import theme
from mmcksp_core.figures.curves import curves
from mmcksp_core.phrases import percent


def budget_curves(grid: BudgetGrid, *, wanted: float) -> go.Figure:
    """Plot coverage against the number of questionnaires.

    Args:
        grid: From `explore_budgets`.
        wanted: The coverage at which a line is drawn, from 0 to 1.

    Returns:
        A line chart, with a curve for each length of roster.
    """
    frame = grid.to_frame(Costs())
    frame["names"] = [f"{k:,} names" for k in frame.k]
    order = [f"{k:,} names" for k in grid.ks]
    figure = curves(frame, series="names", x="m", y="coverage", order=order)
    figure.add_hline(
        wanted,
        line={"color": theme.MUTED, "width": 1.5},
        annotation={"text": f"Wanted: {percent(wanted)}", "yanchor": "top"},
        annotation_position="bottom right",
    )
    figure.update_xaxes(title="Questionnaires (m)", tickvals=grid.ms)
    return figure.update_yaxes(title="Coverage", tickformat=".0%", hoverformat=".1%")

"""The same survey many times over, against the truth."""

from collections.abc import Sequence

import plotly.graph_objects as go

from mmcksp_core.fieldwork.estimates import Estimate
from mmcksp_core.figures import theme


def repeated_surveys(estimates: Sequence[Estimate], named: Sequence[int], truth: int) -> go.Figure:
    """Plot a column per survey, with its estimated and its counted number of ties."""
    figure, numbers = go.Figure(), list(range(1, len(named) + 1))
    figure.add_scatter(
        x=numbers,
        y=[each.estimate for each in estimates],
        error_y={
            "array": [high - value for value, _, high in estimates],
            "arrayminus": [value - low for value, low, _ in estimates],
        },
        name="Estimate, with 95% interval",
        mode="markers",
        marker={"color": theme.COVERED, "size": 9},
    )
    figure.add_scatter(
        x=numbers,
        y=list(named),
        name="Counted in the answers",
        mode="markers",
        marker={"color": theme.MISSED, "symbol": "diamond-open", "size": 9, "line_width": 2},
    )
    figure.add_scatter(
        x=[0.5, len(named) + 0.5],
        y=[truth] * 2,
        name="Truth",
        mode="lines",
        line_color=theme.colour(2),
    )
    figure.update_traces(hovertemplate="%{y:,.0f} ties<extra></extra>")
    figure.update_xaxes(title="Survey", showgrid=False)
    figure.update_yaxes(title="Ties", rangemode="tozero", tickformat=",")
    return theme.styled(figure, height=320)

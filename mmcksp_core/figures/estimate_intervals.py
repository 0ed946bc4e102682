"""Estimates with their intervals, beside what the answers show as they are."""

from collections.abc import Mapping, Sequence

import plotly.graph_objects as go
from plotly.subplots import make_subplots

from mmcksp_core.fieldwork.estimates import Quantity
from mmcksp_core.figures import theme
from mmcksp_core.figures.labels import short

_ROW_HEIGHT = 66


def estimate_intervals(
    quantities: Sequence[Quantity], truth: Mapping[str, float] | None = None
) -> go.Figure:
    """Plot estimates with their intervals, beside the counts in the answers.

    Args:
        quantities: From `Estimates.all_quantities`.
        truth: The true values by label, where they are known.

    Returns:
        A figure with a row for each quantity, on its own scale from 0.
    """
    height = 42 + _ROW_HEIGHT * len(quantities)
    figure = make_subplots(rows=len(quantities), vertical_spacing=56 / height)
    in_legend: set[str] = set()
    for row, quantity in enumerate(quantities, 1):
        value, low, high = quantity.estimate
        marks = [
            ("Estimate, with 95% interval", value, "circle", theme.COVERED),
            ("Counted in the answers", quantity.counted, "diamond-open", theme.MISSED),
            ("Truth", (truth or {}).get(quantity.label), "line-ns-open", theme.colour(2)),
        ]
        for name, x, symbol, colour in marks:
            if x is None:
                continue
            text, size = quantity.text(x), 24 if name == "Truth" else 11
            figure.add_scatter(
                x=[x],
                y=[short(quantity.label, 44)],
                name=name,
                mode="markers",
                marker={"symbol": symbol, "color": colour, "size": size, "line_width": 2},
                hovertemplate=f"{name}: {text}<extra></extra>",
                legendgroup=name,
                showlegend=name not in in_legend,
                cliponaxis=False,
                row=row,
                col=1,
            )
            if symbol == "circle":
                figure.data[-1].update(
                    error_x={"array": [high - x], "arrayminus": [x - low], "width": 5},
                    hovertemplate=f"Estimate: {text} ({quantity.interval})<extra></extra>",
                    marker_line_width=0,
                )
            in_legend.add(name)
        most = 1.05 * max(high, *(x or 0 for _, x, _, _ in marks)) or 1
        tick_format = "~%" if quantity.unit == "share" else ",~f"
        figure.update_xaxes(range=[0, most], tickformat=tick_format, nticks=6, row=row)
    figure.update_xaxes(fixedrange=True, showgrid=False, ticks="outside", ticklen=2)
    figure.update_yaxes(fixedrange=True, type="category", showgrid=True, ticksuffix="   ")
    return theme.styled(figure, height=height).update_layout(
        margin_pad=0, margin_t=48, legend_y=1 + 16 / height
    )

"""What all line charts share."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from mmcksp_core.figures import theme

_LEGENDS = {"names": "Each questionnaire has", "title": "Method", "series": ""}


def curves(
    frame: pd.DataFrame,
    *,
    series: str,
    x: str,
    y: str,
    order: Sequence[str] = (),
    height: int = 380,
    **style: Any,
) -> go.Figure:
    """Plot lines that are told apart by colour, dash and marker.

    Args:
        frame: A row per point.
        series: The column that says which line a point is on. It titles the legend.
        x: The column for the horizontal axis.
        y: The column for the vertical axis.
        order: The names of the lines. A line's position here decides its colour, dash and marker.
        height: In pixels.
        **style: For plotly's `add_scatter`.

    Returns:
        A line chart with a legend.
    """
    figure = go.Figure()
    for number, name in enumerate(dict.fromkeys([*order, *frame[series]])):
        rows = frame[frame[series] == name]
        figure.add_scatter(
            x=rows[x].tolist(),
            y=rows[y].tolist(),
            name=name,
            mode="lines+markers",
            line={"color": theme.colour(number), "dash": theme.dash(number), "width": 2.2},
            marker={"symbol": theme.symbol(number), "size": 8, "maxdisplayed": 12},
            cliponaxis=False,
            **style,
        )
    title = {"text": _LEGENDS.get(series, series.capitalize()), "side": "top", "font_size": 12}
    return theme.styled(figure, height=height).update_layout(showlegend=True, legend_title=title)

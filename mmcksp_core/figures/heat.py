"""What all heat maps share."""

from collections.abc import Callable, Sequence

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.arrays import Floats
from mmcksp_core.figures import theme
from mmcksp_core.figures.labels import short

_MOST_LABELLED = 24  # rows or columns
# Translucent, so that the page's own text colour is legible on every cell in both themes.
_BEHIND_TEXT = ((0, "rgba(42,127,201,0.1)"), (1, "rgba(42,127,201,0.72)"))


def heat_map(
    values: Floats,
    *,
    rows: Sequence[str],
    columns: Sequence[str],
    write: Callable[[float], str],
    describe: Callable[[int, int], str],
    least: float = 0,
    most: float | None = None,
    height: int = 380,
) -> go.Figure:
    """Plot a table as coloured cells, at whole coordinates from 0.

    Args:
        values: Rows by columns. NaN is an empty cell.
        rows: The labels of the rows.
        columns: The labels of the columns.
        write: Gives the text in a cell from its value.
        describe: Gives a cell's tooltip from its row and column.
        least: The value of the faintest colour.
        most: The value of the strongest. By default the largest, or 1 if that is more.
        height: In pixels.

    Returns:
        A heat map with the values in its cells if there is room, and otherwise a colour bar.
    """
    roomy = max(values.shape) <= _MOST_LABELLED
    figure = go.Figure()
    figure.add_heatmap(
        z=values,
        text=[[describe(r, c) for c in range(len(columns))] for r in range(len(rows))],
        hovertemplate="%{text}<extra></extra>",
        hoverongaps=False,
        colorscale=_BEHIND_TEXT if roomy else theme.SEQUENTIAL,
        zmin=least,
        zmax=np.nanmax(values, initial=1) if most is None else most,
        showscale=not roomy,
        colorbar={"thickness": 10},
        xgap=2 * roomy,
        ygap=2 * roomy,
    )
    if roomy:
        y, x = np.nonzero(~np.isnan(values))
        text = [write(value) for value in values[y, x]]
        figure.add_scatter(x=x, y=y, text=text, mode="text", hoverinfo="skip", showlegend=False)
    theme.styled(figure, height=height)
    for update, names in [(figure.update_xaxes, columns), (figure.update_yaxes, rows)]:
        ticks = list(range(0, len(names), 1 if len(names) <= _MOST_LABELLED else len(names) // 12))
        labels = [short(names[tick]) for tick in ticks]
        limits = [-0.5, len(names) - 0.5]
        update(tickvals=ticks, ticktext=labels, range=limits, showgrid=False, fixedrange=True)
    # Plotly's own slant runs the last label off the right edge.
    return figure.update_xaxes(autotickangles=[0, -45, -90])


def whole_percent(share: float) -> str:
    """Write a whole percentage for a small cell. Only none is 0, and only all is 100."""
    return "<1" if 0 < share < 0.005 else str(min(round(100 * share), 99) if share < 1 else 100)

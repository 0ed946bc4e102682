"""Coverage within each group and between each two."""

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.analysis.group_coverage import GroupCoverage
from mmcksp_core.figures import theme
from mmcksp_core.figures.heat import heat_map, whole_percent
from mmcksp_core.phrases import counted, percent

_MOST_ROWS = 80
_MOST_OUTLINED = 24
_ROOM_FOR_DECIMALS = 8  # groups


def group_heat_map(coverage: GroupCoverage) -> go.Figure:
    """Plot the coverage within and between groups.

    Args:
        coverage: The plan and the groups.

    Returns:
        A heat map with the coverage within groups on its diagonal. The cell of two groups is empty
        if there is no tie between them.
    """
    coverage = coverage.pooled(_MOST_ROWS)
    tied = np.flatnonzero(coverage.ties.any(axis=0))
    names = [coverage.groups.names[group] for group in tied]
    ties, covered = coverage.ties[np.ix_(tied, tied)], coverage.covered[np.ix_(tied, tied)]

    def describe(row: int, column: int) -> str:
        where = f"Within {names[row]}" if row == column else f"{names[row]} and {names[column]}"
        count = counted(int(ties[row, column]), coverage.noun)
        return f"{theme.plain(where)}<br>{covered[row, column]:,} of {count} covered"

    figure = heat_map(
        covered / np.where(ties, ties, np.nan),
        rows=names,
        columns=names,
        write=percent if len(names) <= _ROOM_FOR_DECIMALS else whole_percent,
        describe=describe,
        most=1,
        height=400 if len(names) > 3 else 300,
    )
    figure.update_traces(colorbar_tickformat=".0%", selector={"type": "heatmap"})
    for group in range(len(names) if len(names) <= _MOST_OUTLINED else 0):
        low, high, line = group - 0.5, group + 0.5, {"color": theme.colour(1), "width": 2}
        figure.add_shape(type="rect", x0=low, y0=low, x1=high, y1=high, line=line)
    return figure.update_yaxes(range=[len(names) - 0.45, -0.55]).update_layout(margin_t=8)

"""A large network from afar: a disc per group, and a line for the ties between two groups."""

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.analysis.group_coverage import GroupCoverage
from mmcksp_core.figures import sketch, theme
from mmcksp_core.figures.labels import short
from mmcksp_core.phrases import counted, percent


def group_map(coverage: GroupCoverage) -> go.Figure:
    """Draw a network as its groups and the ties between them.

    A larger disc means more people, and a thicker line more ties. Covered ties are blue.

    Args:
        coverage: The plan and the groups.

    Returns:
        A figure with a disc per group, and a line for each two groups that are tied.
    """
    pooled = coverage.pooled()
    # The pool of smaller groups is left out: its ties would dwarf all the others.
    count = len(pooled.groups.names) - (pooled.groups is not coverage.groups)
    coverage, groups, figure = pooled, pooled.groups, go.Figure()
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False) - np.pi / 2
    points = np.column_stack([np.cos(angles), np.sin(angles)])
    between = np.triu(coverage.ties[:count, :count], 1)
    for name, counts, colour in [
        ("Ties between groups", between, theme.FAINT),
        ("Of those, covered", np.triu(coverage.covered[:count, :count], 1), theme.COVERED),
    ]:
        for number, pair in enumerate(np.argwhere(counts)):
            line = {"color": colour, "width": 12 * counts[tuple(pair)] / between.max()}
            legend = {"name": name, "legendgroup": name, "showlegend": number == 0}
            sketch.add_ties(figure, points, pair[None], line=line, **legend)
    for group, mark in enumerate(sketch.marks(groups)[:count]):
        (x, y), size = points[group], int(groups.sizes[group])
        ties, covered = coverage.ties[group, group], coverage.covered[group, group]
        inside = (
            f"{percent(covered / ties)} of the ties within it are covered"
            if ties
            else "No ties within it"
        )
        name = groups.names[group]
        label = f"<b>{short(name, 18)}</b><br>{counted(size, 'person')}"
        side = "center" if abs(x) < 0.1 else "right" if x > 0 else "left"
        level = "middle" if abs(y) < 0.8 else "bottom" if y > 0 else "top"
        diameter = 8 + 26 * np.sqrt(size / groups.sizes[:count].max())
        figure.add_scatter(
            x=[x],
            y=[y],
            mode="markers+text",
            marker={"color": mark["color"], "size": diameter},
            text=[label],
            textposition=f"{level} {side}",
            hovertext=[f"{theme.plain(name)}<br>{inside}"],
            hoverinfo="text",
            cliponaxis=False,
            showlegend=False,
        )
    sketch.without_axes(figure, height=400)
    figure.update_xaxes(range=[-1.9, 1.9])
    return figure.update_yaxes(range=[1.4, -1.4], autorange=False)

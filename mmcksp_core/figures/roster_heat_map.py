"""How many people each questionnaire takes from each group."""

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.analysis.group_coverage import GroupCoverage
from mmcksp_core.figures import theme
from mmcksp_core.figures.heat import heat_map
from mmcksp_core.phrases import counted

_MOST_ROWS = 120


def roster_heat_map(coverage: GroupCoverage) -> go.Figure:
    """Plot how many people each questionnaire takes from each group.

    Args:
        coverage: The plan and the groups.

    Returns:
        A heat map with a column per questionnaire, sorted by the group from which it takes most.
    """
    coverage = coverage.pooled(_MOST_ROWS)
    names, order = coverage.groups.names, np.argsort(coverage.seats.argmax(axis=1), kind="stable")
    seats = coverage.seats[order].T

    def describe(row: int, column: int) -> str:
        people = counted(int(seats[row, column]), "person")
        return f"Questionnaire {order[column] + 1}<br>{people} from {theme.plain(names[row])}"

    figure = heat_map(
        np.where(seats, seats, np.nan),
        rows=names,
        columns=[str(number + 1) for number in order],
        write="{:,.0f}".format,
        describe=describe,
        height=min(max(200, 90 + 28 * len(names)), 420),
    )
    figure.update_xaxes(title="Questionnaire, sorted by its main group")
    return figure.update_yaxes(range=[len(names) - 0.5, -0.5]).update_layout(margin_t=8)

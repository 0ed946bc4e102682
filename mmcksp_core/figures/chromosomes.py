"""Plans written out as the paper's chromosomes: a box per seat, a block per roster."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.figures import theme

_PLAIN, _MARKED = "#dde5ee", "#f7cf7a"
_INK = "#10161d"  # the boxes are pale in both themes
_GAP = 0.35  # between rosters, in boxes
# A box's share of its row's height. The label goes above, to leave a phone's width to the boxes.
_BOX = 0.56


class Chromosome(NamedTuple):
    """A plan as one row of boxes.

    Attributes:
        label: Written above the row.
        seats: People's positions, as rosters by seats.
        marked: A flag for each of those seats.
    """

    label: str
    seats: Ints
    marked: Flags


def chromosome_rows(rows: Sequence[Chromosome], names: Sequence[str]) -> go.Figure:
    """Draw plans as the paper's chromosomes.

    Args:
        rows: Plans of one budget, from the top down.
        names: The text for each person's boxes, by position.

    Returns:
        A figure with a row of boxes per plan. Marked seats are coloured, outlined and bold.
    """
    (m, k), figure = rows[0].seats.shape, go.Figure()
    roster, seat = np.divmod(np.tile(np.arange(m * k), len(rows)), k)
    people = np.concatenate([row.seats.ravel() for row in rows])
    marked = np.concatenate([row.marked.ravel() for row in rows])
    figure.add_bar(
        orientation="h",
        base=roster * (k + _GAP) + seat,
        x=[0.92] * len(people),
        y=np.repeat(np.arange(len(rows)), m * k),
        width=_BOX,
        text=[theme.plain(names[person]) for person in people],
        textposition="inside",
        insidetextanchor="middle",
        textangle=0,
        textfont={"size": 13, "color": _INK, "weight": np.where(marked, 700, 400).tolist()},
        marker={
            "color": np.where(marked, _MARKED, _PLAIN),
            "line": {"color": theme.colour(1), "width": 2 * marked},
            "cornerradius": 4,
        },
        hoverinfo="skip",
    )
    theme.styled(figure, height=44 + 44 * len(rows))
    fixed = {"showgrid": False, "fixedrange": True}
    figure.update_xaxes(
        fixed,
        side="top",
        tickangle=0,
        tickvals=np.arange(m) * (k + _GAP) + k / 2,
        ticktext=[f"Questionnaire {number + 1}" for number in range(m)],
        range=[-0.15, m * (k + _GAP) - _GAP],
    )
    labels = [theme.plain(row.label) for row in rows]
    figure.update_yaxes(
        fixed,
        tickvals=np.arange(len(rows)) - _BOX / 2,
        ticktext=labels,
        ticklabelposition="inside top",
        ticklabeloverflow="allow",
        range=[len(rows) - 0.68, -0.68],
    )
    return figure.update_layout(barmode="overlay")

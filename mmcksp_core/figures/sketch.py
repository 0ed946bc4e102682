"""What still drawings of a network share."""

from collections import Counter
from typing import Any

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.analysis.groups import Groups
from mmcksp_core.arrays import Flags, Floats, Ints
from mmcksp_core.figures import theme
from mmcksp_core.figures.labels import short
from mmcksp_core.figures.layout import positions
from mmcksp_core.network import Network

Mark = dict[str, Any]  # a plotly marker

COVERED_LINE = {"color": theme.COVERED, "width": 1.5}
MISSED_LINE = {"color": theme.MISSED, "width": 1.5, "dash": "5px,4px"}


def unit_positions(network: Network) -> Floats:
    """Stretch people's positions to fill a square.

    Args:
        network: The people and their ties.

    Returns:
        A row (x, y) per person, from 0 to 1, with y running down the page.
    """
    points = positions(network)
    stretched: Floats = (points - points.min(axis=0)) / np.maximum(np.ptp(points, axis=0), 1e-9)
    return stretched


def marks(groups: Groups) -> list[Mark]:
    """Choose each group's colour and shape by its size, as the interactive view does.

    Args:
        groups: The groups to tell apart.

    Returns:
        A plotly marker per group.
    """
    by_size = [group for group, _ in Counter(groups.membership.tolist()).most_common()]
    ranks = np.argsort(by_size).tolist()
    return [{"color": theme.colour(rank), "symbol": theme.symbol(rank)} for rank in ranks]


def add_ties(figure: go.Figure, points: Floats, ties: Ints, **style: Any) -> None:
    """Draw lines between points, as one trace.

    Args:
        figure: Changed in place.
        points: A row (x, y) per person.
        ties: Rows of two positions in `points`.
        **style: For plotly's `add_scatter`.
    """
    gaps = np.full((len(ties), 1, 2), np.nan)
    x, y = np.concatenate([points[ties], gaps], axis=1).reshape(-1, 2).T.astype(np.float32)
    figure.add_scatter(x=x, y=y, mode="lines", hoverinfo="skip", **style)


def add_people(
    figure: go.Figure, points: Floats, names: list[str], chosen: Flags, **style: Any
) -> None:
    """Draw people, as one trace.

    Args:
        figure: Changed in place.
        points: A row (x, y) per person.
        names: A tooltip per person.
        chosen: A flag per person, for those to draw.
        **style: For plotly's `add_scatter`.
    """
    x, y = points[chosen].T
    text = [short(names[person], 40) for person in np.flatnonzero(chosen)]
    figure.add_scatter(x=x, y=y, text=text, **{"mode": "markers", "hoverinfo": "text", **style})


def person_size(network: Network) -> float:
    """Choose the size of a person's mark. The more people there are, the smaller it is.

    Args:
        network: The people and their ties.

    Returns:
        The size in pixels.
    """
    return float(np.clip(100 / np.sqrt(network.people_count), 4, 16))


def without_axes(figure: go.Figure, *, height: int) -> go.Figure:
    """Style a figure as a drawing, which has no axes and does not zoom.

    Args:
        figure: Changed in place, and returned.
        height: In pixels.

    Returns:
        The same figure.
    """
    theme.styled(figure, height=height)
    figure.update_xaxes(visible=False, fixedrange=True)
    figure.update_yaxes(visible=False, fixedrange=True, autorange="reversed")
    return figure.update_layout(hovermode="closest", legend_itemsizing="constant")

"""The pictures of personal lists: what each group is shown, and one person's list."""

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.analysis.groups import Groups
from mmcksp_core.arrays import Floats, Ints
from mmcksp_core.design.lists import Lists
from mmcksp_core.figures import sketch, theme
from mmcksp_core.figures.heat import heat_map, whole_percent
from mmcksp_core.figures.labels import short
from mmcksp_core.figures.regions import GOLDEN_ANGLE
from mmcksp_core.figures.scene import is_drawable
from mmcksp_core.network import Network
from mmcksp_core.phrases import percent

_MOST_GROUPS, _MOST_CLUSTERS = 24, 20
_MOST_DOTS = 3000  # of people who are not on the list


def share_shown_by_group(lists: Lists, groups: Groups) -> Floats:
    """Return the share of each group (column) that the average reader in each group (row) sees.

    A group with no readers has NaN, and so has a lone reader's own group.
    """
    count = len(groups.names)
    cells = groups.membership[lists.pairs] @ [count, 1]
    shown = np.bincount(cells, minlength=count * count).reshape(count, count)
    readers = np.bincount(groups.membership[lists.names_read > 0], minlength=count)
    possible = np.outer(readers, groups.sizes) - np.diag(readers)
    shares: Floats = shown / np.where(possible, possible, np.nan)
    return shares


def group_shares_figure(lists: Lists, groups: Groups) -> go.Figure:
    """Draw how much of each group the lists show to each, as a heat map."""
    groups = groups.pooled(_MOST_GROUPS)
    names, shares = groups.names, share_shown_by_group(lists, groups)

    def describe(row: int, column: int) -> str:
        share = percent(float(np.nan_to_num(shares[row, column])))
        return theme.plain(f"A respondent in {names[row]} is shown {share} of {names[column]}")

    figure = heat_map(
        shares,
        rows=names,
        columns=names,
        write=whole_percent,
        describe=describe,
        most=1,
        height=390,
    )
    figure.update_traces(textfont_size=12 if len(names) <= 12 else 8, selector={"type": "scatter"})
    figure.update_xaxes(title="Group shown")
    figure.update_yaxes(title="Respondent's group", range=[len(names) - 0.5, -0.5])
    return figure.update_layout(margin_t=8)


def one_list_figure(
    network: Network, reader: int, shown: dict[str, Ints], groups: Groups
) -> go.Figure:
    """Draw one person's list on the network or, if that cannot be drawn, on the groups.

    Args:
        network: The people and their ties.
        reader: The position of the person whose list it is.
        shown: The people on the list, by why they are there.
        groups: Where people stand when no ties are drawn.
    """
    figure, names, people = go.Figure(), list(network.labels), np.arange(network.people_count)
    if is_drawable(network):
        points, is_own = sketch.unit_positions(network), (network.ties == reader).any(axis=1)
        for ties, colour in ((~is_own, theme.FAINT), (is_own, theme.COVERED)):
            line = {"color": colour, "width": 1}
            sketch.add_ties(figure, points, network.ties[ties], line=line, showlegend=False)
    else:
        points = _cluster_by_group(figure, groups.pooled(_MOST_CLUSTERS))
    size = sketch.person_size(network)
    is_other = ~np.isin(people, [reader, *np.concatenate(list(shown.values()))])
    is_other &= people % -(-len(people) // _MOST_DOTS) == 0
    grey = {"color": theme.MUTED, "size": 0.8 * size, "opacity": 0.45}
    sketch.add_people(figure, points, names, is_other, marker=grey, showlegend=False)
    for number, (reason, them) in enumerate(shown.items()):
        mark = {"color": theme.colour(number), "symbol": theme.symbol(number), "size": size + 3}
        if len(them):
            chosen = np.isin(people, them)
            sketch.add_people(figure, points, names, chosen, marker=mark, name=reason)
    star = {"color": theme.colour(7), "symbol": "star", "size": size + 10}
    sketch.add_people(figure, points, names, people == reader, marker=star, name="Respondent")
    return sketch.without_axes(figure, height=390)


def _cluster_by_group(figure: go.Figure, groups: Groups) -> Floats:
    """Place each group's people in a disc of their own, and write its name underneath."""
    across = int(np.ceil(np.sqrt(len(groups.names))))
    points, largest = np.empty((len(groups.membership), 2)), groups.sizes.max()
    for group, name in enumerate(groups.names):
        members = np.flatnonzero(groups.membership == group)
        steps, centre = np.arange(len(members)), complex(group % across, 1.1 * (group // across))
        spiral = centre + 0.4 * np.sqrt((steps + 0.5) / largest) * np.exp(1j * GOLDEN_ANGLE * steps)
        points[members] = np.column_stack([spiral.real, spiral.imag])
        label = {"text": short(name, 14), "showarrow": False, "font_size": 11}
        figure.add_annotation(x=centre.real, y=centre.imag + 0.53, **label)
    figure.update_yaxes(scaleanchor="x")
    return points

"""A plan as a sorted matrix of pairs, for networks that a drawing would turn into a hairball."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.analysis.group_coverage import count_pairs
from mmcksp_core.analysis.groups import naturally
from mmcksp_core.arrays import Ints
from mmcksp_core.errors import InputError
from mmcksp_core.figures import theme
from mmcksp_core.figures.labels import short
from mmcksp_core.plan import Plan

_MOST_ROWS = 120
_MOST_NAMES = 32


def pair_matrix(
    plan: Plan,
    *,
    groups: Sequence[str] | None = None,
    questionnaire: int | None = None,
    missed_only: bool = False,
) -> go.Figure:
    """Plot a plan as a matrix of pairs, which works at any size.

    In a large network several people share a row.

    Args:
        plan: The rosters, with their network.
        groups: A label per person. People are sorted by it, and then by their first questionnaire.
        questionnaire: The number, from 1, of one whose ties stand out.
        missed_only: Leave out the covered ties.

    Returns:
        A matrix with covered ties above the diagonal and missed ties below it.

    Raises:
        InputError: There is not one label per person, or there is no such questionnaire.
    """
    network, covered = plan.network, plan.tie_is_covered
    if questionnaire is not None and not 1 <= questionnaire <= plan.m:
        raise InputError(f"There is no questionnaire {questionnaire}: use 1 to {plan.m}.")
    order = sorted_people(plan, groups)
    per_row = -(-network.people_count // _MOST_ROWS)
    row_of = np.argsort(order) // per_row
    rows = -(-network.people_count // per_row)
    names = [short(network.labels[person], 32) for person in order] if per_row == 1 else []
    cells, noun = row_of[network.ties], f"{network.tie_noun}s"
    all_counts = count_pairs(cells, rows)
    # One scale for both triangles, on which a few crowded cells do not hide all the others.
    darkest = float(np.quantile(all_counts[all_counts > 0], 0.98)) if len(cells) else 1
    figure, behind = go.Figure(), 0.4 if questionnaire and not missed_only else 1
    add = partial(_add_triangle, figure, rows=rows, names=names, darkest=darkest)
    add(cells[~covered], f"Missed {noun}", theme.MISSED, behind, below=True)
    if not missed_only:
        add(cells[covered], f"Covered {noun}", theme.COVERED, behind)
    if questionnaire and not missed_only:
        picked = Plan(network, [plan.rosters[questionnaire - 1]]).tie_is_covered
        add(cells[picked], f"On questionnaire {questionnaire}", theme.COVERED, 1)
        if per_row > 1:
            _circle_cells(figure, cells[picked])

    theme.styled(figure, height=470)
    edge = rows - 0.5
    border = {"color": theme.MUTED, "width": 1}
    for kind in ("rect", "line"):
        figure.add_shape(type=kind, x0=-0.5, y0=-0.5, x1=edge, y1=edge, line=border, opacity=0.6)
    ticks: dict[float, str] = dict(enumerate(names)) if len(names) <= _MOST_NAMES else {}
    sorting = "sorted so that rosters form blocks"
    if groups is not None and len(set(groups)) > 1:
        ticks = _outline_groups(figure, [groups[person] for person in order], per_row)
        sorting = "sorted by group (the squares) and then by roster"
    axis = {"tickvals": list(ticks), "ticktext": list(ticks.values()), "showgrid": False}
    each = "person" if per_row == 1 else f"{per_row} people"
    title = f"A row and a column for every {each}, {sorting}"
    if per_row > 1:
        title += ". A stronger colour means more ties."
    figure.update_xaxes(axis, range=[-0.5, edge], constrain="domain", title=title)
    figure.update_xaxes(showticklabels=len(ticks) == len(names))
    figure.update_yaxes(axis, range=[edge, -0.5], constrain="domain", scaleanchor="x")
    return figure.update_layout(legend={"x": 0.5, "xanchor": "center", "itemclick": False})


def sorted_people(plan: Plan, groups: Sequence[str] | None = None) -> Ints:
    """Sort people by group, and then by their first questionnaire.

    Args:
        plan: The rosters, with their network.
        groups: A label per person.

    Returns:
        Their positions in the network, in that order.

    Raises:
        InputError: There is not one label per person.
    """
    first = np.full(plan.network.people_count, plan.m)
    for number, roster in reversed(list(enumerate(plan.rosters))):
        first[list(roster)] = number
    if groups is None:
        return np.argsort(first, kind="stable")
    if len(groups) != len(first):
        raise InputError(f"There are {len(groups)} group labels: give one for each person.")
    number_of = {group: number for number, group in enumerate(sorted(set(groups), key=naturally))}
    return np.lexsort((first, np.array([number_of[group] for group in groups])))


def _add_triangle(
    figure: go.Figure,
    cells: Ints,
    name: str,
    colour: str,
    opacity: float,
    *,
    rows: int,
    names: list[str],
    darkest: float,
    below: bool = False,
) -> None:
    """Add one triangle of the matrix, shaded by its number of ties, and its legend entry."""
    counts = (np.tril if below else np.triu)(count_pairs(cells, rows))
    figure.add_heatmap(
        z=np.where(counts, counts, np.nan).astype(np.float32),
        text=[[f"{row}<br>{column}" for column in names] for row in names],
        zmin=0,
        zmax=darkest,
        colorscale=[(0, _make_translucent(colour)), (1, colour)],
        opacity=opacity,
        showscale=False,
        hoverongaps=False,
        hovertemplate=("%{text}<br>" if names else "") + f"{name}: %{{z:,}}<extra></extra>",
        name=name,
    )
    symbol = "triangle-sw" if below else "triangle-ne"
    marker = {"color": colour, "symbol": symbol, "size": 13, "opacity": opacity}
    label = f"{name} ({len(cells):,})"
    figure.add_scatter(
        x=[None], y=[None], mode="markers", marker=marker, name=label, showlegend=True
    )


def _circle_cells(figure: go.Figure, cells: Ints) -> None:
    """Circle a roster's cells, which among thousands of people are only a few specks."""
    y, x = np.unique(np.sort(cells), axis=0).T
    marker = {"symbol": "circle-open", "size": 14, "color": theme.COVERED, "line_width": 1.5}
    figure.add_scatter(
        x=x,
        y=y,
        mode="markers",
        marker=marker,
        hoverinfo="skip",
        showlegend=False,
        cliponaxis=False,
    )


def _make_translucent(colour: str) -> str:
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return f"rgba({red},{green},{blue},0.3)"


def _outline_groups(figure: go.Figure, labels: list[str], per_row: int) -> dict[float, str]:
    """Outline each group's block, and return the axis labels of those with room for one."""
    ticks, squares, start = {}, [], -0.5
    for label, size in Counter(labels).items():
        end = start + size / per_row
        if size >= 2 * per_row:
            line = {"color": theme.MUTED, "width": 1}
            squares.append({"x0": start, "y0": start, "x1": end, "y1": end, "line": line})
        if size * _MOST_NAMES >= len(labels):
            ticks[(start + end) / 2] = short(label)
        start = end
    figure.layout.shapes += tuple(squares)
    return ticks

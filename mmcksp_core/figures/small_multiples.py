"""Questionnaires side by side, each on its own small copy of the network."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.analysis.groups import Groups
from mmcksp_core.figures import sketch, theme
from mmcksp_core.figures.labels import short
from mmcksp_core.phrases import counted
from mmcksp_core.plan import Plan

_PANEL = np.array([1.14, 1.3])  # a drawing is 1 by 1; the rest is margin and title
_MOST_BEHIND, _MOST_DOTS = 1000, 250  # ties and people in the background of a panel
_WIDTH_PIXELS = 1080  # on a laptop


def small_multiples(
    plan: Plan, *, groups: Groups | None = None, questionnaires: Sequence[int] | None = None
) -> go.Figure:
    """Draw questionnaires side by side, each on its own small copy of the network.

    Args:
        plan: The rosters, with their network.
        groups: Shown by colour and shape.
        questionnaires: The numbers, from 1, of those to draw. By default all.

    Returns:
        A figure with a panel per questionnaire.
    """
    network, people = plan.network, plan.network.people_count
    numbers = questionnaires or range(1, plan.m + 1)
    groups = groups.pooled() if groups else Groups.from_labels(["On the questionnaire"] * people)
    columns = min(len(numbers), 3) if len(numbers) in (1, 2, 3, 5, 6, 9) else 4
    corners = np.array([divmod(panel, columns)[::-1] for panel in range(len(numbers))]) * _PANEL
    # All panels are one large network on one pair of axes, which draws far faster than subplots.
    points = np.concatenate([sketch.unit_positions(network) + corner for corner in corners])
    ties = np.concatenate([network.ties + panel * people for panel in range(len(numbers))])
    listed = np.concatenate([np.isin(np.arange(people), plan.rosters[n - 1]) for n in numbers])
    covered = listed[ties[:, 0]] & listed[ties[:, 1]]
    names, size = list(network.labels) * len(numbers), sketch.person_size(network) * 0.62

    figure = go.Figure()
    if network.tie_count <= _MOST_BEHIND:
        # As one shape: a trace would make an element of every line, which takes seconds.
        ends = points[ties[~covered]].reshape(-1, 4).tolist()
        path = "".join("M{:.3f},{:.3f}L{:.3f},{:.3f}".format(*each) for each in ends)
        faint = {"color": theme.MUTED, "width": 0.4}
        figure.add_shape(type="path", path=path, line=faint, opacity=0.35, layer="below")
    sampled = np.tile(np.arange(people) % -(-people // _MOST_DOTS) == 0, len(numbers))
    others = {"color": theme.MUTED, "size": size * 0.7, "opacity": 0.4}
    sketch.add_people(figure, points, names, sampled & ~listed, marker=others, name="Not on it")
    line = {"color": theme.MUTED if len(groups.names) > 1 else theme.COVERED, "width": 1.1}
    sketch.add_ties(figure, points, ties[covered], line=line, name="Tie on it")
    membership = np.tile(groups.membership, len(numbers))
    for group, (name, mark) in enumerate(zip(groups.names, sketch.marks(groups), strict=True)):
        chosen, marker = listed & (membership == group), {**mark, "size": size + 1}
        sketch.add_people(figure, points, names, chosen, marker=marker, name=short(name))
    counts = covered.reshape(len(numbers), -1).sum(axis=1)
    for number, count, (x, y) in zip(numbers, counts, corners, strict=True):
        title = f"<b>Questionnaire {number}</b> · {counted(int(count), 'tie')}"
        figure.add_annotation(x=x + 0.5, y=y - 0.12, text=title, showarrow=False)
    rows = -(-len(numbers) // columns)
    sketch.without_axes(figure, height=60 + _WIDTH_PIXELS * 3 // 4 // max(columns, 3) * rows)
    figure.update_xaxes(range=[-0.07, max(columns, 3) * _PANEL[0] - 0.07])
    return figure.update_yaxes(range=[rows * _PANEL[1] - 0.26, -0.26], autorange=False)

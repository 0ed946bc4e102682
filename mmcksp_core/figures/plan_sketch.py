"""A still drawing of a network or a plan, small enough to set beside another."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.analysis.groups import Groups
from mmcksp_core.arrays import Flags, Floats
from mmcksp_core.figures import sketch, theme
from mmcksp_core.figures.labels import short
from mmcksp_core.figures.sketch import Mark
from mmcksp_core.network import Network
from mmcksp_core.plan import Plan

_MOST_NAMES = 20
_LETTERS_INSIDE = 3  # names this short fit inside their marks


def plan_sketch(
    subject: Plan | Network,
    *,
    groups: Groups | None = None,
    marks: Sequence[Mark] | None = None,
    ringed: Flags | None = None,
    ring_meaning: str = "Marked",
    without: int | None = None,
    height: int = 380,
    points: Floats | None = None,
) -> go.Figure:
    """Draw a network, or a plan with its missed ties dashed.

    Args:
        subject: The plan or the network.
        groups: Shown by colour and shape.
        marks: A plotly marker for each group, in place of the usual ones.
        ringed: A flag per person, for those who get a ring.
        ring_meaning: The rings' entry in the legend.
        without: The position of a person to leave out with their ties. Nobody else moves.
        height: In pixels.
        points: A row (x, y) per person, from 0 to 1, in place of the usual positions.

    Returns:
        A still drawing, without axes.
    """
    network = subject.network if isinstance(subject, Plan) else subject
    points = sketch.unit_positions(network) if points is None else points
    names = list(network.labels)
    present = np.arange(network.people_count) != without
    shown = present[network.ties[:, 0]] & present[network.ties[:, 1]]
    size, named = sketch.person_size(network), network.people_count <= _MOST_NAMES
    lettering: dict[str, object] = {"textposition": "top center"}
    if named and groups is None and max(map(len, names)) <= _LETTERS_INSIDE:
        size, lettering = 31, {"textposition": "middle center", "textfont_color": "white"}
    figure = go.Figure()
    if isinstance(subject, Plan):
        covered = subject.tie_is_covered
        # Where the groups have the colours, a blue tie would pass for one of theirs.
        solid = {**sketch.COVERED_LINE, "color": theme.MUTED} if groups else sketch.COVERED_LINE
        for name, chosen, line, opacity in [
            ("Covered tie", covered, solid, 0.9 if named else 0.3),
            ("Missed tie", ~covered, sketch.MISSED_LINE, 0.9 if named else 0.6),
        ]:
            ties = network.ties[chosen & shown]
            sketch.add_ties(figure, points, ties, line=line, opacity=opacity, name=name)
    else:
        line = {"color": theme.MUTED, "width": 1.2}
        sketch.add_ties(figure, points, network.ties[shown], line=line, showlegend=False)

    kinds = groups.pooled() if groups else Groups.from_labels([""] * network.people_count)
    marks = marks or sketch.marks(kinds)
    for group, (name, mark) in enumerate(zip(kinds.names, marks, strict=True)):
        sketch.add_people(
            figure,
            points,
            names,
            present & (kinds.membership == group),
            marker={"size": size, "opacity": 1, **mark},
            mode="markers+text" if named else "markers",
            textfont={"size": 12, "weight": 600},
            **lettering,
            cliponaxis=False,
            name=short(name),
            showlegend=groups is not None,
        )
    if ringed is not None:
        ring = {"symbol": "circle-open", "size": size * 1.8 + 5, "color": theme.colour(7)}
        marker = {**ring, "line": {"width": 2}}
        sketch.add_people(figure, points, names, ringed, marker=marker, name=ring_meaning)
    sketch.without_axes(figure, height=height)
    # Fixed ranges keep two drawings of one network alike, whoever is ringed or left out.
    figure.update_xaxes(range=[-0.1, 1.1])
    return figure.update_yaxes(range=[1.1, -0.12], autorange=False)

"""A network, or a plan on it, as an interactive page that needs no connection."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from jinja2 import ChoiceLoader, Environment, FileSystemLoader

from mmcksp_core.analysis.groups import Groups, naturally
from mmcksp_core.arrays import Floats
from mmcksp_core.errors import InputError
from mmcksp_core.figures import theme
from mmcksp_core.figures.layout import positions, positions_by_group
from mmcksp_core.figures.plan_view import scene_html
from mmcksp_core.figures.scene import is_drawable, plan_scene
from mmcksp_core.network import Network
from mmcksp_core.phrases import counted
from mmcksp_core.plan import Plan

__all__ = ["is_drawable", "network_html"]

_MOST_GROUPS_IN_LEGEND = 16
_SHAPES = {"circle": "dot", "triangle-up": "triangle", "triangle-down": "triangleDown"}
_TIE_COLOUR = "rgba(135,147,160,0.5)"


def network_html(
    subject: Plan | Network,
    *,
    groups: Sequence[str] | None = None,
    questionnaire: int | None = None,
    missed_only: bool = False,
) -> str:
    """Draw a network, or a plan's questionnaires over the groups, as an interactive page.

    Args:
        subject: The plan or the network.
        groups: A label per person. Under a plan each group is a region, and otherwise a colour.
        questionnaire: The number, from 1, of one whose people and ties light up.
        missed_only: Leave out the covered ties.

    Returns:
        A whole HTML page, which needs no connection.

    Raises:
        InputError: There is not one label per person, or there is no such questionnaire.
    """
    network = subject.network if isinstance(subject, Plan) else subject
    if groups is not None and len(groups) != network.people_count:
        raise InputError(f"There are {len(groups)} group labels: give one for each person.")
    if not isinstance(subject, Plan):
        return render_network(network, groups)
    if questionnaire is not None and not 1 <= questionnaire <= subject.m:
        raise InputError(f"There is no questionnaire {questionnaire}: use 1 to {subject.m}.")
    regions = None if groups is None else Groups.from_labels(groups)
    scene = plan_scene(subject, regions, as_map=False if missed_only else None)
    return scene_html(
        scene, questionnaire=questionnaire and int(questionnaire), missedOnly=missed_only
    )


def render_network(
    network: Network, groups: Sequence[str] | None, apart: tuple[str, ...] = ()
) -> str:
    """Draw a network in the colours of `groups`. Each label in `apart` gets its own area."""
    points = positions_by_group(network, apart) if len(set(apart)) > 1 else positions(network)
    marks, view = _choose_marks(groups), _make_pyvis_view()
    for person, node in enumerate(_make_nodes(network, points)):
        mark = marks[groups[person] if groups is not None else ""]
        node["size"] *= 1.5 if mark["shape"] == "star" else 1  # stars look smaller than they are
        view.add_node(person, **node, **mark)
    # pyvis's add_edge searches lists, which takes seconds for a few thousand ties.
    view.edges.extend({"from": a, "to": b, "color": _TIE_COLOUR} for a, b in network.ties.tolist())
    largest = sorted(list(marks)[:_MOST_GROUPS_IN_LEGEND], key=naturally)
    view.templateEnv.globals.update(
        tie_colour=_TIE_COLOUR,
        groups=[] if groups is None else [(group, marks[group]) for group in largest],
        more_groups=len(marks) - len(largest),
    )
    return str(view.generate_html())


def _make_pyvis_view() -> Any:
    import pyvis.network  # slow, because it imports IPython

    view = pyvis.network.Network()
    ours = FileSystemLoader(Path(__file__).with_name("templates"))
    loader = ChoiceLoader([ours, view.templateEnv.loader])  # theirs has the vis-network script
    view.templateEnv, view.path = Environment(loader=loader, autoescape=True), "network.html"
    return view


def _choose_marks(groups: Sequence[str] | None) -> dict[str, dict[str, str]]:
    """Return each group's colour and shape, largest group first."""
    sizes = Counter([""] if groups is None else groups)
    return {
        group: {"color": theme.colour(n), "shape": _SHAPES.get(theme.symbol(n), theme.symbol(n))}
        for n, (group, _) in enumerate(sizes.most_common())
    }


def _make_nodes(network: Network, points: Floats) -> list[dict[str, Any]]:
    degrees = network.degrees
    usual = np.clip(60 / np.sqrt(network.people_count), 2.5, 9)
    sizes = usual * (0.7 + np.sqrt(degrees / max(degrees.max(), 1)))
    return [
        {
            "label": label,
            "title": f"{label}\n{counted(int(degrees[person]), 'tie')}",
            "x": round(x, 4),
            "y": round(y, 4),
            "size": round(float(sizes[person]), 1),
        }
        for person, (label, (x, y)) in enumerate(zip(network.labels, points.tolist(), strict=True))
    ]

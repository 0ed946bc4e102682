"""The network's core beside a split by a number, with the plan on both (the paper's figure 17)."""

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.analysis.core_comparison import CoreComparison
from mmcksp_core.analysis.groups import NO_VALUE, Groups
from mmcksp_core.figures import sketch, theme
from mmcksp_core.figures.plan_sketch import plan_sketch
from mmcksp_core.figures.scene import plan_scene
from mmcksp_core.plan import Plan

_CENTRAL = {"color": theme.colour(1), "symbol": "square"}
_MARGINAL = {"color": theme.colour(0), "symbol": "circle"}
_UNKNOWN = {"color": theme.MUTED, "symbol": "x"}


def core_sketches(plan: Plan, comparison: CoreComparison) -> tuple[go.Figure, go.Figure]:
    """Draw a plan twice: with the core marked, and with the high values of a number marked.

    Both have the core in the middle. Central people look the same in both, and those on whom the
    splits disagree are ringed.

    Args:
        plan: The rosters, with their network.
        comparison: From `compare_core`, on the plan's network.

    Returns:
        The two drawings, in that order.
    """
    scene = plan_scene(plan, comparison.core.groups, aspect=1.7, as_map=False)
    points = np.array(scene["points"])
    points = 0.5 + 0.54 * points / np.abs(points).max(axis=0).clip(min=1)

    def draw(groups: Groups, central: str) -> go.Figure:
        larger = {**_CENTRAL, "size": 1.1 * sketch.person_size(plan.network)}
        looks: dict[str, sketch.Mark] = {central: larger, NO_VALUE: _UNKNOWN}
        return plan_sketch(
            plan,
            groups=groups,
            marks=[looks.get(name, _MARGINAL) for name in groups.names],
            ringed=comparison.disagrees,
            ring_meaning="Guessed wrongly",
            height=350,
            points=points,
        ).update_layout(margin_t=48)  # two lines of legend must not shift one of the drawings

    return draw(comparison.core.groups, "Core"), draw(comparison.groups, comparison.high_name)

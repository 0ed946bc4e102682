"""A network or a plan as a picture that answers the pointer."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from mmcksp_core import Network, Plan
from mmcksp_core.analysis.groups import Groups
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.components import mount_component
from mmcksp_core.dashboard.sample_cache import compute_once
from mmcksp_core.figures.network_view import is_drawable, render_network
from mmcksp_core.figures.plan_view import viewer_script
from mmcksp_core.figures.scene import plan_scene
from mmcksp_core.figures.seats_and_pairs import explain_seats_and_pairs, seats_and_pairs

_HEIGHT = 420  # pixels


def show_network_picture(
    network: Network, groups: list[str] | None = None, apart: tuple[str, ...] = ()
) -> None:
    """Draw a network that is small enough, coloured by each person's group if given.

    `apart` has a label for each person if groups were surveyed separately.
    """
    if is_drawable(network):
        with st.container(key="network_picture"), st.spinner("Drawing…"):
            question = ("picture", *(groups or ()), apart)
            page = compute_once(network, question, lambda own: render_network(own, groups, apart))
            st.iframe(page, height=_HEIGHT, alt="The network")


def lay_out_plan(
    plan: Plan, groups: Groups, *, aspect: float, like: Plan | None = None
) -> dict[str, Any]:
    """Return the `plan_scene`, which on a sample is laid out once for all tabs."""
    like = like or plan
    question = (
        "scene",
        plan.rosters,
        groups.names,
        groups.membership.tobytes(),
        aspect,
        like.rosters,
    )
    return compute_once(
        plan.network, question, lambda _: plan_scene(plan, groups, aspect=aspect, like=like)
    )


def show_seats_and_pairs(plan: Plan, groups: Groups, key: str) -> None:
    """Show a plan that has no network under it."""
    show_chart(seats_and_pairs(plan, groups), key)
    st.caption(explain_seats_and_pairs(plan, groups))


def show_plan_picture(
    scene: dict[str, Any],
    key: str,
    *,
    on_pick: Callable[[int], object] | None = None,
    **options: object,
) -> None:
    """Show a plan's scene. `on_pick` gets the number of the questionnaire picked, or 0."""
    mount_component(
        "picture",
        {"scene": scene, "reportsPicks": on_pick is not None, **options},
        key=key,
        library=viewer_script(),
        listeners={"picked": on_pick} if on_pick else {},
    )

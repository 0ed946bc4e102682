"""A network or a plan as a picture that answers the pointer."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from mmcksp_core import Network
from mmcksp_core.dashboard.components import mount_component
from mmcksp_core.figures.network_view import is_drawable, network_html
from mmcksp_core.figures.plan_view import viewer_script

_HEIGHT = 420  # pixels


def show_network_picture(network: Network) -> None:
    if is_drawable(network):
        with st.container(key="network_picture"), st.spinner("Drawing…"):
            st.iframe(network_html(network), height=_HEIGHT, alt="The network")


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

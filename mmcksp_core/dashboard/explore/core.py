"""The network's core, beside the people who look central by some number."""

import streamlit as st

from mmcksp_core import Network, Plan
from mmcksp_core.analysis.core_comparison import (
    CoreComparison,
    compare_core,
    find_centrality_attribute,
    numeric_attributes,
)
from mmcksp_core.analysis.core_periphery import CorePeriphery, can_have_core
from mmcksp_core.analysis.group_coverage import GroupCoverage
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.findings import show_finding, show_numbers, show_question
from mmcksp_core.dashboard.frame import link_to
from mmcksp_core.dashboard.grouping import compute_core
from mmcksp_core.dashboard.text import escape
from mmcksp_core.figures.core_histogram import core_histogram
from mmcksp_core.figures.core_sketches import core_sketches
from mmcksp_core.figures.network_view import is_drawable

_MOST_TIES = 1500  # the drawings are half the usual width
_TIES, _ATTRIBUTE = "Number of ties", "Attribute: "


def show(plan: Plan) -> None:
    network = plan.network
    if not can_have_core(network):
        st.markdown(
            "To find a core, the network needs at least 4 people, with ties between some pairs "
            "but not all."
        )
        link_to("Network", "Load a network of known ties")
        return
    core = compute_core(network)
    if core is None:
        return
    show_question("Is there a core of people tied to each other, with a periphery round it?")
    show_finding(core.sentence())
    pictures = st.container()
    show_question("Could one number about each person tell who is in the core?")
    measure, comparison = _pick_split(network, core)
    show_finding(comparison.sentence())
    with pictures:
        _draw(plan, comparison, measure)
    if names := comparison.names_sentence():
        st.caption(escape(names))
    show_numbers(comparison.to_frame, "core-and-periphery")
    show_question("How does the plan treat the core?")
    show_finding(core.plan_sentence(plan))
    show_numbers(GroupCoverage(plan, core.groups).to_frame, "coverage-by-position")


def _draw(plan: Plan, comparison: CoreComparison, measure: str) -> None:
    network = plan.network
    if is_drawable(network) and network.tie_count <= _MOST_TIES:
        titles = ["The core (Borgatti and Everett)", f"The core as guessed from “{measure}”"]
        drawings = core_sketches(plan, comparison)
        for side, (column, title) in enumerate(zip(st.columns(2), titles, strict=True)):
            with column.container(border=True, gap=None):
                st.markdown(f"**{escape(title)}**")
                show_chart(drawings[side], f"core_{side}")
    else:
        st.caption(
            "There are too many ties to draw, so the core and the periphery are shown as "
            "histograms."
        )
        show_chart(core_histogram(comparison, title=measure), "core_histogram")


def _pick_split(network: Network, core: CorePeriphery) -> tuple[str, CoreComparison]:
    columns = {_ATTRIBUTE + name: name for name in numeric_attributes(network, core)}
    ways, likely = [*columns, _TIES], find_centrality_attribute(network, core)
    with st.container(horizontal=True):
        way = st.selectbox(
            "Guess the core from",
            ways,
            ways.index(_ATTRIBUTE + likely if likely else _TIES),
            key=f"split_{network.fingerprint}",
            persist_state="session",
            width=320,
            help="You can use any attribute that is a number, such as how many friends people say "
            "they have.",
        )
        column = columns.get(way)
        threshold = st.number_input(
            "Lowest value in the core",
            value=compare_core(network, core, column=column).threshold,
            step=1.0,
            format="%g",
            key=f"threshold_{network.fingerprint}_{way}",
            persist_state="session",
            width=190,
            help="People with this value or more are guessed to be in the core. The starting value "
            "gives a group of about the same size as the core.",
        )
    comparison = compare_core(network, core, column=column, threshold=threshold)
    return column or _TIES, comparison

"""Draw the network that the answers show."""

import streamlit as st

from mmcksp_core import Network
from mmcksp_core.analysis.attribute_kinds import list_units
from mmcksp_core.analysis.groups import Groups, grouping_attributes
from mmcksp_core.arrays import among
from mmcksp_core.dashboard.picture import show_network_picture
from mmcksp_core.fieldwork import Answers
from mmcksp_core.figures.network_view import is_drawable
from mmcksp_core.people.spelling import folded


def show(answers: Answers) -> None:
    """Draw every tie, or only the mutual ones if there are too many to draw."""
    people, named = answers.network, answers.named
    network = Network.from_ties(people.ids, named, names=people.names)
    legend = "Two people who named each other share one line, and count as one pair."
    if not is_drawable(network):
        mutual = named[among(named, named[:, ::-1])]
        network = Network.from_ties(people.ids, mutual, names=people.names)
        legend = "It has too many ties to draw them all, so only mutual ties are shown."
    if not (is_drawable(network) and network.tie_count):
        st.caption(
            "This network is too large to draw here. To draw it in the program Gephi, download "
            "“Network for Gephi” from the Files tab."
        )
        return
    if st.session_state.get("observed_network") != network:  # the one kept has its layout cached
        st.session_state["observed_network"] = network
    title, menu = st.columns([5, 2], vertical_alignment="center")
    title.markdown(f"**The network that you found.** {legend}")
    with menu:
        groups = _choose_colours(people)
    separate = people.attributes.get(answers.study.result.scope.separate or "", ())
    show_network_picture(st.session_state["observed_network"], groups, tuple(map(folded, separate)))


def _choose_colours(people: Network) -> list[str] | None:
    """Ask for an attribute to colour people by, and return each person's group."""
    units = list_units(people)
    if not (columns := list(dict.fromkeys([*units, *grouping_attributes(people)]))):
        return None
    column = st.selectbox(
        "Colour people by",
        columns,
        format_func="Colour by “{}”".format,
        key="colour_by",
        label_visibility="collapsed",
    )
    if column in units:  # classes that have numbers for names must not fall into bands
        return list(people.attribute(column))
    groups = Groups.from_attribute(people, column)
    return [groups.names[group] for group in groups.membership]

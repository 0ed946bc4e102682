"""Personal lists on the Plan page: what to ask for, and the lists that come of it."""

import numpy as np
import streamlit as st

from mmcksp_core import Network, PersonalLists
from mmcksp_core.analysis.groups import naturally
from mmcksp_core.dashboard import controls, grouping, state
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.plan import outlook_tab
from mmcksp_core.dashboard.plan.setting_links import setting
from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.dashboard.tabs import show_tabs
from mmcksp_core.dashboard.text import escape
from mmcksp_core.design.description import describe
from mmcksp_core.fieldwork.estimates.statements import TRADE
from mmcksp_core.figures.list_pictures import group_shares_figure, one_list_figure
from mmcksp_core.personal import list_tables, usable_attributes
from mmcksp_core.phrases import range_phrase


def show_form(network: Network) -> None:
    """Ask for the length of the lists and their random names."""
    now = state.settings()
    controls.number_input(
        "Names on each list",
        setting("names"),
        step=1,
        help="Each person's list has their known contacts, and then the people whom they are "
        "most likely to name.",
    )
    controls.number_input(
        "Of those, drawn at random",
        controls.Binding("list_random", now.random_on_lists, setting("list_random").apply),
        step=1,
    )
    st.caption(TRADE)
    show_attribute_menu(network)


def show_attribute_menu(network: Network) -> None:
    """Ask which attributes may be used for choosing names."""
    if usable := usable_attributes(network):
        chosen = state.settings().attributes_for_lists(network)
        controls.multiselect(
            "Put people with others of the same",
            {column: column for column in usable},
            controls.Binding("list_attributes", chosen, setting("list_attributes").apply),
            placeholder="Choose an attribute",
            help="People who share a class or a team are more likely to name each other. "
            "Respondents may guess what the people on their list have in common, so choose nothing "
            "sensitive.",
        )
    elif network.all_pairs:
        st.caption("For better personal lists, add people's classes or teams on the Network page.")


def show_details(design: PersonalLists) -> None:
    """Show the tabs under the headline of personal lists."""
    sections = {
        "Picture": _show_picture,
        "Lists": _show_names,
        "Each person": _show_people,
        "What it will see": outlook_tab.show,
    }
    show_tabs("lists_tab", sections, design)


def _pick_reader(design: PersonalLists) -> int:
    network = design.network
    return st.selectbox(
        "Respondent",
        np.flatnonzero(design.names_read).tolist(),
        format_func=lambda person: f"The list shown to {network.labels[person]}",
        key=f"list_of_{network.fingerprint}",
        width=320,
        label_visibility="collapsed",
    )


def _show_picture(design: PersonalLists) -> None:
    network, menus = design.network, st.container(horizontal=True)
    found = grouping.choose(network, menus)
    with menus:
        reader = _pick_reader(design)
    if not found:
        return
    has_groups = len(found.groups.names) > 1
    panels = st.columns(2 if has_groups else 1)
    if has_groups:
        with panels[0]:
            show_chart(group_shares_figure(design.lists, found.groups), "list_shares")
            st.caption("The percentage of each group that a respondent is shown, on average.")
    with panels[-1]:
        shown = list_tables.explain_list(design, reader)
        show_chart(one_list_figure(network, reader, shown, found.groups), "one_list")
        st.caption("One person's list. Grey dots are people who are not on it.")
    st.caption(_explain_privacy(design))


def _explain_privacy(design: PersonalLists) -> str:
    consent = " ".join(describe(design).detail_sentences())
    return f"A respondent sees one list, which does not say why each name is on it. {consent}"


def _show_names(design: PersonalLists) -> None:
    network, reader = design.network, _pick_reader(design)
    shown = {
        kind: them for kind, them in list_tables.explain_list(design, reader).items() if len(them)
    }
    columns = st.columns(len(shown) or 1, border=True)
    for column, (kind, people) in zip(columns, shown.items(), strict=False):
        names = sorted((network.labels[person] for person in people), key=naturally)
        column.markdown(f"**{kind}** ({len(names):,})")
        column.caption(escape(", ".join(names)))
    st.caption(_explain_privacy(design))


def _show_people(design: PersonalLists) -> None:
    people = list_tables.people_table(design)
    span = range_phrase(people["lists_on"].min(), people["lists_on"].max(), "list")
    st.markdown(f"People are on {span}. Someone on more lists has more chances to be named.")
    show_table(people, "people")

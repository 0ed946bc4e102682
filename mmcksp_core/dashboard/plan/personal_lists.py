"""Personal lists on the Plan page: what to ask for, and the lists that come of it."""

import streamlit as st

from mmcksp_core import Network, PersonalLists
from mmcksp_core.analysis.groups import naturally
from mmcksp_core.dashboard import controls, state
from mmcksp_core.dashboard.plan import outlook_tab
from mmcksp_core.dashboard.plan.setting_links import setting
from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.dashboard.tabs import show_tabs
from mmcksp_core.dashboard.text import escape
from mmcksp_core.design.description import describe
from mmcksp_core.fieldwork.estimates.statements import TRADE
from mmcksp_core.personal import list_tables, usable_attributes
from mmcksp_core.phrases import counted


def show_form(network: Network) -> None:
    """Ask for the length of the lists and their random names."""
    now = state.settings()
    controls.number_input(
        "Names on each list",
        setting("names"),
        step=1,
        help="Each person gets their own: their known contacts first, then the likeliest.",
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
            placeholder="None",
            help="People who share a class or a team are likelier to name each other. A personal "
            "list can give away what it was chosen by, so remove anything sensitive.",
        )
    elif network.all_pairs:
        st.caption("For likelier personal lists, add classes or teams on the Network page.")


def show_details(design: PersonalLists) -> None:
    """Show the tabs under the headline of personal lists."""
    sections = {"Lists": _lists, "Each person": _people, "What it will see": outlook_tab.show}
    show_tabs("lists_tab", sections, design)


def _lists(design: PersonalLists) -> None:
    network = design.network
    reader = st.selectbox(
        "The list of",
        range(network.people_count),
        format_func=network.labels.__getitem__,
        key=f"list_of_{network.fingerprint}",
        width=320,
    )
    shown = {
        kind: them for kind, them in list_tables.explain_list(design, reader).items() if len(them)
    }
    columns = st.columns(len(shown) or 1, border=True)
    for column, (kind, people) in zip(columns, shown.items(), strict=False):
        names = sorted((network.labels[person] for person in people), key=naturally)
        column.markdown(f"**{kind}** ({len(names):,})")
        column.caption(escape(", ".join(names)))
    consent = " ".join(describe(design).detail_sentences())
    st.caption(f"Respondents see one list, with nothing to tell these apart. {consent}")


def _people(design: PersonalLists) -> None:
    people = list_tables.people_table(design)
    least, most = people["lists_on"].min(), people["lists_on"].max()
    lowest = f"{least:,} to " if least < most else ""
    st.markdown(
        f"People are on {lowest}{counted(most, 'list')}. Someone on "
        "more lists has more chances to be named."
    )
    show_table(people, "people")

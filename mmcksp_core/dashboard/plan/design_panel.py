"""The plan: in a sentence, on the network and as tables."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mmcksp_core import Network, PersonalLists, Result
from mmcksp_core.dashboard import charts, grouping, state
from mmcksp_core.dashboard.downloads import download_button
from mmcksp_core.dashboard.frame import go_to
from mmcksp_core.dashboard.picture import show_network_picture
from mmcksp_core.dashboard.plan import (
    outlook_tab,
    personal_lists,
    picture_tab,
    proof,
    roster_tabs,
    suggestions,
)
from mmcksp_core.dashboard.study import current_study, exported, merges
from mmcksp_core.dashboard.tabs import show_tabs
from mmcksp_core.dashboard.text import escape, input_errors, warn
from mmcksp_core.design.description import describe
from mmcksp_core.design.description.recall import EVIDENCE
from mmcksp_core.design.interface import Design
from mmcksp_core.export.roster_tables import make_roster_csv

_TABS: dict[str, Callable[[Result], None]] = {
    "Picture": picture_tab.show,
    "Rosters": roster_tabs.show_rosters,
    "Missed ties": roster_tabs.show_missed_ties,
    "Load": roster_tabs.show_load,
    "What it will see": outlook_tab.show,
    "Search": roster_tabs.show_search,
}


def show(network: Network) -> None:
    """Show the current design, or what to do to get one."""
    result = state.design()
    if result is None:
        _show_introduction(network)
        return
    if (study := state.workspace().study) and study.result is result:
        for note in warn(study.notes):  # from opening it
            st.info(escape(note))
    with st.container(border=True, gap="xsmall", key="outcome"):
        buttons = _show_headline(result)
    if result.lines:
        st.caption(EVIDENCE)
        return
    if isinstance(result, PersonalLists):
        with buttons:
            download_button("Download lists (CSV)", _lists_file, "lists.csv")
        personal_lists.show_details(result)
        return
    with buttons:
        download_button(
            "Download rosters (CSV)", partial(make_roster_csv, result.plan), "rosters.csv"
        )
        proof.show_button(result)
    if not proof.show_progress(result):
        suggestions.show(result)
        show_tabs("plan_tab", _TABS, result)


def _show_introduction(network: Network) -> None:
    if last := state.workspace().last_design:
        budget = describe(last).size_phrase()
        st.info(
            "The people have changed. If forms have gone out, keep the last plan, so that few of "
            "them change. Otherwise search again."
            if last.network != network and state.workspace().editions
            else "The settings have changed. Search again for a plan that fits them.",
            icon=":material/sync:",
        )
        repaired = ", repaired for who takes part now" if last.network != network else ""
        if st.button(f"Go back to the last plan ({budget}){repaired}", icon=":material/undo:"):
            with input_errors():
                state.restore_last_design()
                st.rerun()
    elif state.settings().goal == "recall":
        st.markdown(
            "In round one, everyone **writes down a few names from memory**. The lists of round "
            f"two are then made from everybody's answers. {EVIDENCE}"
        )
    elif state.settings().goal == "lists":
        first = "" if network.all_pairs else "their known contacts first, then "
        st.markdown(
            f"Each person gets **their own list**: {first}"
            "the people whom they are likeliest to name."
        )
    else:
        ties = "pair of people" if network.all_pairs else "tie"
        st.markdown(
            f"A {ties} is **covered** when both people are on the same questionnaire, so that "
            "each can name the other. The budget is filled in to start you off: change it, or "
            "just search."
        )
    show_network_picture(network)
    grouping.prefetch(network)
    charts.preload_plotly()


def _show_headline(design: Design) -> DeltaGenerator:
    """Show the design's summary, and return the row of buttons under it."""
    described = describe(design)
    st.subheader(escape(described.headline()), anchor=False)
    reading, *sentences = described.summary(merge=merges())
    st.markdown(f"**{escape(reading)}** {escape(' '.join(sentences))}")
    warn(described.warnings())
    buttons = st.container(horizontal=True)
    if buttons.button("Print or send the questionnaires", type="primary", icon=":material/print:"):
        go_to("Export")
    return buttons


def _lists_file() -> bytes:
    """Export the lists as an edition, since respondents can be asked from the file."""
    study = current_study()
    assert study
    return exported(study, ["lists"])["lists.csv"]

"""The plan: in a sentence, on the network and as tables."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mmcksp_core import Network, PersonalLists, Result
from mmcksp_core.dashboard import charts, grouping, state
from mmcksp_core.dashboard.downloads import download_button
from mmcksp_core.dashboard.frame import go_to, show_next_step
from mmcksp_core.dashboard.picture import show_network_picture
from mmcksp_core.dashboard.plan import (
    outlook_tab,
    personal_lists,
    picture_tab,
    proof,
    roster_tabs,
    search,
    suggestions,
)
from mmcksp_core.dashboard.study import current_study, exported, merges
from mmcksp_core.dashboard.tabs import show_tabs
from mmcksp_core.dashboard.text import escape, input_errors, warn
from mmcksp_core.design.description import describe
from mmcksp_core.design.description.recall import EVIDENCE
from mmcksp_core.design.interface import Design
from mmcksp_core.export.roster_tables import make_roster_csv

_CHECKING = "The program is now checking whether a better plan is possible…"
_TABS: dict[str, Callable[[Result], None]] = {
    "Picture": picture_tab.show,
    "Rosters": roster_tabs.show_rosters,
    "Missed ties": roster_tabs.show_missed_ties,
    "Workload": roster_tabs.show_load,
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


def show_next(design: Design) -> None:
    """Say what to do with a finished design."""
    if isinstance(design, Result) and not design.network.all_pairs:
        show_next_step("Look closer at communities and the core, or print the plan.", "Explore")
    else:
        show_next_step("Write your question, and print or send the questionnaires.", "Export")


def _show_introduction(network: Network) -> None:
    button = search.get_button_label()
    if last := state.workspace().last_design:
        budget = describe(last).size_phrase()
        st.info(
            "The list of people has changed. If you have already handed out questionnaires, go "
            "back to the last plan, so that few of them change. Otherwise make a new plan."
            if last.network != network and state.workspace().editions
            else f"The settings have changed. Press **{button}** for a plan that fits them.",
            icon=":material/sync:",
        )
        repaired = ", updated for the new list of people" if last.network != network else ""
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
        first = "" if network.all_pairs else "their known contacts, and then "
        st.markdown(
            f"Each person gets **their own list** of names. It shows {first}"
            "the people whom they are most likely to name."
        )
    else:
        ties = "pair of people" if network.all_pairs else "tie"
        st.markdown(
            f"A {ties} is **covered** when both people are on the same questionnaire, so that "
            "each can name the other. Your **budget** is the number of questionnaires (m) and the "
            "number of names on each (k)."
        )
    if not last:
        show_next_step(f"Keep or change the numbers on the left, then press **{button}**.")
    show_network_picture(network)
    grouping.prefetch(network)
    charts.preload_plotly()


def _show_headline(design: Design) -> DeltaGenerator:
    """Show the design's summary, and return the row of buttons under it."""
    described = describe(design)
    st.subheader(escape(described.headline()), anchor=False)
    reading, *sentences = described.summary(merge=merges())
    if is_checking := proof.is_quick_proof_running(design):
        sentences = [
            _CHECKING if each == described.quality_sentence() else each for each in sentences
        ]
    st.markdown(f"**{escape(reading)}**  \n{escape(' '.join(sentences))}")
    warn(described.warnings())
    buttons = st.container(horizontal=True)
    if buttons.button("Print or send the questionnaires", type="primary", icon=":material/print:"):
        go_to("Export")
    if is_checking:  # last, so that the buttons keep their place and their clicks when it ends
        proof.poll_quick_proof()
    return buttons


def _lists_file() -> bytes:
    """Export the lists as an edition, since respondents can be asked from the file."""
    study = current_study()
    assert study
    return exported(study, ["lists"])["lists.csv"]

"""Say how a study goes on from where it stands, and link to changes in its people."""

import streamlit as st

from mmcksp_core.dashboard import state, two_rounds
from mmcksp_core.dashboard.frame import go_to, show_next_step
from mmcksp_core.dashboard.text import input_errors


def show() -> None:
    """Show the next step of a study that has a plan, or whose forms have gone out."""
    work = state.workspace()
    if not state.design():
        _offer_repair()
    elif not two_rounds.show_step("Network"):
        if work.study and work.study.answers:
            show_next_step("Check the answers, and download the results.", "Answers")
        elif work.editions:
            show_next_step("When the forms come back, load the answers.", "Answers")
        else:
            show_next_step("You have a plan. Print or send its questionnaires.", "Export")
    if work.editions and state.design():
        offer_people_changes()


def is_under_way() -> bool:
    """Tell whether the study has a plan that is current, or one whose forms have gone out."""
    work = state.workspace()
    return bool(state.design() or (work.editions and work.last_design))


def offer_people_changes() -> None:
    """Link to the place where leavers, newcomers, withdrawals and corrected lists are entered."""
    label = "Has someone left, joined or withdrawn consent?"
    if st.button(label, type="tertiary", icon=":material/manage_accounts:"):
        st.session_state["export_tab"] = "People join or leave"
        go_to("Export")


def _offer_repair() -> None:
    show_next_step(
        "The people or the settings have changed since you downloaded your forms. If those forms "
        "are still in use, press the button below. Otherwise, make a new plan.",
        "Plan",
    )
    if st.button("Keep my forms, with as few changes as possible", type="primary"):
        with input_errors():
            state.restore_last_design()
            go_to("Export")

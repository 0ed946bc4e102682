"""Say how a study goes on from where it stands, and link to changes in its people."""

import streamlit as st

from mmcksp_core.dashboard import state, two_rounds
from mmcksp_core.dashboard.frame import go_to, show_next_step
from mmcksp_core.dashboard.study import current_study
from mmcksp_core.dashboard.text import input_errors

_MAKE_THE_FORMS = (
    "Write your question on the left. Then press **Download the questionnaires** to print them, "
    "or open **Online survey**."
)
_CHECK_THE_RESULTS = (
    "Check and download the results. If answers are missing, the tab **Response** lists the people "
    "to remind. You can still add late answers."
)


def show(page: str) -> None:
    """Say on a page what comes next: make the forms, replace changed ones, or load the answers."""
    if two_rounds.show_step(page):
        return
    study = current_study() if state.workspace().editions else None
    if study and page != "Answers" and (reprint := two_rounds.advise_on_changed_forms(study)):
        todo, where = reprint, "Export"
    elif study and study.answers:
        todo, where = _CHECK_THE_RESULTS, "Answers"
    elif study or page == "Answers":
        todo = "Hand out or send the forms. When they come back, type in or upload the answers."
        where = "Answers"
    elif page == "Export":
        todo, where = _MAKE_THE_FORMS, page
    else:
        todo, where = "You have a plan. Print or send its questionnaires.", "Export"
    show_next_step(todo, None if where == page else where)


def suggest(page: str, sentence: str, other_page: str) -> None:
    """Suggest another view of the plan, or say how fieldwork goes on once forms have gone out."""
    if state.design() and state.workspace().editions:
        show(page)
    else:
        show_next_step(sentence, other_page)


def offer_people_changes() -> None:
    """Link to the place where leavers, newcomers, withdrawals and corrected lists are entered."""
    label = "Has someone left, joined or withdrawn consent?"
    if st.button(label, type="tertiary", icon=":material/manage_accounts:"):
        st.session_state["export_tab"] = "People join or leave"
        go_to("Export")


def offer_repair() -> None:
    """Offer to update the plan whose forms have gone out, once it no longer fits the study."""
    show_next_step(
        "The people or the settings have changed since you downloaded your forms. If those forms "
        "are still in use, press the button below. Otherwise, make a new plan.",
        "Plan",
    )
    if st.button("Keep my forms, with as few changes as possible", type="primary"):
        with input_errors():
            state.restore_last_design()
            go_to("Export")

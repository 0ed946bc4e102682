"""Lesson 1: pick rosters by hand."""

import streamlit as st

from mmcksp_core import Plan
from mmcksp_core.dashboard.experiment import compute_with_solver
from mmcksp_core.dashboard.findings import show_finding, show_numbers, show_question
from mmcksp_core.dashboard.learn.drawing import show_drawing
from mmcksp_core.dashboard.text import input_errors
from mmcksp_core.lessons.by_hand import Attempt, K, M, solution
from mmcksp_core.lessons.networks import FRIENDS


def show() -> None:
    show_question("Can you cover every tie?")
    st.markdown(
        f"You can afford **{M} questionnaires of {K} names**. The people on a questionnaire "
        "are its *roster*, and they answer only about each other. So a tie is *covered* when both "
        "people are on the same roster. A person may be on several rosters. Pick the names."
    )
    rosters = [
        column.pills(
            f"Questionnaire {number}",
            FRIENDS.names,
            selection_mode="multi",
            key=f"by_hand_{number}",
            width=215,
            wrap=True,
            persist_state="session",
        )
        for number, column in enumerate(st.columns(M, border=True), 1)
    ]
    with input_errors():
        _compare(Attempt.of(rosters))


def _compare(attempt: Attempt) -> None:
    verdict, (yours, theirs) = st.container(), st.columns(2)
    with yours:
        show_drawing("Your plan", attempt.plan)
    with theirs:
        best = _reveal_solution()
    with verdict:
        show_finding(attempt.sentence(), attempt.verdict() if best else "")
    if best is None:
        return
    st.markdown(
        "Ana, Ben, Cai and Dee all know each other, so they look like the perfect roster. But "
        "the two rosters that are left cannot then cover all the other ties. The best plan is "
        "not made of the best single rosters, which is why it has to be searched for."
    )
    show_numbers(attempt.to_frame, "rosters-by-hand")


def _reveal_solution() -> Plan | None:
    if st.session_state.get("revealed"):
        if best := compute_with_solver("by_hand", solution):
            show_drawing("The solver's plan", best)
        return best
    with st.container(
        border=True, height="stretch", horizontal_alignment="center", vertical_alignment="center"
    ):
        st.button(
            "Show the solver's plan",
            key="reveal",
            icon=":material/visibility:",
            on_click=st.session_state.update,
            args=[{"revealed": True}],
        )
    return None

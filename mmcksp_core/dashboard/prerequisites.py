"""What a page needs before it can show anything, or else the step that provides it."""

from typing import NoReturn

import streamlit as st

from mmcksp_core import InputError, Network, Problem, Result
from mmcksp_core.dashboard import jobs, state
from mmcksp_core.dashboard.frame import PAGES, go_to, link_to
from mmcksp_core.dashboard.text import show_error
from mmcksp_core.design.interface import Design


def need_network() -> Network:
    network = state.network()
    if network is None:
        _offer("This page needs to know who is in your study.", "Choose a network", "Network")
    return network


def need_problem() -> Problem:
    """Return the Plan page's problem, or stop with a link there if its settings are invalid."""
    need_network()
    if (design := state.design()) and not state.result():
        st.caption(f"{_describe_kind(design)} This page tries shared questionnaires instead.")
    try:
        problem = state.problem()
    except InputError as error:
        show_error(error)
        link_to("Plan", "Change it on the Plan page")
        st.stop()
    if problem.rules != state.settings().rules and state.result():
        st.caption(
            "Your plan puts everyone on at least one questionnaire. The plans on this page may "
            "leave some people out, and so may cover a few more ties."
        )
    return problem


def need_design() -> Design:
    need_network()
    design = state.design()
    if design is None:
        _offer_a_plan()
    return design


def need_result() -> Result:
    design = need_design()
    result = state.result()
    if result is None:
        reason = f"{_describe_kind(design)} This page is only about shared questionnaires."
        _offer(reason, "Go to the Plan page", "Plan")
    return result


def _describe_kind(design: Design) -> str:
    if design.lines:
        return "In round one, people write names from memory and read no list."
    return "Your plan has personal lists."


def _offer_a_plan() -> NoReturn:
    if jobs.running(state.SEARCH):
        _offer("The search is running. This page needs its plan.", "Watch the search", "Plan")
    if state.workspace().last_design:
        _offer("The settings have changed since the last plan.", "Update the plan", "Plan")
    _offer("This page needs a plan, and there is none yet.", "Make a plan", "Plan")


def _offer(reason: str, step: str, page: str) -> NoReturn:
    with st.container(border=True):
        st.markdown(reason)
        if st.button(step, type="primary", icon=PAGES[page].icon):
            go_to(page)
    st.stop()

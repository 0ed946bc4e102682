"""Set a budget, search for a plan, and see it."""

import streamlit as st

from mmcksp_core.dashboard import jobs, next_step, state, two_rounds
from mmcksp_core.dashboard.frame import start_page
from mmcksp_core.dashboard.plan import (
    design_panel,
    first_choice,
    goal,
    more_settings,
    name_limit,
    scope_controls,
    search,
)
from mmcksp_core.dashboard.prerequisites import need_network

start_page("Plan", "Which names go on which questionnaire?")
network = need_network()
if state.settings().goal == "choose":
    first_choice.show(network)
    st.stop()
obstacle = scope_controls.find_obstacle(network)

controls, results = st.columns([3, 7], gap="medium")
with controls:
    with st.container(border=True):
        goal.show_form(network)
        search.show_button(network, is_blocked=bool(obstacle))
        more_settings.list_in_force()
    more_settings.show_sections(network)
with results:
    search.show_progress()
    has_said_next = two_rounds.show_step("Plan")
    if obstacle:
        scope_controls.show_obstacle(obstacle)
    elif not jobs.running(state.SEARCH):
        (name_limit if state.settings().goal == "names" else design_panel).show(network)
        if (design := state.design()) and not has_said_next:
            if state.workspace().editions:
                next_step.show("Plan")
            else:
                design_panel.show_next(design)

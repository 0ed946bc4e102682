"""Set a budget, search for a plan, and see it."""

import streamlit as st

from mmcksp_core.dashboard import jobs, state
from mmcksp_core.dashboard.frame import start_page
from mmcksp_core.dashboard.plan import design_panel, goal, more_settings, name_limit, search
from mmcksp_core.dashboard.prerequisites import need_network

start_page("Plan", "Which names go on which questionnaire?")
network = need_network()

controls, results = st.columns([3, 7], gap="medium")
with controls:
    with st.container(border=True):
        goal.show_form(network)
        search.show_button(network)
        more_settings.list_in_force()
    more_settings.show_sections(network)
with results:
    search.show_progress()
    if not jobs.running(state.SEARCH):
        (name_limit if state.settings().goal == "names" else design_panel).show(network)

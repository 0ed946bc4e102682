"""Set a budget, search for a plan, and see it."""

import streamlit as st

from mmcksp_core.dashboard import jobs, state
from mmcksp_core.dashboard.frame import start_page
from mmcksp_core.dashboard.plan import goal, name_limit, options, outcome, search
from mmcksp_core.dashboard.prerequisites import need_network

start_page("Plan", "Which names go on which questionnaire?")
network = need_network()

controls, results = st.columns([3, 7], gap="medium")
with controls:
    with st.container(border=True):
        goal.form(network)
        search.button(network)
        options.in_force()
    options.folded(network)
with results:
    search.progress()
    if not jobs.running(state.SEARCH):
        (name_limit if state.settings().goal == "names" else outcome).show(network)

"""Coverage over many budgets, and the cheapest that is enough."""

import streamlit as st

from mmcksp_core.dashboard import budget, next_step
from mmcksp_core.dashboard.frame import start_page
from mmcksp_core.dashboard.prerequisites import need_problem

start_page("Budget", "What would a larger budget cover?")
problem = need_problem()

controls, results = st.columns([1, 3], gap="medium")
with controls:
    with st.container(border=True):
        grid = budget.ask_grid(problem)
    with st.container(border=True):
        wanted, costs = budget.ask_goal()
with results:
    budget.show_grid(grid, wanted, costs)
    budget.show_step_up(problem, costs)
next_step.suggest(
    "Budget",
    "See how the search compares with simpler methods, or go on to Export to print the "
    "questionnaires.",
    "Compare",
)

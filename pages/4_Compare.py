"""The solver beside simpler ways of filling the rosters."""

import streamlit as st

from mmcksp_core.dashboard import compare
from mmcksp_core.dashboard.frame import start_page
from mmcksp_core.dashboard.prerequisites import need_problem
from mmcksp_core.phrases import counted

start_page("Compare", "Is the solver worth it?")
problem = need_problem()
st.markdown(
    f"Every method gets your network and your budget of **{counted(problem.m, 'questionnaire')} "
    f"of {problem.k:,} names**."
)
compare.show(compare.form(problem))

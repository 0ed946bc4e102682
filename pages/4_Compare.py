"""The solver beside simpler ways of filling the rosters."""

from mmcksp_core.dashboard import compare, next_step, state
from mmcksp_core.dashboard.frame import show_next_step, start_page
from mmcksp_core.dashboard.prerequisites import need_problem

start_page("Compare", "Is the search better than simpler methods?")
compare.show(need_problem())
if state.design():
    next_step.show("Compare")
else:
    show_next_step("Make a plan for your survey.", "Plan")

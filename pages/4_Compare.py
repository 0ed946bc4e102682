"""The solver beside simpler ways of filling the rosters."""

from mmcksp_core.dashboard import compare
from mmcksp_core.dashboard.frame import show_next_step, start_page
from mmcksp_core.dashboard.prerequisites import need_problem

start_page("Compare", "Is the search better than simpler methods?")
compare.show(need_problem())
show_next_step("Write your question, and print or send the questionnaires.", "Export")

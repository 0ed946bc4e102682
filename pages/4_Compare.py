"""The solver beside simpler ways of filling the rosters."""

from mmcksp_core.dashboard import compare
from mmcksp_core.dashboard.frame import start_page
from mmcksp_core.dashboard.prerequisites import need_problem

start_page("Compare", "Is the solver worth it?")
compare.show(need_problem())

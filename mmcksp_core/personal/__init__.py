"""Personal lists: each respondent's own names, known contacts first and then the likeliest."""

from mmcksp_core.personal.choose_names import personal_lists, usable_attributes
from mmcksp_core.personal.design import PersonalLists
from mmcksp_core.personal.recall import Recall, ask_first

__all__ = ["PersonalLists", "Recall", "ask_first", "personal_lists", "usable_attributes"]

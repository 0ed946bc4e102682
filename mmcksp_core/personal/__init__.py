"""Personal lists: each respondent's own names, known contacts first and then the likeliest."""

from mmcksp_core.personal.choose_names import personal_lists, usable_attributes
from mmcksp_core.personal.design import PersonalLists

__all__ = ["PersonalLists", "personal_lists", "usable_attributes"]

"""The type of a design: shared rosters, as a `Result`, or `PersonalLists`.

Code that takes a `Design` uses what `BaseDesign` declares, and `describe` for its sentences.
"""

from mmcksp_core.personal.design import PersonalLists
from mmcksp_core.result import Result

Design = Result | PersonalLists

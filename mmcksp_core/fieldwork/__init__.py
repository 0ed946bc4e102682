"""Keep a study, repair its plan when people join or leave, and load the answers."""

from mmcksp_core.fieldwork.answers.answers import Answers
from mmcksp_core.fieldwork.answers.keep_answers import keep_answers
from mmcksp_core.fieldwork.answers.pseudonyms import pseudonymise
from mmcksp_core.fieldwork.answers.read_answers import read_answers
from mmcksp_core.fieldwork.answers.settlements import Doubt
from mmcksp_core.fieldwork.edition import Edition
from mmcksp_core.fieldwork.platforms.paper.printing import Printing
from mmcksp_core.fieldwork.questions import Question, Scale
from mmcksp_core.fieldwork.repairs.changes import Repair
from mmcksp_core.fieldwork.repairs.repair import repair
from mmcksp_core.fieldwork.rounds import next_wave_network, second_round_network
from mmcksp_core.fieldwork.study import Study, read_study
from mmcksp_core.fieldwork.wording import Wording

__all__ = [
    "Answers",
    "Doubt",
    "Edition",
    "Printing",
    "Question",
    "Repair",
    "Scale",
    "Study",
    "Wording",
    "keep_answers",
    "next_wave_network",
    "pseudonymise",
    "read_answers",
    "read_study",
    "repair",
    "second_round_network",
]

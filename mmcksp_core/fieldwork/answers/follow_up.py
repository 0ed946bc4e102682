"""Who has responded so far: the rate in each group, and the people to remind."""

import numpy as np
import pandas as pd

from mmcksp_core.analysis.groups import Groups
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.answers import Answers
from mmcksp_core.fieldwork.answers.read_answers import read_answers
from mmcksp_core.fieldwork.platforms.xlsform.links import make_link
from mmcksp_core.fieldwork.study import Study


def tabulate_response(answers: Answers, column: str) -> pd.DataFrame:
    """Count who was asked and who responded in each group of an attribute, lowest rate first."""
    groups = Groups.from_attribute(answers.study.network, column)
    counted = answers.is_asked, answers.responded
    if answers.first_round and answers.responded_in(2).any():  # it is round two that is under way
        counted = answers.lists.names_read > 0, answers.responded_in(2)
    asked, responded = (
        np.bincount(groups.membership[flags], minlength=len(groups.names)) for flags in counted
    )
    table = pd.DataFrame({"group": groups.names, "asked": asked, "responded": responded})
    table["rate"] = responded / np.maximum(asked, 1)
    return table[asked > 0].sort_values("rate", kind="stable")


def list_unanswered(study: Study) -> list[str]:
    """List the ids of the people with a form who, by the study's answers, should be asked again."""
    if not study.answers:
        raise InputError(
            "No answers have been saved in this study yet, so it cannot tell who has not "
            "answered. Load the answers that you have, and save the study with them."
        )
    return list(list_reminders(read_answers((), study), study)["person_id"])


def list_reminders(answers: Answers, study: Study) -> pd.DataFrame:
    """List the people with a form in `study` now who have not answered its round, nor declined.

    Each row has the person's attributes and, if the study knows its form's address, their link.
    """
    ids, network = answers.study.network.ids, study.network
    flags = [
        part.responded_in(1 if study.result.lines else 2) for part in answers.by_question.values()
    ]
    heard = {ids[person] for person in np.any(flags, axis=0).nonzero()[0]}
    heard |= set(answers.declined)
    asked = study.result.has_form.nonzero()[0].tolist()
    silent = [person for person in asked if network.ids[person] not in heard]
    people = network.to_frame(reserved=["link"]).take(silent)
    if study.form_address:
        people["link"] = [make_link(study, person) for person in silent]
    return people

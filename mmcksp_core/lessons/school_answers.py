"""Answers from the fictional school, so that a demonstration can go all the way round."""

from mmcksp_core.fieldwork import Study
from mmcksp_core.fieldwork.platforms.fields import EDITION, NOBODY, RESPONDENT
from mmcksp_core.lessons.mock_survey import draw_respondents
from mmcksp_core.network import Network
from mmcksp_core.read import InputFile
from mmcksp_core.samples import SAMPLES, load_sample
from mmcksp_core.write.csv_file import encode_rows

RESPONSE_RATE = 0.85


def is_the_school(network: Network) -> bool:
    return network.title == SAMPLES["school"].title


def school_answers(study: Study) -> InputFile:
    """Simulate answers of the fictional school's pupils to the study's current lists.

    Most pupils answer, and tick their friends of the second wave on every question.

    Args:
        study: One of the fictional school.

    Returns:
        A file of answers, for `read_answers`.
    """
    later, edition = load_sample("school-wave-2"), study.edition
    friends = {(later.ids[a], later.ids[b]) for a, b in later.nominations.tolist()}
    ids, questions = edition.ids, list(study.wording.questions)
    rows = [[RESPONDENT, EDITION, *questions]]
    responds = draw_respondents(len(ids), RESPONSE_RATE, seed=1)
    for person, shown in enumerate(edition.lists):
        if shown and responds[person]:
            ticked = [ids[other] for other in shown if (ids[person], ids[other]) in friends]
            rows.append(
                [ids[person], edition.code, *["; ".join(ticked) or NOBODY] * len(questions)]
            )
    return InputFile("fictional-answers.csv", encode_rows(rows))

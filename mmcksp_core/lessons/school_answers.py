"""Answers from the fictional school, so that a demonstration can go all the way round."""

from dataclasses import replace
from random import Random

from mmcksp_core.fieldwork import Question, Study
from mmcksp_core.fieldwork.platforms.fields import EDITION, NOBODY, RESPONDENT, REST
from mmcksp_core.fieldwork.platforms.paper.blank import list_answer_columns
from mmcksp_core.lessons.mock_survey import draw_respondents
from mmcksp_core.network import Network
from mmcksp_core.read import InputFile
from mmcksp_core.samples import CLASS_LIST, SAMPLES, load_sample
from mmcksp_core.write.csv_file import encode_rows

RESPONSE_RATE = 0.85


def is_the_school(network: Network) -> bool:
    return network.title in (SAMPLES["school"].title, CLASS_LIST)


def school_answers(study: Study) -> InputFile:
    """Simulate answers of the fictional school's pupils to the study's current lists.

    Most pupils answer, and tick their friends of the second wave on every question. In round
    one they write down a few of them.

    Args:
        study: A study of the fictional school.

    Returns:
        A file of answers, for `read_answers`.
    """
    later, edition = load_sample("school-wave-2"), study.edition
    friends = {(later.ids[a], later.ids[b]) for a, b in later.nominations.tolist()}
    ids, wording, rows = edition.ids, replace(study.wording, write_in=""), []
    if edition.lines:
        return _recall_friends(study, friends)
    responds = draw_respondents(len(ids), RESPONSE_RATE, seed=1)
    for person, shown in enumerate(edition.lists):
        if shown and responds[person]:
            ticked = [ids[other] for other in shown if (ids[person], ids[other]) in friends]
            cells = [cell for question in wording.asked for cell in _fill_in(question, ticked)]
            rows.append([ids[person], edition.code, *(["yes"] if wording.consent else []), *cells])
    header = [RESPONDENT, EDITION, *list_answer_columns(wording)]
    return InputFile("fictional-answers.csv", encode_rows([header, *rows]))


def _recall_friends(study: Study, friends: set[tuple[str, str]]) -> InputFile:
    """Simulate round one, in which other pupils are absent than in round two."""
    edition, rng = study.edition, Random(1)
    ids, groups, rows = edition.ids, edition.groups or [0] * len(edition.ids), []
    responds = draw_respondents(len(ids), RESPONSE_RATE, seed=2)
    for a in filter(responds.__getitem__, edition.asked):
        own = [
            name
            for b, name in enumerate(edition.labels)
            if (ids[a], ids[b]) in friends and groups[a] == groups[b]
        ]
        written = "; ".join(rng.sample(own, min(edition.lines, len(own)))) or NOBODY
        consent = ["yes"] if study.wording.consent else []
        rows.append([ids[a], edition.code, *consent, *[written] * len(study.wording.asked)])
    header = [RESPONDENT, EDITION, *list_answer_columns(study.wording, edition.lines)]
    return InputFile("fictional-round-one.csv", encode_rows([header, *rows]))


def _fill_in(question: Question, friends: list[str]) -> list[str]:
    """Fill in a question's cells. On a scale, friends take the higher steps in turn."""
    if not (scale := question.scale):
        return ["; ".join(friends) or NOBODY]
    steps = len(scale.steps) - 1
    cells = ["; ".join(friends[step::steps]) for step in range(steps)]
    return [cells[0] or NOBODY, *cells[1:]] if scale.blank_is_lowest else [REST, *cells]

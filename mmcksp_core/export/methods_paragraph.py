"""The methods paragraph to paste into a paper, before fieldwork and after it."""

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.design.description import describe
from mmcksp_core.design.measures import typical_and_longest
from mmcksp_core.fieldwork import Answers, Question, Study, Wording
from mmcksp_core.fieldwork.estimates.statements import methods_sentences
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.phrases import counted, listed, percent

CITATION = (
    "He X, Wang Y, Du H, Feldman MW (2023). A memetic algorithm for finding multiple subgraphs "
    "that optimally cover an input network. PLOS ONE 18(1): e0280506. "
    "doi:10.1371/journal.pone.0280506"
)


def methods_paragraph(study: Study) -> str:
    """Describe the design in the past tense, citing the paper that defines the problem."""
    if study.result.lines:
        return " ".join([*_describe_plan(study), *_describe_rounds(study)])
    overlap = bool(study.rosters) and bool(study.plan.load.max() > 1)
    reading = _describe_burden(study.result.names_read)
    return " ".join(
        [*_describe_plan(study), _describe_form(study.wording, overlap=overlap), *reading]
    )


def findings_paragraph(answers: Answers) -> str:
    """Describe the design, the response and the estimates, in the past tense."""
    response = (
        f"Of {counted(answers.asked, 'person')} asked, {answers.responses:,} responded "
        f"({percent(answers.response_rate)}) and named {counted(len(answers.ties), 'tie')}."
    )
    response = f"{response} {answers.describe_scale()}".strip()
    if answers.first_round:
        response = " ".join(answers.sentences()[: 3 if answers.responded_in(2).any() else 2])
    if answers.question != NOMINATIONS:
        question = quote_question_text(answers) or f"on “{answers.question}”"
        response = f"What follows is for the question {question}. {response}"
    return " ".join(
        [*_describe_lists_answered(answers), response, *methods_sentences(answers.estimates)]
    )


def quote_question_text(answers: Answers) -> str:
    """Quote the question that was answered, or return "" if the editions do not agree on it."""
    name, codes = answers.question, set(answers.editions)
    asked = (each.wording.questions for each in answers.study.editions if each.code in codes)
    texts = {questions[name] for questions in asked if name in questions}
    return f"“{texts.pop()}”" if len(texts) == 1 else ""


def _describe_plan(study: Study) -> list[str]:
    first, *rest = describe(study.result).methods_sentences(study.made_with)
    rounds = [] if study.result.lines else _describe_rounds(study)
    drawn = _describe_random_names(study, study.result.random_names)
    return [first, *_describe_refusals(study), *rounds, *rest, *drawn]


def _describe_lists_answered(answers: Answers) -> list[str]:
    """Describe the lists that the answers belong to, which may not be the current ones."""
    study, lists, codes = answers.study, answers.lists, set(filter(None, answers.editions))
    if study.result.lines and not codes:
        return [methods_paragraph(study)]
    if is_current := not codes or study.edition.code in codes:
        sentences = _describe_plan(study)
    else:
        most_drawn = int(np.bincount(lists.pairs[lists.chances < 1, 0]).max(initial=0))
        sentences = [
            f"We surveyed a population of {counted(study.network.people_count, 'person')} with "
            "lists of names made with mmcksp (after He et al., 2023).",
            *_describe_refusals(study),
            *_describe_rounds(study),
            *_describe_random_names(study, most_drawn),
        ]
    if len(codes) > 1:
        last = " The description here is of the last version." if is_current else ""
        sentences.append(
            f"The lists changed during fieldwork, so there were {len(codes)} versions.{last}"
        )
    # The study's wording may have changed since, so only what the editions recorded is quoted.
    fielded = [each for each in study.editions if each.code in codes]
    overlap = any(len(numbers) > 1 for each in fielded for numbers in each.questionnaires)
    wordings = (each.wording for each in fielded if answers.question in each.wording.questions)
    asking = [_describe_form(wording, overlap=overlap) for wording in wordings]
    if len(set(asking)) > 1:
        sentences.append("The forms were made in several wordings, of which the last follows.")
    sentences += asking[-1:]
    return [*sentences, *_describe_burden(lists.names_read[answers.responded_in(2)])]


def _describe_rounds(study: Study) -> list[str]:
    """Describe round one, and how round two was made from it, if the study had them."""
    editions = [study.edition] if study.result.lines else [e for e in study.editions if e.lines]
    if not editions:
        return []
    asked = " and ".join(f"“{text}”" for text in editions[-1].wording.questions.values())
    sentences = [
        f"In a first round, respondents were asked {asked} and wrote down up to "
        f"{counted(editions[-1].lines, 'name')} from memory, without a list."
    ]
    if first := study.network.first_round:
        where = "as random names" if study.rosters else "on their list"
        again = f", and the names that a respondent had written were not shown again {where}"
        sentences.append(
            "The lists of a second round, which also went to people who had missed the first, were "
            f"made from those answers{again if first.unlisted else ''}."
        )
    return sentences


def _describe_refusals(study: Study) -> list[str]:
    count = len(study.network.refusals)
    who = counted(count, "person")
    return [f"This excludes {who} who withdrew or had to be left out."] if count else []


def _describe_random_names(study: Study, most_drawn: int) -> list[str]:
    """Say how the random names were drawn, if there were any."""
    if not most_drawn:
        return []
    where = " in the respondent's group" if study.result.scope.separate else ""
    return [
        f"Each list included up to {counted(most_drawn, 'name')} drawn by simple random sampling "
        f"from the people{where} not otherwise on it, and shown like any other name."
    ]


def _describe_burden(names_read: Ints) -> list[str]:
    typical, longest = typical_and_longest(names_read)
    if not longest:
        return []
    if (names_read[names_read > 0] == longest).all():
        return [f"Each respondent read {counted(longest, 'name')}."]
    median = counted(typical, "different name")
    return [f"The median respondent read {median}, and nobody read more than {longest:,}."]


def _describe_form(wording: Wording, *, overlap: bool) -> str:
    """Say what was asked and how. `overlap` is whether anyone is on several questionnaires."""
    order = f"random order (seed {wording.seed})"
    order = order if wording.order == "shuffled" else "alphabetical order"
    merged = ""
    if overlap:
        how = "merged into one list" if wording.merge else "on separate lists"
        merged = f", {how} for people on several questionnaires"
    asked = " and ".join(map(_quote_question, wording.asked))
    others = " They could also write in people who were not listed." if wording.write_in else ""
    return f"Respondents were asked {asked} and shown the names in {order}{merged}.{others}"


def _quote_question(question: Question) -> str:
    if not (scale := question.scale):
        return f"“{question.text}”"
    blank = ", with an empty row counting as the lowest" if scale.blank_is_lowest else ""
    return f"“{question.text}” (on the scale {listed(scale.steps, len(scale.steps))}{blank})"

"""From answers to the network that the next round, or the next wave, is planned on."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace

import numpy as np

from mmcksp_core.arrays import among
from mmcksp_core.design.recalled_ties import (
    add_recalled,
    list_nominations,
    with_nominations,
    without_recalled,
)
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.answers import Answers
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.network import FirstRound, Network
from mmcksp_core.people.spelling import without_accents
from mmcksp_core.phrases import WARNING, counted

LATE_ANSWERS = (
    "The answers to round one, or the questions, have changed since the lists for round two were "
    "made. Late answers count whether or not you make the lists again. Make them again only if "
    "you have not handed them out yet."
)
# Small enough that an older tie ranks below any of the newest on a personal list.
_OLDER = 0.2
_NEGATIVE = re.compile(
    r"bull(y|i)|mobb|\b(dislik|pick(s|ed)? on|teas(e|ing)|harass|victim|hate|enem(y|i)|avoid"
    r"|conflict|fight|argue|quarrel|mean to|(is|are|was|were) mean|hurt|annoy|reject|distrust"
    r"|negativ|aggress|threat|gossip|unkind|unfriendly|nasty|rude|afraid|scare|exclud|makes? fun"
    r"|(leaves?|left)( \w+)? out|(?<!at )least|(rather|prefer) not|difficult (to|relation)"
    r"|argert|pest|harcel|acos[oa]|molest|(nicht|ungern)\b.*\b(magst|sitzen)|magst du nicht)"
    r"|(\bnot|cannot|n['’]t|\bnever)( \w+){0,3} (like|want|trust|stand|enjoy|get (on|along))"
)


def second_round_network(answers: Answers, questions: Iterable[str] | None = None) -> Network:
    """Build the network to plan round two on: any earlier ties, and those recalled in round one.

    Lists that are made from this network omit the people whom their respondent already wrote down.
    With several questions, they omit only the people who were written down under all of them.

    Args:
        answers: The study's answers. Only those to round one are used.
        questions: The questions whose ties to use. By default all, except on dislike or bullying.

    Returns:
        Everyone who is in the study now, with those ties.

    Raises:
        InputError: Nobody has been named in round one, or a question is unknown.
    """
    keys, written = answers.study.network.keys, {}
    for name, part in answers.by_question.items():
        rows = part.recalled.tolist()
        written[name] = frozenset((keys[a], keys[b]) for a, b in rows)
    chosen = answers.only(suggest_questions(answers) if questions is None else questions)
    recalled = frozenset().union(*(written[name] for name in chosen.by_question))
    if not recalled:
        raise InputError(
            "Round two is made from the names that people wrote down in round one, and there are "
            "none yet. Load the answers to round one first."
        )
    wording = answers.study.wording
    asked = (written.get(each.name, frozenset()) for each in wording.asked)
    # A name in round one says nothing of its place on a scale, so a scale must show it again.
    unlisted = frozenset() if wording.scales else recalled.intersection(*asked)
    codes = {edition.code for edition in answers.study.editions if edition.lines}
    files = [f.digest for f in answers.study.answers if any(r.edition in codes for r in f.replies)]
    first = FirstRound(recalled, unlisted, tuple(files))
    return add_recalled(answers.current or answers.study.network, first)


def next_wave_network(answers: Answers, questions: Iterable[str] | None = None) -> Network:
    """Build the network to plan the next wave on: the ties just found, and the earlier ones.

    A tie just found has the strength 1, or its value on a scale. An earlier one has at most 0.2.
    In the next wave, the shares of kept and new ties compare only with the ties just found.

    Args:
        answers: The answers of the wave that has ended.
        questions: The questions whose ties to use. By default all, except on dislike or bullying.

    Returns:
        Everyone who is in the study now, with those ties.

    Raises:
        InputError: A question is unknown.
    """
    chosen = answers.only(suggest_questions(answers) if questions is None else questions)
    newest = chosen.to_network()
    newest = replace(newest, notes=(*newest.notes, *describe_choice(answers, chosen.by_question)))
    older, strengths = list_nominations(without_recalled(answers.current or answers.study.network))
    named, values = list_nominations(newest)
    is_kept = ~(among(older, named) | among(older[:, ::-1], named))
    if not is_kept.any():
        return newest
    strengths = np.ones(len(older)) if strengths is None else strengths / strengths.max()
    values = np.ones(len(named)) if values is None else values
    strengths = np.append(values, _OLDER * strengths[is_kept])
    both = with_nominations(newest, np.concatenate([named, older[is_kept]]), strengths)
    kept = counted(both.tie_count - newest.tie_count, "earlier tie")
    note = (
        f"The network also has {kept} that nobody named this time. Such ties are given a lower "
        "strength."
    )
    return replace(both, notes=(*both.notes, note), has_older_ties=True)


def find_step(study: Study) -> int:
    """Say which step of two rounds comes next, or 0 if the study has only one round.

    The steps are to send out round one, to load its answers, to send out round two and to load its
    answers. After those it is 5.
    """
    if not study.network.first_round:
        return (2 if study.editions else 1) if study.result.lines else 0
    lists = {edition.code for edition in study.editions if not edition.lines}
    if any(reply.edition in lists for file in study.answers for reply in file.replies):
        return 5
    return 4 if study.edition.code in lists else 3


def suggest_questions(answers: Answers) -> list[str]:
    """List the questions to plan on unless the user says: those not about dislike or bullying.

    If there are no others, it lists those.
    """
    names = list(answers.by_question)
    return [name for name in names if not is_negative(answers, name)] or names


def is_negative(answers: Answers, name: str) -> bool:
    """Tell whether a question's name or text is about dislike, bullying or conflict."""
    wordings = [answers.study.wording, *(edition.wording for edition in answers.study.editions)]
    text = " ".join([name, *(wording.questions.get(name, "") for wording in wordings)])
    return bool(_NEGATIVE.search(without_accents(text).lower().replace("_", " ")))


def describe_choice(answers: Answers, questions: Collection[str]) -> list[str]:
    """Name each question about dislike or bullying, and warn if it is among those planned on."""
    return [
        (
            f"{WARNING}the question “{name}” seems to be about dislike or bullying. If lists are "
            "made from its answers, respondents may be able to guess who named them."
        )
        if name in questions
        else (
            f"The question “{name}” seems to be about dislike or bullying, so its answers are not "
            "used to choose who is on each list."
        )
        for name in answers.by_question
        if is_negative(answers, name)
    ]


def warn_before_round_two(answers: Answers, questions: Collection[str]) -> list[str]:
    """Warn of what should be put right in the answers to round one before lists are made."""
    warnings = [each for each in describe_choice(answers, questions) if each.startswith(WARNING)]
    if unsettled := len(answers.doubts):
        warnings.append(
            f"{WARNING}{counted(unsettled, 'name')} from round one could not be matched to a "
            "person, and cannot be used to make the lists. Correct the file of answers, or say "
            "who was meant on the dashboard's Answers page."
        )
    return warnings

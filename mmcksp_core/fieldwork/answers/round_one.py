"""Join the names that were recalled in round one to the answers to the lists."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from mmcksp_core.arrays import Ints, among
from mmcksp_core.fieldwork.answers.answers import Answers
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex, ShownList
from mmcksp_core.fieldwork.answers.responses import Responses
from mmcksp_core.fieldwork.estimates.weighting import RoundOne
from mmcksp_core.phrases import WARNING, counted, listed

_ROUND_ONE_ONLY = (
    "There are no estimates yet. In round one people write down only a few names, which cannot "
    "show how many ties there are in all. The estimates will appear once the answers to round two "
    "are loaded."
)
_MOST_UNASKED = 0.1  # of the pairs kept off the lists; a few come from corrected typing


def add_round_one(
    answers: Answers,
    index: EditionIndex,
    recalls: Responses,
    shown_lists: Sequence[Sequence[ShownList]],
) -> Answers:
    """Return one question's answers with the recalled ties, if the study had a round one."""
    editions = [each for each in index.find_editions("") if each.lines]
    if not (
        editions and (recalls or answers.study.network.first_round or answers.study.result.lines)
    ):
        return answers
    people = range(index.network.people_count)
    recalled = _as_rows((p, q) for p, own in recalls.items() for each in own for q in each.written)
    if answers.scale:  # a recalled name has no step, and so is like a write-in
        written = np.concatenate([answers.written_in, recalled[~among(recalled, answers.observed)]])
        answers = replace(answers, written_in=_as_rows(map(tuple, written.tolist())))
        recalled, recalls = recalled[:0], {}
    unlisted = _as_rows(
        (person, other)
        for person, own in enumerate(shown_lists)
        for each in own
        for other in filter(index.is_member, each.recalled)
    )
    first = RoundOne(
        recalled=recalled,
        asked=np.array([bool(index.shown_lists(person, editions)) for person in people]),
        responded=np.array([bool(recalls.get(person)) for person in people]),
        unlisted=unlisted[~answers.lists.shows(unlisted)],
        answered=answers.observed,
        ticked=answers.ties,
    )
    observed = _as_rows(map(tuple, np.concatenate([answers.observed, recalled]).tolist()))
    notes, obstacle = [], answers.no_estimates or ("" if len(first.answered) else _ROUND_ONE_ONLY)
    lines = max(each.lines for each in editions)
    if over := np.flatnonzero(np.bincount(recalled[:, 0]) > lines).tolist():
        notes.append(
            f"{WARNING}the form for round one had {counted(lines, 'line')} for names, but more "
            f"names than that were given by {listed(map(index.label, over))}. All these names "
            "count. If those rows are really answers to round two, give them the edition code "
            "that is printed on the forms of round two."
        )
    if len(first.answered) and (unasked := int((~among(first.unlisted, recalled)).sum())):
        why = (
            f"the lists of round two omitted {counted(unasked, 'name')} that respondents had "
            "written down in round one, but the answers now loaded for round one do not have "
            "those names under this question"
        )
        notes.append(f"{WARNING}{why}. Those pairs are treated as missing data.")
        if unasked > _MOST_UNASKED * len(first.unlisted):
            obstacle = (
                f"Nothing can be estimated, because {why}. Load all the answers to round one."
            )
    return replace(
        answers,
        observed=observed,
        is_tie=among(observed, np.concatenate([first.ticked, recalled])),
        written_in=answers.written_in[~among(answers.written_in, recalled)],
        first_round=first,
        no_estimates=obstacle,
        notes=tuple(notes),
    )


def _as_rows(pairs: Iterable[tuple[int, ...]]) -> Ints:
    return np.array(sorted(set(pairs)), dtype=np.int64).reshape(-1, 2)

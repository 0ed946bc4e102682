"""The evidence that the answers in some columns are people, and not ratings, ages or prose."""

import re
from collections.abc import Set
from itertools import filterfalse, islice
from typing import NamedTuple

import numpy as np

from mmcksp_core.people.spelling import is_number
from mmcksp_core.read import headings
from mmcksp_core.read.cells import (
    FEW,
    HALF,
    LONGEST_SCALE,
    MISSING_WORDS,
    MOST,
    has_digit,
    is_nobody,
    share,
)
from mmcksp_core.read.layouts.respondents import Respondents
from mmcksp_core.read.tables.column_kinds import Kind
from mmcksp_core.read.tables.grid import Grid
from mmcksp_core.read.tables.header import text_pattern

_MERE_NUMBERS = ("", "q", "qid", "v", "var", "x", "item", "question", "column")
_WHOM = re.compile(r"\bwhom?\b(?! are you\b)|\b(talk|work|play)s? (to|with)\b", re.IGNORECASE)
_CONFIDING = re.compile(r"confid|discuss|talk|trust|help", re.I)
# Headings of a survey's questions, unlike “Parent 1”, which a plain class list may have.
_SURVEYED = re.compile(rf"(q|qid|v)\d|(name|person) ?_?\d|{_CONFIDING.pattern}", re.I)
_PERSON = re.compile(r"[^\W\d]{1,4}[_-]?\d+|[A-ZÀ-Þ][^\s\d]+( [A-ZÀ-Þ][^\s\d]*){0,2}")
_OUTSIDERS = frozenset(
    {"partner", "contact", "choice"}
)  # headings whose people are usually outside the study
SAMPLE = 500  # rows or cells
_ENOUGH_TO_TELL = 8  # answers in one column, to say that it is unlike the others in its series
_MOST_PLACES = 20  # for nominees under unrelated headings
_RARE = 20  # one answer in so many may be a slip
_LEAST_NAMED = 0.15  # of the respondents, if their numbers are to be told from a scale's


class AnswerSample(NamedTuple):
    """What a sample of the rows have in some columns, read as people."""

    columns: list[int]
    named: Set[str]
    resolved: float  # the share of the people named who are respondents
    hits: int  # nominations of another respondent
    own: int  # nominations of oneself
    slips: float  # the share of rows that name their respondent, or somebody twice
    has_lists: bool

    @property
    def is_plural(self) -> bool:
        return self.has_lists or len(self.columns) > 1

    def is_sure(self, asked: set[int]) -> bool:
        enough = FEW if self.columns[0] in asked else HALF
        return self.resolved >= enough or (self.is_plural and self.hits > 0)


def asks_for_people(grid: Grid, question: list[int]) -> bool:
    """Tell whether a question's heading asks for people."""
    heading, details = grid.headings[question[0]], headings.TRAITS | headings.STRENGTHS - {"w"}
    is_sentence = len(headings.words(heading)) > 4
    return bool(headings.is_nomination(heading) or _WHOM.search(heading)) and (
        is_sentence or not headings.mentions(heading, details - headings.GROUPINGS)
    )


def is_series(grid: Grid, question: list[int]) -> bool:
    """Tell whether columns are places for one answer each, as net1 to net5 are.

    Q1 to Q9 need not be one question.
    """
    stem = headings.stem(grid.headings[question[0]]) or lettered_stem(grid, question[0])
    return len(question) > 1 and headings.key(stem) not in _MERE_NUMBERS


def lettered_stem(grid: Grid, column: int) -> str:
    """Return the question of a column such as talk_a, unless it holds a scale's numbers."""
    *stem, last = headings.words(grid.headings[column]) or [""]
    return "".join(stem) if last in tuple("abcdefgh") and not grid.is_numeric(column) else ""


def find_nominee_columns(respondents: Respondents, question: list[int]) -> list[AnswerSample]:
    """Return samples of those of a question's columns that may name people."""
    if len(question) == 1 or is_series(respondents.grid, question):
        answers = sample_answers(respondents, question)
        return [answers] if _names_people(respondents, answers) else []
    singles = [sample_answers(respondents, [column]) for column in question]
    kept = [a.columns[0] for a in singles if not _is_stray(respondents, a)]
    if kept and _names_people(respondents, whole := sample_answers(respondents, kept)):
        return [whole]
    return [answers for answers in singles if _names_people(respondents, answers)]


def find_id_columns(respondents: Respondents, columns: list[int]) -> list[int]:
    """Return the longest run of columns whose numbers behave like people's, and not like marks."""
    grid, people = respondents.grid, min(len(respondents.ids), SAMPLE)
    kept = [
        column
        for column in columns
        if not headings.is_known(grid.headings[column])  # an age, a rank or a seat
        and share(respondents.ids.__contains__, filterfalse(is_nobody, grid.values[column])) > MOST
    ][:_MOST_PLACES]
    for length in range(len(kept), 1, -1):
        for start in range(len(kept) - length, -1, -1):
            run = kept[start : start + length]
            whole = sample_answers(respondents, run)
            is_varied = len(whole.named) > HALF * people
            is_spread = _rank_span(respondents, whole.named) > MOST  # unlike marks out of 100
            is_spread &= _rank_span(respondents, grid.values[run[0]]) > HALF
            if is_varied and is_spread and whole.slips * _RARE <= 1:
                return run
    return []


def sample_answers(respondents: Respondents, columns: list[int]) -> AnswerSample:
    """Read a sample of the rows in some columns as nominations."""
    grid, known, split = respondents.grid, respondents.ids, respondents.split_cell
    grid.reading.check_time()
    sample = slice(None, None, max(grid.height // SAMPLE, 1))
    egos, cells = grid.texts(respondents.key)[sample], grid.cells[sample][:, columns].tolist()
    # By itself, a first name that one respondent has is too easily a parent's or a pet's.
    takes_first_names = len(columns) > 1 or asks_for_people(grid, columns)
    fillers = respondents.find_fillers(columns)
    rows, longest = [], 0
    for ego, row in zip(egos, cells, strict=True):
        lists = [[n for n in split(cell) if n in known or not is_nobody(n)] for cell in row]
        longest = max(longest, *map(len, lists))
        names = [name for names in lists for name in names if name not in fillers]
        if takes_first_names or longest > 1:
            names = [n if n in known else [*respondents.with_first_name(n), n][0] for n in names]
        rows.append([ego, *names])
    own = sum(row.count(row[0]) - 1 for row in rows)
    hits = sum(name in known and name != row[0] for row in rows for name in row)
    rows = drop_own_padding(rows) if len(columns) > 1 else rows
    named = {name for row in rows for name in row[1:]}
    slips = sum(len(set(row)) < len(row) for row in rows) / len(rows)
    resolved = len(named & known) / max(len(named), 1)
    return AnswerSample(columns, named, resolved, hits, own, slips, longest > 1)


def drop_own_padding(rows: list[list[str]]) -> list[list[str]]:
    """Remove respondents' own ids from their rows, if many filled spare places with them."""
    by_chance = sum(len(row) - 1 for row in rows) / len({row[0] for row in rows})
    if sum(row[0] in row[1:] for row in rows) <= max(FEW * len(rows) + by_chance, 2):
        return rows
    return [row[:1] + [name for name in row if name != row[0]] for row in rows]


def _names_people(respondents: Respondents, answers: AnswerSample) -> bool:
    """Tell whether a sample of answers names people.

    Few people name themselves, or the same person twice. Ratings do both all the time.
    """
    heading = respondents.grid.headings[answers.columns[0]]
    stem = headings.stem(heading) or heading
    is_asked = asks_for_people(respondents.grid, answers.columns)
    is_plausible = is_asked or not headings.is_known(stem) or headings.is_about_people(stem)
    are_ticks = all(map(respondents.grid.is_ticked, answers.columns))
    if not answers.named or (are_ticks and not answers.hits):
        return False
    is_numeric = respondents.grid.usual_kind(answers.columns[0]) is Kind.NUMBER
    if is_numeric or share(is_number, answers.named) > HALF:  # a scale may have “refused” too
        return (is_plausible or answers.has_lists) and _are_ids(respondents, answers, is_asked)
    enough = FEW if is_plausible and answers.hits > 1 else HALF
    if answers.resolved >= enough and (answers.slips < HALF or len(answers.columns) > 1):
        return True
    # Those named need have no row, if two other signs say that they are people.
    forms = set(map(text_pattern, islice(respondents.ids, SAMPLE)))
    is_alike = (
        is_plausible and share(lambda name: text_pattern(name) in forms, answers.named) > MOST
    )
    if _CONFIDING.match(heading):  # respondents may go by number, and those they name by name
        is_alike |= share(_PERSON.fullmatch, answers.named) > MOST
    is_asked &= answers.is_plural or not headings.mentions(heading, _OUTSIDERS)
    has_signs = is_asked + answers.is_plural + is_alike > 1
    is_linked = is_asked or answers.hits > 0 or share(has_digit, answers.named) > MOST
    is_linked |= is_alike and _SURVEYED.match(heading) is not None
    return has_signs and is_linked and _are_varied(respondents, answers)


def _are_ids(respondents: Respondents, answers: AnswerSample, is_asked: bool) -> bool:
    """Tell whether numbers are the respondents' ids.

    Any number matches one of the ids 1 to 100, but hardly one of 100 ids with six digits.
    """
    ids, is_spread = respondents.ids, _highest_rank(respondents, answers.named) > MOST
    if answers.has_lists:
        are_many = is_spread or len(answers.named) > LONGEST_SCALE  # unlike the codes of choices
        return are_many and (is_asked or (answers.resolved >= HALF and answers.slips < FEW))
    if is_asked and answers.is_plural:
        return (is_spread and answers.slips < HALF) or _are_varied(respondents, answers)
    are_long = min(map(len, ids)) > len(str(len(ids))) + 1
    is_common = len(answers.named & ids) >= _LEAST_NAMED * min(len(ids), SAMPLE)
    fits = is_spread and is_common and answers.resolved >= (FEW if is_asked or are_long else HALF)
    # Unlike test scores, nominations reach down to the lowest ids.
    has_lowest = _highest_rank(respondents, answers.named, backwards=True) > MOST
    return fits and (is_asked or (answers.is_plural and answers.slips < FEW and has_lowest))


def _are_varied(respondents: Respondents, answers: AnswerSample) -> bool:
    """Tell whether there are more different answers than a scale has."""
    rows = min(respondents.grid.height, SAMPLE)
    return answers.slips < FEW and len(answers.named) > min(rows / 2, LONGEST_SCALE)


def _is_stray(respondents: Respondents, answers: AnswerSample) -> bool:
    """Tell whether one column of a numbered series holds something other than people."""
    filled = (~np.isin(respondents.grid.cells[:, answers.columns[0]], ["", *MISSING_WORDS])).sum()
    if all(map(is_number, answers.named)) and answers.resolved:
        is_long = filled >= _ENOUGH_TO_TELL and len(answers.named) < filled * HALF
        return bool(is_long and _highest_rank(respondents, answers.named) <= HALF)
    return bool(answers.named and not answers.hits and filled > respondents.grid.height * HALF)


def _rank_span(respondents: Respondents, named: Set[str]) -> float:
    return min(_highest_rank(respondents, named), _highest_rank(respondents, named, backwards=True))


def _highest_rank(respondents: Respondents, named: Set[str], *, backwards: bool = False) -> float:
    """Return the rank of the highest id named, from 0 to 1.

    Ages, grades and ratings fall among numbered ids too, but only among the lowest.
    """
    order = sorted(respondents.ids, key=lambda text: (len(text), text), reverse=backwards)
    return max((n for n, text in enumerate(order, 1) if text in named), default=0) / len(order)

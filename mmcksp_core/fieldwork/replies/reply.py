"""`Sheet`, which every reader of answers is given, and `Reply`, which it gives back."""

import re
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex, ShownList
from mmcksp_core.fieldwork.edition import Edition
from mmcksp_core.fieldwork.platforms.fields import (
    ANY_PREFIX,
    EDITION,
    JOINER,
    LINE_NUMBER,
    NOMINATIONS,
    QUESTION_NAME,
    WRITE_IN,
    name_column,
)
from mmcksp_core.fieldwork.questions import Scale
from mmcksp_core.fieldwork.replies.write_ins import split_write_in
from mmcksp_core.people.directory import Mention
from mmcksp_core.people.spelling import is_number
from mmcksp_core.phrases import listed
from mmcksp_core.read import Table
from mmcksp_core.read.cells import is_missing, value_of
from mmcksp_core.read.reading import file_error

WRONG_NAME = "the respondent's id does not go with the name beside it"
ABSENT = "the respondent was absent"

_SEEN_BUT_LEFT = -99  # as Qualtrics writes it


@dataclass(frozen=True, kw_only=True)
class Reply:
    """One row's answer to one question."""

    row: int  # its number in the file
    respondent: Mention
    nominees: list[Mention]
    shown_list: ShownList | None  # the list that it answers; None if the respondent never had one
    has_code: bool  # the file itself shows which list that was
    answered: bool = False  # for certain, even if no nominee is in the study
    questionnaire: str = ""  # empty for all of the respondent's
    shown: frozenset[int | None] | None = None  # the names on the screen, where the file tells
    surely_shown: frozenset[int] | None = None  # where it can tell only of a part of the list
    fault: str = ""  # why it does not count
    question: str = NOMINATIONS  # the name that its column gives it
    written: list[Mention] = field(default_factory=list)  # under “Anyone else?”
    # A row's answer on a scale is a reply for each step, whose nominees were given that step.
    steps: int = 0  # how many the scale has; 0 for ticks
    step: int = 0
    rest: int | None = None  # the step of the names that have none, unless they are not observed
    fingerprint: str = ""  # stands for `cells` once the reply is kept
    cells: Sequence[str] = ()  # the row, if its respondent was typed and so can be settled

    @property
    def is_blank(self) -> bool:
        return not (self.nominees or self.answered or self.written)


@dataclass(frozen=True)
class Replies:
    """All the replies in one file, with the kind of file and notes on how it was read."""

    kind: str
    replies: list[Reply]
    notes: list[str] = field(default_factory=list)


class Sheet:
    """A table of a study's answers, read with one of its rows as the headings."""

    def __init__(
        self,
        table: Table,
        header: int,
        index: EditionIndex,
        edition: str,
        skipped: Set[int] = frozenset(),
    ) -> None:
        """Take row `header` as the headings, and pass over the rows with the `skipped` numbers.

        `edition` is the code for rows that have none.
        """
        self._skipped = skipped
        self.table, self.header, self.index = table, header, index
        self.headings = table.rows[header]
        self._given = edition
        self.code_column = self.column(rf"(?:.*[/-])?{ANY_PREFIX}{EDITION}(?:[ _]?code)?")

    def code(self, row: list[str]) -> str:
        """Return the row's edition code, or "" if it has none."""
        text = cell(row, self.code_column)
        return "" if is_missing(text) else text

    def editions(self, number: int, row: list[str]) -> Sequence[Edition]:
        """Return the editions that a row can belong to."""
        try:
            coded = self.index.find_editions(self.code(row) or self._given)
        except InputError as error:
            raise file_error(
                self.table.name, str(error), number if self.code(row) else None
            ) from None
        self.index.require_same_ids(coded, self.table.name)
        return coded

    def columns(self, pattern: str) -> dict[int, re.Match[str]]:
        """Find the columns whose whole heading matches, in any case, reading a space as “_”."""
        fits = re.compile(pattern, re.IGNORECASE).fullmatch
        found = (fits(heading) or fits(heading.replace(" ", "_")) for heading in self.headings)
        return {column: match for column, match in enumerate(found) if match}

    def column(self, pattern: str) -> int | None:
        return next(iter(self.columns(pattern)), None)

    def questions(self, *stems: str, ending: str = "") -> list[str]:
        """List the names of the questions that have a column with one of these stems."""
        found = self.columns(rf"(?:{'|'.join(stems)})(?:_({QUESTION_NAME}))?{ending}").values()
        return list(dict.fromkeys((match[1] or NOMINATIONS).lower() for match in found))

    def column_for(self, stem: str, question: str) -> int | None:
        return self.column(name_column(stem, question))

    def find_scale(self, question: str, kind: str, *, is_guess: bool = False) -> Scale:
        """Find the scale of a question's columns. A guessed `kind` need not fit if there is one."""
        scales = {scale.kind: scale for scale in self.index.list_scales(question)}
        if kind in scales or (len(scales) == 1 and (is_guess or not kind)):
            return scales.get(kind) or scales.popitem()[1]
        raise self.table.error(
            self.header,
            f"“{question}” is answered on a scale, but it is not clear which scale the forms had. "
            "Open the study.json that was exported with these forms, and do not delete any of the "
            "file's columns",
        )

    def read_step(self, scale: Scale, text: str, number: int, *, first: int | None) -> int | None:
        """Read a cell as a step's label or, given the `first` step's number, as its number."""
        value = value_of(text) if is_number(text) and first is not None else None
        if first is not None and value in range(first, first + len(scale.steps)):
            return int(value or 0) - first
        step = scale.find_step(text.replace(JOINER, ""))
        if step is None and text not in ("", str(_SEEN_BUT_LEFT)) and not is_missing(text):
            steps = listed(scale.steps, len(scale.steps))
            message = (
                f"“{text}” is not one of the scale's answers, which are {steps}. Correct the "
                "cell, or download the answers again with numeric values"
            )
            raise file_error(self.table.name, message, number)
        return step

    def write_in_columns(self, question: str) -> list[int]:
        """List a question's columns of written names. Round one may have one for each line."""
        return list(self.columns(name_column(WRITE_IN, question) + LINE_NUMBER))

    def written(self, text: str) -> list[Mention]:
        """Find the people in a write-in."""
        return [] if text == str(_SEEN_BUT_LEFT) else split_write_in(self.index.people, text)

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Yield the rows below the headings, with their numbers, except repeated headings."""
        for index in range(self.header + 1, len(self.table.rows)):
            if (
                self.table.rows[index] != self.headings
                and self.table.numbers[index] not in self._skipped
            ):
                yield int(self.table.numbers[index]), self.table.rows[index]


def split_by_step(
    reply: Reply, scale: Scale, rated: Mapping[int, list[Mention]], rest: int | None = None
) -> list[Reply]:
    """Make the replies to a scale, from one without nominees and the people at each step.

    `reply.answered` says that the form was answered even if no name was given a step.
    """
    is_known = any(each.is_known for mentions in rated.values() for each in mentions)
    answered = is_known or rest is not None or (reply.answered and scale.blank_is_lowest)
    rest = 0 if rest is None and scale.blank_is_lowest else rest
    reply = replace(reply, steps=len(scale.steps), rest=rest, answered=answered)
    by_step = [replace(reply, step=n, nominees=rated[n]) for n in rated if rated[n]]
    first, *others = by_step or [reply]
    return [first, *(replace(each, written=[]) for each in others)]


def names_asked(shown_list: ShownList, questionnaire: str) -> frozenset[int]:
    """Return the people on a whole list, or on those of its questionnaires that a row names."""
    if not questionnaire or not shown_list.parts:
        return frozenset(shown_list.people)
    numbers = {value_of(part) for part in questionnaire.replace(";", " ").split()}
    return frozenset(
        p for number, part in shown_list.parts.items() if number in numbers for p in part
    )


def find_nearest(
    shown_lists: Sequence[ShownList], shown: Set[int | None], questionnaire: str = ""
) -> ShownList | None:
    """Find the newest list that is most like the names that a file says were on the screen."""
    return min(
        reversed(shown_lists),
        key=lambda each: len(names_asked(each, questionnaire) ^ shown),
        default=None,
    )


def cell(row: list[str], column: int | None) -> str:
    return "" if column is None else row[column]


def parse_tick(text: str) -> bool | None:
    """Read a tick box's cell as yes or no, or as None if it is neither.

    >>> [parse_tick(text) for text in ("1", "TRUE", "0.0", "", "NA", "-99", "2", "#REF!")]
    [True, True, False, False, False, False, None, None]
    """
    value = 0 if is_missing(text) else value_of(text)
    return value == 1 if value in (0, 1, _SEEN_BUT_LEFT) else None

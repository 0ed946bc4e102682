"""The record of one attempt to read a file: what was asked, found and assumed."""

import math
import time
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from mmcksp_core.errors import InputError
from mmcksp_core.limits import MAX_PEOPLE, refuse_above
from mmcksp_core.phrases import WARNING, listed
from mmcksp_core.read.options import NONE, SHAPES, AmbiguousInput, Choices, ReadOptions

MAX_SECONDS = 15
PREVIEW_ROWS = 12
PREVIEW_COLUMNS = 30


def file_error(name: str, message: str, row: int | None = None) -> InputError:
    place = f"“{name}”" if row is None else f"“{name}”, row {row}"
    return InputError(f"{place}: {message}.")


def describe_rows(numbers: Sequence[int]) -> str:
    """Name some rows by their numbers, for a message.

    >>> describe_rows([4]), describe_rows(range(1, 9))
    ('row 4', 'rows 1, 2, 3, 4, 5, …')
    """
    shown = ", ".join(map(str, numbers[:5])) + (", …" if len(numbers) > 5 else "")
    return f"rows {shown}" if len(numbers) > 1 else f"row {shown}"


class Column(NamedTuple):
    """A column of a table, as a preview shows it."""

    label: str
    role: str  # in words
    cells: list[str]  # its first few
    kind: str = ""  # what it holds, in words


@dataclass
class Reading:
    """What one attempt to read a file was told, and what it found.

    It is filled in step by step, so a preview has something to show even after an error.
    """

    name: str
    options: ReadOptions = field(default_factory=ReadOptions)
    taken_for: str = ""
    cell_count: int = 0  # of all tables read so far
    rows: list[list[str]] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    reasons: list[str] = field(default_factory=list)  # for and against each reading of a table
    used: dict[str, Any] = field(default_factory=dict)
    choices: dict[str, Choices] = field(default_factory=dict)
    deadline: float = math.inf  # in this thread's processor time

    def check_time(self) -> None:
        """Refuse a table that is within every limit on size, but too costly to work out."""
        if time.thread_time() > self.deadline:
            raise self.error(
                f"the table could not be read within {MAX_SECONDS} seconds. Remove the columns "
                "and sheets that you do not need, or load a smaller part of the data"
            )

    @property
    def settled(self) -> ReadOptions:
        """The options as given or as worked out, which read the file in the same way again."""
        return replace(self.options, **self.used)

    def note(self, sentence: str) -> None:
        if sentence not in self.notes:
            self.notes.append(sentence)

    def warn(self, sentence: str) -> None:
        self.note(f"{WARNING}{sentence}")

    def offer(self, option: str, choices: Choices | Iterable[str], used: object = None) -> None:
        """Record the values that an option can take for this file, and the one in use."""
        self.choices[option] = choices if isinstance(choices, Mapping) else {c: c for c in choices}
        self.used[option] = used

    def error(self, message: str, row: int | None = None) -> InputError:
        return file_error(self.name, message, row)

    def unknown(self, what: str, given: str, known: Iterable[str]) -> InputError:
        return self.error(f"there is no {what} “{given}”. Choose from {listed(known, most=20)}")

    def ask(self, question: str, option: str, choices: Choices) -> AmbiguousInput:
        return AmbiguousInput(str(self.error(question)), option, choices)

    def ask_shape(self, doubt: str, *shapes: str) -> AmbiguousInput:
        self.offer("shape", SHAPES)
        choices = {shape: SHAPES[shape] for shape in (*shapes, "nominations", "names")}
        return self.ask(f"{doubt}. Choose what kind of table this is", "shape", choices)

    def ask_which_is_no(self, doubt: str, answers: Mapping[tuple[str, ...], str]) -> AmbiguousInput:
        """Ask which answer means “no tie”. `answers` has a label for each set of codes."""
        choices = {codes: f"{label} means no tie" for codes, label in answers.items()}
        question = f"{doubt}. Choose the answer that means “no tie”, if there is one"
        return self.ask(question, "missing", {**choices, (NONE,): "Every answer is a tie"})

    def note_non_answers(self, codes: Collection[str]) -> None:
        if codes:
            self.note(
                f"These entries were read as “no answer”, not as people: {listed(sorted(codes))}."
            )

    def chosen_sheet(self, sheets: list[str]) -> str | None:
        """Return the sheet that the user asked for, by name or by number from 1."""
        given = self.options.sheet
        self.offer("sheet", sheets, given)
        if given is None:
            return None
        known = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
        known |= {sheet.casefold(): sheet for sheet in sheets}
        if str(given).casefold() not in known:
            raise self.unknown("sheet", given, sheets)
        return known[str(given).casefold()]

    def too_many_people(self) -> InputError:
        return self.error(
            f"there are more people than the limit of {MAX_PEOPLE:,}. "
            "Check the columns, or plan each site or cohort separately"
        )

    def refuse_above(self, limit: int, found: int, what: str) -> None:
        try:
            refuse_above(limit, found, what, "load a smaller part of the data")
        except InputError as error:
            raise self.error(str(error).removesuffix(".")) from None

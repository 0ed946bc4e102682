"""A table as named columns, once it is settled whether the first row holds headings."""

from collections.abc import Callable, Sequence, Set
from functools import cached_property

import numpy as np

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.errors import InputError
from mmcksp_core.people.spelling import is_number
from mmcksp_core.read import headings
from mmcksp_core.read.cells import NEARLY_ALL, Cells, has_digit, share, stated_values, value_of
from mmcksp_core.read.tables import header
from mmcksp_core.read.tables.column_kinds import Kind, column_kind, usual_kind
from mmcksp_core.read.tables.platforms import platform_columns
from mmcksp_core.read.tables.table import Table

Key = tuple[int, ...]  # the columns that together say who somebody is, as first and last name do


class Grid:
    """The columns of a table, with their headings and what they hold."""

    def __init__(self, table: Table, has_header: bool | None = None) -> None:
        self.table, self.reading = table, table.reading
        self.has_header = header.has_header(table) if has_header is None else has_header
        self.cells = table.cells[int(self.has_header) :]
        self.height, self.width = map(int, self.cells.shape)
        self.headings: list[str] = table.cells[0].tolist() if self.has_header else [""] * self.width
        self.labels = _make_labels(self.headings)
        self._kinds: dict[int, Kind] = {}
        if not self.height:
            raise table.error(0, "there are headings but no rows under them. Add the data")

    @cached_property
    def values(self) -> list[Set[str]]:
        """Per column, the texts that occur."""
        return [stated_values(column) for column in self.cells.T]

    @cached_property
    def left_out(self) -> list[int]:
        """The columns to leave out: the user's choice, or else those a survey platform adds."""
        if (given := self.reading.options.ignore) is None:
            return platform_columns(self.headings)
        return [self._known[text.casefold()] for text in given if text.casefold() in self._known]

    @cached_property
    def filled(self) -> list[int]:
        """The columns that are not empty, except those that the user left out."""
        ignored = self.left_out if self.reading.options.ignore else ()
        return [c for c in range(self.width) if self.values[c] and c not in ignored]

    @cached_property
    def within(self) -> Key:
        """The columns that give the group, if ids start again in each group."""
        return tuple(map(self.find, self.reading.options.within or ()))

    @cached_property
    def group_columns(self) -> list[int]:
        """The columns whose heading speaks of a class, a village or the like."""
        words = headings.GROUPINGS
        return self.where(
            lambda text: headings.mentions(text, words) or headings.means(text, words)
        )

    def kind(self, column: int) -> Kind:
        """Return what a column holds."""
        if column not in self._kinds:
            self.reading.check_time()
            self._kinds[column] = column_kind(self.cells[:, column])
        return self._kinds[column]

    def usual_kind(self, column: int) -> Kind:
        """Return what most cells of a column hold, however often they repeat."""
        self.reading.check_time()
        return usual_kind(self.cells[:, column])

    def where(self, test: Callable[[str], object]) -> list[int]:
        """Return the filled columns whose heading passes a test."""
        return [column for column in self.filled if test(self.headings[column])]

    def meaning(self, vocabulary: frozenset[str]) -> list[int]:
        """Return the filled columns whose heading is one of these words."""
        return self.where(lambda heading: headings.means(heading, vocabulary))

    def texts(self, key: Sequence[int], between: str = " ") -> Cells:
        """Return each row's cells in these columns, as one text."""
        if len(key) < 2:
            return self.cells[:, key[0]] if key else np.full(self.height, "", dtype=object)
        self.reading.check_time()
        rows = self.cells[:, list(key)].tolist()
        return np.array([between.join(filter(None, row)) for row in rows], dtype=object)

    def qualify_ids(self, ids: Cells, rows: Ints | slice = slice(None)) -> Cells:
        """Put the group before each id, as in 7A_1, if ids start again in each group.

        An underscore joins them because a spreadsheet would turn 2-1 into a date.
        """
        if not self.within:
            return ids
        groups = self._groups[rows]
        if len(ungrouped := np.flatnonzero((groups == "") & (ids != ""))):
            row, label = np.arange(self.height)[rows][ungrouped[0]], self.labels[self.within[0]]
            raise self.error(
                int(row),
                f"“{label}” is blank, so it is not clear which group the ids on this row belong "
                "to. Fill it in",
            )
        return np.where(ids == "", "", groups + "_" + ids)

    def uniqueness(self, *key: int) -> float:
        """Return the share of the rows that differ in these columns."""
        found = self.values[key[0]] if len(key) == 1 else stated_values(self.texts(key, "\n"))
        return len(found) / self.height

    def is_numeric(self, column: int) -> bool:
        self.reading.check_time()
        return share(is_number, self.values[column]) > NEARLY_ALL

    def is_ticked(self, column: int) -> bool:
        """Tell whether a column holds only yes and no, in any of their spellings."""
        return all(value_of(text) in (0, 1) for text in self.values[column])

    def has_digits(self, column: int) -> bool:
        return share(has_digit, self.values[column]) > NEARLY_ALL

    def is_in_blocks(self, column: int) -> bool:
        """Tell whether equal values stand together, as when groups' files were stacked."""
        cells = self.cells[:, column]
        return int((cells[1:] != cells[:-1]).sum()) < len(self.values[column]) < self.height / 5

    def find(self, given: str) -> int:
        """Return a column by its heading, or else by its number from 1."""
        if given in self.labels:
            return self.labels.index(given)
        if given.casefold() not in self._known:
            raise self.reading.unknown("column", given, self.labels)
        return self._known[given.casefold()]

    @cached_property
    def chosen_columns(self) -> tuple[Key, tuple[int, ...]]:
        """The columns that the user chose: the first, which may be “First+Last”, and the others."""
        first, *others = self.reading.options.columns or [""]
        parts = [first] if first.casefold() in self._known else filter(None, first.split("+"))
        key = tuple(self.find(part.strip()) for part in parts)
        return key, tuple(c for c in dict.fromkeys(map(self.find, others)) if c not in key)

    def label(self, key: Key) -> str:
        return "+".join(self.labels[column] for column in key)

    def place(self, rows: Flags | Ints | list[int]) -> str:
        return self.table.place(np.arange(self.height)[rows] + self.has_header)

    def error(self, row: int, message: str) -> InputError:
        return self.table.error(row + self.has_header, message)

    @cached_property
    def _known(self) -> dict[str, int]:
        # A question may say “column 2”, and its answer is tried with headings too.
        numbers = {f"{word}{c + 1}": c for c in range(self.width) for word in ("", "column ")}
        return numbers | {label.casefold(): column for column, label in enumerate(self.labels)}

    @cached_property
    def _groups(self) -> Cells:
        return self.texts(self.within, "_")


def _make_labels(found: list[str]) -> list[str]:
    """Return a distinct name for every column."""
    labels: dict[str, None] = {}
    for number, heading in enumerate(found, 1):
        label = " ".join(heading.split()) or f"column {number}"
        while label in labels:
            label += f" ({number})"
        labels[label] = None
    return list(labels)

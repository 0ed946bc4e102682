"""Rows of trimmed text, whatever kind of file they came from."""

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.errors import InputError
from mmcksp_core.limits import MAX_CELL_LENGTH
from mmcksp_core.read.cells import Cells, clean, make_numbering
from mmcksp_core.read.reading import PREVIEW_COLUMNS, PREVIEW_ROWS, Reading, describe_rows

# With these limits, any table is read or refused within 4 GB and 20 seconds of processor time.
MAX_CELLS = 10_000_000
MAX_DISTINCT_CELLS = 1_500_000
MAX_CHARACTERS = 100_000_000  # in all cells, of which a workbook stores repeated ones only once
MAX_COLUMNS = 10_000
_TOO_VARIED = (
    f"by this row, the table has more than the limit of {MAX_DISTINCT_CELLS:,} different values. "
    "Remove the columns that you do not need, or round their numbers"
)


@dataclass(frozen=True, eq=False)
class Table:
    """A file's rows as text, with titles and headings but without empty rows and columns.

    Attributes:
        reading: The file's name, options and notes.
        cells: The trimmed texts, as rows by columns.
        numbers: Each row's number in the file.
        has_header: Whether the first row holds headings, when the kind of file settles it.
        has_gaps: Whether empty columns were dropped from between the others.
        value_labels: The label of each code in a Stata or SPSS file, by heading and code.
    """

    reading: Reading
    cells: Cells
    numbers: Ints
    has_header: bool | None = None
    has_gaps: bool = False
    value_labels: dict[str, dict[str, str]] = field(default_factory=dict)

    @classmethod
    def from_rows(
        cls,
        numbered_rows: Iterable[tuple[int, Sequence[str]]],
        reading: Reading,
        *,
        has_header: bool | None = None,
    ) -> "Table":
        """Return a table made of rows of any lengths.

        Args:
            numbered_rows: Each row's number in the file, and its texts.
            reading: The file's name, options and notes.
            has_header: Whether the first row holds headings, if that is known.
        """
        # Each distinct text is kept once, which is several times faster on a million rows.
        places = make_numbering()
        reading.check_time()
        codes: list[int] = []
        numbers, sizes = [], []
        for number, row in numbered_rows:
            codes += map(places.__getitem__, row)
            numbers.append(number)
            sizes.append(len(row))
            if len(places) > MAX_DISTINCT_CELLS:
                raise reading.error(_TOO_VARIED, number)
        lengths, width = np.array(sizes, dtype=np.int64), max(sizes, default=0)
        reading.refuse_above(MAX_CELLS, len(sizes) * width, "cells")
        grid = np.full((len(sizes), width), places[""], dtype=np.int32)
        grid[np.arange(width) < lengths[:, None]] = codes
        characters = np.fromiter(map(len, places), dtype=np.int32)[grid]
        reading.refuse_above(MAX_CHARACTERS, int(characters.sum(dtype=np.int64)), "characters")
        if len(long := np.flatnonzero((characters > MAX_CELL_LENGTH).any(axis=1))):
            fault = f"a cell is above the limit of {MAX_CELL_LENGTH:,} characters"
            raise reading.error(f"{fault}. Shorten it, or check the separator", numbers[long[0]])
        texts = np.array([*map(clean, places)], dtype=object)
        filled = (texts != "")[grid]
        if not filled.any():
            raise reading.error("the table is empty. Choose one with people or ties in it")
        kept = filled.any(axis=1)
        columns = np.flatnonzero(filled.any(axis=0))
        reading.refuse_above(MAX_COLUMNS, len(columns), "columns")
        cells = texts[grid[np.ix_(kept, columns)]]
        reading.cell_count += cells.size
        reading.rows = cells[:PREVIEW_ROWS, :PREVIEW_COLUMNS].tolist()
        has_gaps = bool((np.diff(columns) > 1).any())
        return cls(reading, cells, np.asarray(numbers)[kept], has_header, has_gaps)

    @property
    def name(self) -> str:
        return self.reading.name

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self.reading.notes)

    @cached_property
    def rows(self) -> list[list[str]]:
        rows: list[list[str]] = self.cells.tolist()
        return rows

    def error(self, row: int, message: str) -> InputError:
        """Return an error that names the file and a row.

        Args:
            row: An index into `rows`.
            message: What is wrong there, and what to do about it.
        """
        return self.reading.error(message.removesuffix("."), int(self.numbers[row]))

    def place(self, rows: Flags | Ints | list[int]) -> str:
        """Return the numbers that some rows have in the file, as text for a note.

        Args:
            rows: Their indices, or a flag for each row.
        """
        return describe_rows(self.numbers[rows].tolist())


TableMaker = Callable[[Reading], Table]


def cell_text(value: object) -> str:
    """Return a workbook's cell as its user sees it: the id 7, for example, is stored as 7.0.

    >>> cell_text(7.0), cell_text(0.1 + 0.2)
    ('7', '0.3')
    """
    if isinstance(value, str):
        return unicodedata.normalize("NFC", value)
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else f"{value:.15g}"
    return "" if value is None else str(value).removesuffix(" 00:00:00")

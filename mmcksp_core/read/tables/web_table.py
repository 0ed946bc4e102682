"""Tables in a web page or in Excel 2003's XML, which student systems often save as .xls."""

import re
from html.parser import HTMLParser

from mmcksp_core.read.reading import Reading
from mmcksp_core.read.tables.table import MAX_CELLS, MAX_COLUMNS, Table

MAX_TAGS = 1_000_000
_START = re.compile(r"\s*<[?!\w]")
_TABLE = re.compile(r"<(ss:)?table\b", re.IGNORECASE)


def is_web_table(text: str) -> bool:
    return bool(_START.match(text) and _TABLE.search(text))


def read_web_table(text: str, reading: Reading) -> Table:
    """Read the table with the most text in it. The others are usually the page's layout."""
    reading.refuse_above(MAX_TAGS, text.count("<") + text.count("=") // 2, "tags")
    parser = _TableParser(reading)
    parser.feed(text)
    tables = sorted(parser.tables, key=lambda rows: sum(bool(c.strip()) for r in rows for c in r))
    if others := sum(len(rows) > 3 for rows in tables[:-1]):
        reading.warn(f"the file holds {others + 1:,} tables, and only the largest was read.")
    rows = tables[-1] if tables else []
    return Table.from_rows(enumerate(([" ".join(c.split()) for c in r] for r in rows), 1), reading)


class _TableParser(HTMLParser):
    def __init__(self, reading: Reading) -> None:
        super().__init__()
        self.tables: list[list[list[str]]] = []
        self._reading, self._cell_count = reading, 0
        self._open: list[list[list[str]]] = []  # tables within tables
        self._merged: dict[int, tuple[int, str]] = {}  # by column: the last row, and the text
        self._column: int | None = None  # of the open cell
        self._last_row = 0  # that the open cell covers

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.removeprefix("ss:")
        if tag == "table":
            self._open.append([])
            self.tables.append(self._open[-1])
            self._column, self._merged = None, {}
        elif tag in ("tr", "row") and self._open:
            self._close_cell()
            self._open[-1].append([])
        elif tag in ("td", "th", "cell") and self._open and self._open[-1]:
            numbers = {k: int(v[:5]) for k, v in attrs if v and v.isascii() and v.isdigit()}
            self._close_cell()
            self._open_cell(numbers)
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag.removeprefix("ss:") in ("td", "th", "cell", "table"):
            self._close_cell()
        if tag.removeprefix("ss:") == "table" and self._open:
            self._open.pop()

    def handle_data(self, data: str) -> None:
        if self._column is not None and self.cdata_elem is None:
            self._open[-1][-1][self._column] += data

    def _open_cell(self, numbers: dict[str, int]) -> None:
        """Add a cell, after those that reach down from the rows above or that Excel skipped."""
        rows, row = self._open[-1], self._open[-1][-1]
        before = len(row)
        row += [""] * (min(numbers.get("ss:index", 0), MAX_COLUMNS) - 1 - len(row))
        while self._merged.get(len(row), (0, ""))[0] >= len(rows):
            row.append(self._merged[len(row)][1])
        self._column, self._last_row = len(row), len(rows) + numbers.get("rowspan", 1) - 1
        row += [""] * max(numbers.get("colspan", 1) + numbers.get("ss:mergeacross", 0), 1)
        self._cell_count += len(row) - before
        self._reading.refuse_above(MAX_CELLS, self._cell_count, "cells")

    def _close_cell(self) -> None:
        if self._column is not None:
            self._merged[self._column] = self._last_row, self._open[-1][-1][self._column]
        self._column = None

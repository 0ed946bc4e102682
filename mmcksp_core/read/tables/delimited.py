"""Split text into cells, and find out what separates them."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from operator import methodcaller
from typing import TYPE_CHECKING

import numpy as np

from mmcksp_core.people.spelling import is_number
from mmcksp_core.phrases import counted
from mmcksp_core.read import headings
from mmcksp_core.read.cells import clean, is_missing, share
from mmcksp_core.read.options import NONE, SEPARATORS
from mmcksp_core.read.reading import Reading, describe_rows
from mmcksp_core.read.tables.table import MAX_CELLS, Table
from mmcksp_core.read.tables.typed import SAMPLE_LINES, tabulate_typed_lines
from mmcksp_core.read.tables.web_table import is_web_table, read_web_table

if TYPE_CHECKING:
    from _csv import Reader

MAX_ROWS = 2_100_000
MAX_ROW_LENGTH = 2_000_000
_MARKS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": " ", NONE: "\0"}
_PUNCTUATION = ("tab", "semicolon", "comma", "bar")  # in order of preference, when several fit
_ROOM = {"space": 3}  # marks allowed for each cell, since spaces also align columns
_SAMPLE_CHARACTERS = 100_000
_EXCEL_HINT = re.compile(r'"?sep=([\t;,|])"?[\t;,]*', re.IGNORECASE)
_COMMENT = re.compile(r"[#%]+(?:\s|$)|```")
_KONECT_TWO_MODE = re.compile(r"% ?bip\b")
_QUOTED = re.compile(r'"[^"]*"')
_WORD = r'(?:"[^"]*"|[^\s",;|]+)'
_SPACED = re.compile(rf"{_WORD}(?: +{_WORD})+")  # as R's write.table has it
# What Excel saves after it has opened a CSV file as one column.
_WHOLE_ROW = re.compile(r'"(?=.*\S[,;]\S)(?:[^"]|"")*+"')
_NETWORKX_DATA = re.compile(r" \{(?:'[^\n]*)?\}$", re.MULTILINE)  # 1 2 {'weight': 4}


def split_text(text: str, reading: Reading) -> Table:
    """Split text into a table, working out the separator unless it was given."""
    if is_web_table(text):
        return read_web_table(text, reading)
    reading.refuse_above(MAX_ROWS, text.count("\n"), "rows")
    lines = (_NETWORKX_DATA.sub(_weight_only, text) if "{" in text else text).split("\n")
    if len(longest := max(lines, key=len)) > MAX_ROW_LENGTH:
        fault = f"the row is above the limit of {MAX_ROW_LENGTH:,} characters"
        raise reading.error(
            f"{fault}. Remove columns that you do not need", lines.index(longest) + 1
        )
    separator = reading.options.separator
    if hint := _EXCEL_HINT.fullmatch(lines[0].strip(" ")):
        lines[0] = ""
        separator = separator or next(name for name in _MARKS if _MARKS[name] == hint[1])
    if all(_WHOLE_ROW.fullmatch(line) for line in islice(filter(None, lines), SAMPLE_LINES)):
        lines = [line[1:-1].replace('""', '"') for line in lines]
    if "#" in text or "%" in text or "```" in text:
        _blank_comments(lines, reading)
    reading.offer("separator", SEPARATORS, separator)
    if not separator and (typed := tabulate_typed_lines(lines, reading)):
        return Table.from_rows(enumerate((line.split("\t") for line in typed), 1), reading)
    reading.used["separator"] = separator = separator or _find_separator(lines, reading)
    reading.refuse_above(
        MAX_CELLS, text.count(_MARKS[separator]) // _ROOM.get(separator, 1), "cells"
    )
    if '"' not in text:
        split = str.split if separator == "space" else methodcaller("split", _MARKS[separator])
        return _split_stray_rows(Table.from_rows(enumerate(map(split, lines), 1), reading))
    try:
        rows = _read_quoted_rows(lines, separator, reading, strict=True)
        return _split_stray_rows(Table.from_rows(rows, reading))
    except csv.Error:
        return Table.from_rows(_read_quoted_rows(lines, separator, reading, strict=False), reading)


def _split_stray_rows(table: Table) -> Table:
    """Split the rows that came out as one cell because they were typed with another separator."""
    cells, width = table.cells, table.cells.shape[1]
    whole = (cells[:, 1:] == "").all(axis=1)
    if not 0 < whole.sum() < len(cells) - 1:
        return table
    seen, firsts, repaired = set(cells[~whole].flat), "".join(cells[~whole, 0]), []
    marks = [mark for mark in "\t;,| " if mark not in firsts]  # or it may be part of a name
    for row in np.flatnonzero(whole).tolist():
        for mark in marks if cells[row, 0] not in seen else ():
            parts = [clean(part) for part in cells[row, 0].split(mark.strip(" ") or None)]
            known = len(seen.intersection(filter(None, parts)))
            is_sure = len(parts) == width and mark != " " and row > 0
            is_title = mark == " " and len(parts) < width and known < len(parts)  # Class 7B
            is_likely = known >= len(parts) / 2 and not is_title and not parts[0].endswith(":")
            if 1 < len(parts) <= width and (is_sure or is_likely):
                cells[row, : len(parts)] = parts
                repaired.append(row)
                break
    if repaired:
        count, place = counted(len(repaired), "row", "was"), table.place(repaired)
        table.reading.note(
            f"{count} written with a different separator from the rest of the file, and split at "
            f"that separator ({place})."
        )
    return table


def _weight_only(data: re.Match[str]) -> str:
    weight = re.search(r"'weight': ([^,}]+)", data[0])
    return f" {weight[1]}" if weight else ""


def _blank_comments(lines: list[str], reading: Reading) -> None:
    """Blank the comment lines, so that the other rows keep their numbers."""
    if _KONECT_TWO_MODE.match(lines[0]) and not reading.options.shape:
        doubt = (
            "the file's first line (“% bip”) says that its two columns hold different things, "
            "such as people and events"
        )
        raise reading.ask_shape(doubt, "two-mode", "edges")
    top = next((n for n, line in enumerate(lines) if line and line[0] not in "#%"), 0)
    comments = [n for n, line in enumerate(lines) if _COMMENT.match(line)]
    # Above a certain comment, a line such as “#text” is a comment too, even without the space.
    comments += [n for n in range(max((n for n in comments if n < top), default=0)) if lines[n]]
    if top - 1 in comments and _is_header(uncommented := lines[top - 1].lstrip("#% "), lines[top]):
        lines[top - 1] = uncommented
        comments.remove(top - 1)
    _warn_of_people_in_comments(lines[:SAMPLE_LINES], reading)
    for number in comments:
        lines[number] = ""
    if comments:
        rows = sorted({number + 1 for number in comments})
        reading.note(
            f"{counted(len(rows), 'comment line', 'was')} skipped ({describe_rows(rows)})."
        )


def _warn_of_people_in_comments(lines: Sequence[str], reading: Reading) -> None:
    """Warn of an LGL file, which puts each person after a #, above their ties."""
    marked = {line[2:].strip() for line in lines if line.startswith("# ")}
    if named := sorted(marked & {line.split(" ")[0] for line in lines if line} - {""}):
        reading.warn(
            f"lines such as “# {named[0]}” were skipped as comments, although they seem to name "
            "people. If the file is in the LGL format, export it as an edge list or as GraphML."
        )


def _is_header(comment: str, next_line: str) -> bool:
    mark = next((_MARKS[name] for name in _PUNCTUATION if _MARKS[name] in next_line), None)
    cells = comment.split(mark)
    return len(cells) == len(next_line.split(mark)) > 1 and (
        headings.is_about_people(cells[0]) or headings.is_about_people(cells[1])
    )


def _make_reader(lines: Iterable[str], separator: str, *, strict: bool = False) -> "Reader":
    if separator == "space":
        lines = (line.strip().replace("\t", " ").replace("\xa0", " ") for line in lines)
    ended = (line + "\n" for line in lines)
    return csv.reader(ended, delimiter=_MARKS[separator], skipinitialspace=True, strict=strict)


def _read_quoted_rows(
    lines: Sequence[str], separator: str, reading: Reading, *, strict: bool
) -> Iterator[tuple[int, list[str]]]:
    """Yield the number and cells of each row of text that has quotation marks.

    When not strict, a stray quotation mark is forgiven, unless it swallows further rows.
    """
    reader, start = _make_reader(lines, separator, strict=strict), 1
    try:
        for row in reader:
            if not strict and reader.line_num > start:
                raise csv.Error
            yield start, row
            start = reader.line_num + 1
    except csv.Error:
        if strict:
            raise
        message = "a quotation mark is never closed, or a cell is far too long. Correct that cell"
        raise reading.error(message, start) from None


def _split_sample(lines: Sequence[str], separator: str) -> Iterator[list[str]]:
    try:
        yield from filter(None, _make_reader(lines, separator))
    except csv.Error:
        return


def _find_separator(lines: Sequence[str], reading: Reading) -> str:
    sample = list(islice(filter(str.strip, lines), SAMPLE_LINES))
    sample = sample[: max(_SAMPLE_CHARACTERS // max(map(len, sample), default=1), 20)]
    if not sample or (headings.is_name(sample[0]) and not re.search(r"[\t;,| ]", sample[0])):
        return NONE
    if share(lambda line: '"' in line and _SPACED.fullmatch(line.strip()), sample) > 0.5:
        return "space"
    rows = {name: list(_split_sample(sample, name)) for name in _PUNCTUATION}
    fit = {name: _score_separator(rows[name]) for name in rows}
    # Only the true separator splits the headings as it does every row. Titles have none.
    top = min(
        next((n for n, row in enumerate(its) if row[1:]), len(sample)) for its in rows.values()
    )
    is_even = {name: bool(fit[name]) and len(set(map(len, rows[name][top:]))) == 1 for name in rows}
    best = max(fit, key=lambda name: (is_even[name], round(fit[name], 1)))
    if fit[best] and not (best == "comma" and _has_only_decimal_commas(sample)):
        return best
    return "space" if _spaces_separate(list(_split_sample(sample, "space")), reading) else NONE


def _score_separator(rows: Sequence[Sequence[str]]) -> float:
    """Score a separator: 0 if it is not in use, and higher the more rows are equally long."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    headed = any(len(row) > 1 and share(headings.is_known, row) >= 0.5 for row in rows[:5])
    if not headed and widths.total() <= len(rows) / 2:
        return 0
    return 1 + 0.4 * headed + max(widths.values()) / len(rows)


def _has_only_decimal_commas(sample: Sequence[str]) -> bool:
    rows = [_QUOTED.sub("q", line).split() for line in sample]
    return sum(len(row) > 2 for row in rows) > len(rows) / 2 and all(
        is_number(cell) and cell[-1] != "," for row in rows[1:] for cell in row if "," in cell
    )


def _spaces_separate(rows: Sequence[Sequence[str]], reading: Reading) -> bool:
    """Tell whether spaces separate cells.

    “Ada Okoro” is one name, but “Ada Ben” is a tie if Ben also starts a row.
    """
    several = [row for row in rows if len(row) > 1]
    if len(several) < len(rows) / 3 or not several:
        return False
    if share(lambda c: is_number(c) or is_missing(c), (c for row in several for c in row)) > 0.6:
        return True
    if any(_are_headings(row) for row in several[:5]):
        return True
    if reading.options.shape:
        return reading.options.shape != "names"
    if all(len(row) > 2 and is_number(row[0]) for row in several):  # times, or row numbers
        several = [row[1:] for row in several]
    firsts = {row[0] for row in several}
    others = {cell for row in several for cell in row[1:]}
    if share(lambda cell: re.search(r"\d", cell), firsts | {row[1] for row in several}) > 0.9:
        return share(lambda cell: re.search(r"\d", cell), firsts) > 0.5
    linked = share(others.__contains__, firsts)
    if 0.2 <= linked < (0.8 if len(firsts) > 0.8 * len(several) else 0.5):
        reading.rows = [[" ".join(row)] for row in rows[:12]]
        doubt = "each row could be one person's full name, or a tie between two people"
        is_ragged = len({len(row) for row in rows}) > 2  # as an adjacency list is
        raise reading.ask_shape(doubt, "names", "nominations" if is_ragged else "edges")
    return linked >= 0.5


def _are_headings(row: Sequence[str]) -> bool:
    one_heading = " ".join(row)
    is_pair = headings.means(row[0], headings.SOURCES) and headings.means(row[1], headings.TARGETS)
    if is_pair or row[0].lower() in ("id", "ids"):
        return True
    return all(map(headings.is_known, row)) and not headings.is_about_people(one_heading)

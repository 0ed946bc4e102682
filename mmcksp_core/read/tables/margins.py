"""Remove what surrounds a table: titles, footers, totals and repeated headings."""

import re
from dataclasses import replace

import numpy as np

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.people.spelling import is_number
from mmcksp_core.phrases import listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import Cells, map_cells, share
from mmcksp_core.read.tables.arrangement import align_headings, join_nominee_name_parts
from mmcksp_core.read.tables.platforms import platform_columns, with_question_texts
from mmcksp_core.read.tables.table import Table

_MOST_ROWS = 20  # of titles, and of footers
_TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt)\b[\s:=\d]*", re.IGNORECASE)
_RULE = re.compile(r"[:+ ]*[-=_]{3}[-=_:+ ]{3,}")
_INVENTED = re.compile(r"Unnamed: 0|\.\.\.1")
_DEGREES = re.compile(r"(in|out)?[- ]?degrees?", re.IGNORECASE)
_FOOTER = re.compile(r"(sources?|notes?|n|total \w+)\s*[:=].*|\(\d+ rows.*\)", re.IGNORECASE)


def strip_margins(table: Table) -> Table:
    """Return the table without its titles, footers, totals and repeated headings."""
    table = _blank_invented_corner(with_question_texts(table))
    is_filled = table.cells.astype(bool)
    filled = is_filled.sum(axis=1)
    start = 0 if table.has_header else _find_first_row(table, filled)
    kept = np.arange(len(filled)) >= start
    kept[max(find_end_row(table, filled), start + 1) :] = False
    kept[start:] &= ~_flag_further_headings(table.cells[start:])
    if not kept.all():
        skipped = [next(filter(None, row)) for row in table.cells[~kept]]
        table.reading.note(
            f"Titles, totals or repeated headings were skipped ({table.place(~kept)}): "
            f"{listed((text[:60] for text in skipped), most=3)}."
        )
    cells = table.cells if kept.all() else table.cells[kept]
    columns = np.asarray(is_filled[kept].any(axis=0))
    if len(columns) > 3 and _TOTAL.fullmatch(cells[0, -1]):
        columns[-1] = False
        table.reading.note(
            f"The column “{cells[0, -1]}” was skipped, because it seems to hold totals."
        )
    cells = cells if columns.all() else cells[:, columns]
    return join_nominee_name_parts(
        align_headings(replace(table, cells=cells, numbers=table.numbers[kept]))
    )


def _find_first_row(table: Table, filled: Ints) -> int:
    cells = table.cells
    rows = range(min(_MOST_ROWS, len(cells) - 1))
    if labelled := [row for row in rows if _heads_a_matrix(cells, row)]:
        return labelled[0]
    headed = [row for row in rows if _could_head(cells, row, filled)]
    if headed:
        return max(headed, key=lambda row: sum(map(headings.is_known, cells[row])))
    return next((row for row in rows if not _is_title(table, row, filled)), len(rows))


def _heads_a_matrix(cells: Cells, row: int) -> bool:
    for left in range(min(2, cells.shape[1])):
        labels, below = set(cells[row, left + 1 :]) - {""}, cells[row + 1 :, left]
        is_corner = not cells[row, left] or headings.is_known(cells[row, left])
        if is_corner and len(labels) == len(below) > 2 and labels == set(below):
            return True
    return False


def _could_head(cells: Cells, row: int, filled: Ints) -> bool:
    texts = [text for text in cells[row] if text]
    has_people = any(headings.is_about_people(text) and headings.is_known(text) for text in texts)
    if not has_people and not platform_columns(texts):
        return False
    if not headings.are_headings(texts) or len(texts) < min(2, np.median(filled[row + 1 :])):
        return False
    if (filled[:row] < len(texts)).all():
        return True
    is_plain = row < 6 and share(headings.is_known, texts) == 1
    return is_plain and not any(_is_repeated_below(cells, above) for above in range(row))


def _is_title(table: Table, row: int, filled: Ints) -> bool:
    below = filled[row + 1 :]
    text = next(filter(None, table.cells[row]))
    steps = np.diff(table.numbers[row:])
    set_apart = (steps[:4] > 1).any() and (steps[4:] > 1).sum() <= len(steps) / 4
    if filled[row] > max(np.median(below) - 1, 1) or _is_repeated_below(table.cells, row):
        return False
    if below.max() == 1:
        return text.endswith(":") or bool(steps[0] > 1 and set_apart and _is_sentence(text))
    is_only_lone_cell = filled[row] == 1 and not (below[np.argmax(below > 1) :] == 1).any()
    if is_number(text):
        return bool(is_only_lone_cell)
    return bool(is_only_lone_cell or set_apart or _is_sentence(text))


def find_end_row(table: Table, filled: Ints) -> int:
    """Find where totals and footers begin. `filled` counts the cells with text in each row."""
    end = len(filled)
    for row in range(end - 1, max(end - _MOST_ROWS, 1), -1):
        text = next(filter(None, table.cells[row]))
        is_remark = filled[row] == 1 < np.median(filled) and _is_sentence(text)
        if (table.cells[:row, 0] == text).any():
            break
        if any(pattern.fullmatch(text) for pattern in (_TOTAL, _DEGREES, _FOOTER)):
            end = row
        elif not is_remark:
            break
        elif table.numbers[row] > table.numbers[row - 1] + 1 or ":" in text:
            end = row
    return end


def _is_sentence(text: str) -> bool:
    return len(text.split()) >= (2 if re.search(r"[\d:]", text) else 4)


def _is_repeated_below(cells: Cells, row: int) -> bool:
    return any((cells[row + 1 :] == text).any() for text in cells[row, :3] if text)


def _flag_further_headings(cells: Cells) -> Flags:
    """Flag headings repeated by joining files, ruled lines, and headings within a typed list."""
    further = np.zeros(len(cells), dtype=np.bool_)
    if share(headings.is_known, cells[0]) > 0.5:
        further[1:] = (cells[1:] == cells[0]).all(axis=1)
    if cells.shape[1] == 1:
        further[1:] |= map_cells(lambda text: text.endswith(":"), cells[1:, 0], bool)
    further[:_MOST_ROWS] |= [bool(_RULE.fullmatch("".join(row))) for row in cells[:_MOST_ROWS]]
    return further if not further.all() else ~further


def _blank_invented_corner(table: Table) -> Table:
    """Blank the heading that pandas or R invented for row numbers."""
    if not _INVENTED.fullmatch(table.cells[0, 0]) or table.cells.shape[1] == 1:
        return table
    cells = table.cells.copy()
    cells[0, 0] = ""
    return replace(table, cells=cells, has_header=True)

"""Rearrange a table so that each person has a row and each heading stands over its column."""

import re
from collections.abc import Set
from dataclasses import replace

import numpy as np

from mmcksp_core.people.spelling import folded, is_number
from mmcksp_core.phrases import listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import (
    FEW,
    HALF,
    LONGEST_SCALE,
    MOST,
    Cells,
    is_missing,
    map_cells,
    share,
    stated_values,
)
from mmcksp_core.read.tables.table import Table

_MOST_ROWS = 100  # of questions, where each column is a respondent
_NAME_PARTS = (
    re.compile(r"(first|given|fore)[ _.]?name|(?<![a-z])(first$|fname)", re.IGNORECASE),
    re.compile(r"(last|family|sur)[ _.]?name|(?<![a-z])(last$|lname)", re.IGNORECASE),
)


def transpose_if_needed(table: Table) -> Table:
    """Transpose a wide table that has a column for each respondent, with nominees below."""
    cells, (height, width) = table.cells, table.cells.shape
    is_wide = 1 < height < min(width - 1, _MOST_ROWS)
    if not is_wide or table.reading.options.shape not in (None, "nominations"):
        return table
    texts, filled = map_cells(folded, cells), cells != ""
    top, people = texts[0, 1:], stated_values(texts[0, 1:])
    places = [n for n in range(1, height) if not _are_details(texts[n, 1:], people)]
    body = texts[places, 1:]
    has_ragged_rows = not filled.all() and not (filled[:, 1:] > filled[:, :-1]).any()
    lists = [[n for n in column if n] for column in body.T.tolist()]
    named = stated_values(body[body != top])
    if has_ragged_rows or len(people) < len(top) or not 0 < 2 * len(places) < width - 2:
        return table
    if share(people.__contains__, named) <= MOST:
        return table
    are_places = share(headings.stem, cells[places, 0]) > HALF or not filled[places].all()
    if all(map(is_number, named)) and (len(named) <= LONGEST_SCALE or not are_places):
        return table  # these are scores on numbered items
    fitting = sum(  # unlike ratings, and ticks that repeat their heading
        len({person, *names}) > len(names) and not people.isdisjoint(names)
        for person, names in zip(top, lists, strict=True)
    )
    if fitting <= MOST * len(top):
        return table
    table.reading.note(
        "The file has a column for each respondent, so it was turned on its side. In other "
        "messages about it, “row” means a column of the file."
    )
    return Table.from_rows(enumerate(cells.T.tolist(), 1), table.reading)


def _are_details(row: Cells, people: Set[str]) -> bool:
    """Tell whether a row holds traits such as ages or classes, and not people."""
    found = stated_values(row)
    is_scale = len(found) <= HALF * (row != "").sum()
    return share(people.__contains__, found) <= (HALF if is_scale else FEW)


def align_headings(table: Table) -> Table:
    """Move headings and labels to the top and the left, over their own cells.

    R leaves out the corner above its row names, so its headings start a column early.
    """
    cells = table.cells
    if min(cells.shape) < 3:
        return table
    if not cells[-1, 0] and cells[-1, 1:].tolist() == cells[:-1, 0].tolist():  # labels underneath
        return replace(table, cells=np.roll(cells, 1, axis=0), numbers=np.roll(table.numbers, 1))
    if cells[0, -1] or not all(cells[0, :-1]):
        return table
    top, left = cells[0, :-1].tolist(), cells[1:, 0].tolist()
    if set(top) == set(cells[1:, -1]) and len(top) == len(left):  # a matrix labelled on the right
        return replace(table, cells=np.roll(cells, 1, axis=1))
    has_row_numbers = (
        table.reading.used.get("separator") in ("space", "tab")
        and not any(map(is_number, top))
        and all(map(str.isdigit, left))
        and len(set(left)) == len(left)
    )
    if all(cells[1:, -1]) and (top == left or has_row_numbers):
        return replace(table, cells=np.vstack([np.roll(cells[0], 1), cells[1:]]))
    return table


def join_nominee_name_parts(table: Table) -> Table:
    """Join columns such as “Friend 1 first name” and “Friend 1 last name” as “Friend 1”."""
    top = table.cells[0].tolist()
    firsts, lasts = (
        {
            pattern.sub("", text).strip(" _.-:"): n
            for n, text in enumerate(top)
            if pattern.search(text)
        }
        for pattern in _NAME_PARTS
    )
    ends = headings.SOURCES | headings.TARGETS
    whose = [
        h for h in firsts if h in lasts and (headings.is_nomination(h) or headings.means(h, ends))
    ]
    if all(headings.means(heading, headings.SOURCES | {"recipient"}) for heading in whose):
        return table
    cells = table.cells.copy()
    for heading in whose:
        parts = cells[1:, [firsts[heading], lasts[heading]]].tolist()
        names = [" ".join(part for part in row if part and not is_missing(part)) for row in parts]
        cells[:, firsts[heading]] = [heading, *names]
    table.reading.note(f"First and last names were joined in {listed(whose)}.")
    return replace(table, cells=np.delete(cells, [lasts[heading] for heading in whose], axis=1))

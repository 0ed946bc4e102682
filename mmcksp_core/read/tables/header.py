"""Decide whether a table's first row holds headings."""

import re
from collections import Counter

import numpy as np

from mmcksp_core.people.spelling import is_number
from mmcksp_core.read import headings
from mmcksp_core.read.cells import Cells, has_digit, is_counting, is_missing, share
from mmcksp_core.read.tables.column_kinds import SAMPLE_ROWS, Kind, cell_kind, usual_kind
from mmcksp_core.read.tables.table import Table

HEADER_CHOICES = {True: "Headings", False: "Data"}
_DATA = (Kind.NUMBER, Kind.TIME, Kind.EMAIL)
_ROWS_SEARCHED = 200_000


def has_header(table: Table) -> bool:
    """Tell whether the first row holds headings, and ask if that cannot be told."""
    reading = table.reading
    for settled in (reading.options.header, table.has_header):
        if settled is not None:
            return settled
    top, body = table.cells[0], table.cells[1:]
    below = set(body[:_ROWS_SEARCHED, :10].flat)
    fresh = [bool(text) and text not in below for text in top[:50]]
    if headings.are_headings(text for text, is_new in zip(top, fresh, strict=False) if is_new):
        return True
    if not len(body):
        return False
    if _differs_from_body(top, body[:SAMPLE_ROWS], fresh):
        reading.note(
            f"The first row, which starts with “{next(filter(None, top))}”, was read as headings."
        )
        return True
    if all(fresh) and _heads_a_list(top, body[:SAMPLE_ROWS]):
        reading.warn(
            f"the first row, which starts with “{top[0]}”, was read as headings. If that row is a "
            "person, choose to read the first row as data."
        )
        return True
    if len(top) > 1 and all(fresh) and _could_be_either(top, body):
        reading.offer("header", HEADER_CHOICES)
        doubt = (
            f"“{top[0]}” and “{top[1]}” in the first row occur nowhere else, so they may be "
            "headings or people"
        )
        raise reading.ask(f"{doubt}. Choose how to read that row", "header", HEADER_CHOICES)
    if len(top) > 1 and _numbers_columns(top) and reading.used.get("separator") != "space":
        doubt = "first row starts with 0, 1. It was read as data, but it may be headings"
        if "0" in body[:_ROWS_SEARCHED, :2]:
            reading.note(f"The {doubt}.")
        else:
            reading.warn(f"the {doubt}, because “0” is on no other row.")
    return False


def _numbers_columns(top: Cells) -> bool:
    """Tell whether a row is 0, 1, 2, which are the headings that pandas makes up."""
    return bool(top[0] == "0") and is_counting(top)


def text_pattern(text: str) -> str:
    """Reduce a text to its pattern, which ids or names of one kind have in common.

    >>> [text_pattern(text) for text in ("12", "S001", "Ada Okoro", "ada", "a@example.org")]
    ['number', 'S9', 'Aa Aa', 'aa', '@']
    """
    if is_number(text):
        return "number"
    if "@" in text:
        return "@"
    if numbered := re.match(r"(\D*)\d", text):
        return f"{numbered[1]}9"
    return " ".join(["Aa" if text[0].isupper() else "aa"] * min(len(text.split()), 2))


def _usual_form(column: Cells) -> str | None:
    forms = Counter(text_pattern(text) for text in column if text and not is_missing(text))
    return next((form for form, times in forms.items() if times > 0.9 * forms.total()), None)


def _differs_from_body(top: Cells, body: Cells, fresh: list[bool]) -> bool:
    """Tell whether the first row looks unlike the cells below it, as words above numbers do."""
    if top.tolist() in (["x"], ["V1"]):  # what R calls a single column
        return share(lambda text: text_pattern(text) == text_pattern(top[0]), body[:, 0]) < 0.5
    if not top[0] and all(top[1:]) and (len(top) > 2 or is_counting(body[:, 0])):
        return True
    if _numbers_columns(top):  # people numbered from 0 would go on to 2
        return {"0", "1", "2"}.isdisjoint(body[:, :2].flat) and all(fresh[:2])
    if len(top) in (2, 3) and fresh[0] != fresh[1] and all(map(has_digit, top[:2])):
        return False  # a tie with a typing error in it
    stem = top[0][:-1]
    if len(top) > 1 and top[0].endswith("A") and top[1] == f"{stem}B" and all(fresh[:2]):
        return headings.is_about_people(stem) and not body[0, 0].startswith(stem)  # Person A
    if all(fresh) and sum(map(_is_numbered_apart, top[:50], body.T)) > 1:
        return True  # Pupil, 1, 2, 3 above names
    return _differs_in_kind(top, body, fresh)


def _differs_in_kind(top: Cells, body: Cells, fresh: list[bool]) -> bool:
    """Tell whether words stand above numbers, dates or addresses, or above codes throughout."""
    unlike = []
    for text, column, is_new in zip(top, body.T, fresh, strict=False):
        own, usual = cell_kind(text), _usual_form(column)
        is_word = is_new and own not in (Kind.EMPTY, *_DATA) and text_pattern(text) != usual
        is_data = usual in ("number", "@") or usual_kind(column) is Kind.TIME
        if is_word and is_data and len(body) > 1:
            return True
        if text and usual:
            unlike.append(is_word and (len(top) > 1 or usual.endswith("9")))
    return bool(unlike) and all(unlike) and len(unlike) >= min(len(top), 2)


def _heads_a_list(top: Cells, body: Cells) -> bool:
    """Tell whether a list of people starts with a row unlike all others in some column."""

    def is_odd(text: str, column: Cells) -> bool:
        cells = column[column != ""].tolist()
        kinds, times = set(map(cell_kind, cells)), Counter(cells).values()
        if kinds == {Kind.NAME} and all(re.search(r"[\s,]", cell) for cell in cells):
            return not re.search(r"[\s,]", text) or cell_kind(text) is not Kind.NAME
        return (
            len(times) <= len(cells) / 3
            and min(times, default=0) > 1
            and cell_kind(text) is Kind.NAME
        )

    columns = body.T[:50]
    is_list = any(usual_kind(c) is Kind.NAME and len(set(c)) > len(c) ** 0.5 for c in columns)
    is_list &= len(top) < 2 or set(columns[0]).isdisjoint(columns[1])
    heads_codes = any(
        not has_digit(t) and all(map(has_digit, c)) for t, c in zip(top, columns, strict=False)
    )
    return is_list and (
        (heads_codes and len(body) > 2) or (len(body) > 5 and any(map(is_odd, top, columns)))
    )


def _is_numbered_apart(text: str, column: Cells) -> bool:
    """Tell whether a numbered cell, such as “2”, stands over cells of another pattern."""
    forms = {text_pattern(cell) for cell in column if cell}
    return has_digit(text) and 0 < len(forms) < len(column) / 2 and text_pattern(text) not in forms


def _could_be_either(top: Cells, body: Cells) -> bool:
    """Tell whether the first row could be headings just as well as a tie.

    If most people have several ties, the first tie is rarely between two who have no other.
    """
    if len(body) < 4 or any(text_pattern(text) not in ("Aa", "aa") for text in top[:2]):
        return False
    times = Counter(body[:, :2].ravel().tolist())
    return bool(np.mean([times[a] + times[b] > 2 for a, b in body[:SAMPLE_ROWS, :2]]) > 0.8)

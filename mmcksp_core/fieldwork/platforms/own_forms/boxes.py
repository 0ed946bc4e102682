"""Finding the columns that are each about one person, as in a grid of tick boxes or a matrix."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from mmcksp_core.fieldwork.answers.edition_index import EditionIndex
from mmcksp_core.fieldwork.replies.reply import parse_tick
from mmcksp_core.fieldwork.replies.typed_table import says_nobody
from mmcksp_core.people.directory import Mention
from mmcksp_core.people.spelling import is_number
from mmcksp_core.read.cells import HALF, is_denial, share
from mmcksp_core.read.layouts.roster_grid import split_heading
from mmcksp_core.read.tables.grid import Grid

Boxes = dict[int, Mention | None]  # by column; None is the box for nobody

_NUMBERED = re.compile(r"(?!.*(___| - )).*\d")  # Q2_1 is a first choice, whoever has the id 1
_LAST_NUMBER = re.compile(r"\d+(?=\D*$)")
_WORD = re.compile(r"[^\s\x21-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e“”«»\u2018’–—¿؟،]+")
_MOST_WORDS_IN_A_NAME = 6
_AROUND_A_NAME = " -–>:_./[]()=?"


class _HeadingPattern(NamedTuple):
    """The parts of a heading before and after the name. They are the same throughout a question."""

    before: str
    after: str


def is_box(text: str) -> bool:
    """Say whether a cell is a tick, a no or empty."""
    return parse_tick(text) is not None


def find_boxes(grid: Grid, index: EditionIndex, ignored: set[int]) -> dict[str, Boxes]:
    """Find the tick boxes of each question, by its text, which is empty in a matrix."""
    columns = [
        column
        for column, heading in enumerate(grid.headings)
        if heading and column not in ignored and _holds_ticks(grid, column)
    ]
    found = _split_as_platforms_do(grid, index, columns)
    taken = {column for boxes in found.values() for column in boxes}
    lone = {text: boxes for text, boxes in found.items() if len(boxes) == 1}
    for text, boxes in _search_headings(grid, index, [c for c in columns if c not in taken]):
        # One heading is not enough: “May we contact you?” is not about May.
        (found if len(boxes) > 1 else lone).setdefault(text, {}).update(boxes)
    numbered = defaultdict(list)  # as in “1. Ann Lee”, “2. Bo Kim”
    for text in lone:
        numbered[_LAST_NUMBER.sub("", text)].append(text)
    for stem, texts in numbered.items():
        boxes = {column: box for text in texts for column, box in lone[text].items()}
        if len(texts) > 1 and len(set(boxes.values())) == len(boxes):
            found = {text: its for text, its in found.items() if text not in texts}
            found.setdefault(stem, {}).update(boxes)
    return found


def _holds_ticks(grid: Grid, column: int) -> bool:
    """Say whether a column has any tick or no, or else nothing but the name in its heading."""
    values = grid.values[column]
    return any(map(is_box, values)) or all(text in grid.headings[column] for text in values)


def _split_as_platforms_do(grid: Grid, index: EditionIndex, columns: list[int]) -> dict[str, Boxes]:
    found: dict[str, Boxes] = defaultdict(dict)
    for column in columns:
        heading = grid.headings[column]
        ways = [(text, index.people.find(person)) for text, person in split_heading(heading)]
        if ways and not (_NUMBERED.fullmatch(heading) or index.people.find(heading).is_known):
            text, mention = next((way for way in ways if way[1].is_known), ways[0])
            found[text][column] = _drop_if_nobody(index, mention)
    return {text: its for text, its in found.items() if any(m and m.is_known for m in its.values())}


def _search_headings(
    grid: Grid, index: EditionIndex, columns: list[int]
) -> Iterator[tuple[str, Boxes]]:
    """Yield the groups of headings that differ only in a name, wherever the name stands."""
    groups: dict[_HeadingPattern, Boxes] = defaultdict(dict)
    # Headings 1, 2, 3 are ids only in a matrix, whose rows have the same labels.
    is_matrix = share(set(grid.headings[1:]).__contains__, grid.values[0]) > HALF
    for column in columns:
        if found := _find_name(grid.headings[column], index, numbers_are_ids=is_matrix):
            groups[found[0]][column] = found[1]
    for (before, after), boxes in groups.items():
        first, last = min(boxes), max(boxes)
        for column in sorted(set(columns).difference(*groups.values())):
            heading = grid.headings[column]
            is_alike = heading.startswith(before) and heading.endswith(after)
            if is_alike and first < last and (before or after or first < column < last):
                name = heading.removeprefix(before).removesuffix(after)
                boxes[column] = _drop_if_nobody(index, Mention(name, None))
        text = f"{before.rstrip(_AROUND_A_NAME)} {after.lstrip(_AROUND_A_NAME)}".strip()
        yield text, dict(sorted(boxes.items()))


def _find_name(
    heading: str, index: EditionIndex, *, numbers_are_ids: bool
) -> tuple[_HeadingPattern, Mention] | None:
    """Find the longest run of words in a heading that is someone's name or id."""
    if (numbers_are_ids or not is_number(heading)) and (
        whole := index.people.find(heading)
    ).is_known:
        return _HeadingPattern("", ""), whole
    words = list(_WORD.finditer(heading))
    for length in range(min(len(words), _MOST_WORDS_IN_A_NAME), 0, -1):
        for first in reversed(range(len(words) - length + 1)):
            run = words[first : first + length]
            start, end = run[0].start(), run[-1].end()
            if "(" in heading[start:end] and heading[end:].startswith(")"):  # “Sam Roy (7A)”
                end += 1
            # R and SPSS write “Ann Lee” as Ann.Lee or Ann_Lee.
            for text in (heading[start:end], " ".join(word[0] for word in run)):
                if not is_number(text) and (mention := index.people.find(text)).is_known:
                    return _HeadingPattern(heading[:start], heading[end:]), mention
    return None


def _drop_if_nobody(index: EditionIndex, mention: Mention) -> Mention | None:
    is_nobody = says_nobody(index, mention.text) or is_denial(mention.text)
    return None if is_nobody and not mention.is_known else mention

"""Matrices, with labels on both sides, on one or on none."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from mmcksp_core.people.spelling import is_number
from mmcksp_core.read import headings
from mmcksp_core.read.cells import (
    HALF,
    LONGEST_SCALE,
    MANY,
    MATCHING,
    MISSING_WORDS,
    MOST,
    NEARLY_ALL,
    Cells,
    are_values,
    share,
    value_of,
    values_of,
)
from mmcksp_core.read.roles import people
from mmcksp_core.read.roles.respondents import Respondents
from mmcksp_core.read.roles.roles import Roles, Subject
from mmcksp_core.read.tables.grid import Grid, Key
from mmcksp_core.read.tables.header import form

_SMALL = 3  # up to this size, an edge list of numbers is square quite often
_MOST_LOPSIDED = 20  # times more rows than columns, or the reverse


def labelled(grid: Grid, *, insist: bool = False) -> Iterator[Roles]:
    """A column has the same labels as the headings."""
    cells, (height, width) = grid.table.cells, grid.table.cells.shape
    corner = cells[0, 0]
    if min(height, width) < 3 or max(height / width, width / height) > _MOST_LOPSIDED:
        return
    # The first row of a bare matrix may well equal its first column.
    is_numbered = corner == "0" and sorted(cells[0]) == sorted(set(cells[:, 0]))
    if is_number(corner) and are_values(cells[0]).all() and not is_numbered:
        return
    keys = people.respondent_keys(grid, set())
    found = []
    for key in keys if grid.given[0] else dict.fromkeys([*keys, (0,), (1,), (width - 1,)]):
        best = None
        for spelling in (str, headings.key, _number_in, None):
            roles = _matched(grid, key, spelling, insist)
            if roles and (not best or people.matches(roles)[0] > people.matches(best)[0]):
                best = roles
            if best and people.matches(best)[0] == grid.height:
                break
        found += [best] if best else []
    if found:
        yield from people.best_keys(found, people.matches)


def square(grid: Grid) -> Iterator[Roles]:
    """Columns go by their order. Labels may be above, on the left, both or neither."""
    for key in _square_keys(grid):
        block = grid.cells[:, len(key) :]
        if _labels_fit(grid, key) and _looks_like_ties(block, bool(key and grid.has_header)):
            yield _in_order(grid, key)
            return


def insisted(bare: Grid) -> Roles:
    table, header = bare.table, bare.reading.options.header
    header = table.has_header if header is None else header
    grids = [Grid(table, top) for top in (False, True) if header in (None, top)]
    if grids[-1].has_header and (found := next(labelled(grids[-1], insist=True), None)):
        return found
    layouts = [(grid, key) for grid in grids for key in _square_keys(grid)]
    if not layouts:
        raise table.reading.error(
            f"a matrix needs a row and a column for each person, but there are {bare.height:,} "
            f"rows and {bare.width:,} columns. Keep one matrix, with the same ids on both sides, "
            "or choose another shape"
        )
    is_bare = are_values(table.cells[0]).all() and table.cells[0, 0]
    return _in_order(*layouts[0 if is_bare else -1])


def _number_in(label: str) -> str:
    return re.sub(r"^\D*0*(?=\d+$)", "", label)


def _matched(
    grid: Grid, key: Key, spelling: Callable[[str], str] | None, insist: bool
) -> Roles | None:
    """Programs respell headings: R turns “Ada Okoro” into Ada.Okoro, and Stata 7 into v7."""
    if grid.uniqueness(*key) * grid.height < 2:
        return None
    labels: list[str] = grid.texts(key).tolist()
    spell = spelling or Respondents(grid, key).id_of
    rows = list(map(spell, labels))
    tops = {c: spell(grid.headings[c]) for c in grid.given[1] or range(grid.width) if c not in key}
    shared = set(rows) & set(tops.values()) - {""}
    if len(shared) < max(MATCHING * min(len(set(rows)), len(tops)), 2):
        return None
    places = [column for column, top in tops.items() if top in shared]
    is_distinct = len(set(rows)) >= (1 if all(map(is_number, rows)) else MOST) * len(rows)
    if not is_distinct and not (people.is_whole(grid, key) and len(places) == len(set(rows))):
        return None
    # Pupils 1 to 18 and events 1 to 14 share labels by accident.
    are_numbered = _is_numbering(labels) and _is_numbering([grid.headings[c] for c in tops])
    if are_numbered and len(rows) != len(tops) and not insist:
        return None
    answers = {text for c in places for text in grid.values[c] if text != grid.headings[c]}
    words = {text for text in answers if value_of(text) is None}
    is_worded = len(words) > len(answers) * HALF or not answers
    are_answers = len(words) <= LONGEST_SCALE and words.isdisjoint(labels) and len(places) > 2
    if is_worded and not are_answers:
        return None
    if len(shared) < HALF * len(rows) and len(answers.intersection(labels)) > LONGEST_SCALE:
        return None  # the first of many rows of nominations
    # Respondents 1, 2, 3 match friend1, friend2, friend3 by accident too, or Q1, Q2, Q3.
    if spelling is _number_in and not (
        rows == [tops[c] for c in places] and _looks_like_ties(grid.cells[:, places], True)
    ):
        return None
    forms = {form(grid.headings[column]) for column in places}
    is_whole = shared >= set(rows)
    label_of = dict(zip(rows, labels, strict=True))
    subjects = {
        column: Subject("", label_of[top] if top in shared else grid.headings[column])
        for column, top in tops.items()
        if top in shared or grid.given[1] or _is_stranger(grid, column, forms, words, is_whole)
    }
    shape = "nominations" if is_worded else "matrix"  # which takes words for answers
    roles = Roles(grid, shape, key, (), subjects, True, len(places) / len(subjects))
    if [tops[column] for column in subjects] != rows:
        return roles
    in_order = {c: Subject("", label) for c, label in zip(subjects, labels, strict=True)}
    return replace(roles, subjects=in_order)


def _is_stranger(grid: Grid, column: int, forms: set[str], words: set[str], is_whole: bool) -> bool:
    """Somebody with a column but no row. If every row has its column, they must look the part."""
    heading = grid.headings[column]
    if not heading or "?" in heading or headings.is_known(heading) or column in grid.left_out:
        return False
    marks = set(grid.values[column]) - {heading} - words - MISSING_WORDS
    is_valued = share(lambda text: value_of(text) is None, marks) <= HALF
    return is_valued and (form(heading) in forms or not is_whole)


def _square_keys(grid: Grid) -> list[Key]:
    """Where blanks stand for 0, an unlabelled column of them has vanished, so none is square."""
    if not grid.has_header and grid.table.has_gaps and not (grid.cells == "0").any():
        return []
    return [key for key in ((), (0,)) if grid.height == grid.width - len(key) > 1]


def _in_order(grid: Grid, key: Key) -> Roles:
    sides = [grid.texts(key).tolist()] * len(key) + [grid.headings[len(key) :]] * grid.has_header
    labels = min(sides, key=_is_numbering, default=[str(n + 1) for n in range(grid.height)])
    subjects = {column: Subject("", label) for column, label in enumerate(labels, len(key))}
    return Roles(grid, "matrix", key, subjects=subjects, is_ordered=True)


def _labels_fit(grid: Grid, key: Key) -> bool:
    corner, top, left = grid.table.cells[0, 0], grid.headings[len(key) :], grid.cells[:, 0]
    if not grid.has_header and are_values(grid.cells[0, 1:]).mean() < HALF:
        return False
    if not key and are_values(left).mean() < HALF:
        return False
    if not key and headings.is_id(corner) and not headings.stem(corner):
        return False
    if grid.has_header and (len(set(top)) < len(top) or share(headings.is_known, top) > HALF):
        return False
    if grid.has_header and key:
        return _is_numbering(top) or _is_numbering(left.tolist())
    return not key or len(set(left)) == len(left)


def _is_numbering(labels: Sequence[str]) -> bool:
    numbers = list(map(_number_in, labels))
    return any(numbers == [str(n + first) for n in range(len(labels))] for first in (0, 1))


def _looks_like_ties(block: Cells, is_labelled: bool) -> bool:
    """It has an even diagonal, is symmetric, or has many 0s and nothing else to explain it."""
    if block.shape[0] != block.shape[1] or are_values(block).mean() < NEARLY_ALL:
        return False
    values = np.nan_to_num(values_of(block))
    diagonal = np.diagonal(values)
    if len(block) <= _SMALL:
        return not diagonal.any() or (set(values.flat) == {0, 1} and bool(diagonal.all()))
    ends_early = (block[np.tril_indices(len(block), -1)] == "").any()
    if ends_early and len(np.unique(values)) > len(block) / 2:
        return False  # rows of ids: nominations
    is_even = Counter(diagonal.tolist()).most_common(1)[0][1] >= NEARLY_ALL * len(block)
    is_sparse = (block == "0").mean() >= MANY and not is_labelled
    return bool(is_even or is_sparse or (values == values.T).all())

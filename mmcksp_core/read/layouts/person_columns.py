"""Find the columns that say who is on a row: the id and the name."""

import re
from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from mmcksp_core.read import headings
from mmcksp_core.read.cells import (
    FEW,
    HALF,
    MOST,
    Cells,
    has_digit,
    is_counting,
    is_time,
    share,
    value_of,
)
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.tables.grid import Grid, Key

_MEASURES = frozenset({"age", "n", "count", "total", "rank", "score", "weight", "duration"})
_MOST_KEYS = 12
_NO_PERSON = re.compile(r"[;|]|\d, ?\d|^.{61}")  # but a list, or prose


class Names(NamedTuple):
    texts: Cells
    columns: list[int]  # those that it uses up


def find_respondent_keys(grid: Grid, but: set[int]) -> list[Key]:
    """Return the columns that could say who answered, likeliest first."""
    if grid.chosen_columns[0]:
        return [grid.chosen_columns[0]]

    def could_be(column: int) -> bool:
        values, heading = grid.values[column], grid.headings[column]
        unlike = share(lambda text: is_time(text) or _NO_PERSON.search(text), values)
        if (unlike > FEW and unlike * len(values) > 1) or unlike == 1 or grid.is_ticked(column):
            return False
        if headings.mentions(heading, _MEASURES) and not _is_person(heading):
            return False
        if grid.uniqueness(column) > MOST or column == grid.filled[0] or _is_person(heading):
            return True
        is_free = column not in grid.group_columns and not headings.is_nomination(heading)
        return is_free and identifies_rows(grid, (column,))

    def doubts(key: Key) -> tuple[bool, bool, bool]:
        is_person = _is_person(grid.headings[key[0]])
        return is_row_number(grid, key[0]), not is_person, not identifies_rows(grid, key)

    keys: list[Key] = [(c,) for c in grid.filled if c not in but and could_be(c)]
    return sorted([*find_name_parts(grid), *keys], key=doubts)[:_MOST_KEYS]


def identifies_rows(grid: Grid, key: Key) -> bool:
    """Tell whether every row has a different person, if need be within a class or village."""
    groups = [column for column in grid.within or grid.group_columns if column not in key]
    if grid.uniqueness(*key) == 1 or not groups:
        return grid.uniqueness(*key) == 1
    could_be = np.prod([float(len(grid.values[c])) for c in (*groups, *key)]) >= grid.height
    return bool(could_be and all(grid.texts(key)) and grid.uniqueness(*groups, *key) == 1)


def is_row_number(grid: Grid, column: int) -> bool:
    """Tell whether a column is a program's count of the rows.

    Platforms and programs number their rows, which may match people's numbers by chance.
    """
    return bool(grid.left_out or not grid.headings[column]) and is_counting(grid.cells[:, column])


def _is_person(heading: str) -> bool:
    return headings.is_about_people(heading) or headings.key(heading).endswith(("id", "yourname"))


def find_name_parts(grid: Grid) -> list[Key]:
    """Return the pairs of columns that hold a first and a last name."""

    def parts(vocabulary: frozenset[str]) -> list[int]:
        worded = grid.where(lambda h: headings.mentions(h, vocabulary) and "name" in h.lower())
        return grid.meaning(vocabulary) or worded

    firsts, lasts = parts(headings.FIRST_NAMES), parts(headings.LAST_NAMES)
    if lasts and not firsts:
        firsts = [column for column in grid.where(headings.is_name) if column not in lasts]
    elif firsts and not lasts:
        lasts = [column for column in grid.where(headings.is_name) if column not in firsts]
    return [(a, b) for a, b in zip(firsts, lasts, strict=False) if a != b]


def find_names(grid: Grid) -> Names:
    if not grid.has_header:
        return _names_without_headings(grid)
    first, last = grid.meaning(headings.FIRST_NAMES)[:1], grid.meaning(headings.LAST_NAMES)[:1]
    whole = sorted(
        (c for c in grid.where(headings.is_name) if c not in first + last),
        key=lambda column: headings.key(grid.headings[column]) == "label",
    )[:1]
    has_spaces = bool(whole) and any(" " in name for name in grid.values[whole[0]])
    if first and (last or whole) and not has_spaces:
        return Names(grid.texts(first + (last or whole)), [] if last else whole)
    return Names(grid.texts(whole or first + last), whole)


def _names_without_headings(grid: Grid) -> Names:
    wordy = [c for c in grid.filled if not any(has_digit(t) or "@" in t for t in grid.values[c])]
    if wordy == [0, 1] and grid.width == 2 and grid.uniqueness(1) > HALF:
        return Names(grid.texts(wordy, ", "), wordy)  # Okoro, Ada
    named = [column for column in wordy[:1] if column < 2 and grid.uniqueness(column) > 0.8]
    return Names(grid.texts(named), named)


def find_key(grid: Grid, names: Names) -> int | None:
    """Return the column of ids, or None if the names must serve."""
    ids = [c for c in grid.where(headings.is_id) if c not in grid.within]
    if ids := [column for column in ids if grid.uniqueness(*grid.within, column) > HALF]:
        return max(ids, key=lambda c: headings.mentions(grid.headings[c], frozenset({"id", "ids"})))
    if not grid.has_header:
        return None if 0 in names.columns else 0
    people = grid.where(lambda h: headings.means(h, headings.PEOPLE) or headings.is_name(h))
    unique = [c for c in grid.filled if grid.uniqueness(*grid.within, c) == 1]
    if any(names.texts):
        return next((column for column in people if column in unique), None)
    headed = [c for c in unique if grid.headings[c] and c not in grid.left_out]
    return [*people, *grid.where(headings.is_about_people), *headed, *unique, 0][0]


def choose_best_keys(found: list[Roles], merit: Callable[[Roles], tuple[int, int]]) -> list[Roles]:
    """Of readings that differ in their key, return the best and any equal rival.

    Two columns that number the rows from 1 match the same nominations, for example.
    """
    grid = found[0].grid
    merits = {
        r.key: (grid.uniqueness(*r.key) > MOST or identifies_rows(grid, r.key), *merit(r))
        for r in found
    }
    best = max(found, key=lambda roles: merits[roles.key])
    rivals = [
        roles
        for roles in found
        if merits[roles.key] == merits[best.key]
        and identifies_rows(grid, roles.key)
        and not is_row_number(grid, roles.key[0])
        and (roles.key[0] not in best.others or headings.stem(grid.label(roles.key)) == "Q")
        and grid.has_digits(roles.key[0])
        and (grid.texts(roles.key) != grid.texts(best.key)).any()
    ]
    return [best, *rivals[:1]]


def count_matches(roles: Roles) -> tuple[int, int]:
    """Count the rows whose person has a column too, and (negated) their ticks of themselves."""
    grid, own = roles.grid, defaultdict(list)
    for column, subject in roles.subjects.items():
        own[subject.person].append(column)
    rows = [row[own[p]] for row, p in zip(grid.cells, grid.texts(roles.key), strict=True)]
    ticks = sum(value_of(text) != 0 for cells in rows for text in cells)
    return sum(len(cells) > 0 for cells in rows), -ticks

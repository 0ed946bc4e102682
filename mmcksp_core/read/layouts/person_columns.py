"""Find the columns that say who is on a row: the id and the name."""

from collections import defaultdict
from collections.abc import Callable

import numpy as np

from mmcksp_core.arrays import Flags
from mmcksp_core.read import headings
from mmcksp_core.read.cells import HALF, MOST, Cells, is_counting, value_of
from mmcksp_core.read.layouts.name_columns import find_names, join_names
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.tables.column_kinds import Kind, cell_kind, usual_kind
from mmcksp_core.read.tables.grid import Grid, Key

_MEASURES = headings.TRAITS | headings.STRENGTHS
_MOST_KEYS = 12


def find_respondent_keys(grid: Grid, but: set[int]) -> list[Key]:
    """Return the columns that could say who answered, likeliest first."""
    if grid.chosen_columns[0]:
        return [grid.chosen_columns[0]]

    def could_be(column: int) -> bool:
        heading = grid.headings[column]
        if grid.kind(column) in (Kind.TIME, Kind.LIST) or grid.is_ticked(column):
            return False
        if grid.is_numeric(column) and headings.means(heading, _MEASURES):
            return False
        if (
            grid.uniqueness(column) > MOST
            or column == grid.filled[0]
            or _is_person_heading(heading)
        ):
            return True
        is_free = column not in grid.group_columns and not headings.is_nomination(heading)
        return is_free and identifies_rows(grid, (column,))

    def doubts(key: Key) -> tuple[bool, ...]:
        is_person = _is_person_heading(grid.headings[key[0]])
        is_address = grid.kind(key[0]) is Kind.EMAIL
        return (
            is_row_number(grid, key[0]),
            is_address,
            not is_person,
            not identifies_rows(grid, key),
        )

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


def _is_person_heading(heading: str) -> bool:
    is_name = headings.name_part(heading) == "whole"
    return is_name or headings.is_about_people(heading) or headings.key(heading).endswith("id")


def find_name_parts(grid: Grid) -> list[Key]:
    """Return the sets of columns that together hold a name: a survey may have two."""
    first = find_names(grid)
    second = find_names(grid, first.columns)
    keys = (first.columns, second.columns if second.is_headed else ())
    return [key for key in keys if len(key) > 1]


def find_key(grid: Grid, names: Key) -> int | None:
    """Return the column of ids, or None if the names must serve."""
    free = [c for c in grid.filled if c not in (*names, *grid.within)]
    free = [c for c in free if grid.kind(c) is not Kind.TIME] or ([] if names else free)
    ids = [c for c in free if headings.is_id(grid.headings[c])]
    if names and not (grid.within or grid.group_columns):  # each class may be numbered from 1
        ids = [
            c
            for c in ids
            if (grid.cells[:, c] == "1").sum() < 2 or (grid.cells[:, c] == "2").sum() < 2
        ]
    if ids := [column for column in ids if grid.uniqueness(*grid.within, column) > HALF]:
        return max(ids, key=lambda c: headings.mentions(grid.headings[c], frozenset({"id", "ids"})))
    people = [c for c in free if headings.means(grid.headings[c], headings.PEOPLE | headings.NAMES)]
    if not names:
        free.sort(key=lambda c: (c in grid.left_out, grid.has_header and not grid.headings[c]))
        unique = [c for c in free if grid.uniqueness(*grid.within, c) == 1 or not grid.has_header]
        about = [c for c in free if headings.is_about_people(grid.headings[c])]
        return [*people, *about, *unique, *free, 0][0]
    texts = join_names(grid, names)
    rows = np.flatnonzero(~flag_non_people(grid, None, texts) & (texts != ""))
    has_namesakes = len(set(texts[rows])) < len(rows)
    for column in sorted(free, key=lambda c: (c not in people, is_counting(grid.cells[rows, c]))):
        is_count = is_counting(grid.cells[rows, column])  # which changes when a pupil joins
        is_id = grid.kind(column) is Kind.ID and (column < max(names) or has_namesakes)
        if column in people or (is_id and not (is_count and grid.has_header)):
            cells = grid.qualify_ids(grid.cells[rows, column], rows)
            if all(cells) and len(set(cells)) == len(set(zip(cells, texts[rows], strict=True))):
                return column
    return None


def flag_non_people(grid: Grid, key: int | None, names: Cells) -> Flags:
    """Flag the rows of a list that hold no person: repeated headings, subtitles and totals."""
    filled = grid.cells.astype(bool).sum(axis=1)
    strays: Flags = (grid.cells == grid.table.cells[0]).all(axis=1) & grid.has_header
    if grid.width > 1 and usual_kind(names) is Kind.NAME:
        for row in np.flatnonzero(filled < np.median(filled)).tolist():
            has_id = key is not None and cell_kind(grid.cells[row, key]) is grid.usual_kind(key)
            is_subheading = row == 0 and key is not None and filled[0] < np.median(filled) / 2
            strays[row] |= (cell_kind(names[row]) is not Kind.NAME or is_subheading) and not has_id
    return strays


def choose_best_keys(found: list[Roles], merit: Callable[[Roles], tuple[int, int]]) -> list[Roles]:
    """Return the proposal with the best column of respondents, and one that is as good, if any.

    Two columns that both number the rows from 1, for example, match the same nominations.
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

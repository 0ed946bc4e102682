"""Tables of people by classes or events: how to detect and read them.

Two people are tied when they share a class or event. Only the user can confirm this shape.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mmcksp_core.arrays import Floats, Ints
from mmcksp_core.read import headings
from mmcksp_core.read.assembly import select_ties
from mmcksp_core.read.cells import (
    MANY,
    MOST,
    Cells,
    are_values,
    is_missing,
    share,
    value_of,
    values_of,
)
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.layouts.person_rows import describe_respondents
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.layouts.tie_columns import read_strengths
from mmcksp_core.read.projection import project
from mmcksp_core.read.tables.grid import Grid


def from_user_columns(grid: Grid) -> Iterator[Roles]:
    """Propose memberships in the columns that the user chose."""
    if grid.chosen_columns[0] and grid.reading.options.shape == "two-mode":
        yield force_layout(grid)


def detect_incidence(grid: Grid) -> Iterator[Roles]:
    """Propose, with a doubt, a block of 0s and 1s whose columns are not its rows' people."""
    if len(grid.filled) < 3 or sum(map(headings.is_known, grid.headings[1:])) > grid.width / 4:
        return
    block = grid.cells[:, int(grid.uniqueness(0) == 1) :]
    is_binary = share(("0", "1").__contains__, grid.cells[:1000, 1]) > MOST
    is_bare = grid.width > 3 and is_binary and not grid.has_header
    if is_bare or (block.shape[1] > 2 and is_incidence(block)):
        height, width = block.shape
        doubt = (
            f"the table has {height:,} rows and {width:,} columns of numbers, and the columns are "
            "not the same people as the rows"
        )
        yield replace(force_layout(grid), doubt=doubt)


def force_layout(grid: Grid) -> Roles:
    """Read the table as people by classes or events, whatever the evidence."""
    key, groups = grid.chosen_columns
    if not key and is_incidence(grid.cells) and grid.uniqueness(0) < 1:
        return Roles(grid, "two-mode", (), tuple(range(grid.width)))
    people = [*grid.meaning(headings.PEOPLE), *grid.where(headings.is_about_people), 0]
    key = key or (people[0],)
    if not (groups := groups or tuple(_find_group_columns(grid, key[0]))):
        hint = "Choose the column of people, and the columns of their classes or events"
        raise grid.reading.error(f"a two-mode table needs at least two columns. {hint}")
    return Roles(grid, "two-mode", key, groups)


def is_incidence(block: Cells) -> bool:
    """Tell whether each column is a group, ticked or counted for those who belong to it."""
    if block.shape[1] < 2 or not are_values(block).all():
        return False
    values = np.nan_to_num(values_of(block))
    zeros = ((values == 0) & (block != "")).mean(axis=0)
    return set(np.unique(values)) == {0, 1} or bool(np.median(zeros) >= MANY)


def _find_group_columns(grid: Grid, key: int) -> list[int]:
    others = [c for c in range(grid.width) if c != key and not headings.is_name(grid.headings[c])]
    ticked = [c for c in others if all(value_of(text) is not None for text in grid.values[c])]
    if grid.uniqueness(key) == 1 and is_incidence(grid.cells[:, ticked]):
        return [c for c in ticked if not headings.means(grid.headings[c], headings.TRAITS)]
    named = [c for c in others if headings.mentions(grid.headings[c], headings.GROUPS)]
    return named or (others if grid.uniqueness(key) == 1 else others[:1])


def build_draft(roles: Roles) -> Draft:
    """Collect the people of a two-mode table, and tie those who share a group."""
    grid, draft, groups = roles.grid, Draft(roles.grid.reading), list(roles.others)
    if roles.key:
        people = draft.people(grid.qualify_ids(grid.texts(roles.key)))
    else:
        grid.reading.note(
            "The rows have no labels, so people were numbered from 1 in the order of the rows."
        )
        people = draft.add_numbered_people(grid.height)
    if is_incidence(grid.cells[:, groups]):
        values = values_of(grid.cells[:, groups])
        rows, columns = np.nonzero(values)
        _project(draft, people[rows], columns, values[rows, columns])
    else:
        rows, columns = _read_memberships(grid, groups)
        amounts = [c for c in grid.meaning(headings.STRENGTHS) if c not in roles.columns]
        values = read_strengths(grid, amounts[0]) if amounts else np.ones(grid.height)
        _project(draft, people[rows], columns, values[rows])
    if grid.has_header and roles.key:
        describe_respondents(draft, roles, people, roles.columns)
    return draft


def _project(draft: Draft, people: Ints, groups: Ints, values: Floats) -> None:
    memberships = Draft(draft.reading, has_non_ties=True)
    memberships.add_ties(np.column_stack([people, groups + len(draft.positions)]), values)
    project(draft, select_ties(memberships))


def _read_memberships(grid: Grid, groups: list[int]) -> tuple[Ints, Ints]:
    """Return the row and the group of each membership.

    club1 and club2 name the same clubs, but class 1 is not team 1.
    """
    numbers: dict[tuple[str, str], int] = {}
    found = []
    for column in groups:
        kind = headings.stem(grid.headings[column]) or grid.headings[column]
        # A comma separates groups only if some part also occurs alone, unlike “Smith, Inc.”.
        parts = {
            part.strip() for cell in grid.values[column] if "," in cell for part in cell.split(",")
        }
        marks = r"[;|\n]" if parts.isdisjoint(grid.values[column]) else r"[;|\n,]"
        for row, cell in enumerate(grid.cells[:, column]):
            for name in map(str.strip, re.split(marks, cell)):
                if name and not is_missing(name):
                    found.append((row, numbers.setdefault((kind, name), len(numbers))))
    rows, columns = np.array(found, dtype=np.int64).reshape(-1, 2).T
    return rows, columns

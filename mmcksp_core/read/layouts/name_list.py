"""Lists of people, with or without ids and attributes: how to detect and read them."""

import re
from collections.abc import Iterator
from itertools import chain

from mmcksp_core.limits import MAX_PEOPLE
from mmcksp_core.people.spelling import is_number
from mmcksp_core.phrases import listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import FULL_NAME, HALF, MOST, is_time, share
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.layouts.person_columns import (
    Names,
    find_key,
    find_names,
    identifies_rows,
)
from mmcksp_core.read.layouts.person_rows import (
    describe_people,
    make_row_ids,
)
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.options import NONE
from mmcksp_core.read.tables.grid import Grid

_UNLIKE_A_PERSON = re.compile(
    r"\d[ ,;]+\d+[ ,;]+\d|\S[,;]\S"  # several cells in one
    r"|[=<>{}\[\]]|^(\S+ ){8}"  # code or prose
)
_TITLE_WORDS = headings.GROUPS | {"list", "roster", "year", "grade", "teacher", "boys", "girls"}
_ID_AND_NAME = re.compile(r"([^\s\d]*\d\w*) +([^\W\d]\D*)")


def from_user_columns(grid: Grid) -> Iterator[Roles]:
    """Propose a list of people in the columns that the user chose."""
    key, others = grid.chosen_columns
    shape = grid.reading.options.shape
    is_name = len(others) == 1 and headings.is_name(grid.headings[others[0]])
    is_list = not others or (is_name and grid.values[key[0]].isdisjoint(grid.values[others[0]]))
    if key and (shape == "names" or (is_list and not shape)):
        yield Roles(grid, "names", key, others, is_headed=True)


def detect_by_headings(grid: Grid) -> Iterator[Roles]:
    """Propose a list if a heading such as id or name is over a different person on each row."""
    people = grid.where(headings.is_about_people)
    if any(grid.uniqueness(column) > 0.8 for column in people) or (
        grid.has_header and len(set(find_names(grid).texts)) > max(0.6 * grid.height, 1)
    ):
        yield force_layout(grid)
    elif ids := [
        column for column in grid.where(headings.is_id) if identifies_rows(grid, (column,))
    ]:
        yield Roles(grid, "names", (ids[0],), is_headed=True)


def force_layout(grid: Grid) -> Roles:
    """Read the table as a list of people, whatever the evidence."""
    names = find_names(grid)
    key = find_key(grid, names)
    others = tuple(column for column in names.columns if column != key)
    return Roles(grid, "names", () if key is None else (key,), others, is_headed=True)


def can_be_listed(roles: Roles) -> bool:
    """Tell whether the rows can be read as one person each.

    Rows that share a name are told apart, but rows that share an id cannot be.
    """
    grid, key = roles.grid, roles.key
    is_name = not key or key[0] in find_names(grid).columns
    return grid.height > 1 and (is_name or identifies_rows(grid, key))


def build_draft(roles: Roles) -> Draft:
    """Collect the people of a list."""
    grid, given = roles.grid, roles.grid.chosen_columns[0]
    if grid.height > MAX_PEOPLE:
        raise grid.reading.too_many_people()
    chosen = list(grid.chosen_columns[1] or (given if len(given) > 1 else ()))
    names = Names(grid.texts(chosen), chosen) if chosen else find_names(grid)
    key = roles.key[0] if len(roles.key) == 1 else None
    draft = Draft(grid.reading, all_pairs=True)
    if parts := _split_ids_from_names(grid):
        grid.reading.note("Each line was taken for an id and then a name.")
        draft.names.update(zip(draft.people(list(parts)).tolist(), parts.values(), strict=True))
        return draft
    describe_people(draft, grid, draft.people(make_row_ids(grid, key, names)), [key], names)
    _warn_of_titles(grid)
    if not given:
        _warn_of_further_lists(grid, (names.columns or [key or 0])[0])
    if not grid.reading.options.shape:
        _warn_of_nominations(grid, set(draft.positions))
    if share(lambda text: is_time(text) or _UNLIKE_A_PERSON.search(text), draft.positions) > HALF:
        grid.reading.warn(
            f"“{next(iter(draft.positions))[:60]}” and others do not look like names or ids. "
            "Check the shape, the separator and the columns."
        )
    elif key is not None and not given and _is_unexplained(grid, names):
        grid.reading.warn(
            f"no heading speaks of people, so “{grid.labels[key]}” was taken to hold them. "
            "Check that it is the right file and column."
        )
    return draft


def _split_ids_from_names(grid: Grid) -> dict[str, str]:
    """Return names by id, if every line is like “S001 Ada Vance” and has its own id."""
    if grid.width > 1 or grid.reading.options.separator == NONE:
        return {}
    lines = map(_ID_AND_NAME.fullmatch, grid.cells[:, 0])
    names = {line[1]: line[2] for line in lines if line}
    return names if len(names) == grid.height else {}


def _warn_of_titles(grid: Grid) -> None:
    """Warn of lines such as “Class 7B”, which only their words tell from names."""
    lines = grid.values[0] if grid.width == 1 else set()
    titles = [line for line in lines if ":" in line or headings.mentions(line, _TITLE_WORDS)]
    if 0 < len(titles) < len(lines) / 2:
        grid.reading.warn(f"{listed(titles)} counted among the people. Remove any that is a title.")


def _warn_of_further_lists(grid: Grid, used: int) -> None:
    """Warn of lists side by side, which have like headings or full names under none."""

    def kind(column: int) -> str:
        heading = headings.key(grid.headings[column])
        if not heading:
            return "full names" if share(FULL_NAME.fullmatch, grid.values[column]) > 0.8 else ""
        is_plural = heading.endswith("s") and heading[:-1] in headings.PEOPLE
        return "people" if is_plural else heading

    if kind(used) and (others := [c for c in grid.filled if c != used and kind(c) == kind(used)]):
        grid.reading.warn(
            f"people were taken from “{grid.labels[used]}” only, not from "
            f"{listed(grid.labels[column] for column in others)}. If the list goes on there, "
            "put everyone in one column."
        )


def _warn_of_nominations(grid: Grid, ids: set[str]) -> None:
    """Warn of cells such as 18/7, which pass for scores but hardly under “friends”."""
    for column in grid.where(headings.is_nomination):
        lists = [re.split(r"\W+", text) for text in grid.values[column] if not is_number(text)]
        if share(ids.__contains__, chain.from_iterable(lists)) > MOST:
            grid.reading.warn(
                f"“{grid.labels[column]}” seems to name people, but gave no ties. "
                "If it does, put semicolons between them."
            )


def _is_unexplained(grid: Grid, names: Names) -> bool:
    is_table = grid.has_header and sum(map(bool, grid.headings)) > 1
    return is_table and not any(names.texts) and not grid.where(headings.is_about_people)

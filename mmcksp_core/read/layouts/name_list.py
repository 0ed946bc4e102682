"""Lists of people, with or without ids and attributes: how to detect and read them."""

import re
from collections.abc import Iterator
from itertools import chain

from mmcksp_core.limits import MAX_PEOPLE
from mmcksp_core.people.spelling import is_number
from mmcksp_core.phrases import listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import HALF, MOST, has_digit, share
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.layouts.name_columns import (
    DISTINCT,
    Names,
    choose_names,
    find_names,
    is_whole_name,
    join_names,
    share_people,
)
from mmcksp_core.read.layouts.person_columns import find_key, identifies_rows
from mmcksp_core.read.layouts.person_rows import describe_people, flag_returning, make_row_ids
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.options import NONE
from mmcksp_core.read.tables.column_kinds import Kind
from mmcksp_core.read.tables.grid import Grid, Key

_UNLIKE_A_PERSON = re.compile(r"\d[ ,;]+\d+[ ,;]+\d|[=<>{}\[\]]|^(\S+ ){8}")  # data, code or prose
_TITLE_WORDS = headings.GROUPS | {"list", "roster", "year", "grade", "teacher", "boys", "girls"}
_ID_AND_NAME = re.compile(r"([^\s\d]*\d\w*) +([^\W\d]\D*)")


def from_user_columns(grid: Grid) -> Iterator[Roles]:
    """Propose a list of people in the columns that the user chose."""
    key, others = grid.chosen_columns
    is_name = len(others) == 1 and headings.is_name(grid.headings[others[0]])
    is_list = not others or (is_name and grid.values[key[0]].isdisjoint(grid.values[others[0]]))
    if key and is_list:
        yield Roles(grid, "names", key, others, is_headed=True)


def detect_by_people(grid: Grid) -> Iterator[Roles]:
    """Propose a list if nearly every row has a different name, or its own id under a heading."""
    found = find_names(grid)
    names = join_names(grid, (*found.columns, *found.doubtful))
    rows = int(((names != "") & ~flag_returning(grid, names)).sum())
    is_list = len(set(names)) > max((0.6 if grid.where(headings.is_name) else DISTINCT) * rows, 1)
    people = grid.where(headings.is_about_people)
    if any(grid.uniqueness(column) > DISTINCT for column in people) or (
        is_list and (found.is_headed or not _could_be_ties(grid, found))
    ):
        yield force_layout(grid)
    elif ids := [c for c in grid.where(headings.is_id) if identifies_rows(grid, (c,))]:
        yield Roles(grid, "names", (ids[0],), is_headed=True)


def _could_be_ties(grid: Grid, found: Names) -> bool:
    """Tell whether two columns of names could be a tie's ends as well as one person's names."""
    worded = [c for c in grid.filled[:20] if grid.usual_kind(c) is Kind.NAME]
    if any(share_people(grid, found.columns[0], c) for c in worded if c not in found.columns):
        return True
    named = [c for c in worded if grid.kind(c) is Kind.NAME]
    is_bare = named == [0, 1] and grid.width <= 2 + grid.is_numeric(grid.width - 1)
    return is_bare and (not grid.has_header or all(is_whole_name(grid, c) for c in named))


def force_layout(grid: Grid) -> Roles:
    """Read the table as a list of people, whatever the evidence."""
    chosen, others = grid.chosen_columns
    if chosen:
        return Roles(grid, "names", chosen, others, is_headed=True)
    given, found = grid.reading.options.name_columns, find_names(grid)
    names = found.columns if given is None else tuple(map(grid.find, given))
    key = find_key(grid, names + (found.doubtful if given is None else ()))
    chosen, others = (names, ()) if key is None else ((key,), names)
    return Roles(grid, "names", chosen, others, is_headed=True)


def build_draft(roles: Roles) -> Draft:
    """Collect the people of a list."""
    grid, (given, others) = roles.grid, roles.grid.chosen_columns
    if grid.height > MAX_PEOPLE:
        raise grid.reading.too_many_people()
    draft = Draft(grid.reading, all_pairs=True)
    if parts := _split_ids_from_names(grid):
        grid.reading.note("Each line was read as an id followed by a name.")
        draft.names.update(zip(draft.people(list(parts)).tolist(), parts.values(), strict=True))
        return draft
    chosen = others or (given if len(given) > 1 else ())
    found = Names(chosen, True) if chosen else find_names(grid)
    names = choose_names(grid, found)
    is_name = len(roles.key) > 1 or (roles.key == found.columns and not given)
    key = None if is_name and names else roles.key[0]
    ids = make_row_ids(grid, key, names, may_ask=True)
    describe_people(draft, grid, draft.people(ids), [key], names)
    is_guessed = grid.width > 1 and not grid.has_header and grid.reading.options.header is None
    if is_guessed and not has_digit("".join(grid.cells[0])):  # words could be headings too
        grid.reading.note(
            f"The first row, which has “{ids[0]}”, was read as a person, not as headings."
        )
    warn_of_titles(grid)
    if not grid.reading.options.shape:
        _warn_of_nominations(grid, set(draft.positions))
    if not given and grid.reading.options.name_columns is None:
        _warn_of_other_columns(grid, names or roles.key, found)
    return draft


def _warn_of_other_columns(grid: Grid, used: Key, found: Names) -> None:
    """Warn if the people may be in other columns, or if the table may not be of people at all."""
    column, label = used[0], grid.label(used)
    heading = headings.key(grid.headings[column])
    other = find_names(grid, used).columns if grid.kind(column) is Kind.NAME else ()
    twins = [
        c
        for c in grid.filled
        if c not in used and heading and headings.key(grid.headings[c]) == heading
    ]
    part = headings.name_part(grid.headings[column])
    is_rival = other and headings.name_part(grid.headings[other[0]]) == part
    is_whole = len(used) > 1 or is_whole_name(grid, column)
    if twins or (is_rival and is_whole == (len(other) > 1 or is_whole_name(grid, other[0]))):
        grid.reading.warn(
            f"people were taken from “{label}” only, but “{grid.label((*twins, *other)[:1])}” "
            "seems to hold people too. If that column has the right names, choose it instead. If "
            "the list continues in that column, put everyone in one column."
        )
    elif (
        grid.kind(column) in (Kind.TIME, Kind.LIST)
        or share(_UNLIKE_A_PERSON.search, grid.values[column]) > HALF
    ):
        grid.reading.warn(
            f"“{next(iter(grid.values[column]))[:60]}” and other entries do not look like names "
            "or ids. Check the kind of table, the separator and the columns."
        )
    elif (
        grid.has_header
        and grid.width > 1
        and not (is_whole or found.is_headed or grid.where(headings.is_about_people))
    ):
        grid.reading.warn(
            f"no heading says which column holds the people, so “{label}” was used. Check that "
            "this is the right file and the right column."
        )


def _split_ids_from_names(grid: Grid) -> dict[str, str]:
    """Return names by id, if every line is like “S001 Ada Vance” and has its own id."""
    if grid.width > 1 or grid.reading.options.separator == NONE:
        return {}
    lines = map(_ID_AND_NAME.fullmatch, grid.cells[:, 0])
    names = {line[1]: line[2] for line in lines if line}
    return names if len(names) == grid.height else {}


def warn_of_titles(grid: Grid) -> None:
    """Warn of lines such as “Class 7B”, which may be titles in a list of names."""
    lines = grid.values[0] if grid.width == 1 else set()
    titles = [line for line in lines if ":" in line or headings.mentions(line, _TITLE_WORDS)]
    if 0 < len(titles) < len(lines) / 2:
        grid.reading.warn(
            f"these lines look like titles, but were read as people: {listed(titles)}. Remove any "
            "title from the list."
        )


def _warn_of_nominations(grid: Grid, ids: set[str]) -> None:
    """Warn of cells such as 18/7 under a heading like “friends”, which were not read as ties."""
    for column in grid.where(headings.is_nomination):
        lists = [re.split(r"\W+", text) for text in grid.values[column] if not is_number(text)]
        if share(ids.__contains__, chain.from_iterable(lists)) > MOST:
            grid.reading.warn(
                f"the column “{grid.labels[column]}” seems to name people, but no ties were read "
                "from it. If it does name people, put semicolons between them."
            )

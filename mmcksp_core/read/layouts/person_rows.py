"""Add the person on each row of a table to a draft, with their name and attributes."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import FULL_NAME, MOST, Cells, share, stated_values
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.layouts.name_columns import (
    Names,
    choose_names,
    find_names,
    is_whole_name,
    join_names,
)
from mmcksp_core.read.layouts.person_columns import flag_non_people
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.options import AmbiguousInput
from mmcksp_core.read.tables.column_kinds import Kind
from mmcksp_core.read.tables.grid import Grid, Key

_ONE_ID_EACH = (
    "Give each person one row and their own id, or choose another id column. If the ids start "
    "again in each class or other group, choose the column that gives the group"
)


def make_row_ids(grid: Grid, key: int | None, names: Key, *, may_ask: bool = False) -> list[str]:
    """Return an id for each row, or a blank for a row that adds nobody.

    If ids are missing or repeated, and the user chose the shape “names”, the names become the ids.
    """
    insist = grid.reading.options.shape == "names"
    texts = join_names(grid, names) if key is None or names else grid.cells[:, key]
    if (strays := flag_non_people(grid, key, texts)).any():
        shown = listed((next(filter(None, row))[:60] for row in grid.cells[strays]), most=3)
        grid.reading.warn(
            f"{counted(int(strays.sum()), 'row', 'was')} skipped because no person was found "
            f"there ({grid.place(strays)}): {shown}."
        )
    repeats = key is not None and grid.uniqueness(*grid.within, key) < 1
    if key is None or grid.width == 1 or names == (key,) or (key in names and repeats):
        return _number_namesakes(grid, texts, strays)
    ids: list[str] = grid.qualify_ids(np.where(strays, "", grid.cells[:, key])).tolist()
    first_rows: dict[str, int] = {}
    for row in np.flatnonzero(~strays).tolist():
        person, earlier = ids[row], first_rows.setdefault(ids[row], row)
        is_same = (
            texts[row] in ("", texts[earlier])
            if names
            else (grid.cells[row] == grid.cells[earlier]).all()
        )
        if not person and texts[row]:
            fault, hint = f"“{texts[row]}” has no id", "Give everyone an id"
        elif person and not is_same and (names or not insist):
            fault, hint = f"the id “{person}” is on an earlier row too", _ONE_ID_EACH
        else:
            ids[row] = person if earlier == row else ""
            continue
        if not insist:
            error = grid.error(row, f"{fault}. {hint}")
            if may_ask and names:
                raise AmbiguousInput(str(error), "shape", {"names": "Use the names as ids"})
            raise error
        grid.reading.warn(
            f"{fault} ({grid.place([row])}), so people's names are used as their ids."
        )
        return _number_namesakes(grid, texts, strays)
    skipped = [not person and not stray for person, stray in zip(ids, strays, strict=True)]
    _note_skipped(grid, np.array(skipped), "the id is blank or repeats an earlier row")
    return ids


def _note_skipped(grid: Grid, rows: Flags, why: str) -> None:
    if rows.any():
        count = counted(int(rows.sum()), "row", "was")
        grid.reading.note(f"{count} skipped because {why} ({grid.place(rows)}).")


def flag_returning(grid: Grid, names: Cells) -> Flags:
    """Flag the rows whose person is on an earlier row too, as in a log of attendance.

    Either the name and the e-mail address repeat, or full names repeat too often to be namesakes.
    """
    addresses = [c for c in grid.filled if grid.kind(c) is Kind.EMAIL][:1]
    are_full = grid.width > 1 and share(FULL_NAME.fullmatch, names) > MOST
    is_log = (
        are_full and grid.reading.options.shape and len(stated_values(names)) < MOST * len(names)
    )
    if not (addresses or is_log):
        return np.zeros(grid.height, dtype=np.bool_)
    first_rows: dict[tuple[str, str], int] = {}
    people = enumerate(zip(names, grid.texts(addresses) if addresses else names, strict=True))
    return np.array([all(p) and first_rows.setdefault(p, row) != row for row, p in people])


def _number_namesakes(grid: Grid, texts: Cells, strays: Flags) -> list[str]:
    """Make ids of names, numbering repeats: the second Ada becomes “Ada (2)”."""
    again = flag_returning(grid, texts)
    _note_skipped(grid, again, "the same person is on an earlier row")
    _note_skipped(grid, (texts == "") & ~strays, "the name is blank")
    names = np.where(strays | again, "", texts)
    taken, times = set(names), Counter[str]()
    ids = []
    for name in names:
        times[name] += 1
        while name and times[name] > 1 and f"{name} ({times[name]})" in taken:
            times[name] += 1
        ids.append(f"{name} ({times[name]})" if name and times[name] > 1 else name)
    if repeated := [name for name, count in times.items() if name and count > 1]:
        grid.reading.warn(
            f"{counted(len(repeated), 'name', 'is')} listed more than once: {listed(repeated)} "
            f"({grid.place(np.isin(names, repeated))}). Each row counts as a different person, "
            "and a number is added to tell them apart. If someone is listed twice by mistake, "
            "remove the extra row."
        )
    return ids


def describe_people(
    draft: Draft, grid: Grid, people: Ints, used: Sequence[int | None], names: Key
) -> None:
    """Give each row's person their name, and the columns not yet `used` as attributes."""
    rows = np.flatnonzero(people >= 0)
    positions: list[int] = people[rows].tolist()
    ids = list(draft.positions)
    for person, name in zip(positions, join_names(grid, names)[rows], strict=True):
        if name and not ids[person].startswith(f"{name} ("):
            draft.names[person] = name
    whole = [c for c in names if len(names) == 1 and _is_only_name(grid, c)]
    columns = [c for c in grid.filled if c not in used and c not in whole]
    for column in columns:
        if column not in grid.left_out:
            _take_attribute(draft, grid, column, people[rows], rows)
    if added := [grid.labels[column] for column in columns if column in grid.left_out]:
        grid.reading.note(f"The survey platform's own columns were left out: {listed(added, 8)}.")


def _is_only_name(grid: Grid, column: int) -> bool:
    """Tell whether a column surely holds names. One word under an unknown heading may not be."""
    is_headed = headings.name_part(grid.headings[column]) in ("whole", "person", "named")
    return is_headed or not grid.has_header or is_whole_name(grid, column)


def describe_respondents(draft: Draft, roles: Roles, rows: Ints, used: Sequence[int]) -> None:
    """Give the people who have a row their names and attributes."""
    grid, key = roles.grid, roles.key
    found = find_names(grid, set(used) - set(key))
    is_named = bool(key) and grid.kind(key[0]) is Kind.NAME and is_whole_name(grid, key[0])
    if len(key) > 1 or (is_named and not found.is_headed) or found.columns == key:
        found = Names(key, True)
    describe_people(draft, grid, rows, used, choose_names(grid, found))


def describe_groups(draft: Draft, grid: Grid, people: Ints, rows: Ints) -> None:
    """Give people the group of the row that names them, where ids start again in each group."""
    for column in grid.within:
        _take_attribute(draft, grid, column, people[people >= 0], rows[people >= 0])


def _take_attribute(draft: Draft, grid: Grid, column: int, people: Ints, rows: Ints) -> None:
    codes = grid.table.value_labels.get(grid.headings[column], {})
    values = [codes.get(code, code) for code in grid.cells[rows, column]]
    draft.set_attribute(grid.labels[column], people.tolist(), values)


def add_respondents(draft: Draft, roles: Roles) -> Ints:
    """Add each row's respondent, and return their positions, with -1 for a row without one."""
    grid, texts = roles.grid, roles.grid.texts(roles.key)
    answers = grid.cells[:, [*roles.others, *roles.subjects]]
    is_blank = texts == "NA" if grid.has_digits(roles.key[0]) else False
    ids = grid.qualify_ids(np.where(is_blank, "", texts))
    rows = draft.people(ids)
    if (unsigned := (rows < 0) & (answers != "").any(axis=1)).any():
        count, place = counted(int(unsigned.sum()), "row", "was"), grid.place(unsigned)
        grid.reading.warn(f"{count} skipped for having answers but no respondent ({place}).")
    repeated = [name for name, times in Counter(ids).items() if name and times > 1]
    if repeated and len(draft.positions) > MOST * grid.height:
        grid.reading.warn(
            f"{counted(len(repeated), 'respondent', 'has')} several rows, whose answers were "
            f"combined: {listed(repeated)} ({grid.place(np.isin(ids, repeated))}). If these are "
            "different people with the same name, give each their own id."
        )
    return rows

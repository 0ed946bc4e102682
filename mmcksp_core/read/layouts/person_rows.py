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
from mmcksp_core.read.layouts.person_columns import flag_strays
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.options import AmbiguousInput
from mmcksp_core.read.tables.column_kinds import Kind
from mmcksp_core.read.tables.grid import Grid, Key

_ONE_ID_EACH = (
    "Give each person one row and their own id, choose another id column, or say within which "
    "column the ids start again"
)


def make_row_ids(grid: Grid, key: int | None, names: Key, *, may_ask: bool = False) -> list[str]:
    """Return an id for each row, or a blank for a row that adds nobody.

    Ids that do not tell the rows apart give way to the names if the user said that this is a list.
    """
    insist = grid.reading.options.shape == "names"
    texts = join_names(grid, names) if key is None or names else grid.cells[:, key]
    if (strays := flag_strays(grid, key, texts)).any():
        shown = listed((next(filter(None, row))[:60] for row in grid.cells[strays]), most=3)
        grid.reading.warn(f"no person was found in {grid.place(strays)} ({shown}), so skipped.")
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
            fault, hint = f"“{texts[row]}” has no id", "Give everyone one"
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
        grid.reading.warn(f"{fault} ({grid.place([row])}), so the names serve as ids.")
        return _number_namesakes(grid, texts, strays)
    if skipped := [row for row, person in enumerate(ids) if not person and not strays[row]]:
        count, place = counted(len(skipped), "row"), grid.place(skipped)
        grid.reading.note(f"{count} with a repeated id or no id skipped ({place}).")
    return ids


def flag_returning(grid: Grid, names: Cells) -> Flags:
    """Flag the rows whose person is on an earlier row too, as in a log of attendance.

    They have the same name and address, or else full names repeat too often for namesakes.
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
    if (again := flag_returning(grid, texts)).any():
        count, place = counted(int(again.sum()), "row"), grid.place(again)
        grid.reading.note(f"{count} with a person who is on an earlier row skipped ({place}).")
    if (blank := (texts == "") & ~strays).any():
        count, place = counted(int(blank.sum()), "row"), grid.place(blank)
        grid.reading.note(f"{count} without a name skipped ({place}).")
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
            f"{counted(len(repeated), 'name')} listed more than once ({listed(repeated)}), in "
            f"{grid.place(np.isin(names, repeated))}. Each "
            "row counts as a person, and repeats are numbered: remove any that is a mistake."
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
    if theirs := [grid.labels[column] for column in columns if column in grid.left_out]:
        grid.reading.note(f"The survey platform's own columns were left out: {listed(theirs, 8)}.")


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
        count, place = counted(int(unsigned.sum()), "row"), grid.place(unsigned)
        grid.reading.warn(f"{count} with answers but no respondent skipped ({place}).")
    repeated = [name for name, times in Counter(ids).items() if name and times > 1]
    if repeated and len(draft.positions) > MOST * grid.height:
        grid.reading.warn(
            f"{counted(len(repeated), 'respondent')} with several rows, which were united: "
            f"{listed(repeated)} ({grid.place(np.isin(ids, repeated))}). "
            "If they are namesakes, give each their own id."
        )
    return rows

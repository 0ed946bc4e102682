"""Add the person on each row of a table to a draft, with their name and attributes."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read.cells import (
    MOST,
    Cells,
)
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.layouts.person_columns import Names
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.tables.grid import Grid


def make_row_ids(grid: Grid, key: int | None, names: Names) -> list[str]:
    """Return an id for each row, or a blank for a row that adds nobody."""
    if key is None or key in names.columns or grid.width == 1:
        return _number_namesakes(names.texts if key is None else grid.cells[:, key], grid)
    ids: list[str] = grid.qualify_ids(grid.cells[:, key]).tolist()
    first_rows: dict[str, int] = {}
    for row, person in enumerate(ids):
        if not person and names.texts[row]:
            raise grid.error(row, f"“{names.texts[row]}” has no id. Give everyone one")
        earlier = first_rows.setdefault(person, row)
        if person and earlier != row:
            if not _is_same_person(grid, names, earlier, row):
                hint = (
                    "Give each person one row and their own id, choose another id column, or say "
                    "within which column the ids start again"
                )
                raise grid.error(row, f"the id “{person}” is on an earlier row too. {hint}")
            ids[row] = ""
    if skipped := [row for row, person in enumerate(ids) if not person]:
        count, place = counted(len(skipped), "row"), grid.place(skipped)
        grid.reading.note(f"{count} with a repeated id or no id skipped ({place}).")
    return ids


def _is_same_person(grid: Grid, names: Names, earlier: int, row: int) -> bool:
    if names.texts[row]:
        return bool(names.texts[row] == names.texts[earlier])
    return bool((grid.cells[row] == grid.cells[earlier]).all())


def _number_namesakes(names: Cells, grid: Grid) -> list[str]:
    """Make ids of names, numbering repeats: the second Ada becomes “Ada (2)”."""
    taken, times = set(names), Counter[str]()
    ids = []
    for name in names:
        times[name] += 1
        while name and times[name] > 1 and f"{name} ({times[name]})" in taken:
            times[name] += 1
        ids.append(f"{name} ({times[name]})" if name and times[name] > 1 else name)
    if blank := times.pop("", 0):
        grid.reading.note(
            f"{counted(blank, 'row')} without a name skipped ({grid.place(names == '')})."
        )
    if repeated := [name for name, count in times.items() if count > 1]:
        grid.reading.warn(
            f"{counted(len(repeated), 'name')} listed more than once ({listed(repeated)}), in "
            f"{grid.place(np.isin(names, repeated))}. Each "
            "row counts as a person, and repeats are numbered: remove any that is a mistake."
        )
    return ids


def describe_people(
    draft: Draft, grid: Grid, people: Ints, used: Sequence[int | None], names: Names
) -> None:
    """Give each row's person their name, and the columns not yet `used` as attributes."""
    rows = np.flatnonzero(people >= 0)
    positions: list[int] = people[rows].tolist()
    ids = list(draft.positions)
    for person, name in zip(positions, names.texts[rows], strict=True):
        if name and not ids[person].startswith(f"{name} ("):
            draft.names[person] = name
    columns = [c for c in grid.filled if c not in used and c not in names.columns]
    for column in columns:
        if column not in grid.left_out:
            _take_attribute(draft, grid, column, people[rows], rows)
    if theirs := [grid.labels[column] for column in columns if column in grid.left_out]:
        grid.reading.note(f"The survey platform's own columns were left out: {listed(theirs, 8)}.")


def describe_groups(draft: Draft, grid: Grid, people: Ints, rows: Ints) -> None:
    """Where ids start again in each group, give people the group of the row that names them."""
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

"""Lists of people, with or without ids and attributes."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.limits import MAX_PEOPLE
from mmcksp_core.people.spelling import is_number
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import FULL_NAME, HALF, MOST, Cells, is_time, share
from mmcksp_core.read.drafts.draft import Draft
from mmcksp_core.read.options import NONE
from mmcksp_core.read.roles.people import Names, find_names
from mmcksp_core.read.roles.roles import Roles
from mmcksp_core.read.tables.grid import Grid

_UNLIKE_A_PERSON = re.compile(
    r"\d[ ,;]+\d+[ ,;]+\d|\S[,;]\S"  # several cells in one
    r"|[=<>{}\[\]]|^(\S+ ){8}"  # code or prose
)
_TITLE_WORDS = headings.GROUPS | {"list", "roster", "year", "grade", "teacher", "boys", "girls"}
_ID_AND_NAME = re.compile(r"([^\s\d]*\d\w*) +([^\W\d]\D*)")


def read_people(roles: Roles) -> Draft:
    grid, given = roles.grid, roles.grid.given[0]
    if grid.height > MAX_PEOPLE:
        raise grid.reading.too_many_people()
    chosen = list(grid.given[1] or (given if len(given) > 1 else ()))
    names = Names(grid.texts(chosen), chosen) if chosen else find_names(grid)
    key = roles.key[0] if len(roles.key) == 1 else None
    draft = Draft(grid.reading, all_pairs=True)
    if parts := _ids_before_names(grid):
        grid.reading.note("Each line was taken for an id and then a name.")
        draft.names.update(zip(draft.people(list(parts)).tolist(), parts.values(), strict=True))
        return draft
    describe_people(draft, grid, draft.people(row_ids(grid, key, names)), [key], names)
    _point_out_titles(grid)
    if not given:
        _point_out_further_lists(grid, (names.columns or [key or 0])[0])
    if not grid.reading.options.shape:
        _point_out_nominations(grid, set(draft.positions))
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


def _ids_before_names(grid: Grid) -> dict[str, str]:
    """Names by id, if every line is like “S001 Ada Vance” and has its own id."""
    if grid.width > 1 or grid.reading.options.separator == NONE:
        return {}
    lines = map(_ID_AND_NAME.fullmatch, grid.cells[:, 0])
    names = {line[1]: line[2] for line in lines if line}
    return names if len(names) == grid.height else {}


def _point_out_titles(grid: Grid) -> None:
    """Nothing but its words tells “Class 7B” from the names under it."""
    lines = grid.values[0] if grid.width == 1 else set()
    titles = [line for line in lines if ":" in line or headings.mentions(line, _TITLE_WORDS)]
    if 0 < len(titles) < len(lines) / 2:
        grid.reading.warn(f"{listed(titles)} counted among the people. Remove any that is a title.")


def _point_out_further_lists(grid: Grid, used: int) -> None:
    """Lists side by side have like headings, or else full names under none."""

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


def _point_out_nominations(grid: Grid, ids: set[str]) -> None:
    """18/7 and 18:17 pass for a score and a time, but hardly under “friends”."""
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


def row_ids(grid: Grid, key: int | None, names: Names) -> list[str]:
    """An id for each row, or a blank for a row that adds nobody."""
    if key is None or key in names.columns or grid.width == 1:
        return _told_apart(names.texts if key is None else grid.cells[:, key], grid)
    ids: list[str] = grid.scoped(grid.cells[:, key]).tolist()
    first_rows: dict[str, int] = {}
    for row, person in enumerate(ids):
        if not person and names.texts[row]:
            raise grid.error(row, f"“{names.texts[row]}” has no id. Give everyone one")
        earlier = first_rows.setdefault(person, row)
        if person and earlier != row:
            if not _is_same_person(grid, names, earlier, row):
                mend = (
                    "Give each person one row and their own id, choose another id column, or say "
                    "within which column the ids start again"
                )
                raise grid.error(row, f"the id “{person}” is on an earlier row too. {mend}")
            ids[row] = ""
    if skipped := [row for row, person in enumerate(ids) if not person]:
        count, place = counted(len(skipped), "row"), grid.place(skipped)
        grid.reading.note(f"{count} with a repeated id or no id skipped ({place}).")
    return ids


def _is_same_person(grid: Grid, names: Names, earlier: int, row: int) -> bool:
    if names.texts[row]:
        return bool(names.texts[row] == names.texts[earlier])
    return bool((grid.cells[row] == grid.cells[earlier]).all())


def _told_apart(names: Cells, grid: Grid) -> list[str]:
    """Nobody is dropped for sharing a name: the second Ada becomes “Ada (2)”."""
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


def describe_homes(draft: Draft, grid: Grid, people: Ints, rows: Ints) -> None:
    """Where ids start again in each group, people belong to that of the row that names them."""
    for column in grid.within:
        _take_attribute(draft, grid, column, people[people >= 0], rows[people >= 0])


def _take_attribute(draft: Draft, grid: Grid, column: int, people: Ints, rows: Ints) -> None:
    codes = grid.table.value_labels.get(grid.headings[column], {})
    values = [codes.get(code, code) for code in grid.cells[rows, column]]
    draft.set_attribute(grid.labels[column], people.tolist(), values)

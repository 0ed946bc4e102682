"""Join the sheets of a workbook that has a list of people for each class."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import replace

import numpy as np

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import WARNING, listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import NEARLY_ALL, has_digit
from mmcksp_core.read.layouts.detection import find_roles
from mmcksp_core.read.layouts.name_list import warn_of_titles
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.options import ReadOptions
from mmcksp_core.read.reading import Reading
from mmcksp_core.read.tables.table import Table
from mmcksp_core.read.tables.workbook import Workbook

_LONGEST_CODE = 4  # characters in the name of a class, as in 10.B


class ClassSheets:
    """The sheets that list people under the same headings. Of several such sets, the largest."""

    def __init__(self, workbook: Workbook, reading: Reading) -> None:
        self._reading = reading
        self._whole: dict[str, Table] = {}
        alike: dict[frozenset[str], dict[str, Roles]] = defaultdict(dict)
        self._is_headed = reading.options.header is not False  # the joined table
        options = ReadOptions(shape="names", header=None if self._is_headed else False)
        for sheet in workbook.sheets:
            trial = Reading(reading.name, options, deadline=reading.deadline)
            with suppress(InputError):  # the caller names the sheets that were not read
                self._whole[sheet] = workbook.table(sheet, trial)
                roles = find_roles(_drop_title(self._whole[sheet], sheet))
                if person_headings := _list_person_headings(roles):
                    alike[person_headings][sheet] = roles
        reading.check_time()
        self.lists = max(
            alike.values(), key=lambda lists: sum(r.grid.height for r in lists.values()), default={}
        )
        self._left_over = [sheet for sheet in workbook.sheets if sheet not in self.lists]

    def are_classes(self) -> bool:
        """Tell whether the sheets are those of different classes, with different people on them.

        Sheets such as “Pupils” and “Leavers”, or one for each year's copy of a list, are not.
        """
        people = [
            set(roles.grid.texts(roles.others or roles.key)) - {""} for roles in self.lists.values()
        ]
        return (
            len(people) > 1
            and len(set().union(*people)) >= NEARLY_ALL * sum(map(len, people))
            and (all(map(names_a_class, self.lists)) or self._has_class_column())
        )

    def join(self) -> Table:
        """Make one table of the sheets, with a column for the sheet unless one already says it."""
        records, skipped = [], []
        for sheet, roles in self.lists.items():
            grid, whole = roles.grid, self._whole[sheet]
            labels = grid.labels if grid.has_header or grid.width > 1 else ["Name"]
            numbers = grid.table.numbers[int(grid.has_header) :].tolist()
            for number, cells in zip(numbers, grid.cells.tolist(), strict=True):
                records.append((sheet, number, dict(zip(labels, cells, strict=True))))
            warn_of_titles(grid)
            for warning in (note for note in grid.reading.notes if note.startswith(WARNING)):
                self._reading.warn(f"on the sheet “{sheet}”, {warning.removeprefix(WARNING)}")
            margins = whole.cells[~np.isin(whole.numbers, grid.table.numbers)]
            skipped += [next(filter(None, row))[:60] for row in margins]
        columns: dict[str, str] = {}
        for *_, row in records:
            for label in row:
                columns.setdefault(label.casefold(), label)
        added = [] if self._has_class_column() else ["Sheet" if "class" in columns else "Class"]
        rows = [(0, [*columns.values(), *added])]
        for sheet, number, row in records:
            cells = {label.casefold(): text for label, text in row.items()}
            rows.append((number, [cells.get(key, "") for key in columns] + [sheet] * len(added)))
        note = f"The {len(self.lists)} sheets {listed(self.lists)} were read as one list."
        if added:
            column = f"new column “{added[0]}”" if self._is_headed else "last column"
            note += f" The {column} holds the name of each person's sheet."
        self._reading.note(note)
        if skipped:
            self._reading.note(f"Titles or totals were skipped: {listed(skipped, most=3)}.")
        if self._left_over:
            self._reading.warn(
                f"{listed(self._left_over)} could not be joined to the other sheets. To include "
                "anyone who is listed there, give that sheet the same headings as the others."
            )
        rows = rows if self._is_headed else rows[1:]
        return Table.from_rows(rows, self._reading, has_header=self._is_headed)

    def _has_class_column(self) -> bool:
        """Tell whether one column has a single value on each sheet, and another on every other."""
        values = [
            {
                grid.labels[column].casefold(): next(iter(grid.values[column]))
                for column in grid.group_columns
                if len(grid.values[column]) == 1
            }
            for grid in (roles.grid for roles in self.lists.values())
        ]
        return any(
            len({own[label] for own in values if label in own}) == len(values)
            for label in values[0]
        )


def names_a_class(sheet: str) -> bool:
    """Tell whether a sheet has a name such as “7A” or “Class of Ms Lee”."""
    is_code = has_digit(sheet) and len(sheet.strip()) <= _LONGEST_CODE
    return is_code or headings.mentions(sheet, headings.GROUPINGS | {"year", "form"})


def _drop_title(table: Table, sheet: str) -> Table:
    """Drop “Class 7A” from the top of the sheet “7A”. In one column, it looks like a person."""
    is_title = table.cells.shape[1] == 1 and names_a_class(sheet) and sheet in table.cells[0, 0]
    if is_title and len(table.cells) > 1:
        return replace(table, cells=table.cells[1:], numbers=table.numbers[1:])
    return table


def _list_person_headings(roles: Roles) -> frozenset[str]:
    """List the headings of the columns that say who is who. A bare column of names is “name”.

    Wider sheets without headings are alike if they have the same number of columns.
    """
    grid = roles.grid
    if not grid.has_header:
        return frozenset(["name"] if grid.width == 1 else grid.labels)
    return frozenset(grid.labels[column].casefold() for column in (*roles.key, *roles.others))

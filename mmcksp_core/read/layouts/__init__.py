"""Read a table in any of its layouts.

Each layout has a module with detectors, which propose roles for the columns, and `build_draft`,
which collects the people and ties. `detection` chooses among the proposals.
"""

from dataclasses import replace

from mmcksp_core.read.assembly import select_ties
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.layouts import roster_grid
from mmcksp_core.read.layouts.detection import LAYOUTS, find_roles
from mmcksp_core.read.options import ReadOptions
from mmcksp_core.read.reading import Reading
from mmcksp_core.read.tables.table import Table


def detect_options(table: Table) -> ReadOptions:
    """Work out how a table is to be read.

    Args:
        table: As `read_table` returns it.

    Returns:
        The options with which `read_network` reads the table in the same way, without guessing.

    Raises:
        AmbiguousInput: If the table can be read in several ways.
        InputError: If it cannot be read at all.
    """
    reading = Reading(table.name, table.reading.options, used=dict(table.reading.used))
    if not (draft := read_layout(replace(table, reading=reading))).all_pairs:
        select_ties(draft)  # which settles the relations and the missing-value codes
    return reading.settled


def read_layout(table: Table) -> Draft:
    """Work out the roles of a table's columns, and collect its people and ties."""
    roles = find_roles(table)
    table.reading.taken_for, layout = LAYOUTS[roles.shape]
    if roles.shape == "nominations" and roles.subjects:
        table.reading.taken_for, layout = "answers to a roster question", roster_grid
    draft: Draft = layout.build_draft(roles)
    grid = roles.grid
    for column in roles.key if roles.shape == "two-mode" else (*roles.key, *roles.others):
        for code, name in table.value_labels.get(grid.headings[column], {}).items():
            if code in draft.positions:
                draft.names.setdefault(draft.positions[code], name)
    if grid.within and draft.positions:
        example = next(iter(draft.positions))
        table.reading.note(
            f"Ids start again in each “{grid.label(grid.within)}”, so the group was put in front "
            f"of each id, as in “{example}”."
        )
    return draft

"""Choose the roles of a table's columns from those that the layouts propose, or ask the user."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple

from mmcksp_core.errors import InputError
from mmcksp_core.limits import MAX_PEOPLE
from mmcksp_core.phrases import listed
from mmcksp_core.read.layouts import (
    edge_list,
    matrix,
    name_list,
    nominations,
    roster_grid,
    two_mode,
)
from mmcksp_core.read.layouts.objections import find_objection
from mmcksp_core.read.layouts.restarting_ids import ask_if_ids_restart
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.options import ROLES, SHAPES
from mmcksp_core.read.reading import PREVIEW_ROWS, Column
from mmcksp_core.read.tables.arrangement import transpose_if_needed
from mmcksp_core.read.tables.grid import Grid
from mmcksp_core.read.tables.header import HEADER_CHOICES
from mmcksp_core.read.tables.margins import strip_margins
from mmcksp_core.read.tables.table import Table


class Evidence(NamedTuple):
    """One sign of how a table is laid out, and the functions that look for it."""

    sign: str
    detectors: Sequence[Callable[[Grid], Iterator[Roles]]]
    needs_header: bool | None = None  # whether the first row must be headings; None works it out


# Each shape in words, and its module, which has `force_layout` and `build_draft`.
LAYOUTS = {
    "edges": ("an edge list", edge_list),
    "matrix": ("a matrix", matrix),
    "nominations": ("a table of nominations", nominations),
    "names": ("a list of people", name_list),
    "two-mode": ("a two-mode table", two_mode),
}
_CHOSEN = [layout.from_user_columns for layout in (edge_list, nominations, name_list, two_mode)]
# From the strongest to the weakest. The first sign that proposes any roles decides. If exactly one
# of its proposals meets no objection, that one is taken. Otherwise the user is asked.
_EVIDENCE = (
    Evidence("Headings that differ only in a name", [roster_grid.detect_by_headings], True),
    Evidence("Headings that are the same people as the rows", [matrix.detect_by_labels], True),
    Evidence("Headings that end in people's numbers", [roster_grid.detect_by_numbers], True),
    Evidence("A square of values without headings", [matrix.detect_square], False),
    Evidence("A square of values under headings", [matrix.detect_square], True),
    Evidence("Columns of ticks that you chose", [roster_grid.from_user_columns]),
    Evidence("Other columns that you chose", _CHOSEN),
    Evidence("Headings such as source and target", [edge_list.detect_by_headings]),
    Evidence("Cells that name people who have a row", [nominations.detect_by_answers]),
    Evidence("Headings that name people who have no row", [roster_grid.detect_unmatched]),
    Evidence("People's numbers under unrelated headings", [nominations.detect_scattered_ids]),
    Evidence("A block of 0s and 1s", [two_mode.detect_incidence]),
    Evidence("Two columns of the same people beside an id", [edge_list.detect_beside_row_ids]),
    Evidence("A different name or id on each row", [name_list.detect_by_people]),
    Evidence("The first two columns, if nothing else fits", [edge_list.detect_by_position]),
)


def find_roles(table: Table) -> Roles:
    """Return the one reading that explains the table. If none does, or two do, ask the user."""
    table, reading = transpose_if_needed(strip_margins(table)), table.reading
    reading.offer("shape", SHAPES, shape := reading.options.shape)
    grid = cache(partial(Grid, table))
    tried: list[tuple[Roles, str]] = []
    for sign, found in _run_detectors(table, grid) if shape != "names" else ():
        judged = [(r, find_objection(r, [earlier for earlier, _ in tried])) for r in found]
        reading.reasons += [f"{sign}: {_describe(*each)}." for each in judged] or [
            f"{sign}: not found."
        ]
        passed = [(roles, objection) for roles, objection in judged if not objection]
        if tried and not shape:  # weaker evidence can only add to the question
            tried += [each for each in passed if set(each[0].columns) != set(tried[0][0].columns)]
        elif len(passed) > 1:
            raise _make_question(passed, "the table can be read in two ways")
        elif passed:
            return _accept(passed[0][0], "because that is the strongest clue that fits")
        else:
            tried = tried or judged
    if shape and tried:
        reading.warn(f"{tried[0][1]}. Check that the right columns were used.")
        return _accept(tried[0][0], "because you chose that kind")
    if shape:
        _offer_options(plain := grid(False if shape == "matrix" else None))
        _, layout = LAYOUTS[shape]
        return _accept(layout.force_layout(plain), "because you chose that kind")
    tried.append((name_list.force_layout(grid(None)), ""))
    raise _make_question(tried, tried[0][1] or "it is not clear which columns hold people")


def _run_detectors(
    table: Table, grid: Callable[[bool | None], Grid]
) -> Iterator[tuple[str, list[Roles]]]:
    options = table.reading.options
    header = table.has_header if options.header is None else options.header
    for sign, detectors, needs_header in _EVIDENCE:
        if needs_header is None:
            _offer_options(plain := grid(None))
            if min(len(plain.values[column]) for column in plain.filled[:3] or [0]) > MAX_PEOPLE:
                raise table.reading.too_many_people()
        elif header not in (None, needs_header) or len(table.cells) < 2:
            continue
        yield sign, [r for detect in detectors for r in detect(grid(needs_header)) if _is_wanted(r)]


def _describe(roles: Roles, objection: str = "") -> str:
    columns = listed(roles.option) or "all columns"
    reading = f"a table of the kind “{roles.shape}”, read from {columns}"
    return f"{reading}, but {objection}" if objection else reading


def _is_wanted(roles: Roles) -> bool:
    shape, (key, others) = roles.grid.reading.options.shape, roles.grid.chosen_columns
    if key and (key != roles.key or not set(others) <= set(roles.columns)):
        return False
    return shape in (None, roles.shape) or bool(
        roles.subjects and shape in ("nominations", "matrix")
    )


def _accept(roles: Roles, why: str) -> Roles:
    roles.grid.reading.reasons.append(f"Chosen: {_describe(roles)}, {why}.")
    _record_roles(roles)
    ask_if_ids_restart(roles)
    return roles


def _make_question(tried: Sequence[tuple[Roles, str]], doubt: str) -> InputError:
    """Ask which shape the table has or, if that is clear, which column holds respondents."""
    readings, grid = [roles for roles, _ in tried], tried[0][0].grid
    _record_roles(readings[0])
    shapes = list(dict.fromkeys(roles.shape for roles in readings))
    if len(shapes) > 1 or any(objection for _, objection in tried):
        for ends in [r.option for r in readings if r.shape == "edges" and r.grid.width > 2][:1]:
            doubt += (
                f". Read as an edge list, each row would be a tie between “{ends[0]}” and "
                f"“{ends[1]}”"
            )
        return grid.reading.ask_shape(doubt, *shapes)
    choices = {r.option[: 1 + len(r.others)]: r.option[0] for r in readings}
    doubt = f"the respondents could be in “{'” or in “'.join(choices.values())}”. Choose the column"
    return grid.reading.ask(doubt, "columns", choices)


def _offer_options(grid: Grid) -> None:
    reading = grid.reading
    reading.offer("header", HEADER_CHOICES, grid.has_header)
    reading.offer("columns", grid.labels, reading.options.columns or ())
    if grid.width > 1:
        reading.offer("within", grid.labels, reading.options.within or ())
    reading.offer("ignore", grid.labels, tuple(grid.labels[column] for column in grid.left_out))


def _record_roles(roles: Roles) -> None:
    """Record the roles, for a preview."""
    grid, (first, other) = roles.grid, ROLES[roles.shape]
    _offer_options(grid)
    grid.reading.used |= {"shape": roles.shape, "columns": roles.option}
    titles = (
        dict.fromkeys(grid.left_out, "Left out")
        | dict.fromkeys(grid.within, "Ids start again")
        | dict.fromkeys(roles.others, other)
        | dict.fromkeys(roles.subjects, "Tie with")
        | dict.fromkeys(roles.key, first)
    )
    unused = "Not used" if roles.shape == "edges" else "Attribute"
    top = grid.cells[:PREVIEW_ROWS].T.tolist()
    grid.reading.columns = [
        Column(label, titles.get(column, unused), top[column], grid.kind(column))
        for column, label in enumerate(grid.labels)
    ]

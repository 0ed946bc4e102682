"""Choose the roles of a table's columns from those that the layouts propose, or ask the user."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

from mmcksp_core.errors import InputError
from mmcksp_core.limits import MAX_PEOPLE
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

Detector = Callable[[Grid], Iterator[Roles]]

# From the strongest evidence to the weakest. The first line that has any reading decides: its one
# reading without a fault is taken, or else the user is asked. Each line says whether it needs the
# first row to be headings or data; with None, that is worked out.
_DETECTORS: tuple[tuple[bool | None, tuple[Detector, ...]], ...] = (
    (True, (roster_grid.detect_by_headings,)),  # headings name the respondents, after a question
    (True, (matrix.detect_by_labels,)),  # headings are the respondents
    (True, (roster_grid.detect_by_heading_ends,)),  # headings end in their names or numbers
    (False, (matrix.detect_square,)),  # as many columns of values as rows
    (True, (matrix.detect_square,)),
    (None, (roster_grid.from_user_columns,)),  # the user chose columns of ticks
    (
        None,
        (
            edge_list.from_user_columns,
            nominations.from_user_columns,
            name_list.from_user_columns,
            two_mode.from_user_columns,
        ),
    ),  # or other columns
    (None, (edge_list.detect_by_headings,)),  # headings such as source and target
    (None, (nominations.detect_by_answers,)),  # cells name the respondents
    (None, (roster_grid.detect_unmatched,)),  # headings name people who have no row
    (None, (nominations.detect_scattered_ids,)),  # numbers under any headings are the respondents'
    (None, (two_mode.detect_incidence,)),  # a block of 0s and 1s
    (
        None,
        (edge_list.detect_beside_row_ids,),
    ),  # rows have ids, and two other columns may hold the same people
    (None, (name_list.detect_by_headings,)),  # a heading such as id or name
    (None, (edge_list.detect_by_position,)),  # nothing but the first columns
)
# When the user names a shape for which there is no evidence.
_FORCED: dict[str, Callable[[Grid], Roles]] = {
    "edges": edge_list.force_layout,
    "matrix": matrix.force_layout,
    "nominations": nominations.force_layout,
    "names": name_list.force_layout,
    "two-mode": two_mode.force_layout,
}


def find_roles(table: Table) -> Roles:
    """Return the one reading that explains the table. If none does, or two do, ask the user."""
    table, reading = transpose_if_needed(strip_margins(table)), table.reading
    reading.offer("shape", SHAPES, reading.options.shape)
    grid = cache(partial(Grid, table))
    tried: list[tuple[Roles, str]] = []
    for found in _run_detectors(table, grid):
        judged = [
            (roles, find_objection(roles, [earlier for earlier, _ in tried])) for roles in found
        ]
        passed = [(roles, its_fault) for roles, its_fault in judged if not its_fault]
        if tried and not reading.options.shape:  # weaker evidence can only add to the question
            tried += [each for each in passed if set(each[0].columns) != set(tried[0][0].columns)]
        elif len(passed) > 1:
            raise _make_question(passed, "it can be read in two ways")
        elif passed:
            return _accept(passed[0][0])
        else:
            tried = tried or judged
    if reading.options.shape and tried:
        reading.warn(f"{tried[0][1]}. Check the columns.")
        return _accept(tried[0][0])
    if reading.options.shape:
        is_matrix = reading.options.shape == "matrix"
        _offer_options(plain := grid(False if is_matrix else None))
        return _accept(_FORCED[reading.options.shape](plain))
    names = name_list.force_layout(grid(None))
    if not tried or name_list.can_be_listed(names):
        tried.append((names, ""))
    raise _make_question(tried, tried[0][1] or "nothing says which columns hold people")


def _run_detectors(table: Table, grid: Callable[[bool | None], Grid]) -> Iterator[list[Roles]]:
    options = table.reading.options
    header = table.has_header if options.header is None else options.header
    for needs_header, line in _DETECTORS:
        if needs_header is None:
            _offer_options(plain := grid(None))
            if min(len(plain.values[column]) for column in plain.filled[:3] or [0]) > MAX_PEOPLE:
                raise table.reading.too_many_people()
        elif header not in (None, needs_header) or len(table.cells) < 2:
            continue
        found = [roles for candidates in line for roles in candidates(grid(needs_header))]
        yield [roles for roles in found if _is_wanted(roles)]


def _is_wanted(roles: Roles) -> bool:
    shape, (key, others) = roles.grid.reading.options.shape, roles.grid.chosen_columns
    if key and (key != roles.key or not set(others) <= set(roles.columns)):
        return False
    return shape in (None, roles.shape) or bool(
        roles.subjects and shape in ("nominations", "matrix")
    )


def _accept(roles: Roles) -> Roles:
    _record_roles(roles)
    ask_if_ids_restart(roles)
    return roles


def _make_question(tried: Sequence[tuple[Roles, str]], doubt: str) -> InputError:
    """Make a question about the coarsest thing in which the readings differ."""
    readings, grid = [roles for roles, _ in tried], tried[0][0].grid
    _record_roles(readings[0])
    shapes = list(dict.fromkeys(roles.shape for roles in readings))
    if len(shapes) > 1 or any(its_fault for _, its_fault in tried):
        for ends in [r.option for r in readings if r.shape == "edges" and r.grid.width > 2][:1]:
            doubt += f". As an edge list, it would tie “{ends[0]}” to “{ends[1]}”"
        return grid.reading.ask_shape(doubt, *shapes)
    choices = {r.option[: 1 + len(r.others)]: r.option[0] for r in readings}
    doubt = f"the respondents could be in “{'” or in “'.join(choices.values())}”. Say which"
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
    grid.reading.columns = [
        Column(label, titles.get(column, unused), grid.cells[:PREVIEW_ROWS, column].tolist())
        for column, label in enumerate(grid.labels)
    ]

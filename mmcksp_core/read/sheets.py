"""Find the ties among a workbook's sheets, and the sheet of people that goes with them."""

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import listed
from mmcksp_core.read import headings
from mmcksp_core.read.attributes import join_attributes
from mmcksp_core.read.cells import MOST
from mmcksp_core.read.class_sheets import ClassSheets, names_a_class
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.layouts import read_layout
from mmcksp_core.read.options import AmbiguousInput, ReadOptions
from mmcksp_core.read.reading import Reading
from mmcksp_core.read.tables.table import Table
from mmcksp_core.read.tables.workbook import Workbook

# NodeXL has Edges and Vertices; Kumu has Connections and Elements.
_TIES = frozenset({"edges", "edge", "edgelist", "connections", "ties", "links", "matrix"})
_PEOPLE = frozenset(
    {"vertices", "elements", "nodes", "node", "nodelist", "people", "attributes", "actors"}
)
_ALL = "all"  # as the option `sheet`, unless a sheet has that name
_USE_ONE_SHEET = "put all of it on one sheet"


def read_workbook(data: bytes, reading: Reading) -> Draft:
    """Read the sheet of ties with its sheet of people, or else the lists of people."""
    workbook = Workbook(data, reading)
    chosen = _find_chosen(workbook, reading)
    sheet, is_list = (chosen, False) if chosen else _find_ties_sheet(workbook, reading)
    if is_list:
        return read_layout(_read_lists(workbook, reading, sheet))
    if _wants_all(workbook, reading):
        raise _cannot_join(workbook, reading)
    draft = read_layout(workbook.table(sheet, reading))
    others = [name for name in workbook.sheets if name != sheet]
    people = None if draft.all_pairs else _find_people_sheet(others)
    if people:
        shared = ReadOptions(within=reading.options.within, ignore=reading.options.ignore)
        join_attributes(
            draft, workbook.table(people, Reading(people, shared, deadline=reading.deadline))
        )
        others.remove(people)
    if draft.all_pairs:
        _offer_all(workbook, reading, sheet)
    is_one_class = names_a_class(sheet) and any(map(names_a_class, others))
    if others and not chosen and (draft.all_pairs or is_one_class):
        _warn_of_others(reading, sheet, others, _USE_ONE_SHEET)
    elif others:
        reading.note(f"The sheet “{sheet}” was read, and not {listed(others)}.")
    return draft


def read_attribute_sheets(data: bytes, reading: Reading, people_count: int) -> Table:
    """Read a workbook's sheet of people, or all its classes if the first sheet is too short."""
    workbook = Workbook(data, reading)
    chosen = _find_chosen(workbook, reading) or _find_people_sheet(workbook.sheets)
    sheet = chosen or workbook.sheets[0]
    table = workbook.table(sheet, reading)
    is_short = len(workbook.sheets) > 1 and len(table.cells) < MOST * people_count
    if _wants_all(workbook, reading) or (is_short and not chosen):
        return _read_lists(workbook, reading, sheet)
    _offer_all(workbook, reading, sheet)
    return table


def _read_lists(workbook: Workbook, reading: Reading, sheet: str) -> Table:
    """Join the lists of people if that is asked for or if they are classes. Else read `sheet`."""
    wants_all = _wants_all(workbook, reading)
    classes = ClassSheets(workbook, reading) if _can_join(workbook) else None
    if classes and classes.lists and (wants_all or classes.are_classes()):
        _offer_all(workbook, reading, _ALL)
        return classes.join()
    if wants_all:
        raise _cannot_join(workbook, reading)
    table = workbook.table(sheet, reading)
    _offer_all(workbook, reading, sheet)
    advice = "choose “all” as the sheet" if classes and len(classes.lists) > 1 else _USE_ONE_SHEET
    _warn_of_others(reading, sheet, [name for name in workbook.sheets if name != sheet], advice)
    return table


def _warn_of_others(reading: Reading, sheet: str, others: list[str], advice: str) -> None:
    reading.warn(
        f"only the sheet “{sheet}” was read, and not {listed(others)}. If the table continues "
        f"there, {advice}."
    )


def _cannot_join(workbook: Workbook, reading: Reading) -> InputError:
    reading.offer("sheet", workbook.sheets)
    return reading.error("only sheets that list people can be joined. Choose one sheet")


def _can_join(workbook: Workbook) -> bool:
    return len(workbook.sheets) > 1 and _ALL not in map(str.casefold, workbook.sheets)


def _wants_all(workbook: Workbook, reading: Reading) -> bool:
    return _can_join(workbook) and str(reading.options.sheet).casefold() == _ALL


def _find_chosen(workbook: Workbook, reading: Reading) -> str | None:
    return None if _wants_all(workbook, reading) else reading.chosen_sheet(workbook.sheets)


def _offer_all(workbook: Workbook, reading: Reading, used: str) -> None:
    if _can_join(workbook):
        menu = {name: name for name in workbook.sheets}
        reading.offer("sheet", menu | {_ALL: "all (as one list)"}, used)


def _find_people_sheet(sheets: list[str]) -> str | None:
    return next((name for name in sheets if headings.mentions(name, _PEOPLE)), None)


def _find_ties_sheet(workbook: Workbook, reading: Reading) -> tuple[str, bool]:
    """Return the first sheet of ties, or else the longest list, and whether it is a list."""
    if len(workbook.sheets) == 1:
        return workbook.sheets[0], False
    sheets = sorted(workbook.sheets, key=lambda name: not headings.mentions(name, _TIES))
    sizes = dict.fromkeys(sheets, 0)
    for sheet in sheets:
        reading.check_time()
        options = ReadOptions(header=reading.options.header)
        trial = Reading(reading.name, options, deadline=reading.deadline)
        try:
            draft = read_layout(workbook.table(sheet, trial))
        except InputError as error:
            if _is_overview(workbook, sheet, trial):
                continue
            is_likely = isinstance(error, AmbiguousInput) or headings.mentions(sheet, _TIES)
            is_doubtful = is_likely and sheet == sheets[0]
            if is_doubtful or trial.used.get("shape") not in (None, "names"):
                return sheet, False
            continue
        if draft.all_pairs == (reading.options.shape == "names"):
            return sheet, draft.all_pairs
        sizes[sheet] = len(draft.positions)
    return max(sizes, key=sizes.__getitem__), any(sizes.values())


def _is_overview(workbook: Workbook, sheet: str, trial: Reading) -> bool:
    """Tell whether a sheet only describes the others, with a row for each and no more."""
    others = set(workbook.sheets) - {sheet}
    named = [row for row in trial.rows if not others.isdisjoint(row)]
    return 1 < len(named) <= len(others) and len(named) > len(trial.rows) / 2

"""Find the ties among a workbook's sheets, and the sheet of people that goes with them."""

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import listed
from mmcksp_core.read import headings
from mmcksp_core.read.attributes import join_attributes
from mmcksp_core.read.class_sheets import ClassSheets
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.layouts import read_layout
from mmcksp_core.read.options import AmbiguousInput, ReadOptions
from mmcksp_core.read.reading import Reading
from mmcksp_core.read.tables.workbook import Workbook

# NodeXL has Edges and Vertices; Kumu has Connections and Elements.
_TIES = frozenset({"edges", "edge", "edgelist", "connections", "ties", "links", "matrix"})
_PEOPLE = frozenset(
    {"vertices", "elements", "nodes", "node", "nodelist", "people", "attributes", "actors"}
)
_ALL = "all"  # as the option `sheet`, unless a sheet has that name


def read_workbook(data: bytes, reading: Reading) -> Draft:
    """Read the sheet of ties with its sheet of people, or else the lists of people."""
    workbook = Workbook(data, reading)
    can_join = len(workbook.sheets) > 1 and _ALL not in map(str.casefold, workbook.sheets)
    wants_all = can_join and str(reading.options.sheet).casefold() == _ALL
    chosen = None if wants_all else reading.chosen_sheet(workbook.sheets)
    sheet, is_list = (chosen, False) if chosen else _find_ties_sheet(workbook, reading)
    classes = ClassSheets(workbook, reading) if is_list and can_join else None
    menu = {name: name for name in workbook.sheets}
    with_all = menu | {_ALL: "all (as one list)"}
    if classes and classes.lists and (wants_all or classes.are_classes()):
        reading.offer("sheet", with_all, _ALL)
        draft = read_layout(classes.join())
        if others := [name for name in workbook.sheets if name not in classes.lists]:
            reading.warn(
                f"{listed(others)} could not be joined to the other sheets. To include anyone who "
                "is listed there, give that sheet the same headings as the others."
            )
        return draft
    if wants_all:
        reading.offer("sheet", menu)
        raise reading.error("only sheets that list people under headings can be joined. Choose one")
    draft = read_layout(workbook.table(sheet, reading))
    others = [name for name in workbook.sheets if name != sheet]
    people = None if draft.all_pairs else find_people_sheet(others)
    if people:
        shared = ReadOptions(within=reading.options.within, ignore=reading.options.ignore)
        join_attributes(
            draft, workbook.table(people, Reading(people, shared, deadline=reading.deadline))
        )
        others.remove(people)
    if draft.all_pairs and can_join:
        reading.offer("sheet", with_all, sheet)
    if others and draft.all_pairs and not chosen:
        hint = "If the list continues there, choose “all” as the sheet"
        if not (classes and len(classes.lists) > 1):
            hint = "If the list continues there, put everyone on one sheet"
        reading.warn(f"only the sheet “{sheet}” was read, and not {listed(others)}. {hint}.")
    elif others:
        reading.note(f"The sheet “{sheet}” was read, and not {listed(others)}.")
    return draft


def find_people_sheet(sheets: list[str]) -> str | None:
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
            is_likely = isinstance(error, AmbiguousInput) or headings.mentions(sheet, _TIES)
            is_doubtful = is_likely and sheet == sheets[0]
            if is_doubtful or trial.used.get("shape") not in (None, "names"):
                return sheet, False
            continue
        if draft.all_pairs == (reading.options.shape == "names"):
            return sheet, draft.all_pairs
        sizes[sheet] = len(draft.positions)
    return max(sizes, key=sizes.__getitem__), any(sizes.values())

"""Find the ties among a workbook's sheets, and the sheet of people that goes with them."""

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import listed
from mmcksp_core.read import headings
from mmcksp_core.read.attributes import join_attributes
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


def read_workbook(data: bytes, reading: Reading) -> Draft:
    """Read the sheet of ties, and join the sheet of people to it if there is one."""
    workbook = Workbook(data, reading)
    sheet = reading.chosen_sheet(workbook.sheets) or _find_ties_sheet(workbook, reading)
    draft = read_layout(workbook.table(sheet, reading))
    others = [name for name in workbook.sheets if name != sheet]
    people = None if draft.all_pairs else find_people_sheet(others)
    if people:
        shared = ReadOptions(within=reading.options.within, ignore=reading.options.ignore)
        join_attributes(
            draft, workbook.table(people, Reading(people, shared, deadline=reading.deadline))
        )
        others.remove(people)
    if others and draft.all_pairs and not reading.options.sheet:  # there may be one for each class
        hint = "If the list continues on other sheets, put everyone on one sheet"
        reading.warn(f"only the sheet “{sheet}” was read, and not {listed(others)}. {hint}.")
    elif others:
        reading.note(f"The sheet “{sheet}” was read, and not {listed(others)}.")
    return draft


def find_people_sheet(sheets: list[str]) -> str | None:
    return next((name for name in sheets if headings.mentions(name, _PEOPLE)), None)


def _find_ties_sheet(workbook: Workbook, reading: Reading) -> str:
    """Return the first sheet that holds ties, or failing that the longest list of people."""
    if len(workbook.sheets) == 1:
        return workbook.sheets[0]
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
                return sheet
            continue
        if draft.all_pairs == (reading.options.shape == "names"):
            return sheet
        sizes[sheet] = len(draft.positions)
    return max(sizes, key=sizes.__getitem__)

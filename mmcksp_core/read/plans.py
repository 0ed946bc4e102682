"""Read a plan back from a roster file, however it was edited or saved in the meantime."""

import re
import warnings
from collections.abc import Callable

from mmcksp_core.errors import InputError
from mmcksp_core.limits import MAX_QUESTIONNAIRES
from mmcksp_core.network import Network
from mmcksp_core.people.directory import Directory
from mmcksp_core.people.spelling import is_number
from mmcksp_core.phrases import counted, listed
from mmcksp_core.plan import Plan
from mmcksp_core.read import headings
from mmcksp_core.read.cells import natural_order
from mmcksp_core.read.files import Source, open_source
from mmcksp_core.read.options import ReadOptions
from mmcksp_core.read.reading import file_error
from mmcksp_core.read.tables import tables_of
from mmcksp_core.read.tables.grid import Grid
from mmcksp_core.read.tables.margins import strip_margins

_QUESTIONNAIRE = frozenset({"questionnaire", "roster"})
_FRAGILE = re.compile(r"0\d+|\+\d+|\d+e\d+|\d+\.\d*0")  # ids that no spreadsheet leaves alone
_ROUNDED = re.compile(r"\d([.,]\d+)?E\+\d+|\d{15}0+")
_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{1,4}|\d\d?[-. ]+[^\W\d]{3}|[^\W\d]{3}[- ]\d\d")
_AS_TEXT = (
    "Restore the ids. When you open the file in a spreadsheet, import that column as text, so "
    "that the ids are not changed"
)


def read_plan(
    source: Source, network: Network, *, on_note: Callable[[str], None] | None = None
) -> Plan:
    """Read a plan from a table with a row for each person on each questionnaire.

    The table needs the column `questionnaire`, and either `person_id` or `name`.

    Args:
        source: A path, an open binary file or an `InputFile`.
        network: The study's people. Anyone in the file who is not among them is dropped, so
            that the plan of an earlier wave can be used again.
        on_note: Called with each assumption made. By default, each becomes a Python warning.

    Returns:
        The plan, with its questionnaires in the order of their numbers.

    Raises:
        InputError: If a column is missing, or a row does not say whom it means.
    """
    grid = _find_roster_grid(source)
    rosters = _read_rosters(grid, network)
    grid.reading.refuse_above(MAX_QUESTIONNAIRES, len(rosters), "questionnaires")
    order = sorted(rosters, key=natural_order)
    if order != [str(number) for number in range(1, len(order) + 1)]:
        grid.reading.note(
            f"The questionnaires {listed(order)} were renumbered from 1, in that order."
        )
    for note in grid.reading.notes:
        if on_note:
            on_note(note)
        else:
            warnings.warn(note, stacklevel=2)
    return Plan(network, (rosters[questionnaire] for questionnaire in order))


def _find_roster_grid(source: Source) -> Grid:
    file = open_source(source)
    for table in map(strip_margins, tables_of(file, ReadOptions(header=True))):
        grid = Grid(table) if len(table.cells) > 1 else None
        if grid and grid.meaning(_QUESTIONNAIRE) and _find_person_columns(grid) != (None, None):
            return grid
    raise file_error(
        file.name,
        "a roster file needs the columns “questionnaire” and “person_id” (or “name”), with a row "
        "for each person on each questionnaire. Start from a roster file that mmcksp made",
    )


def _find_person_columns(grid: Grid) -> tuple[int | None, int | None]:
    ids = grid.where(lambda heading: headings.key(heading) == "personid") + grid.where(
        headings.is_id
    )
    ids += grid.where(lambda heading: headings.key(heading) in headings.PEOPLE)
    return next(iter(ids), None), next(iter(grid.where(headings.is_name)), None)


def _read_questionnaires(grid: Grid) -> list[str]:
    """Return each row's questionnaire. Among numbered ones, any other text is blanked."""
    texts = grid.cells[:, grid.meaning(_QUESTIONNAIRE)[0]].tolist()
    numbers = [re.fullmatch(r"(\d{1,9})([.,]0+)?", text) for text in texts]
    if sum(map(bool, numbers)) > len(texts) / 2:
        return [str(int(number[1])) if number else "" for number in numbers]
    return list(texts)


def _read_rosters(grid: Grid, network: Network) -> dict[str, set[int]]:
    blank = [""] * grid.height
    ids, names = (
        blank if c is None else grid.cells[:, c].tolist() for c in _find_person_columns(grid)
    )
    # If 007 came through, then nothing was rewritten and 7 really is 7.
    people, intact = network.directory(), any(map(_FRAGILE.fullmatch, ids))
    rosters: dict[str, set[int]] = {}
    unknown: dict[str, int] = {}  # the first row of each
    repeats = 0
    for row, questionnaire in enumerate(_read_questionnaires(grid)):
        try:
            person = _find_person(network, people, ids[row], names[row], intact=intact)
        except InputError as error:
            raise grid.error(row, str(error)) from None
        if person is not None and ids[row] not in ("", network.ids[person], network.names[person]):
            grid.reading.note(
                "Some ids were rewritten by a spreadsheet (007 as 7, for example). Each was "
                "matched to the only person whom it can mean."
            )
        if questionnaire:
            rosters.setdefault(questionnaire, set())
        elif person is not None:
            fault = "the questionnaire is blank or not a number like the others"
            raise grid.error(row, f"{fault}. Fill it in, or delete the row")
        if person is not None:
            repeats += person in rosters[questionnaire]
            rosters[questionnaire].add(person)
        elif ids[row] or names[row]:
            unknown.setdefault(ids[row] or names[row], row)
    if not any(rosters.values()):
        hint = "Load the network that the plan was made for"
        raise grid.reading.error(f"nobody in this file is in the network. {hint}")
    _report_dropped(grid, list(unknown.values()), repeats)
    return rosters


def _report_dropped(grid: Grid, unknown: list[int], repeats: int) -> None:
    if unknown:  # by row and not by name, since they may have been left out for lack of consent
        count, place = counted(len(unknown), "person", "was"), grid.place(unknown)
        grid.reading.warn(f"{count} not in the network, and so dropped from the plan ({place}).")
    if repeats:
        count = counted(repeats, "row", "was")
        grid.reading.note(f"{count} skipped for repeating a person on the same questionnaire.")


def _find_person(
    network: Network, people: Directory, person_id: str, name: str, *, intact: bool
) -> int | None:
    """Return the person on a row, or None for somebody who is not in the network."""
    if intact and is_number(person_id) and person_id not in network.positions:
        return None
    try:
        mention = people.on_row(person_id, name, rewritten=not intact)
    except InputError as clash:
        raise InputError(f"{clash}. Correct one of them, or clear the one that is wrong") from None
    if not mention.is_known and (_ROUNDED.fullmatch(person_id) or _DATE.fullmatch(person_id)):
        mention = people.find(name)
        if not mention.is_known:
            fault = f"a spreadsheet seems to have turned an id into “{person_id}”"
            raise InputError(f"{fault}. {_AS_TEXT}")
    if mention.namesakes:
        ids = listed(network.ids[person] for person in mention.namesakes)
        hint = _AS_TEXT if is_number(person_id) else "Put the right id in the column “person_id”"
        raise InputError(f"“{person_id or name}” could be any of the ids {ids}. {hint}")
    return mention.person

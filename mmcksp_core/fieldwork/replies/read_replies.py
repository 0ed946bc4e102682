"""Reading a file of answers into replies, with the reader that knows its headings."""

import re
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS, RESPONDENT
from mmcksp_core.fieldwork.platforms.own_forms.reader import read_own_form
from mmcksp_core.fieldwork.platforms.table import PLATFORMS
from mmcksp_core.fieldwork.replies.consent import apply_consent
from mmcksp_core.fieldwork.replies.reply import Replies, Sheet
from mmcksp_core.phrases import WARNING, listed
from mmcksp_core.read import InputFile, Table, read_table
from mmcksp_core.read.reading import Reading
from mmcksp_core.read.tables.margins import find_end_row
from mmcksp_core.read.tables.workbook import Workbook

_TIME_SENT = "SubmissionDate|_submission_time|Recorded_?Date|Completion time|Timestamp"
_SORTABLE_TIME = re.compile(r"\d{4}-\d\d-\d\d")
_TITLE_ROWS = 20  # how far down the headings may be
# Lists of names are full of commas and semicolons, which can mislead the first guess.
_SEPARATORS = (None, "comma", "semicolon", "tab")
_LOOSE = (
    f"{WARNING}the names in this file are not written as in the study, so people were matched by "
    "their first name, or by their name in another order. Check a few of the ties."
)


def read_replies(
    file: InputFile, index: EditionIndex, *, edition: str, sheet: str | None, encoding: str | None
) -> Replies:
    """Read a file of answers. `edition` is the code for rows that have none."""
    for separator in _SEPARATORS:
        table = read_table(file, sheet=sheet, encoding=encoding, separator=separator)
        if found := _try_readers(table, index, edition):
            notes = [f"“{file.name}” was read as {found.kind}.", *table.notes, *found.notes]
            notes += [] if sheet else _warn_of_other_sheets(file, table)
            return Replies(found.kind, found.replies, notes)
    raise table.error(
        0,
        "these are not the headings of a file of answers, or the people in the file are not in "
        f"this study. If you typed the answers, put the heading “{RESPONDENT}” above the people "
        f"who answered, and “{NOMINATIONS}” above the people they named. For an online survey, "
        "load the file that you downloaded from KoboToolbox, ODK or Qualtrics",
    )


def _warn_of_other_sheets(file: InputFile, first: Table) -> list[str]:
    """Warn if a workbook's later sheets start as the first does, as with one for each class."""
    sheets = list(first.reading.choices.get("sheet", ()))
    if len(sheets) < 2:
        return []
    workbook, alike = Workbook(file.data, Reading(file.name)), []
    tops = {row[0] for row in first.rows[:_TITLE_ROWS]}
    for name in sheets[1:]:
        with suppress(InputError):  # it may have nothing but spaces in it
            rows = workbook.table(name, Reading(file.name)).rows
            if any(row[0] in tops and sum(map(bool, row)) > 1 for row in rows[:_TITLE_ROWS]):
                alike.append(name)
    warning = (
        f"{WARNING}only the sheet “{sheets[0]}” of “{file.name}” was read, and not "
        f"{listed(alike)}. If there are more answers there, copy them to the first sheet, and "
        "load the file again."
    )
    return [warning] if alike else []


def _try_readers(table: Table, index: EditionIndex, edition: str) -> Replies | None:
    """Return what the first reader that knows the headings makes of the table."""
    # Paper comes last, since a platform's export may have the headings of a typed table too.
    readers = [platform.read for platform in sorted(PLATFORMS, key=lambda p: not p.is_online)]
    for header in range(min(len(table.rows), _TITLE_ROWS)):
        for read in readers:
            sheet = Sheet(table, header, index, edition)
            if found := _read_by_edition(read, sheet, edition):
                return _sort_by_time(apply_consent(found, sheet), sheet)
    start = next((n for n, row in enumerate(table.rows) if sum(map(bool, row)) > 1), 0)
    end = find_end_row(table, table.cells.astype(bool).sum(axis=1))
    if any(index.people.find(row[0]).is_known for row in table.rows[end:]):  # Sum is a name too
        end = len(table.rows)
    inner = replace(table, cells=table.cells[start:end], numbers=table.numbers[start:end])
    for is_loose in (False, True):
        sheet = Sheet(inner, 0, index.loosen() if is_loose else index, edition)
        if found := _read_by_edition(read_own_form, sheet, edition):
            found = replace(found, notes=[*found.notes, _LOOSE]) if is_loose else found
            return _sort_by_time(apply_consent(found, sheet), sheet)
    return None


def _sort_by_time(found: Replies, sheet: Sheet) -> Replies:
    """Put the latest reply last, since ODK Central exports the newest first."""
    column = sheet.column(_TIME_SENT)
    times = {} if column is None else {number: row[column] for number, row in sheet.rows()}
    if not all(_SORTABLE_TIME.match(times.get(reply.row, "")) for reply in found.replies):
        return found
    return replace(found, replies=sorted(found.replies, key=lambda reply: times[reply.row]))


def _read_by_edition(
    read: Callable[[Sheet], Replies | None], sheet: Sheet, given: str
) -> Replies | None:
    """Read each edition's rows with the ids and names that people had on its forms."""
    index = sheet.index
    if index.is_uniform:
        return read(sheet)
    codes = {edition.code for edition in index.editions}
    rows: dict[str, set[int]] = defaultdict(set)
    for number, row in sheet.rows():
        code = "".join((sheet.code(row) or given).split()).upper()
        rows[code if code in codes else ""].add(number)
    replies, notes, kind = [], list[str](), ""
    for code, own in rows.items():
        # Rows without a code may be further headings, which every reading needs.
        others = {number for other in rows.keys() - {code, ""} for number in rows[other]}
        if found := read(Sheet(sheet.table, sheet.header, index.for_code(code), given, others)):
            replies += [reply for reply in found.replies if reply.row in own]
            notes, kind = notes + found.notes, found.kind
        elif code:
            return None
    replies.sort(key=lambda reply: reply.row)
    return Replies(kind, replies, list(dict.fromkeys(notes))) if kind else None

"""Reading the answers to the consent question, which has the same column on every platform."""

from dataclasses import replace
from itertools import groupby

from mmcksp_core.fieldwork.platforms.fields import CONSENT, JOINER
from mmcksp_core.fieldwork.replies.reply import Replies, Sheet, cell
from mmcksp_core.people.spelling import folded
from mmcksp_core.phrases import WARNING, counted
from mmcksp_core.read.cells import is_missing, value_of
from mmcksp_core.read.reading import file_error

DECLINED = "the respondent did not consent"

_NUMBERS = {1: True, 0: False, 2: False}  # Qualtrics numbers “No” 2


class ConsentColumn:
    """A sheet's column of consent, if it has one."""

    def __init__(self, sheet: Sheet) -> None:
        self._file, wordings = sheet.table.name, [each.wording for each in sheet.index.editions]
        self.is_asked = any(wording.consent for wording in wordings)
        own = "" if CONSENT in sheet.index.questions else f"|{CONSENT}"
        self.column = sheet.column(rf"(?s){CONSENT}_given|.*\[{CONSENT}\]{own}")
        self._words = {folded(w.phrase(a)): a == "yes" for w in wordings for a in ("yes", "no")}

    def read(self, number: int, row: list[str]) -> bool | None:
        """Read a row's answer as yes or no, or as None if it has none."""
        text = cell(row, self.column).replace(JOINER, "")
        if text in ("", "-99") or is_missing(text):
            return None
        value = value_of(text)
        answer = self._words.get(
            folded(text), _NUMBERS.get(int(value)) if value in _NUMBERS else None
        )
        if answer is None and self.is_asked:
            message = f"“{text}” under “{CONSENT}” is neither yes nor no. Write yes or no"
            raise file_error(self._file, message, number)
        return answer


def apply_consent(found: Replies, sheet: Sheet) -> Replies:
    """Empty the replies of those who said no, so that nothing they ticked is counted or kept."""
    consent, rows, replies, unrecorded = ConsentColumn(sheet), dict(sheet.rows()), [], 0
    for number, group in groupby(found.replies, lambda reply: reply.row):
        first, *others = group
        answer = consent.read(number, rows[number])
        if answer is not False:
            replies += [first, *others]
            unrecorded += answer is None and not first.fault
            continue
        cells = first.cells if first.respondent.person is None else ()  # only to settle who it is
        emptied = replace(first, nominees=[], written=[], answered=False, rest=None, cells=cells)
        replies.append(replace(emptied, fault=first.fault or DECLINED))
    warning = (
        f"{WARNING}“{sheet.table.name}” has {counted(unrecorded, 'row')} with no answer to the "
        "consent question. The answers in such rows are counted. If a person did not consent, "
        f"write “no” in their row, in a column headed “{CONSENT}”."
    )
    notes = [*found.notes, warning] if unrecorded and consent.is_asked else found.notes
    return Replies(found.kind, replies, notes)

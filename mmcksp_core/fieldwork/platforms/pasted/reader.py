"""Reading the export of a pasted form, by the tags in its questions' titles."""

import re
from dataclasses import replace

from mmcksp_core.fieldwork.platforms.fields import (
    CONSENT,
    EDITION,
    JOINER,
    NOBODY,
    NOMINATIONS,
    QUESTION_NAME,
    QUESTIONNAIRE,
    RESPONDENT,
    WRITE_IN,
    name_column,
)
from mmcksp_core.fieldwork.replies.consent import ConsentColumn
from mmcksp_core.fieldwork.replies.reply import Replies, Sheet, cell
from mmcksp_core.fieldwork.replies.typed_table import read_typed_table
from mmcksp_core.read import Table

_TAGGED = rf"(?s).*\[([A-Z0-9]{{6}})[- ](\d+)(?: ({QUESTION_NAME}))??( write[_ ]in)?\]"


def read_pasted_export(sheet: Sheet) -> Replies | None:
    """Read a pasted form's export, or return None if no heading has a tag."""
    tagged = {match.groups(): column for column, match in sheet.columns(_TAGGED).items()}
    if not any(not write_in for *_, write_in in tagged):
        return None
    who, forms = sheet.column(rf"(?s).*\[{RESPONDENT}\]"), {tag[:2] for tag in tagged}
    if who is None or len(forms) > 1 or len(tagged) < len(sheet.columns(_TAGGED)):
        message = (
            f"the responses to a pasted form need one column whose heading ends in [{RESPONDENT}], "
            "and one column for each question. The codes in square brackets must all come from "
            "the same text file. Correct the headings"
        )
        raise sheet.table.error(sheet.header, message)
    headings = [
        name_column(WRITE_IN if write_in else NOMINATIONS, (name or NOMINATIONS).lower())
        for _, _, name, write_in in tagged
    ]
    [(code, roster)] = forms
    boxes, consent = sheet.index.nobody_boxes, ConsentColumn(sheet).column
    rows = [
        (
            number,
            [
                _strip_joiners(row[who]),
                code,
                roster,
                cell(row, consent),
                *(_drop_nobody_box(row[c], boxes) for c in tagged.values()),
            ],
        )
        for number, row in sheet.rows()
    ]
    header = (
        int(sheet.table.numbers[sheet.header]),
        [RESPONDENT, EDITION, QUESTIONNAIRE, CONSENT, *headings],
    )
    table = Table.from_rows([header, *rows], sheet.table.reading)
    found = read_typed_table(Sheet(table, 0, sheet.index, ""))
    return found and replace(found, kind="an export of Google Forms or Microsoft Forms")


def _strip_joiners(text: str) -> str:
    return text.replace(JOINER, "")


def _drop_nobody_box(text: str, boxes: set[str]) -> str:
    """Take the box for nobody out of a cell of ticks, or return “none” if it stands alone.

    Google joins ticks with commas, and Microsoft ends each with a semicolon. Neither can keep that
    box from being ticked beside a name, and the name then counts.
    """
    text = _strip_joiners(text)
    for box in boxes:
        rest, found = re.subn(rf"(^|[,;])\s*{re.escape(box)}\s*(?=[,;]|$)", "", text)
        if found:
            return rest.strip(",; ") or NOBODY
    return text

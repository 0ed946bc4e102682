"""From a file of answers to replies: the kind of file is told by its headings."""

from mmcksp_core.fieldwork.answers.edition_index import EditionIndex
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS, RESPONDENT
from mmcksp_core.fieldwork.platforms.own_forms.replies import own_form_replies
from mmcksp_core.fieldwork.platforms.pasted.reader import pasted_replies
from mmcksp_core.fieldwork.platforms.qualtrics.reader import qualtrics_replies
from mmcksp_core.fieldwork.platforms.xlsform.reader import xlsform_replies
from mmcksp_core.fieldwork.replies.plain import plain_replies
from mmcksp_core.fieldwork.replies.reply import Replies, Sheet
from mmcksp_core.read import InputFile, Table, read_table

_TITLE_ROWS = 20  # how far down the headings may be
# Lists of names are full of commas and semicolons, which can mislead the first guess.
_SEPARATORS = (None, "comma", "semicolon", "tab")


def read_replies(
    file: InputFile, index: EditionIndex, *, edition: str, sheet: str | None, encoding: str | None
) -> Replies:
    for separator in _SEPARATORS:
        table = read_table(file, sheet=sheet, encoding=encoding, separator=separator)
        if found := _recognised(table, index, edition):
            notes = [f"“{file.name}” was read as {found.kind}.", *table.notes, *found.notes]
            return Replies(found.kind, found.replies, notes)
    raise table.error(
        0,
        "these are not the headings of a file of answers, or its people are not this study's. "
        f"Head the column that says who answered “{RESPONDENT}”, and that of their answers "
        f"“{NOMINATIONS}”, or load the export of the XLSForm or the Qualtrics survey",
    )


def _recognised(table: Table, index: EditionIndex, edition: str) -> Replies | None:
    """Each reader gives None unless the headings are those of its kind of file."""
    for header in range(min(len(table.rows), _TITLE_ROWS)):
        for reader in (qualtrics_replies, xlsform_replies, pasted_replies, plain_replies):
            if found := reader(Sheet(table, header, index, edition)):
                return found
    return own_form_replies(Sheet(table, 0, index, edition))

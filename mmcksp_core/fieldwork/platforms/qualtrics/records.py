"""What Qualtrics itself says about each row of an export, in whatever language.

The first row of headings is never translated. The second is, and so are the labels of `Status` and
`Finished`.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from mmcksp_core.fieldwork.platforms.addresses import find_email_addresses
from mmcksp_core.fieldwork.platforms.fields import ANY_PREFIX, decode_id
from mmcksp_core.fieldwork.platforms.qualtrics.fields import OWN_ID_FIELD
from mmcksp_core.fieldwork.replies.reply import Sheet, cell
from mmcksp_core.people.directory import Mention
from mmcksp_core.people.spelling import is_number
from mmcksp_core.read.cells import value_of
from mmcksp_core.read.reading import file_error

REFERENCE, EMAIL = "External_?(Data)?Reference", "Recipient_?Email"

_IMPORT_ID = re.compile(r"""\{\s*["']ImportId""")
_NOT_REAL = re.compile(r"(?i)preview|test|spam|^(1|2|8|9|12|17)$")  # as labels, or as values
# Only for an export that has lost its column Progress, which is a number in any language.
_TRUE = "verdadero verdadeiro vero waar sant sand tosi prawda pravda igaz doğru истина 真 참"
_FALSE = "falso onwaar falskt falsk usann epätosi fałsz nepravda hamis yanl\u0131ş ложь 假 偽 거짓"
_WORDS = dict.fromkeys(_TRUE.split(), True) | dict.fromkeys(_FALSE.split(), False)


class ResponseRecords:
    """The columns in which Qualtrics says who answered, and whether they finished."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._index = sheet, sheet.index
        self._references, self._email = list(sheet.columns(REFERENCE)), sheet.column(EMAIL)
        self._own_id = sheet.column(ANY_PREFIX + OWN_ID_FIELD)
        self._status, self._channel = sheet.column("Status"), sheet.column("Distribution_?Channel")
        self._finished, self._progress = sheet.column("Finished"), sheet.column("Progress")
        self._by_address: dict[str, list[int]] = defaultdict(list)
        for person, address in enumerate(find_email_addresses(self._index.network) or ()):
            self._by_address[address.casefold()].append(person)

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Yield the responses, without the further rows of headings."""
        rows = list(self._sheet.rows())
        headings = [row for _, row in rows if any(map(_IMPORT_ID.match, row))]
        if rows and self._is_second_heading(rows[0][1], len(rows) > 1 and rows[1][1] in headings):
            headings.append(rows[0][1])
        return ((number, row) for number, row in rows if row not in headings)

    def respondent(self, row: list[str]) -> Mention:
        people, expected = self._index.people, self._index.respondents
        if own_id := decode_id(cell(row, self._own_id)):
            return people.find(own_id, expected)
        if reference := next((row[column] for column in self._references if row[column]), ""):
            return people.find(reference, expected)
        address = cell(row, self._email)
        owners = self._by_address.get(address.casefold(), []) if address else []
        # Someone left out is known by their address too, and may have shared it.
        owners = [*owners, *filter(people.is_refuser, people.with_name(address) if address else ())]
        if len(owners) == 1:
            return Mention(address, owners[0])
        return Mention(address, None, tuple(owners))

    def has_values(self, row: list[str]) -> bool:
        """Say whether the export has numeric values, and not labels."""
        return (cell(row, self._finished) or cell(row, self._status)).isdigit()

    def fault(self, number: int, row: list[str]) -> str:
        """Say why a response does not count, or return "" if it does."""
        if any(_NOT_REAL.search(cell(row, column)) for column in (self._status, self._channel)):
            return "marked by Qualtrics as a preview, a test or spam"
        if (finished := self._is_finished(row)) is None:
            message = (
                f"it is not clear whether “{cell(row, self._finished)}” under “Finished” means yes "
                "or no. Export again with all fields, or with numeric values"
            )
            raise file_error(self._sheet.table.name, message, number)
        return "" if finished else "not finished"

    def _is_finished(self, row: list[str]) -> bool | None:
        word, progress = cell(row, self._finished), cell(row, self._progress)
        if self._finished is not None and (value := value_of(word)) is not None:
            return value == 1
        if is_number(progress):
            return value_of(progress) == 100
        if self._finished is None:
            return True
        return _WORDS.get(word.lower())

    def _is_second_heading(self, row: list[str], has_third: bool) -> bool:
        """Say whether a row is the second row of headings.

        That row has words in every column, repeats the names of fields, and has no number or
        person.
        """
        if has_third or any(
            text == h != "" for text, h in zip(row, self._sheet.headings, strict=True)
        ):
            return not self.respondent(row).is_known
        flags = (cell(row, column) for column in (self._finished, self._progress, self._status))
        is_data = any(
            text and (value_of(text) is not None or text.lower() in _WORDS) for text in flags
        )
        worded = " " in self.respondent(row).text or self._finished is not None
        return all(row) and worded and not is_data and not self.respondent(row).is_known

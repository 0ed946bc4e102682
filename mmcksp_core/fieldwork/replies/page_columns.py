"""Reading the blank's columns for a page's code and for the numbers ticked on that page."""

import re
from dataclasses import replace

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.platforms.fields import NUMBERS, PAGE, WRITE_IN, name_column
from mmcksp_core.fieldwork.replies.page import Page, find_page
from mmcksp_core.fieldwork.replies.reply import Reply, Sheet, cell, names_asked
from mmcksp_core.people.directory import Mention
from mmcksp_core.phrases import WARNING, counted
from mmcksp_core.read.reading import file_error

_DECIMAL = re.compile(r"\d+[.,]\d+")  # a spreadsheet turns 3,10 into 3,1
_NEEDS_CODE = (
    "several different pages were made for this respondent. Type the code of the page that was "
    f"answered under “{PAGE}”"
)


class PageColumns:
    """A typed table's page codes and numbers. A code outranks the row's own edition."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._code = sheet, sheet.column(PAGE)
        names = [] if self._code is None else sheet.questions(NUMBERS)
        self._numbers = {name: sheet.column_for(NUMBERS, name) for name in names}
        self.columns = [self._code, *self._numbers.values()]
        self._has_codes = any(cell(row, self._code) for _, row in sheet.rows())
        self._unsure: set[int] = set()
        self._may_be_numbers: set[int] = set()
        self._has_ids = False  # whether a row shows that the typist did type ids

    def find_page(self, number: int, row: list[str], who: int, respondent: Mention) -> Page | None:
        """Find the page whose code a row has, which must be that of any respondent in the row."""
        code, person = cell(row, self._code), respondent.person
        if not code or (person is not None and self._sheet.index.people.is_refuser(person)):
            return None  # the study no longer knows the code of someone who has withdrawn
        try:
            page = find_page(self._sheet.index, code)
        except InputError as error:
            raise self._error(str(error), number) from None
        meant = (respondent.person, *respondent.namesakes)
        if who != self._code and row[who] and page.respondent not in meant:
            advice = "Type the code in the row of the person named on the page, or in an empty row"
            owner = self._sheet.index.label(page.respondent)
            raise self._error(
                f"page {page.code} belongs to “{owner}”, not to the person in this row. {advice}",
                number,
            )
        return page

    def complete(
        self, number: int, row: list[str], page: Page | None, by_name: list[Reply]
    ) -> list[Reply]:
        """Add a row's numbers to the replies that were read from its names."""
        typed = {name: text for name, at in self._numbers.items() if (text := cell(row, at))}
        if typed and not cell(row, self._code):
            advice = f"Copy the code at the top of the page into the column “{PAGE}”"
            raise self._error(
                "the row has numbers but no page code, so it is not known which names the numbers "
                f"mean. {advice}",
                number,
            )
        if page is None:
            for reply in by_name:
                self._note_numbers(reply)
            nothing = Reply(
                row=number,
                respondent=Mention("", None),
                nominees=[],
                shown_list=None,
                has_code=False,
            )
            return list(map(self._check_edition, by_name)) or [nothing]
        self._refuse_misplaced_numbers(number, page, by_name)
        replies = [reply for reply in by_name if reply.question not in typed]
        asked = {question.name: question for question in page.edition.wording.asked}
        for name, text in typed.items():
            if name not in asked:
                raise self._error(f"page {page.code} has no question “{name}”", number)
            if any(r.nominees or r.answered for r in by_name if r.question == name):
                raise self._error(
                    "one question is answered both with names and with numbers. Delete one of the "
                    "two",
                    number,
                )
            if _DECIMAL.fullmatch(text):
                advice = "Check the page, and put spaces between the numbers"
                raise self._error(f"a spreadsheet may have rounded “{text}”. {advice}", number)
            written = self._sheet.written(cell(row, self._sheet.column_for(WRITE_IN, name)))
            start = replace(page.start_reply(name, number), written=written)
            try:
                replies += page.read_numbers(asked[name], text, start)
            except InputError as error:
                raise self._error(str(error), number) from None
        return replies or [page.start_reply(next(iter(asked)), number)]

    def list_warnings(self) -> list[str]:
        """Warn of rows with no page code whose page, or whose numbers, may have been misread."""
        other_page = (
            f"{WARNING}in {counted(len(self._unsure), 'row')} of “{self._sheet.table.name}”, the "
            "page code is missing, and several different pages were made for the respondent. If "
            "the respondent answered a page from another edition than the row says, people who "
            "were not on that page are wrongly counted as “no tie”. Type each page's code in the "
            f"column “{PAGE}”."
        )
        numbers = (
            f"{WARNING}in {counted(len(self._may_be_numbers), 'row')} of "
            f"“{self._sheet.table.name}”, numbers in a column for names were read as people's ids. "
            "If they are the numbers printed beside the names, the results are wrong. In that "
            f"case, move them to the column that starts with “{NUMBERS}”, type each page's code "
            f"under “{PAGE}”, and load the file again."
        )
        warnings = [other_page] if self._unsure else []
        if self._may_be_numbers and not self._has_ids:
            warnings.append(numbers)
        return warnings

    def _refuse_misplaced_numbers(self, number: int, page: Page, by_name: list[Reply]) -> None:
        """Refuse what may be a page's numbers in a column for names, if as ids they mean others."""
        printed = {str(line): person for line, person in enumerate(page.people, 1)}
        for reply in by_name:
            meant = {printed.get(mention.text) for mention in reply.nominees}
            if None not in meant and meant != {mention.person for mention in reply.nominees}:
                raise self._error(
                    "a column for names or ids seems to hold the numbers that are printed beside "
                    "the names. Type those numbers in the column "
                    f"“{name_column(NUMBERS, reply.question)}” instead. If they are ids, replace "
                    "them with the names, because as ids they mean other people",
                    number,
                )

    def _note_numbers(self, reply: Reply) -> None:
        """Note whether the ids in a row with no page code could be the numbers on a page."""
        texts = {mention.text for mention in reply.nominees}
        if self._numbers and reply.shown_list and texts and all(map(str.isdecimal, texts)):
            asked = names_asked(reply.shown_list, reply.questionnaire)
            if texts <= set(map(str, range(1, len(asked) + 1))):
                self._may_be_numbers.add(reply.row)
            elif all(mention.person in asked for mention in reply.nominees):
                self._has_ids = True

    def _check_edition(self, reply: Reply) -> Reply:
        """Doubt the blank's own edition if the respondent had other names in another."""
        index, shown = self._sheet.index, reply.shown_list
        if self._code is None or shown is None or not shown.people:
            return reply
        others = index.shown_lists(reply.respondent.person, index.find_editions(""))
        asked = names_asked(shown, reply.questionnaire)
        if all(asked == names_asked(each, reply.questionnaire) for each in others if each.people):
            return reply
        if self._has_codes:
            return replace(reply, fault=reply.fault or _NEEDS_CODE)
        self._unsure.add(reply.row)  # a table that is filled in by names alone is taken at its word
        return reply

    def _error(self, message: str, number: int) -> InputError:
        message = message[0].lower() + message[1:].removesuffix(".")
        return file_error(self._sheet.table.name, message, number)

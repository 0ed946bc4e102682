"""Reading the export of a form that the researcher built.

The form shows one roster, or whatever its builder put on it, and the export does not say which.
So only the names that a respondent was surely shown can become 0s.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from mmcksp_core.fieldwork.answers.edition_index import ShownList
from mmcksp_core.fieldwork.platforms.fields import QUESTIONNAIRE
from mmcksp_core.fieldwork.platforms.own_forms.columns import Field, find_columns
from mmcksp_core.fieldwork.platforms.qualtrics.records import ResponseRecords
from mmcksp_core.fieldwork.replies.consent import ConsentColumn
from mmcksp_core.fieldwork.replies.reply import Replies, Reply, Sheet, cell, names_asked, parse_tick
from mmcksp_core.fieldwork.replies.typed_table import find_nominees, says_nobody
from mmcksp_core.people.directory import Mention
from mmcksp_core.phrases import WARNING, counted, listed
from mmcksp_core.read.cells import is_missing
from mmcksp_core.read.tables.grid import Grid, Key
from mmcksp_core.read.tables.platforms import with_question_texts

_FORM_STATUS = re.compile(r".*_complete|Complete\?")  # REDCap's, after each form's fields
_ORDER = re.compile(r"_DO_| - Display Order")  # Qualtrics' columns for the order of the choices
_FINISHED = ("2", "Complete")


class _Answer(NamedTuple):
    nominees: list[Mention]
    answered: bool  # even if there are none
    boxes: Sequence[Mention] = ()  # the people whose boxes say yes or no


def read_own_form(sheet: Sheet) -> Replies | None:
    """Read the export of a hand-built form, or return None if no column answers a question."""
    if len(sheet.table.rows) < 2:
        return None
    grid = Grid(with_question_texts(sheet.table), True)
    ignored = {c for c in range(grid.width) if _ORDER.search(sheet.headings[c] + grid.headings[c])}
    key, questions = find_columns(grid, sheet.index, ignored)
    if not questions:
        return None
    export = _OwnFormExport(sheet, grid, key, questions)
    replies = sorted(export.replies(), key=lambda reply: reply.row)
    texts = listed(dict.fromkeys(field.label for _, field in questions))
    notes = [f"Respondents were read from “{grid.label(key)}”, and their answers from {texts}."]
    if silent := grid.height - len({reply.row for reply in replies}):
        notes.append(f"{counted(silent, 'row')} had nothing ticked, which counts as no response.")
    if export.rows_of_zeros:
        notes.append(
            f"{WARNING}{counted(len(export.rows_of_zeros), 'row')} had only 0s "
            f"({grid.place(sorted(export.rows_of_zeros))}), which counts as naming nobody. If "
            "these people did not answer, empty their cells."
        )
    read = ignored.union(key, grid.left_out, *(field.columns for _, field in questions))
    ticked = [grid.labels[c] for c in grid.filled if c not in read and grid.is_ticked(c)]
    if ticked and any(field.boxes for _, field in questions):
        notes.append(
            f"{WARNING}these columns of ticks were not read: {listed(ticked)}. If one is about a "
            "person in the study, write their name in its heading as the study has it."
        )
    if narrowed := {reply.row for reply in replies if reply.surely_shown is not None}:
        notes.append(
            f"For {counted(len(narrowed), 'row')} the form may have shown only a part of the "
            "respondent's list. Names that the form may not have shown count as missing data, "
            f"not as “no tie”. To avoid this, add a column “{QUESTIONNAIRE}” with the number of "
            "the questionnaire that each row answers."
        )
    return Replies(
        "the export of a form" if grid.left_out else "a table of your own", replies, notes
    )


class _OwnFormExport:
    def __init__(
        self, sheet: Sheet, grid: Grid, key: Key, questions: list[tuple[str, Field]]
    ) -> None:
        self._sheet, self._grid, self._key, self._questions = sheet, grid, key, questions
        self._index, self._part = sheet.index, sheet.column(QUESTIONNAIRE)
        self._rows: list[list[str]] = grid.cells.tolist()
        self._numbers: list[int] = grid.table.numbers[1:].tolist()
        self._qualtrics = ResponseRecords(sheet) if sheet.columns("ResponseId") else None
        self._has_noes = {  # by each field's first column
            field.columns[0]: any(
                parse_tick(t) is False for c in field.boxes for t in grid.values[c]
            )
            for _, field in questions
        }
        self.rows_of_zeros: set[int] = set()

    def replies(self) -> Iterator[Reply]:
        consent, rows = ConsentColumn(self._sheet), enumerate(self._rows)
        declined = {r for r, row in rows if consent.read(self._numbers[r], row) is False}
        for question, field in self._questions:
            said = {row: self._read_answer(field, row) for row in range(self._grid.height)}
            said = {
                r: each
                for r, each in said.items()
                if each.nominees or each.answered or r in declined
            }
            fitting = _common_questionnaires(
                [(self._shown_lists[row], each.nominees) for row, each in said.items()]
            )
            for row, each in said.items():
                yield self._reply(row, question, field, each, fitting)

    @cached_property
    def _respondents(self) -> list[Mention]:
        index, found = self._index, []
        for text, row in zip(self._grid.texts(self._key), self._rows, strict=True):
            if (settled := index.settled.find_person(*row)) is None:
                found.append(index.people.find(text, index.respondents))
            else:
                found.append(Mention(text or "?", settled))
        return found

    @cached_property
    def _shown_lists(self) -> list[list[ShownList]]:
        return [
            self._index.shown_lists(respondent.person, self._sheet.editions(number, row))
            for respondent, number, row in zip(
                self._respondents, self._numbers, self._rows, strict=True
            )
        ]

    def _read_answer(self, field: Field, row: int) -> _Answer:
        index, cells = self._index, self._rows[row]
        listed_people = {
            person for shown_list in self._shown_lists[row] for person in shown_list.people
        }
        if not field.boxes:
            text = cells[field.columns[0]].rstrip("; ")
            return _Answer(find_nominees(index, [text], listed_people), says_nobody(index, text))
        ticks = {column: self._is_ticked(row, column) for column in field.boxes}
        noes = {c for c in ticks if not ticks[c] and cells[c] and not is_missing(cells[c])}
        # Beside cells that say no, an empty one says nothing. NA is a no only if nothing else is.
        has_noes = bool(noes) or self._has_noes[field.columns[0]]
        boxes = [
            index.people.find(box.text, listed_people)
            for c, box in field.boxes.items()
            if box and (ticks[c] or c in noes or not (has_noes if cells[c] else noes))
        ]
        ticked = [box for column, box in field.boxes.items() if ticks[column]]
        nominees = [index.people.find(box.text, listed_people) for box in ticked if box]
        if ticked or None in field.boxes.values():
            return _Answer(nominees, None in ticked or bool(ticked and noes), boxes)
        if (is_finished := self._is_finished(field, row)) is not None:
            # REDCap writes 0 for boxes never shown, so only a sole question can mean “nobody” so.
            return _Answer([], is_finished and len(self._questions) == 1, boxes)
        if noes and not self._grid.left_out:  # a platform has no row for someone who was absent
            self.rows_of_zeros.add(row)
        return _Answer([], bool(noes), boxes)

    def _is_ticked(self, row: int, column: int) -> bool:
        text = self._rows[row][column]
        if (is_ticked := parse_tick(text)) is not None:
            return is_ticked
        if text in self._grid.headings[column]:  # an export with labels repeats the name
            return True
        fault = f"“{text}” under “{self._grid.labels[column]}” is neither a tick nor a blank"
        raise self._grid.error(row, f"{fault}. Write 1 for a tie and 0 for none")

    def _find_fault(self, field: Field, row: int) -> str:
        if self._qualtrics:
            return self._qualtrics.fault(self._numbers[row], self._rows[row])
        return "the form is not complete" if self._is_finished(field, row) is False else ""

    @cached_property
    def _shows_random_names(self) -> bool:
        """Whether anyone named one of their random names, which a shared form cannot show."""
        return any(
            not _select_roster_names(shown_list).issuperset(
                {m.person for m in self._read_answer(field, row).nominees} & {*shown_list.people}
            )
            for row, shown_lists in enumerate(self._shown_lists)
            for shown_list in shown_lists
            for _, field in self._questions
        )

    def _is_finished(self, field: Field, row: int) -> bool | None:
        """Say whether the form was completed, or return None if the export does not say."""
        after = range(field.columns[-1], self._grid.width)
        status = next((c for c in after if _FORM_STATUS.fullmatch(self._grid.headings[c])), None)
        return None if status is None else self._rows[row][status] in _FINISHED

    def _reply(
        self, row: int, question: str, field: Field, said: _Answer, fitting: set[int]
    ) -> Reply:
        index, cells, respondent = self._index, self._rows[row], self._respondents[row]
        part = cell(cells, self._part)

        def shown(shown_list: ShownList) -> frozenset[int]:
            asked = names_asked(shown_list, part)
            if field.boxes:
                return asked & {box.person for box in said.boxes}
            if len(shared := _select_roster_names(shown_list)) < len(shown_list.people):
                asked = asked if self._shows_random_names else asked & shared
            return asked if part else asked & _find_surely_shown(shown_list, said.nominees, fitting)

        shown_lists = () if index.may_be_refuser(respondent) else self._shown_lists[row]
        shown_list = index.choose_list(shown_lists, self._sheet.table.name, shown)
        # Until the respondent is known, only the boxes tell what the form showed.
        boxes = frozenset(box.person for box in said.boxes if box.person is not None)
        asked = shown(shown_list) if shown_list else boxes
        is_whole = shown_list is not None and asked == names_asked(shown_list, part)
        return Reply(
            row=self._numbers[row],
            respondent=respondent,
            nominees=said.nominees,
            shown_list=shown_list,
            has_code=bool(self._sheet.code(cells)),
            answered=said.answered,
            questionnaire=part,
            surely_shown=None if is_whole else asked,
            fault=self._find_fault(field, row),
            question=question,
            cells=cells,
        )


def _select_roster_names(shown_list: ShownList) -> frozenset[int]:
    """Select the names on a list that come from shared rosters, or all of a personal list."""
    pairs = zip(shown_list.people, shown_list.chances, strict=True)
    return frozenset(person for person, chance in pairs if chance == 1 or not shown_list.parts)


def _find_questionnaires_with(shown_list: ShownList, nominees: Sequence[Mention]) -> set[int]:
    """Find the respondent's questionnaires that have all of these people."""
    named = {mention.person for mention in nominees}.intersection(shown_list.people)
    return {number for number, people in shown_list.parts.items() if named <= set(people)}


def _common_questionnaires(answers: list[tuple[list[ShownList], list[Mention]]]) -> set[int]:
    """Find the questionnaires that could have given every one of a column's answers."""
    each = [
        {
            number
            for shown_list in shown_lists
            for number in _find_questionnaires_with(shown_list, nominees)
        }
        for shown_lists, nominees in answers
        if shown_lists
    ]
    return set.intersection(*each) if each else set()


def _find_surely_shown(
    shown_list: ShownList, nominees: list[Mention], fitting: set[int]
) -> frozenset[int]:
    """Find the names that are on every questionnaire that this can be an answer to."""
    if not shown_list.parts:
        return frozenset(shown_list.people)
    possible = _find_questionnaires_with(shown_list, nominees)
    groups = (
        [possible & fitting or possible]
        if possible
        else [
            _find_questionnaires_with(shown_list, [m])
            for m in nominees
            if m.person in shown_list.people
        ]
    )
    return frozenset(
        person
        for numbers in groups
        for person in set.intersection(*(set(shown_list.parts[number]) for number in numbers))
    )

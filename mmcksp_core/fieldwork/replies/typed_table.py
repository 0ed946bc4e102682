"""Reading a typed table: a respondent, and their nominations in cells or in rows."""

import re
from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Iterator
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex
from mmcksp_core.fieldwork.platforms.fields import (
    LINE_NUMBER,
    NOBODY,
    NOMINATIONS,
    NUMBERS,
    PAGE,
    QUESTION_NAME,
    QUESTIONNAIRE,
    REST,
    STEP,
    WRITE_IN,
    name_column,
)
from mmcksp_core.fieldwork.questions import Scale, name_kind
from mmcksp_core.fieldwork.replies.consent import ConsentColumn
from mmcksp_core.fieldwork.replies.page_columns import PageColumns
from mmcksp_core.fieldwork.replies.reply import (
    WRONG_NAME,
    Replies,
    Reply,
    Sheet,
    cell,
    names_asked,
    split_by_step,
)
from mmcksp_core.people.directory import Mention
from mmcksp_core.people.spelling import folded
from mmcksp_core.phrases import WARNING, listed
from mmcksp_core.read.cells import MISSING_WORDS, is_missing, value_of
from mmcksp_core.read.reading import file_error

_RESPONDENT = r"(respondent|ego|source|from)([ _]?id)?"
_NOMINATIONS = r"(nomination|nominee|nominated|alter|target|to|friend|choice)s?([ _]?(id|\d+))?"
_TIE_VALUE = r"ties?|ticked|weight|strength|value"


def read_typed_table(sheet: Sheet) -> Replies | None:
    """Read a typed table, or return None if the headings are not those of one."""
    who = sheet.column(_RESPONDENT)
    if who is None and not sheet.columns("Completion time"):  # Microsoft Forms' ID counts its rows
        who = sheet.column("person_id|id|name")
    if who is None and sheet.questions(NUMBERS):
        who = sheet.column(PAGE)
    questions, scales = {} if who is None else _question_columns(sheet, who), _step_columns(sheet)
    if who is None or not (questions or scales or sheet.column(PAGE) is not None):
        return None
    _refuse_numbered_boxes(sheet, questions)
    table = _TypedTable(sheet, who, questions, scales)
    rows = [table.replies(number, row) for number, row in sheet.rows()]
    if non_ties := _find_non_ties(
        sheet, [*questions.values(), *(s.columns for s in scales.values())]
    ):
        rows = [[reply] for reply in _read_pairs([*chain(*rows)], non_ties)]
    # The blank has a row for everyone, so a row left as it was is no reply at all.
    filled = [replies for replies in rows if not all(reply.is_blank for reply in replies)]
    notes = [*table.pages.list_warnings(), *_unread_columns(sheet, table.columns_read)]
    notes += _warn_of_namesakes(sheet, [*chain(*filled)])
    if len(filled) < len(rows):
        nobody = f"0 under “{NUMBERS}”" if sheet.questions(NUMBERS) else f"“{NOBODY}”"
        notes.append(
            f"Rows with no nominations ({len(rows) - len(filled):,}) do not count as responses. "
            f"If someone answered and named nobody, write {nobody} in their row."
        )
    return Replies("a table of nominations", [reply for each in filled for reply in each], notes)


def _warn_of_namesakes(sheet: Sheet, replies: list[Reply]) -> list[str]:
    """Warn of a name that is the id of one namesake, on a page that shows others of them too."""
    people = sheet.index.people
    shared = {
        mention.text
        for reply in replies
        for mention in reply.nominees
        if reply.shown_list and mention.person is not None and not people.is_printed(mention.text)
        for other in people.with_namesakes(mention).candidates
        if other != mention.person and other in reply.shown_list.people
    }
    if not shared:
        return []
    return [
        f"{WARNING}several people have the same name, and “{sheet.table.name}” does not say which "
        f"of them is meant: {listed(sorted(shared))}. The first of them in your list of people was "
        "counted. Type these names as they are printed on the forms, with the part in brackets, "
        "and load the file again."
    ]


def _question_columns(sheet: Sheet, who: int) -> dict[str, list[int]]:
    """Find each question's columns. A question that the study knows may be headed by its name."""
    known = [name for name in sheet.index.questions if name != NOMINATIONS]
    names = dict.fromkeys([*known, *sheet.questions(NOMINATIONS, ending=r"(?:[ _]\d+)?")])
    if sheet.columns(_NOMINATIONS) and sheet.code_column is None:
        names = dict.fromkeys(known)  # a column such as nominations_count is no question
    names.pop(NOMINATIONS, None)
    found = {n: list(sheet.columns(rf"{name_column(NOMINATIONS, n)}([ _]\d+)?")) for n in names}
    others = {who, sheet.code_column, *sheet.columns(f"name|{QUESTIONNAIRE}")}
    for name in known:
        found[name] = found[name] or [
            column for column in sheet.columns(rf"{name}([ _]\d+)?") if column not in others
        ]
    named = {column for columns in found.values() for column in columns}
    found[NOMINATIONS] = [column for column in sheet.columns(_NOMINATIONS) if column not in named]
    for columns in filter(None, found.values()):
        while columns[-1] + 1 in sheet.columns(""):  # names that ran on into cells with no heading
            columns.append(columns[-1] + 1)
    questions = {name: found[name] for name in sorted(found, key=found.__getitem__) if found[name]}
    is_of_lists = questions or _step_columns(sheet) or sheet.questions(NUMBERS)
    if not is_of_lists and any(edition.lines for edition in sheet.index.editions):
        return {name: [] for name in sheet.questions(WRITE_IN, ending=LINE_NUMBER)}
    return questions


class _Steps(NamedTuple):
    scale: Scale
    columns: dict[int, int]  # the step of each


def _step_columns(sheet: Sheet) -> dict[str, _Steps]:
    """Find each scale's columns. The blank has none for a lowest step that an empty row means."""
    found: dict[str, dict[int, int]] = defaultdict(dict)
    for column, match in sheet.columns(rf"{STEP}(\d\d?)(?:_({QUESTION_NAME}))?( \(.+\))?").items():
        if match[3] or sheet.index.list_scales((match[2] or NOMINATIONS).lower()):
            found[(match[2] or NOMINATIONS).lower()][column] = int(match[1])
    scales = {}
    for name, columns in found.items():
        highest = max(columns.values())
        kind = name_kind(highest + 1, 0 not in columns.values())
        scales[name] = _Steps(sheet.find_scale(name, kind, is_guess=True), columns)
        if highest >= len(scales[name].scale.steps):
            raise sheet.table.error(
                sheet.header,
                f"the scale has no step {highest}. In the headings, number the steps from 0",
            )
    return scales


class _TypedTable:
    def __init__(
        self, sheet: Sheet, who: int, questions: dict[str, list[int]], scales: dict[str, _Steps]
    ) -> None:
        self._sheet, self._index, self._people = sheet, sheet.index, sheet.index.people
        self._who, self._questions, self._scales = who, questions, scales
        self.pages = PageColumns(sheet)
        self._consent = ConsentColumn(sheet)
        self._name, self._part = sheet.column("name"), sheet.column(QUESTIONNAIRE)
        self._write_ins = {name: sheet.write_in_columns(name) for name in [*questions, *scales]}
        self.columns_read = {who, self._consent.column, self._part, sheet.code_column}
        self.columns_read.update(*questions.values(), *(each.columns for each in scales.values()))
        self.columns_read.update(self.pages.columns, *self._write_ins.values())

    def replies(self, number: int, row: list[str]) -> list[Reply]:
        sheet, index = self._sheet, self._index
        respondent, fault = self._respondent(row)
        if page := self.pages.find_page(number, row, self._who, respondent):
            respondent, fault = Mention(page.code, page.respondent), ""
            shown_lists, part = [page.shown_list], page.questionnaire
        else:
            editions, part = sheet.editions(number, row), cell(row, self._part)
            if self._questions and not any(self._questions.values()):  # it has only written names
                editions = [edition for edition in editions if edition.lines]
            shown_lists = index.shown_lists(respondent.person, editions)
        is_recall = bool(shown_lists) and all(each.edition.lines for each in shown_lists)
        on_list = {person for shown_list in shown_lists for person in shown_list.people}

        def reply(question: str, columns: Iterable[int]) -> Reply:
            texts = [row[column] for column in columns if row[column]]
            nobody = any(says_nobody(index, text) for text in texts)
            nominees = find_nominees(index, texts, on_list)
            lines = [row[column] for column in self._write_ins[question]]
            if is_recall and any(says_nobody(index, text) for text in lines):
                nobody, lines = True, [text for text in lines if not says_nobody(index, text)]
            written = [mention for text in lines for mention in sheet.written(text)]
            counts = (nominees or nobody or written) and not index.may_be_refuser(respondent)
            return Reply(
                row=number,
                respondent=respondent,
                nominees=nominees,
                shown_list=index.choose_list(
                    shown_lists if counts else (), sheet.table.name, lambda h: names_asked(h, part)
                ),
                has_code=bool(page or sheet.code(row)),
                answered=nobody,
                questionnaire=part,
                fault=fault,
                question=question,
                written=written,
                cells=row,
            )

        ticks = [reply(name, columns) for name, columns in self._questions.items()]
        scales = [
            self._split(reply(name, steps.columns), steps, on_list)
            for name, steps in self._scales.items()
        ]
        first, *others = self.pages.complete(number, row, page, [*chain(ticks, *scales)])
        declined = self._consent.read(number, row) is False  # which is no blank row
        return [replace(first, answered=first.answered or declined), *others]

    def _split(self, whole: Reply, steps: _Steps, on_list: Container[int]) -> list[Reply]:
        """Split a reply that has all of a scale's names by their steps. “Nobody” is the lowest."""
        rated, rests = {}, []
        for column, step in steps.columns.items():
            mentions = find_nominees(self._index, [whole.cells[column]], on_list)
            rated[step] = [m for m in mentions if m.is_known or folded(m.text) != REST]
            rests += [step] * (len(mentions) - len(rated[step]))
        if len(rests) > 1:
            message = (
                f"“{REST}” is written under more than one step of the scale. Keep it under only one"
            )
            raise file_error(self._sheet.table.name, message, whole.row)
        rest = rests[0] if rests else 0 if whole.answered and not whole.nominees else None
        return split_by_step(replace(whole, nominees=[], answered=False), steps.scale, rated, rest)

    def _respondent(self, row: list[str]) -> tuple[Mention, str]:
        """Find the row's respondent, and say why the row does not count if that is unclear."""
        text, name = row[self._who], cell(row, self._name)
        if (person := self._index.settled.find_person(*row)) is not None:
            return Mention(text or name or "?", person), ""
        try:
            return self._people.on_row(text, name, self._index.respondents), ""
        except InputError:
            return self._people.find(text), WRONG_NAME


def says_nobody(index: EditionIndex, text: str) -> bool:
    """Say whether a text means “I name nobody”, and is not someone's name."""
    words = {folded(word) for word in (NOBODY, "nobody", "no one", *index.nobody_boxes)}
    return folded(text) in words and index.people.find(text).person is None


def find_nominees(index: EditionIndex, texts: list[str], on_list: Container[int]) -> list[Mention]:
    """Find the people in these cells. Of two namesakes, the one who is `on_list` is meant."""
    named = (text for text in texts if not says_nobody(index, text))
    mentions = [
        mention if mention.person in on_list else index.people.with_namesakes(mention, on_list)
        for text in named
        for mention in index.people.in_list(text, on_list)
    ]
    return [m for m in mentions if m.person is not None or not is_missing(m.text)]


def _find_non_ties(sheet: Sheet, questions: list[Collection[int]]) -> set[int]:
    """Find the rows that say 0 in a table with a row per pair. Refuse any other kind of no."""
    rows, has_pairs = set(), list(map(len, questions)) == [1]
    for column in sheet.columns(_TIE_VALUE):
        for index in range(sheet.header + 1, len(sheet.table.rows)):
            value = value_of(text := sheet.table.rows[index][column])
            if value == 0 and text and has_pairs:
                rows.add(int(sheet.table.numbers[index]))
            elif value is not None and not value > 0:
                raise sheet.table.error(
                    index,
                    f"“{sheet.headings[column]}” is “{text}”, so it is not clear whether this row "
                    "is a tie. Write 1 for a tie and 0 for none, with one name in each row, "
                    "or delete that column",
                )
    return rows


def _read_pairs(replies: list[Reply], non_ties: set[int]) -> Iterator[Reply]:
    """Read a row per pair. A pair with no row is not observed, unless a tie's name is in doubt."""
    people: dict[str, set[int | None]] = defaultdict(set)
    for reply in replies:
        known = (m for m in reply.nominees if m.person is not None or reply.row not in non_ties)
        people[reply.respondent.text].update(mention.person for mention in known)
    shown = {
        who: None if None in own else frozenset(p for p in own if p is not None)
        for who, own in people.items()
    }
    for reply in replies:
        is_no = reply.row in non_ties and bool(reply.nominees)
        said = replace(reply, nominees=[], answered=True) if is_no else reply
        yield replace(said, surely_shown=shown[reply.respondent.text])


def _refuse_numbered_boxes(sheet: Sheet, questions: dict[str, list[int]]) -> None:
    """Refuse columns friend_1, friend_2… that hold 0 and 1, as each 1 would be read as an id."""
    for columns in questions.values():
        texts = {row[column] for _, row in sheet.rows() for column in columns}
        if len(columns) > 2 and "0" in texts and texts <= {"", "0", "1", *MISSING_WORDS}:
            raise sheet.table.error(
                sheet.header,
                f"columns such as “{sheet.headings[columns[0]]}” hold ticks (0 or 1), but it is "
                "not clear whether the number in the heading is a person's id or a position on "
                "the form. Use the person's name as the heading, or put the id in square "
                "brackets, as in “friend [17]”",
            )


def _unread_columns(sheet: Sheet, read: set[int | None]) -> list[str]:
    unread = [
        heading or f"column {column + 1}"
        for column, heading in enumerate(sheet.headings)
        if column not in read and not re.search(r"(?i)name$", heading)
    ]
    return [f"Columns not read: {listed(unread)}."] if unread else []

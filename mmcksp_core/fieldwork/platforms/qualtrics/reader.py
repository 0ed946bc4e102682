"""Qualtrics' export of the survey: values or labels, in one column or a column per choice.

A choice is a place on the respondent's list. Who stood there is told by the contact's id fields,
or else by its name fields, or else by the order of the edition.
"""

import html
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from mmcksp_core.fieldwork.answers.edition_index import ShownList
from mmcksp_core.fieldwork.edition import Edition
from mmcksp_core.fieldwork.platforms.fields import (
    ANY_PREFIX,
    JOINER,
    NOMINATIONS,
    RATING,
    decode_id,
    name_column,
)
from mmcksp_core.fieldwork.platforms.qualtrics.fields import (
    ID_FIELD,
    NAME_FIELD,
    NOBODY_CHOICE,
    ORDER_FIELD,
    OWN_ID_FIELD,
    SCALE_FIELD,
    UNUSED,
    WIDTH_FIELD,
)
from mmcksp_core.fieldwork.platforms.qualtrics.records import EMAIL, REFERENCE, ResponseRecords
from mmcksp_core.fieldwork.replies.reply import (
    Replies,
    Reply,
    Sheet,
    cell,
    find_nearest,
    parse_tick,
    split_by_step,
)
from mmcksp_core.people.directory import Mention
from mmcksp_core.people.spelling import is_number
from mmcksp_core.phrases import WARNING
from mmcksp_core.read.reading import file_error

_PIPED = re.compile(rf"\$\{{e://Field/{ANY_PREFIX}{NAME_FIELD}(\d{{1,6}})\}}")
_CHOICE = r"(?:_\d+)?"
_SPAN = re.compile(r"</?span[^>]*>")
_UNKNOWN_ORDER = (
    f"the export lacks the fields {ID_FIELD}1, {ID_FIELD}2… that say which person each choice "
    "stands for, and this study does not know the order in which the names were shown. Export "
    "again with all fields, or open the study that was saved with the contact list"
)


def read_qualtrics_export(sheet: Sheet) -> Replies | None:
    """Read a Qualtrics export, or return None if the headings are not those of one."""
    is_ours = sheet.questions(NOMINATIONS, RATING, ending=_CHOICE) or sheet.columns(
        f"{ANY_PREFIX}{NAME_FIELD}1"
    )
    if not (is_ours and sheet.columns(f"{REFERENCE}|{EMAIL}|{ANY_PREFIX}{OWN_ID_FIELD}")):
        return None
    records = ResponseRecords(sheet)
    export = _QualtricsExport(sheet, records)
    replies = [reply for number, row in records.rows() for reply in export.replies(number, row)]
    if all(reply.has_code for reply in replies):
        return Replies("a Qualtrics export", replies)
    warning = (
        f"{WARNING}the export lacks the fields {NAME_FIELD}1, {NAME_FIELD}2… that say which "
        "person each choice stands for. The choices were matched to names in the order that this "
        "study has. That is right only if the contact list was made from this same study."
    )
    return Replies("a Qualtrics export", replies, [warning])


class _QualtricsColumns(NamedTuple):
    """The columns of one question."""

    joined: int | None
    split: dict[int, int]  # by each choice's number
    write_in: list[int]
    ratings: dict[int, int]  # by each row's number
    scale: int | None


class _QualtricsExport:
    def __init__(self, sheet: Sheet, records: ResponseRecords) -> None:
        self._sheet, self._index, self._people = sheet, sheet.index, sheet.index.people
        self._records = records
        self._order, self._count = sheet.column(ANY_PREFIX + ORDER_FIELD), sheet.column(WIDTH_FIELD)
        self._names, self._ids = _find_numbered(sheet, NAME_FIELD), _find_numbered(sheet, ID_FIELD)
        self._questions = {
            name: _QualtricsColumns(
                sheet.column_for(NOMINATIONS, name),
                _find_numbered(sheet, f"{name_column(NOMINATIONS, name)}_"),
                sheet.write_in_columns(name),
                _find_numbered(sheet, f"{name_column(RATING, name)}_"),
                sheet.column_for(SCALE_FIELD, name),
            )
            for name in sheet.questions(NOMINATIONS, RATING, ending=_CHOICE)
        }
        if not self._questions:
            message = (
                f"there is no column “{NOMINATIONS}”. Export the answers to the survey that "
                "mmcksp made, and keep that name for its question"
            )
            raise sheet.table.error(sheet.header, message)
        editions = self._index.find_editions("")
        self._narrowest = min((max(map(len, e.lists)) for e in editions if not e.lines), default=0)

    def replies(self, number: int, row: list[str]) -> list[Reply]:
        respondent, fault = self._records.respondent(row), self._records.fault(number, row)
        shown_list, places = self._shown(number, row, respondent)

        def reply(name: str, columns: _QualtricsColumns) -> Reply:
            width = self._width(row, columns)
            # Surveys from before the box had its fixed code put it after their last name.
            nobody = {NOBODY_CHOICE} | ({width + 1} if self._count is None else set())
            shown = {choice: who for choice, who in places.items() if choice <= width}
            if columns.joined is None:  # a choice whose column was deleted is not observed
                kept = columns.split or columns.ratings
                shown = {choice: who for choice, who in shown.items() if choice in kept}
            choices = self._choices(row, columns, shown)
            return Reply(
                row=number,
                respondent=respondent,
                nominees=[
                    choice
                    if isinstance(choice, Mention)
                    else shown.get(choice, _name_unused(choice))
                    for choice in choices
                    if choice not in nobody
                ],
                shown_list=shown_list,
                has_code=bool(self._ids or self._names or cell(row, self._order) or not shown_list),
                answered=any(choice in nobody or choice in shown for choice in choices),
                shown=frozenset(mention.person for mention in shown.values()),
                fault=fault,
                question=name,
                written=[
                    m for column in columns.write_in for m in self._sheet.written(row[column])
                ],
            )

        return [
            each
            for name, columns in self._questions.items()
            for each in self._read_scale(reply(name, columns), columns, row, places)
        ]

    def _read_scale(
        self, reply: Reply, columns: _QualtricsColumns, row: list[str], places: dict[int, Mention]
    ) -> list[Reply]:
        """Read the row's steps if the question is a matrix, or else keep its ticks."""
        if not columns.ratings or reply.answered:
            return [reply]
        scale = self._sheet.find_scale(reply.question, cell(row, columns.scale))
        # In an export with labels, numbers may be the labels of steps.
        has_labels = any(map(is_number, scale.steps)) and not self._records.has_values(row)
        rated = defaultdict(list)
        for place, column in columns.ratings.items():
            text = html.unescape(row[column])
            step = self._sheet.read_step(scale, text, reply.row, first=None if has_labels else 1)
            if step is not None:
                rated[step].append(places.get(place, _name_unused(place)))
        return split_by_step(replace(reply, answered=True), scale, rated)

    def _width(self, row: list[str], columns: _QualtricsColumns) -> int:
        """Count the names that the survey has room for. A later contact list may have more."""
        if (count := cell(row, self._count)).isdecimal():
            return int(count)
        if columns.split and max(columns.split) != NOBODY_CHOICE and not self._names:
            return max(columns.split) - 1
        return max([*self._names, *self._ids], default=self._narrowest)

    def _shown(
        self, number: int, row: list[str], respondent: Mention
    ) -> tuple[ShownList | None, dict[int, Mention]]:
        """Find the list that a row answers, and the person behind each choice's number."""
        editions = self._sheet.editions(number, row)
        if cell(row, self._count) == "0":  # round one, though the contact may have round two's code
            first = [each for each in self._index.find_editions("") if each.lines]
            own = self._index.shown_lists(
                respondent.person, [e for e in editions if e.lines] or first
            )
            return own[-1] if own else None, {}
        shown_lists = self._index.shown_lists(respondent.person, editions)
        if self._ids:
            ids = {n: decode_id(row[c]) for n, c in self._ids.items() if row[c] not in ("", UNUSED)}
            shown = {
                n: self._as_shown(self._people.exactly(text), n, row) for n, text in ids.items()
            }
        elif self._names:
            shown = self._by_names(row, shown_lists)
        else:
            shown_list = self._by_order(number, row, shown_lists, editions)
            people = shown_list.people if shown_list else ()
            return shown_list, {n: self._as_shown(p, n, row) for n, p in enumerate(people, 1)}
        return find_nearest(shown_lists, {mention.person for mention in shown.values()}), shown

    def _as_shown(self, person: int | None, choice: int, row: list[str]) -> Mention:
        label = cell(row, self._names.get(choice)).replace(JOINER, "")
        return Mention(label or ("" if person is None else self._index.label(person)), person)

    def _by_names(self, row: list[str], shown_lists: Sequence[ShownList]) -> dict[int, Mention]:
        """Find the person behind each choice by name, even if the name looks like an id."""
        listed = {person for shown_list in shown_lists for person in shown_list.people}
        labels = {n: row[column].replace(JOINER, "") for n, column in self._names.items()}
        return {n: self._people.find_name(label, listed) for n, label in labels.items() if label}

    def _by_order(
        self,
        number: int,
        row: list[str],
        shown_lists: Sequence[ShownList],
        editions: Sequence[Edition],
    ) -> ShownList | None:
        file, order = self._sheet.table.name, cell(row, self._order).upper()
        fitting = [each for each in shown_lists if order in ("", each.edition.order_code)]
        one_code = len({edition.code for edition in editions}) == 1
        if shown_lists and (
            not fitting or (one_code and len({each.people for each in fitting}) > 1)
        ):
            raise file_error(file, _UNKNOWN_ORDER, number)
        return self._index.choose_list(fitting, file, lambda each: each.people)

    def _choices(
        self, row: list[str], columns: _QualtricsColumns, shown: dict[int, Mention]
    ) -> list[int | Mention]:
        """List the ticked choices: as numbers, or as people where the export has their names."""
        if columns.joined is None:
            return [n for n, c in columns.split.items() if self._is_ticked(row, c, shown.get(n))]
        text = html.unescape(_SPAN.sub("", row[columns.joined])).replace(JOINER, "")
        box = max(filter(text.endswith, self._index.nobody_boxes), key=len, default="")
        found: list[int | Mention] = [NOBODY_CHOICE] if box else []
        found += map(int, _PIPED.findall(text))
        text = _PIPED.sub("", text.removesuffix(box)).strip(", ")
        if not text or text == "-99":
            return found
        # In an export with labels, numbers may be people's names.
        named = {mention.text: mention for mention in shown.values()}
        numbers = re.fullmatch(r"\d{1,6}(,\s*\d{1,6})*", text)
        if numbers and (self._records.has_values(row) or not any(map(str.isdigit, named))):
            return [*found, *map(int, text.split(","))]
        listed = {each.person for each in shown.values() if each.person is not None}
        return [*found, *(named.get(m.text, m) for m in self._people.in_list(text, listed))]

    def _is_ticked(self, row: list[str], column: int, name: Mention | None) -> bool:
        """Read a box. An export with labels writes a tick as the name, which may look like a no."""
        text = row[column]
        is_label = (
            name is not None and text == name.text != "" and not self._records.has_values(row)
        )
        return is_label or parse_tick(text) is not False


def _find_numbered(sheet: Sheet, stem: str) -> dict[int, int]:
    """Map the number that ends each heading with this stem to its column."""
    return {
        int(match[1]): column
        for column, match in sheet.columns(rf"{ANY_PREFIX}{stem}(\d+)").items()
    }


def _name_unused(choice: int) -> Mention:
    return Mention(f"choice {choice}", None)

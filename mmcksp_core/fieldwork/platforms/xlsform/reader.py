"""KoboToolbox's or ODK Central's export of either form, with labels or without."""

import re
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.platforms.fields import (
    NOMINATIONS,
    RATING,
    RESPONDENT,
    WRITE_IN,
    decode_id,
    encode_id,
    name_column,
)
from mmcksp_core.fieldwork.platforms.xlsform.fields import (
    ASKED,
    LINK_KEY,
    NOMINATED_CODES,
    PASTED_KEY,
    RATED,
    RESPONDENT_CODE,
    SHOWN_CODES,
    WRITTEN,
)
from mmcksp_core.fieldwork.platforms.xlsform.links import is_own_key
from mmcksp_core.fieldwork.replies.reply import (
    Replies,
    Reply,
    Sheet,
    cell,
    find_nearest,
    names_asked,
    parse_tick,
    split_by_step,
)
from mmcksp_core.people.directory import Mention
from mmcksp_core.phrases import WARNING
from mmcksp_core.read.cells import is_missing
from mmcksp_core.read.reading import file_error

_CODED = re.compile(r"p_\w+(\.\d+)?", re.ASCII)
_CHOICE = r"[/._](p_\w+)"
_WRONG_KEY = "it was not sent through this respondent's own link"
_UNCHECKED = (
    f"{WARNING}the export lacks the column “{LINK_KEY}”, so it was not possible to check that "
    "each respondent used their own link."
)


def read_xlsform_export(sheet: Sheet) -> Replies | None:
    """Read an XLSForm's export, or return None if the headings are not those of one."""
    # The questions' own columns come first, as a correction would have been made there.
    who = sheet.column(RESPONDENT) if sheet.columns(RESPONDENT) else sheet.column(RESPONDENT_CODE)
    if who is None or not (sheet.columns(SHOWN_CODES) or _holds_codes(sheet, who)):
        return None
    export = _XlsformExport(sheet, who)
    replies = [reply for number, row in sheet.rows() for reply in export.replies(number, row)]
    if {reply.fault for reply in replies if export.is_member(reply.respondent)} == {_WRONG_KEY}:
        raise file_error(
            sheet.table.name,
            "none of the answers came through a link that this study made. Open the study that "
            "the links were exported from. Or, to load the answers without checking the links, "
            f"delete the column “{LINK_KEY}”",
        )
    unchecked = sheet.columns("respondent_name") and not sheet.columns(LINK_KEY)
    return Replies("an XLSForm export", replies, [_UNCHECKED] if unchecked else [])


class _XlsformColumns(NamedTuple):
    """The columns of one question."""

    joined: int | None
    split: dict[str, int]  # by each choice's code
    write_in: int | None
    rated: int | None  # the field that gathers the answers on a scale


class _XlsformExport:
    def __init__(self, sheet: Sheet, who: int) -> None:
        self._sheet, self._index, self._who = sheet, sheet.index, who
        self._shown, self._asked = sheet.column(SHOWN_CODES), sheet.column(ASKED)
        self._key, self._pasted = sheet.column(LINK_KEY), sheet.column(PASTED_KEY)
        self._review = sheet.column("ReviewState|_validation_status")
        self._headings = {heading: column for column, heading in enumerate(sheet.headings)}
        self._questions: dict[str, _XlsformColumns] = {}
        # With labels for headings, “Nominations please” would be no question's name.
        stems = [NOMINATED_CODES, NOMINATIONS] if sheet.columns(RESPONDENT) else [NOMINATED_CODES]
        named = sheet.questions(*stems, ending=f"(?:{_CHOICE})?")
        if self._asked is None and set(named) - {NOMINATIONS}:
            raise self._missing(ASKED)

    def is_member(self, respondent: Mention) -> bool:
        return respondent.person is not None and self._index.is_member(respondent.person)

    def replies(self, number: int, row: list[str]) -> list[Reply]:
        respondent, _, questionnaire = row[self._who].partition(".")
        shown, who = set(cell(row, self._shown).split()), self._mention(respondent)
        shown_lists = self._index.shown_lists(who.person, self._sheet.editions(number, row))
        if shown:
            shown_list = find_nearest(
                shown_lists, {self._mention(c).person for c in shown}, questionnaire
            )
        else:
            shown_list = self._index.choose_list(
                shown_lists, self._sheet.table.name, lambda each: names_asked(each, questionnaire)
            )
        names = "" if is_missing(cell(row, self._asked)) else cell(row, self._asked).lower()
        asked = {name: self._question(name) for name in names.split() or [NOMINATIONS]}
        fault = self._fault(row, who, [c for each in asked.values() for c in each.split.values()])

        def reply(name: str, columns: _XlsformColumns) -> Reply:
            if shown_list and shown_list.edition.lines:  # the export may have round two's columns
                codes = self._sheet.column_for(NOMINATED_CODES, name)
                columns = columns._replace(joined=codes, split={})
            yes = set(filter(parse_tick, {row[column] for column in columns.split.values()}))
            ticked = [code for code, column in columns.split.items() if row[column] in yes]
            ticked += [code for code in cell(row, columns.joined).split() if not is_missing(code)]
            on_file = shown.intersection(columns.split) if columns.split else shown
            return Reply(
                row=number,
                respondent=who,
                shown_list=shown_list,
                has_code=bool(shown or self._sheet.code(row)),
                nominees=[self._mention(code) for code in ticked],
                answered=shown.issuperset(ticked),  # an empty list cannot be sent unconfirmed
                questionnaire=questionnaire,
                shown=frozenset(self._mention(code).person for code in on_file) if shown else None,
                fault=fault,
                question=name,
                written=self._sheet.written(cell(row, columns.write_in)),
            )

        places = [self._mention(code) for code in cell(row, self._shown).split()]
        return [
            each
            for name, columns in asked.items()
            for each in self._read_scale(reply(name, columns), columns, row, places)
        ]

    def _read_scale(
        self, reply: Reply, columns: _XlsformColumns, row: list[str], places: list[Mention]
    ) -> list[Reply]:
        """Read the row's steps if its version of the form had a scale, or else keep its ticks."""
        kind, *gathered = cell(row, columns.rated).split() or [""]
        if not kind or is_missing(kind):
            if columns.joined is None and not columns.split:
                return [replace(reply, answered=False)]
            return [reply]
        if self._shown is None:
            raise self._missing(SHOWN_CODES)
        scale, rated = self._sheet.find_scale(reply.question, kind), defaultdict(list)
        for place, (person, answer) in enumerate(zip(places, gathered, strict=False), 1):
            # A correction would have been made in the question's own column.
            own = self._headings.get(f"{name_column(RATING, reply.question)}_{place}")
            text = answer.removeprefix("s") if own is None else row[own]
            if (step := self._sheet.read_step(scale, text, reply.row, first=0)) is not None:
                rated[step].append(person)
        return split_by_step(reply, scale, rated)

    def _question(self, name: str) -> _XlsformColumns:
        if name not in self._questions:
            self._questions[name] = self._columns(name)
        return self._questions[name]

    def _columns(self, name: str) -> _XlsformColumns:
        sheet, heading = self._sheet, name_column(NOMINATIONS, name)
        joined = sheet.column(re.escape(heading))
        # With labels for headings, a column called “Nominations” would hold labels too.
        if joined is not None and not (sheet.columns(RESPONDENT) or _holds_codes(sheet, joined)):
            joined = None
        split = _column_per_choice(sheet, heading) if joined is None else {}
        rated = sheet.column(re.escape(name_column(RATED, name)))
        if joined is None and not split:
            joined = sheet.column(re.escape(name_column(NOMINATED_CODES, name)))
            if joined is None and rated is None:
                raise self._missing(heading)
        write_in = sheet.column_for(WRITE_IN, name)
        return _XlsformColumns(
            joined, split, sheet.column_for(WRITTEN, name) if write_in is None else write_in, rated
        )

    def _fault(self, row: list[str], who: Mention, ticks: list[int]) -> str:
        if re.search(r"(?i)rejected|not.approved", cell(row, self._review)):
            return "marked as rejected in KoboToolbox or ODK"
        secrets, keys = self._index.link_secrets, self._index.keys
        key = keys[who.person] if who.person is not None and who.person < len(keys) else who.text
        if self._key is not None and who.text and not is_own_key(secrets, key, self._read_key(row)):
            return _WRONG_KEY
        unclear = [
            text for text in dict.fromkeys(row[c] for c in ticks) if parse_tick(text) is None
        ]
        return f"“{unclear[0]}” is neither 0 nor 1" if unclear else ""

    def _read_key(self, row: list[str]) -> str:
        pasted = cell(row, self._pasted)
        return pasted if pasted and not is_missing(pasted) else cell(row, self._key)

    def _mention(self, code: str) -> Mention:
        return Mention(decode_id(code), self._index.people.exactly(decode_id(code)))

    def _missing(self, column: str) -> InputError:
        message = f"there is no column “{column}”. Export again with every field"
        return self._sheet.table.error(self._sheet.header, message)


def _column_per_choice(sheet: Sheet, heading: str) -> dict[str, int]:
    """Map each choice's code to its column. R and Stata may have changed the headings' case."""
    codes = [encode_id(person) for person in sheet.index.ids]
    spelt = {code.lower(): code for code in codes} | {code: code for code in codes}
    return {
        spelt.get(match[1]) or spelt.get(match[1].lower(), match[1]): column
        for column, match in sheet.columns(re.escape(heading) + _CHOICE).items()
    }


def _holds_codes(sheet: Sheet, column: int) -> bool:
    words = [word for _, row in sheet.rows() for word in row[column].split()]
    coded = [word for word in words if _CODED.fullmatch(word)]
    return len(coded) > len(words) / 2 and set(sheet.index.ids).isdisjoint(coded)

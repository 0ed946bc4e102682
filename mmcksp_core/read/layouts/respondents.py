"""Match the names in answers to the respondents, who are the people with a row."""

import re
from collections.abc import Sequence
from functools import cached_property

from mmcksp_core.people.directory import Directory
from mmcksp_core.people.spelling import is_number
from mmcksp_core.read.cells import (
    find_non_answers,
    has_digit,
    is_nobody,
    stated_values,
    strip_decimal,
)
from mmcksp_core.read.tables.column_kinds import Kind, cell_kind
from mmcksp_core.read.tables.grid import Grid, Key

_LIST_MARK = re.compile(r"[;|\n]")
# Between two numbers, most marks make a date, a score or a range.
_JOINED = re.compile(r",? (?:and|&|\+) | ?, ?|(?: ?[/+:] ?| - |\. )(?=[^\d\s])")
_WRAPPED = re.compile(r"[\[{](.*)[\]}]|c\((.*)\)")  # as Python and R print a list
_FILLER = re.compile(r"([5-9])\1+")
_NAMED_ADDRESS = re.compile(r"([^\W\d_]{2,})[._]([^\W\d_]{2,})@\S+")
_CODE = re.compile(r"[\w@]*[\d@][\w@.]*(?<!\.)")
_QUOTED = re.compile(r"""(?:^|(?<=,))\s*(['"])(.*?)\1""")


class Respondents:
    """The people who have a row, and the ways in which answers may write their names."""

    def __init__(self, grid: Grid, key: Key) -> None:
        self.grid, self.key = grid, key
        self.ids = stated_values(grid.texts(key))
        self.respelt: dict[str, str] = {}  # the ids of those who were written in another way
        self.names: dict[str, str] = {}  # what others called those who go by a code or an address
        self._in_order = list(self.ids)
        self._cells: dict[str, list[str]] = {}

    def id_of(self, text: str) -> str:
        """Return the id of the respondent meant, or else the text."""
        if text in self.ids:
            return text
        self.grid.reading.check_time()
        person, name = self._directory.find(text).person, text
        if person is None and len(codes := _CODE.findall(text)) == 1:  # “Ada Okoro (17)”
            name = text.replace(codes[0], "").strip(" -–:.,()[]<>")
            if cell_kind(name) is Kind.NAME and " " in name:
                person = self._directory.find(codes[0]).person
        if person is None:
            return strip_decimal(text)
        found = self._in_order[person]
        if strip_decimal(text) != found:
            self.respelt[text] = found
        if cell_kind(name) is Kind.NAME and cell_kind(found) is not Kind.NAME:
            self.names.setdefault(found, name)
        return found

    def note_spellings(self) -> None:
        if self.respelt:
            taken = describe_matches(self.respelt)
            self.grid.reading.note(
                f"Some people are written in more than one way, and were matched: {taken}."
            )

    def with_first_name(self, text: str) -> list[str]:
        """Return the ids of the respondents for whose name the text could be short."""
        return [self._in_order[person] for person in self._directory.loose_matches(text)]

    def find_fillers(self, columns: Sequence[int]) -> set[str]:
        """Return words such as “idk”, and codes such as 77 that fill several columns of a row."""
        cells = self.grid.cells[:, list(columns)]
        twice = set(cells[:, 1:][cells[:, 1:] == cells[:, :-1]])
        codes = (text for text in twice if _FILLER.fullmatch(strip_decimal(text)))
        words = find_non_answers(
            (text for column in columns for text in self.grid.values[column]), self.ids
        )
        return set(map(self.id_of, [*codes, *words])).difference(self.ids)

    def split_cell(self, cell: str) -> list[str]:
        """Return the people in one cell. A comma or a space inside a name does not split it."""
        if cell in self.ids or not cell:
            return [cell] if cell else []
        if cell not in self._cells:
            self.grid.reading.check_time()
            self._cells[cell] = list(filter(None, map(self.id_of, self._split(cell))))
        return self._cells[cell]

    def _split(self, cell: str) -> list[str]:
        if wrapped := _WRAPPED.fullmatch(cell):
            cell = wrapped[1] or wrapped[2] or ""
        if quoted := _QUOTED.findall(cell):
            return [name for _, name in quoted]
        if _LIST_MARK.search(cell):
            return [part.strip() for part in _LIST_MARK.split(cell)]
        if is_nobody(cell) or (is_number(cell) and "," not in cell):
            return [cell]
        joined = _JOINED.split(cell)
        known = [self._directory.find(name).is_known for name in joined]
        if len(joined) > 1 and (all(known) or (sum(known) > 1 and "," not in cell)):
            return joined
        if all(map(has_digit, words := cell.split())) and "," not in cell and self._are_codes:
            return words
        names: list[str] = []
        is_half = False  # whether the previous word may be the “Lee” of an unknown “Lee, Cy”
        for mention in self._directory.in_list(cell):
            is_word = not mention.is_known and self._has_commas and " " not in mention.text
            names.append(f"{names.pop()}, {mention.text}" if is_half and is_word else mention.text)
            is_half = is_word and not is_half
        return names

    @cached_property
    def spellings(self) -> list[str]:
        """The respondents' ids, in which an address is followed by the name in it."""
        return [f"{person} {_name_in(person)}" for person in self._in_order]

    @cached_property
    def _directory(self) -> Directory:
        names = [_name_in(person) for person in self._in_order]
        users = [(n, p.partition("@")[0]) for n, p in enumerate(self._in_order) if "@" in p]
        return Directory(self._in_order, names, mode="loose", aliases=users)

    @cached_property
    def _are_codes(self) -> bool:
        return all(has_digit(person) and " " not in person for person in self.ids)

    @cached_property
    def _has_commas(self) -> bool:
        """Whether this table writes names as “Lee, Cy”."""
        texts = (text for values in self.grid.values for text in values if text.count(",") == 1)
        named = (text for text in texts if not is_number(text) and ", " in text)
        return any(self._directory.find(text).is_known for text in named)


def _name_in(person: str) -> str:
    """Return the name in an e-mail address, since forms record addresses but list names.

    >>> _name_in("ada.okoro@example.org"), _name_in("ada@example.org")
    ('ada okoro', 'ada@example.org')
    """
    address = _NAMED_ADDRESS.fullmatch(person)
    return " ".join(address.groups()) if address else person


def describe_matches(meant: dict[str, str]) -> str:
    examples = [f"“{text}” to “{person}”" for text, person in meant.items()]
    rest = f" and {len(examples) - 3:,} more" if len(examples) > 3 else ""
    return ", ".join(examples[:3]) + rest

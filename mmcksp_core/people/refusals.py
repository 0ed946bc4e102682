"""Who has been left out, remembered by salted digests and not by name."""

from __future__ import annotations

import hashlib
import secrets
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from mmcksp_core.people.spelling import as_excel_leaves_it, name_spellings

_SALT_BYTES, _DIGEST_LENGTH = 8, 20


class Refusal(NamedTuple):
    key: str  # the salt and the digest of the exact id, by which editions refer to the person
    marks: tuple[str, ...]  # digests of the id, the name and any address, however spelt


@dataclass(frozen=True)
class Refusals:
    """A text can be tested against them, but no name can be read from them.

    >>> refusals = Refusals().with_people({"007": ["Lee, Ann"]})
    >>> refusals.with_id("7"), refusals.with_name("ann lee"), refusals.with_name("Ann")
    ([0], [0], [])
    """

    entries: tuple[Refusal, ...] = ()
    lifted: frozenset[str] = frozenset()  # keys of those readmitted, which no merge brings back

    def __len__(self) -> int:
        return len(self.entries)

    def __iter__(self) -> Iterator[Refusal]:
        return iter(self.entries)

    def with_people(self, people: Mapping[str, Iterable[str]]) -> Refusals:
        """`people` has, for each id, whatever else the person is called."""
        salt = salt_of(self.entries[0].key) if self.entries else secrets.token_hex(_SALT_BYTES)
        added = [_refusal(person_id, names, salt) for person_id, names in people.items()]
        lifted = self.lifted - {refusal.key for refusal in added}
        return replace(self, lifted=lifted).merged(Refusals(tuple(added)))

    def learning(self, people: Mapping[str, Sequence[str]]) -> Refusals:
        """With the name and addresses that a later file gives to someone who refused.

        `people` has each id's name first. Under another name, the id may be someone else's now.
        """
        known = [
            _refusal(person_id, names, salt_of(self.entries[own].key))
            for person_id, names in people.items()
            if (own := self.exactly(person_id)) is not None
            and own in (*self.with_name(person_id), *self.with_name(names[0]))
        ]
        return self.merged(Refusals(tuple(known)))

    def merged(self, other: Refusals) -> Refusals:
        lifted = self.lifted | other.lifted
        marks: dict[str, set[str]] = defaultdict(set)
        for each in (*self, *other):
            marks[each.key].update(each.marks)
        entries = (Refusal(key, tuple(sorted(marks[key]))) for key in marks if key not in lifted)
        return Refusals(tuple(entries), lifted)

    def lifting(self, numbers: Iterable[int]) -> Refusals:
        return self.merged(Refusals(lifted=frozenset(self.entries[n].key for n in numbers)))

    def lifting_for(self, person_id: str, name: str) -> Refusals:
        """Without the refusal made for this id or, if there is none, those that it resembles."""
        own = self.exactly(person_id)
        return self.lifting(self._resembling(person_id, name) if own is None else [own])

    def exactly(self, person_id: str) -> int | None:
        """The number of the refusal made for this very id."""
        keys = (key_of(person_id, salt) for salt in self._salts)
        return next((self._numbers[key][0] for key in keys if key in self._numbers), None)

    def with_id(self, text: str) -> list[int]:
        return self._marked([_id_mark(text)]) if self.entries else []

    def with_name(self, text: str) -> list[int]:
        return self._marked(_name_marks(text)) if self.entries else []

    def among(
        self, ids: Sequence[str], names: Sequence[str], members: Mapping[str, str]
    ) -> list[int]:
        """The people of a file who may have refused. `members` names those known not to have."""
        suspects, settled = {}, {}
        for person, (person_id, name) in enumerate(zip(ids, names, strict=True)):
            if person_id in members and name in (person_id, members[person_id]):
                continue
            suspects[person] = self._resembling(person_id, name)
            own = self.exactly(person_id)
            if own is not None and (name == person_id or own in self.with_name(name)):
                settled[own] = person  # so that refusal is not a namesake's
        return [
            person
            for person, numbers in suspects.items()
            if any(settled.get(number, person) == person for number in numbers)
        ]

    def _resembling(self, person_id: str, name: str) -> set[int]:
        return {*self.with_id(person_id), *self.with_name(person_id), *self.with_name(name)}

    def _marked(self, marks: Iterable[str]) -> list[int]:
        digests = (_digest(salt, mark) for mark in marks for salt in self._salts)
        return sorted({number for digest in digests for number in self._numbers.get(digest, ())})

    @cached_property
    def _salts(self) -> set[str]:
        return {salt_of(refusal.key) for refusal in self}

    @cached_property
    def _numbers(self) -> Mapping[str, list[int]]:
        numbers = defaultdict(list)
        for number, refusal in enumerate(self):
            for digest in (refusal.key, *refusal.marks):
                numbers[digest].append(number)
        return dict(numbers)


NO_REFUSALS = Refusals()


def key_of(person_id: str, salt: str) -> str:
    return f"{salt}-{_digest(salt, f'key {person_id}')}"


def salt_of(key: str) -> str:
    return key.partition("-")[0]


def _refusal(person_id: str, names: Iterable[str], salt: str) -> Refusal:
    marks = [_id_mark(person_id), *(mark for name in names for mark in _name_marks(name))]
    return Refusal(key_of(person_id, salt), tuple(sorted({_digest(salt, mark) for mark in marks})))


def _id_mark(text: str) -> str:
    return f"id {as_excel_leaves_it(text)}"


def _name_marks(text: str) -> list[str]:
    return [f"name {spelling}" for spelling in name_spellings(text) if spelling]


def _digest(salt: str, mark: str) -> str:
    data = f"{salt} {mark}".encode(errors="replace")
    return hashlib.sha256(data).hexdigest()[:_DIGEST_LENGTH]

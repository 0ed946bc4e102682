"""The people who have withdrawn, remembered by salted digests and not by name."""

from __future__ import annotations

import hashlib
import re
import secrets
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from mmcksp_core.people.spelling import (
    as_excel_leaves_it,
    name_in_order,
    name_spellings,
    name_variants,
    without_number,
)

_SALT_BYTES, _DIGEST_LENGTH = 8, 20
_KEY = re.compile(rf"[0-9a-f]{{{2 * _SALT_BYTES}}}-[0-9a-f]{{{_DIGEST_LENGTH}}}")
# Marks that say what the other marks include. Refusals from format 2 have neither.
_HAS_ORDER, _HAS_NAME = "has the order of the name", "has a name besides the id"


class Refusal(NamedTuple):
    """What a study keeps of one person who has withdrawn."""

    key: str  # the salt and the digest of their permanent key, by which editions refer to them
    marks: tuple[str, ...]  # digests of their ids, names and addresses, in several spellings

    @classmethod
    def of(cls, key: str, ids: Sequence[str], names: Sequence[str], salt: str) -> Refusal:
        """Make the refusal of the person with this permanent key."""
        return cls(key_of(key, salt), ()).also_called(ids, names)

    def also_called(self, ids: Sequence[str], names: Sequence[str]) -> Refusal:
        """Return the refusal that also recognises these ids and names."""
        texts = [*map(_id_mark, ids), _HAS_ORDER]
        for name in {*names, *map(without_number, names)}:
            texts += [*_name_marks(name), _order_mark(name)]
            texts += [f"like {variant}" for variant in name_variants(name)]
        if not set(names) <= set(ids):
            texts.append(_HAS_NAME)
        salt = salt_of(self.key)
        marks = {*(_digest(salt, text) for text in texts), *(key_of(each, salt) for each in ids)}
        return Refusal(self.key, tuple(sorted({*self.marks, *marks})))

    @property
    def has_name(self) -> bool:
        """Whether the person is known to have had a name besides their id."""
        return self._has(_HAS_NAME)

    def may_be_written(self, name: str) -> bool:
        """Tell whether the words of the person's name may have stood in this order."""
        return self._has(_order_mark(name)) or not self._has(_HAS_ORDER)

    def _has(self, mark: str) -> bool:
        return _digest(salt_of(self.key), mark) in self.marks


@dataclass(frozen=True)
class Refusals:
    """A study's refusals. A text can be tested against them, but no name can be read from them.

    Lookups return positions in `entries`.

    >>> refusals = Refusals().adding([Refusal.of("007", ["007"], ["Lee, Ann"], new_salt())])
    >>> refusals.with_id("7"), refusals.with_name("ann lee"), refusals.with_name("Ann")
    ([0], [0], [])
    """

    entries: tuple[Refusal, ...] = ()
    lifted: frozenset[str] = frozenset()  # keys of the readmitted, whom no older copy removes again
    readmitted: tuple[Refusal, ...] = ()  # those of them who have not yet been in a file again

    def __len__(self) -> int:
        return len(self.entries)

    def __iter__(self) -> Iterator[Refusal]:
        return iter(self.entries)

    def adding(self, added: Iterable[Refusal]) -> Refusals:
        """Return these refusals and more. Two with one key become one."""
        marks: dict[str, set[str]] = defaultdict(set)
        for each in (*self, *added):
            marks[each.key].update(each.marks)
        return Refusals(
            tuple(Refusal(key, tuple(sorted(marks[key]))) for key in marks),
            self.lifted.difference(marks),
            tuple(each for each in self.readmitted if each.key not in marks),
        )

    def lifting(self, keys: Iterable[str]) -> Refusals:
        """Return the refusals without those that have these keys."""
        lifted = self.lifted.union(keys)
        return replace(
            self,
            entries=tuple(each for each in self if each.key not in lifted),
            lifted=lifted,
            readmitted=(*self.readmitted, *(each for each in self if each.key in lifted)),
        )

    def includes(self, refusal: Refusal) -> bool:
        """Tell whether this refusal is among them, perhaps with more marks, or has been lifted."""
        marks = set(refusal.marks)
        alike = min((self._numbers.get(mark, []) for mark in marks), key=len, default=[])
        return refusal.key in self.lifted or any(
            marks.issubset(self.entries[number].marks) for number in alike
        )

    def key_for(self, person_key: str) -> str | None:
        """Return the digest that replaced this permanent key on withdrawal, if it was replaced."""
        digests = ((key_of(person_key, salt), keys) for salt, keys in self._keys_by_salt.items())
        return next((digest for digest, keys in digests if digest in keys), None)

    def exactly(self, person_id: str) -> int | None:
        """Find the refusal of someone who had this very id."""
        keys = (key_of(person_id, salt) for salt in self._salts)
        return next((self._numbers[key][0] for key in keys if key in self._numbers), None)

    def with_id(self, text: str) -> list[int]:
        """Find the refusals of people who had this id, however a spreadsheet rewrote it."""
        return self._find_marked([_id_mark(text)]) if self.entries else []

    def with_name(self, text: str) -> list[int]:
        """Find the refusals of people who had this name or address, in any order of its words."""
        return self._find_marked(_name_marks(text)) if self.entries else []

    def with_name_like(self, text: str) -> list[int]:
        """Find the refusals of people whose name this may be, respelt, completed or shortened."""
        variants = name_variants(text) if self.entries else ()
        marks = [f"{kind} {variant}" for kind in ("name", "like") for variant in variants]
        return self._find_marked([*marks, *_name_marks(text)])

    def _find_marked(self, marks: Iterable[str]) -> list[int]:
        digests = (_digest(salt, mark) for mark in marks for salt in self._salts)
        return sorted({number for digest in digests for number in self._numbers.get(digest, ())})

    @cached_property
    def _keys_by_salt(self) -> Mapping[str, set[str]]:
        keys = defaultdict(set)
        for key in (*(each.key for each in self), *self.lifted):
            keys[salt_of(key)].add(key)
        return dict(keys)

    @cached_property
    def _salts(self) -> set[str]:
        return {salt_of(refusal.key) for refusal in self}

    @cached_property
    def _numbers(self) -> Mapping[str, list[int]]:
        numbers = defaultdict(list)
        for number, refusal in enumerate(self):
            for digest in {refusal.key, *refusal.marks}:
                numbers[digest].append(number)
        return dict(numbers)


NO_REFUSALS = Refusals()


def new_salt() -> str:
    """Draw a salt for a study's digests."""
    return secrets.token_hex(_SALT_BYTES)


def key_of(text: str, salt: str) -> str:
    """Return the salt and the salted digest of an id or a permanent key."""
    return f"{salt}-{_digest(salt, f'key {text}')}"


def is_digest(text: str) -> bool:
    """Tell whether a text is a result of `key_of`."""
    return _KEY.fullmatch(text) is not None


def salt_of(key: str) -> str:
    """Return the salt from a result of `key_of`."""
    return key.partition("-")[0]


def _id_mark(text: str) -> str:
    return f"id {as_excel_leaves_it(text)}"


def _name_marks(text: str) -> list[str]:
    return [f"name {spelling}" for spelling in name_spellings(text) if spelling]


def _order_mark(text: str) -> str:
    return f"order {name_in_order(text)}"


def _digest(salt: str, mark: str) -> str:
    data = f"{salt} {mark}".encode(errors="replace")
    return hashlib.sha256(data).hexdigest()[:_DIGEST_LENGTH]

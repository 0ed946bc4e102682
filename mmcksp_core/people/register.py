"""The register: everyone who is in a study or has been, each under a permanent key."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, count
from typing import NamedTuple

from mmcksp_core.people.directory import Directory, Mode
from mmcksp_core.people.mentions import (
    addresses_of,
    own_addresses,
    scrubbed_attributes,
    scrubbed_notes,
)
from mmcksp_core.people.refusals import NO_REFUSALS, Refusal, Refusals, new_salt, salt_of
from mmcksp_core.people.spelling import as_excel_leaves_it


class Person(NamedTuple):
    """One person who is taking part, or who is gone: off future lists, with answers kept."""

    key: str  # their first id, unless someone has had that as a key
    ids: tuple[str, ...]  # all that they have had, the latest last
    names: tuple[str, ...]  # likewise
    is_gone: bool = False
    attributes: tuple[tuple[str, str], ...] = ()

    @property
    def id(self) -> str:
        """The latest id."""
        return self.ids[-1]

    @property
    def name(self) -> str:
        """The latest name."""
        return self.names[-1]

    def now_called(self, person_id: str, name: str) -> Person:
        """Return the person with this id and name. A file of bare ids leaves the name as it is."""
        ids = set(map(as_excel_leaves_it, self.ids)) - {as_excel_leaves_it(self.name)}
        is_earlier_name = name in self.names and self.name in self.ids
        is_bare_id = name == person_id and as_excel_leaves_it(name) in ids and not is_earlier_name
        names = self.names if is_bare_id else _move_to_end(self.names, name)
        return self._replace(ids=_move_to_end(self.ids, person_id), names=names)


@dataclass(frozen=True)
class Register:
    """Everyone in a study. Of those who have withdrawn it has only the `refusals`."""

    people: tuple[Person, ...]  # those taking part come first, in the network's order
    refusals: Refusals = NO_REFUSALS

    @classmethod
    def of(
        cls,
        ids: Sequence[str],
        names: Sequence[str],
        attributes: Mapping[str, Sequence[str]],
        records: Sequence[Person] = (),
        refusals: Refusals = NO_REFUSALS,
    ) -> Register:
        """Build a network's register. Anyone without one of its `records` has their id as key."""
        known = {record.id: record for record in records if not record.is_gone}
        members = []
        for row, (person_id, name) in enumerate(zip(ids, names, strict=True)):
            values = tuple((column, cells[row]) for column, cells in attributes.items())
            if record := known.pop(person_id, None):
                members.append(record.now_called(person_id, name)._replace(attributes=values))
            else:
                members.append(Person(person_id, (person_id,), (name,), False, values))
        absent = (record for record in records if record.is_gone or record.id in known)
        return cls((*members, *(each._replace(is_gone=True) for each in absent)), refusals)

    @property
    def records(self) -> tuple[Person, ...]:
        """The entries that a network's ids, names and attributes do not already give."""
        return tuple(
            person if person.is_gone else person._replace(attributes=())
            for person in self.people
            if person.is_gone or person.ids != (person.key,) or len(person.names) > 1
        )

    @cached_property
    def by_key(self) -> Mapping[str, Person]:
        """Everyone who is taking part or gone."""
        return {person.key: person for person in self.people}

    @cached_property
    def members(self) -> tuple[Person, ...]:
        """The people who are taking part."""
        return tuple(person for person in self.people if not person.is_gone)

    @property
    def gone(self) -> tuple[Person, ...]:
        """The people who have left the population without withdrawing."""
        return self.people[len(self.members) :]

    @cached_property
    def columns(self) -> dict[str, list[str]]:
        """For each attribute, the value of each of `people`."""
        rows = [dict(person.attributes) for person in self.people]
        names = dict.fromkeys(column for row in rows for column in row)
        return {column: [row.get(column, "") for row in rows] for column in names}

    @cached_property
    def distinct_ids(self) -> tuple[str, ...]:
        """The latest id of each of `people`, marked “(gone)” where it is another's now."""
        ids: dict[str, None] = {}
        for person in self.people:
            marked = (f"{person.id} (gone {number})" for number in count(2))
            texts = chain([person.id, f"{person.id} (gone)"], marked)
            ids[next(text for text in texts if text not in ids)] = None
        return tuple(ids)

    def directory(self, mode: Mode = "saved") -> Directory:
        """Index `people` by their latest id and any name, and the withdrawn after them."""
        return Directory(
            self.distinct_ids,
            [person.name for person in self.people],
            self.columns.values(),
            mode=mode,
            aliases=[
                *((row, name) for row, each in enumerate(self.people) for name in each.names[:-1]),
                *enumerate(own_addresses(self.columns) or ()),
            ],
            refusals=self.refusals,
        )

    def find_keys(self, people: Iterable[str]) -> set[str]:
        """Look up ids or exact names. Anyone who has withdrawn already is passed over."""
        directory = self.directory("strict")
        found = map(directory.only, as_texts(people))
        return {self.people[row].key for row in found if not directory.is_refuser(row)}

    def follows(self, earlier: Register) -> bool:
        """Tell whether this is a later state of another register, so that their keys agree."""

        def accounts_for(old: Person) -> bool:
            new = self.by_key.get(old.key)
            if new is None:
                return self.refusals.key_for(old.key) is not None
            return old.id in new.ids and old.name in new.names

        return all(map(self.refusals.includes, earlier.refusals)) and all(
            map(accounts_for, earlier.people)
        )

    def new_key(self, person_id: str, taken: Collection[str] = ()) -> str:
        """Choose a newcomer's key: their id, with a number if anyone has had that as a key."""
        keys = chain([person_id], (f"{person_id}~{number}" for number in count(2)))
        return next(
            key
            for key in keys
            if key not in self.by_key and key not in taken and not self.refusals.key_for(key)
        )

    def letting_go(self, keys: Collection[str]) -> Register:
        """Return the register in which these people are gone."""
        people = (each._replace(is_gone=each.is_gone or each.key in keys) for each in self.people)
        return replace(self, people=tuple(sorted(people, key=lambda each: each.is_gone)))

    def withdrawing(
        self, keys: Collection[str], known_as: Mapping[str, Refusal] | None = None
    ) -> Register:
        """Return the register in which these people have withdrawn, and only digests are left.

        `known_as` has, by key, a refusal that another study holds of the same person.
        """
        rows = [row for row, person in enumerate(self.people) if person.key in keys]
        if not rows:
            return self
        addresses, added = addresses_of(rows, self.columns), []
        salt = salt_of(self.refusals.entries[0].key) if self.refusals else new_salt()
        for row in rows:
            person = self.people[row]
            other = (known_as or {}).get(person.key)
            names = [*person.names, *addresses[row]]
            refusal = Refusal.of(
                person.key, person.ids, names, salt_of(other.key) if other else salt
            )
            added.append(refusal)
            if other:
                added.append(Refusal(refusal.key, other.marks))
        people = tuple(person for person in self.people if person.key not in keys)
        return Register(people, self.refusals.adding(added))

    def scrubbed(
        self, notes: Sequence[str], others: Sequence[Person]
    ) -> tuple[Register, list[str]]:
        """Erase mentions of the withdrawn from the attributes, and from a network's notes.

        `others` were kept out on a guess, so no refusal may have their ids and names.
        """
        guessed = Register(tuple(others)).withdrawing({person.key for person in others}).refusals
        directory = replace(self, refusals=self.refusals.adding(guessed)).directory()
        columns, changes = scrubbed_attributes(self.columns, directory)
        people = (
            person._replace(attributes=tuple((c, columns[c][row]) for c, _ in person.attributes))
            for row, person in enumerate(self.people)
        )
        return replace(self, people=tuple(people)), [*scrubbed_notes(notes, directory), *changes]


def as_texts(people: Iterable[str]) -> list[str]:
    """Return ids or names as a list. A single text is one person, and not a row of letters."""
    return [people] if isinstance(people, str) else list(map(str, people))


def _move_to_end(texts: Iterable[str], last: str) -> tuple[str, ...]:
    return (*(text for text in texts if text != last), last)

"""Match the people in a new file to a study's register. Nothing else decides who is who."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from mmcksp_core.people.matching import Matching, UnclearRow, list_digests
from mmcksp_core.people.mentions import own_addresses
from mmcksp_core.people.refusals import Refusal, Refusals, key_of, salt_of
from mmcksp_core.people.register import Person, Register
from mmcksp_core.people.spelling import (
    as_excel_leaves_it,
    name_in_order,
    name_slips,
    name_spellings,
    name_words,
    split_name,
    without_number,
)

_STABLE_SHARE = 0.9  # of the people who keep their value, for a column to tell namesakes apart
_SHORTEST_WITH_A_SLIP = 8  # letters; shorter names that differ by one are often two names
_MOST_CANDIDATES = 8
_FEW = 3  # people with one sign of doubt; a sign that more people have is not worth a question

_Item = TypeVar("_Item")
_Key = TypeVar("_Key")


def match_people(file: Register, register: Register, *, known: int = 0) -> Matching:
    """Find each row of a file to be someone in the register, a newcomer, or unclear.

    A row is clear when its id and its name both fit one person; when only one person has its
    name; or when it has a person's id and their name corrected or completed. Namesakes need more
    than that wherever ids have changed. Any other row that resembles someone is a question.

    The file's first `known` rows are the register's first people, as when newcomers are added.
    """
    matcher = _Matcher(file, register, known)
    matcher.match_by_id_and_name()
    matcher.match_by_order()
    matcher.match_by_name()
    matcher.match_by_id()
    return Matching(file, register, tuple(matcher.found), matcher.list_questions())


def carry_refusals(
    register: Register, other: Register, who: Mapping[str, str] | None, readmit: Sequence[str] = ()
) -> Register:
    """Return the register without the people who have withdrawn from another, and their refusals.

    `who` answers the rows that may be such a person, as for `Matching.settled`. Those to
    `readmit` stay.
    """
    register = replace(register, refusals=register.refusals.lifting(other.refusals.lifted))
    if not readmit and all(map(register.refusals.includes, other.refusals)):
        return register
    matching = match_people(register, other).about_refusals().settled(who).readmitting(readmit)
    theirs = matching.register.refusals
    register = replace(register, refusals=register.refusals.lifting(theirs.lifted))
    new = [refusal for refusal in theirs if not register.refusals.includes(refusal)]
    found = {key: refusal for key, refusal in matching.withdrawn.items() if refusal in new}
    register = register.withdrawing(found, found)
    rest = [refusal for refusal in new if refusal not in found.values()]
    own = {key_of(key, salt) for salt in {salt_of(r.key) for r in rest} for key in register.by_key}
    # In another study, the same key can be another person's.
    moved = (
        Refusal(key_of(each.key, salt_of(each.key)), each.marks) if each.key in own else each
        for each in rest
    )
    return replace(register, refusals=register.refusals.adding(moved))


class _Matcher:
    """The steps of `match_people`.

    A person is a position in the register's people, followed by its refusals and then by the
    readmitted, as in `Matching`.
    """

    def __init__(self, file: Register, register: Register, known: int) -> None:
        self._file, self._rows = file, list(map(_unnumber, file.people))
        names = {row.name for row in self._rows}
        self._people = [_complete_name(_unnumber(person), names) for person in register.people]
        self._digests = Refusals(list_digests(register))
        self._by_id = _index(self._people, lambda person: map(as_excel_leaves_it, person.ids))
        self._by_name = _index(self._people, _list_spellings)
        self._holders = [self._find_holders(row) for row in self._rows]
        self._bearers = self._find_bearers()
        self._rows_of = _index(self._bearers, lambda people: people)
        self._fitting = [self._find_fitting(row) for row in range(len(self._rows))]
        self.found: list[int | None] = [*range(known), *[None] * (len(self._rows) - known)]
        self._taken = set(range(known))
        self._likely: dict[int, int] = {}  # for a row that is a question only to be safe

    def match_by_id_and_name(self) -> None:
        """Match the rows whose id and name both fit, except namesakes who may have swapped ids."""
        fitting = self._fitting
        present = {person for people in fitting for person in people}
        ids_moved = any(
            bearers and not fits and set(holders).difference(bearers)
            for fits, holders, bearers in zip(fitting, self._holders, self._bearers, strict=True)
        )
        # A bare id that someone no longer has suggests a file from before a renumbering.
        has_old_ids = any(
            _is_bare(row) and holders and not (fits or bearers)
            for row, fits, holders, bearers in zip(
                self._rows, fitting, self._holders, self._bearers, strict=True
            )
        )
        last_kept = max(
            (
                people[0]
                for row, people in enumerate(fitting)
                if people and self._is_member(people[0]) and not self._is_shared(row)
            ),
            default=-1,
        )

        def may_have_swapped(row: int, person: int) -> bool:
            absent = [p for p in self._bearers[row] if self._is_member(p) and p not in present]
            if not absent:
                return ids_moved
            # If an absent namesake had moved up to this id, those in between would have moved too.
            has_other_row = any(not fitting[other] for other in self._rows_of[absent[0]])
            return ids_moved or has_other_row or min(person, *absent) > last_kept

        for row, people in enumerate(fitting):
            if not people or (len(people) > 1 and not all(map(self._is_digest, people))):
                continue
            if self._is_shared(row) and self._has_no_id(row):
                continue
            is_bare = _is_bare(self._rows[row])
            if is_bare and has_old_ids and len(self._holders[row]) > 1:
                continue
            if is_bare or not (self._is_shared(row) and may_have_swapped(row, people[0])):
                self._take(row, people[0])

    def match_by_order(self) -> None:
        """Match namesakes in a list with no ids, if all are there and their attributes agree."""
        for row in filter(self._has_no_id, self._list_open_rows()):
            people = {p for p in (*self._bearers[row], *self._fitting[row]) if not self._is_gone(p)}
            rows = self._rows_of.get(min(people, default=-1), [])
            pairs = [(each, self._fitting[each][0]) for each in rows if self._fitting[each]]
            if len(people) == len(rows) == len(pairs) and all(
                person in people and self._has_attributes_of(each, person) for each, person in pairs
            ):
                for each, person in pairs:
                    self._take(each, person)

    def match_by_name(self) -> None:
        """Match the rows that have another id, where the name and the attributes leave no doubt."""
        alone = {
            row: self._bearers[row][0]
            for row in self._list_open_rows()
            if self._bearers[row] and not self._is_shared(row)
        }
        is_renumbered = len(alone) > 1
        # Where hardly anyone has changed class, a row that has may be a newcomer with that name.
        changed = {row for row, person in alone.items() if not self._has_attributes_of(row, person)}
        doubted = changed if len(changed) <= _FEW else set()
        for row, person in alone.items():
            is_clear = (is_renumbered and row not in doubted) or _is_bare(self._rows[row])
            if is_clear and not self._is_gone(person):
                self._take(row, person)
            elif is_renumbered and not self._is_gone(person):
                self._likely[row] = person
        for row in self._list_open_rows():
            people = self._bearers[row]
            members = list(filter(self._is_member, people))
            # The attributes of the withdrawn are not kept, so each of them needs a row too.
            if members and (members == people or len(self._rows_of[people[0]]) == len(people)):
                alike = [person for person in members if self._has_attributes_of(row, person)]
                if len(alike) == 1 and self._is_only_row_like(row, alike[0]):
                    self._take(row, alike[0])
        for row in self._list_open_rows():
            free = [person for person in self._bearers[row] if person not in self._taken]
            if free and all(map(self._is_digest, free)) and self._is_shared(row):
                rows_left = sum(self.found[each] is None for each in self._rows_of[free[0]])
                if rows_left == len(free) and (is_renumbered or self._has_no_id(row)):
                    self._take(row, free[0])

    def match_by_id(self) -> None:
        """Match the rows that have a person's id, and their name corrected or completed."""
        has_moved = any(
            person is not None and person not in self._holders[row]
            for row, person in enumerate(self.found)
        )
        for row in self._list_open_rows():
            alike = self._find_alike(row)
            if self._bearers[row] or (has_moved and len(alike) > 1):
                continue
            if own := [person for person in alike if self._people[person].id == self._rows[row].id]:
                self._take(row, own[0])

    def list_questions(self) -> tuple[UnclearRow, ...]:
        """Return the remaining rows that resemble someone whom no other row has claimed."""
        rows = self._list_open_rows()
        addresses = own_addresses(self._file.columns)
        sharing = self._find_sharing_a_word(rows)
        questions = []
        for row in rows:
            holders = [person for person in self._holders[row] if self._may_keep_id(row, person)]
            by_address = self._find_digests(addresses[row]) if addresses else []
            similar = self._digests.with_name_like(self._rows[row].name)
            alike = [*self._find_alike(row), *(len(self._people) + number for number in similar)]
            by_part = self._find_digests_by_part(row)
            people = (*self._bearers[row], *alike, *holders, *by_address, *by_part)
            free = [p for p in dict.fromkeys((*people, *sharing[row])) if p not in self._taken]
            if free:
                guess = self._guess(row, free)
                questions.append(UnclearRow(row, tuple(free[:_MOST_CANDIDATES]), guess))
        return tuple(questions)

    def _guess(self, row: int, candidates: Sequence[int]) -> int | None:
        """Choose for a caller who cannot ask: someone withdrawn if possible, or else go by id."""
        bearers = [*self._bearers[row], *self._find_digests_by_part(row)]
        named = [person for person in candidates if person in bearers]
        by_id = [person for person in candidates if person in self._holders[row]]
        withdrawn = [person for person in named or by_id if self._is_digest(person)]
        holder = (
            p for p in by_id if self._is_member(p) and self._people[p].id == self._rows[row].id
        )
        return self._likely.get(row, next(iter([*withdrawn, *holder]), None))

    def _take(self, row: int, person: int) -> None:
        if self.found[row] is None and person not in self._taken:
            self.found[row] = person
            self._taken.add(person)

    def _list_open_rows(self) -> list[int]:
        return [row for row, person in enumerate(self.found) if person is None]

    def _is_digest(self, person: int) -> bool:
        return person >= len(self._people)

    def _is_member(self, person: int) -> bool:
        return not self._is_digest(person) and not self._people[person].is_gone

    def _is_gone(self, person: int) -> bool:
        return not self._is_digest(person) and self._people[person].is_gone

    def _has_no_id(self, row: int) -> bool:
        """Tell whether a row's id is only its name, numbered if it is a namesake's."""
        name = self._rows[row].name
        return without_number(self._rows[row].id) == name and bool(split_name(name))

    def _is_shared(self, row: int) -> bool:
        """Tell whether several people or several rows have this row's name."""
        people = self._bearers[row]
        return len(people) > 1 or any(len(self._rows_of[person]) > 1 for person in people)

    def _find_digests(self, name: str) -> list[int]:
        return [len(self._people) + number for number in self._digests.with_name(name)]

    def _find_digests_by_part(self, row: int) -> list[int]:
        """Find who withdrew under the row's name, under one column of it, or without one column."""
        name, values = self._rows[row].name, dict(self._rows[row].attributes).values()
        parts = [value for value in values if value and f" {value} " in f" {name} "]
        rests = [f" {name} ".replace(f" {part} ", " ", 1).strip() for part in parts]
        texts = filter(None, (name, *parts, *rests))
        return [person for text in texts for person in self._find_digests(text)]

    def _find_holders(self, row: Person) -> list[int]:
        """Find everyone who has or had the row's id. 007 may have been saved as 7."""
        people = self._by_id.get(as_excel_leaves_it(row.id), [])
        people = [person for person in people if row.id in self._people[person].ids] or people
        return [*people, *(len(self._people) + number for number in self._digests.with_id(row.id))]

    def _find_bearers(self) -> list[list[int]]:
        """Find, for each row, everyone who has or had its name.

        Li Wei and Wei Li are two names, unless the id is the same or the file turns names round.
        """
        loose, in_order, turned = [], [], 0
        for row, holders in zip(self._rows, self._holders, strict=True):
            live = (p for text in name_spellings(row.name) for p in self._by_name.get(text, ()))
            people = [*sorted(set(live)), *self._find_digests(row.name)]
            loose.append(people)
            straight = [person for person in people if self._is_in_order(row.name, person)]
            turned += bool(people and not straight)
            in_order.append(straight or [person for person in people if person in holders])
        return loose if turned > 1 else in_order

    def _is_in_order(self, name: str, person: int) -> bool:
        if self._is_digest(person):
            return self._digests.entries[person - len(self._people)].may_be_written(name)
        names = self._people[person].names
        return name in names or name_in_order(name) in map(name_in_order, names)

    def _find_fitting(self, number: int) -> list[int]:
        """Find the people whose latest id the row has, unless their names differ."""
        row, fitting = self._rows[number], []
        for person in self._holders[number]:
            if self._is_digest(person):
                refusal = self._digests.entries[person - len(self._people)]
                lacks_name = person in self._find_digests(row.id) and not refusal.has_name
            elif as_excel_leaves_it(self._people[person].id) == as_excel_leaves_it(row.id):
                lacks_name = self._people[person].names == self._people[person].ids[-1:]
            else:
                continue
            if _is_bare(row) or lacks_name or person in self._bearers[number]:
                fitting.append(person)
        # An id that several people have had means the one who has it now.
        return list(filter(self._is_member, fitting)) or fitting

    def _may_keep_id(self, row: int, person: int) -> bool:
        """Tell whether a row with this person's id, but another name, could be them."""
        if not self._is_gone(person) or _is_bare(self._rows[row]):
            return True
        return not split_name(self._people[person].name).isdisjoint(
            split_name(self._rows[row].name)
        )

    @cached_property
    def _stable_columns(self) -> set[str]:
        """The attributes that nearly everyone without a namesake has kept."""
        seen, kept = Counter[str](), Counter[str]()
        for number, (row, people) in enumerate(zip(self._rows, self._bearers, strict=True)):
            if people and not self._is_shared(number) and self._is_member(people[0]):
                before = dict(self._people[people[0]].attributes)
                for column, value in row.attributes:
                    if value and before.get(column):
                        seen[column] += 1
                        kept[column] += value == before[column]
        # In a small group, one person who changes class is more than a tenth.
        return {c for c in seen if kept[c] >= min(_STABLE_SHARE * seen[c], max(seen[c] - 1, 1))}

    def _has_attributes_of(self, row: int, person: int) -> bool:
        return all(self._compare_attributes(row, person).values())

    def _compare_attributes(self, row: int, person: int) -> dict[str, bool]:
        """Tell which stable attributes agree. A column with a part of the name is not compared."""
        before = {} if self._is_digest(person) else dict(self._people[person].attributes)
        words = name_words(self._rows[row].name)
        return {
            column: value == before[column]
            for column, value in self._rows[row].attributes
            if before.get(column) and column in self._stable_columns
            if not name_words(value) <= words
        }

    def _may_be_renamed(self, row: int, person: int) -> bool:
        """Tell whether the attributes agree, or a personal one such as the date of birth does."""
        agree = self._compare_attributes(row, person)
        return all(agree.values()) or any(agree.get(each) for each in self._personal_columns)

    @cached_property
    def _personal_columns(self) -> list[str]:
        """The attributes in which most rows have a value of their own."""
        columns = self._file.columns.items()
        return [column for column, values in columns if len(set(values)) > len(values) / 2]

    def _is_only_row_like(self, row: int, person: int) -> bool:
        return [r for r in self._rows_of[person] if self._has_attributes_of(r, person)] == [row]

    @cached_property
    def _absent(self) -> list[int]:
        """The named people whom neither their id nor their name has matched to a row."""
        return [person for person in range(len(self._people)) if person not in self._taken]

    @cached_property
    def _absent_words(self) -> list[set[str]]:
        return [split_name(_fullest_name(self._people[person])) for person in self._absent]

    @cached_property
    def _absent_by_part(self) -> Mapping[str, list[int]]:
        """Positions in `_absent`, by each word of their name and each slip in spelling it."""
        names = [_fullest_name(self._people[person]) for person in self._absent]
        return _index(names, _list_parts)

    def _find_alike(self, row: int) -> list[int]:
        """Find the absent people whose name the row's corrects or completes."""
        name = self._rows[row].name
        words, alike = split_name(name), set()
        for part in _list_parts(name):
            for number in self._absent_by_part.get(part, ()):
                theirs = self._absent_words[number]
                if part not in words or words <= theirs or theirs <= words:
                    alike.add(self._absent[number])
        return sorted(alike)

    def _find_sharing_a_word(self, rows: Sequence[int]) -> Mapping[int, list[int]]:
        """Find the absent people who share a word of a row's name, and have its attributes.

        That is how a new surname shows where ids cannot show it: in a list of bare names, or
        after a renumbering.
        """
        pairs = zip(self._rows, self.found, strict=True)
        kept_ids = sum(
            p is not None
            and not _is_bare(row)
            and self._is_member(p)
            and row.id == self._people[p].id
            for row, p in pairs
        )
        sharing: dict[int, list[int]] = defaultdict(list)
        if kept_ids and kept_ids == sum(map(self._is_member, self._taken)):
            return sharing
        for row in rows:
            for word in sorted(split_name(self._rows[row].name)):
                people = [self._absent[number] for number in self._absent_by_part.get(word, ())]
                if len(people) <= _FEW:  # a word that many of them have shows nothing
                    members = filter(self._is_member, people)
                    sharing[row] += [p for p in members if self._may_be_renamed(row, p)]
        return sharing


def _is_bare(row: Person) -> bool:
    """Tell whether a row has only one text, which may be an id or a name."""
    return row.name == row.id


def _list_spellings(person: Person) -> set[str]:
    return {spelling for name in person.names for spelling in name_spellings(name)}


def _unnumber(person: Person) -> Person:
    """Return the person without the number that a list with no ids added to their name."""
    names = (without_number(name) if name in person.ids else name for name in person.names)
    return person._replace(names=tuple(names))


def _complete_name(person: Person, names: set[str]) -> Person:
    """Give a person the one of these names that is theirs joined to one of their attributes.

    An earlier file may have been read with the first name as the name, and the surname beside it,
    or without the “van” or “de” that has a column of its own.
    """
    if person.name in names or not split_name(person.name):
        return person
    words = person.name.split(" ")
    joined = {
        " ".join([*words[:place], value, *words[place:]])
        for _, value in person.attributes
        for place in range(len(words) + 1)
    }
    return person._replace(names=(*sorted(joined & names), *person.names))


def _list_parts(name: str) -> set[str]:
    """Return the words of a name, and the texts that it shares with a name one slip away."""
    words = split_name(name)
    is_long = sum(map(len, words)) >= _SHORTEST_WITH_A_SLIP
    return words | {f" {slip}" for slip in name_slips(name)} if is_long else words


def _fullest_name(person: Person) -> str:
    """Return the latest name that is not just a part of an earlier one."""
    words = [name_words(name) for name in person.names]
    full = (n for n, own in enumerate(words) if not any(own < other for other in words))
    return person.names[max(full)]


def _index(
    items: Sequence[_Item], keys: Callable[[_Item], Iterable[_Key]]
) -> dict[_Key, list[int]]:
    """Map each key to the positions of the items that have it."""
    found = defaultdict(list)
    for number, item in enumerate(items):
        for key in set(keys(item)):
            found[key].append(number)
    return dict(found)

"""Lists and wording as they went out: frozen, with a short code."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from mmcksp_core.design.lists import Lists
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.forms import NameOrder, Rosters, list_questionnaires, make_labels
from mmcksp_core.fieldwork.identity import renamings
from mmcksp_core.fieldwork.wording import Wording
from mmcksp_core.network import Network
from mmcksp_core.people.refusals import key_of, salt_of

# No vowels and nothing like 0 or 1: a code is never a word, a date or a number, and is easily read.
_LETTERS, _DIGITS = "BCDFGHJKMNPQRSTVWXZ", "23456789"
_CODE_LENGTH = 6


@dataclass(frozen=True, kw_only=True)
class Edition:
    """What each respondent was shown. Answers are read against it, whatever is planned later.

    It has its own table of people, to which its other fields refer by position.

    Attributes:
        code: Printed on every form. The same lists give the same code, in any wording.
        order_code: Equal only if the names also stood in the same order.
        wording: What respondents read.
        ids: Of the people. For one who has been left out since, the key of their refusal.
        labels: Their names as shown. Empty for one who has been left out since.
        lists: Per person, the people shown to them, in the order shown.
        chances: Per person, the chance that each of those had; empty if none was drawn.
        rosters: The shared questionnaires that the lists came from, if any.
    """

    code: str
    order_code: str
    wording: Wording = field(repr=False)
    ids: tuple[str, ...] = field(repr=False)
    labels: tuple[str, ...] = field(repr=False)
    lists: tuple[tuple[int, ...], ...] = field(repr=False)
    chances: tuple[tuple[float, ...], ...] = field(repr=False)
    rosters: Rosters = field(repr=False)

    @classmethod
    def of(cls, lists: Lists, rosters: Rosters, wording: Wording) -> Edition:
        """Freeze lists.

        Args:
            lists: Who is shown whom.
            rosters: The questionnaires that they came from, if any.
            wording: What respondents read, and in which order.
        """
        network = lists.network
        order, shown, chances = NameOrder(network, wording), [], []
        drawn = np.split(lists.chances, np.cumsum(lists.names_read)[:-1])
        for reader, people, odds in zip(network.ids, lists.by_respondent, drawn, strict=True):
            places = order.places(people, reader)
            shown.append(tuple(people[places].tolist()))
            chances.append(tuple(odds[places].tolist()) if (odds < 1).any() else ())
        # By id, so that neither the order of a file's rows nor people who are not asked count.
        ids = network.ids
        in_order = sorted((ids[p], [ids[q] for q in row]) for p, row in enumerate(shown) if row)
        named = [(reader, sorted(people)) for reader, people in in_order]
        seated = [sorted(ids[p] for p in roster) for roster in rosters]
        return cls(
            code=_code(named, seated, _drawn(lists)),
            order_code=_code(in_order),
            wording=wording,
            ids=ids,
            labels=make_labels(network, wording),
            lists=tuple(shown),
            chances=tuple(chances),
            rosters=rosters,
        )

    @property
    def respondents(self) -> int:
        """How many people have a list."""
        return sum(map(bool, self.lists))

    @cached_property
    def questionnaires(self) -> list[tuple[int, ...]]:
        """Per person, the numbers of their rosters."""
        return list_questionnaires(self.rosters, len(self.ids))

    def sealed(self, network: Network) -> Edition:
        """With the people whom a network leaves out made nameless, and the readmitted named again.

        Their places stay, since a form in the field may know a name only by its place.

        Args:
            network: The study's network as it is now.
        """
        ids, labels = list(self.ids), list(self.labels)
        back = _readmitted(network, (i for i, label in zip(ids, labels, strict=True) if not label))
        for place, (person_id, label) in enumerate(zip(self.ids, self.labels, strict=True)):
            if not label and person_id in back:
                ids[place], labels[place] = back[person_id]
            elif label and (key := _nameless(person_id, label, network)):
                ids[place], labels[place] = key, ""
        return replace(self, ids=tuple(ids), labels=tuple(labels))

    def check(self) -> None:
        """Refuse one that cannot have been made here."""
        people = len(self.ids)
        rows: list[Sequence[int]] = [*self.lists, *self.rosters]
        if (
            {len(set(self.ids)), len(self.labels), len(self.lists), len(self.chances)} != {people}
            or any(len(set(row)) < len(row) or max(row, default=0) >= people for row in rows)
            or any(person in row for person, row in enumerate(self.lists))
            or any(
                len(c) not in (0, len(row)) for c, row in zip(self.chances, self.lists, strict=True)
            )
        ):
            raise InputError(f"The lists of its edition {self.code} do not fit its people")


def _nameless(person_id: str, label: str, network: Network) -> str:
    """What stands for the id of a refuser, who may have had another id in those days."""
    refusals, person = network.refusals, network.positions.get(person_id)
    if person is None and (number := refusals.exactly(person_id)) is not None:
        return refusals.entries[number].key
    is_as_now = person is not None and label == network.labels[person]
    if is_as_now or not (numbers := refusals.with_name(label.removesuffix(f" ({person_id})"))):
        return ""
    salt = salt_of(refusals.entries[numbers[0]].key)
    if person is None:
        return key_of(person_id, salt)
    # The id is someone else's now, who must not be taken for the refuser readmitted.
    is_taken = any(renamings([(person_id, label)], network))
    return key_of(f"{person_id} {label}", salt) if is_taken else ""


def _readmitted(network: Network, keys: Iterable[str]) -> dict[str, tuple[str, str]]:
    """For each key that is no longer refused, the id and label of the person behind it."""
    open_keys = set(keys) - {refusal.key for refusal in network.refusals}
    return {
        key: (person_id, label)
        for salt in {salt_of(key) for key in open_keys}
        for person_id, label in zip(network.ids, network.labels, strict=True)
        if (key := key_of(person_id, salt)) in open_keys
    }


def _drawn(lists: Lists) -> list[tuple[str, str, str]]:
    ids, drawn = lists.network.ids, lists.chances < 1
    rows = zip(lists.pairs[drawn].tolist(), lists.chances[drawn].tolist(), strict=True)
    return sorted((ids[reader], ids[person], f"{odds:.6g}") for (reader, person), odds in rows)


def _code(*parts: object) -> str:
    """Released forms carry these codes, so this must never change."""
    digest = hashlib.sha256(json.dumps(parts).encode()).digest()
    alphabets = [_LETTERS] * 2 + [_LETTERS + _DIGITS] * (_CODE_LENGTH - 2)
    return "".join(each[byte % len(each)] for each, byte in zip(alphabets, digest, strict=False))

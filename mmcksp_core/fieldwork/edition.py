"""Lists and wording as they went out: frozen, with a short code."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from mmcksp_core.design.lists import Lists
from mmcksp_core.design.recalled_ties import find_unlisted
from mmcksp_core.design.scope import Respondents, Ungrouped, population_of, scope_of
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.forms import NameOrder, Rosters, list_questionnaires, make_labels
from mmcksp_core.fieldwork.questions import Question
from mmcksp_core.fieldwork.wording import Wording
from mmcksp_core.network import Network, register_of
from mmcksp_core.people.refusals import key_of, salt_of
from mmcksp_core.people.spelling import folded
from mmcksp_core.phrases import WARNING

# No vowels and nothing like 0 or 1: a code is never a word, a date or a number, and is easily read.
LETTERS, _DIGITS = "BCDFGHJKMNPQRSTVWXZ", "23456789"
_CODE_LENGTH = 6


@dataclass(frozen=True, kw_only=True)
class Edition:
    """One set of forms as it was handed out: who was shown which names, and with what wording.

    Answers are compared with their edition, so later changes to the plan cannot affect them.
    An edition has its own table of people, to which its other fields refer by position.

    Attributes:
        code: Printed on every form. The same lists give the same code, in any wording.
        order_code: Like `code`, but it also differs if the names are in another order.
        wording: What respondents read.
        ids: Each person's id on the forms. For someone who has since withdrawn, a hash of it.
        labels: Their names as shown. Empty for someone who has since withdrawn.
        lists: Per person, the people shown to them, in the order shown.
        chances: Per person, each name's chance of being on the list. Empty if none was random.
        rosters: The shared questionnaires that the lists came from, if any.
        keys: Each person's permanent key, by default their id. For someone who has since
            withdrawn, a hash of it.
        separate: The value of `Rules.separate` when the lists were made.
        ungrouped: The value of `Rules.ungrouped` when the lists were made.
        respondents_by: The value of `Rules.respondents` when the lists were made.
        groups: Per person, the number of their separate group at the time; empty if there was one.
        lines: In round one, how many names respondents were asked to write down. Otherwise 0.
        asked: In round one, the people who had a form.
        made_from: In round two, the hashes of the files of answers that the lists were made from.
        recalled: In round two, the pairs (respondent, person) omitted as already named.
    """

    code: str
    order_code: str
    wording: Wording = field(repr=False)
    ids: tuple[str, ...] = field(repr=False)
    labels: tuple[str, ...] = field(repr=False)
    lists: tuple[tuple[int, ...], ...] = field(repr=False)
    chances: tuple[tuple[float, ...], ...] = field(repr=False)
    rosters: Rosters = field(repr=False)
    keys: tuple[str, ...] = field(default=(), repr=False)
    separate: str | None = field(default=None, repr=False)
    ungrouped: Ungrouped | None = field(default=None, repr=False)
    respondents_by: Respondents = field(default=(), repr=False)
    groups: tuple[int, ...] = field(default=(), repr=False)
    lines: int = field(default=0, repr=False)
    asked: tuple[int, ...] = field(default=(), repr=False)
    made_from: tuple[str, ...] = field(default=(), repr=False)
    recalled: tuple[tuple[int, int], ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "keys", self.keys or self.ids)

    @classmethod
    def of(cls, lists: Lists, rosters: Rosters, wording: Wording, lines: int = 0) -> Edition:
        """Return the edition that records these lists.

        Args:
            lists: Who is shown whom.
            rosters: The questionnaires that they came from, if any.
            wording: What respondents read, and in which order.
            lines: In round one, the number of names to write down.
        """
        network, scope = lists.network, scope_of(lists.network)
        order, shown, chances = NameOrder(network, wording), [], []
        drawn = np.split(lists.chances, np.cumsum(lists.names_read)[:-1])
        for reader, people, odds in zip(network.keys, lists.by_respondent, drawn, strict=True):
            places = order.places(people, reader)
            shown.append(tuple(people[places].tolist()))
            chances.append(tuple(odds[places].tolist()) if (odds < 1).any() else ())
        # By id, so that neither the order of a file's rows nor people who are not asked count.
        # An id that has passed to someone else gives another code.
        ids = [
            i if i == key else f"{i}\n{key}"
            for i, key in zip(network.ids, network.keys, strict=True)
        ]
        in_order = sorted((ids[p], [ids[q] for q in row]) for p, row in enumerate(shown) if row)
        named = [(reader, sorted(people)) for reader, people in in_order]
        seated = [sorted(ids[p] for p in roster) for roster in rosters]
        people_in = population_of(network)
        asked = np.flatnonzero(people_in.reach * lines).tolist()
        recalled = find_unlisted(network)
        recalled = recalled[people_in.may_name(recalled) & ~lists.shows(recalled)].tolist()
        # What tells one round's edition from another. It must be empty for a single round.
        rounds: list[object] = [sorted((ids[a], ids[b]) for a, b in recalled)] if recalled else []
        if lines:
            groups = sorted(sorted(ids[p] for p in group) for group in people_in.members)
            rounds = [lines, sorted(ids[p] for p in asked), groups]
        return cls(
            code=_make_code(named, seated, _list_drawn(lists), *rounds),
            order_code=_make_code(in_order, *rounds),
            lines=lines,
            asked=tuple(asked),
            made_from=network.first_round.files if network.first_round and not lines else (),
            recalled=() if lines else tuple(map(tuple, recalled)),
            wording=wording,
            ids=network.ids,
            keys=network.keys,
            labels=make_labels(network, wording),
            lists=tuple(shown),
            chances=tuple(chances),
            rosters=rosters,
            separate=scope.separate,
            ungrouped=scope.ungrouped,
            respondents_by=scope.respondents,
            groups=tuple(people_in.group.tolist()) if scope.separate else (),
        )

    @property
    def respondents(self) -> int:
        """How many people have a form."""
        return len(self.asked) or sum(map(bool, self.lists))

    @cached_property
    def questionnaires(self) -> list[tuple[int, ...]]:
        """Per person, the numbers of their rosters."""
        return list_questionnaires(self.rosters, len(self.ids))

    def sealed(self, network: Network) -> Edition:
        """Return a copy that hides the names of people who withdrew, unless they have come back.

        The people keep their places on the lists, because a form may record only a name's place.

        Args:
            network: The study's network as it is now.
        """
        ids, labels, keys = list(self.ids), list(self.labels), list(self.keys)
        register = register_of(network)
        refused = {refusal.key for refusal in network.refusals}
        back = _find_readmitted(
            network, {k for k, label in zip(keys, labels, strict=True) if not label} - refused
        )
        for place, key in enumerate(self.keys):
            if labels[place] and key not in register.by_key:
                digest = key if key in refused else network.refusals.key_for(key)
                if digest and digest in register.by_key:  # withdrawn and readmitted since
                    keys[place] = digest
                elif digest:
                    ids[place] = key_of(ids[place], salt_of(digest))
                    keys[place], labels[place] = digest, ""
            elif key in back:
                person = back[key]
                keys[place], labels[place] = network.keys[person], network.labels[person]
                if key_of(network.ids[person], salt_of(key)) == ids[place]:
                    ids[place] = network.ids[person]
        recalled = tuple((a, b) for a, b in self.recalled if labels[a] and labels[b])
        return replace(
            self, ids=tuple(ids), labels=tuple(labels), keys=tuple(keys), recalled=recalled
        )

    def check(self) -> None:
        """Refuse an edition whose lists do not fit its people.

        Raises:
            InputError: The lists do not fit the people, as in a damaged file.
        """
        people = len(self.ids)
        rows: list[Sequence[int]] = [*self.lists, *self.rosters, self.asked, *self.recalled]
        columns = set(self.ids), self.keys, self.labels, self.lists, self.chances
        if (
            any(len(column) != people for column in columns)
            or any(len(set(row)) < len(row) or max(row, default=0) >= people for row in rows)
            or len(self.groups) != (people if self.separate else 0)
            or any(person in row for person, row in enumerate(self.lists))
            or any(
                len(c) not in (0, len(row)) for c, row in zip(self.chances, self.lists, strict=True)
            )
        ):
            raise InputError(f"The lists of its edition {self.code} do not fit its people")


def find_reworded(editions: Iterable[Edition], wording: Wording) -> list[tuple[str, Question]]:
    """List the questions whose name last went out with another text, each after that text."""
    earlier = {each.name: each.full_text for edition in editions for each in edition.wording.asked}
    pairs = ((earlier.get(new.name, new.full_text), new) for new in wording.asked)
    return [(text, new) for text, new in pairs if folded(text) != folded(new.full_text)]


def warn_of_rewording(editions: Iterable[Edition], wording: Wording) -> list[str]:
    """Warn, before forms go out, of a question whose name has gone out with another text."""
    return [
        f"{WARNING}earlier forms asked “{text}”, and these forms ask “{new.full_text}”. If you "
        "use both, their answers will make one network. If the new question is a different one, "
        'give it its own name with --ask NAME="TEXT".'
        for text, new in find_reworded(editions, wording)
    ]


def _find_readmitted(network: Network, digests: set[str]) -> dict[str, int]:
    """Map the digests that stand for people who have been readmitted to their positions."""
    return {
        digest: person
        for salt in {salt_of(digest) for digest in digests}
        for person, key in enumerate(network.keys)
        for digest in (key, key_of(key, salt))
        if digest in digests
    }


def _list_drawn(lists: Lists) -> list[tuple[str, str, str]]:
    ids, drawn = lists.network.ids, lists.chances < 1
    rows = zip(lists.pairs[drawn].tolist(), lists.chances[drawn].tolist(), strict=True)
    return sorted((ids[reader], ids[person], f"{odds:.6g}") for (reader, person), odds in rows)


def _make_code(*parts: object) -> str:
    """Make a short code from any data. Forms in the field carry it, so it must never change."""
    digest = hashlib.sha256(json.dumps(parts).encode()).digest()
    alphabets = [LETTERS] * 2 + [LETTERS + _DIGITS] * (_CODE_LENGTH - 2)
    return "".join(each[byte % len(each)] for each, byte in zip(alphabets, digest, strict=False))

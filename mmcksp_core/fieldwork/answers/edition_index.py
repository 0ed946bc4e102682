"""Look up everyone who was on a study's forms, and what each edition showed them."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from copy import copy
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.settlements import Settlement, Settlements
from mmcksp_core.fieldwork.edition import Edition
from mmcksp_core.fieldwork.forms import Form, select_names
from mmcksp_core.fieldwork.platforms.fields import EDITION, NOMINATIONS
from mmcksp_core.fieldwork.questions import Scale
from mmcksp_core.network import Network, register_of
from mmcksp_core.people.directory import Directory, Mention
from mmcksp_core.people.refusals import is_digest, key_of, salt_of
from mmcksp_core.people.spelling import folded
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read import AmbiguousInput


class AmbiguousEdition(AmbiguousInput):
    """The error for a file of answers that has no code and fits several editions."""

    def __init__(self, file: str, choices: dict[str, str]) -> None:
        first = [code for code, text in choices.items() if "round one" in text]
        hint = f" (round one is {listed(first)})" if first else ""
        super().__init__(
            f"“{file}” has no edition code, which is the code printed on each form. This study "
            "has made several sets of forms, and some respondents saw different names on each. "
            f"Say which edition the file answers{hint}. If the file has answers to several "
            f"editions, add a column headed “{EDITION}” and type each form's code in it.",
            "edition",
            choices,
        )
        self.file = file

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.file, self.choices)


class ShownList(NamedTuple):
    """One respondent's list in one edition. People are positions in the `EditionIndex`."""

    edition: Edition
    people: tuple[int, ...]  # in the order shown
    chances: tuple[float, ...]
    parts: dict[int, tuple[int, ...]]  # the people on each of their questionnaires
    group: int = 0  # the respondent's separate group in that edition
    recalled: tuple[int, ...] = ()  # omitted, since the respondent wrote them in round one


class EditionIndex:
    """One numbering of the people in all of a study's editions, with their lists.

    The study's own people come first, then those who are gone, then those who have withdrawn.
    Make one with `study.index_editions`.
    """

    def __init__(
        self,
        network: Network,
        editions: Sequence[Edition],
        *,
        possible: int,
        settled: Sequence[Settlement],
        link_secrets: Sequence[str],
    ) -> None:
        """Index the editions. Answers without a code can belong to the first `possible` of them."""
        self.network, self.editions, self.link_secrets = network, editions, link_secrets
        self._possible, self._register = editions[:possible], register_of(network)
        self.keys = (*self._register.by_key, *(refusal.key for refusal in network.refusals))
        self.positions = {key: person for person, key in enumerate(self.keys)}
        self._labels = (*network.labels, *(person.name for person in self._register.gone))
        # Whoever was readmitted but has not come back stays nameless, and can never be meant.
        nameless = len(self.keys)
        self._places = {
            id(edition): [self.positions.get(key, nameless) for key in edition.keys]
            for edition in self.editions
        }
        self._is_loose = False
        self.ids, self.people = self._index_people(self._possible)
        self.settled = Settlements(settled, list(self._register.by_key), nameless)

    def for_code(self, code: str) -> "EditionIndex":
        """Return the index whose `ids` and `people` are as on the forms with this code."""
        index = copy(self)
        index.ids, index.people = self._index_people(self.find_editions(code))
        return index

    def loosen(self) -> "EditionIndex":
        """Return the index that also finds people by a first name, or a name in another order."""
        index = copy(self)
        index._is_loose = True
        return index.for_code("")

    @cached_property
    def is_uniform(self) -> bool:
        """Whether every edition has the same id and the same printed name for each person."""
        printed = self._list_printed(self.editions)
        owners = self._find_owners(self.editions)
        people = [person for each in owners.values() for person in each if person in printed]
        sizes = {*map(len, printed.values()), *map(len, owners.values())}
        return sizes <= {1} and len(set(people)) == len(people)

    def _index_people(self, editions: Sequence[Edition]) -> tuple[tuple[str, ...], Directory]:
        """Return each person's id in these editions, and a directory that reads their forms."""
        register, owners = self._register, self._find_owners(editions)
        pairs = [(person, text) for text, people in owners.items() for person in people]
        # Someone's id today finds them too, unless it was another's on these forms.
        today = [(p, text) for p, text in enumerate(register.distinct_ids) if text not in owners]
        id_of = dict([*today, *pairs])
        ids = tuple(id_of.get(person, "") for person in range(len(register.people)))
        names = [(p, name) for p, each in enumerate(register.people) for name in each.names[:-1]]
        names += [
            (p, label) for p, own in self._list_printed(self.editions).items() for label in own
        ]
        if self._is_loose and not register.refusals:  # whose first names we no longer know
            firsts = (person.name.rpartition(",")[2].split()[:1] for person in register.people)
            names += [(p, word) for p, words in enumerate(firsts) for word in words]
        return ids, Directory(
            ids,
            [person.name for person in register.people],
            register.columns.values(),
            mode="loose" if self._is_loose else "typed",
            aliases=names,
            other_ids=[*today, *pairs],
            printed=[
                (p, min(own)) for p, own in self._list_printed(editions).items() if len(own) == 1
            ],
            refusals=register.refusals,
        )

    def _list_printed(self, editions: Sequence[Edition]) -> dict[int, set[str]]:
        """Collect the labels that each person has in these editions."""
        labels = defaultdict(set)
        for edition in editions:
            for person, label in zip(self._places[id(edition)], edition.labels, strict=True):
                if label and person < len(self._labels):
                    labels[person].add(label)
        return labels

    def _find_owners(self, editions: Sequence[Edition]) -> dict[str, set[int]]:
        """Collect the people who have each id in these editions.

        An edition has only a digest of the id of someone who withdrew, so that id is found only if
        someone else has had it too. Otherwise it can mislead nobody.
        """
        known = {text for person in self._register.people for text in person.ids}
        owners = defaultdict(set)
        for edition in editions:
            places = dict(zip(edition.ids, self._places[id(edition)], strict=True))
            digests = {text for text in places if is_digest(text)}
            for text in places.keys() - digests:
                owners[text].add(places[text])
            for salt in {salt_of(digest) for digest in digests}:
                for text in known:
                    if (digest := key_of(text, salt)) in digests:
                        owners[text].add(places[digest])
        return owners

    @cached_property
    def questions(self) -> dict[str, list[str]]:
        """The wordings of each question, by its name. The newest edition's come first."""
        texts: dict[str, dict[str, str]] = {}
        for edition in reversed(self.editions):
            for name, text in edition.wording.questions.items():
                texts.setdefault(name, {}).setdefault(folded(text), text)
        return {name: list(wordings.values()) for name, wordings in texts.items()}

    @cached_property
    def nobody_boxes(self) -> set[str]:
        """The labels that the box for naming nobody has had, each on one line."""
        labels = (
            e.wording.phrase("nobody") if e.lines else e.wording.nobody for e in self.editions
        )
        return {" ".join(label.split()) for label in labels}

    def list_scales(self, question: str) -> list[Scale]:
        """List the scales that a question has had, oldest first."""
        pairs = (pair for edition in self.editions for pair in edition.wording.scales)
        return [scale for name, scale in pairs if name == question]

    def resolve_question(self, name: str, code: str) -> str:
        """Return the name that a question has now, given its name in the edition `code`.

        A question that went out alone and unnamed may since have been named, beside others.
        """
        if name != NOMINATIONS:
            return name
        names = {folded(t): n for n, texts in self.questions.items() if n != name for t in texts}
        asked = (each.wording.questions for each in self.editions if each.code == code)
        meant = {names.get(folded(texts[name]), name) for texts in asked if name in texts}
        return meant.pop() if len(meant) == 1 else name

    def is_member(self, person: int) -> bool:
        """Tell whether a person counts: they are in the study now, or took part before going."""
        return person < self.network.people_count

    def label(self, person: int) -> str:
        """Return a person's name as shown, or nothing for someone who was left out."""
        return "" if self.people.is_refuser(person) else self._labels[person]

    def may_be_refuser(self, mention: Mention) -> bool:
        """Tell whether a name could mean someone who was left out."""
        return any(map(self.people.is_refuser, mention.candidates))

    @cached_property
    def respondents(self) -> set[int]:
        """The people who had a list in any edition."""
        return {person for rows in self._rows.values() for person in rows}

    def find_editions(self, code: str) -> Sequence[Edition]:
        """Return the editions that an answer with this code can belong to (all, for no code)."""
        plain = "".join(code.split()).upper()
        if not plain:
            return self._possible
        if found := [edition for edition in self.editions if edition.code == plain]:
            return found
        in_round = [e for e in self._possible if plain == ("ROUND1" if e.lines else "ROUND2")]
        if in_round and any(edition.lines for edition in self._possible):
            return in_round
        raise InputError(
            f"this study has no edition “{code}”. Its forms have the edition codes "
            f"{listed(self.choices, most=20)}. Check the code on the form, or open the study.json "
            "that was exported with these forms. If a new plan was saved over that file, open the "
            "copy that has this code in its name"
        )

    def require_same_ids(self, editions: Sequence[Edition], file: str) -> None:
        """Ask which edition a file answers, if an id means different people in two editions."""
        if len({edition.code for edition in editions}) > 1 and self._has_passed_on_ids:
            raise AmbiguousEdition(file, self.choices)

    @cached_property
    def _has_passed_on_ids(self) -> bool:
        return any(len(people) > 1 for people in self._find_owners(self._possible).values())

    def is_gone(self, person: int) -> bool:
        """Tell whether a person has left the population, and does not count as a member here."""
        return self.network.people_count <= person < len(self._labels)

    @property
    def choices(self) -> dict[str, str]:
        """A description of each possible edition, by its code, for the user to choose from."""
        distinct = {edition.code: edition for edition in self._possible}
        return {
            code: f"{code} ({number} of {len(distinct)}, "
            f"{'round one' if edition.lines else counted(edition.respondents, 'list')})"
            for number, (code, edition) in enumerate(distinct.items(), 1)
        }

    def shown_lists(self, person: int | None, editions: Sequence[Edition]) -> list[ShownList]:
        """Return a person's list in each of these editions that has one, oldest first."""
        return [
            self._make_shown_list(edition, self._rows[id(edition)][person])
            for edition in editions
            if person in self._rows[id(edition)]
        ]

    def list_group(self, shown_list: ShownList) -> frozenset[int] | None:
        """Return the people in a respondent's separate group, or None if there were no groups.

        Someone who had left by that edition, or joined after it, is taken to be in every group.
        """
        edition = shown_list.edition
        if not edition.groups:
            return None
        groups = dict(zip(self._places[id(edition)], edition.groups, strict=True))
        own = shown_list.group
        return frozenset(p for p in range(len(self.keys)) if groups.get(p, own) == own)

    def count_reachable(self, shown_lists: Sequence[Sequence[ShownList]], group: Ints) -> Ints:
        """Count, for each member, the others of their `group` whom their lists could have held."""
        members = defaultdict(list)  # by edition, and by separate group in it
        for edition in self.editions:
            for row, person in enumerate(self._places[id(edition)]):
                if self.is_member(person):
                    then = edition.groups[row] if edition.groups else 0
                    members[id(edition), then].append(person)

        @cache
        def count(drawn_from: frozenset[tuple[int, int]], own: int) -> int:
            there = list({person for key in drawn_from for person in members[key]})
            return max(int(np.count_nonzero(group[there] == own)) - 1, 0)

        sources = (frozenset((id(s.edition), s.group) for s in each) for each in shown_lists)
        return np.array(list(map(count, sources, group.tolist())))

    def choose_list(
        self, shown_lists: Sequence[ShownList], file: str, view: Callable[[ShownList], Hashable]
    ) -> ShownList | None:
        """Return the newest list if `view` finds them all alike, or else ask for the edition."""
        if len(set(map(view, shown_lists))) > 1:
            raise AmbiguousEdition(file, self.choices)
        return shown_lists[-1] if shown_lists else None

    @cached_property
    def _rows(self) -> dict[int, dict[int, int]]:
        """For each edition, the row of each respondent in that edition's own table."""
        return {
            id(edition): {
                self._places[id(edition)][row]: row
                for row in edition.asked or [n for n, names in enumerate(edition.lists) if names]
            }
            for edition in self.editions
        }

    def _make_shown_list(self, edition: Edition, row: int) -> ShownList:
        places = self._places[id(edition)]
        whole = Form(row, edition.questionnaires[row], edition.lists[row])
        parts = {
            number: tuple(places[p] for p in select_names(whole, edition.rosters, [number]))
            for number in whole.questionnaires
        }
        chances = edition.chances[row] or (1.0,) * len(whole.people)
        group = edition.groups[row] if edition.groups else 0
        start, end = (bisect_left(edition.recalled, (first, 0)) for first in (row, row + 1))
        recalled = tuple(places[other] for _, other in edition.recalled[start:end])
        people = tuple(places[p] for p in whole.people)
        return ShownList(edition, people, chances, parts, group, recalled)

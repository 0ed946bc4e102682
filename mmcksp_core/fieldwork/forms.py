"""Who is asked about whom, in the order in which they read the names."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.fieldwork.wording import Wording
from mmcksp_core.network import Network
from mmcksp_core.people.spelling import folded, without_accents, without_number

Rosters = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Form:
    """What one respondent is handed. People are positions, and questionnaires count from 1."""

    respondent: int
    questionnaires: tuple[int, ...]
    people: tuple[int, ...]  # never the respondent


class NameOrder:
    """The order of names that the wording asks for.

    A shuffle differs from reader to reader, so that nobody is always first. It depends only on
    the seed and the keys: it is the same on every machine, and survives a repair.
    """

    def __init__(self, network: Network, wording: Wording) -> None:
        self._shuffled = wording.order == "shuffled"
        self._seed = wording.seed
        if self._shuffled:
            self._keys = np.array([self._hash(person) for person in network.keys], dtype=np.uint64)
        else:
            self._keys = np.argsort(alphabetical(network)).astype(np.uint64)

    def sort(self, people: Iterable[int], reader: str) -> tuple[int, ...]:
        positions = np.fromiter(people, dtype=np.int64)
        return tuple(positions[self.places(positions, reader)].tolist())

    def of_rosters(self, rosters: Rosters) -> dict[int, tuple[int, ...]]:
        """Sort each roster as all its respondents read it, by the questionnaire's number."""
        return {n: self.sort(roster, f"questionnaire {n}") for n, roster in enumerate(rosters, 1)}

    def places(self, people: Ints, reader: str) -> Ints:
        """Return the indexes that sort these people for a reader."""
        keys = self._keys[people]
        if self._shuffled:
            keys = keys * np.uint64(self._hash(f"for {reader}") | 1)  # wraps round at 64 bits
        return np.argsort(keys, kind="stable")

    def _hash(self, text: str) -> int:
        return int.from_bytes(hashlib.sha256(f"{self._seed} {text}".encode()).digest()[:8])


def make_forms(
    network: Network, lists: Sequence[tuple[int, ...]], rosters: Rosters, *, merge: bool
) -> list[Form]:
    """Make a form per respondent if merged, and otherwise one per seat, in roster order."""
    held = list_questionnaires(rosters, network.people_count)
    forms = [Form(person, held[person], lists[person]) for person in alphabetical(network)]
    if not merge:
        forms = [
            Form(form.respondent, numbers, select_names(form, rosters, numbers))
            for form in forms
            for numbers in _split_questionnaires(form.questionnaires)
        ]
        forms.sort(key=lambda form: (not form.questionnaires, form.questionnaires))
    return [form for form in forms if form.people]


def _split_questionnaires(numbers: tuple[int, ...]) -> list[tuple[int, ...]]:
    return [(number,) for number in numbers] if numbers else [()]


def select_names(whole: Form, rosters: Rosters, numbers: Sequence[int]) -> tuple[int, ...]:
    """Select the part of a respondent's whole list that is on some of their questionnaires.

    Names that come from no roster, such as random ones, go with the first.
    """
    if tuple(numbers) == whole.questionnaires:
        return whole.people
    wanted = {person for number in numbers for person in rosters[number - 1]}
    if whole.questionnaires[0] in numbers:
        wanted |= set(whole.people).difference(*(rosters[n - 1] for n in whole.questionnaires))
    return tuple(person for person in whole.people if person in wanted)


def list_questionnaires(rosters: Rosters, people: int) -> list[tuple[int, ...]]:
    """List the numbers of each person's questionnaires."""
    numbers: list[list[int]] = [[] for _ in range(people)]
    for number, roster in enumerate(rosters, 1):
        for person in roster:
            numbers[person].append(number)
    return [tuple(held) for held in numbers]


def find_namesakes(network: Network) -> dict[int, str]:
    """Find the people who share their name, and give each one's name without an id or a number."""
    pairs = zip(network.ids, network.names, strict=True)
    names = [without_number(name) if name == person else name for person, name in pairs]
    times = Counter(map(folded, names))
    return {person: name for person, name in enumerate(names) if times[folded(name)] > 1}


def make_labels(network: Network, wording: Wording) -> tuple[str, ...]:
    """Make each person's label: the name, and for namesakes the chosen attribute or the id."""
    if wording.namesakes is None:
        return network.labels
    details = network.attribute(wording.namesakes)
    detailed = list(network.labels)
    for person, name in find_namesakes(network).items():
        if details[person]:
            detailed[person] = f"{name} ({details[person]})"
    times = Counter(map(folded, [*detailed, *set(network.labels).difference(detailed)]))
    return tuple(
        label if times[folded(label)] == 1 else by_id
        for label, by_id in zip(detailed, network.labels, strict=True)
    )


def alphabetical(network: Network) -> list[int]:
    """Sort everyone by name, ignoring case and accents, with 2 before 10."""
    return sorted(range(network.people_count), key=lambda p: _sort_key(network.labels[p]))


def _sort_key(name: str) -> str:
    plain = without_accents(name)
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), plain)

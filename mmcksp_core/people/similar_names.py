"""Finding the names that a misspelt or partial name may mean, without trying every name."""

from collections import Counter, defaultdict
from collections.abc import Container, Sequence

import numpy as np

from mmcksp_core.people.spelling import LEAST_LIKENESS, likeliest, name_words, without_accents


class SimilarNames:
    """An index of names by their words and their letters. A person is a position in `names`.

    >>> names = SimilarNames(["Emma García", "Emma Rossi", "Ada Lund"])
    >>> [names.find(text, range(3)) for text in ("Emma", "Emma Garsia", "Zed")]
    [(0, 1), (0,), ()]
    """

    def __init__(self, names: Sequence[str]) -> None:
        self._names = names
        self._by_word: dict[str, set[int]] = defaultdict(set)
        by_letter: dict[tuple[str, int], list[int]] = defaultdict(list)
        for person, name in enumerate(names):
            for word in name_words(name):
                self._by_word[word].add(person)
            for letter in _number_letters(name):
                by_letter[letter].append(person)
        self._by_letter = {letter: np.array(people) for letter, people in by_letter.items()}
        self._lengths = np.array([len(without_accents(name)) for name in names])

    def find(self, text: str, among: Container[int]) -> tuple[int, ...]:
        """Find those `among` some people whose names contain the text, or else the nearest one."""
        bearers = [self._by_word.get(word, set()) for word in name_words(text)]
        if bearers and (fuller := [p for p in set.intersection(*bearers) if p in among]):
            return tuple(sorted(fuller))
        near = {self._names[p]: p for p in self._find_candidates(text) if p in among}
        meant = likeliest(text, near)
        return (near[meant],) if meant else ()

    def _find_candidates(self, text: str) -> list[int]:
        """Find the names that share enough letters with the text, in any order, to be like it."""
        letters = _number_letters(text)
        shared = np.zeros(len(self._names), dtype=np.int32)
        for letter in self._by_letter.keys() & letters:
            shared[self._by_letter[letter]] += 1
        likeness = 2 * shared / np.maximum(self._lengths + len(letters), 1)
        return [int(person) for person in np.flatnonzero(likeness >= LEAST_LIKENESS)]


def _number_letters(name: str) -> list[tuple[str, int]]:
    """List a name's letters so that repeats differ: its first a, its second a, and so on."""
    counts = Counter(without_accents(name))
    return [(letter, number) for letter, count in counts.items() for number in range(count)]

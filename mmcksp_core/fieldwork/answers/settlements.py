"""Remember whom the researcher said that an unclear name means."""

from collections.abc import Sequence
from typing import NamedTuple

from mmcksp_core.people.refusals import key_of, new_salt, salt_of
from mmcksp_core.people.spelling import folded


class Doubt(NamedTuple):
    """An unclear name in the answers. It is not counted until the user says who was meant.

    Attributes:
        file: The name of the file that it is in.
        row: Its row in that file.
        respondent: Who gave it. Empty if it is the respondent's own name that is in doubt.
        question: The name of the question that it answers.
        answer: As it was written, unless it may name someone who has withdrawn.
        reason: Why it does not count.
        candidates: The people whom it can mean, as positions. Empty for anyone in the study.
        suggested: The candidates whose names are similar to it.
        fingerprint: A hash that recognises the same answer in another file.
    """

    file: str
    row: int
    respondent: str
    question: str
    answer: str
    reason: str
    candidates: tuple[int, ...]
    suggested: tuple[int, ...]
    fingerprint: str


class Settlement(NamedTuple):
    """One settled name, as salted digests, so that it never names anyone who is left out."""

    answer: str
    person: str  # empty for someone outside the study


def fingerprint(*texts: str) -> str:
    """Return a digest that is equal for texts that differ only in case or spacing."""
    return key_of("\n".join(filter(None, map(folded, texts))), "answer")


def add_settlement(
    settled: Sequence[Settlement], doubt: Doubt, person_key: str | None
) -> tuple[Settlement, ...]:
    """Return the settlements with one more. `person_key` is None for an outsider."""
    salt = salt_of(settled[0].answer) if settled else new_salt()
    person = "" if person_key is None else key_of(person_key, salt)
    return merge_settlements(settled, [Settlement(key_of(doubt.fingerprint, salt), person)])


def merge_settlements(
    older: Sequence[Settlement], newer: Sequence[Settlement]
) -> tuple[Settlement, ...]:
    """Join two sets of settlements. The newer wins where both settle one answer."""
    return tuple({each.answer: each for each in (*older, *newer)}.values())


class Settlements:
    """An index from settled answers to people, who are positions in `keys`."""

    def __init__(self, settled: Sequence[Settlement], keys: Sequence[str], nameless: int) -> None:
        """Index the settlements. The position `nameless` stands for anyone not among `keys`."""
        self._salts = list(dict.fromkeys(salt_of(each.answer) for each in reversed(settled)))
        people = {key_of(each, salt): p for salt in self._salts for p, each in enumerate(keys)}
        self._meant = {each.answer: people.get(each.person, nameless) for each in settled}

    def find_person(self, *texts: str) -> int | None:
        """Return whom the answer with these texts was settled as, or None if it was not."""
        return self.find(fingerprint(*texts)) if self._meant else None

    def find(self, mark: str) -> int | None:
        """Return whom the answer with this fingerprint was settled as, or None if it was not."""
        keys = (key_of(mark, salt) for salt in self._salts)
        return next((self._meant[key] for key in keys if key in self._meant), None)

"""Answers that were set aside, and whom the researcher has said that they mean."""

import secrets
from collections.abc import Sequence
from typing import NamedTuple

from mmcksp_core.people.refusals import key_of, salt_of
from mmcksp_core.people.spelling import folded

_SALT_BYTES = 8


class Doubt(NamedTuple):
    """A name that was set aside, and can be settled by saying who was meant.

    Attributes:
        file: Where it stands.
        row: In that file.
        respondent: Who gave it. Empty if it is the respondent's own name that is in doubt.
        question: The name of the question that it answers.
        answer: As it was written, unless it may name someone who was left out.
        reason: Why it does not count.
        candidates: The people whom it can mean, as positions. Empty for anyone in the study.
        suggested: Those of them whom it resembles.
        fingerprint: The same for this answer in any file.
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
    """Salted digests, so that it names nobody who is left out, now or later."""

    answer: str
    person: str  # empty for someone outside the study


def fingerprint(*texts: str) -> str:
    return key_of("\n".join(filter(None, map(folded, texts))), "answer")


def with_settlement(
    settled: Sequence[Settlement], doubt: Doubt, person_id: str | None
) -> tuple[Settlement, ...]:
    salt = salt_of(settled[0].answer) if settled else secrets.token_hex(_SALT_BYTES)
    person = "" if person_id is None else key_of(person_id, salt)
    return merged(settled, [Settlement(key_of(doubt.fingerprint, salt), person)])


def merged(older: Sequence[Settlement], newer: Sequence[Settlement]) -> tuple[Settlement, ...]:
    return tuple({each.answer: each for each in (*older, *newer)}.values())


class Settlements:
    """Looks up whom an answer means. A person is a position in `ids`."""

    def __init__(self, settled: Sequence[Settlement], ids: Sequence[str], nameless: int) -> None:
        """`nameless` stands for anyone who is not among `ids`."""
        self._salts = list(dict.fromkeys(salt_of(each.answer) for each in reversed(settled)))
        people = {key_of(each, salt): p for salt in self._salts for p, each in enumerate(ids)}
        self._meant = {each.answer: people.get(each.person, nameless) for each in settled}

    def meant(self, *texts: str) -> int | None:
        """`texts` are those of the answer's fingerprint."""
        keys = (key_of(fingerprint(*texts), salt) for salt in self._salts)
        return next((self._meant[key] for key in keys if key in self._meant), None)

"""One person's response to one question, and what to do when they gave several."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from mmcksp_core.fieldwork.answers.edition_index import ShownList


@dataclass(eq=False)
class Response:
    """What one form says. A table with a row per nomination gives it in several rows."""

    file: str
    shown_list: ShownList
    questionnaires: frozenset[str]  # empty for the whole list
    part: frozenset[int] | None  # the names shown, if the form had only some of them
    is_typed: bool  # so that a blank could have meant either “nobody” or “no response”
    asked: set[int] = field(default_factory=set)
    named: set[int] = field(default_factory=set)
    written: set[int] = field(default_factory=set)
    in_doubt: set[int] = field(default_factory=set)
    values: dict[int, int | None] = field(default_factory=dict)  # a scale's steps; None for two
    rest: int | None = None  # the step of the other names

    def repeats(self, other: "Response") -> bool:
        """Tell whether both answer the same form, and not two separate questionnaires."""
        if self.questionnaires and other.questionnaires:
            return not self.questionnaires.isdisjoint(other.questionnaires)
        return self.part is None or other.part is None or self.part == other.part

    def is_copy_of(self, other: "Response") -> bool:
        """Tell whether this is the other one again, as in a later and fuller export."""
        same = (self.asked, self.named, self.written) == (other.asked, other.named, other.written)
        return (
            same
            and (self.values, self.rest) == (other.values, other.rest)
            and self.file != other.file
        )

    def list_values(self) -> dict[int, int]:
        """Return the step of each name that has one, on a scale."""
        unrated = self.asked - self.in_doubt - self.written
        values = dict.fromkeys(unrated, self.rest) | self.values
        return {person: value for person, value in values.items() if value is not None}


Responses = Mapping[int, Sequence[Response]]  # to one question, by respondent


def has_repeats(responses: Sequence[Response]) -> bool:
    """Tell whether one person's responses answer the same form more than once."""
    return any(a.repeats(b) and not a.is_copy_of(b) for a, b in combinations(responses, 2))


def select_latest(responses: Sequence[Response]) -> list[Response]:
    """Drop each of one person's responses that a later one repeats."""
    return [
        response
        for number, response in enumerate(responses, 1)
        if not any(map(response.repeats, responses[number:]))
    ]

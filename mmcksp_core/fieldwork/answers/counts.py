"""The pairs asked about and named under one question, and the `Answers` that they make."""

from collections import defaultdict
from collections.abc import Container, Sequence

import numpy as np

from mmcksp_core.design.lists import Lists
from mmcksp_core.fieldwork.answers.edition_index import Handout, Register
from mmcksp_core.fieldwork.answers.observed import Answers


class Count:
    """What is known so far under one question. Each is by respondent."""

    def __init__(self, register: Register) -> None:
        self._register = register
        self.handouts: dict[int, list[Handout]] = defaultdict(list)  # those that were answered
        self.skipped: dict[int, Handout] = {}  # where only other questions were
        self.asked: dict[int, set[int]] = defaultdict(set)
        self.named: dict[int, set[int]] = defaultdict(set)
        self.written: dict[int, set[int]] = defaultdict(set)
        self.in_doubt: dict[int, set[int]] = defaultdict(set)

    def answers(self, question: str, respondents: Container[int]) -> Answers:
        """`respondents` have answered any question."""
        register = self._register
        # Writing in a name that one was also asked about is as good as ticking it.
        named = {person: self.named[person] | self.written[person] for person in self.asked}
        rows = [
            (person, other, other in named[person])
            for person, asked in sorted(self.asked.items())
            for other in sorted(asked - (self.in_doubt[person] - named[person]))
            if register.is_member(other)
        ]
        written = [
            (person, other)
            for person, others in sorted(self.written.items())
            for other in sorted(others.difference(self.asked.get(person, ())))
        ]
        cells = np.array(rows, dtype=np.int64).reshape(-1, 3)
        handouts = self._everyones_handouts(respondents)
        return Answers(
            study=register.study,
            observed=cells[:, :2],
            is_tie=cells[:, 2] == 1,
            set_aside=(),
            notes=(),
            shown=self._lists(handouts),
            reach=np.array([register.reach(each) for each in handouts]),
            editions=tuple(each[-1].edition.code if each else "" for each in handouts),
            questionnaires=tuple(tuple(each[-1].parts) if each else () for each in handouts),
            question=question,
            written_in=np.array(written, dtype=np.int64).reshape(-1, 2),
        )

    def _everyones_handouts(self, respondents: Container[int]) -> list[list[Handout]]:
        """Those that each person answered or, failing that, the newest that anyone answered."""
        register = self._register
        used = {handout.edition.code for own in self.handouts.values() for handout in own}
        editions = [each for each in register.editions if each.code in used]

        def unanswered(person: int) -> list[Handout]:
            if person in self.skipped:
                return [self.skipped[person]]
            if person in respondents:  # of a form without this question
                return []
            return register.handouts(person, editions or register.with_code(""))[-1:]

        people = range(register.study.network.people_count)
        return [self.handouts.get(person) or unanswered(person) for person in people]

    def _lists(self, handouts: Sequence[Sequence[Handout]]) -> Lists:
        chances: dict[tuple[int, int], float] = {}
        for person, own in enumerate(handouts):
            for handout in own:
                for other, chance in zip(handout.people, handout.chances, strict=True):
                    if self._register.is_member(other):
                        chances[person, other] = max(chance, chances.get((person, other), 0))
        return Lists(self._register.study.network, list(chances), list(chances.values()))

"""Add up the pairs that were asked about and named under one question."""

from collections import defaultdict
from collections.abc import Container, Sequence

import numpy as np

from mmcksp_core.design.lists import Lists
from mmcksp_core.fieldwork.answers.answers import Answers
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex, ShownList


class QuestionTally:
    """The running totals of one question. Each attribute is keyed by respondent."""

    def __init__(self, index: EditionIndex) -> None:
        self._index = index
        self.shown_lists: dict[int, list[ShownList]] = defaultdict(list)  # those that were answered
        self.skipped: dict[int, ShownList] = {}  # where only other questions were
        self.asked: dict[int, set[int]] = defaultdict(set)
        self.named: dict[int, set[int]] = defaultdict(set)
        self.written: dict[int, set[int]] = defaultdict(set)
        self.in_doubt: dict[int, set[int]] = defaultdict(set)

    def build_answers(self, question: str, respondents: Container[int]) -> Answers:
        """Build the question's `Answers`.

        `respondents` are the people who answered any question.
        """
        index = self._index
        # Writing in a name that one was also asked about is as good as ticking it.
        named = {person: self.named[person] | self.written[person] for person in self.asked}
        rows = [
            (person, other, other in named[person])
            for person, asked in sorted(self.asked.items())
            for other in sorted(asked - (self.in_doubt[person] - named[person]))
            if index.is_member(other)
        ]
        written = [
            (person, other)
            for person, others in sorted(self.written.items())
            for other in sorted(others.difference(self.asked.get(person, ())))
        ]
        cells = np.array(rows, dtype=np.int64).reshape(-1, 3)
        shown_lists = self._find_lists_of_everyone(respondents)
        return Answers(
            study=index.study,
            observed=cells[:, :2],
            is_tie=cells[:, 2] == 1,
            set_aside=(),
            notes=(),
            shown=self._merge_lists(shown_lists),
            reach=np.array([index.count_reachable(each) for each in shown_lists]),
            editions=tuple(each[-1].edition.code if each else "" for each in shown_lists),
            questionnaires=tuple(tuple(each[-1].parts) if each else () for each in shown_lists),
            question=question,
            written_in=np.array(written, dtype=np.int64).reshape(-1, 2),
        )

    def _find_lists_of_everyone(self, respondents: Container[int]) -> list[list[ShownList]]:
        """Return the lists that each person answered.

        Someone who answered none gets their list in the newest edition that anyone answered.
        """
        index = self._index
        used = {shown_list.edition.code for own in self.shown_lists.values() for shown_list in own}
        editions = [each for each in index.editions if each.code in used]

        def find_unanswered(person: int) -> list[ShownList]:
            if person in self.skipped:
                return [self.skipped[person]]
            if person in respondents:  # of a form without this question
                return []
            return index.shown_lists(person, editions or index.find_editions(""))[-1:]

        people = range(index.study.network.people_count)
        return [self.shown_lists.get(person) or find_unanswered(person) for person in people]

    def _merge_lists(self, shown_lists: Sequence[Sequence[ShownList]]) -> Lists:
        """Join each person's lists into one, with the highest chance that each name had."""
        chances: dict[tuple[int, int], float] = {}
        for person, own in enumerate(shown_lists):
            for shown_list in own:
                for other, chance in zip(shown_list.people, shown_list.chances, strict=True):
                    if self._index.is_member(other):
                        chances[person, other] = max(chance, chances.get((person, other), 0))
        return Lists(self._index.study.network, list(chances), list(chances.values()))

"""Add up the pairs that were asked about and named under one question."""

from collections import defaultdict
from collections.abc import Container, Sequence
from contextlib import suppress

import numpy as np

from mmcksp_core.design.lists import Lists
from mmcksp_core.design.scope import Scope, Ungrouped, apply_scope, population_of
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.answers import Answers
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex, ShownList
from mmcksp_core.fieldwork.answers.responses import Response, select_latest
from mmcksp_core.fieldwork.answers.round_one import add_round_one
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.fieldwork.questions import Scale
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.network import Network

_OTHER_RULES = (
    "Nothing can be estimated, because the groups that are kept apart, or the choice of "
    "respondents, changed during fieldwork. For estimates, open the study.json that was exported "
    "with one set of forms, and load only the answers to those forms."
)


class QuestionTally:
    """The running totals of one question. Each attribute is keyed by respondent."""

    def __init__(self, study: Study, index: EditionIndex) -> None:
        self._study, self._index = study, index
        self.responses: dict[int, list[Response]] = defaultdict(list)  # earliest first
        self.recalls: dict[int, list[Response]] = defaultdict(list)  # those to round one
        self.skipped: dict[int, ShownList] = {}  # where only other questions were answered
        self.written: dict[int, set[int]] = defaultdict(set)  # beside a list that was left blank
        self.steps = 0  # of its scale, or 0 for ticks

    def keep_latest(self) -> None:
        """Drop the responses that a later one from the same person repeats."""
        for given in (self.responses, self.recalls):
            given.update({person: select_latest(own) for person, own in given.items()})

    def build_answers(self, question: str, respondents: Container[int]) -> Answers:
        """Build the question's `Answers`.

        `respondents` are the people who answered any question.
        """
        index, rows, written = self._index, [], []
        for person in sorted({*self.responses, *self.written}):
            own, wrote = self.responses.get(person, ()), self.written.get(person, set())
            asked = {other for each in own for other in each.asked}
            # Writing in a name that one was also asked about is as good as ticking it.
            named = wrote.union(*(each.named | each.written for each in own))
            in_doubt = {other for each in own for other in each.in_doubt} - named
            values = {other: int(other in named) for other in asked - in_doubt}
            if self.steps:  # the highest step counts, and a write-in has none
                given = (pair for each in own for pair in each.list_values().items())
                values = dict(sorted(given))
                named = wrote.union(*(each.written for each in own))
            rows += [(person, p, values[p]) for p in sorted(values) if index.is_member(p)]
            written += [(person, other) for other in sorted(named - values.keys())]
        cells = np.array(rows, dtype=np.int64).reshape(-1, 3)
        shown_lists = self._find_lists_of_everyone(respondents)
        view = self._find_fielded_view(shown_lists)
        network = view or self._study.result.chosen.network
        scale, tie_from = self._find_scale(question), self.find_tie_from(question)
        answers = Answers(
            study=self._study,
            observed=cells[:, :2],
            is_tie=cells[:, 2] >= tie_from,
            scale=scale,
            values=cells[:, 2] if scale else None,
            tie_from=tie_from,
            set_aside=(),
            notes=(),
            shown=self._merge_lists(network, shown_lists),
            reach=index.count_reachable(shown_lists, population_of(network).group),
            no_estimates="" if view else _OTHER_RULES,
            editions=tuple(each[-1].edition.code if each else "" for each in shown_lists),
            questionnaires=tuple(tuple(each[-1].parts) if each else () for each in shown_lists),
            question=question,
            written_in=np.array(written, dtype=np.int64).reshape(-1, 2),
        )
        return add_round_one(answers, index, self.recalls, shown_lists)

    def find_tie_from(self, question: str) -> int:
        """Find the lowest value that is a tie. A tick is 1."""
        return min(dict(self._study.ties_from).get(question, 1), max(self.steps - 1, 1))

    def _find_scale(self, question: str) -> Scale | None:
        """Find the steps' labels. Kept answers may have outlived the wording that had them."""
        if not self.steps:
            return None
        names = (question, NOMINATIONS)  # it may have gone out before it had a name
        known = (scale for name in names for scale in reversed(self._index.list_scales(name)))
        numbered = Scale(tuple(map(str, range(max(self.steps, 2)))))
        return next((scale for scale in known if len(scale.steps) == self.steps), numbered)

    def _find_lists_of_everyone(self, respondents: Container[int]) -> list[list[ShownList]]:
        """Return the lists that each person answered.

        Someone who answered none gets their list in the newest edition that anyone answered. A
        newcomer, who is in none of those, gets their list in the newest of all.
        """
        index = self._index
        answered = {p: [each.shown_list for each in own] for p, own in self.responses.items()}
        used = {shown_list.edition.code for own in answered.values() for shown_list in own}
        editions = [each for each in index.editions if each.code in used]
        with_lists = [each for each in index.find_editions("") if not each.lines]
        known = {key for edition in editions for key in edition.keys}

        def find_unanswered(person: int) -> list[ShownList]:
            if person in self.skipped:
                return [self.skipped[person]]
            if person in respondents:  # of a form without this question
                return []
            own = editions if index.keys[person] in known else with_lists
            return index.shown_lists(person, own)[-1:]

        people = range(self._study.network.people_count)
        return [answered.get(person) or find_unanswered(person) for person in people]

    def _find_fielded_view(self, shown_lists: Sequence[Sequence[ShownList]]) -> Network | None:
        """Apply the lists' own rules on who may name whom, if they agree and still apply."""
        study = self._study
        editions = {id(each.edition): each.edition for own in shown_lists for each in own}.values()
        # An edition in which everyone had a group agrees with any place for people who have none.
        usual: Ungrouped = next((e.ungrouped for e in editions if e.ungrouped), "unlisted")
        scopes = {
            Scope(e.separate, (e.ungrouped or usual) if e.separate else None, e.respondents_by)
            for e in editions
        } or {study.result.scope}
        with suppress(InputError):
            return apply_scope(study.network, scopes.pop()) if len(scopes) == 1 else None
        return None

    def _merge_lists(self, network: Network, shown_lists: Sequence[Sequence[ShownList]]) -> Lists:
        """Join each person's lists into one, with the highest chance that each name had."""
        chances: dict[tuple[int, int], float] = {}
        for person, own in enumerate(shown_lists):
            for shown_list in own:
                for other, chance in zip(shown_list.people, shown_list.chances, strict=True):
                    if self._index.is_member(other):
                        chances[person, other] = max(chance, chances.get((person, other), 0))
        return Lists(network, list(chances), list(chances.values()))

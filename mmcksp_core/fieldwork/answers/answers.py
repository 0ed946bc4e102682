"""The observed network: who named whom, among the pairs that were really asked about."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from mmcksp_core.arrays import Flags, Floats, Ints, among, keys_of
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.scope import population_of, scope_of
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.set_aside import SetAside
from mmcksp_core.fieldwork.answers.settlements import Doubt
from mmcksp_core.fieldwork.estimates import Estimates
from mmcksp_core.fieldwork.estimates.weighting import RoundOne
from mmcksp_core.fieldwork.forms import NameOrder, alphabetical
from mmcksp_core.fieldwork.platforms.fields import EDITION, NOMINATIONS
from mmcksp_core.fieldwork.questions import Scale
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.limits import refuse_above
from mmcksp_core.network import Network
from mmcksp_core.phrases import counted, listed, percent

if TYPE_CHECKING:
    import pandas as pd

MAX_PEOPLE_IN_MATRIX = 3_000


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Answers:
    """The observed network, in which an ordered pair is a *tie*, *no tie*, or *not observed*.

    Make one with `read_answers`.

    With several questions, the pairs and figures are those of the first. `by_question` has each.

    Attributes:
        study: The study that was answered. Anyone who has moved away is added at the end of its
            network, if they answered or were on a list that someone answered.
        observed: Sorted rows (respondent, person) that were asked about and answered.
        is_tie: One flag per row of `observed`.
        set_aside: The answers that do not count, each with its place and the reason.
        notes: How the files were read, and any warnings.
        shown: Each person's list, if it may differ from the study's current one. See `lists`.
        reach: For each person, how many others could have been on their list. By default all.
        editions: Per person, the code of the edition that their list was in.
        questionnaires: Per person, the numbers of their rosters in that edition.
        question: The name of the question.
        written_in: Sorted rows (respondent, person) named under “Anyone else?”. They are not in
            `observed`, and no estimate uses them.
        doubts: The unclear names, under any question. Say who was meant with `Study.settling`.
        parts: The answers to each question alone, if there are several.
        current: The people who are in the study now, without those who are gone.
        repeated: The people who answered more than once, as positions.
        declined: The ids of the people who answered no to the consent question.
        scale: The question's scale, if it has one.
        values: With a scale, the step of each row of `observed`, counting from 0.
        tie_from: The lowest of those values that is a tie.
        no_estimates: Why nothing may be estimated from these answers, if that is so.
        first_round: What was said in round one, if there was one. Internal: see `recalled`.
    """

    study: Study
    observed: Ints
    is_tie: Flags
    set_aside: tuple[SetAside, ...]
    notes: tuple[str, ...]
    shown: Lists | None = None
    reach: Ints | None = None
    editions: tuple[str, ...] = ()
    questionnaires: tuple[tuple[int, ...], ...] = ()
    question: str = NOMINATIONS
    written_in: Ints = field(default_factory=lambda: np.empty((0, 2), dtype=np.int64))
    doubts: tuple[Doubt, ...] = ()
    parts: tuple[Answers, ...] = ()
    current: Network | None = None
    repeated: tuple[int, ...] = ()
    declined: tuple[str, ...] = ()
    scale: Scale | None = None
    values: Ints | None = None
    tie_from: int = 1
    no_estimates: str = ""
    first_round: RoundOne | None = None

    def __repr__(self) -> str:
        return f"<Answers: {counted(self.responses, 'response')}, {counted(len(self.ties), 'tie')}>"

    @property
    def by_question(self) -> dict[str, Answers]:
        """The answers to each question alone, by its name."""
        return {part.question: part for part in self.parts or (self,)}

    def only(self, questions: Iterable[str]) -> Answers:
        """Select the answers to some of the questions.

        Args:
            questions: Their names.

        Returns:
            The answers to those questions, in the order given.

        Raises:
            InputError: No question is chosen, or one of them has no answers.
        """
        known = self.by_question
        names = list(dict.fromkeys([questions] if isinstance(questions, str) else questions))
        if not names or not set(names) <= set(known):
            unknown = listed(name for name in names if name not in known)
            cause = f"There are no answers to {unknown}" if names else "No question is chosen"
            raise InputError(f"{cause}: choose from {listed(known, most=20)}.")
        parts = tuple(known[name] for name in names)
        return replace(parts[0], parts=parts) if len(parts) > 1 else parts[0]

    @property
    def network(self) -> Network:
        """The people, as tables and files show them."""
        return self.study.network

    @property
    def lists(self) -> Lists:
        """What each person was shown: in the edition that they answered, or else the newest."""
        return self.shown or self.study.lists

    @cached_property
    def chances(self) -> Floats:
        """For each row of `observed`, the chance that the name had of being shown."""
        return self._pairs_asked.chances[self._find_list_rows(self.observed)]

    @cached_property
    def estimates(self) -> Estimates:
        """The estimated figures if everyone had answered about everyone."""
        lists, people = self.lists, population_of(self.lists.network)
        allowed, counts = people.may_name(lists.pairs), people.may_name(self.observed)
        if not allowed.all():  # someone has changed group, or is no longer among those asked
            lists = Lists(lists.network, lists.pairs[allowed], lists.chances[allowed])
        reach = None if self.reach is None else self.reach * people.is_asked
        first = self.first_round and self.first_round._replace(
            unlisted=self.first_round.unlisted[people.may_name(self.first_round.unlisted)]
        )
        return Estimates(
            lists,
            self.observed[counts],
            self.is_tie[counts],
            reach,
            obstacle=self.no_estimates,
            first_round=first,
        )

    @property
    def ties(self) -> Ints:
        """Rows (respondent, nominee), among the names that were shown or recalled."""
        return self.observed[self.is_tie]

    @property
    def recalled(self) -> Ints:
        """The rows of `ties` that were written down in round one."""
        return self.first_round.recalled if self.first_round else self.observed[:0]

    @property
    def named(self) -> Ints:
        """The rows of `ties`, followed by those of `written_in`."""
        return np.concatenate([self.ties, self.written_in])

    @cached_property
    def responded(self) -> Flags:
        """One flag per person, set if they answered in either round."""
        return self.responded_in(1) | self.responded_in(2)

    def responded_in(self, round_number: int) -> Flags:
        """Return one flag per person, set if they answered in this round.

        Args:
            round_number: 1 for the names from memory, and 2 for the lists.
        """
        first, people = self.first_round, np.arange(self.study.network.people_count)
        if round_number == 1:
            return first.responded if first else people < 0
        return np.isin(people, (first.answered if first else self.observed)[:, 0])

    @property
    def is_asked(self) -> Flags:
        """One flag per person, set if they had a form in either round."""
        return (self.lists.names_read > 0) | (self.first_round.asked if self.first_round else False)

    @property
    def responses(self) -> int:
        """The number of people who responded."""
        return int(self.responded.sum())

    @property
    def asked(self) -> int:
        """The number of people who had a form to answer."""
        return int(self.is_asked.sum())

    @property
    def response_rate(self) -> float:
        """The share of the people asked who responded."""
        return self.responses / max(self.asked, 1)

    @property
    def coverage(self) -> float:
        """The share of the known ties for which at least one of the two people answered."""
        return _share(self._ends_answered > 0)

    @property
    def coverage_from_both(self) -> float:
        """The share of the known ties for which both people answered about each other."""
        return _share(self._ends_answered == 2)

    @property
    def coverage_planned(self) -> float:
        """The share of the known ties for which at least one person was shown the other."""
        ties = self._ties_planned
        return _share(self._pairs_asked.shows(ties) | self._pairs_asked.shows(ties[:, ::-1]))

    def sentences(self) -> list[str]:
        """Describe the response and the coverage.

        Returns:
            Sentences, the first of which is the headline.
        """
        sentences = [
            f"{self.responses:,} of {counted(self.asked, 'person')} responded "
            f"({percent(self.response_rate)}), naming {counted(len(self.ties), 'tie')}.",
            *(
                self._describe_rounds(self.first_round)
                if self.first_round
                else self._describe_coverage()
            ),
        ]
        if self.scale:
            sentences.append(self.describe_scale())
        if written := len(self.written_in):
            sentences.append(
                f"Respondents also wrote in {counted(written, 'more tie')}. Ties that were "
                "written in are in the list of ties, but are not used for the estimates."
            )
        if outside := len(self.ties) - int(self.estimates.is_tie.sum()):
            sentences.append(
                f"The estimates leave out {counted(outside, 'tie')} of people who changed group, "
                "or stopped being respondents, after the forms were made."
            )
        if gone := self.current and self.network.people_count - self.current.people_count:
            sentences.append(
                f"These figures include {counted(gone, 'person')} who left during the study."
            )
        return sentences

    def _describe_rounds(self, first: RoundOne) -> list[str]:
        ties = counted(len(first.recalled), "tie")
        one, two = self.responded_in(1), self.responded_in(2)
        said = [f"In round one, {counted(int(one.sum()), 'person')} named {ties} from memory."]
        if two.any():
            more = counted(len(self.ties) - len(first.recalled), "more tie")
            said.append(
                f"In round two, {counted(int(two.sum()), 'person')} answered a list and ticked "
                f"{more}. {counted(int((one & two).sum()), 'person')} answered both rounds."
            )
        elif not self.study.result.lines:
            said.append("No answers to round two have been loaded yet.")
        return said

    def _describe_coverage(self) -> list[str]:
        network = self.lists.network
        planned = "possible pairs of people" if network.all_pairs else "previously known ties"
        if scope_of(network):
            planned += " that the study's rules allow"
        total, either, both = network.tie_count, self.coverage, self.coverage_from_both
        asked = f"The forms asked about {percent(self.coverage_planned)} of the {total:,} {planned}"
        coverage = f"{asked}, and each time both people answered."
        if both < self.coverage_planned:
            coverage = (
                f"{asked}. For {percent(either)} of those {total:,}, at least one of the two "
                f"people answered about the other. For {percent(both)}, both people answered."
            )
        return [coverage] if total else []

    def describe_scale(self) -> str:
        """Return a sentence on how often each step was given and which are ties, or ""."""
        if not self.scale or self.values is None:
            return ""
        steps = self.scale.steps
        counts = zip(steps, np.bincount(self.values, minlength=len(steps)), strict=True)
        given = ", ".join(f"“{step}” {counted(int(count), 'time')}" for step, count in counts)
        return (
            f"Respondents chose {given}. An answer of “{steps[self.tie_from]}” or higher counts "
            "as a tie."
        )

    def find_values(self, pairs: Ints) -> Floats:
        """Return the step of each pair on the scale, or NaN where there is none.

        Args:
            pairs: Rows (respondent, person).
        """
        found, seen = np.full(len(pairs), np.nan), among(pairs, self.observed)
        if self.values is not None:
            found[seen] = self.values[np.searchsorted(keys_of(self.observed), keys_of(pairs[seen]))]
        return found

    def find_strengths(self, pairs: Ints) -> Floats | None:
        """Return each tie's highest value under any question, or None if none has a scale.

        A tick counts as 1, and a write-in as the lowest value that is a tie.

        Args:
            pairs: Rows (respondent, person) that are ties.
        """
        parts = self.by_question.values()
        each = [np.fmax(p.find_values(pairs), p.tie_from) * among(pairs, p.named) for p in parts]
        return np.maximum.reduce(each) if any(part.scale for part in parts) else None

    def edge_list(self) -> pd.DataFrame:
        """Tabulate the ties.

        Returns:
            A row per tie, from the respondent to the person named. If not all were ticked, `how`
            says which were recalled in round one or written in. `value` is the step of a scale.
        """
        edges = self._tabulate_pairs(self.named)
        if len(self.written_in) or self.first_round:
            edges["how"] = self.tell_how(self.named)
        return self._add_values(edges, self.named)

    def tell_how(self, pairs: Ints) -> list[str]:
        """Return how each pair became a tie: "recalled", "ticked", "written in", or "" for none.

        Args:
            pairs: Rows (respondent, person).
        """
        ways = [among(pairs, rows) for rows in (self.recalled, self.ties, self.written_in)]
        return list(map(str, np.select(ways, ["recalled", "ticked", "written in"], "")))

    def pair_list(self) -> pd.DataFrame:
        """Tabulate every pair that was on a list, or was recalled in round one.

        Returns:
            A row per pair. `tie` is 1, 0, or NA for no response. `chance` is that of being on the
            list. `weight` is how many pairs of the whole network the answer stands for: NA for
            no response, and throughout if the answers cannot speak for all pairs. `value` is the
            step of a scale.
        """
        import pandas as pd

        network, shown = self.network, self._pairs_asked.by_respondent
        order = NameOrder(network, self.study.wording)
        rows = [(a, b) for a in alphabetical(network) for b in order.sort(shown[a], network.ids[a])]
        pairs = np.array(rows, dtype=np.int64).reshape(-1, 2)
        tie = pd.array(among(pairs, self.ties).astype(np.int8), dtype="Int8")
        tie[~among(pairs, self.observed)] = pd.NA
        weights, rows_shown = np.full(len(pairs), np.nan), self._find_list_rows(pairs)
        weights[self._find_list_rows(self.estimates.observed)] = self.estimates.weights
        how = {"how": self.tell_how(pairs)} if self.first_round else {}
        table = self._tabulate_pairs(pairs).assign(
            tie=tie, chance=self._pairs_asked.chances[rows_shown], weight=weights[rows_shown], **how
        )
        return self._add_values(table, pairs)

    def matrix(self, *, values: bool = False) -> pd.DataFrame:
        """Build the adjacency matrix.

        Args:
            values: Give the steps of a scale, and not only 1 and 0.

        Returns:
            Respondents by people, labelled by id: 1, 0, or NA for not observed.

        Raises:
            InputError: The study has too many people for a matrix.
        """
        import pandas as pd

        ids = list(self.network.ids)
        refuse_above(MAX_PEOPLE_IN_MATRIX, len(ids), "people in a matrix", "use the list of pairs")
        cells = np.full((len(ids), len(ids)), np.nan, dtype=np.float32)
        cells[self.observed[:, 0], self.observed[:, 1]] = (
            self.values if values and self.scale else self.is_tie
        )
        return pd.DataFrame(cells, index=ids, columns=ids).astype("Int8")

    def people_table(self) -> pd.DataFrame:
        """Tabulate the people.

        Returns:
            A row per person, with their attributes and `response`: yes, no, or not asked.
        """
        people = self.network.to_frame(reserved=["response", EDITION, "rounds_answered"])
        silent = np.where(self.is_asked, "no", "not asked")
        people.insert(2, "response", np.where(self.responded, "yes", silent))
        people[EDITION] = self.editions or ""
        if self.first_round:
            codes = self.responded_in(1) + 2 * self.responded_in(2)
            people["rounds_answered"] = np.array(["none", "first", "second", "both"])[codes]
        return people

    def set_aside_table(self) -> pd.DataFrame:
        """Tabulate the answers that do not count.

        Returns:
            A row per answer, with its file, its row and the reason.
        """
        import pandas as pd

        return pd.DataFrame(list(self.set_aside), columns=list(SetAside._fields))

    def to_network(self) -> Network:
        """Build the network to plan the next wave on.

        Returns:
            Everyone who is not gone, with their attributes and the ties under any question.
        """
        parts = self.by_question.values()
        responses = int(np.any([part.responded for part in parts], axis=0).sum())
        planned = self.current or self.study.network
        named = np.unique(np.concatenate([part.named for part in parts]), axis=0)
        named = named[(named < planned.people_count).all(axis=1)]
        network = Network.from_ties(
            planned.ids,
            named,
            strengths=self.find_strengths(named),
            names=planned.names,
            attributes=planned.attributes,
            notes=[f"From the answers of {counted(responses, 'person')}."],
            title=f"Answers: {planned.title.removeprefix('Answers: ')}".removesuffix(": "),
        )
        return replace(network, refusals=planned.refusals, records=planned.records)

    @property
    def _ties_planned(self) -> Ints:
        network = self.lists.network
        # Round one plans on no pairs, and may have more people than pairs can be listed for.
        return self.observed[:0] if self.study.result.lines and network.all_pairs else network.ties

    @cached_property
    def _ends_answered(self) -> Ints:
        """For each tie planned on, how many of its two people answered about the other."""
        ties = self._ties_planned
        there, back = (among(pairs, self.observed) for pairs in (ties, ties[:, ::-1]))
        return there.astype(np.int8) + back

    def _find_list_rows(self, pairs: Ints) -> Ints:
        return np.searchsorted(keys_of(self._pairs_asked.pairs), keys_of(pairs))

    @cached_property
    def _pairs_asked(self) -> Lists:
        """The `lists`, with the recalled names that are not on them."""
        lists, more = self.lists, self.recalled[~self.lists.shows(self.recalled)]
        if not len(more):
            return lists
        chances = np.append(lists.chances, np.ones(len(more)))
        return Lists(lists.network, np.concatenate([lists.pairs, more]), chances)

    def _add_values(self, table: pd.DataFrame, pairs: Ints) -> pd.DataFrame:
        if not self.scale:
            return table
        return table.assign(value=self.find_values(pairs)).astype({"value": "Int8"})

    def _tabulate_pairs(self, pairs: Ints) -> pd.DataFrame:
        import pandas as pd

        network = self.network
        ids, names = np.array(network.ids, dtype=object), np.array(network.names, dtype=object)
        sources, targets = pairs.T
        return pd.DataFrame(
            {
                "source": ids[sources],
                "target": ids[targets],
                "source_name": names[sources],
                "target_name": names[targets],
            }
        )


def _share(flags: Flags) -> float:
    """Return the share of flags that are set, or 0 if there are none."""
    return int(flags.sum()) / max(len(flags), 1)

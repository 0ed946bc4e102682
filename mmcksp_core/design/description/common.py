"""The parts of a description, and the sentences that both kinds of design share."""

from abc import ABC, abstractmethod

import numpy as np

from mmcksp_core.design.interface import Design
from mmcksp_core.design.measures import contacts_shown, own_group_shown, typical_and_longest
from mmcksp_core.design.rule_phrases import respondents_phrase
from mmcksp_core.phrases import WARNING, counted, percent


class Description(ABC):
    """A design in words and figures.

    Where a method takes `merge`, it says whether someone who is on several questionnaires gets
    them as one list.
    """

    design: Design
    noun: str  # what the design consists of, in the plural
    covered_when: str  # ends the sentence "A tie is covered when …"

    @abstractmethod
    def headline(self) -> str:
        """State the design's size and its coverage, without a full stop."""

    @abstractmethod
    def size_phrase(self) -> str:
        """State the number and the length of the questionnaires or lists."""

    @abstractmethod
    def kind_phrase(self) -> str:
        """Name the kind of design, to tell it from others that are shown beside it."""

    @abstractmethod
    def quality_sentence(self) -> str:
        """Say how close to the best a plan is known to be, or how personal lists were chosen."""

    @abstractmethod
    def detail_sentences(self) -> list[str]:
        """Return what a page keeps in its tabs, and the command prints after the summary."""

    @abstractmethod
    def methods_sentences(self, made_with: str) -> list[str]:
        """Describe the design in the past tense, for a paper. The first gives the population."""

    @abstractmethod
    def rule_phrases(self) -> dict[str, str]:
        """Return a phrase for each rule that the design keeps, by its name in `Rules`."""

    @abstractmethod
    def facts(self) -> dict[str, object]:
        """Return the figures that only this kind of design has, for the command's JSON."""

    @abstractmethod
    def _left_unnamed(self) -> tuple[int, str]:
        """Count the people whom the design shows to nobody, and say what follows for them."""

    def budget(self) -> dict[str, int]:
        """Return `m` and `k`, if the design has such a budget."""
        return {}

    def table_rows(self) -> dict[str, str]:
        """Return labelled figures for the report, beyond those in the summary."""
        return {}

    def summary(self, *, merge: bool = True) -> list[str]:
        """Return the sentences that stand under the headline. The first is what people read."""
        return [*self.burden_sentences(merge=merge), *self.verdict_sentences()]

    def burden_sentences(self, *, merge: bool = True) -> list[str]:
        """Return the part of the summary that says what people read and see."""
        reading = self.reading_sentence(merge=merge)
        return [*filter(None, [reading, *self._seeing_sentences(), *self.scope_sentences()])]

    def scope_sentences(self, *, past: bool = False) -> list[str]:
        """Say who may name whom, and how many known ties that leaves out."""
        scope, population, sentences = self.design.scope, self.design.population, []
        can, go, will = ("could", "went", "got") if past else ("can", "go", "will get")
        if column := scope.separate:
            groups = counted(int(population.is_surveyed.sum()), "group")
            sentences.append(f"People {can} name only others in their “{column}” ({groups}).")
        if scope.respondents:
            asked = counted(int((population.reach > 0).sum()), "person")
            sentences.append(f"Forms {go} to the {asked} {respondents_phrase(scope)}.")
            if rest := int((population.is_surveyed[population.group] & ~population.is_asked).sum()):
                others = "other person" if rest == 1 else f"other {rest:,} people"
                sentences.append(f"The {others} {can} be named, but {will} no form.")
        if left_out := self._left_out_phrase():
            sentences.append(f"That {'left' if past else 'leaves'} out {left_out}.")
        return sentences

    def verdict_sentences(self) -> list[str]:
        """Return the part of the summary that says how good the design is."""
        return [*filter(None, [self.quality_sentence()])]

    def warnings(self) -> list[str]:
        """Warn of people whom nobody can name."""
        count, fate = self._left_unnamed()
        if not count:
            return []
        people, verb = self.design.network.people_count, "is" if count == 1 else "are"
        return [f"{WARNING}{count:,} of the {people:,} people {verb} {fate}."]

    def reading_sentence(self, *, merge: bool = True) -> str:
        """Say how many names respondents read."""
        names = self.design.names_read
        (typical, longest), random = typical_and_longest(names), self._random_clause()
        if (names[names > 0] == longest).all():
            return f"Each respondent reads {counted(longest, 'name')}{random}."
        return (
            f"People typically read {counted(typical, 'name')}{random}, and nobody reads more than "
            f"{longest:,}."
        )

    def seen_phrase(self) -> str:
        """State the share of their contacts, or with no network of all others, that people see."""
        whom = "everyone" if self.design.network.all_pairs else "their known contacts"
        if separate := self.design.scope.separate:
            whom += f" in their “{separate}”"
        return f"{percent(contacts_shown(self.design))} of {whom}"

    def coverage_phrase(self) -> str:
        """State the ties covered, as in "5 of 6 pairs (83.3%)" or "all 6 pairs"."""
        design, network = self.design, self.design.chosen.network
        ties = counted(network.tie_count, network.tie_noun)
        if design.scope.separate:
            ties += " within groups"
        elif design.scope:
            ties += " that include a respondent"
        if design.covered < network.tie_count:
            return f"{design.covered:,} of {ties} ({percent(design.coverage)})"
        return f"all {ties}" if network.tie_count > 1 else f"the only {network.tie_noun}"

    def _left_out_phrase(self) -> str:
        """Count the known ties that no respondent may name, by the reason."""
        network, population = self.design.network, self.design.population
        if network.all_pairs or not self.design.scope:
            return ""
        lost = population.group[network.ties[~population.may_cover(network.ties)]]
        across = int(np.count_nonzero(lost[:, 0] != lost[:, 1]))
        counts = {"between groups": across, "between people who get no form": len(lost) - across}
        parts = [f"{counted(count, 'known tie')} {why}" for why, count in counts.items() if count]
        share = percent(len(lost) / max(network.tie_count, 1))
        return f"{' and '.join(parts)} ({share} of all known ties)" if parts else ""

    def _seeing_sentences(self) -> list[str]:
        return [self._own_group_sentence()]

    def _groups_kept_together(self) -> tuple[str, ...]:
        return self.design.attributes

    def _own_group_sentence(self) -> str:
        """Say how much of their own group people see, which matters most with no network."""
        design = self.design
        columns = [c for c in self._groups_kept_together() if c != design.scope.separate]
        if not (design.network.all_pairs and columns):
            return ""
        own = (f"{percent(own_group_shown(design, c))} of their own “{c}”" for c in columns)
        return f"The lists show people {', '.join(own)}, and {self.seen_phrase()}."

    def _random_clause(self) -> str:
        drawn, names = self.design.random_names, self.design.names_read
        typical = typical_and_longest(names)[0]
        # Nothing is drawn for whoever is shown all the people whom they may name.
        if not drawn or typical >= typical_and_longest(self.design.population.reach)[0]:
            return ""
        return f", {'all' if drawn == typical else f'{drawn:,}'} of them drawn at random"

"""The description of personal lists."""

from dataclasses import asdict, dataclass

import numpy as np

from mmcksp_core.design.description.common import Description
from mmcksp_core.design.measures import contacts_shown
from mmcksp_core.design.recalled_ties import find_unlisted
from mmcksp_core.design.rule_phrases import phrase_each_rule
from mmcksp_core.personal import PersonalLists
from mmcksp_core.phrases import counted, listed, percent
from mmcksp_core.rules import Rules

CONSENT = (
    "From the names on their list, a respondent may guess who named them in the earlier survey. "
    "The order of the names gives nothing away. Check that people's consent covers this use of "
    "their earlier answers."
)
ROUND_ONE_HINTS = (
    "Each respondent's list includes the people who named that respondent in round one, mixed with "
    "other names. A respondent who sees an unexpected name may guess why it is there. Check that "
    "people's consent covers this use of their answers."
)


@dataclass
class ListDescription(Description):
    """Personal lists in words and figures."""

    design: PersonalLists
    noun = "lists"
    covered_when = "each of the two people was chosen for the other's list"

    def headline(self) -> str:
        # Personal lists do not aim at pairs, so without known ties their coverage tells nothing.
        if not (self._uses_ties() and self.design.chosen.network.tie_count):
            return self.size_phrase()
        if self.design.network.first_round:  # what round one has seen is no news about round two
            return f"Round two: {self.size_phrase()}"
        return f"{self.size_phrase()} cover {self.coverage_phrase()}"

    def size_phrase(self) -> str:
        names = self.design.names_read[self.design.names_read > 0]
        longest = int(names.max(initial=0))
        up_to = "up to " if (names < longest).any() else ""
        return f"{counted(len(names), 'personal list')} of {up_to}{counted(longest, 'name')}"

    def kind_phrase(self) -> str:
        return "Personal lists"

    def quality_sentence(self) -> str:
        return f"{self._choice_sentence()} {self._crowding_sentence()}".strip()

    def detail_sentences(self) -> list[str]:
        if self.design.network.first_round:
            return [ROUND_ONE_HINTS]
        return [CONSENT] if self._uses_ties() else []

    def methods_sentences(self, made_with: str) -> list[str]:
        design, network = self.design, self.design.network
        amended = ", amended as people left or joined" if design.repaired else ""
        each = "each respondent" if design.scope.respondents else "each"
        sentences = [
            f"We surveyed a population of {counted(network.people_count, 'person')}, giving {each} "
            f"a personal list of names, made with mmcksp {made_with} "
            f"(seed {design.seed}{amended}).",
            *self.scope_sentences(past=True),
        ]
        if (basis := self._basis_phrase()) and design.random_names < design.max_names:
            ranking = "Each list held the people most similar to the respondent"
            if not network.all_pairs:
                contacts = "the respondent's contacts in a network known beforehand"
                if first := network.first_round:
                    also = f" and {contacts}" if first.had_ties else ""
                    contacts = f"the people who had named the respondent in the first round{also}"
                ranking = (
                    f"Each list held {contacts}, then the people whom a conditional logit model "
                    "ranked as most likely to be named"
                )
            sentences.append(f"{ranking}, based on {basis}.")
        proviso = ", if the other had one" if design.scope.respondents else ""
        if design.chosen.network.tie_count and not network.first_round:
            sentences.append(
                f"The lists covered {self.coverage_phrase()}, meaning that each of the two people "
                f"was chosen for the other's list{proviso} (He et al., 2023)."
            )
        if unseen := self._left_unnamed()[0]:
            sentences.append(f"{counted(unseen, 'person')} appeared on nobody's list.")
        return sentences

    def rule_phrases(self) -> dict[str, str]:
        # Two sets of rules, because a personal list may be all random and a roster's may not.
        limit = phrase_each_rule(
            Rules(max_names=self.design.max_names, **asdict(self.design.scope))
        )
        return limit | phrase_each_rule(Rules(random_names=self.design.random_names))

    def facts(self) -> dict[str, object]:
        return {"max_names": self.design.max_names, "attributes": self.design.attributes}

    def _left_unnamed(self) -> tuple[int, str]:
        count = self.design.network.people_count - len(np.unique(self.design.lists.pairs[:, 1]))
        return count, "on nobody's list, so nobody can name them"

    def _uses_ties(self) -> bool:
        """Tell whether any name was chosen by known ties."""
        network = self.design.network
        return not network.all_pairs and network.tie_count > 0 and len(self.design.chosen.pairs) > 0

    def _basis_phrase(self) -> str:
        """Say what the names that are not random were chosen by."""
        bases = ["the known ties"] if self._uses_ties() else []
        if columns := self.design.attributes:
            noun = "attributes" if len(columns) > 1 else "attribute"
            bases.append(f"the {noun} {listed(columns, most=len(columns))}")
        return " and ".join(bases)

    def _choice_sentence(self) -> str:
        """Say how the names were chosen, if there was any choice."""
        design = self.design
        shows_everyone = design.max_names >= design.population.reach.max()
        if shows_everyone or design.random_names == design.max_names:
            return ""
        if not (basis := self._basis_phrase()):
            return "No ties or attributes are used to choose names, so the choice is arbitrary."
        if not self._uses_ties():
            return f"Each respondent's list has the people most similar to them, based on {basis}."
        if (first := design.network.first_round) and first.unlisted:
            also = " and other known contacts" if first.had_ties else ""
            return (
                "Each respondent's list leaves out the names that they wrote in round one. It has "
                f"the people who named them{also}, and then the people whom they are most likely "
                f"to name, based on {basis}."
            )
        return (
            "Each respondent's list has their known contacts, and then the people whom they are "
            f"most likely to name, based on {basis}."
        )

    def _crowding_sentence(self) -> str:
        """Say why known ties are missed, if any are."""
        design, network = self.design, self.design.chosen.network
        room = design.max_names - design.random_names
        if network.all_pairs or not room:
            return ""
        written = np.bincount(find_unlisted(network)[:, 0], minlength=network.people_count)
        contacts = (network.degrees - written)[design.population.is_asked]
        if not (crowded := int(np.count_nonzero(contacts > room))):
            return ""
        return (
            f"{counted(crowded, 'person')} {'has' if crowded == 1 else 'have'} more known contacts "
            f"than the {room:,} that fit on a list. The lists show "
            f"{percent(contacts_shown(design))} of people's contacts, but a tie counts as covered "
            "only if each of the two people is on the other's list."
        )

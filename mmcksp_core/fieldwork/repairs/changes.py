"""A repaired design, and how it differs from the one before."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from mmcksp_core.design.interface import Design
from mmcksp_core.design.rule_phrases import respondents_phrase
from mmcksp_core.network import Network, find_positions, register_of
from mmcksp_core.people.changes import PersonChange, list_changes
from mmcksp_core.phrases import counted, listed, percent

if TYPE_CHECKING:
    import pandas as pd

NO_ROOM = "No questionnaire has room for"
NO_QUESTIONNAIRE = "There is no questionnaire for the group"


class Change(NamedTuple):
    questionnaire: int
    change: str  # "removed" or "added"
    person_id: str
    name: str
    reason: str

    def __str__(self) -> str:
        return f"Questionnaire {self.questionnaire}: {self.change} {self.name} ({self.reason})"


class ListChange(NamedTuple):
    respondent_id: str
    respondent: str
    change: str
    person_id: str
    name: str
    reason: str


@dataclass(frozen=True)
class Repair:
    """A repaired plan or repaired personal lists, and what the repair changed.

    Attributes:
        before: The design as it was.
        result: The repaired design.
        changes: Each name that differs on a roster, or on the personal list of someone who stays.
        notes: Warnings, and any settings that could not be kept.
    """

    before: Design
    result: Design
    changes: tuple[Change | ListChange, ...]
    notes: tuple[str, ...] = ()

    _COLUMNS: ClassVar[tuple[str, ...]] = Change._fields

    def to_frame(self) -> pd.DataFrame:
        """Return a row per change."""
        import pandas as pd

        return pd.DataFrame(list(self.changes), columns=list(self._COLUMNS))

    def sentences(self) -> list[str]:
        """Return what changed, in plain text."""
        design = self.result
        if design.lines:
            forms = counted(int(design.has_form.sum()), "form")
            return [
                f"Round one now has {forms}. Only newcomers need a new form.",
                *self.notes,
            ]
        joined = newcomers(self.before.network, design.network)
        touched = len({change[0] for change in self.changes})
        changes = f"makes {counted(len(self.changes), 'change')} to {touched:,} of"
        old, new = percent(self.before.coverage), percent(design.coverage)
        coverage = f"stays at {new}" if old == new else f"was {old} and is now {new}"
        ties = "all pairs of people" if design.network.all_pairs else "the known ties"
        ties += " within groups" if design.scope.separate else ""
        return [
            f"The repair {changes if touched else 'makes no change to'} the {self._scope(joined)}.",
            f"Coverage (the share of {ties} that the forms ask about) {coverage}.",
            *self._unseated(joined),
            *self._unasked(joined),
            *self.notes,
        ]

    def _unasked(self, joined: list[int]) -> list[str]:
        design = self.result
        names = [design.network.labels[p] for p in joined if not design.population.is_asked[p]]
        who = f"Only people {respondents_phrase(design.scope)} are asked"
        return [f"{who}, so there is no form for {listed(names)}."] if names else []

    def _scope(self, joined: list[int]) -> str:
        return counted(len(self.result.rosters), "questionnaire")

    def _unseated(self, joined: list[int]) -> list[str]:
        return explain_unseated(self.result, joined)


class ListRepair(Repair):
    """A repair of personal lists, in which every newcomer who is asked gets a list."""

    _COLUMNS = ListChange._fields

    def _scope(self, joined: list[int]) -> str:
        has_list = self.result.population.reach > 0
        new = int(has_list[joined].sum())
        kept = counted(int(has_list.sum()) - new, "list")
        return f"{kept}, and adds {counted(new, 'new list')}" if new else kept

    def _unseated(self, joined: list[int]) -> list[str]:
        return []


def explain_unseated(design: Design, arrivals: list[int]) -> list[str]:
    """Say which of those who joined the study or a group are on no roster, and what to do."""
    people, load, labels = design.population, design.load, design.network.labels
    unseated = [p for p in arrivals if people.is_surveyed[people.group[p]] and not load[p]]
    served, sentences = set(people.group[load > 0]), []
    if names := [labels[p] for p in unseated if people.group[p] in served]:
        per_person = " and per person" if design.max_names else ""
        sentences.append(
            f"{NO_ROOM} {listed(names)}, unless someone else is taken off "
            f"their only questionnaire. Allow more names per questionnaire{per_person}."
        )
    if names := [labels[p] for p in unseated if people.group[p] not in served]:
        sentences.append(
            f"{NO_QUESTIONNAIRE} that has {listed(names)} in it. Make a new "
            "plan with more questionnaires."
        )
    return sentences


def change_lines(repair: Repair) -> list[str]:
    """Return a line for each roster or list that changes, with namesakes told apart."""
    networks = repair.before.network, repair.result.network
    old, new = (dict(zip(each.ids, each.labels, strict=True)) for each in networks)
    lines = defaultdict(list)
    for each in repair.changes:
        labels = old if each.change == "removed" else new
        where = (
            f"Questionnaire {each.questionnaire}"
            if isinstance(each, Change)
            else f"List of {labels[each.respondent_id]}"
        )
        lines[where].append(f"{each.change} {labels[each.person_id]} ({each.reason})")
    return [f"{where}: {'; '.join(changes)}" for where, changes in lines.items()]


def list_people_changes(repair: Repair) -> list[PersonChange]:
    """List who is renamed, renumbered, new, back, gone or withdrawn."""
    old, new = register_of(repair.before.network), register_of(repair.result.network)
    return list_changes(old, new)


def newcomers(old: Network, new: Network) -> list[int]:
    """List the positions in `new` of the people who are not in `old`."""
    return [person for person, earlier in enumerate(find_positions(new, old)) if earlier < 0]

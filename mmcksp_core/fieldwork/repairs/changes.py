"""A mended design, and how it differs from the one before."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from mmcksp_core.design.interface import Design, network_of
from mmcksp_core.network import Network
from mmcksp_core.phrases import counted, listed, percent
from mmcksp_core.result import Result

if TYPE_CHECKING:
    import pandas as pd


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
    """A mended plan or mended personal lists, and how they differ.

    Attributes:
        before: The design as it was.
        result: The mended design.
        changes: Each name that differs on a roster, or on the personal list of someone who stays.
        notes: What else did not carry over.
    """

    before: Design
    result: Design
    changes: tuple[Change | ListChange, ...]
    notes: tuple[str, ...] = ()

    def to_frame(self) -> pd.DataFrame:
        """A row per change."""
        import pandas as pd

        kind = Change if isinstance(self.result, Result) else ListChange
        return pd.DataFrame(list(self.changes), columns=list(kind._fields))

    def sentences(self) -> list[str]:
        """What changed, in plain text."""
        design, now = self.result, network_of(self.result)
        joined = newcomers(network_of(self.before), now)
        if isinstance(design, Result):
            among, unseated = counted(design.plan.m, "questionnaire"), _unseated(design, joined)
        else:
            among, unseated = counted(now.people_count - len(joined), "list"), []
            among += f", and {counted(len(joined), 'new list')}" * bool(joined)
        touched = len({change[0] for change in self.changes})
        changes = f"{counted(len(self.changes), 'change')} to {touched:,} of"
        old, new = percent(self.before.coverage), percent(design.coverage)
        return [
            f"{changes if touched else 'No change to the'} {among}.",
            f"Coverage stays at {new}." if old == new else f"Coverage was {old} and is now {new}.",
            *unseated,
            *self.notes,
        ]


def change_lines(repair: Repair) -> list[str]:
    """A line for each roster or list that changes, with namesakes told apart."""
    networks = map(network_of, (repair.before, repair.result))
    labels = {p: label for each in networks for p, label in zip(each.ids, each.labels, strict=True)}
    lines = defaultdict(list)
    for each in repair.changes:
        where = (
            f"Questionnaire {each.questionnaire}"
            if isinstance(each, Change)
            else f"List of {labels[each.respondent_id]}"
        )
        lines[where].append(f"{each.change} {labels[each.person_id]} ({each.reason})")
    return [f"{where}: {'; '.join(changes)}" for where, changes in lines.items()]


def newcomers(old: Network, new: Network) -> list[int]:
    return [number for number, person in enumerate(new.ids) if person not in old.positions]


def _unseated(result: Result, joined: list[int]) -> list[str]:
    plan, is_capped = result.plan, bool(result.problem.rules.max_names)
    names = [plan.network.labels[person] for person in joined if not plan.load[person]]
    return [
        f"No questionnaire has room for {listed(names)} unless someone loses their only one: "
        f"allow more names per questionnaire{' and per person' * is_capped}."
    ] * bool(names)

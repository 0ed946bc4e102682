"""A plan's coverage within and between groups, and the groups on each roster."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from mmcksp_core.analysis.groups import MOST_GROUPS, Groups
from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.phrases import counted, percent
from mmcksp_core.plan import Plan


@dataclass(frozen=True, eq=False)
class GroupCoverage:
    """A plan's coverage within and between groups, and each group's share of the rosters.

    `ties`, `covered` and `seats` have a column for every group, so with many groups call `pooled`
    first.

    Attributes:
        plan: The rosters, with their network.
        groups: The group of each person in the plan's network.

    >>> from mmcksp_core import Network
    >>> plan = Plan(Network.from_people(4), [[0, 1, 2]])
    >>> GroupCoverage(plan, Groups.from_labels("aabb")).sentence()
    'The plan covers 50% of the 2 pairs within groups and 50% of the 4 pairs between groups.'
    """

    plan: Plan
    groups: Groups

    def pooled(self, most: int = MOST_GROUPS) -> "GroupCoverage":
        """Return the same coverage with the smallest groups joined into one.

        Args:
            most: The largest number of groups to keep.
        """
        return GroupCoverage(self.plan, self.groups.pooled(most))

    @property
    def noun(self) -> str:
        return self.plan.network.tie_noun

    @property
    def within(self) -> tuple[int, int]:
        """The number of ties within groups that are covered, and the number that there are."""
        return self._count(self._ends[:, 0] == self._ends[:, 1])

    @property
    def between(self) -> tuple[int, int]:
        return self._count(self._ends[:, 0] != self._ends[:, 1])

    @cached_property
    def ties(self) -> Ints:
        """The ties between each two groups, as a symmetric table."""
        return count_pairs(self._ends, len(self.groups.names))

    @cached_property
    def covered(self) -> Ints:
        return count_pairs(self._ends[self.plan.tie_is_covered], len(self.groups.names))

    @property
    def seats(self) -> Ints:
        """The number of people from each group, with a row per questionnaire."""
        return np.array([self._seats_on(roster) for roster in self.plan.rosters])

    def sentence(self) -> str:
        """Return a sentence on the coverage within and between groups."""
        parts = {"within groups": self.within, "between groups": self.between}
        if len(self.groups.names) == 1:
            parts = {"in all": self.within}
        shares = [
            f"{percent(covered / ties)} of the {counted(ties, self.noun)} {where}"
            for where, (covered, ties) in parts.items()
            if ties
        ]
        return f"The plan covers {' and '.join(shares) or 'no ties'}."

    def missed_sentence(self) -> str:
        """Return a sentence on the missed ties, and how many of them run between groups."""
        ties = self.plan.network.tie_count
        missed, (covered, between) = ties - self.plan.covered, self.between
        if not missed:
            return f"The plan misses no {self.noun}."
        opening = f"The plan misses {counted(missed, self.noun)} of {ties:,}."
        if not between:
            return opening
        return (
            f"{opening} {self.noun.capitalize()}s between groups make up "
            f"{percent((between - covered) / missed)} of the missed {self.noun}s, and "
            f"{percent(between / ties)} of all {self.noun}s."
        )

    def roster_sentence(self) -> str:
        """Return a sentence on how much of a roster comes from a single group."""
        load = self.plan.load
        if len(self.groups.names) == 1 or not load.any():
            return (
                f"Of the {len(load):,} people, {np.count_nonzero(load):,} are on a questionnaire "
                f"and {np.count_nonzero(load > 1):,} on several."
            )
        from_one = sum(self._seats_on(roster).max() for roster in self.plan.rosters) / load.sum()
        return (
            f"On average {percent(from_one)} of the people on a roster come from a single group. "
            "For comparison, the largest group holds "
            f"{percent(self.groups.sizes.max() / len(load))} of all people."
        )

    def questionnaire_sentence(self, number: int) -> str:
        """Return a sentence on whom one questionnaire lists, and which ties only it covers.

        Args:
            number: The questionnaire's number, from 1.
        """
        plan, roster = self.plan, self.plan.rosters[number - 1]
        rest = [other if n != number else () for n, other in enumerate(plan.rosters, 1)]
        covered = Plan(plan.network, [roster]).covered
        own = plan.covered - Plan(plan.network, rest).covered
        seats, source = self._seats_on(roster), ""
        if len(seats) > 1 and roster:
            most = "all" if seats.max() == len(roster) else f"{seats.max():,} of them"
            source = f", {most} from “{self.groups.names[seats.argmax()]}”"
        return (
            f"Questionnaire {number} lists {counted(len(roster), 'person')}{source}. It covers "
            f"{counted(covered, self.noun)}, of which {own:,} would be missed without it."
        )

    def to_frame(self) -> pd.DataFrame:
        """Return a row per pair of groups that has ties."""
        names = np.array(self.groups.names, dtype=object)
        keys = self._ends.min(axis=1) * len(names) + self._ends.max(axis=1)
        pairs, pair_of, ties = np.unique(keys, return_inverse=True, return_counts=True)
        covered = np.bincount(pair_of[self.plan.tie_is_covered], minlength=len(pairs))
        return pd.DataFrame(
            {
                "group": names[pairs // len(names)],
                "other_group": names[pairs % len(names)],
                "ties": ties,
                "covered": covered,
                "coverage": covered / ties,
            }
        )

    def roster_frame(self) -> pd.DataFrame:
        """Return a row per questionnaire and group, with the group's number of people on it."""
        rows = [
            (number, self.groups.names[group], seats[group])
            for number, seats in enumerate(map(self._seats_on, self.plan.rosters), 1)
            for group in np.flatnonzero(seats)
        ]
        return pd.DataFrame(rows, columns=["questionnaire", "group", "people"])

    def seat_frame(self) -> pd.DataFrame:
        """Return a row for each person on each questionnaire, with the person's group."""
        network, labels = self.plan.network, self.groups.labels
        rows = [
            (number, network.ids[person], network.names[person], labels[person])
            for number, roster in enumerate(self.plan.rosters, 1)
            for person in roster
        ]
        return pd.DataFrame(rows, columns=["questionnaire", "person_id", "name", "group"])

    @cached_property
    def _ends(self) -> Ints:
        return self.groups.membership[self.plan.network.ties]

    def _count(self, chosen: Flags) -> tuple[int, int]:
        return int(self.plan.tie_is_covered[chosen].sum()), int(chosen.sum())

    def _seats_on(self, roster: tuple[int, ...]) -> Ints:
        return np.bincount(self.groups.membership[list(roster)], minlength=len(self.groups.names))


def count_pairs(pairs: Ints, size: int) -> Ints:
    """Count how often each pair of numbers occurs, in either order.

    Args:
        pairs: Rows of two numbers from 0.
        size: The number of rows and columns in the table. Every number in `pairs` is below it.

    Returns:
        A symmetric table of counts.
    """
    one_way = np.bincount(pairs @ [size, 1], minlength=size * size).reshape(size, size)
    both_ways: Ints = one_way + one_way.T - np.diag(one_way.diagonal())
    return both_ways

"""`Plan`: the rosters of a survey, and the plain count of what they cover."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

import numpy as np

from mmcksp_core.arrays import Flags, Ints, read_only
from mmcksp_core.design.scope import population_of
from mmcksp_core.errors import InputError
from mmcksp_core.network import Network, find_positions

if TYPE_CHECKING:
    import pandas as pd
    from scipy.sparse import csr_array


@dataclass(frozen=True, init=False, repr=False)
class Plan:
    """The rosters of a survey. Tables and files number the questionnaires from 1.

    Attributes:
        network: The people and their ties.
        rosters: The people on each questionnaire, as positions in `network.ids`. Each roster is
            kept as a sorted tuple.

    >>> plan = Plan(Network.from_people(4), [[0, 1, 2], [2, 3]])
    >>> plan.m, plan.k, plan.covered, plan.load.tolist()
    (2, 3, 4, [1, 1, 2, 1])
    """

    network: Network
    rosters: tuple[tuple[int, ...], ...]

    def __init__(self, network: Network, rosters: Iterable[Iterable[int]]) -> None:
        ordered = tuple(tuple(sorted(map(int, roster))) for roster in rosters)
        if not ordered:
            raise InputError("The plan has no questionnaires: give at least one roster.")
        for number, roster in enumerate(ordered, 1):
            if len(set(roster)) < len(roster):
                raise InputError(f"Questionnaire {number} lists someone twice: remove the repeat.")
            if roster and not 0 <= roster[0] <= roster[-1] < network.people_count:
                raise InputError(
                    f"Questionnaire {number} lists someone outside the network: "
                    f"use positions from 0 to {network.people_count - 1}."
                )
        object.__setattr__(self, "network", network)
        object.__setattr__(self, "rosters", ordered)

    def __repr__(self) -> str:
        return f"<Plan: {self.m} × {self.k}, {self.covered} of {self.network.tie_count} ties>"

    @property
    def m(self) -> int:
        """The number of questionnaires."""
        return len(self.rosters)

    @property
    def k(self) -> int:
        """The number of people on the longest roster."""
        return max(map(len, self.rosters))

    @cached_property
    def tie_is_covered(self) -> Flags:
        """Whether each row of `network.ties` is covered."""
        return read_only(self.covers(self.network.ties))

    @property
    def covered(self) -> int:
        """The number of ties covered."""
        return int(self.tie_is_covered.sum())

    @property
    def coverage(self) -> float:
        """The share of ties covered, from 0 to 1."""
        return self.covered / max(self.network.tie_count, 1)

    @cached_property
    def load(self) -> Ints:
        """The number of questionnaires that each person is on."""
        return read_only(np.bincount(self._seats[1], minlength=self.network.people_count))

    @cached_property
    def names_read(self) -> Ints:
        """The number of different names on each person's questionnaires, or 0 if not asked."""
        seats = self.incidence()
        block = 1000  # people at a time, so that long rosters never make a dense matrix
        starts = range(0, self.network.people_count, block)
        met = np.concatenate([np.diff((seats[at : at + block] @ seats.T).indptr) for at in starts])
        others: Ints = np.maximum(met - 1, 0) * population_of(self.network).is_asked
        return read_only(others)

    def covers(self, pairs: Ints) -> Flags:
        """Say whether the people of each pair share a questionnaire.

        Args:
            pairs: An array with rows of two positions.

        Returns:
            One flag for each pair.
        """
        questionnaires, people = self._seats
        words = np.zeros((-(-self.m // 64), self.network.people_count), dtype=np.uint64)
        bits = np.uint64(1) << (questionnaires % 64).astype(np.uint64)
        np.bitwise_or.at(words, (questionnaires // 64, people), bits)
        shared = np.zeros(len(pairs), dtype=np.bool_)
        for word in words:
            shared |= (word[pairs[:, 0]] & word[pairs[:, 1]]) != 0
        return shared

    def shows(self, pairs: Ints) -> Flags:
        """Return a flag for each pair of people: whether the first is shown the second's name.

        Args:
            pairs: An array with rows of two positions.
        """
        return self.covers(pairs)

    def incidence(self) -> csr_array[Any]:
        """Return the 0/1 matrix of people by questionnaires."""
        from scipy.sparse import csr_array

        questionnaires, people = self._seats
        ones = np.ones(len(people), dtype=np.int32)
        return csr_array(
            (ones, (people, questionnaires)), shape=(self.network.people_count, self.m)
        )

    def on(self, network: Network) -> Plan:
        """Carry the rosters over to another network.

        Args:
            network: The other network. People are matched by id, and anyone who is not in it comes
                off the rosters.

        Returns:
            A plan with the same questionnaires, in the same order.
        """
        moved = find_positions(self.network, network).tolist()
        rosters = ((moved[person] for person in roster) for roster in self.rosters)
        return Plan(network, ([p for p in roster if p >= 0] for roster in rosters))

    def to_frame(self) -> pd.DataFrame:
        """Return a row for each person on each questionnaire.

        The columns are `questionnaire`, `person_id`, `name`, and then the attributes.
        """
        questionnaires, people = self._seats
        frame = self.network.to_frame(reserved=["questionnaire"]).take(people)
        frame.insert(0, "questionnaire", questionnaires + 1)
        return frame.reset_index(drop=True)

    @cached_property
    def _seats(self) -> tuple[Ints, Ints]:
        """Every seat's questionnaire, and its person."""
        sizes = [len(roster) for roster in self.rosters]
        people = np.fromiter(chain.from_iterable(self.rosters), dtype=np.int64)
        return np.repeat(np.arange(self.m), sizes), people

"""The names that each respondent is shown, whichever way they were chosen."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from mmcksp_core.arrays import Flags, Floats, Ints, among, keys_of, read_only
from mmcksp_core.design.recalled_ties import find_unlisted
from mmcksp_core.design.scope import population_of
from mmcksp_core.errors import InputError
from mmcksp_core.network import Network, find_positions
from mmcksp_core.phrases import counted
from mmcksp_core.plan import Plan


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Lists:
    """The names that each respondent is shown.

    `pairs` has a row for each name shown: the respondent, then the person on their list. `chances`
    has each name's probability of being on that list, which is 1 unless it was drawn at random.

    >>> lists = Lists.of(Plan(Network.from_people(4), [[0, 1, 2], [2, 3]]))
    >>> lists.names_read.tolist(), lists.by_respondent[2].tolist()
    ([2, 2, 3, 1], [0, 1, 3])
    """

    network: Network
    pairs: Ints  # sorted, without repeats
    chances: Floats

    def __init__(self, network: Network, pairs: ArrayLike, chances: ArrayLike = 1.0) -> None:
        rows = np.asarray(pairs, dtype=np.int32).reshape(-1, 2)
        odds = np.broadcast_to(np.asarray(chances, dtype=float), len(rows))
        if len(rows) and not 0 <= rows.min() <= rows.max() < network.people_count:
            raise InputError("A list has someone outside the network: use positions from 0.")
        distinct, order = np.unique(keys_of(rows), return_index=True)
        if len(distinct) < len(rows) or (rows[:, 0] == rows[:, 1]).any():
            raise InputError("A list has a name twice, or its own respondent: remove that name.")
        if not ((odds > 0) & (odds <= 1)).all():
            raise InputError("A name's chance of being shown must be above 0, and at most 1.")
        object.__setattr__(self, "network", network)
        object.__setattr__(self, "pairs", read_only(rows[order]))
        object.__setattr__(self, "chances", read_only(odds[order]))

    @classmethod
    def of(cls, plan: Plan) -> Lists:
        """Make the lists in which each person is shown the others on their rosters."""
        seats = plan.incidence()
        is_asked = population_of(plan.network).is_asked
        together = (seats @ seats.T).tocoo()
        pairs = np.column_stack([together.row, together.col])
        return cls(plan.network, pairs[(together.row != together.col) & is_asked[together.row]])

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Lists)
            and self.network == other.network
            and np.array_equal(self.pairs, other.pairs)
            and np.array_equal(self.chances, other.chances)
        )

    def __hash__(self) -> int:
        return hash((self.network, len(self.pairs)))

    def __repr__(self) -> str:
        respondents = int(np.count_nonzero(self.names_read))
        return f"<Lists: {counted(respondents, 'respondent')}, {counted(len(self.pairs), 'name')}>"

    @cached_property
    def names_read(self) -> Ints:
        """The length of each person's list."""
        return read_only(np.bincount(self.pairs[:, 0], minlength=self.network.people_count))

    @cached_property
    def by_respondent(self) -> list[Ints]:
        """The people on each person's list."""
        ends = np.cumsum([0, *self.names_read]).tolist()
        return [self.pairs[start:end, 1] for start, end in pairwise(ends)]

    def on(self, network: Network) -> Lists:
        """Return the same lists on another network, matched by id.

        Args:
            network: People who are not in it are dropped from the lists.
        """
        moved = find_positions(self.network, network)
        stays = (moved[self.pairs] >= 0).all(axis=1)
        return Lists(network, moved[self.pairs[stays]], self.chances[stays])

    def shows(self, pairs: Ints) -> Flags:
        """Tell for each row (respondent, person) whether that person is on that list."""
        keys, wanted = np.append(keys_of(self.pairs), -1), keys_of(pairs)
        found: Flags = keys[np.searchsorted(keys[:-1], wanted)] == wanted
        return found


def is_asked_about(shown: Plan | Lists, pairs: Ints) -> Flags:
    """Tell for each row (respondent, person) whether it is listed, or was settled by recall."""
    return shown.shows(pairs) | among(pairs, find_unlisted(shown.network))

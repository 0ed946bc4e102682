"""Estimated ties within and between the groups of an attribute."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from mmcksp_core.analysis.groups import NO_VALUE, Groups
from mmcksp_core.arrays import Ints
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.scope import population_of
from mmcksp_core.fieldwork.estimates.intervals import Estimate, estimate_to_data
from mmcksp_core.fieldwork.estimates.weighting import LEAST_RESPONDENTS, Weighting

if TYPE_CHECKING:
    import pandas as pd
    from scipy.sparse import csr_array


class Flow(NamedTuple):
    """The ties from one group to another. A group with too few respondents has no estimates."""

    source: str
    target: str
    named: int
    ties: Estimate | None
    share: Estimate | None  # of all the ties from `source`


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Mixing:
    """The estimated ties within and between the groups of one attribute.

    People who have no value for the attribute do not count in the shares within groups.

    Attributes:
        within: The share of ties that stay within a group.
        counted: That share as counted in the answers, without weighting.
        by_chance: That share if groups made no difference.
        groups: The attribute's groups.
        lists: What each person was shown.
        weighting: The weights of the answers.
        rows: The observed rows that are ties.
        ties: Their pairs of people.
    """

    within: Estimate
    counted: float
    by_chance: float
    groups: Groups
    lists: Lists
    weighting: Weighting
    rows: Ints
    ties: Ints

    @cached_property
    def flows(self) -> list[Flow]:
        """The ties from each group to each. With very many groups, the smallest are combined."""
        groups = self.groups.pooled()
        count, sizes = len(groups.names), groups.sizes
        cells = groups.membership[self.lists.pairs[self.lists.chances == 1]] @ [count, 1]
        pairs = _count_possible_ties(self.lists, groups).toarray()
        asked = np.bincount(groups.membership, population_of(self.lists.network).is_asked, count)
        off = pairs - np.bincount(cells, minlength=count**2).reshape(count, count)
        heard = np.bincount(groups.membership[self.weighting.usable], minlength=count)
        sources, targets = groups.membership[self.ties].T
        flows = []
        for a, b in product(range(count), repeat=2):
            part, rest = (self.rows[(sources == a) & to] for to in (targets == b, targets != b))
            ties = share = None
            is_in_scope = pairs[a, b] or (a == b and sizes[a] == asked[a] == 1)
            if is_in_scope and heard[a] >= min(LEAST_RESPONDENTS, asked[a]):
                ties = self.weighting.total(part, off[a, b]).within(0, int(pairs[a, b]))
                share = self.weighting.share(part, rest, (off[a, b], off[a].sum() - off[a, b]))
            flows.append(Flow(groups.names[a], groups.names[b], len(part), ties, share))
        return flows

    def to_frame(self) -> pd.DataFrame:
        """Tabulate the flows.

        Returns:
            A row per pair of groups, in numbers.
        """
        import pandas as pd

        none = (np.nan,) * 3
        rows = [(*flow[:3], *(flow.ties or none), *(flow.share or none)) for flow in self.flows]
        figures = [kind + end for kind in ("ties", "share") for end in ("", "_low", "_high")]
        return pd.DataFrame(rows, columns=["from", "to", "named", *figures])

    def to_data(self) -> dict[str, Any]:
        """Convert the figures for JSON.

        Returns:
            Plain dicts and lists.
        """
        flows = [
            {
                "from": a,
                "to": b,
                "named": named,
                "ties": estimate_to_data(ties),
                "share": estimate_to_data(share),
            }
            for a, b, named, ties, share in self.flows
        ]
        return {
            "within": estimate_to_data(self.within),
            "by_chance": self.by_chance,
            "groups": flows,
        }


def _count_possible_ties(lists: Lists, groups: Groups) -> csr_array[Any]:
    """Count the nominations that a census would allow, from each of these groups to each."""
    from scipy.sparse import csr_array, diags_array

    people = population_of(lists.network)
    cells, is_asked = (people.group, groups.membership), people.is_asked.astype(np.int64)
    asked, everyone = csr_array((is_asked, cells)), csr_array((np.ones_like(is_asked), cells))
    return csr_array(asked.T @ everyone - diags_array(asked.sum(axis=0), dtype=np.int64))


def estimate_mixing(
    column: str, lists: Lists, weighting: Weighting, rows: Ints, ties: Ints
) -> Mixing | None:
    """Estimate the ties by one attribute's groups, if it has two with a tie among them."""
    groups = Groups.from_attribute(lists.network, column)
    valued = np.array([name != NO_VALUE for name in groups.names])

    def inside_and_across(pairs: Ints) -> tuple[Ints, Ints]:
        ends = groups.membership[pairs]
        both, same = valued[ends].all(axis=1), ends[:, 0] == ends[:, 1]
        return np.flatnonzero(both & same), np.flatnonzero(both & ~same)

    possible = _count_possible_ties(lists, groups)
    pairs_inside, pairs = int(possible.diagonal() @ valued), int(possible @ valued @ valued)
    if pairs_inside in (0, pairs):
        return None
    chosen_inside, chosen_across = map(len, inside_and_across(lists.pairs[lists.chances == 1]))
    off_lists = (pairs_inside - chosen_inside, pairs - pairs_inside - chosen_across)
    inside, across = inside_and_across(ties)
    within = weighting.share(rows[inside], rows[across], off_lists)
    return within and Mixing(
        within=within,
        counted=len(inside) / (len(inside) + len(across)),
        by_chance=pairs_inside / pairs,
        groups=groups,
        lists=lists,
        weighting=weighting,
        rows=rows,
        ties=ties,
    )

"""The figures that a census, with everyone shown everyone, would have given."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from mmcksp_core.analysis.groups import grouping_attributes
from mmcksp_core.arrays import Flags, Floats, Ints, among
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.recalled_ties import find_previous_wave
from mmcksp_core.design.scope import apply_scope, population_of, scope_of
from mmcksp_core.fieldwork.estimates.intervals import Estimate, estimate_to_data
from mmcksp_core.fieldwork.estimates.mixing import Mixing, estimate_mixing
from mmcksp_core.fieldwork.estimates.weighting import RoundOne, Weighting, weigh
from mmcksp_core.network import Network
from mmcksp_core.phrases import percent

if TYPE_CHECKING:
    import pandas as pd

LABELS = {
    "ties": "Ties",
    "mean_degree": "Ties a person names",
    "density": "Density",
    "seen": "Share of all ties that the survey saw",
    "kept": "Share of known ties kept",
    "new": "Share of ties that are new",
    "ties_on_lists": "Ties on the lists",
    "kept_on_lists": "Share kept of the known ties on the lists",
}


class Quantity(NamedTuple):
    """An estimated figure, beside the same figure as counted in the answers.

    Attributes:
        label: The name of the figure.
        counted: The value counted in the answers, without weighting. None if it cannot be counted.
        estimate: The estimated value if everyone had answered about everyone.
        unit: "count", "mean" or "share".
    """

    label: str
    counted: float | None
    estimate: Estimate
    unit: str

    def text(self, value: float | None) -> str:
        """Format a value in this quantity's unit.

        Args:
            value: None gives a dash.

        Returns:
            The value, rounded for reading.
        """
        if value is None:
            return "–"
        if self.unit == "share":
            return f"{100 * value:.2g}%" if 0 < value < 0.01 else percent(value)
        return f"{value:,.0f}" if self.unit == "count" else f"{value:,.2f}"

    @property
    def interval(self) -> str:
        """The 95% interval, as text."""
        return f"{self.text(self.estimate.low)} to {self.text(self.estimate.high)}"


@dataclass(frozen=True, eq=False, repr=False)
class Estimates:
    """What the answers say about the whole network. A tie is one person naming another.

    If groups were kept separate, the figures describe only the ties within groups. If only some
    people were asked to respond, they describe only the ties that those people name.

    `estimates["ties"]` is an `Estimate`, or None if the answers cannot tell.

    Attributes:
        lists: What each person was shown, or would have been.
        observed: The rows (respondent, person) that were answered.
        is_tie: One flag per row.
        reach: Per person, how many others had any chance of being on their list. By default all.
        obstacle: Why nothing may be estimated from these answers, if that is so.
        attributes: The attributes for which `mixing` is estimated. By default all.
        first_round: The round of recall, if there was one. Its ties are among the observed rows.
    """

    lists: Lists
    observed: Ints
    is_tie: Flags
    reach: Ints | None = None
    obstacle: str = field(default="", kw_only=True)
    attributes: tuple[str, ...] | None = field(default=None, kw_only=True)
    first_round: RoundOne | None = field(default=None, kw_only=True)

    def __getitem__(self, key: str) -> Estimate | None:
        """Return the estimate with a key of `LABELS`, or None if the answers cannot tell."""
        found = {**dict.fromkeys(LABELS), **self.quantities}[key]
        return found and found.estimate

    @cached_property
    def weighting(self) -> Weighting | None:
        """The weights and their strata. Internal."""
        if self.obstacle:
            return None
        return weigh(self.lists, self.observed, self.reach, self.first_round)

    @cached_property
    def earlier(self) -> Network:
        """The network that change is measured against. Internal."""
        network = self.lists.network
        if not (network.first_round or network.has_older_ties):
            return network
        earlier = find_previous_wave(network)
        return earlier if earlier.all_pairs else apply_scope(earlier, scope_of(network))

    @property
    def whole(self) -> bool:
        """Whether the estimates are for all pairs, and not only for those on the lists."""
        return self.weighting is not None and self.weighting.whole

    @property
    def weights(self) -> Floats:
        """Per observed row, the pairs of the whole network that it stands for, or else NaN."""
        if self.weighting is None or not self.whole:
            return np.full(len(self.observed), np.nan)
        return self.weighting.weights

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        """Every figure that can be estimated, by the keys of the command's JSON."""
        if self.weighting is None:
            return {}
        found = self._estimate_sizes(self.weighting) | self._estimate_changes(self.weighting)
        return {
            key: Quantity(LABELS[key], counted, estimate, unit)
            for key, (counted, estimate, unit) in found.items()
            if estimate is not None
        }

    @cached_property
    def mixing(self) -> dict[str, Mixing]:
        """For each attribute that makes groups, the ties within and between them."""
        if self.weighting is None or not self.whole:
            return {}
        rows = np.flatnonzero(self.is_tie)
        found = {
            column: estimate_mixing(column, self.lists, self.weighting, rows, self.observed[rows])
            for column in grouping_attributes(self.lists.network)
            if self.attributes is None or column in self.attributes
        }
        return {column: mixing for column, mixing in found.items() if mixing}

    @property
    def all_quantities(self) -> list[Quantity]:
        """The `quantities`, then the share of ties within the groups of each attribute."""
        within = [
            Quantity(f"Share of ties within “{column}”", each.counted, each.within, "share")
            for column, each in self.mixing.items()
        ]
        return [*self.quantities.values(), *within]

    def to_frame(self, *, between_groups: bool = False) -> pd.DataFrame:
        """Tabulate the estimates.

        Args:
            between_groups: Add the ties from each group to each, for every attribute.

        Returns:
            A row per quantity, in numbers.
        """
        import pandas as pd

        rows = [(each.label, each.counted, *each.estimate) for each in self.all_quantities]
        for column, mixing in self.mixing.items() if between_groups else ():
            rows += [
                (f"Ties from {source} to {target} (“{column}”)", named, *ties)
                for source, target, named, ties, _ in mixing.flows
                if ties
            ]
        return pd.DataFrame(rows, columns=["quantity", "in_the_answers", *Estimate._fields])

    def to_data(self) -> dict[str, Any]:
        """Convert the estimates for JSON.

        Returns:
            Plain dicts and lists. What cannot be estimated is None.
        """
        mixing = {column: each.to_data() for column, each in self.mixing.items()}
        return {key: estimate_to_data(self[key]) for key in LABELS} | {"mixing": mixing}

    def _estimate_sizes(self, weighting: Weighting) -> dict[str, _Found]:
        """Estimate the number of ties, and the figures that follow from it."""
        named, census = int(self.is_tie.sum()), population_of(self.lists.network).reach
        ties = weighting.total(np.flatnonzero(self.is_tie))
        if not self.whole:
            most = len(self.lists.pairs) + int(weighting.is_recalled.sum())
            on_lists = ties.within(named, most)  # some ticks have no weight
            return {"ties_on_lists": (named, on_lists, "count")}
        pairs, people = int(census.sum()), np.count_nonzero(census)
        respondents = len(np.unique(self.observed[:, 0]))
        ties, seen = ties.within(0, pairs), None
        if named:
            ends = (ties.estimate, ties.high, ties.low)
            seen = Estimate(*(named / max(end, named) for end in ends))
        return {
            "ties": (named, ties, "count"),
            "mean_degree": (named / respondents, ties.times(1 / int(people)), "mean"),
            "density": (named / len(self.observed), ties.times(1 / pairs), "share"),
            "seen": (None, seen, "share"),
        }

    def _estimate_changes(self, weighting: Weighting) -> dict[str, _Found]:
        """Estimate the shares of known ties that were kept, and of ties that are new."""
        network = self.earlier
        if network.all_pairs:
            return {}
        known = among(self.observed, network.nominations)
        kept, ended, new = map(
            np.flatnonzero, (known & self.is_tie, known & ~self.is_tie, ~known & self.is_tie)
        )
        sure = [self.lists.pairs[self.lists.chances == 1], self.observed[weighting.is_recalled]]
        off = int((~among(network.nominations, np.concatenate(sure))).sum())

        def share(part: Ints, rest: Ints, off_lists: tuple[float, float]) -> _Found:
            counted = len(part) / max(len(part) + len(rest), 1)
            return counted, weighting.share(part, rest, off_lists), "share"

        if not self.whole:
            return {"kept_on_lists" if off else "kept": share(kept, ended, (0, 0))}
        return {"kept": share(kept, ended, (off, off)), "new": share(new, kept, (np.inf, off))}


_Found = tuple[float | None, Estimate | None, str]  # a `Quantity` less its label

"""The network's core beside a split by a number, such as self-reported friends (figure 17)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from mmcksp_core.analysis.core_periphery import CorePeriphery
from mmcksp_core.analysis.groups import Groups, numbers_in
from mmcksp_core.arrays import Flags, Floats
from mmcksp_core.errors import InputError
from mmcksp_core.network import Network
from mmcksp_core.phrases import counted, listed

_STRONG_CORRELATION = 0.5  # the usual floor for a strong correlation


@dataclass(frozen=True, eq=False)
class CoreComparison:
    """The network's core, compared with the people who score high on a numeric attribute.

    The number is used to guess who is in the core. No guess is made for a person with no value.

    Attributes:
        network: The people and their ties.
        core: The split into core and periphery that was found from the ties.
        values: Each person's number, or NaN.
        threshold: People at or above it count as high.
    """

    network: Network
    core: CorePeriphery
    values: Floats
    threshold: float

    @property
    def in_core(self) -> Flags:
        return self.core.in_core

    @property
    def high_name(self) -> str:
        return f"{self.threshold:g} or more"

    @property
    def is_high(self) -> Flags:
        return self.values >= self.threshold

    @property
    def disagrees(self) -> Flags:
        disagrees: Flags = (self.is_high != self.in_core) & ~np.isnan(self.values)
        return disagrees

    @property
    def groups(self) -> Groups:
        order = [self.high_name, f"Under {self.threshold:g}", ""]
        kinds = np.where(np.isnan(self.values), 2, ~self.is_high)
        return Groups.from_labels([order[kind] for kind in kinds], order=order)

    def sentence(self) -> str:
        """Return a sentence on how many people the number puts on the wrong side."""
        missing = int(np.isnan(self.values).sum())
        unknown = f" There is no value for {counted(missing, 'person')}." if missing else ""
        if not self.disagrees.any():
            return (
                f"The guess is right: everyone in the core has a value of {self.high_name}, and "
                f"everyone in the periphery has less.{unknown}"
            )
        overlooked = int((self.disagrees & self.in_core).sum())
        total = int(self.disagrees.sum())
        return (
            f"Guessing that people with a value of {self.high_name} are the core is wrong for "
            f"{counted(total, 'person')}: {total - overlooked:,} in the periphery and "
            f"{overlooked:,} in the core.{unknown}"
        )

    def names_sentence(self) -> str:
        """Return the names of the people whom the number puts on the wrong side, in words."""
        sides = {
            f"In the periphery with {self.high_name}": self.disagrees & ~self.in_core,
            f"In the core with less than {self.threshold:g}": self.disagrees & self.in_core,
        }
        return " ".join(
            f"{side}: {listed((self.network.labels[p] for p in np.flatnonzero(people)), most=10)}."
            for side, people in sides.items()
            if people.any()
        )

    def to_frame(self) -> pd.DataFrame:
        """Return a row per person, with those on whom the splits disagree first."""
        frame = pd.DataFrame(
            {
                "person_id": self.network.ids,
                "name": self.network.names,
                "position": np.where(self.in_core, "core", "periphery"),
                "value": self.values,
                "split": self.groups.labels,
                "disagree": self.disagrees,
            }
        )
        return frame.sort_values("disagree", ascending=False, kind="stable", ignore_index=True)


def numeric_attributes(network: Network, core: CorePeriphery) -> list[str]:
    """List the attributes that are numbers.

    Args:
        network: The people and their ties.
        core: From `find_core`.

    Returns:
        Their names, starting with the one that best tells the core from the periphery.
    """
    columns = {name: numbers_in(values) for name, values in network.attributes.items()}
    gaps = {
        name: _measure_core_gap(values, core.in_core)
        for name, values in columns.items()
        if values is not None
    }
    return sorted(gaps, key=lambda name: -gaps[name])


def find_centrality_attribute(network: Network, core: CorePeriphery) -> str | None:
    """Find the attribute, if any, that measures centrality, such as self-reported friends.

    Such a number rises with people's ties. A school grade may hold the core without doing so.

    Args:
        network: The people and their ties.
        core: From `find_core`.
    """
    for name in numeric_attributes(network, core):
        pairs = pd.DataFrame(
            {"value": numbers_in(network.attribute(name)), "ties": network.degrees}
        )
        if pairs.corr().to_numpy()[0, 1] >= _STRONG_CORRELATION:
            return name
    return None


def _measure_core_gap(values: Floats, in_core: Flags) -> float:
    """Sum how many standard deviations the core's people lie above the mean."""
    return float(np.nansum((values - np.nanmean(values))[in_core]) / (np.nanstd(values) or 1))


def compare_core(
    network: Network,
    core: CorePeriphery,
    *,
    column: str | None = None,
    threshold: float | None = None,
) -> CoreComparison:
    """Compare the core with the people who have high values, such as many reported friends.

    Args:
        network: The people and their ties.
        core: From `find_core`.
        column: A numeric attribute. By default, people's number of ties.
        threshold: The least value that counts as high. By default, about as many people count as
            high as the core holds.

    Returns:
        Both splits, and the people on whom they disagree.

    Raises:
        InputError: The attribute is missing, or holds something other than numbers.
    """
    values = network.degrees * 1.0 if column is None else numbers_in(network.attribute(column))
    if values is None:
        raise InputError(f"The attribute “{column}” is not all numbers: choose one that is.")
    if threshold is None:
        levels, times = np.unique(values[~np.isnan(values)], return_counts=True)
        at_or_above = times[::-1].cumsum()[::-1]
        threshold = float(levels[np.abs(at_or_above - core.in_core.sum()).argmin()])
    return CoreComparison(network, core, values, threshold)

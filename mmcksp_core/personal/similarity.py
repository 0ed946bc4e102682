"""How alike two people are, by the attributes that may be used."""

from collections.abc import Sequence

import numpy as np

from mmcksp_core.analysis.groups import numbers_in
from mmcksp_core.arrays import Floats, Ints
from mmcksp_core.network import Network

_FARTHEST = 2  # standard deviations; beyond that, two numbers are simply far apart
_NEARNESS_GUESS = 0.3


class Similarity:
    """A measure for each attribute's equal values, and one more for each attribute of numbers."""

    def __init__(self, network: Network, attributes: Sequence[str]) -> None:
        self._network = network
        columns = [network.attribute(column) for column in attributes]
        self._groups = [_number_groups(values) for values in columns]
        numbers = (numbers_in(values) for values in columns)
        self._scales = [
            (values / np.nanstd(values)).astype(np.float32)
            for values in numbers
            if values is not None and len(np.unique(values[~np.isnan(values)])) > 2
        ]

    def measure(self, a: Ints, b: Ints) -> list[Floats]:
        """Measure how similar each pair is, with an array for each measure."""
        same = [(groups[a] == groups[b]).astype(np.float32) for groups in self._groups]
        gaps = (np.minimum(abs(scale[a] - scale[b]), _FARTHEST) for scale in self._scales)
        return same + [-np.nan_to_num(gap, nan=_FARTHEST / 2) for gap in gaps]

    def guess_weights(self) -> list[float]:
        """Guess a weight for each measure, for use when there are no ties to learn from.

        Sharing a small group says more than sharing a large one.
        """
        by_group = [-np.log(_chance_alike(groups)) / 2 for groups in self._groups]
        return by_group + [_NEARNESS_GUESS] * len(self._scales)

    def sort_people(self, rng: np.random.Generator) -> Ints:
        """Sort people so that similar ones stand together, by the most telling attribute first."""
        keys = sorted(self._groups, key=self._information)
        return np.lexsort([rng.permutation(self._network.people_count), *keys])

    def _information(self, groups: Ints) -> float:
        """Measure how much sharing a group says about being tied."""
        chance, ties = _chance_alike(groups), self._network.known_ties
        alike = np.empty(0) if ties is None else groups[ties[:, 0]] == groups[ties[:, 1]]
        share = (alike.sum() + np.sqrt(chance)) / (len(alike) + 1)
        return float(share * np.log(share / chance))


def _number_groups(values: Sequence[str]) -> Ints:
    """Give each group a number. Each person with no value is a group of one."""
    numbers: dict[str | int, int] = {}
    keys = (person if value in ("", "NA") else value for person, value in enumerate(values))
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], dtype=np.int32)


def _chance_alike(groups: Ints) -> float:
    """Return the chance that two people drawn at random share a group."""
    return float(((np.bincount(groups) / len(groups)) ** 2).sum())

"""People sorted into named groups, by community or by an attribute."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from mmcksp_core.analysis.attribute_kinds import is_name_part
from mmcksp_core.analysis.communities import Communities
from mmcksp_core.arrays import Floats, Ints, read_only
from mmcksp_core.network import Network

MOST_GROUPS = 12  # more cannot be told apart in a legend
NO_VALUE = "(no value)"
_NEEDS_TITLE = re.compile(r"\d.*|.\d?", re.DOTALL)
_DATE = re.compile(r"\d{1,4}[-./]\d\d?[-./]\d{1,4}")
_BANDS = 4


@dataclass(frozen=True, eq=False)
class Groups:
    """People sorted into named groups, none of them empty. Make one with a `from_…` method.

    Attributes:
        names: The names of the groups.
        membership: Each person's group, as a position in `names`.
    """

    names: tuple[str, ...]
    membership: Ints

    @classmethod
    def from_labels(cls, labels: Sequence[str], *, order: Sequence[str] | None = None) -> "Groups":
        """Return a group for each distinct label.

        Args:
            labels: A label for each person. An empty label is a missing value.
            order: The order of the groups. By default it is the natural order, with 9 before 10.

        >>> groups = Groups.from_labels(["10b", "9a", "", "9a"])
        >>> groups.names, groups.sizes.tolist()
        (('9a', '10b', '(no value)'), [2, 1, 1])
        """
        used = dict.fromkeys(labels)
        kept = [label for label in order or sorted(used, key=naturally) if label in used]
        number = {label: position for position, label in enumerate(kept)}
        membership = np.array([number[label] for label in labels])
        return cls(tuple(label or NO_VALUE for label in kept), read_only(membership))

    @classmethod
    def from_communities(cls, communities: Communities) -> "Groups":
        """Return a group for each community, and one for the people without ties.

        Args:
            communities: From `find_communities`.
        """
        numbers = np.where(communities.is_alone, 0, communities.membership + 1).tolist()
        return cls.from_labels([f"Community {n}" if n else "No ties" for n in numbers])

    @classmethod
    def from_attribute(cls, network: Network, column: str) -> "Groups":
        """Return a group for each value of an attribute.

        Numbers with many values, such as ages, fall into four bands.

        Args:
            network: The people and their attributes.
            column: The attribute's name.

        Raises:
            InputError: The network has no such attribute.
        """
        values = network.attribute(column)
        numbers = numbers_in(values)
        if numbers is None or len(set(values)) <= MOST_GROUPS:
            return cls.from_labels(values)
        known = numbers[~np.isnan(numbers)]
        band = np.searchsorted(np.quantile(known, np.arange(1, _BANDS) / _BANDS), numbers)
        band[np.isnan(numbers)] = _BANDS
        names = {b: _format_range(numbers[band == b]) for b in np.unique(band).tolist()}
        return cls.from_labels([names[b] for b in band.tolist()], order=list(names.values()))

    @property
    def sizes(self) -> Ints:
        return np.bincount(self.membership)

    @property
    def labels(self) -> list[str]:
        """Each person's group, by name."""
        return [self.names[group] for group in self.membership.tolist()]

    def titled(self, title: str) -> "Groups":
        """Return the same groups, with a title before short names, so that “7” becomes “class 7”.

        Args:
            title: What the groups are, such as the attribute's name.

        >>> Groups.from_labels(["9", "10b", "A", "IT", ""]).titled("grade").names
        ('grade 9', 'grade 10b', 'grade A', 'IT', '(no value)')
        """
        names = (f"{title} {n}" if _NEEDS_TITLE.fullmatch(n) else n for n in self.names)
        distinct = tuple(dict.fromkeys(names))
        return Groups(distinct, self.membership) if len(distinct) == len(self.names) else self

    def pooled(self, most: int = MOST_GROUPS) -> "Groups":
        """Return fewer groups, for a picture. The smallest become one, which comes last.

        Args:
            most: The largest number of groups to keep.
        """
        if len(self.names) <= most:
            return self
        kept = np.sort(np.argsort(-self.sizes, kind="stable")[: most - 1])
        number = np.full(len(self.names), most - 1)
        number[kept] = np.arange(most - 1)
        rest = f"{len(self.names) - len(kept):,} smaller groups"
        return Groups((*(self.names[g] for g in kept), rest), read_only(number[self.membership]))


def grouping_attributes(network: Network) -> list[str]:
    """List the attributes by which people can be grouped.

    Args:
        network: The people and their attributes.

    Returns:
        The names of the attributes that are numbers, or whose values several people share. That
        leaves out e-mail addresses, for example. Parts of people's names are left out too.
    """
    return [
        column
        for column, values in network.attributes.items()
        if makes_groups(values) and not (_are_birthdays(values) or is_name_part(network, column))
    ]


def makes_groups(values: Sequence[str]) -> bool:
    """Tell whether an attribute's values are numbers, or are shared by some people."""
    given = [value for value in values if value]
    return len(set(given)) < len(given) or numbers_in(values) is not None


def _are_birthdays(values: Sequence[str]) -> bool:
    """Tell whether values are dates that people share only by chance."""
    given = [value for value in values if value]
    return len(set(given)) > len(given) / 2 and all(map(_DATE.match, given))


def numbers_in(values: Sequence[str]) -> Floats | None:
    """Read an attribute as numbers.

    Args:
        values: One text for each person.

    Returns:
        A number per person with NaN where it is missing, or None if any value is not a number.

    >>> numbers_in(["3", "", "2.5", "NA"]).tolist(), numbers_in(["3", "many"])
    ([3.0, nan, 2.5, nan], None)
    """
    try:
        numbers = np.array([np.nan if v in ("", "NA") else float(v) for v in values])
    except ValueError:
        return None
    return None if np.isnan(numbers).all() or np.isinf(numbers).any() else numbers


def _format_range(numbers: Floats) -> str:
    low, high = numbers.min(), numbers.max()
    if np.isnan(low):
        return ""
    return f"{low:.12g}" if low == high else f"{low:.12g} to {high:.12g}"


def naturally(label: str) -> tuple[bool, list[tuple[int, str]]]:
    """Make a sorting key that puts class 9 before class 10, and missing values last.

    Args:
        label: A group's name.

    Returns:
        The key, for `sorted`.
    """
    parts = re.split(r"([0-9]+)", label.casefold())
    return not label, [(len(part) if odd % 2 else 0, part) for odd, part in enumerate(parts)]

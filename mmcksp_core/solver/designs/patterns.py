"""Guesses at the shape of a symmetric design, and the counting that rules most of them out.

A point is a group of people who always sit together. A pattern says how large the points are,
and into which orbits a symmetry divides the points and the rosters.
"""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from random import Random
from typing import NamedTuple

from mmcksp_core.solver.designs.symmetry_groups import (
    Group,
    list_groups,
    list_orbits,
    list_part_lengths,
)

_MOST_POINTS = 130
_LARGEST_ORDER = 64

PointSizes = dict[int, int]  # people in a point: number of such points


class Pattern(NamedTuple):
    """A symmetry group with its orbits of points and rosters, by their place in `list_orbits`."""

    group: Group
    points: Counter[tuple[int, int]]  # (people in each point, orbit): number of such orbits
    rosters: Counter[int]  # orbit: number of such orbits


@lru_cache(maxsize=64)
def list_point_sizes(people: int, m: int, k: int) -> tuple[list[PointSizes], list[PointSizes]]:
    """List the divisions into points of one size, and of two near sizes, that have seats enough.

    A cover with many more points than rosters repeats many pairs, so those are left out.
    """
    sizes = range(1, k // 2 + 1)
    plain = [{size: -(-people // size)} for size in sizes]
    mixed = [
        {large: count, small: (people - count * large) // small}
        for large in sizes
        for small in range(max(large - 2, 1), large)
        for count in range(1, min((people - 1) // large, _MOST_POINTS) + 1)
        if (people - count * large) % small == 0
    ]

    def fits(point_sizes: PointSizes) -> bool:
        seats = sum(
            size * count * least_load(people, k, size) for size, count in point_sizes.items()
        )
        return seats <= m * k and sum(point_sizes.values()) <= min(m + m // 8, _MOST_POINTS)

    return list(filter(fits, plain)), list(filter(fits, mixed))


def draw_pattern(point_sizes: PointSizes, m: int, rng: Random) -> Pattern:
    """Draw a pattern with about m rosters and never more."""
    order = int((min(m, _LARGEST_ORDER) + 1) ** rng.uniform(0.1, 1))
    group = rng.choice(list_groups(order))
    lengths = [orbit.length for orbit in list_orbits(group)]
    points = Counter(
        (size, orbit)
        for size, count in point_sizes.items()
        for orbit in _divide(count, lengths, rng)
    )
    return Pattern(group, points, Counter(_divide(m, lengths, rng)))


def count_spare_seats(pattern: Pattern, k: int) -> int:
    """Count the seats that rosters can fill, less those that points need. Below 0, none covers."""
    group, points, rosters = pattern
    lengths = [orbit.length for orbit in list_orbits(group)]
    people = sum(size * lengths[orbit] * count for (size, orbit), count in points.items())
    spare = 0
    for roster, count in rosters.items():
        parts = (
            (size * part, copies)
            for (size, orbit), copies in points.items()
            for part in list_part_lengths(group, orbit, roster)
        )
        spare += count * lengths[roster] * (_find_subset_sums(parts, k).bit_length() - 1)
    for (size, orbit), count in points.items():
        shares = (
            (part * lengths[roster] // lengths[orbit], copies)
            for roster, copies in rosters.items()
            for part in list_part_lengths(group, orbit, roster)
            if part * size <= k
        )
        least = least_load(people, k, size)
        enough = _find_subset_sums(shares, least + max(lengths)) >> least
        if not enough:
            return -1
        spare -= count * size * lengths[orbit] * (least + (enough & -enough).bit_length() - 1)
    return spare


def least_load(people: int, k: int, size: int) -> int:
    """Count the rosters on which a point must be to meet everyone else."""
    return -(-(people - size) // (k - size))


def _divide(total: int, lengths: list[int], rng: Random) -> list[int]:
    """Choose orbits whose lengths add up to `total`: up to two of any length, then the longest."""
    orbits: list[int] = []
    free = rng.choice([0, 0, 1, 2])
    while total:
        fitting = [orbit for orbit, length in enumerate(lengths) if length <= total]
        if len(orbits) >= free:
            fitting = [orbit for orbit in fitting if lengths[orbit] == lengths[fitting[0]]]
        orbit = rng.choice(fitting)
        copies = total // lengths[orbit] if len(fitting) == 1 else 1
        orbits += [orbit] * copies
        total -= copies * lengths[orbit]
    return orbits


def _find_subset_sums(terms: Iterable[tuple[int, int]], most: int) -> int:
    """Return a bit set of the sums up to `most` that terms, each a value and its copies, make."""
    sums, mask = 1, (2 << most) - 1
    for value, copies in terms:
        for _ in range(min(copies, most // value)):
            sums |= sums << value & mask
    return sums

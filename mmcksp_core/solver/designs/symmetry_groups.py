"""Small symmetry groups, and the ways in which each can move points or rosters."""

from functools import cache
from typing import NamedTuple

import numpy as np

from mmcksp_core.arrays import Flags, Ints


class Orbit(NamedTuple):
    """Things that the group turns into each other: the cosets of one subgroup."""

    length: int
    fixing: Flags  # per element: does it leave the first thing in place?
    image: Ints  # [element, thing]: what the thing becomes
    turns: Ints  # per thing, an element that turns the first into it


class Group(NamedTuple):
    """Pairs (x mod n, y mod h), where a step in y multiplies x by `twist`. Cyclic if h is 1."""

    n: int
    h: int
    twist: int


@cache
def list_groups(order: int) -> list[Group]:
    """List the cyclic group, then the split metacyclic ones. A few may be isomorphic.

    >>> list_groups(21)
    [Group(n=21, h=1, twist=1), Group(n=7, h=3, twist=2)]
    """
    groups = {}
    for n in range(2, order):
        h, rest = divmod(order, n)
        for twist in range(n - 1, 0, -1):
            if rest == 0 and pow(twist, h, n) == 1 and (twist > 1 or n % h == 0):
                groups[n, frozenset(pow(twist, y, n) for y in range(h))] = Group(n, h, twist)
    return [Group(order, 1, 1), *groups.values()]


@cache
def list_orbits(group: Group) -> list[Orbit]:
    """List an orbit for each subgroup made of a subgroup of x and one of y, the longest first."""
    n, h, twist = group
    y, x = np.divmod(np.arange(n * h), n)
    factor = np.array([pow(twist, step, n) for step in range(h)])[y]
    product = (x[:, None] + factor[:, None] * x) % n + n * ((y[:, None] + y) % h)
    orbits = []
    for fixing in (
        (x % a == 0) & (y % b == 0) for a in _list_divisors(n) for b in _list_divisors(h)
    ):
        turns, coset = np.unique(product[:, fixing].min(axis=1), return_inverse=True)
        orbits.append(Orbit(len(turns), fixing, coset[product[:, turns]], turns))
    return sorted(orbits, key=lambda orbit: -orbit.length)


@cache
def list_part_lengths(group: Group, points: int, rosters: int) -> list[int]:
    """List the lengths of the parts of an orbit of points that a roster holds whole or not at all.

    Orbits go by their place in `list_orbits`.
    """
    orbits = list_orbits(group)
    heads = orbits[points].image[orbits[rosters].fixing].min(axis=0)
    return [length for length in np.bincount(heads).tolist() if length]


def _list_divisors(number: int) -> list[int]:
    return [divisor for divisor in range(1, number + 1) if number % divisor == 0]

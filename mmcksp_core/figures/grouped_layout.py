"""Assign people to places in their group's region, near those to whom they are linked.

The places are fixed, so nobody can overlap or stray. Each round works out the target to which
each person's links pull them, and matches places to those targets again.
"""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse import coo_array, csr_array

from mmcksp_core.arrays import Floats, Ints
from mmcksp_core.figures.regions import Points, Region

_ROUNDS = 36
_ACROSS = 0.2  # the weight of a link to another group
_MOST_AT_ONCE = 200  # the exact assignment takes cubic time


def assign_places(
    membership: Ints, links: "csr_array[np.float64]", regions: Sequence[Region]
) -> Points:
    """Return a point for each member of the groups, inside the member's region.

    Args:
        membership: Each one's region.
        links: How strongly each two belong together.
        regions: With as many places as members.
    """
    count, rng = len(membership), np.random.default_rng(0)
    members = [np.flatnonzero(membership == group) for group in range(len(regions))]
    points = np.zeros(count, dtype=np.complex128)
    for own, region in zip(members, regions, strict=True):
        points[own] = rng.permutation(region.places)
    centres = np.array([region.centre for region in regions], dtype=np.complex128)[membership]
    reach = np.array([region.rx for region in regions])[membership]
    pairs = coo_array(links)
    one, other = pairs.coords
    weight = pairs.data * np.where(membership[one] == membership[other], 1, _ACROSS)
    total = np.bincount(one, weight, count)
    average = csr_array((weight / total[one], (one, np.arange(len(one)))), shape=(count, len(one)))

    def pull_targets(now: Points) -> Points:
        # A link to someone far away pulls only as far as the region's edge.
        towards = now[other] - centres[one]
        towards /= np.maximum(np.abs(towards) / reach[one], 1)
        pulled = centres + 0.8 * np.asarray(average @ towards) + 0.2 * (now - centres)
        # Those without links give way to the others.
        return np.where(total > 0, pulled, centres + 1.2 * (now - centres))

    for round_ in range(_ROUNDS):
        targets = pull_targets(points)
        for _ in range(3 if round_ < _ROUNDS // 3 else 0):  # the rough order first
            targets = pull_targets(targets)
        for own, region in zip(members, regions, strict=True):
            points[own] = _match_places(region.places, targets[own], rng)
    return points


def _match_places(places: Points, targets: Points, rng: np.random.Generator) -> Points:
    """Match places to the members' targets, and return them in members' order."""
    if len(places) <= _MOST_AT_ONCE:
        spread = np.std(places) / (np.std(targets) or 1) if len(places) else 1
        cost: Floats = np.abs(
            targets[:, None] * spread - places - _mean_offset(targets * spread, places)
        )
        return places[linear_sum_assignment(cost**2)[1]]
    turn, half = np.exp(2j * np.pi * rng.random()), len(places) // 2
    by_place, by_wish = np.argsort((places * turn).real), np.argsort((targets * turn).real)
    given = np.empty_like(places)
    for part in (slice(half), slice(half, None)):
        given[by_wish[part]] = _match_places(places[by_place[part]], targets[by_wish[part]], rng)
    return given


def _mean_offset(targets: Points, places: Points) -> complex:
    """Return the mean offset of the targets from the places.

    Removing it changes no assignment, but makes it far quicker to find.
    """
    return complex((targets - places).mean()) if len(places) else 0

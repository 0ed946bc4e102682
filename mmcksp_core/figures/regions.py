"""A region of the page for each group, and evenly spread places inside it.

Lengths are in steps between neighbouring places, and points are complex numbers x + iy.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.spatial import KDTree

from mmcksp_core.arrays import Floats, Ints

Points = NDArray[np.complex128]

_AREA = 0.866  # of a place in a honeycomb
_RIM = 0.35  # between the outermost places' room and the region's edge
_STARTS = 10
GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


class Region(NamedTuple):
    """An ellipse, with a place for each member of its group."""

    centre: complex
    rx: float
    ry: float
    places: Points


def pack_side_by_side(
    sizes: Ints, ties: Floats, aspect: float, start: Points | None = None
) -> list[Region]:
    """Pack a disc for each group into a frame, with closely tied groups near each other.

    Args:
        sizes: The members of each group.
        ties: Between each two groups.
        aspect: The frame's width over its height.
        start: Centres to stay near, so that a picture that changes does not jump.
    """
    if len(sizes) == 1:
        ry = np.sqrt(sizes[0] * _AREA / np.pi / aspect)
        return [Region(0, ry * aspect + _RIM, ry + _RIM, _spread_places(sizes[0], ry * aspect, ry))]
    radii = np.sqrt(np.maximum(sizes, 0.5) * _AREA / np.pi)
    gap = max(0.8, 0.09 * np.sqrt(sizes.sum() / aspect))  # also holds the labels
    centres = _pack_circles(radii + _RIM + gap / 2, ties, aspect, start)
    return [
        Region(centre, r + _RIM, r + _RIM, centre + _spread_places(size, r, r))
        for centre, r, size in zip(centres.tolist(), radii.tolist(), sizes.tolist(), strict=True)
    ]


def nest(inner: int, outer: int, aspect: float) -> list[Region]:
    """Put one group in the middle, and the other in a ring round it.

    Args:
        inner: The members of the first.
        outer: The members of the second.
        aspect: The frame's width over its height.
    """
    # A thin ring needs a wide moat, or its members' neighbours would be those across it.
    moat, stretch = np.clip(11 / np.sqrt(outer + 1), 1.5, 2), aspect**0.3
    radius = np.sqrt(max(inner, 0.5) * _AREA / np.pi) * 1.15
    rx, ry = radius * stretch, radius / stretch
    hole = rx + moat, ry + moat
    core = Region(0, rx + 1.5 * _RIM, ry + 1.5 * _RIM, _spread_places(inner, rx, ry))
    product = hole[0] * hole[1] + max(outer, 1) * _AREA / np.pi
    even = (np.sqrt((hole[0] - hole[1]) ** 2 + 4 * product) - sum(hole)) / 2  # all the way round
    # Too few to close the ring, they stand on either side rather than in a thin single file.
    thickness = (
        np.clip(np.sqrt(product / aspect) - hole[1], 1.75, even) if even > 1.75 else even / 3
    )
    high = hole[1] + thickness
    wide = product / high
    return [
        core,
        Region(0, wide + 2 * _RIM, high + 2 * _RIM, _spread_places(outer, wide, high, hole)),
    ]


def make_ring(count: int, aspect: float) -> Region:
    """Make one region with its places round the edge, which leaves the middle for links.

    Args:
        count: Its members.
        aspect: The frame's width over its height.
    """
    turns = np.linspace(0, 2 * np.pi, 721)
    edge = aspect * np.sin(turns) - 1j * np.cos(turns)
    along = np.append(0, np.abs(np.diff(edge)).cumsum())
    places = np.interp(np.arange(count) * along[-1] / count, along, edge)
    nearest = np.abs(places - np.roll(places, 1)).min()
    return Region(0, aspect / nearest + 0.45, 1 / nearest + 0.45, places / nearest)


def make_rows(count: int, aspect: float) -> Region:
    """Make one region with its places in reading order, for members that have no links.

    Args:
        count: Its members.
        aspect: The frame's width over its height.
    """
    down = max(round(np.sqrt(count / aspect)), 1)
    across = -(-count // down)
    row, column = np.divmod(np.arange(count), across)
    places = column - (across - 1) / 2 + 1j * (row - row.max() / 2)
    return Region(0, across / 2, (row.max() + 1) / 2, places)


@lru_cache(maxsize=256)
def _spread_places(count: int, rx: float, ry: float, hole: tuple[float, float] = (0, 0)) -> Points:
    """Spread places evenly in an ellipse, by Lloyd's algorithm."""
    if not count or (count == 1 and not any(hole)):
        return np.zeros(count, dtype=np.complex128)

    def ground(density: int) -> Floats:
        # A round sunflower is even, and stays so if it is trimmed rather than squeezed.
        longest = max(rx, ry)
        seeds = _place_on_spiral(int(density * longest**2 * np.pi / _AREA) + 1, longest)
        kept = np.hypot(*(seeds / (rx, ry)).T) <= 1
        if any(hole):
            kept &= np.hypot(*(seeds / hole).T) > 1
        return seeds.compress(kept, axis=0)

    fine, places = ground(20), ground(1)
    if len(places) < count:
        places = np.concatenate(
            [places, fine[np.linspace(1, len(fine) - 2, count - len(places), dtype=int)]]
        )
    places = places[np.linspace(0, len(places) - 1, count).round().astype(int)]
    for _ in range(min(12_000 // count, 40)):
        nearest = KDTree(places).query(fine)[1]
        sums = np.column_stack([np.bincount(nearest, axis, count) for axis in fine.T])
        middles = (sums + places) / (np.bincount(nearest, minlength=count)[:, None] + 1)
        places = middles + _repel_near_places(middles)
    spread: Points = places @ [1, 1j]
    return spread


def _repel_near_places(places: Floats) -> Floats:
    """Return moves that part places that are too near, which Lloyd's algorithm does slowly."""
    one, other = KDTree(places).query_pairs(0.95, output_type="ndarray").T
    apart = places[one] - places[other]
    push = 0.4 * apart * (0.95 / (np.hypot(*apart.T)[:, None] + 1e-9) - 1)
    nudges = np.zeros_like(places)
    np.add.at(nudges, one, push)
    np.subtract.at(nudges, other, push)
    return nudges


def _place_on_spiral(count: int, radius: float) -> Floats:
    turns = np.arange(count)
    points = np.sqrt((turns + 0.5) / count) * np.exp(1j * GOLDEN_ANGLE * turns)
    return np.column_stack([points.real * radius, points.imag * radius])


def _pack_circles(radii: Floats, ties: Floats, aspect: float, start: Points | None) -> Points:
    """Find the centres that fit the smallest frame, with a lesser pull along the ties."""
    count, unit = len(radii), np.sqrt(np.square(radii).sum())
    radii = radii / unit
    pull = ties - np.diag(ties.diagonal())
    pull = 0.25 * pull / max(pull.sum(), 1)
    touching = (radii[:, None] + radii) * ~np.eye(count, dtype=np.bool_)
    shape = np.array([aspect, 1])

    def cost(values: Floats, firmness: float) -> tuple[float, Floats]:
        centres, height = values[:-1].reshape(count, 2), values[-1]
        apart = centres[:, None] - centres
        distance = np.sqrt(np.square(apart).sum(axis=2) + 1e-12)
        overlap = np.maximum(touching - distance, 0)
        outside = np.maximum(np.abs(centres) + radii[:, None] - height * shape, 0)
        faults = np.square(overlap).sum() / 2 + np.square(outside).sum()
        slope = ((2 * (pull - firmness * overlap) / distance)[:, :, None] * apart).sum(axis=1)
        slope += 2 * firmness * outside * np.sign(centres)
        total = height + (pull * distance).sum() + firmness * faults
        return total, np.append(slope, 1 - 2 * firmness * (outside * shape).sum())

    def settled(values: Floats, *firmnesses: float) -> tuple[float, Floats]:
        for firmness in firmnesses:
            options = {"maxiter": 80}
            found = minimize(cost, values, (firmness,), "L-BFGS-B", jac=True, options=options)  # type: ignore[call-overload]
            values = found.x
        return found.fun, values

    rng = np.random.default_rng(0)
    starts = rng.uniform(-0.7, 0.7, (_STARTS, count, 2)) * shape
    if start is not None:
        starts = np.column_stack([start.real, start.imag])[None, :count] / unit
    tries = [settled(np.append(centres, 1), 3, 40) for centres in starts]
    best = settled(min(tries, key=lambda each: each[0])[1], 400)[1]
    packed: Points = best[:-1].reshape(count, 2) @ [1, 1j] * unit
    return packed

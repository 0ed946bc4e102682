"""A symmetric design, kept as one base roster for each orbit of rosters.

The symmetry sorts pairs of points into classes, and a class is covered as soon as one of its
pairs is on a base roster. A base roster that some elements leave in place takes points in whole
parts, the orbits of those elements; a part goes by its first point, its head.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.solver.designs.patterns import Pattern
from mmcksp_core.solver.designs.request import Rosters
from mmcksp_core.solver.designs.symmetry_groups import list_orbits
from mmcksp_core.solver.kernels.decorators import inline, inner, kernel

Indices = NDArray[np.uint32]  # unsigned, which spares numba its test for negative indices
BASE_WEIGHT = 2
_ALWAYS = 1 << 30


class OrbitCover(NamedTuple):
    k: int
    size: Ints  # per point, its people
    image: Indices  # [element, point]
    base: Indices  # per roster, its base roster
    turn: Indices  # per roster, an element that turns it into its base
    pair_class: Indices  # [a, b]; class 0 is a point with itself, and always covered
    example: Indices  # per class, one of its pairs
    head: Indices  # [base, point]: the head of the point's part
    mate: Indices  # [base, point]: the next point of that part
    span: Ints  # [base, head]: points in the part
    member: Indices  # per base, its points in the first `member_count` columns
    member_count: Ints
    holds: Flags  # [base, head]
    filled: Ints  # per base, its people
    hits: Ints  # per class, its ordered pairs on base rosters
    weight: Ints  # per class, what missing it costs
    missed: Ints  # the first missed_count[0] are the classes with no hits
    missed_at: Ints  # per class, its place in `missed`, or -1
    missed_count: Ints


def new_orbit_cover(pattern: Pattern, k: int) -> OrbitCover:
    """Build the tables for a pattern, with all rosters empty."""
    orbits = list_orbits(pattern.group)
    bases = [orbits[orbit] for orbit in pattern.rosters.elements()]
    images, sizes = [], list[int]()
    for size, orbit in pattern.points.elements():
        images.append(orbits[orbit].image + len(sizes))
        sizes += [size] * orbits[orbit].length
    image, points = np.hstack(images).astype(np.uint32, order="C"), len(sizes)
    pair_class = np.zeros((points, points), dtype=np.uint32)
    example = np.zeros((points * points, 2), dtype=np.uint32)
    classes = _classify_pairs(image, pair_class, example)
    hits = np.zeros(classes, dtype=np.int32)
    hits[0] = _ALWAYS
    inverse = orbits[0].image.argmin(axis=1)
    by_base = (len(bases), points)
    cover = OrbitCover(
        k=k,
        size=np.array(sizes),
        image=image,
        base=np.arange(len(bases), dtype=np.uint32).repeat([base.length for base in bases]),
        turn=inverse[np.concatenate([base.turns for base in bases])].astype(np.uint32),
        pair_class=pair_class,
        example=example[:classes],
        head=np.full(by_base, points, dtype=np.uint32),
        mate=np.zeros(by_base, dtype=np.uint32),
        span=np.zeros(by_base, dtype=np.int32),
        member=np.zeros(by_base, dtype=np.uint32),
        member_count=np.zeros(len(bases), dtype=np.int64),
        holds=np.zeros(by_base, dtype=np.bool_),
        filled=np.zeros(len(bases), dtype=np.int64),
        hits=hits,
        weight=np.full(classes, BASE_WEIGHT, dtype=np.int32),
        missed=np.arange(1, classes),
        missed_at=np.arange(-1, classes - 1),
        missed_count=np.array([classes - 1]),
    )
    _find_parts(
        image, np.array([base.fixing for base in bases]), cover.head, cover.mate, cover.span
    )
    return cover


def expand_orbits(cover: OrbitCover, people: int) -> Rosters:
    """Expand the base rosters into all rosters of people. Any beyond `people` are left out."""
    base, point_of = cover.base[:, None], np.repeat(np.arange(len(cover.size)), cover.size)
    seated = cover.holds[base, cover.head[base, cover.image[cover.turn]]][:, point_of[:people]]
    return [np.flatnonzero(row).tolist() for row in seated]


@kernel
def _classify_pairs(image: Indices, pair_class: Indices, example: Indices) -> int:
    classes = 1
    for a in range(len(pair_class)):
        for b in range(a):
            if pair_class[a, b] == 0:
                example[classes, 0], example[classes, 1] = a, b
                for element in range(len(image)):
                    one, other = image[element, a], image[element, b]
                    pair_class[one, other] = pair_class[other, one] = classes
                classes += 1
    return classes


@kernel
def _find_parts(image: Indices, fixing: Flags, head: Indices, mate: Indices, span: Ints) -> None:
    points = image.shape[1]
    for base in range(len(fixing)):
        for first in range(points):
            last = first
            for element in range(len(image)):
                point = image[element, first]
                if fixing[base, element] and head[base, point] == points:
                    head[base, point], mate[base, last], last = first, point, point
                    span[base, first] += 1


@inline
def part_size(cover: OrbitCover, base: int, head: int) -> int:
    """Return the number of people in a part."""
    return int(cover.span[base, head] * cover.size[head])


@inline
def append_part(cover: OrbitCover, base: int, head: int) -> None:
    """Append a part's points to the members, and change nothing else."""
    point = head
    for _ in range(cover.span[base, head]):
        cover.member[base, cover.member_count[base]] = point
        cover.member_count[base] += 1
        point = cover.mate[base, point]


@inline
def count_hits(cover: OrbitCover, base: int, head: int, change: int) -> int:
    """Add (1) or take away (-1) the hits of an enlisted part. Return the weight won or lost.

    Every point of the part has the same classes as its head.
    """
    weight, amount = 0, change * cover.span[base, head]
    for at in range(cover.member_count[base]):
        other = cover.member[base, at]
        pair_class = cover.pair_class[head, other]
        before = cover.hits[pair_class]
        after = before + (amount if cover.head[base, other] == head else 2 * amount)
        cover.hits[pair_class] = after
        weight += cover.weight[pair_class] * ((before == 0) | (after == 0))
    return weight


@inner
def toggle_part(cover: OrbitCover, base: int, head: int) -> None:
    """Put a part on a base roster, or take it off."""
    change = -1 if cover.holds[base, head] else 1
    if change > 0:
        append_part(cover, base, head)
    count_hits(cover, base, head, change)
    cover.holds[base, head] = change > 0
    cover.filled[base] += change * part_size(cover, base, head)
    kept = 0
    for at in range(cover.member_count[base]):
        other = cover.member[base, kept] = cover.member[base, at]
        kept += cover.holds[base, cover.head[base, other]]
        _update_missed(cover, cover.pair_class[head, other])
    cover.member_count[base] = kept


@inline
def _update_missed(cover: OrbitCover, pair_class: int) -> None:
    at = cover.missed_at[pair_class]
    if cover.hits[pair_class] == 0 and at < 0:
        cover.missed_at[pair_class] = cover.missed_count[0]
        cover.missed[cover.missed_count[0]] = pair_class
        cover.missed_count[0] += 1
    elif cover.hits[pair_class] > 0 and at >= 0:
        cover.missed_count[0] -= 1
        last = cover.missed[at] = cover.missed[cover.missed_count[0]]
        cover.missed_at[last] = at
        cover.missed_at[pair_class] = -1

"""The weighted ties that a search tries to cover, laid out for kernels."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.solver.kernels.decorators import kernel

Int32s = NDArray[np.int32]
Indexes = NDArray[np.uint32]  # unsigned, so that numba skips its test for negative indexes
Halt = NDArray[np.uint8]  # one flag, set from another thread to make kernels return early


def new_halt() -> Halt:
    return np.zeros(1, dtype=np.uint8)


class Targets(NamedTuple):
    """The ties to cover as adjacency arrays, with the rules on load.

    Each tie is two arcs. Person p's arcs run from first[p] to first[p + 1], sorted by `other`.

    The position just past the last person is `nobody`: no ties, and the holder of empty seats.
    """

    first: Indexes
    other: Indexes  # per arc, the person at its far end
    tie: Indexes  # per arc
    arcs: Indexes  # per tie, its two arcs
    weight: Int32s  # per tie
    known: Flags  # per tie: False for a pair that is only likely to become one
    nobody: int
    min_load: int
    max_load: Int32s  # per person, and for nobody


def new_targets(
    people: int, ties: Ints, weights: Ints, known: Flags, min_load: int, max_load: Int32s
) -> Targets:
    near, far = ties.ravel().astype(np.int64), ties[:, ::-1].ravel()
    order = np.argsort(near * people + far, kind="stable")
    arcs = np.empty(len(order), dtype=np.uint32)
    arcs[order] = np.arange(len(order))
    return Targets(
        first=np.searchsorted(near[order], np.arange(people + 2)).astype(np.uint32),
        other=far[order].astype(np.uint32),
        tie=(order // 2).astype(np.uint32),
        arcs=arcs.reshape(-1, 2),
        weight=weights.astype(np.int32),
        known=known.copy(),
        nobody=people,
        min_load=min_load,
        max_load=max_load,
    )


def count_covered(targets: Targets, seats: Int32s) -> tuple[int, int]:
    """Return the weight that rosters cover, and the number of known ties among it."""
    seen = np.zeros(len(targets.weight), dtype=np.bool_)
    roster_of = np.full(targets.nobody + 1, -1, dtype=np.int32)
    return _count_covered(targets, seats, seen, roster_of)


def count_gains(targets: Targets, seats: Int32s) -> Ints:
    """Return the weight that each roster adds to the ones before it."""
    seen = np.zeros(len(targets.weight), dtype=np.bool_)
    roster_of = np.full(targets.nobody + 1, -1, dtype=np.int32)
    gains = np.zeros(len(seats), dtype=np.int64)
    for roster in range(len(seats)):
        gains[roster] = _count_covered(targets, seats[roster : roster + 1], seen, roster_of)[0]
        roster_of[seats[roster]] = -1
    return gains


@kernel
def _count_covered(
    targets: Targets, seats: Int32s, seen: Flags, roster_of: Int32s
) -> tuple[int, int]:
    score = covered = 0
    for roster in range(len(seats)):
        for person in seats[roster]:
            for arc in range(targets.first[person], targets.first[person + 1]):
                if roster_of[targets.other[arc]] == roster and not seen[targets.tie[arc]]:
                    tie = targets.tie[arc]
                    seen[tie] = True
                    score += targets.weight[tie]
                    covered += targets.known[tie]
            roster_of[person] = roster
    return score, covered

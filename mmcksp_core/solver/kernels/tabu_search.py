"""A tabu search for the last few uncovered ties.

Each move covers one uncovered tie, picked at random, at the least cost. Ties that stay uncovered
gain weight until they are worth covering.
"""

from typing import NamedTuple

import numpy as np
from numba import int64, uint64
from numpy.typing import NDArray

from mmcksp_core.arrays import Flags
from mmcksp_core.solver.kernels.decorators import inline, inner, kernel
from mmcksp_core.solver.kernels.move_tables import (
    MoveTables,
    degree,
    loss,
    may_leave_seat,
    may_take_seat,
    raise_weight,
    replace_seat,
    tie_ends,
)
from mmcksp_core.solver.kernels.rng_state import RngState, random_below
from mmcksp_core.solver.kernels.targets import Halt, Int32s, Targets

_TENURE = 8  # a seat that changed hands is left alone for up to this many moves
_RAISES_TO_DOUBLE = 1024  # faster raising blurs the objective and finds worse plans
_HEAVIEST = 2**29  # a person's ties may gain this much weight in all before `worth` overflows


class _TabuMemory(NamedTuple):
    missed: Int32s  # every uncovered tie, and some since covered, in the first places
    is_listed: Flags  # per tie: whether it is in `missed`
    free_at: NDArray[np.int64]  # per seat, the move from which it may change hands again
    towards: Int32s  # per person, the uncovered weight to the joiner being priced; else 0


def tabu_search(
    targets: Targets,
    tables: MoveTables,
    work_allowed: int,
    goal: int,
    rng_state: RngState,
    halt: Halt,
) -> Int32s:
    """Search, and return the best seats seen. Discard the tables, whose weights were raised."""
    ties = len(targets.weight)
    memory = _TabuMemory(
        np.arange(ties, dtype=np.int32),
        np.ones(ties, np.bool_),
        np.zeros(tables.seats.shape, np.int64),
        np.zeros(targets.nobody + 1, np.int32),
    )
    best_seats = tables.seats.copy()
    _tabu_search(targets, tables, memory, best_seats, work_allowed, goal, rng_state, halt)
    return best_seats


@kernel
def _tabu_search(
    targets: Targets,
    tables: MoveTables,
    memory: _TabuMemory,
    best_seats: Int32s,
    work_allowed: int,
    goal: int,
    rng_state: RngState,
    halt: Halt,
) -> None:
    missed, missed_weight = _drop_covered(targets, tables, memory, len(targets.weight))
    best, total = tables.score[0], tables.score[0] + missed_weight
    work = move = 0
    while work < work_allowed and best < goal and missed and not halt[0]:
        move += 1
        tie = memory.missed[random_below(rng_state, missed)]
        roster, seat, joiner, effort = _find_cheapest_cover(
            targets, tables, memory, tie, move, rng_state
        )
        work += 100 + effort + 10 * missed
        if roster >= 0:
            leaver = tables.seats[roster, seat]
            work += replace_seat(targets, tables, roster, seat, joiner)
            memory.free_at[roster, seat] = move + 2 + random_below(rng_state, _TENURE)
            missed = _list_missed(targets, tables, memory, leaver, missed)
        missed, missed_weight = _drop_covered(targets, tables, memory, missed)
        if total - missed_weight > best:
            best = total - missed_weight
            for row in range(len(best_seats)):
                for place in range(best_seats.shape[1]):
                    best_seats[row, place] = tables.seats[row, place]
        if missed:
            _raise_missed_tie(targets, tables, memory.missed[random_below(rng_state, missed)])


@inline
def _raise_missed_tie(targets: Targets, tables: MoveTables, tie: int) -> None:
    a, b = tie_ends(targets, tie)
    if tables.weight[tie] < _HEAVIEST // max(degree(targets, a), degree(targets, b)):
        raise_weight(targets, tables, tie, 1 + targets.weight[tie] // _RAISES_TO_DOUBLE)


@inner
def _drop_covered(
    targets: Targets, tables: MoveTables, memory: _TabuMemory, listed: int
) -> tuple[int, int]:
    """Drop covered ties from the list. Returns how many remain, and their own weight."""
    missed = weight = 0
    for tie in memory.missed[:listed]:
        if tables.cover[tie]:
            memory.is_listed[tie] = False
        else:
            memory.missed[missed] = tie
            missed += 1
            weight += targets.weight[tie]
    return missed, weight


@inline
def _list_missed(
    targets: Targets, tables: MoveTables, memory: _TabuMemory, person: int, missed: int
) -> int:
    for arc in range(targets.first[person], targets.first[person + 1]):
        if tables.open_weight[arc] and not memory.is_listed[targets.tie[arc]]:
            memory.is_listed[targets.tie[arc]] = True
            memory.missed[missed] = targets.tie[arc]
            missed += 1
    return missed


@inline
def _find_cheapest_cover(
    targets: Targets,
    tables: MoveTables,
    memory: _TabuMemory,
    tie: int,
    move: int,
    rng_state: RngState,
) -> tuple[int, int, int, int]:
    """Find the best roster, seat and joiner to bring a tie's ends together, and count the work."""
    m, k = tables.seats.shape
    best, equals, work = -(2**62), 0, 0
    choice = (-1, -1, -1)
    for side in range(2):
        joiner = int64(targets.other[targets.arcs[tie, side]])
        host = int64(targets.other[targets.arcs[tie, 1 - side]])
        if not may_take_seat(targets, tables, joiner):
            continue
        for arc in range(targets.first[joiner], targets.first[joiner + 1]):
            memory.towards[targets.other[arc]] = tables.open_weight[arc]
        for place in range(max(tables.load[host], 1)):
            # With the host on no roster, the joiner goes anywhere and the host can follow.
            roster = (
                int64(tables.rosters_of[host, place])
                if tables.load[host]
                else random_below(rng_state, m)
            )
            gain = tables.worth[roster, joiner]
            for seat in range(k if gain >= 0 else 0):
                leaver = tables.seats[roster, seat]
                change = (
                    gain - loss(tables, roster, uint64(leaver)) - memory.towards[uint64(leaver)]
                )
                if change < best or leaver == host or memory.free_at[roster, seat] > move:
                    continue
                if may_leave_seat(targets, tables, leaver):
                    equals = equals + 1 if change == best else 1
                    best = change
                    if random_below(rng_state, equals) == 0:
                        choice = (roster, seat, joiner)
        for arc in range(targets.first[joiner], targets.first[joiner + 1]):
            memory.towards[targets.other[arc]] = 0
        work += 2 * degree(targets, joiner) + 3 * k * tables.load[host]
    return choice[0], choice[1], choice[2], work

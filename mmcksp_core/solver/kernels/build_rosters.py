"""Building rosters: taking whole ones from parents, and growing new ones from uncovered ties."""

import numpy as np
from numba import int32, int64

from mmcksp_core.arrays import Flags, Floats, Ints
from mmcksp_core.solver.kernels.decorators import inline, inner, kernel
from mmcksp_core.solver.kernels.move_tables import (
    MoveTables,
    loss,
    may_take_seat,
    replace_seat,
    seat_roster,
    tie_ends,
)
from mmcksp_core.solver.kernels.rng_state import RngState, random_below
from mmcksp_core.solver.kernels.targets import Halt, Int32s, Targets

_SCANS = 64  # of all people per roster; a longer roster takes several people from each scan


def take_from_pool(
    targets: Targets, tables: MoveTables, pool: Int32s, multiplier: Floats, count: int, halt: Halt
) -> None:
    """Fill the first `count` rosters of empty tables from a pool, each time the one adding most.

    What a roster adds is multiplied by its `multiplier`. It can only fall as others are taken, so
    only the leader is ever recounted.
    """
    is_member = np.zeros(targets.nobody + 1, np.bool_)
    gains, counted_at = np.full(len(pool), np.inf), np.full(len(pool), -1)
    _take_from_pool(targets, tables, pool, multiplier, count, is_member, gains, counted_at, halt)


@kernel
def _take_from_pool(
    targets: Targets,
    tables: MoveTables,
    pool: Int32s,
    multiplier: Floats,
    count: int,
    is_member: Flags,
    gains: Floats,
    counted_at: Ints,
    halt: Halt,
) -> None:
    taken = 0
    while taken < min(count, len(pool)) and not halt[0]:
        best = 0
        for other in range(len(gains)):
            if gains[other] > gains[best]:
                best = other
        if counted_at[best] == taken:
            seat_roster(targets, tables, taken, pool[best])
            gains[best] = -1.0
            taken += 1
        else:
            gains[best] = multiplier[best] * _count_gain(targets, tables, pool[best], is_member)
            counted_at[best] = taken


@inner
def _count_gain(targets: Targets, tables: MoveTables, people: Int32s, is_member: Flags) -> int:
    added = 0
    for person in people:
        if may_take_seat(targets, tables, person):
            for arc in range(targets.first[person], targets.first[person + 1]):
                added += tables.open_weight[arc] * is_member[targets.other[arc]]
            is_member[person] = True
    for person in people:
        is_member[person] = False
    return added


@kernel
def exchange_from_pool(targets: Targets, tables: MoveTables, pool: Int32s, halt: Halt) -> int:
    """Add each of a pool's rosters to the plan in turn, and remove the one that then adds least.

    The last roster must be empty. Returns the one that is empty at the end.
    """
    m, k = tables.seats.shape
    spare: int = m - 1
    for number in range(len(pool)):
        if halt[0]:
            break
        seat_roster(targets, tables, spare, pool[number])
        least = 2**62
        for roster in range(m):
            adds = 0
            for seat in range(k):
                adds += loss(tables, roster, tables.seats[roster, seat])
            if adds < least:
                spare, least = roster, adds
        _clear(targets, tables, spare)
    return spare


def grow_roster(
    targets: Targets,
    tables: MoveTables,
    roster: int,
    allowed: Flags,
    tries: int,
    rng_state: RngState,
) -> None:
    """Fill a roster's empty seats greedily from the allowed people, while that can add weight.

    An empty roster is grown from several uncovered ties, and the best try is kept.
    """
    seats = tables.seats[roster]
    tries = 1 if seats.min() < targets.nobody else tries
    _grow_roster(targets, tables, roster, allowed, tries, seats.copy(), rng_state)


@kernel
def _grow_roster(
    targets: Targets,
    tables: MoveTables,
    roster: int,
    allowed: Flags,
    tries: int,
    best_seats: Int32s,
    rng_state: RngState,
) -> None:
    best = -1
    for attempt in range(tries):
        if attempt:
            _clear(targets, tables, roster)
        _fill(targets, tables, roster, allowed, rng_state)
        if tables.score[0] > best:
            best = tables.score[0]
            for seat in range(len(best_seats)):
                best_seats[seat] = tables.seats[roster, seat]
    if tables.score[0] < best:
        _clear(targets, tables, roster)
        seat_roster(targets, tables, roster, best_seats)


@inner
def _clear(targets: Targets, tables: MoveTables, roster: int) -> None:
    for seat in range(tables.seats.shape[1]):
        replace_seat(targets, tables, roster, seat, targets.nobody)


@inner
def _fill(
    targets: Targets, tables: MoveTables, roster: int, allowed: Flags, rng_state: RngState
) -> None:
    k, worth = tables.seats.shape[1], tables.worth[roster]
    level = place = left = 0
    for seat in range(k):
        if tables.seats[roster, seat] != targets.nobody:
            continue
        person = -1
        if left and level:
            person = _find_next_with_gain(targets, tables, worth, allowed, level, place)
        if person < 0:
            level, left = _find_best_gain(targets, tables, worth, allowed), 1 + k // _SCANS
            if level:
                start = random_below(rng_state, targets.nobody)
                person = _find_next_with_gain(targets, tables, worth, allowed, level, start)
            else:
                person = _pick_end_of_uncovered_tie(targets, tables, allowed, rng_state)
        if person < 0:
            return
        replace_seat(targets, tables, roster, seat, person)
        place, left = person, left - 1


@inline
def _is_available(targets: Targets, tables: MoveTables, allowed: Flags, person: int) -> bool:
    return allowed[person] & may_take_seat(targets, tables, person)  # type: ignore[no-any-return]


@inline
def _find_best_gain(targets: Targets, tables: MoveTables, worth: Int32s, allowed: Flags) -> int:
    best = int32(0)
    for person in range(targets.nobody):
        best = max(best, int32(worth[person] * _is_available(targets, tables, allowed, person)))
    return int64(best)  # type: ignore[no-any-return]


@inline
def _find_next_with_gain(
    targets: Targets, tables: MoveTables, worth: Int32s, allowed: Flags, level: int, start: int
) -> int:
    """Find the first free person from `start` on, wrapping round, who adds `level`; or -1."""
    for step in range(targets.nobody):
        person = start + step - targets.nobody * (start + step >= targets.nobody)
        if worth[person] >= level and _is_available(targets, tables, allowed, person):
            return person
    return -1


@inline
def _pick_end_of_uncovered_tie(
    targets: Targets, tables: MoveTables, allowed: Flags, rng_state: RngState
) -> int:
    """Pick one end of a random uncovered tie between two free people, or -1."""
    ties = len(tables.cover)
    tie = 0
    for probe in range(ties + 32):
        tie = random_below(rng_state, ties) if probe < 32 else (tie + 1) % ties
        if not tables.cover[tie]:
            a, b = tie_ends(targets, tie)
            if _is_available(targets, tables, allowed, a) and _is_available(
                targets, tables, allowed, b
            ):
                return int64(a if random_below(rng_state, 2) else b)  # type: ignore[no-any-return]
    return -1

"""Simulated annealing over swaps: one person leaves a roster and another takes the seat."""

from typing import NamedTuple

import numpy as np
from numba import int32, int64, uint64

from mmcksp_core.solver.kernels.decorators import inline, inner, kernel
from mmcksp_core.solver.kernels.move_tables import (
    MoveTables,
    loss,
    may_leave_seat,
    may_take_seat,
    replace_seat,
    uncovered_weight,
)
from mmcksp_core.solver.kernels.rng_state import RngState, random_below, random_bits
from mmcksp_core.solver.kernels.targets import Halt, Int32s, Targets

# Quantiles of the exponential distribution: Metropolis' rule without a logarithm per proposal.
_SLACK = -np.log((np.arange(1024) + 0.5) / 1024)
_REACH = 6  # a swap that loses more than this many temperatures is not proposed
_LEVELS = 200  # of temperature
_BLOCK = 64  # people whose best worth is found in one vectorised pass


class Schedule(NamedTuple):
    """The temperatures and the length of an anneal."""

    hot: float  # temperatures, in weight
    cold: float
    work: int  # counted, not timed, so that a seed fixes the result
    tries: float  # swaps proposed per visit to a roster, as a share of a thorough visit's


class _Shortlist(NamedTuple):
    """The seats and people from which swaps are drawn. Nearly all other swaps are hopeless."""

    seats: Int32s  # whose holders add little
    outsiders: Int32s  # who would add much


def anneal(
    targets: Targets,
    tables: MoveTables,
    schedule: Schedule,
    goal: int,
    rng_state: RngState,
    halt: Halt,
) -> None:
    """Cool from hot to cold, visiting the rosters in turn, or until the score reaches the goal."""
    k = tables.seats.shape[1]
    shortlist = _Shortlist(np.empty(k, np.int32), np.empty(targets.nobody + 3, np.int32))
    _anneal(targets, tables, shortlist, schedule, goal, rng_state, halt)


@kernel
def _anneal(
    targets: Targets,
    tables: MoveTables,
    shortlist: _Shortlist,
    schedule: Schedule,
    goal: int,
    rng_state: RngState,
    halt: Halt,
) -> None:
    m = len(tables.seats)
    work, roster = 0, random_below(rng_state, m)
    for level in range(1, _LEVELS + 1):
        temperature = schedule.hot * (schedule.cold / schedule.hot) ** (level / _LEVELS)
        while work * _LEVELS < schedule.work * level and tables.score[0] < goal and not halt[0]:
            work += _visit_roster(
                targets, tables, shortlist, roster, temperature, schedule, goal, rng_state
            )
            roster = roster + 1 if roster + 1 < m else 0


@inline
def _visit_roster(
    targets: Targets,
    tables: MoveTables,
    shortlist: _Shortlist,
    roster: int,
    temperature: float,
    schedule: Schedule,
    goal: int,
    rng_state: RngState,
) -> int:
    """Propose swaps on one roster, and return the work done."""
    seats, outsiders = _fill_shortlist(
        targets, tables, shortlist, roster, int(_REACH * temperature), rng_state
    )
    work = 60 + 3 * tables.seats.shape[1] + targets.nobody // 6 + 6 * outsiders
    tries = int(schedule.tries * min(seats * outsiders, 4 * (seats + outsiders) + work // 4))
    for _ in range(tries):
        bits = random_bits(rng_state)
        seat = shortlist.seats[((bits & uint64(0xFFFFFF)) * uint64(seats)) >> uint64(24)]
        place = ((bits >> uint64(34)) * uint64(outsiders)) >> uint64(30)
        leaver, joiner = tables.seats[roster, uint64(seat)], shortlist.outsiders[place]
        slack = temperature * _SLACK[(bits >> uint64(24)) & uint64(1023)]
        slack += tables.worth[roster, uint64(joiner)] - loss(tables, roster, uint64(leaver))
        if slack < 0:
            continue
        work += 25
        slack -= uncovered_weight(targets, tables, leaver, joiner)
        if not (may_take_seat(targets, tables, joiner) and may_leave_seat(targets, tables, leaver)):
            work += _exchange(targets, tables, roster, seat, joiner, slack, rng_state)
        elif slack >= 0:
            work += 60 + replace_seat(targets, tables, roster, seat, joiner)
        if tables.seats[roster, seat] == joiner and leaver != targets.nobody:
            shortlist.outsiders[place] = leaver
        if tables.score[0] >= goal:
            break
    return work + 4 * tries  # type: ignore[no-any-return]


@inline
def _fill_shortlist(
    targets: Targets,
    tables: MoveTables,
    shortlist: _Shortlist,
    roster: int,
    reach: int,
    rng_state: RngState,
) -> tuple[int, int]:
    """Fill the shortlist, and return how many seats and outsiders are on it."""
    members, worth = tables.seats[roster], tables.worth[roster]
    least = loss(tables, roster, members[0])
    for seat in range(len(members)):
        least = min(least, loss(tables, roster, uint64(members[seat])))

    # One person at random lets a roster reach ties with neither end on it.
    random_person = int64(targets.other[random_below(rng_state, len(targets.other))])
    shortlist.outsiders[0] = random_person
    outsiders, most, floor = 1, 0, max(least - reach, 1)
    for start in range(0, targets.nobody, _BLOCK):
        block = worth[start : start + _BLOCK]
        best = _find_highest(block)
        if best >= floor:
            most = max(most, best)
            for place in range(len(block)):
                shortlist.outsiders[uint64(outsiders)] = start + place
                outsiders += block[place] >= floor

    seats = 0
    for seat in range(len(members)):
        shortlist.seats[uint64(seats)] = seat
        seats += loss(tables, roster, uint64(members[seat])) <= most + reach
    return seats, outsiders


@inline
def _find_highest(values: Int32s) -> int:
    best = int32(0)
    for place in range(len(values)):
        best = max(best, values[place])
    return best  # type: ignore[no-any-return]


@inner
def _exchange(
    targets: Targets,
    tables: MoveTables,
    roster: int,
    seat: int,
    joiner: int,
    slack: float,
    rng_state: RngState,
) -> int:
    """Let two people trade rosters, where a plain swap would break a rule on load.

    The price leaves out ties that both rosters could cover, so it never overstates the gain.
    """
    if not tables.load[joiner]:
        return 0
    leaver = tables.seats[roster, seat]
    second = int64(tables.rosters_of[joiner, random_below(rng_state, tables.load[joiner])])
    if tables.worth[second, leaver] < 0:
        leaver = targets.nobody  # already there, so on two rosters and free to leave one
    slack += tables.worth[second, leaver] - loss(tables, second, joiner)
    if slack < 0 or slack < uncovered_weight(targets, tables, leaver, joiner):
        return 10
    second_seat = 0
    while tables.seats[second, second_seat] != joiner:
        second_seat += 1
    work = replace_seat(targets, tables, second, second_seat, targets.nobody)
    work += replace_seat(targets, tables, roster, seat, joiner)
    return 120 + work + replace_seat(targets, tables, second, second_seat, leaver)

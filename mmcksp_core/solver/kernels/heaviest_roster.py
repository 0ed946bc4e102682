"""The heaviest roster when ties and people have prices: a quick search, and an exact one."""

from typing import NamedTuple

import numpy as np
from numba import int64, uint64
from numpy.typing import NDArray

from mmcksp_core.solver.kernels.decorators import inline, inner, kernel
from mmcksp_core.solver.kernels.rng_state import RngState, random_below
from mmcksp_core.solver.kernels.targets import Halt, Indexes

Longs = NDArray[np.int64]
NONE_HEAVIER, UNDECIDED = -1, -2
_LOWEST = -(2**62)
_PASSES = 9
_SEATED = 2**40  # added to the move at which a member may leave, so that none seems free to join


class PricedGraph(NamedTuple):
    """Prices of ties and people, whose sum is a roster's weight. Arcs come heaviest first."""

    first: Indexes
    other: Indexes
    price: Longs  # per arc, above 0
    bonus: Longs  # per person, of either sign


class BranchState(NamedTuple):
    """The state of the exact search. `free` starts as everyone, and `adds` as their bonuses."""

    free: Indexes  # those who may still join, in the first places; behind them, the last struck off
    is_free: Longs  # per person, 1 or 0
    adds: Longs  # per person, their bonus and their ties to the chosen
    tie_bound: Longs  # per free person: one bound on what they bring, doubled to keep halves whole
    share_bound: Longs  # and another
    share: Longs  # per arc to a later person, the part of twice its price that this end bears
    top: Longs  # the highest of one of those bounds, in falling order
    chosen: Indexes
    free_before: Longs  # per chosen person, how many others were free then
    work: Longs  # one number


@kernel
def search_heavy_rosters(
    graph: PricedGraph,
    rosters: Indexes,
    moves: int,
    adds: Longs,
    tabu_until: Longs,
    now: Indexes,
    rng_state: RngState,
) -> None:
    """Replace each roster by the heaviest that a tabu search meets on its way from there."""
    k = rosters.shape[1]
    for number in range(len(rosters)):
        for person in range(len(adds)):
            adds[person], tabu_until[person] = graph.bonus[person], 0
        weight, best = 0, _LOWEST
        for move in range(-k, moves):
            if move < 0:
                seat, joiner = move + k, int64(rosters[number, move + k])
            else:
                seat = _find_lightest_seat(adds, tabu_until, now, move)
                leaver = int64(now[seat])
                weight -= _update_gains(graph, adds, leaver, -1)
                tabu_until[leaver] = move + 1 + random_below(rng_state, 8)
                joiner = _find_heaviest_outsider(adds, tabu_until, move, leaver)
            weight += _update_gains(graph, adds, joiner, 1)
            now[seat], tabu_until[joiner] = (
                joiner,
                _SEATED + max(move, 0) + random_below(rng_state, 2 + k // 3),
            )
            if move >= -1 and weight > best:
                best = weight
                for seat in range(k):
                    rosters[number, seat] = now[seat]


@inline
def _find_lightest_seat(adds: Longs, tabu_until: Longs, now: Indexes, move: int) -> int:
    lightest, least = move % len(now), -_LOWEST
    for seat in range(len(now)):
        if adds[now[seat]] < least and tabu_until[now[seat]] <= _SEATED + move:
            lightest, least = seat, adds[now[seat]]
    return lightest


@inline
def _find_heaviest_outsider(adds: Longs, tabu_until: Longs, move: int, fallback: int) -> int:
    heaviest, most = int64(fallback), _LOWEST
    for person in range(len(adds)):
        if adds[person] > most and tabu_until[person] <= move:
            heaviest, most = person, adds[person]
    return heaviest  # type: ignore[no-any-return]


@inline
def _update_gains(graph: PricedGraph, adds: Longs, person: int, sign: int) -> int:
    """Count a person into or out of a roster. Returns what they add to it."""
    for arc in range(graph.first[person], graph.first[person + 1]):
        adds[graph.other[arc]] += sign * graph.price[arc]
    return adds[person]  # type: ignore[no-any-return]


@kernel
def branch_and_bound(
    graph: PricedGraph, state: BranchState, limit: int, work_allowed: int, halt: Halt
) -> int:
    """Look for a roster heavier than `limit`, by branch and bound in whole numbers.

    Returns its size, its people being the first `chosen`; or NONE_HEAVIER; or UNDECIDED.
    """
    size, weight, free = 0, 0, len(state.free)
    while weight <= limit:
        if halt[0] or state.work[0] > work_allowed:
            return UNDECIDED
        free, place = _reduce(graph, state, free, len(state.chosen) - size, limit - weight)
        if place >= 0:  # first with this person; on the way back, without
            person = int64(state.free[place])
            free = _exclude(state, place, free)
            state.chosen[size], state.free_before[size] = person, free
            weight += _update_gains(graph, state.adds, person, 1)
            size += 1
        elif size:
            size -= 1
            weight -= _update_gains(graph, state.adds, int64(state.chosen[size]), -1)
            while free < state.free_before[size]:
                state.is_free[state.free[free]] = 1
                free += 1
        else:
            return NONE_HEAVIER
    return size


@inline
def _reduce(
    graph: PricedGraph, state: BranchState, free: int, seats: int, room: int
) -> tuple[int, int]:
    """Exclude whoever cannot be among `seats` more people who add more than `room`.

    Returns how many stay free, and the place of the one to branch on, or -1 if nobody can be.
    """
    while seats and free:
        before = free
        is_sparse = _bound_by_heaviest_ties(graph, state, free, seats)
        free = _prune(state, state.tie_bound, free, seats, room)
        if 8 * (before - free) > before:
            continue
        if not is_sparse:
            return free, _choose_branch(state, free, 0)
        before = free
        _bound_by_tie_shares(graph, state, free, seats, room)
        free = _prune(state, state.share_bound, free, seats, room)
        if free == before:
            return free, _choose_branch(state, free, 8)
    return free, -1


@inner
def _bound_by_heaviest_ties(graph: PricedGraph, state: BranchState, free: int, seats: int) -> bool:
    """Bound each free person by their gain plus half of their heaviest ties to other free people.

    Returns whether many have fewer ties than they could use, which is when tie shares pay.
    """
    arcs = unused = 0
    for place in range(free):
        person = state.free[place]
        tie_bound, wanted = 2 * state.adds[person], seats - 1
        arc, end = uint64(graph.first[person]), uint64(graph.first[person + 1])
        while wanted and arc < end:
            is_free = state.is_free[graph.other[arc]]
            tie_bound += is_free * graph.price[arc]
            wanted -= is_free
            arc += uint64(1)
            arcs += 1
        state.tie_bound[person] = tie_bound
        unused += wanted
    state.work[0] += 20 + arcs // 2 + 5 * free
    return 10 * unused > free * (seats - 1)


@inner
def _bound_by_tie_shares(
    graph: PricedGraph, state: BranchState, free: int, seats: int, room: int
) -> None:
    """Bound each free person by their gain plus a share of all their ties to other free people.

    Any shares are valid, and those that even out the bounds give the lowest total. They are kept
    from one branch to the next, so that a few passes are enough.
    """
    for place in range(free):
        state.share_bound[state.free[place]] = 2 * state.adds[state.free[place]]
    last = -_LOWEST
    for turn in range(_PASSES):
        for place in range(free):
            _balance_shares(graph, state, state.free[place], turn == 0)
        if turn:
            total = _sum_highest(state, state.share_bound, free, seats)
            if total <= 2 * room or last - total < (total - 2 * room) // 3:
                break
            last = total


@inline
def _balance_shares(graph: PricedGraph, state: BranchState, a: int, afresh: bool) -> None:
    """Add the shares of a person's ties to the bounds, or shift them to the lighter ends."""
    share_bound, work = state.share_bound, 0
    for arc in range(graph.first[a], graph.first[a + 1]):
        b, share, whole = graph.other[arc], state.share[arc], 2 * graph.price[arc]
        if a < b and state.is_free[b]:
            if afresh:
                share_bound[a] += share
                share_bound[b] += whole - share
            else:
                state.share[arc] = min(
                    max(share + (3 * (share_bound[b] - share_bound[a]) >> 2), 0), whole
                )
                share_bound[a] += state.share[arc] - share
                share_bound[b] -= state.share[arc] - share
            work += 2
        work += 1
    state.work[0] += work


@inner
def _prune(state: BranchState, brings: Longs, free: int, seats: int, room: int) -> int:
    """Exclude those with whom the best `seats` people cannot bring more than `room`."""
    slack = _sum_highest(state, brings, free, seats) - 2 * room
    for place in range(free - 1, -1, -1):
        if slack <= 0 or brings[state.free[place]] <= state.top[seats - 1] - slack:
            free = _exclude(state, place, free)
    return free


@inner
def _sum_highest(state: BranchState, brings: Longs, free: int, seats: int) -> int:
    """Return the most that up to `seats` free people bring. An empty seat brings 0."""
    top, total = state.top, 0
    for rank in range(seats):
        top[rank] = 0
    for place in range(free):
        value, rank = brings[state.free[place]], seats
        while rank and top[rank - 1] < value:
            top[rank] = top[rank - 1]
            rank -= 1
        top[rank] = value
    for rank in range(seats):
        total += top[rank]
    return total


@inline
def _choose_branch(state: BranchState, free: int, share_weight: int) -> int:
    best, most = -1, _LOWEST
    for place in range(free):
        priority = (
            state.tie_bound[state.free[place]] + share_weight * state.share_bound[state.free[place]]
        )
        if priority > most:
            best, most = place, priority
    return best


@inline
def _exclude(state: BranchState, place: int, free: int) -> int:
    last, person = free - 1, state.free[place]
    state.free[place], state.free[last] = state.free[last], person
    state.is_free[person] = 0
    return last

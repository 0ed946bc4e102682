"""Local search on rosters, aimed at the pairs that they miss.

Each step takes a missed pair and finds the cheapest way to seat one of the two beside the other.
Unless that gains something, the pair's weight rises, so that stubborn pairs win in the end.
"""

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.solver.designs.cover_tables import (
    BASE_WEIGHT,
    EMPTY,
    CoverTables,
    new_cover,
    read_rosters,
    take_seat,
    vacate_seat,
)
from mmcksp_core.solver.designs.request import DesignRequest, PartialCover, Rosters
from mmcksp_core.solver.kernels.decorators import inner, kernel
from mmcksp_core.solver.kernels.rng_state import RngState, new_rng_state, random_below
from mmcksp_core.solver.kernels.targets import Halt

_HUGE = 1 << 40
_TABU_TENURE = 8  # moves for which a seat that changed is left alone
_STEPS_PER_PATIENCE = 10


def improve_design(request: DesignRequest, rosters: Rosters, patience: int) -> PartialCover:
    """Fit any rosters to the budget, then search until `patience` steps bring nothing."""
    people, m, k, rng, halt = request
    cover = new_cover(people, m, k, rosters[: 2 * m])  # the rest would only be dropped again
    if len(rosters) > m:
        _drop_weakest(cover, len(cover.sitter) // k - m, np.zeros(len(cover.sitter) // k, np.int64))
        kept = read_rosters(cover.sitter, k)
        del cover  # never two sets of tables at once
        cover = new_cover(people, m, k, kept)
    rng_state = new_rng_state(rng)
    _fill_unused(cover, np.empty(people, dtype=np.int64), rng_state, halt)
    best, changed = cover.sitter.copy(), np.full(m * k, -_HUGE)
    missed = _search(cover, best, changed, patience, rng_state, halt)
    return PartialCover(missed, read_rosters(best, k))


def shorten_cover(request: DesignRequest, rosters: Rosters, patience: int, rounds: int) -> Rosters:
    """Drop rosters from a full cover while it can be repaired, twice as many after each success."""
    drop = 1
    for _ in range(rounds):
        if not 0 < drop < len(rosters) or request.halt[0]:
            break
        found = improve_design(request._replace(m=len(rosters) - drop), rosters, patience)
        if found.missed:
            drop //= 4
        else:
            rosters, drop = found.rosters, 2 * drop
    return rosters


@kernel
def _drop_weakest(cover: CoverTables, count: int, worth: Ints) -> None:
    """Empty `count` rosters, each time the one that alone covers least.

    A roster's worth only rises as others go, so it is recounted only when it seems the least.
    """
    while count:
        weakest = 0
        for roster in range(len(worth)):
            if worth[roster] < worth[weakest]:
                weakest = roster
        seats = range(weakest * cover.k, (weakest + 1) * cover.k)
        seemed, worth[weakest] = worth[weakest], 0
        for seat in seats:
            worth[weakest] += cover.loss[seat]
        if worth[weakest] == seemed:
            for seat in seats:
                vacate_seat(cover, seat)
            worth[weakest] = _HUGE
            count -= 1


@kernel
def _fill_unused(cover: CoverTables, gain: Ints, rng_state: RngState, halt: Halt) -> None:
    """Grow each empty roster from a missed pair, adding whoever meets most new people."""
    for start in range(0, len(cover.sitter), cover.k):
        if cover.sitter[start] != EMPTY or cover.missed_count[0] == 0 or halt[0]:
            continue
        gain[:] = 0
        person = (
            cover.missed[random_below(rng_state, cover.missed_count[0]), random_below(rng_state, 2)]
            + 0
        )
        for seat in range(start, start + cover.k):
            take_seat(cover, seat, person)
            gain[person] = -_HUGE
            newest, most = person, 0
            for other in range(len(gain)):
                gain[other] += cover.meetings[newest, other] == 0
                if gain[other] > most:
                    person, most = other, gain[other]
            if most == 0:
                break


@kernel
def _search(
    cover: CoverTables, best: Ints, changed: Ints, patience: int, rng_state: RngState, halt: Halt
) -> int:
    """Leave the best seating in `best`, and return the number of pairs that it misses."""
    fewest, saved, moves, raises, last_gain = cover.missed_count[0], False, 0, 0, 0
    for step in range(_STEPS_PER_PATIENCE * patience):
        if cover.missed_count[0] == 0 or halt[0] or step - last_gain > patience:
            break
        row, side = random_below(rng_state, cover.missed_count[0]), random_below(rng_state, 2)
        a, b = cover.missed[row, side] + 0, cover.missed[row, 1 - side] + 0
        seat, gain = _find_best_seat(
            cover, a, b, changed, moves - random_below(rng_state, _TABU_TENURE)
        )
        other = _find_best_seat(cover, b, a, changed, moves - random_below(rng_state, _TABU_TENURE))
        if other[1] > gain:
            a, b, (seat, gain) = b, a, other
        if gain <= 0:
            raises += 1
            _raise_weight(cover, a, b, raises)
        if gain < 0:
            moves += seat == EMPTY  # or rests would never end
            continue
        if not saved and cover.missed_count[0] == fewest:
            saved = _save(cover, best)
        vacate_seat(cover, seat)
        take_seat(cover, seat, a)
        moves += 1
        changed[seat] = moves
        if cover.missed_count[0] < fewest:
            fewest, saved, last_gain = cover.missed_count[0], False, step
    if not saved:
        _save(cover, best)
    return int(fewest)


@inner
def _save(cover: CoverTables, best: Ints) -> bool:
    for seat in range(len(best)):
        best[seat] = cover.sitter[seat]
    return True


@inner
def _find_best_seat(
    cover: CoverTables, guest: int, host: int, changed: Ints, rested: int
) -> tuple[int, int]:
    """Find the seat beside `host` where `guest` gains most, and that gain. Older seats win ties."""
    best_seat, best_gain = EMPTY, -_HUGE
    own = cover.first_seat[host]
    while own != EMPTY:
        start = own - own % cover.k
        gain, cheapest, least = 0, EMPTY, _HUGE
        for seat in range(start, start + cover.k):
            other, loss = cover.sitter[seat], cover.loss[seat]
            if other != EMPTY and cover.meetings[guest, other] == 0:
                gain += cover.weight[guest, other]
                loss += cover.weight[guest, other]  # the guest cannot meet whom they replace
            free = loss <= least and seat != own and changed[seat] < rested
            if free and (loss < least or changed[seat] < changed[cheapest]):
                cheapest, least = seat, loss
        gain -= least
        tied = gain == best_gain and changed[cheapest] < changed[best_seat]
        if cheapest != EMPTY and (gain > best_gain or tied):
            best_seat, best_gain = cheapest, gain
        own = cover.next_seat[own]
    return best_seat, best_gain


@inner
def _raise_weight(cover: CoverTables, a: int, b: int, raises: int) -> None:
    """Make a missed pair dearer, and now and then halve what all pairs have gained so."""
    cover.weight[a, b] += 1
    cover.weight[b, a] += 1
    if raises % cover.weight.size:
        return
    for one in range(len(cover.weight)):
        for other in range(len(cover.weight)):
            eased = (cover.weight[one, other] - BASE_WEIGHT + 1) // 2
            cover.weight[one, other] -= eased
            if cover.meetings[one, other] == 1:
                cover.loss[cover.where[one, other]] -= eased

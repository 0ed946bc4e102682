"""Local search on a symmetric design: the one in `local_search`, on classes of pairs."""

from typing import NamedTuple

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.solver.designs.orbit_cover import (
    BASE_WEIGHT,
    Indices,
    OrbitCover,
    append_part,
    count_hits,
    part_size,
    toggle_part,
)
from mmcksp_core.solver.kernels.decorators import inline, inner, kernel
from mmcksp_core.solver.kernels.rng_state import RngState, random_below

_TABU_TENURE = 5  # steps for which a part that moved is left alone
_STEPS_PER_CLASS = 3  # between two halvings of the weights


class OrbitSearchState(NamedTuple):
    """What a search remembers, so that it can be resumed."""

    steps: Ints  # one number: those taken so far
    moved: Ints  # [base, head]: the step that last put the part on or took it off
    leaving: Indices  # two lists of parts that would make room, each after its length


def new_search_state(cover: OrbitCover) -> OrbitSearchState:
    return OrbitSearchState(
        steps=np.zeros(1, dtype=np.int64),
        moved=np.full(cover.holds.shape, -2 * _TABU_TENURE),
        leaving=np.zeros((2, len(cover.size) + 1), dtype=np.uint32),
    )


@kernel
def search_orbits(
    cover: OrbitCover, state: OrbitSearchState, steps: int, rng_state: RngState
) -> int:
    """Take `steps` more steps, and return the fewest classes missed on the way."""
    if state.steps[0] == 0:
        _fill_at_random(cover, rng_state)
    fewest = cover.missed_count[0]
    for _ in range(steps):
        if fewest == 0:
            break
        state.steps[0] += 1
        wanted = cover.missed[random_below(rng_state, cover.missed_count[0])]
        if not _cover_class(
            cover, state, wanted, state.steps[0] - 1 - random_below(rng_state, _TABU_TENURE)
        ):
            cover.weight[wanted] += 1
        fewest = min(fewest, cover.missed_count[0])
        if state.steps[0] % (_STEPS_PER_CLASS * len(cover.weight)) == 0:
            for pair_class in range(len(cover.weight)):
                cover.weight[pair_class] = (cover.weight[pair_class] + BASE_WEIGHT) // 2
    return int(fewest)


@inner
def _fill_at_random(cover: OrbitCover, rng_state: RngState) -> None:
    for base in range(len(cover.member_count)):
        for _ in range(cover.k):
            head = cover.head[base, random_below(rng_state, len(cover.size))]
            fits = cover.filled[base] + part_size(cover, base, head) <= cover.k
            if fits and not cover.holds[base, head]:
                toggle_part(cover, base, head)


@inner
def _cover_class(cover: OrbitCover, state: OrbitSearchState, wanted: int, rested: int) -> bool:
    """Make the best move that covers a class, unless all lose weight. Older parts win ties."""
    best_gain, best_base, best_guest, oldest, slot = -1, cover.base[0], cover.base[0], rested, 0
    for roster in range(len(cover.base)):
        base, turn = cover.base[roster], cover.turn[roster]
        guest = cover.head[base, cover.image[turn, cover.example[wanted, 0]]]
        host = cover.head[base, cover.image[turn, cover.example[wanted, 1]]]
        if cover.holds[base, guest]:
            guest, host = host, guest
        moved = state.moved[base, guest]
        if moved >= rested or not (cover.holds[base, host] or guest == host):
            continue
        needed = max(best_gain + (moved >= oldest), 0)
        gain = _price_joiner(cover, state, base, guest, host, rested, needed, slot)
        if gain >= needed:
            best_gain, best_base, best_guest, oldest, slot = gain, base, guest, moved, 1 - slot
    if best_gain < 0:
        return False
    leaving = state.leaving[1 - slot, 0]
    state.leaving[1 - slot, leaving + 1] = best_guest
    for at in range(leaving + 1):
        toggle_part(cover, best_base, state.leaving[1 - slot, at + 1])
        state.moved[best_base, state.leaving[1 - slot, at + 1]] = state.steps[0]
    return True


@inline
def _price_joiner(
    cover: OrbitCover,
    state: OrbitSearchState,
    base: int,
    guest: int,
    host: int,
    rested: int,
    needed: int,
    slot: int,
) -> int:
    """Return the gain of seating a part, or less than `needed`. List who would leave in `slot`."""
    excess, seated = (
        cover.filled[base] + part_size(cover, base, guest) - cover.k,
        cover.member_count[base],
    )
    append_part(cover, base, guest)
    gain, leaving = count_hits(cover, base, guest, 1), 0
    while excess > 0 and gain >= needed:
        cheapest, loss, freed = _find_cheapest_part(
            cover, state, base, host, rested, gain - needed, excess
        )
        gain, excess = gain - loss, excess - freed
        if gain >= needed:
            leaving += 1
            state.leaving[slot, leaving] = cheapest
            cover.holds[base, cheapest] = False
    for at in range(leaving):
        cover.holds[base, state.leaving[slot, at + 1]] = True
    state.leaving[slot, 0] = leaving
    count_hits(cover, base, guest, -1)
    cover.member_count[base] = seated
    return gain


@inline
def _find_cheapest_part(
    cover: OrbitCover,
    state: OrbitSearchState,
    base: int,
    host: int,
    rested: int,
    most: int,
    excess: int,
) -> tuple[int, int, int]:
    """Find the part that loses least for each seat that it frees, its loss and those seats.

    If all are dearer than `most` for the whole excess, the loss returned is above `most`.
    """
    cheapest, least, seats, oldest = host, most + 1, excess, -_TABU_TENURE * 4
    for at in range(cover.member_count[base]):
        head = cover.member[base, at]
        moved = state.moved[base, head]
        if not cover.holds[base, head] or head == host or moved >= rested:
            continue
        freed = min(excess, part_size(cover, base, head))
        if _bound_loss(cover, base, head) * seats > least * freed:
            continue
        loss = count_hits(cover, base, head, -1)
        count_hits(cover, base, head, 1)
        if loss * seats < least * freed + (moved < oldest):
            cheapest, least, seats, oldest = head, loss, freed, moved
    return cheapest, least, seats


@inline
def _bound_loss(cover: OrbitCover, base: int, head: int) -> int:
    """Bound a part's loss from below, by ignoring the classes that it covers more than once."""
    loss, alone = 0, 2 * cover.span[base, head]
    for at in range(cover.member_count[base]):
        pair_class = cover.pair_class[head, cover.member[base, at]]
        loss += cover.weight[pair_class] * (cover.hits[pair_class] == alone)
    return loss

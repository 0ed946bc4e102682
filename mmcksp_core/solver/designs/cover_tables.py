"""Rosters for all pairs, with tables that price a move. `take_seat` and `vacate_seat` keep them."""

from typing import NamedTuple

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.solver.designs.request import Rosters
from mmcksp_core.solver.kernels.decorators import inline, inner, kernel

EMPTY = -1
BASE_WEIGHT = 4


class CoverTables(NamedTuple):
    """A row of seats, roster r holding seats r * k to r * k + k - 1."""

    k: int
    sitter: Ints  # per seat, its person or EMPTY
    first_seat: Ints  # per person, the head of the list of their seats, which ends in EMPTY
    next_seat: Ints  # per seat, its person's next
    meetings: Ints  # [a, b]: rosters that hold both
    where: Ints  # [a, b]: the XOR of a's seats in those rosters, so the seat if there is one
    weight: Ints  # [a, b]: what missing the pair costs
    loss: Ints  # per seat, the weight of the pairs that only it covers
    missed: Ints  # the first missed_count[0] rows are the pairs with no meeting, smaller first
    missed_at: Ints  # [a, b] for such a pair: its row
    missed_count: Ints


def new_cover(people: int, m: int, k: int, rosters: Rosters) -> CoverTables:
    """Build tables for at least m rosters: the given ones, cut to k people, then empty ones."""
    seats = max(m, len(rosters)) * k
    sitters = np.full(seats, EMPTY, dtype=np.int32)
    for start, roster in zip(range(0, seats, k), rosters, strict=False):
        sitters[start : start + min(len(roster), k)] = roster[:k]
    cover = CoverTables(
        k=k,
        sitter=np.full(seats, EMPTY, dtype=np.int32),
        first_seat=np.full(people, EMPTY, dtype=np.int32),
        next_seat=np.full(seats, EMPTY, dtype=np.int32),
        meetings=np.zeros((people, people), dtype=np.int16),
        where=np.zeros((people, people), dtype=np.int32),
        weight=np.full((people, people), BASE_WEIGHT, dtype=np.int32),
        loss=np.zeros(seats, dtype=np.int64),
        missed=np.zeros((people * (people - 1) // 2, 2), dtype=np.int16),
        missed_at=np.zeros((people, people), dtype=np.int32),
        missed_count=np.zeros(1, dtype=np.int64),
    )
    _initialise(cover, sitters)
    return cover


def read_rosters(sitters: Ints, k: int) -> Rosters:
    rows = sitters.reshape(-1, k).tolist()
    return [roster for row in rows if (roster := [person for person in row if person != EMPTY])]


@kernel
def _initialise(cover: CoverTables, sitters: Ints) -> None:
    for a in range(len(cover.first_seat)):
        for b in range(a + 1, len(cover.first_seat)):
            _mark_missed(cover, a, b)
    for seat in range(len(sitters)):
        if sitters[seat] != EMPTY:
            take_seat(cover, seat, np.int64(sitters[seat]))  # type: ignore[arg-type]


@inner
def take_seat(cover: CoverTables, seat: int, person: int) -> None:
    """Put `person`, who is not on its roster, in an empty seat."""
    _count_meetings(cover, seat, person, 1)
    cover.sitter[seat] = person
    cover.next_seat[seat] = cover.first_seat[person]
    cover.first_seat[person] = seat


@inner
def vacate_seat(cover: CoverTables, seat: int) -> None:
    person = cover.sitter[seat]
    if person == EMPTY:
        return
    cover.sitter[seat] = EMPTY
    _count_meetings(cover, seat, person, -1)
    earlier = cover.first_seat[person]
    if earlier == seat:
        cover.first_seat[person] = cover.next_seat[seat]
        return
    while cover.next_seat[earlier] != seat:
        earlier = cover.next_seat[earlier]
    cover.next_seat[earlier] = cover.next_seat[seat]


@inner
def _count_meetings(cover: CoverTables, seat: int, a: int, change: int) -> None:
    """Add (1) or take away (-1) the meetings of `a` at `seat`, which is empty meanwhile."""
    start = seat - seat % cover.k
    for beside in range(start, start + cover.k):
        b = cover.sitter[beside]
        if b == EMPTY:
            continue
        before = cover.meetings[a, b]
        if before == 1:
            cover.loss[cover.where[a, b]] -= cover.weight[a, b]
            cover.loss[cover.where[b, a]] -= cover.weight[a, b]
        elif before == 0:
            _mark_met(cover, min(a, b), max(a, b))
        cover.meetings[a, b] = cover.meetings[b, a] = before + change
        cover.where[a, b] ^= seat
        cover.where[b, a] ^= beside
        if before + change == 1:
            cover.loss[cover.where[a, b]] += cover.weight[a, b]
            cover.loss[cover.where[b, a]] += cover.weight[a, b]
        elif before + change == 0:
            _mark_missed(cover, min(a, b), max(a, b))


@inline
def _mark_missed(cover: CoverTables, a: int, b: int) -> None:
    row = cover.missed_at[a, b] = cover.missed_count[0]
    cover.missed[row, 0], cover.missed[row, 1] = a, b
    cover.missed_count[0] += 1


@inline
def _mark_met(cover: CoverTables, a: int, b: int) -> None:
    cover.missed_count[0] -= 1
    last, row = cover.missed_count[0], cover.missed_at[a, b]
    a, b = cover.missed[last, 0], cover.missed[last, 1]
    cover.missed[row, 0], cover.missed[row, 1] = a, b
    cover.missed_at[a, b] = row

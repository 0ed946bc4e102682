"""A plan under change, with the tables that price a swap without a recount."""

from typing import NamedTuple

import numpy as np
from numba import int64, uint32, uint64
from numpy.typing import NDArray

from mmcksp_core.solver.kernels.decorators import inline, inner, kernel
from mmcksp_core.solver.kernels.targets import Indexes, Int32s, Targets

SEATED = -(2**30)  # added to a member's worth: one lookup gives both worth and membership


class MoveTables(NamedTuple):
    """A plan with the gain of every move. `replace_seat` and `raise_weight` keep this invariant:

    worth[r, p] is the weight of p's ties to members of roster r that no other roster covers:
    the gain of adding an outsider, and (plus SEATED) the loss of removing a member.
    """

    seats: Int32s  # roster × seat: a person, or nobody
    worth: Int32s  # roster × person
    weight: Int32s  # per tie; the tabu search raises it above the target's own
    open_weight: Int32s  # per arc: its tie's weight while uncovered, else 0
    cover: Int32s  # per tie, how many rosters cover it
    holder: Int32s  # per tie, the XOR of those rosters: the roster itself when there is one
    load: Int32s  # per person
    rosters_of: NDArray[np.uint16]  # per person, their rosters in the first `load` places
    score: NDArray[np.int64]  # one number: the covered weight
    inside: Indexes  # scratch space for one person's arcs into a roster


def new_tables(targets: Targets, m: int, k: int) -> MoveTables:
    people, ties = targets.nobody + 1, len(targets.weight)
    return MoveTables(
        seats=np.full((m, k), targets.nobody, dtype=np.int32),
        worth=np.zeros((m, people), dtype=np.int32),
        weight=targets.weight.copy(),
        open_weight=targets.weight[targets.tie],
        cover=np.zeros(ties, dtype=np.int32),
        holder=np.zeros(ties, dtype=np.int32),
        load=np.zeros(people, dtype=np.int32),
        rosters_of=np.empty((people, min(m, targets.max_load[:-1].max())), dtype=np.uint16),
        score=np.zeros(1, dtype=np.int64),
        inside=np.empty(people, dtype=np.uint32),
    )


def build_tables(targets: Targets, seats: Int32s) -> MoveTables:
    tables = new_tables(targets, *seats.shape)
    _seat_all(targets, tables, seats)
    return tables


def list_losses(tables: MoveTables) -> Int32s:
    """Return what each seat's holder adds."""
    return np.take_along_axis(tables.worth, tables.seats, axis=1) & ~SEATED


@kernel
def _seat_all(targets: Targets, tables: MoveTables, seats: Int32s) -> None:
    for roster in range(len(seats)):
        seat_roster(targets, tables, roster, seats[roster])


@inner
def seat_roster(targets: Targets, tables: MoveTables, roster: int, people: Int32s) -> None:
    """Fill an empty roster. A person who has reached the cap on load is passed over."""
    for seat in range(len(people)):
        if may_take_seat(targets, tables, people[seat]):
            replace_seat(targets, tables, roster, seat, people[seat])


@inline
def loss(tables: MoveTables, roster: int, person: int) -> int:
    """Return what a member adds to a roster; 0 for nobody."""
    value: int = tables.worth[roster, person] & ~SEATED
    return value


@inline
def may_take_seat(targets: Targets, tables: MoveTables, person: int) -> bool:
    """Say whether the rules let a person take one more seat. No kernel decides this elsewhere."""
    return tables.load[person] < targets.max_load[person]  # type: ignore[no-any-return]


@inline
def may_leave_seat(targets: Targets, tables: MoveTables, person: int) -> bool:
    """Say whether the rules let a member give up a seat. No kernel decides this elsewhere."""
    return bool(person == targets.nobody or tables.load[person] > targets.min_load)


@inline
def uncovered_weight(targets: Targets, tables: MoveTables, person: int, other: int) -> int:
    """Return the weight of the uncovered tie between two people, or 0."""
    arc, count = int64(targets.first[person]), int64(degree(targets, person))
    while count > 1:
        half = count >> 1
        arc += half * (targets.other[uint64(arc + half)] <= other)
        count -= half
    return tables.open_weight[arc] if count and targets.other[arc] == other else 0


@inline
def degree(targets: Targets, person: int) -> int:
    count: int = int64(targets.first[person + 1]) - int64(targets.first[person])
    return count


@inline
def tie_ends(targets: Targets, tie: int) -> tuple[int, int]:
    return targets.other[targets.arcs[tie, 0]], targets.other[targets.arcs[tie, 1]]


@inline
def raise_weight(targets: Targets, tables: MoveTables, tie: int, amount: int) -> None:
    """Make an uncovered tie count more."""
    tables.weight[tie] += amount
    _shift_uncovered(targets, tables, uint32(tie), amount)


@inner
def replace_seat(targets: Targets, tables: MoveTables, roster: int, seat: int, person: int) -> int:
    """Give a seat to an outsider, or to nobody. Returns the work done, in table updates."""
    leaver = int64(tables.seats[roster, seat])
    tables.seats[roster, seat] = person
    work = 0
    if leaver != targets.nobody:
        work += _remove(targets, tables, roster, leaver)
    if person != targets.nobody:
        work += _add(targets, tables, roster, person)
    return work


@inline
def _add(targets: Targets, tables: MoveTables, roster: int, person: int) -> int:
    inside = _update_contacts(targets, tables, roster, person, 1)
    tables.score[0] += tables.worth[roster, person]
    gain, scattered = tables.worth[roster, person], 0
    for arc in tables.inside[:inside]:
        tie = targets.tie[arc]
        if tables.cover[tie] == 0:
            scattered += _shift_uncovered(targets, tables, tie, -tables.weight[tie])
        elif tables.cover[tie] == 1:
            _shift_covered_once(tables, tie, person, targets.other[arc], -tables.weight[tie])
        tables.cover[tie] += 1
        tables.holder[tie] ^= roster
    tables.worth[roster, person] = gain + SEATED
    tables.rosters_of[person, tables.load[person]] = roster
    tables.load[person] += 1
    return _count_work(tables, degree(targets, person) + 6 * inside, scattered)


@inline
def _remove(targets: Targets, tables: MoveTables, roster: int, person: int) -> int:
    lost, scattered = loss(tables, roster, person), 0
    tables.score[0] -= lost
    tables.load[person] -= 1
    place = 0
    while tables.rosters_of[person, place] != roster:
        place += 1
    tables.rosters_of[person, place] = tables.rosters_of[person, tables.load[person]]
    inside = _update_contacts(targets, tables, roster, person, -1)
    for arc in tables.inside[:inside]:
        tie = targets.tie[arc]
        tables.cover[tie] -= 1
        tables.holder[tie] ^= roster
        if tables.cover[tie] == 0:
            tables.worth[roster, targets.other[arc]] -= tables.weight[tie]
            scattered += _shift_uncovered(targets, tables, tie, tables.weight[tie])
        elif tables.cover[tie] == 1:
            _shift_covered_once(tables, tie, person, targets.other[arc], tables.weight[tie])
    tables.worth[roster, person] = lost
    return _count_work(tables, degree(targets, person) + 6 * inside, scattered)


@inline
def _count_work(tables: MoveTables, nearby: int, scattered: int) -> int:
    """Count table updates. Those across rosters cost more once the table outgrows the CPU cache."""
    return nearby + scattered * (1 + min(tables.worth.size >> 20, 5))


@inline
def _update_contacts(
    targets: Targets, tables: MoveTables, roster: int, person: int, sign: int
) -> int:
    """Count a person's uncovered ties into, or out of, their contacts' worth on a roster.

    Collects their arcs to members in `inside`, without a branch, and returns how many.
    """
    worth = tables.worth[roster]
    inside = 0
    for arc in range(targets.first[person], targets.first[person + 1]):
        other = targets.other[arc]
        tables.inside[uint64(inside)] = arc
        inside += worth[other] < 0
        worth[other] += sign * tables.open_weight[arc]
    return inside


@inline
def _shift_uncovered(targets: Targets, tables: MoveTables, tie: int, amount: int) -> int:
    """Add to an uncovered tie's worth to each end, on every roster of the other end.

    Returns the number of those rosters.
    """
    a, b = tie_ends(targets, tie)
    tables.open_weight[targets.arcs[tie, 0]] += amount
    tables.open_weight[targets.arcs[tie, 1]] += amount
    for place in range(uint64(tables.load[a])):
        tables.worth[tables.rosters_of[a, place], b] += amount
    for place in range(uint64(tables.load[b])):
        tables.worth[tables.rosters_of[b, place], a] += amount
    return int(tables.load[a] + tables.load[b])


@inline
def _shift_covered_once(tables: MoveTables, tie: int, a: int, b: int, amount: int) -> None:
    """Add to the worth of both ends of a tie, on the one roster that covers it."""
    roster = uint64(tables.holder[tie])
    tables.worth[roster, uint64(a)] += amount
    tables.worth[roster, b] += amount

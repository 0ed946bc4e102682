"""Seating people for fairness rather than for coverage."""

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.solver.kernels.decorators import inner, kernel
from mmcksp_core.solver.kernels.move_tables import (
    MoveTables,
    loss,
    may_leave_seat,
    may_take_seat,
    replace_seat,
)
from mmcksp_core.solver.kernels.targets import Targets

_NO_SEAT = 2**40  # the cost of a seat on a roster that has none to give


def seat_unlisted(targets: Targets, tables: MoveTables, people: Ints) -> None:
    """Seat each of these unlisted people where it costs least. There must be seats enough."""
    _seat_unlisted(targets, tables, people, np.empty(len(tables.seats), np.int64))


@kernel
def _seat_unlisted(targets: Targets, tables: MoveTables, people: Ints, costs: Ints) -> None:
    """Seat the people. `costs` holds the cost of each roster's cheapest seat when last seen."""
    m = len(tables.seats)
    for roster in range(m):
        costs[roster] = _find_cheapest_seat(targets, tables, roster)[1]
    for person in people:
        while not tables.load[person]:
            best = 0
            for roster in range(m):
                change = tables.worth[roster, person] - costs[roster]
                if change > tables.worth[best, person] - costs[best]:
                    best = roster
            seat, cost = _find_cheapest_seat(targets, tables, best)
            if cost <= costs[best]:
                replace_seat(targets, tables, best, seat, person)
            costs[best] = _find_cheapest_seat(targets, tables, best)[1]


@inner
def _find_cheapest_seat(targets: Targets, tables: MoveTables, roster: int) -> tuple[int, int]:
    cheapest, cost = 0, _NO_SEAT
    for seat in range(tables.seats.shape[1]):
        holder = tables.seats[roster, seat]
        if loss(tables, roster, holder) < cost and may_leave_seat(targets, tables, holder):
            cheapest, cost = seat, loss(tables, roster, holder)
    return cheapest, cost


@kernel
def reassign_spare_seats(
    targets: Targets, tables: MoveTables, roster: int, seats: Ints, waiting: Ints
) -> int:
    """Give seats that add nothing to less loaded people, in the orders given. Returns how many."""
    given = 0
    for seat in seats:
        holder, person = tables.seats[roster, seat], waiting[given]
        if tables.worth[roster, person] < 0 or not may_take_seat(targets, tables, person):
            break
        is_fairer = holder == targets.nobody or tables.load[person] + 1 < tables.load[holder]
        if is_fairer and not loss(tables, roster, holder):
            replace_seat(targets, tables, roster, seat, person)
            given += 1
    return given

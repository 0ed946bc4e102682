"""Giving the seats that add no coverage to people on no questionnaire, then to the least loaded."""

import numpy as np

from mmcksp_core.solver.kernels.fair_seats import reassign_spare_seats
from mmcksp_core.solver.kernels.move_tables import MoveTables, build_tables, list_losses
from mmcksp_core.solver.kernels.targets import Int32s, Targets

_LAST = 2**44  # members wait behind every outsider


def assign_spare_seats(targets: Targets, seats: Int32s) -> Int32s:
    """Reassign spare seats until the load is as even as they allow. Coverage never drops."""
    tables = build_tables(targets, seats)
    while sum(
        _reassign_roster(targets, tables, roster)
        for roster in _find_rosters_with_spare_seats(tables)
    ):
        pass
    return _pair_up_lone_people(targets, tables.seats)


def _pair_up_lone_people(targets: Targets, seats: Int32s) -> Int32s:
    """Move or join anyone whom a cap on load left alone on a roster, with nobody to name."""
    nobody = targets.nobody
    for roster in np.flatnonzero((seats < nobody).sum(axis=1) == 1):
        sizes = (seats < nobody).sum(axis=1)
        if sizes[roster] != 1:
            continue
        person = seats[roster].min()
        seats[roster], sizes[roster] = nobody, 0
        if person in seats:
            continue
        room = np.argwhere((seats == nobody) & (sizes > 0)[:, None])
        if len(room):
            seats[tuple(room[0])] = person
            continue
        spare = np.argwhere((list_losses(build_tables(targets, seats)) == 0) & (sizes > 2)[:, None])
        if len(spare):
            seats[roster, :2] = person, seats[tuple(spare[0])]
            seats[tuple(spare[0])] = nobody
        elif targets.min_load:
            seats[roster, 0] = person  # they stay alone, since moving anyone would lose a tie
    return seats


def _find_rosters_with_spare_seats(tables: MoveTables) -> list[int]:
    return np.flatnonzero((list_losses(tables) == 0).any(axis=1)).tolist()


def _reassign_roster(targets: Targets, tables: MoveTables, roster: int) -> int:
    load, worth = tables.load[:-1].astype(np.int64), tables.worth[roster, :-1]
    members = tables.seats[roster]
    # Sort by load, then gain, then position. No keys are equal, so every CPU gives one order.
    turn = (np.where(worth < 0, _LAST, (load << 30) - worth) << 18) + np.arange(len(load))
    waiting = np.argpartition(turn, len(members) - 1)[: len(members)]
    waiting = waiting[np.argsort(turn[waiting])]
    most_loaded_first = np.lexsort((-tables.load[members], members != targets.nobody))
    return reassign_spare_seats(targets, tables, roster, most_loaded_first, waiting)

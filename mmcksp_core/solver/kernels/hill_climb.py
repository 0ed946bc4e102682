"""The paper's local search (its Algorithm 2)."""

from mmcksp_core.solver.kernels.decorators import kernel
from mmcksp_core.solver.kernels.move_tables import MoveTables, replace_seat
from mmcksp_core.solver.kernels.targets import Halt, Targets


@kernel
def hill_climb(targets: Targets, tables: MoveTables, halt: Halt) -> None:
    """Pass once over the genes, trying every person in each and keeping any strict gain.

    The paper recounts the coverage for each try. The tables give the same figure by lookup.
    """
    m, k = tables.seats.shape
    for roster in range(m):
        worth = tables.worth[roster]
        for seat in range(0 if halt[0] else k):
            best = int(tables.seats[roster, seat])
            replace_seat(targets, tables, roster, seat, targets.nobody)
            for person in range(targets.nobody):
                if worth[person] > worth[best]:
                    best = person
            replace_seat(targets, tables, roster, seat, best)

"""The heaviest roster of at most k people, under prices in whole numbers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.solver.kernels.heaviest_roster import (
    NONE_HEAVIER,
    BranchState,
    PricedGraph,
    branch_and_bound,
    search_heavy_rosters,
)
from mmcksp_core.solver.kernels.rng_state import new_rng_state
from mmcksp_core.solver.kernels.targets import Halt


class Verdict(NamedTuple):
    """The outcome of the exact search. It is undecided if the work ran out or it was halted."""

    proven: bool
    heavier: list[int] | None
    work: int


def build_priced_graph(ties: Ints, tie_prices: Ints, person_prices: Ints) -> PricedGraph:
    ties, prices = ties[tie_prices > 0], tie_prices[tie_prices > 0].repeat(2)
    near, far = ties.ravel(), ties[:, ::-1].ravel()
    order = np.lexsort((-prices, near))
    return PricedGraph(
        first=np.searchsorted(near[order], np.arange(len(person_prices) + 1)).astype(np.uint32),
        other=far[order].astype(np.uint32),
        price=prices[order].astype(np.int64),
        bonus=-person_prices.astype(np.int64),
    )


def find_heavy_rosters(
    graph: PricedGraph, starts: Ints, moves: int, rng: np.random.Generator
) -> Ints:
    """Search from each start for a roster that is at least as heavy."""
    people, rosters = len(graph.bonus), starts.astype(np.uint32)
    adds, rest = np.zeros((2, people), np.int64)
    search_heavy_rosters(
        graph, rosters, moves, adds, rest, np.zeros(starts.shape[1], np.uint32), new_rng_state(rng)
    )
    return np.sort(rosters, axis=1).astype(np.int64)


def prove_none_heavier(
    graph: PricedGraph, groups: Sequence[Ints], k: int, limit: int, work_allowed: int, halt: Halt
) -> Verdict:
    """Try to prove that no roster of at most k people of one group weighs more than `limit`."""
    people = len(graph.bonus)
    state = BranchState(
        free=np.zeros(0, np.uint32),
        is_free=np.zeros(people, np.int64),
        adds=graph.bonus.copy(),
        tie_bound=np.zeros(people, np.int64),
        top=np.zeros(k + 1, np.int64),
        chosen=np.zeros(k, np.uint32),
        free_before=np.zeros(k, np.int64),
        share=graph.price.copy(),
        share_bound=np.zeros(people, np.int64),
        work=np.zeros(1, np.int64),
    )
    for members in groups:
        state.is_free[:] = 0
        state.is_free[members] = 1
        state = state._replace(free=members.astype(np.uint32))
        if (size := branch_and_bound(graph, state, limit, work_allowed, halt)) != NONE_HEAVIER:
            break
    heavier = state.chosen[:size].tolist() if size >= 0 else None
    return Verdict(size == NONE_HEAVIER, heavier, int(state.work[0]))

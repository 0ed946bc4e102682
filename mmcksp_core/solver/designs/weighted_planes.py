"""Weighted planes: how many people should stand on each point, for m lines to do the work.

Annealing moves one person at a time. It pays for people beyond k on a line, and for the pairs on
the lines that the budget cannot afford. The result is a near miss, which local search finishes.
"""

import math
from typing import NamedTuple

import numpy as np

from mmcksp_core.arrays import Floats, Ints
from mmcksp_core.solver.designs.projective_planes import build_plane, list_orders_around
from mmcksp_core.solver.designs.request import DesignRequest
from mmcksp_core.solver.designs.transversal import place_on_spokes
from mmcksp_core.solver.kernels.decorators import inline, inner, kernel
from mmcksp_core.solver.kernels.rng_state import (
    RngState,
    new_rng_state,
    random_below,
    random_uniform,
)
from mmcksp_core.solver.kernels.targets import Halt

_COLD = 0.1  # temperatures and costs count the first person too many on a line as 1
_STEPS_PER_REVIEW = 64


class WeightedPlane(NamedTuple):
    lines: Ints  # per point, the lines through it
    place: Ints  # per person, their point
    weight: Ints  # per point, its people
    load: Ints  # per line, its people
    pairs: Ints  # per line, its pairs of people on different points
    pair_cost: Floats  # per line: 0 if it is kept, and the same amount for all that are dropped
    load_cost: Floats  # per load


def find_weighted_plane(request: DesignRequest) -> tuple[int, Ints]:
    """Choose a plane with about m lines, and everyone's point on it in ascending order.

    No one setting of the costs suits all budgets, so each call draws its own.
    """
    people, m, k, rng, halt = request
    order = int(rng.choice(list_orders_around((math.sqrt(4 * m - 3) - 1) / 2, fewer=1, more=1)))
    points = order * order + order + 1
    dropped = min(max(points - m, 0) + (rng.random() < 0.25), points - 1)
    pair_cost = np.zeros(points)
    pairs_per_seat = k / (order + 1) * max(k / (order + 1), 1)
    pair_cost[rng.permutation(points)[:dropped]] = rng.choice([0.15, 0.5, 1.5]) / pairs_per_seat
    excess = np.arange(people + 1) - k
    load_cost = np.where(excess > 0, 1 + (excess - 1) * rng.choice([1, 1, 0.25, 0.1]), 0.0)
    if rng.random() < 0.5:
        places = rng.integers(points, size=people)
    else:
        places = place_on_spokes(people, k, order, min(order + int(rng.integers(2)), k), even=False)
    weight, load, pairs = np.zeros((3, points), dtype=np.int64)
    state = WeightedPlane(build_plane(order), places, weight, load, pairs, pair_cost, load_cost)
    steps = people * int(rng.choice([60, 150, 400]))
    _anneal(state, steps, rng.choice([0.3, 0.6, 1.2]), new_rng_state(rng), halt)
    return order, np.sort(places)


@kernel
def _anneal(state: WeightedPlane, steps: int, heat: float, rng_state: RngState, halt: Halt) -> None:
    cost, cooling = 0.0, math.exp(math.log(_COLD / heat) / steps)
    for point in state.place:
        cost += _shift(state, point, 1)
    for step in range(steps):
        if step % _STEPS_PER_REVIEW == 0:
            cost += _swap_dropped_line(state)
        if cost < 1e-9 or halt[0]:
            return
        heat *= cooling
        person, target = (
            random_below(rng_state, len(state.place)),
            random_below(rng_state, len(state.weight)),
        )
        change = _shift(state, state.place[person], -1) + _shift(state, target, 1)
        if change <= 0 or change < -heat * math.log(random_uniform(rng_state)):
            state.place[person] = target
            cost += change
        else:
            _shift(state, target, -1)
            _shift(state, state.place[person], 1)


@inline
def _shift(state: WeightedPlane, point: int, change: int) -> float:
    """Put a person on a point (1) or take one off (-1), and return the change in cost."""
    cost = 0.0
    twins = min(state.weight[point], state.weight[point] + change)
    state.weight[point] += change
    for at in range(state.lines.shape[1]):
        line = state.lines[point, at]
        load = state.load[line]
        pairs = change * (min(load, load + change) - twins)
        state.load[line] += change
        state.pairs[line] += pairs
        cost += state.load_cost[load + change] - state.load_cost[load]
        cost += state.pair_cost[line] * pairs
    return cost


@inner
def _swap_dropped_line(state: WeightedPlane) -> float:
    """Drop the emptiest kept line instead of the fullest dropped one, if that is cheaper."""
    fullest = emptiest = -1
    for line in range(len(state.pairs)):
        if state.pair_cost[line] > 0:
            if fullest < 0 or state.pairs[line] > state.pairs[fullest]:
                fullest = line
        elif emptiest < 0 or state.pairs[line] < state.pairs[emptiest]:
            emptiest = line
    if fullest < 0 or state.pairs[fullest] <= state.pairs[emptiest]:
        return 0.0
    state.pair_cost[emptiest], state.pair_cost[fullest] = state.pair_cost[fullest], 0.0
    return float(state.pair_cost[emptiest] * (state.pairs[emptiest] - state.pairs[fullest]))

"""Annealing that moves whole groups between the parts of a partition.

A tight group cannot cross to another part one member at a time, and with every part full it has
nowhere to go. So groups move at once, and a part may overflow at a price per head. The price
rises while the part is too full and falls while it is not.
"""

from typing import NamedTuple

import numpy as np
from numba import int64, uint64
from numpy.typing import NDArray

from mmcksp_core.arrays import Floats
from mmcksp_core.solver.kernels.decorators import inline, kernel
from mmcksp_core.solver.kernels.rng_state import RngState, random_below, random_bits
from mmcksp_core.solver.kernels.targets import Indexes, Int32s

_NOISE = -np.log(-np.log((np.arange(1024) + 0.5) / 1024))  # Gumbel's quantiles: a heat bath
_IN_GROUP = -(2**30)
_RISE = 1.1  # of a price, per sweep


class Graph(NamedTuple):
    first: Indexes
    other: Indexes  # per arc
    weight: Int32s  # per arc
    share: Floats  # per node, 1 over the weight of its arcs


class Partition(NamedTuple):
    """The part that each node is in. The last part holds the unseated, whose ties do not count."""

    of: Indexes  # per node
    excess: NDArray[np.int64]  # per part, its nodes less its seats
    price: Floats  # per part, of the first node too many
    seats: int  # of a part


class Scratch(NamedTuple):
    """Working arrays for one move. `link` and `pull` are 0 between moves."""

    link: NDArray[np.int64]  # per part, the weight between it and the group
    linked: Indexes
    pull: Int32s  # per node of the group's own part, the weight between it and the group
    near: Indexes  # the group, then the nodes that it pulls


@kernel
def sweep_groups(
    graph: Graph,
    parts: Partition,
    scratch: Scratch,
    temperature: float,
    fall: float,
    floor: float,
    work_allowed: int,
    rng_state: RngState,
) -> int:
    """Offer every node a move, until the work is done. Prices `fall` to no less than `floor`."""
    unseated, with_room, work = len(parts.price) - 1, 0, 0
    while work <= work_allowed:
        for node in range(len(parts.of)):
            probe = random_below(rng_state, unseated)
            if parts.excess[probe] < 0 or parts.excess[with_room] >= 0:
                with_room = probe
            spare = (
                unseated
                if parts.excess[unseated] < 0 and parts.excess[with_room] >= 0
                else with_room
            )
            most = min(
                1 + 512 // (1 + random_below(rng_state, 1024)), parts.seats
            )  # half are single nodes
            work += _move_group(graph, parts, scratch, node, most, spare, temperature, rng_state)
        for part in range(unseated):
            change = _RISE if parts.excess[part] > 0 else fall
            parts.price[part] = min(max(parts.price[part] * change, floor), 1e12)
    return work


@inline
def _move_group(
    graph: Graph,
    parts: Partition,
    scratch: Scratch,
    node: int,
    most: int,
    spare: int,
    temperature: float,
    rng_state: RngState,
) -> int:
    """Grow a group from a node, pricing it at each size in every part that it has ties to."""
    link, linked, pull, near = scratch
    own, unseated, most_excess = parts.of[node], len(parts.price) - 1, (1 + parts.seats) // 2
    near[0], linked[0], link[spare] = node, spare, 1
    size = inner = cut = work = 0
    pulled = links = 1
    best, best_size, best_part = temperature * _NOISE[random_bits(rng_state) >> uint64(54)], 0, own
    while True:
        member = near[size]
        size += 1
        inner += pull[member]
        cut -= pull[member]
        pull[member] = _IN_GROUP
        for arc in range(graph.first[member], graph.first[member + 1]):
            other, weight = graph.other[arc], graph.weight[arc]
            part = parts.of[other]
            if part != own:
                linked[uint64(links)] = part
                links += link[part] == 0
                link[part] += weight
            elif pull[other] >= 0:
                near[uint64(pulled)] = other
                pulled += pull[other] == 0
                pull[other] += weight
                cut += weight
        work += 20 + 4 * int64(graph.first[member + 1] - graph.first[member]) + 2 * (links + pulled)
        leaving = _price_overflow(parts, own, parts.excess[own] - size, size)
        leaving += inner if own == unseated else -cut
        for place in range(links):
            part = linked[place]
            gain = leaving - _price_overflow(parts, part, parts.excess[part], size)
            gain += -inner if part == unseated else link[part]
            if (
                gain + 7 * temperature > best
                and part != own
                and parts.excess[part] + size <= most_excess
            ):
                gain += temperature * _NOISE[random_bits(rng_state) >> uint64(54)]
                if gain > best:
                    best, best_size, best_part = gain, size, part
        if size in (most, pulled):
            break
        _add_closest(graph, scratch, size, pulled)
    _reset_scratch(scratch, pulled, links)
    for place in range(best_size):
        parts.of[near[place]] = best_part
    parts.excess[own] -= best_size
    parts.excess[best_part] += best_size
    return work  # type: ignore[no-any-return]


@inline
def _reset_scratch(scratch: Scratch, pulled: int, links: int) -> None:
    for place in range(pulled):
        scratch.pull[scratch.near[place]] = 0
    for place in range(links):
        scratch.link[scratch.linked[place]] = 0


@inline
def _add_closest(graph: Graph, scratch: Scratch, size: int, pulled: int) -> None:
    """Put next in line the node that has the largest share of its ties in the group."""
    near, closest, closeness = scratch.near, size, 0.0
    for place in range(size, pulled):
        node = near[uint64(place)]
        if scratch.pull[node] * graph.share[node] > closeness:
            closest, closeness = place, scratch.pull[node] * graph.share[node]
    near[size], near[closest] = near[closest], near[size]


@inline
def _price_overflow(parts: Partition, part: int, excess: int, size: int) -> float:
    """Return what `size` more nodes cost a part. Each node too many costs more than the last."""
    before, after = max(excess, 0), max(excess + size, 0)
    cost: float = parts.price[part] * (after - before) * (1 + (after + before) * (2 / parts.seats))
    return cost

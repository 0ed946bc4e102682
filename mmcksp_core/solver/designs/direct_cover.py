"""The best full cover that needs next to no search."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import combinations

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.solver.designs.blow_up import LONGEST_PLAIN_ROSTER, blow_up, list_group_sizes
from mmcksp_core.solver.designs.local_search import shorten_cover
from mmcksp_core.solver.designs.projective_planes import list_people_on_lines
from mmcksp_core.solver.designs.request import DesignRequest, Rosters
from mmcksp_core.solver.designs.transversal import list_transversal_layouts
from mmcksp_core.solver.kernels.targets import new_halt

_PATIENCE = 500
_MOST_ROUNDS = 12
_TABLE_CELLS = 1_000_000  # over all rounds, each of which builds tables of people × people


@lru_cache(maxsize=32)
def build_direct_cover(people: int, k: int) -> Rosters:
    """Cover all pairs by the best construction. The result is cached, and must not be changed."""
    if people <= k:
        return [list(range(people))]
    rosters = min(_list_constructions(people, k), key=len)
    request = DesignRequest(people, len(rosters), k, np.random.default_rng(0), new_halt())
    return shorten_cover(request, rosters, _PATIENCE, min(_MOST_ROUNDS, _TABLE_CELLS // people**2))


def build_plane_cover(order: int, places: Ints, k: int) -> Rosters:
    """Cover all pairs with a plane's lines. A line of more than k people is covered in its turn."""
    rosters = []
    for line in list_people_on_lines(order, places):
        if len(line) > k:
            rosters += [[line[at] for at in roster] for roster in build_direct_cover(len(line), k)]
        else:
            rosters.append(line)
    return rosters


def _list_constructions(people: int, k: int) -> Iterator[Rosters]:
    if k == 2 or people <= 2 * k:
        halves = blow_up([[half] for half in range(-(-people // (k // 2)))], k // 2, people)
        yield [one + other for one, other in combinations(halves, 2)]
    if k > 2:
        for order, places in list_transversal_layouts(people, k):
            yield build_plane_cover(order, places, k)
    if k > LONGEST_PLAIN_ROSTER:
        for size in list_group_sizes(people, k)[:2]:
            yield blow_up(build_direct_cover(-(-people // size), k // size), size, people)

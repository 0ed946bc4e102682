"""Designs with a symmetry: try many patterns briefly, and the most promising for longer."""

from random import Random

from mmcksp_core.solver.designs.orbit_cover import OrbitCover, expand_orbits, new_orbit_cover
from mmcksp_core.solver.designs.orbit_search import (
    OrbitSearchState,
    new_search_state,
    search_orbits,
)
from mmcksp_core.solver.designs.patterns import (
    PointSizes,
    count_spare_seats,
    draw_pattern,
    list_point_sizes,
)
from mmcksp_core.solver.designs.request import DesignRequest, Rosters
from mmcksp_core.solver.kernels.rng_state import new_rng_state

_DRAWS_PER_CANDIDATE = 8
_FIRST_STEPS = 100
_ROUNDS = 4
_CUT = 3  # each round keeps one in this many, and searches this many times as long


def find_symmetric_designs(request: DesignRequest, count: int) -> list[Rosters]:
    """Return a full cover, or the nearest misses, or nothing if no pattern has seats enough."""
    candidates = _draw_candidates(request, count)
    rng_state = new_rng_state(request.rng)
    # A large symmetry has few classes to miss, but large ones. Attempts differ in which counts.
    size_exponent = request.rng.random()
    for stage in range(_ROUNDS):
        scores = []
        for cover, state in candidates:
            missed = search_orbits(cover, state, _FIRST_STEPS * _CUT**stage, rng_state)
            if missed == 0 or request.halt[0]:
                return [expand_orbits(cover, request.people)]
            scores.append(missed * len(cover.image) ** size_exponent)
        ranking = sorted(range(len(candidates)), key=scores.__getitem__)
        candidates = [candidates[at] for at in ranking[: len(candidates) // _CUT + 1]]
    return [expand_orbits(cover, request.people) for cover, _ in candidates]


def _draw_candidates(
    request: DesignRequest, count: int
) -> list[tuple[OrbitCover, OrbitSearchState]]:
    rng = Random(int(request.rng.integers(1 << 62)))  # far quicker for single draws
    families: list[list[PointSizes]] = [
        family for family in list_point_sizes(request.people, request.m, request.k) if family
    ]
    candidates: list[tuple[OrbitCover, OrbitSearchState]] = []
    for _ in range(count * _DRAWS_PER_CANDIDATE):
        if not families or len(candidates) == count or request.halt[0]:
            break
        pattern = draw_pattern(rng.choice(rng.choice(families)), request.m, rng)
        if count_spare_seats(pattern, request.k) >= 0:
            cover = new_orbit_cover(pattern, request.k)
            candidates.append((cover, new_search_state(cover)))
    return candidates

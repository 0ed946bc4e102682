"""The strategies that start a covering design, and the local search that picks the best start."""

from collections.abc import Callable, Iterable, Iterator

from mmcksp_core.limits import MAX_QUESTIONNAIRES
from mmcksp_core.solver.designs.blow_up import LONGEST_PLAIN_ROSTER, blow_up, list_group_sizes
from mmcksp_core.solver.designs.direct_cover import build_direct_cover, build_plane_cover
from mmcksp_core.solver.designs.local_search import improve_design, shorten_cover
from mmcksp_core.solver.designs.patterns import least_load, list_point_sizes
from mmcksp_core.solver.designs.projective_planes import list_orders_around, list_people_on_lines
from mmcksp_core.solver.designs.request import DesignRequest, PartialCover, Rosters
from mmcksp_core.solver.designs.symmetric_designs import find_symmetric_designs
from mmcksp_core.solver.designs.transversal import list_transversal_layouts, place_on_spokes
from mmcksp_core.solver.designs.weighted_planes import find_weighted_plane

Strategy = Callable[
    [DesignRequest, int], Iterable[Rosters]
]  # from the request and the effort, some starts

_PATIENCE = 1000
_PEOPLE_PER_EFFORT = 400  # summed over starts, since a step of the search takes time by the head
_PATTERNS_PER_EFFORT = 25
_MOST_EFFORT = 4
_TIGHTENING_ROUNDS = 8
_MOST_LINES = 3 * MAX_QUESTIONNAIRES  # of a design that is worth building only to use a part


def run_attempt(request: DesignRequest, number: int) -> Rosters:
    if request.people * (request.people - 1) > _MOST_LINES * request.k * (request.k - 1):
        return improve_design(request, [], _PATIENCE).rosters
    cover = build_direct_cover(request.people, request.k)
    if len(cover) <= request.m:
        return [list(roster) for roster in cover]
    if number == 0 or request.k == 2:
        # The first lines are whole parallel classes, which load everyone alike.
        return _improve_best_start(request, [cover, cover[: request.m]], effort=0)
    strategies = _list_strategies(request)
    cycle, turn = divmod(number - 1, len(strategies))
    effort = min(cycle + 1, _MOST_EFFORT)
    return _improve_best_start(request, strategies[turn](request, effort), effort)


def _list_strategies(request: DesignRequest) -> list[Strategy]:
    people, m, k, *_ = request
    searches: list[Strategy] = []
    if m <= 2 * k * k:  # or most points of the plane would be empty
        searches.append(_start_from_weighted_planes)
    if any(list_point_sizes(people, m, k)):
        searches.append(_start_from_symmetry)
    if k > LONGEST_PLAIN_ROSTER:
        searches.append(_start_from_blow_up)
    if _has_seats_for_all_pairs(request):
        return [*searches, *searches, _start_from_transversals]
    return [_start_from_parallel_classes, *searches]


def _improve_best_start(request: DesignRequest, starts: Iterable[Rosters], effort: int) -> Rosters:
    """Repair each start briefly and the best for longer. Shorten a full cover if that is easy."""
    best: PartialCover | None = None
    for start in starts:
        found = improve_design(request, start, _PATIENCE)
        if best is None or found.missed < best.missed:
            best = found
        if best.missed == 0 or request.halt[0]:
            break
    if best is None:
        best = improve_design(request, build_direct_cover(request.people, request.k), _PATIENCE)
    if best.missed and effort and not request.halt[0]:
        best = improve_design(
            request, best.rosters, effort * _PATIENCE * (1 + _count_starts(request, 1) // 2)
        )
    if best.missed:
        return best.rosters
    return shorten_cover(
        request, best.rosters, _PATIENCE, min(_TIGHTENING_ROUNDS, _count_starts(request, 2))
    )


def _count_starts(request: DesignRequest, effort: int) -> int:
    return max(effort * _PEOPLE_PER_EFFORT // max(request.people, 40), 1)


def _has_seats_for_all_pairs(request: DesignRequest) -> bool:
    return request.m * request.k >= request.people * least_load(request.people, request.k, 1)


def _start_from_weighted_planes(request: DesignRequest, effort: int) -> Iterator[Rosters]:
    for _ in range(_count_starts(request, effort)):
        order, places = find_weighted_plane(request)
        if _has_seats_for_all_pairs(request) and not request.halt[0]:
            yield build_plane_cover(order, places, request.k)
        else:
            yield list_people_on_lines(order, places)


def _start_from_transversals(request: DesignRequest, effort: int) -> Iterator[Rosters]:
    layouts = list_transversal_layouts(request.people, request.k)
    for at in request.rng.permutation(len(layouts))[: _count_starts(request, effort)]:
        order, places = layouts[at]
        yield build_plane_cover(order, places, request.k)


def _start_from_parallel_classes(request: DesignRequest, effort: int) -> Iterator[Rosters]:
    """Yield the first m lines of planes on which people are spread evenly, of any length."""
    for order in list_orders_around(request.people / request.k, fewer=1, more=1):
        layers = -(-request.people // order)
        spokes = min(order + int(request.rng.integers(2)), layers)
        places = place_on_spokes(request.people, layers, order, spokes, even=True)
        lines = list_people_on_lines(order, places)[: request.m]
        yield [request.rng.permutation(line).tolist() for line in lines]  # to be cut fairly


def _start_from_symmetry(request: DesignRequest, effort: int) -> list[Rosters]:
    return find_symmetric_designs(request, effort * _PATTERNS_PER_EFFORT)


def _start_from_blow_up(request: DesignRequest, effort: int) -> Iterator[Rosters]:
    sizes = list_group_sizes(request.people, request.k)
    size = sizes[int(len(sizes) * request.rng.random() ** 3)]  # mostly the first few
    small = request._replace(people=-(-request.people // size), k=request.k // size)
    yield blow_up(
        _improve_best_start(small, _start_from_weighted_planes(small, effort), effort),
        size,
        request.people,
    )

"""What the picture of a plan shows, and where: the data that its script draws.

Groups are told by place, as grey regions, and questionnaires by colour and number. Where people and
ties would be a hairball, the questionnaires themselves take the places, which makes a map.
"""

import base64
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.spatial import KDTree

from mmcksp_core.analysis.group_coverage import GroupCoverage, count_pairs
from mmcksp_core.analysis.groups import Groups
from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.design.network_cache import cache_on_network
from mmcksp_core.figures import regions, theme
from mmcksp_core.figures.grouped_layout import assign_places
from mmcksp_core.figures.regions import Points, Region
from mmcksp_core.network import Network
from mmcksp_core.phrases import counted, percent
from mmcksp_core.plan import Plan

_MOST_PEOPLE, _MOST_TIES, _MOST_OUTLINES = 1000, 4000, 100
_MOST_REGIONS, _MOST_IN_A_RING = 20, 40
_MOST_TIES_LISTED, _MOST_LINKS = 300_000, 2_000_000
_NEAR = 7  # steps between people, beyond which two patches may well share a colour
_ALIKE = 80  # colours this near in red, green and blue can pass for each other
_AT_HOME = 12  # how much more a person is drawn to their own patch than to their other rosters
_CORE_AND_PERIPHERY = ("Core", "Periphery")
_MIXED = "Mixed"


class _Layout(NamedTuple):
    points: Points
    regions: list[Region]
    names: tuple[str, ...]  # of the regions
    ring: bool = False


def is_drawable(network: Network) -> bool:
    """Tell whether a network is small enough to draw with a line for each tie.

    Args:
        network: The people and their ties.

    Returns:
        True for up to 1,000 people and 4,000 known ties.
    """
    small = network.people_count <= _MOST_PEOPLE and network.tie_count <= _MOST_TIES
    return small and not network.all_pairs


def is_map(plan: Plan) -> bool:
    """Tell whether the plan's picture has a mark per questionnaire instead of one per person.

    Args:
        plan: The rosters, with their network.
    """
    return not is_drawable(plan.network) or plan.m > _MOST_OUTLINES


def plan_scene(
    plan: Plan,
    groups: Groups | None = None,
    *,
    aspect: float = 2.0,
    like: Plan | None = None,
    as_map: bool | None = None,
) -> dict[str, Any]:
    """Lay out the picture of a plan over groups, as data that JSON can hold.

    Args:
        plan: The rosters, with their network.
        groups: Each gets a region. “Core” and “Periphery” lie one inside the other.
        aspect: The frame's width over its height.
        like: Another plan on the network, whose places and colours are kept as far as can be.
        as_map: By default, as `is_map` says.
    """
    network, like = plan.network, like or plan
    everyone = Groups.from_labels([""] * network.people_count)
    groups = (groups or everyone).pooled(_MOST_REGIONS)
    as_map = is_map(like) if as_map is None else as_map
    if as_map and _ignores_groups(like, groups):
        groups = groups.pooled(len(theme.QUESTIONNAIRES))
    grouping = groups.names, tuple(groups.membership.tolist())
    if as_map:
        layout = _lay_out_map(plan, *grouping, aspect, like)
        colours = np.arange(plan.m)
    else:
        layout = _lay_out_people(like, *grouping, aspect)
        colours = np.append(_choose_colours(like, layout.points), np.arange(like.m, plan.m))[
            : plan.m
        ]
    # With no region for them, the groups take the colours, and the questionnaires go without.
    tinted = len(layout.regions) < len(groups.names)
    notes = _describe_groups(GroupCoverage(plan, groups))
    all_listed = np.delete(groups.names, groups.membership[plan.load == 0]).tolist()
    ties = network.ties
    if as_map:  # it draws ties only inside an opened questionnaire, and all pairs need no listing
        listed = not network.all_pairs and plan.covered <= _MOST_TIES_LISTED
        ties = ties[plan.tie_is_covered & listed]
    return {
        "map": as_map,
        "aspect": aspect,
        "allPairs": network.all_pairs,
        "names": network.labels,
        "groups": groups.names if len(groups.names) > 1 else [],
        "groupOf": grouping[1],
        "rosters": plan.rosters,
        "colours": [theme.MUTED] * plan.m if tinted else _look_up_colours(colours),
        "groupColours": _look_up_colours(np.arange(len(groups.names))) if tinted else None,
        "ring": layout.ring,
        "ties": _encode_ties(ties),
        "patchOf": [] if as_map else _assign_patches(plan).tolist(),
        "covers": _count_ties_per_roster(plan).tolist(),
        "linked": _has_few_links(plan),
        "covered": plan.covered,
        "missed": network.tie_count - plan.covered,
        "points": np.column_stack([layout.points.real, layout.points.imag]).round(3).tolist(),
        "regions": [
            {
                "name": name,
                "elsewhere": name in all_listed and not len(region.places),
                **notes.get(name, {}),
                **_encode_ellipse(region),
            }
            for name, region in zip(layout.names, layout.regions, strict=True)
        ],
    }


def _count_ties_per_roster(plan: Plan) -> Ints:
    """Count the ties on each questionnaire."""
    seats = plan.incidence()
    sizes: Ints = seats.sum(axis=0)
    if plan.network.all_pairs:
        return sizes * (sizes - 1) // 2
    ends: Ints = (seats * (plan.network.adjacency() @ seats)).sum(axis=0).astype(int)
    return ends // 2


def _has_few_links(plan: Plan) -> bool:
    """Tell whether the pairs of questionnaires that share someone are few enough to list."""
    return int(np.square(plan.load).sum()) <= _MOST_LINKS


def _look_up_colours(numbers: Ints) -> list[str]:
    return [theme.QUESTIONNAIRES[number % len(theme.QUESTIONNAIRES)] for number in numbers]


def _encode_ellipse(region: Region) -> dict[str, float]:
    sizes = {"x": region.centre.real, "y": region.centre.imag, "rx": region.rx, "ry": region.ry}
    return {name: round(float(size), 3) for name, size in sizes.items()}


def _encode_ties(ties: Ints) -> str:
    return base64.b64encode(ties.astype("<u4").tobytes()).decode()


def _describe_groups(coverage: GroupCoverage) -> dict[str, dict[str, str]]:
    """Describe each group's size and the coverage within it."""
    groups = coverage.groups
    inside = zip(coverage.covered.diagonal(), coverage.ties.diagonal(), strict=True)
    return {
        name: {
            "size": counted(int(size), "person"),
            "coverage": percent(covered / ties) if ties else "",
        }
        for name, size, (covered, ties) in zip(groups.names, groups.sizes, inside, strict=True)
    }


@cache_on_network(8)
def _lay_out_people(
    plan: Plan, names: tuple[str, ...], group_of: tuple[int, ...], aspect: float
) -> _Layout:
    network, membership = plan.network, np.array(group_of)
    seats, home = plan.incidence().astype(float), _assign_patches(plan)
    listed = np.flatnonzero(home >= 0)
    at_home = csr_array((np.ones(len(listed)), (listed, home[listed])), shape=seats.shape)
    # Sharing a roster counts for more than a tie, so that each questionnaire is one patch.
    together = seats @ seats.T + _AT_HOME * (at_home @ at_home.T)
    links = together * (max(network.degrees.mean(), 1) / max(plan.k, 1)) + network.adjacency()
    areas = _make_people_regions(network, names, group_of, aspect)
    return _Layout(assign_places(membership, _drop_diagonal(links), areas), areas, names)


@cache_on_network(8)
def _make_people_regions(
    network: Network, names: tuple[str, ...], group_of: tuple[int, ...], aspect: float
) -> list[Region]:
    membership = np.array(group_of)
    between = count_pairs(membership[network.ties], len(names))
    return _make_regions(names, np.bincount(membership), between, aspect)


def _assign_patches(plan: Plan) -> Ints:
    """Return, for each person, the questionnaire in whose patch they are drawn, or -1.

    It is the one with most of their ties, but a questionnaire that would be left with few people
    gets the doubtful cases.
    """
    seats = plan.incidence().toarray()
    claims = np.where(seats, plan.network.adjacency() @ seats + 1.0, 0)
    need = np.ones(plan.m)
    for _ in range(20):
        patch_of = np.where(plan.load, (claims * need).argmax(axis=1), -1)
        sizes = np.bincount(patch_of[patch_of >= 0], minlength=plan.m)
        need[sizes < 0.7 * sizes.mean()] *= 1.1
    return patch_of


@cache_on_network(8)
def _lay_out_map(
    plan: Plan, names: tuple[str, ...], group_of: tuple[int, ...], aspect: float, like: Plan
) -> _Layout:
    membership, incidence = np.array(group_of), plan.incidence().astype(float)
    links = incidence.T @ incidence if _has_few_links(plan) else (plan.m, plan.m)
    shared = _drop_diagonal(links).power(2)
    seats = GroupCoverage(plan, Groups(names, membership)).seats
    region_of, mixed = seats.argmax(axis=1), _is_mixed(seats)
    if len(names) == 1 or _ignores_groups(like, Groups(names, membership)):
        if plan.m < 3 or not shared.nnz:
            rows = regions.make_rows(plan.m, aspect)
            return _Layout(rows.places, [rows], ("",))
        if plan.m <= _MOST_IN_A_RING:
            ring = regions.make_ring(plan.m, aspect)
            return _Layout(ring.places, [ring], ("",), ring=True)
        areas = _make_regions(("",), np.array([plan.m]), seats, aspect)
        return _Layout(assign_places(region_of * 0, shared, areas), areas, ("",))
    start = None
    if like != plan:
        first = _lay_out_map(like, names, group_of, aspect, like)
        start = np.array([region.centre for region in first.regions] + [0])
    if mixed.any() and names != _CORE_AND_PERIPHERY:
        region_of[mixed], names = len(names), (*names, _MIXED)
    between = count_pairs(membership[plan.network.ties], len(names))
    areas = _make_regions(
        names, np.bincount(region_of, minlength=len(names)), between, aspect, start
    )
    return _Layout(assign_places(region_of, shared, areas), areas, names)


def _ignores_groups(plan: Plan, groups: Groups) -> bool:
    """Tell whether most questionnaires are mixed, which would leave the groups' regions empty."""
    seats = GroupCoverage(plan, groups).seats
    return bool(_is_mixed(seats).mean() > 0.5)


def _is_mixed(seats: Ints) -> Flags:
    """Flag each questionnaire on which no group has more than half of the seats."""
    mixed: Flags = 2 * seats.max(axis=1) <= seats.sum(axis=1)
    return mixed


def _make_regions(
    names: tuple[str, ...], sizes: Ints, between: Ints, aspect: float, start: Points | None = None
) -> list[Region]:
    if names == _CORE_AND_PERIPHERY:
        return regions.nest(int(sizes[0]), int(sizes[1]), aspect)
    return regions.pack_side_by_side(sizes, between.astype(float), aspect, start)


def _drop_diagonal(links: Any) -> "csr_array[np.float64]":
    result = csr_array(links, dtype=np.float64)
    result.data[np.repeat(np.arange(result.shape[0]), np.diff(result.indptr)) == result.indices] = 0
    result.eliminate_zeros()
    return result


def _choose_colours(plan: Plan, points: Points) -> Ints:
    """Colour the questionnaires. If colours must repeat, each takes the least used near it."""
    palette, seats = len(theme.QUESTIONNAIRES), plan.incidence().toarray()
    patches = (_assign_patches(plan)[:, None] == np.arange(plan.m)) + 0.2 * seats
    tree = KDTree(np.column_stack([points.real, points.imag]))
    near = csr_array(tree.sparse_distance_matrix(tree, _NEAR, output_type="coo_matrix"))
    near.data = 1 / (1 + near.data) ** 3
    clash = patches.T @ (near @ patches)
    clash += 1e-6  # all else equal, the least used
    np.fill_diagonal(clash, 0)
    shades = np.array([list(bytes.fromhex(each[1:])) for each in theme.QUESTIONNAIRES])
    alike = np.exp(-np.square((shades[:, None] - shades) / _ALIKE).sum(axis=2))
    colours = np.arange(plan.m) % palette
    if plan.m <= palette:
        return colours
    for number in list(range(plan.m)) * 3:
        colours[number] = (alike @ np.bincount(colours, clash[number], palette)).argmin()
    return colours

from collections import Counter
from itertools import product
from random import Random

import numpy as np
import pytest

from mmcksp_core.solver.designs.orbit_cover import expand_orbits, new_orbit_cover
from mmcksp_core.solver.designs.orbit_search import new_search_state, search_orbits
from mmcksp_core.solver.designs.patterns import (
    Pattern,
    count_spare_seats,
    draw_pattern,
    list_point_sizes,
)
from mmcksp_core.solver.designs.symmetric_designs import find_symmetric_designs
from mmcksp_core.solver.designs.symmetry_groups import Group, list_groups, list_orbits
from mmcksp_core.solver.kernels.rng_state import new_rng_state


@pytest.mark.parametrize("order", [1, 6, 8, 12, 21])
def test_every_orbit_is_an_action_of_its_group(order):
    for group in list_groups(order):
        times = list_orbits(group)[0].image
        for orbit, (g, h) in product(list_orbits(group), product(range(order), repeat=2)):
            assert (orbit.image[times[g, h]] == orbit.image[g][orbit.image[h]]).all()
        for orbit in list_orbits(group):
            assert (orbit.fixing == (orbit.image[:, 0] == 0)).all()
            assert orbit.image[orbit.turns, 0].tolist() == list(range(orbit.length))


def test_mixes_seat_everyone_and_respect_the_count_of_seats():
    plain, mixed = list_point_sizes(44, 30, 9)
    assert {2: 22} in plain
    assert {3: 15} not in plain  # each would need 7 rosters: 315 seats of 270
    assert mixed
    assert all(sum(size * count for size, count in mix.items()) == 44 for mix in mixed)
    assert list_point_sizes(44, 29, 9) == ([], [])


def test_counting_allows_the_cyclic_plane_and_rules_out_fixed_points():
    assert count_spare_seats(Pattern(Group(7, 1, 1), Counter({(1, 0): 1}), Counter({0: 1})), 3) == 0
    two_fixed = Pattern(Group(7, 1, 1), Counter({(1, 0): 1, (1, 1): 2}), Counter({0: 1}))
    assert count_spare_seats(two_fixed, 4) < 0  # each takes 7 seats where 3 would do


@pytest.mark.parametrize("seed", range(40))
def test_tables_match_a_recount_after_a_search(missed_pairs, seed):
    m, k = 24, 6 + seed % 3
    pattern = draw_pattern({2: 6, 1: 14}, m, Random(seed))
    cover = new_orbit_cover(pattern, k)
    search_orbits(cover, new_search_state(cover), 200, new_rng_state(np.random.default_rng(seed)))

    hits = Counter()
    for base, count in enumerate(cover.member_count):
        members = cover.member[base, :count].tolist()
        assert sorted(members) == np.flatnonzero(cover.holds[base, cover.head[base]]).tolist()
        assert cover.filled[base] == cover.size[members].sum() <= k
        hits.update(cover.pair_class[np.ix_(members, members)].ravel().tolist())
    classes = range(1, len(cover.hits))
    assert cover.hits[1:].tolist() == [hits[pair_class] for pair_class in classes]
    missed = cover.missed[: cover.missed_count[0]]
    assert sorted(missed) == [pair_class for pair_class in classes if not hits[pair_class]]

    people = int(cover.size.sum())
    rosters = expand_orbits(cover, people)
    apart = np.isin(cover.pair_class, missed) * np.outer(cover.size, cover.size)
    seated = {person for roster in rosters for person in roster}
    firsts = np.cumsum(cover.size) - cover.size
    unseated_twins = sum(first not in seated for first in firsts[cover.size == 2])
    assert len(rosters) == m
    assert missed_pairs(rosters, people, k) == apart.sum() // 2 + unseated_twins


@pytest.mark.parametrize(("people", "m", "k"), [(25, 50, 4), (41, 82, 5), (78, 39, 14)])
def test_finds_designs_that_no_plane_gives(request_of, missed_pairs, people, m, k):
    request = request_of(people, m, k)
    tries = (rosters for _ in range(60) for rosters in find_symmetric_designs(request, 50))
    assert any(len(rosters) <= m and not missed_pairs(rosters, people, k) for rosters in tries)

from itertools import combinations

import numpy as np
import pytest

from mmcksp_core.solver.designs import local_search
from mmcksp_core.solver.designs.cover_tables import BASE_WEIGHT, EMPTY, new_cover, read_rosters
from mmcksp_core.solver.designs.local_search import improve_design, shorten_cover
from mmcksp_core.solver.kernels.rng_state import new_rng_state

FANO = [[point, (point + 1) % 7, (point + 3) % 7] for point in range(7)]


@pytest.mark.parametrize(("people", "m", "k"), [(9, 7, 4), (14, 9, 5), (12, 20, 3)])
def test_tables_match_a_recount_after_a_search(request_of, missed_pairs, people, m, k):
    request = request_of(people, m, k)
    cover = new_cover(
        people, m, k, [request.rng.permutation(people)[:2].tolist() for _ in range(m)]
    )
    best = cover.sitter.copy()
    fewest = local_search._search(
        cover, best, np.full(m * k, -99), 3000, new_rng_state(request.rng), request.halt
    )

    seats = cover.sitter.reshape(m, k).tolist()
    loss, missed = np.zeros((m, k), dtype=int), set()
    for a, b in combinations(range(people), 2):
        shared = [number for number, row in enumerate(seats) if a in row and b in row]
        assert cover.meetings[a, b] == cover.meetings[b, a] == len(shared)
        if len(shared) == 1:
            row = seats[shared[0]]
            loss[shared[0], [row.index(a), row.index(b)]] += cover.weight[a, b]
        elif not shared:
            missed.add((a, b))
    assert cover.weight.max() > BASE_WEIGHT
    assert (cover.loss == loss.ravel()).all()
    assert sorted(map(tuple, cover.missed[: cover.missed_count[0]].tolist())) == sorted(missed)
    assert 0 < fewest == missed_pairs(read_rosters(best, k), people, k) <= len(missed)


def test_empty_seats_and_rosters_are_left_out():
    assert read_rosters(np.array([EMPTY, 4, EMPTY, EMPTY, 1, 2]), 2) == [[4], [1, 2]]


def test_the_rosters_that_add_least_are_dropped(request_of):
    found = improve_design(request_of(7, 7, 3), [[0, 1, 2], [2, 4, 6], *FANO], patience=0)
    assert found == (0, FANO)


def test_long_rosters_are_cut_and_missing_ones_grown(request_of):
    found = improve_design(request_of(7, 7, 3), [[*FANO[0], 5], *FANO[1:6]], patience=0)
    assert sorted(map(sorted, found.rosters)) == sorted(map(sorted, FANO))


def test_search_finds_a_triple_system_from_nothing(request_of, missed_pairs):
    found = improve_design(request_of(19, 57, 3), [], patience=20_000)
    assert found.missed == missed_pairs(found.rosters, 19, 3) == 0


def test_tightening_keeps_a_full_cover(request_of, missed_pairs):
    pairs = [list(pair) for pair in combinations(range(7), 2)]
    rosters = shorten_cover(request_of(7, 21, 3), pairs, patience=500, rounds=20)
    assert len(rosters) <= 8
    assert missed_pairs(rosters, 7, 3) == 0


def test_a_halted_search_moves_nobody(request_of):
    request, start = request_of(7, 7, 3), [[0, 1, 2]] * 6
    request.halt[0] = 1
    assert improve_design(request, start, patience=1000) == (18, start)

from concurrent.futures import ThreadPoolExecutor

import pytest

from mmcksp_core.solver.designs import attempt_design, quick_cover


def run(request, number):
    return attempt_design(request.people, request.m, request.k, number, request.rng, request.halt)


@pytest.mark.parametrize("k", [2, 3, 4, 7, 10, 25])
def test_a_quick_cover_is_always_full(missed_pairs, k):
    for people in [*range(2, 2 * k + 3), 3 * k + 1, 5 * k + 2, 6 * k, 11 * k - 1]:
        assert missed_pairs(quick_cover(people, k), people, k) == 0


@pytest.mark.parametrize(
    ("people", "k", "fewest"),
    [
        (5, 9, 1),
        (10, 2, 45),
        (49, 7, 56),
        (73, 9, 73),
        (256, 16, 272),
        (400, 100, 20),
        (300, 200, 3),
        (500, 300, 4),
        (450, 250, 5),
    ],
)
def test_a_quick_cover_meets_known_designs(missed_pairs, people, k, fewest):
    rosters = quick_cover(people, k)
    assert len(rosters) <= fewest
    assert missed_pairs(rosters, people, k) == 0


def test_a_thousand_people_are_covered_by_less_than_the_next_plane(missed_pairs):
    rosters = quick_cover(1000, 50)
    assert len(rosters) < 23 * 24
    assert missed_pairs(rosters, 1000, 50) == 0


def test_no_quick_cover_above_the_limit_on_questionnaires():
    assert quick_cover(2000, 5) is None
    assert quick_cover(142, 2) is None


def test_changing_a_quick_cover_does_not_change_the_next():
    quick_cover(13, 4)[0].clear()
    assert all(quick_cover(13, 4))


@pytest.mark.parametrize(
    ("people", "m", "k"),
    [
        (2, 1, 2),
        (4, 3, 9),
        (3, 1, 2),
        (9, 1, 8),
        (9, 2, 6),
        (12, 70, 2),
        (30, 4, 3),
        (30, 500, 6),
        (60, 2, 50),
        (90, 11, 30),
        (500, 40, 3),
    ],
)
def test_every_attempt_keeps_the_budget(request_of, missed_pairs, people, m, k):
    pairs, one_roster = people * (people - 1) // 2, min(k, people) * (min(k, people) - 1) // 2
    for number in range(8):
        rosters = run(request_of(people, m, k), number)
        assert 0 < len(rosters) <= m
        assert missed_pairs(rosters, people, k) <= pairs - one_roster


@pytest.mark.parametrize(("people", "m", "k"), [(67, 27, 15), (202, 6, 101)])
def test_later_attempts_beat_the_quick_cover(request_of, missed_pairs, people, m, k):
    tries = (run(request_of(people, m, k, seed=number), number) for number in range(20))
    assert m < len(quick_cover(people, k))
    assert any(missed_pairs(rosters, people, k) == 0 for rosters in tries)


@pytest.mark.parametrize(("people", "classes", "k"), [(49, 4, 7), (289, 9, 17)])
def test_a_small_budget_repeats_no_pair(request_of, missed_pairs, people, classes, k):
    m = classes * k
    rosters = run(request_of(people, m, k), 0)
    assert missed_pairs(rosters, people, k) == (people * (people - 1) - m * k * (k - 1)) // 2


def test_attempts_repeat_exactly_on_any_thread(request_of):
    def numbered(number):
        return run(request_of(53, 45, 9, seed=number), number)

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(numbered, range(6))) == [numbered(number) for number in range(6)]


@pytest.mark.parametrize("number", range(6))
def test_a_halted_attempt_still_returns_rosters(request_of, missed_pairs, number):
    request = request_of(202, 6, 101)
    request.halt[0] = 1
    rosters = run(request, number)
    assert 0 < len(rosters) <= 6
    assert missed_pairs(rosters, 202, 101) > 0

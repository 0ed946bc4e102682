from itertools import combinations, combinations_with_replacement

import numpy as np
import pytest

from mmcksp_core import InputError, Plan
from mmcksp_core.analysis.density import roster_density
from mmcksp_core.lessons.boundary import LeftOut, leave_out_each_person
from mmcksp_core.lessons.by_hand import Attempt, solution
from mmcksp_core.lessons.densest import densest_and_cover
from mmcksp_core.lessons.generation import one_generation
from mmcksp_core.lessons.networks import FRIENDS, OFFICES
from mmcksp_core.samples import load_sample


def test_the_tempting_roster_is_in_no_full_cover_as_the_lesson_says():
    tempting = [FRIENDS.positions[name] for name in ("Ana", "Ben", "Cai", "Dee")]
    others = combinations_with_replacement(combinations(range(8), 4), 2)
    assert max(Plan(FRIENDS, [tempting, *pair]).covered for pair in others) == 12
    assert solution().covered == FRIENDS.tie_count == 13


def test_an_attempt_is_set_against_the_solver():
    attempt = Attempt.of([["Ana", "Ben", "Cai", "Dee"], [], []])
    assert attempt.verdict() == "The solver covers 13, which is 7 more."
    assert attempt.to_frame().you_cover.sum() == 6
    assert "you matched it" in Attempt(solution()).verdict()


def test_a_roster_that_is_too_long_is_refused():
    with pytest.raises(InputError, match="Questionnaire 2 has 5 names, but room for only 4"):
        Attempt.of([[], FRIENDS.names[:5], []])


def test_the_densest_groups_are_denser_and_cover_less():
    found = densest_and_cover(3, 5)
    assert found.densest.covered < found.cover.covered == OFFICES.tie_count
    assert roster_density(found.densest).mean > roster_density(found.cover).mean


def test_florence_falls_apart_without_the_medici_but_not_without_a_fringe_family():
    florence = load_sample("florentine")
    table = leave_out_each_person(florence).set_index("left_out")
    assert table.pieces[["(nobody)", "Medici", "Pazzi"]].tolist() == [1, 3, 1]
    assert LeftOut(florence, florence.names.index("Pazzi")).sentence() == (
        "Without Pazzi, the network loses 1 tie and still holds together. The main broker is "
        "still Medici."
    )


@pytest.mark.parametrize("example", range(1, 21))
def test_a_generation_shows_what_its_operators_did(example):
    stages = one_generation(example)
    first, second, one, two = (row.seats for row in stages["Crossover"].rows)
    assert np.array_equal(np.sort(np.hstack([first, second])), np.sort(np.hstack([one, two])))
    assert all(row.marked.sum(axis=1).tolist() == [1, 1, 1] for row in stages["Mutation"].rows)
    before, after = (Plan(OFFICES, row.seats).covered for row in stages["Local search"].rows)
    assert before <= after <= stages["Survival"].best.covered
    assert len(stages["Survival"].rows) == len(stages["Population"].rows)

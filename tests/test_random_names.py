from collections import Counter

import numpy as np
import pytest
from scipy.stats import chisquare

from mmcksp_core import InputError, Network, Plan
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.random_names import draw_seed_for, with_random_names


def by_id(lists):
    ids = lists.network.ids
    return {ids[a]: {ids[b] for b in names} for a, names in enumerate(lists.by_respondent)}


def test_the_draw_never_changes_because_editions_are_named_after_it():
    chosen = Lists(Network.from_people(list("abcdefghij")), [(0, 1), (0, 2), (3, 0)])
    drawn = by_id(with_random_names(chosen, 2, seed=7))
    shown = ["".join(sorted(names)) for names in drawn.values()]
    assert shown == ["bcdi", "df", "bh", "afj", "df", "eh", "fh", "aj", "fh", "ab"]


def test_everyone_gets_names_even_off_the_rosters_and_nobody_more_than_there_are():
    chosen = Lists.of(Plan(Network.from_people(8), [[0, 1, 2, 3, 4, 5], [5, 6]]))
    lists = with_random_names(chosen, 2, seed=1)
    assert lists.shows(chosen.pairs).all()
    assert lists.names_read.tolist() == [7, 7, 7, 7, 7, 7, 3, 2]
    assert sorted(lists.chances[lists.chances < 1]) == [2 / 7, 2 / 7, 2 / 6, 2 / 6]
    # The weights of a list add up to everyone else.
    assert np.bincount(lists.pairs[:, 0], 1 / lists.chances) == pytest.approx(7)


def test_all_draws_of_two_respondents_are_equally_likely():
    chosen = Lists(Network.from_people(5), [(0, 1), (1, 2)])
    draws = (with_random_names(chosen, 2, seed).by_respondent for seed in range(180))
    times = Counter((*lists[0], *lists[1]) for lists in draws)
    assert len(times) == 3 * 3
    assert chisquare(list(times.values())).pvalue > 0.01


def test_the_order_of_people_does_not_matter_and_a_change_of_people_moves_few_names():
    ids = [f"p{number}" for number in range(300)]

    def draw(people):
        return by_id(with_random_names(Lists(Network.from_people(people), []), 5, seed=3))

    before, after = draw(ids), draw(["new", *ids[1:]])
    assert draw(ids[::-1]) == before
    changed = {person for person in ids[1:] if before[person] != after[person]}
    assert changed == {p for p in ids[1:] if "p0" in before[p] or "new" in after[p]}
    assert 0 < len(changed) < 30


def test_drawing_again_replaces_the_random_names():
    chosen = Lists(Network.from_people(30), [(0, 1)])
    five, three = (with_random_names(chosen, count, seed=2) for count in (5, 3))
    assert by_id(with_random_names(five, 3, seed=2)) == by_id(three)
    assert five.shows(three.pairs).all()
    assert by_id(with_random_names(five, 0, seed=2)) == by_id(chosen)
    with pytest.raises(InputError, match="random names cannot be -1"):
        with_random_names(chosen, -1, seed=2)


def test_another_wave_gets_another_draw_but_another_order_of_people_does_not():
    first = Network.from_ties(list("abcd"), [(0, 1), (1, 2)])
    reordered = Network.from_ties(list("dcba"), [(1, 2), (3, 2)])
    later = Network.from_ties(list("abcd"), [(0, 1), (1, 3)])
    assert draw_seed_for(first, 1) == draw_seed_for(reordered, 1)
    assert len({draw_seed_for(first, 1), draw_seed_for(first, 2), draw_seed_for(later, 1)}) == 3

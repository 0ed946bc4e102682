from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mmcksp_core import InputError, Network, personal_lists
from mmcksp_core.fieldwork.newcomers import add_newcomers
from mmcksp_core.personal import walks
from mmcksp_core.personal.choose_names import update_lists
from mmcksp_core.samples import load_sample
from tests.solver.cases import networks

SCHOOL = load_sample("school")


def by_id(lists):
    ids = lists.network.ids
    return {ids[p]: {ids[q] for q in shown} for p, shown in enumerate(lists.by_respondent)}


def share_within(design, column):
    values = np.array(design.network.attribute(column))[design.chosen.pairs]
    return (values[:, 0] == values[:, 1]).mean()


@given(networks(16), st.integers(1, 18), st.integers(0, 18), st.integers(0, 3))
def test_lists_are_full_keep_the_cap_and_put_contacts_first(network, most, random, seed):
    random = min(random, most)
    design = personal_lists(network, most, random_names=random, seed=seed)
    assert set(design.lists.names_read) == {min(most, network.people_count - 1)}
    graph = network.to_networkx()
    for person, shown in enumerate(design.chosen.by_respondent):
        assert len(set(shown) & set(graph[person])) == min(graph.degree[person], most - random)


def test_the_seed_fixes_the_lists_and_a_quarter_is_random_by_default():
    first, again, other = (personal_lists(SCHOOL, 12, seed=seed) for seed in (1, 1, 2))
    assert first == again != other
    assert np.array_equal(first.lists.pairs, again.lists.pairs)
    assert (first.lists.chances < 1).sum() == 3 * SCHOOL.people_count


def test_lists_show_the_next_waves_new_ties_far_more_often_than_chance():
    later = load_sample("school-wave-2")
    design = personal_lists(SCHOOL, 20, random_names=0)
    new = {frozenset(later.ids[p] for p in tie) for tie in later.ties}
    new -= {frozenset(SCHOOL.ids[p] for p in tie) for tie in SCHOOL.ties}
    shown = by_id(design.lists)
    assert (
        np.mean([b in shown.get(a, ()) for a, b in map(sorted, new)]) > 5 * 14 / 193
    )  # guesses / strangers


def test_with_too_many_contacts_the_mutual_the_named_and_the_stronger_come_first():
    named = Network.from_ties("abcd", [(1, 0), (0, 2), (0, 3), (3, 0)])
    assert by_id(personal_lists(named, 1).lists)["a"] == {"d"}
    assert by_id(personal_lists(named, 2).lists)["a"] == {"c", "d"}
    valued = Network.from_ties("abcd", [(0, 1), (0, 2), (0, 3)], strengths=[1, 9, 1])
    assert by_id(personal_lists(valued, 1).lists)["a"] == {"c"}


def test_attributes_alone_give_classmates_before_the_same_sex():
    attributes = {"sex": list("fm" * 30), "class": [f"c{p % 5}" for p in range(60)]}
    design = personal_lists(Network.from_people(60, attributes=attributes), 11, random_names=0)
    assert share_within(design, "class") == 1


def test_with_nothing_known_everyone_is_on_as_many_lists():
    design = personal_lists(Network.from_people(50), 10, random_names=0)
    assert set(np.bincount(design.lists.pairs[:, 1])) == {10}


def test_an_attribute_that_was_not_chosen_has_no_effect():
    shuffled = {**SCHOOL.attributes, "class": SCHOOL.attribute("class")[::-1]}
    designs = [
        personal_lists(network, 15, attributes=["year"])
        for network in (SCHOOL, replace(SCHOOL, attributes=shuffled))
    ]
    assert by_id(designs[0].lists) == by_id(designs[1].lists)
    assert "email" not in personal_lists(SCHOOL, 15).attributes


def test_someone_with_no_ties_gets_a_list_and_is_on_some():
    graph = nx.ring_of_cliques(6, 6)
    graph.add_nodes_from(range(36, 40))
    lists = personal_lists(graph, 8, random_names=0).lists
    assert lists.names_read.min() == 8
    assert np.bincount(lists.pairs[:, 1], minlength=40).min() == 3


def test_a_large_network_is_ranked_from_sparse_candidates():
    graph = nx.ring_of_cliques(300, 8)
    hidden = np.array([(first + 3, first + 5) for first in range(0, 2400, 8)])
    graph.remove_edges_from(hidden.tolist())
    assert personal_lists(graph, 9, random_names=0).lists.shows(hidden).all()


def test_thinned_walks_visit_as_often_on_average(monkeypatch):
    ties = np.array(nx.karate_club_graph().edges)
    rng, starts = np.random.default_rng(1), np.zeros(4000, dtype=int)
    step = nx.to_numpy_array(nx.karate_club_graph(), weight=None)
    step /= step.sum(axis=1, keepdims=True)
    exact = sum(0.7 ** (t - 2) * np.linalg.matrix_power(step, t)[0] for t in range(2, 9))
    monkeypatch.setattr(walks, "_WORK", 0)
    monkeypatch.setattr(walks, "_LEAST_WORK", 20)
    visits = walks.Walks(34, ties, np.ones(78)).visits(starts, rng)
    assert visits.mean(axis=0) == pytest.approx(exact, abs=0.02)


def test_a_leaver_changes_only_the_lists_that_they_were_on():
    design = personal_lists(SCHOOL, 16)
    before, after = by_id(design.lists), by_id(update_lists(design, SCHOOL.without("S001")).lists)
    assert "S001" not in after
    for person, shown in after.items():
        assert len(shown) == 16
        assert shown == before[person] or "S001" in before[person]
        assert len(before[person] - shown) <= 1


def test_a_newcomer_joins_their_contacts_lists_and_changes_no_others():
    design = personal_lists(SCHOOL, 16, random_names=0)
    network = add_newcomers(SCHOOL, Network.from_ties(["new", "S001"], [(0, 1)]))
    network = add_newcomers(network, ["Stranger"])
    before, after = by_id(design.lists), by_id(update_lists(design, network).lists)
    assert "S001" in after["new"]
    assert "new" in after["S001"]
    assert sum("Stranger" in shown for shown in after.values()) >= 3
    assert {len(shown) for shown in after.values()} == {16}
    assert all(after[person] - shown <= {"new", "Stranger"} for person, shown in before.items())


def test_a_newcomer_with_no_ties_is_put_on_no_more_lists_than_the_average_person():
    """Classes of 8 leave room on all 96 lists, and the newcomer is the best guess for each."""
    classes = nx.caveman_graph(12, 8)
    design = personal_lists(classes, 15, random_names=0)
    after = by_id(update_lists(design, add_newcomers(design.network, ["Stranger"])).lists)
    assert 3 <= sum("Stranger" in shown for shown in after.values()) <= 15


def test_a_newcomer_is_on_the_list_of_every_known_contact_however_many():
    design = personal_lists(SCHOOL, 16, random_names=0)
    hub = Network.from_ties(["new", *SCHOOL.ids[:40]], [(0, p) for p in range(1, 41)])
    after = by_id(update_lists(design, add_newcomers(SCHOOL, hub)).lists)
    assert all("new" in after[person] for person in SCHOOL.ids[:40])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"max_names": 0}, "use a whole number, 1 or more"),
        ({"max_names": 5, "random_names": 6}, "use fewer random names"),
        ({"max_names": 5, "attributes": ["email"]}, "does not sort people into groups"),
        ({"max_names": 5, "attributes": ["clas"]}, "no attribute “clas”"),
    ],
)
def test_impossible_settings_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        personal_lists(SCHOOL, **options)

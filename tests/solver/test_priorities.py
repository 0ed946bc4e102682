import random

import networkx as nx
import numpy as np
import pytest

from mmcksp_core import InputError, Network, Plan, Priorities, Problem, score, solve
from mmcksp_core.analysis.likely_ties import likely_ties
from mmcksp_core.design.description import describe
from tests.solver.cases import KARATE

# A triangle of weak ties, and a path of two strong ones.
UNEVEN = Network.from_ties(
    list("abcxyz"),
    [(0, 1), (0, 2), (1, 2), (3, 4), (4, 5)],
    strengths=[1, 1, 1, 5, 5],
    attributes={"team": ["1", "1", "1", "1", "2", "1"], "room": ["", "", "", "r", "r", "r"]},
)


@pytest.mark.parametrize(
    ("priorities", "weighted_coverage"),
    [
        (Priorities(weighted=True), 10 / 13),
        (Priorities(across="team"), 10 / 13),
        (Priorities(similar="room"), 10 / 13),  # a missing value is not a shared one
        (Priorities(weighted=True, similar="room"), 50 / 53),
    ],
)
def test_priorities_choose_fewer_ties_that_count_more(priorities, weighted_coverage):
    assert solve(UNEVEN, 1, 3).plan.rosters == ((0, 1, 2),)
    result = solve(UNEVEN, 1, 3, priorities=priorities, steps=10)
    assert result.plan.rosters == ((3, 4, 5),)
    assert (result.coverage, result.weighted_coverage) == (0.4, pytest.approx(weighted_coverage))


def test_the_most_ties_is_not_proven_best_when_other_ties_count_more():
    triangle = Plan(UNEVEN, [[0, 1, 2]])
    assert score(triangle).optimal
    assert not score(triangle, priorities=Priorities(weighted=True)).optimal


@pytest.mark.parametrize("kind", ["degree", "betweenness", "closeness"])
def test_centrality_favours_the_hub(kind):
    graph = nx.disjoint_union(nx.complete_graph(3), nx.star_graph(12))
    assert 3 in solve(graph, 1, 3, priorities=Priorities(centrality=kind), steps=10).plan.rosters[0]


def test_without_a_network_similar_keeps_classes_together():
    classes = [str(person % 4) for person in range(24)]
    network = Network.from_people(24, attributes={"class": classes})
    plan = solve(network, 4, 6, priorities=Priorities(similar="class"), steps=10).plan
    assert sorted(len({classes[p] for p in roster}) for roster in plan.rosters) == [1] * 4


def test_strengths_far_apart_overflow_nothing():
    strengths = np.geomspace(1e-30, 1e30, KARATE.tie_count)
    network = Network.from_ties(KARATE.ids, KARATE.ties, strengths=strengths)
    assert solve(network, 6, 10, priorities=Priorities(weighted=True)).coverage == 1


def test_hedging_covers_more_hidden_ties_and_keeps_the_known():
    graph = nx.random_geometric_graph(120, 0.2, seed=1)
    whole = Network.from_networkx(graph)
    ties = random.Random(1).sample(whole.ties.tolist(), whole.tie_count * 6 // 10)
    known = Network.from_ties(whole.ids, ties)
    plain = solve(known, 14, 20, steps=20)
    hedged = solve(known, 14, 20, steps=20, priorities=Priorities(hedge=True))
    assert hedged.coverage >= 0.99
    assert "The plan also covers" in describe(hedged).quality_sentence()
    assert hedged.plan.on(whole).coverage > plain.plan.on(whole).coverage + 0.02


def test_likely_ties_are_the_untied_pairs_with_a_common_contact():
    graph = nx.path_graph(5)
    pairs, _ = likely_ties(Network.from_networkx(graph))
    assert sorted(pairs.tolist()) == [[0, 2], [1, 3], [2, 4]]


def test_a_hub_does_not_make_all_its_contacts_likely_ties():
    graph = nx.disjoint_union(nx.star_graph(30_000), nx.path_graph(3))
    pairs, _ = likely_ties(Network.from_networkx(graph))
    assert pairs.tolist() == [[30_001, 30_003]]


@pytest.mark.parametrize(
    ("network", "choice", "message"),
    [
        (UNEVEN, {"similar": "class"}, "Choose one of “team”, “room”"),
        (UNEVEN, {"similar": "team", "across": "team"}, "choose one"),
        (UNEVEN, {"centrality": "fame"}, "no centrality “fame”"),
        (Network.from_people(5), {"weighted": True}, "no strengths"),
        (Network.from_people(5), {"hedge": True}, "need a network of known ties"),
    ],
)
def test_a_priority_that_cannot_apply_is_refused(network, choice, message):
    with pytest.raises(InputError, match=message):
        Problem(network, 2, 3, priorities=Priorities(**choice))

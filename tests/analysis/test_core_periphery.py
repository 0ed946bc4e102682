from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from mmcksp_core import InputError, Network, Plan
from mmcksp_core.analysis.core_comparison import compare_core, numeric_attributes
from mmcksp_core.analysis.core_periphery import find_core

TRIANGLE_WITH_TAILS = [(0, 1), (1, 2), (0, 2), (0, 3), (1, 4), (2, 5)]


def plain_fit(graph, core):
    pairs = [(a, b) for a, b in combinations(graph, 2) if (a in core) == (b in core)]
    tied = [graph.has_edge(a, b) for a, b in pairs]
    return np.corrcoef(tied, [a in core for a, _ in pairs])[0, 1] if len(set(tied)) > 1 else 0


@pytest.mark.parametrize("seed", range(16))
def test_the_search_matches_exhaustive_search(seed):
    people = 4 + seed % 6
    graph = nx.gnm_random_graph(people, people - 1 + seed % 3 * (people - 3), seed)
    cores = (set(core) for size in range(2, people - 1) for core in combinations(graph, size))
    found = find_core(Network.from_networkx(graph))
    assert found.fit == pytest.approx(max(plain_fit(graph, core) for core in cores))
    assert found.fit == pytest.approx(plain_fit(graph, set(np.flatnonzero(found.in_core))))


def test_ties_between_core_and_periphery_do_not_count():
    graph = nx.complete_graph(6)
    graph.add_edges_from((outer, core) for outer in range(6, 60) for core in range(outer % 6 + 1))
    found = find_core(Network.from_networkx(graph))
    assert np.flatnonzero(found.in_core).tolist() == [0, 1, 2, 3, 4, 5]
    assert found.fit == pytest.approx(1)


@pytest.mark.parametrize(
    "network",
    [Network.from_people(9), Network.from_ties("abcd", []), Network.from_ties("abc", [(0, 1)])],
)
def test_a_network_that_cannot_have_a_core_is_refused(network):
    with pytest.raises(InputError, match="4 or more people"):
        find_core(network)


@pytest.fixture
def reported():
    attributes = {"friends": ["40", "30", "5", "35", "2", ""], "team": list("xxyyzz")}
    return Network.from_ties("abcdef", TRIANGLE_WITH_TAILS, attributes=attributes)


def test_the_people_on_whom_the_splits_disagree_come_first(reported):
    comparison = compare_core(reported, find_core(reported), column="friends")
    assert comparison.threshold == 30
    assert comparison.to_frame().query("disagree").person_id.to_dict() == {0: "c", 1: "d"}
    assert comparison.groups.names == ("30 or more", "Under 30", "(no value)")
    assert comparison.sentence() == (
        "Guessing that people with a value of 30 or more are the core is wrong for 2 people: 1 in "
        "the periphery and 1 in the core. There is no value for 1 person."
    )


def test_without_a_column_people_are_split_by_their_ties(reported):
    core = find_core(reported)
    assert compare_core(reported, core).sentence().startswith("The guess is right: everyone")
    assert compare_core(reported, core, threshold=1).disagrees.sum() == 3


def test_only_numbers_can_split(reported):
    assert numeric_attributes(reported, find_core(reported)) == ["friends"]
    with pytest.raises(InputError, match="“team” is not all numbers"):
        compare_core(reported, find_core(reported), column="team")


def test_the_number_that_best_tells_the_core_apart_comes_first():
    attributes = {"age": "231546", "same": "111111", "friends": "987123"}
    network = Network.from_ties("abcdef", TRIANGLE_WITH_TAILS, attributes=attributes)
    assert numeric_attributes(network, find_core(network)) == ["friends", "same", "age"]


def test_the_plan_is_counted_on_core_and_periphery(reported):
    assert find_core(reported).plan_sentence(Plan(reported, [[0, 1, 2], [0, 3]])) == (
        "People in the core are on 1.3 questionnaires on average, and the others on 0.3. The plan "
        "covers 100% of the ties inside the core, 33.3% of the ties between core and "
        "periphery."
    )

import math
import threading

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mmcksp_core import InputError, Network, Priorities, Problem, Rules, smallest_budget
from mmcksp_core.design.description import describe
from mmcksp_core.samples import load_sample
from tests.solver.cases import KARATE, RANDOM_100, assert_valid, exhaustive_best, networks


def test_karate_needs_what_the_paper_used():
    assert smallest_budget(KARATE, k=10, steps=30).problem.m == 5
    result = smallest_budget(KARATE, m=5, steps=30)
    assert (result.problem.k, result.coverage, result.optimal) == (10, 1, False)
    assert "proven" not in describe(result).quality_sentence()


@pytest.mark.parametrize(("people", "k"), [(7, 3), (49, 7), (31, 6), (40, 20), (60, 25)])
def test_all_pairs_have_schoenheims_bound(people, k):
    result = smallest_budget(Network.from_people(people), k=k, steps=3)
    schoenheim = math.ceil(people * math.ceil((people - 1) / (k - 1)) / k)
    assert result.coverage == 1
    assert result.budget_search.lower_bound == schoenheim
    assert result.optimal == (result.problem.m == schoenheim)


def test_the_affine_plane_is_found_from_either_side():
    people = Network.from_people(49)
    assert smallest_budget(people, k=7).problem.m == 56
    assert smallest_budget(people, m=56).problem.k == 7


@settings(max_examples=40)
@given(
    networks(most=6), st.sampled_from([0.5, 0.8, 1.0]), st.booleans(), st.sampled_from([None, 2])
)
def test_the_shortest_roster_equals_exhaustive_search(network, wanted, everyone, max_load):
    rules, people = Rules(max_load=max_load, list_everyone=everyone), network.people_count
    shortest = next(
        k
        for k in range(max(2, everyone * -(-people // 3)), people + 1)
        if exhaustive_best(Problem(network, 3, k, rules=rules)) >= wanted * network.tie_count
    )
    result = smallest_budget(network, m=3, coverage=wanted, rules=rules, steps=25)
    assert_valid(result)
    assert result.coverage >= wanted
    assert result.budget_search.lower_bound <= shortest == result.problem.k
    assert result.optimal == (result.budget_search.lower_bound == shortest)


def test_the_fewest_questionnaires_keep_the_rules():
    rules = Rules(max_load=3, list_everyone=True)
    result = smallest_budget(KARATE, k=8, coverage=0.9, rules=rules, steps=30)
    assert_valid(result)
    assert result.coverage >= 0.9


def test_a_tight_cap_is_searched_with_patience_where_glances_fail():
    result = smallest_budget(load_sample("school"), k=30, rules=Rules(max_load=2))
    assert_valid(result)
    assert result.reached
    assert result.problem.m <= 14


def test_a_weighted_coverage_that_is_met_exactly_is_reached():
    network = Network.from_ties("abcdef", [(0, 1), (2, 3), (4, 5)], strengths=[3, 1, 1])
    result = smallest_budget(network, k=2, coverage=0.8, priorities=Priorities(weighted=True))
    assert (result.problem.m, result.optimal) == (2, True)


def test_listing_everyone_raises_the_bound():
    graph = nx.path_graph(2)
    graph.add_nodes_from(range(2, 20))
    result = smallest_budget(graph, k=4, rules=Rules(list_everyone=True))
    assert (result.problem.m, result.optimal) == (5, True)


def test_with_priorities_the_wanted_coverage_is_weighted():
    result = smallest_budget(
        KARATE, k=4, coverage=0.5, priorities=Priorities(weighted=True), steps=20
    )
    assert result.weighted_coverage >= 0.5 > result.coverage


def test_a_run_ended_by_time_is_repeated_by_its_steps():
    timed = smallest_budget(RANDOM_100, k=20, seconds=0.3)
    assert timed.coverage == 1
    assert smallest_budget(RANDOM_100, k=20, steps=timed.steps, threads=1).plan == timed.plan


def test_a_search_stopped_short_says_so():
    stop = threading.Event()
    result = smallest_budget(
        RANDOM_100, k=20, stop=stop, on_progress=lambda progress: progress.step and stop.set()
    )
    assert not result.optimal
    assert "before any plan reached 100%" in describe(result).quality_sentence()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "either"),
        ({"m": 5, "k": 5}, "either"),
        ({"k": 5, "coverage": 95}, "such as 0.95"),
        ({"k": 35}, "34 or fewer"),
        ({"k": 5, "priorities": Priorities(hedge=True)}, "no room to spare for likely new ties"),
        ({"k": 5, "rules": Rules(max_load=2)}, "at most 8 names, but “33” has 17 ties. Allow 5"),
    ],
)
def test_an_impossible_question_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        smallest_budget(KARATE, **arguments)


def test_rules_that_no_plan_found_can_keep_are_reported():
    with pytest.raises(InputError, match="No plan was found"):
        smallest_budget(nx.cycle_graph(9), k=3, rules=Rules(max_load=1))

import sys
import threading
from dataclasses import fields, replace
from functools import partial

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mmcksp_core import (
    METHODS,
    InputError,
    Network,
    Plan,
    Priorities,
    Problem,
    Rules,
    score,
    smallest_budget,
    solve,
)
from mmcksp_core.design.description.rosters import load_sentence
from mmcksp_core.rules import CHECKS
from mmcksp_core.solver.name_cap import list_load_caps
from mmcksp_core.solver.spare_seats import assign_spare_seats
from mmcksp_core.solver.task import build_targets, rosters_to_seats, seats_to_plan
from tests.solver.cases import KARATE, assert_valid, covered_ties, problems

PRIORITIES = [
    Priorities(),
    Priorities(hedge=True),
    Priorities(weighted=True, similar="team"),
    Priorities(centrality="betweenness", across="team", hedge=True),
]


@settings(max_examples=150)
@given(problems(most_people=16, most_rosters=8), st.sampled_from(PRIORITIES), st.integers(0, 10))
def test_rules_hold_wherever_a_search_ends(problem, priorities, steps):
    network, rules = problem.network, problem.rules
    assert_valid(
        solve(network, problem.m, problem.k, rules=rules, priorities=priorities, steps=steps)
    )


@given(problems())
def test_rules_hold_when_stopped_before_the_first_step(problem):
    stop = threading.Event()
    stop.set()
    result = solve(problem.network, problem.m, problem.k, rules=problem.rules, stop=stop)
    assert result.steps == 0
    assert_valid(result)


@pytest.mark.parametrize("max_load", [1, 2, 4])
def test_rules_hold_for_plans_that_start_from_a_covering_design(max_load):
    rules = Rules(max_load=max_load, list_everyone=True)
    assert_valid(solve(Network.from_people(25), 20, 5, rules=rules, steps=4))


@pytest.mark.parametrize("steps", [1, 2, 20])
def test_everyone_is_listed_even_where_that_costs_ties(steps):
    result = solve(KARATE, 5, 7, rules=Rules(list_everyone=True), steps=steps)
    assert result.plan.load.min() == 1
    assert result.covered < 60


def test_a_load_of_one_finds_the_best_partition():
    rules = Rules(max_load=1, list_everyone=True)
    graph = nx.ring_of_cliques(8, 6)
    assert solve(graph, 8, 6, rules=rules, steps=10).covered == graph.number_of_edges() - 8


@given(problems(most_people=14, most_rosters=6), st.randoms(use_true_random=False))
def test_tidying_loses_no_tie_and_leaves_no_spare_seat_with_the_more_loaded(problem, random):
    network, everyone = problem.network, range(problem.network.people_count)
    problem = type(problem)(network, problem.m, problem.k)
    before = [random.sample(everyone, problem.k) for _ in range(problem.m)]
    plan = seats_to_plan(
        problem, assign_spare_seats(build_targets(problem), rosters_to_seats(before, len(everyone)))
    )
    covered = covered_ties(network, plan.rosters)
    assert covered >= covered_ties(network, before)
    for number, roster in enumerate(plan.rosters):
        least = min((plan.load[p] for p in everyone if p not in roster), default=problem.m)
        for person in roster:
            rest = [*plan.rosters[:number], set(roster) - {person}, *plan.rosters[number + 1 :]]
            assert covered_ties(network, rest) < covered or plan.load[person] <= least + 1


def test_spare_seats_go_to_people_without_ties_by_default():
    graph = nx.complete_graph(4)
    graph.add_nodes_from(range(4, 12))
    result = solve(graph, 3, 4)
    assert (result.covered, result.plan.load.tolist()) == (6, [1] * 12)


@given(problems(most_people=16, most_rosters=8))
def test_nobody_is_alone_on_a_roster_unless_the_rules_force_it_and_the_plan_says_so(problem):
    plan = solve(problem.network, problem.m, problem.k, rules=problem.rules, steps=2).plan
    alone = sum(len(roster) == 1 for roster in plan.rosters)
    assert alone <= (problem.rules.list_everyone and problem.rules.max_load is not None)
    assert ("alone" in load_sentence(plan)) == bool(alone)


def test_too_few_seats_for_everyone_are_refused_with_the_arithmetic():
    message = "8 questionnaires of 20 cannot list 200 people: use 10 questionnaires, or put 25"
    with pytest.raises(InputError, match=message):
        solve(nx.path_graph(200), 8, 20, rules=Rules(list_everyone=True))


@pytest.mark.parametrize("method", [name for name in METHODS if name != "memetic"])
def test_a_method_that_cannot_keep_a_rule_says_so(method):
    with pytest.raises(InputError, match="cannot keep rules"):
        solve(KARATE, 5, 7, method=method, rules=Rules(max_load=2))


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        (Rules(max_load=1), "“2” on more than 1 questionnaire"),
        (Rules(list_everyone=True), "“4” off"),
    ],
)
def test_a_given_plan_that_breaks_a_rule_is_refused(rules, message):
    with pytest.raises(InputError, match=message):
        score(Plan(Network.from_people(4), [[0, 1], [1, 2]]), rules=rules)


def test_every_rule_has_a_check_on_plans():
    not_about_rosters = {"random_names", "ungrouped", "respondents"}
    assert set(CHECKS) | not_about_rosters == {field.name for field in fields(Rules)}


def test_a_cap_on_names_leaves_the_other_rules_in_place():
    rules = Rules(max_names=12, random_names=2, list_everyone=True)
    for searched in list_load_caps(Problem(KARATE, 8, 10, rules=rules)):
        assert replace(searched.rules, max_names=12, max_load=None) == rules


@pytest.mark.parametrize("search", [partial(solve, m=6), partial(smallest_budget, coverage=0.7)])
def test_a_search_that_loses_a_rule_returns_no_plan(search, monkeypatch):
    module = sys.modules["mmcksp_core.solver.score"]
    monkeypatch.setattr(module, "assign_spare_seats", lambda _, seats: seats[[0, 0]])
    with pytest.raises(RuntimeError, match="on more than 1 questionnaire"):
        search(KARATE, k=10, rules=Rules(max_load=1), steps=2)

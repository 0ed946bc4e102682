import threading
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mmcksp_core import (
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
from mmcksp_core.experiments.budget_grid import explore_budgets
from mmcksp_core.solver.name_cap import choose_load_cap
from tests.solver.cases import KARATE, assert_valid, networks, problems


def longest_list(plan):
    everyone = range(plan.network.people_count)
    return max(len({q for r in plan.rosters if p in r for q in r} - {p}) for p in everyone)


@st.composite
def capped_problems(draw):
    problem = draw(problems(most_people=16, most_rosters=8))
    names, random = draw(st.integers(1, 12)), draw(st.integers(0, 2))
    fits = problem.m * (names + 1) >= problem.network.people_count
    rules = replace(
        problem.rules,
        max_names=names + random,
        random_names=random,
        list_everyone=problem.rules.list_everyone and fits,
    )
    return replace(problem, rules=rules)


@settings(max_examples=150)
@given(capped_problems(), st.booleans(), st.integers(0, 14), st.booleans())
def test_the_cap_holds_wherever_a_search_ends(problem, hedge, steps, warm):
    network, rules = problem.network, problem.rules
    stop = threading.Event()
    if not steps:
        stop.set()
    start = Plan(network, [range(network.people_count)] * 3) if warm else None
    options = {"priorities": Priorities(hedge=hedge), "steps": steps, "start": start, "stop": stop}
    result = solve(network, problem.m, problem.k, rules=rules, **options)
    assert_valid(result)
    assert result.problem.rules == rules
    assert longest_list(result.plan) + rules.random_names <= rules.max_names


@given(networks(), st.randoms(use_true_random=False), st.integers(1, 6), st.integers(2, 3))
def test_the_bound_holds_for_any_plan_that_keeps_the_cap(network, random, m, k):
    plan = Plan(network, [random.sample(range(network.people_count), k) for _ in range(m)])
    rules = Rules(max_names=longest_list(plan))
    assert (
        plan.covered
        <= solve(network, m, k + (k < network.people_count), rules=rules, steps=1).upper_bound
    )
    assert plan.covered <= score(plan, rules=rules).upper_bound


def test_a_plan_that_is_best_only_under_the_derived_load_is_not_called_proven():
    network = Network.from_people(5)
    overlapping = Plan(network, [[0, 1, 2, 3], [0, 1, 2], [0, 1, 3]])
    assert score(overlapping, rules=Rules(max_names=3)).covered == 6
    result = solve(network, 3, 4, rules=Rules(max_names=3), steps=5)
    assert result.upper_bound == 7
    assert not result.optimal


@pytest.mark.parametrize("given", [{"k": 4}, {"k": 6}, {"k": 20}, {"m": 8}])
def test_the_smallest_budget_keeps_the_cap(given):
    result = smallest_budget(KARATE, **given, coverage=0.6, rules=Rules(max_names=9), steps=30)
    assert_valid(result)
    assert result.reached
    assert longest_list(result.plan) <= 9


def test_a_cap_that_the_busiest_person_just_meets_still_lets_every_tie_be_covered():
    result = smallest_budget(KARATE, k=6, rules=Rules(max_names=17), steps=40)
    assert (result.covered, longest_list(result.plan)) == (78, 17)


def test_a_coverage_that_the_cap_rules_out_is_refused():
    with pytest.raises(InputError, match=r"more than 9 names.*read 17\. Let people read more"):
        smallest_budget(KARATE, k=6, rules=Rules(max_names=9))


def test_every_budget_of_a_grid_keeps_the_cap():
    problem = Problem(KARATE, 5, 7, rules=Rules(max_names=8))
    *_, grid = explore_budgets(problem, [4, 12], [4, 7, 12], seconds=0.02)
    assert len(grid.results) == 6
    assert max(longest_list(result.plan) for result in grid.results) == 8


def test_shorter_rosters_use_the_names_that_a_load_of_one_would_waste():
    graph = nx.watts_strogatz_graph(60, 10, 0.1, seed=1)
    by_names = solve(graph, 20, 9, rules=Rules(max_names=14), steps=10)
    by_load = solve(graph, 20, 9, rules=Rules(max_load=1), steps=10)
    assert by_names.covered > 1.2 * by_load.covered


def test_the_search_finds_that_hubs_gain_more_from_a_higher_load_than_others_lose():
    graph = nx.barabasi_albert_graph(100, 3, seed=1)
    rules = Rules(max_names=20)
    first = choose_load_cap(Problem(Network.from_networkx(graph), 44, 7, rules=rules))
    untried = solve(graph, 44, first.k, rules=first.rules, steps=12)
    result = solve(graph, 44, 7, rules=rules, steps=12)
    assert (first.k, result.plan.k, longest_list(result.plan)) == (7, 6, 20)
    assert result.covered > untried.covered


def test_what_cannot_keep_the_cap_is_refused_with_the_mend():
    with pytest.raises(InputError, match="cannot list 34 people: use 7 questionnaires"):
        solve(KARATE, 4, 12, rules=Rules(max_names=4, list_everyone=True))
    with pytest.raises(InputError, match="use fewer random names"):
        Rules(max_names=5, random_names=5)
    plan = Plan(Network.from_people(4), [[0, 1], [1, 2]])
    with pytest.raises(InputError, match=r"“2” would read more than 1 name \(besides 1 drawn"):
        score(plan, rules=Rules(max_names=2, random_names=1))

"""Groups that are kept separate, and people who are named but not asked, in the solver."""

import threading
from dataclasses import replace
from itertools import combinations, combinations_with_replacement

import networkx as nx
import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from mmcksp_core import (
    InputError,
    Network,
    Plan,
    Priorities,
    Problem,
    Rules,
    prove,
    score,
    smallest_budget,
    solve,
)
from mmcksp_core.design.scope import UngroupedPeople
from mmcksp_core.solver.bounds import bound_problem
from tests.solver.cases import group_of, is_asked, school, scoped_problems

BY_CLASS = Rules(separate="class")
PUPILS = {"role": "pupil"}


def ties_that_count(problem):
    network, rules = problem.network, problem.rules
    pairs = combinations(range(network.people_count), 2)
    ties = pairs if network.all_pairs else map(tuple, network.known_ties.tolist())
    group, asked = group_of(network, rules), is_asked(network, rules)
    return {(a, b) for a, b in ties if group[a] == group[b] and (asked[a] or asked[b])}


def keeps(problem, rosters):
    network, rules = problem.network, problem.rules
    group, asked = group_of(network, rules), is_asked(network, rules)
    for person in range(network.people_count):
        own = [roster for roster in rosters if person in roster]
        met = {other for roster in own for other in roster} - {person}
        peers = [other for other in range(len(group)) if group[other] == group[person]]
        can_be_listed = len(peers) > 1 and any(asked[other] for other in peers)
        if (
            any(group[other] != group[person] for other in met)
            or (rules.list_everyone and can_be_listed and not own)
            or (asked[person] and len(own) > (rules.max_load or len(rosters)))
            or (asked[person] and len(met) > (rules.max_names or len(met)))
        ):
            return False
    return len(rosters) <= problem.m and all(len(roster) <= problem.k for roster in rosters)


def count_covered(ties, rosters):
    return len(ties & {pair for roster in rosters for pair in combinations(roster, 2)})


def best_by_brute_force(problem):
    people, ties = range(problem.network.people_count), ties_that_count(problem)
    group = group_of(problem.network, problem.rules)
    rosters = [r for size in range(problem.k + 1) for r in combinations(people, size)]
    rosters = [roster for roster in rosters if len({group[person] for person in roster}) <= 1]
    plans = combinations_with_replacement(rosters, problem.m)
    ranked = sorted(((count_covered(ties, plan), plan) for plan in plans), reverse=True)
    return next((covered for covered, plan in ranked if keeps(problem, plan)), -1)


def search(problem, **options):
    return solve(problem.network, problem.m, problem.k, rules=problem.rules, **options)


@settings(max_examples=40, deadline=None)
@given(scoped_problems(most_people=6, most_rosters=3))
def test_bounds_and_proofs_agree_with_brute_force(problem):
    best, result = best_by_brute_force(problem), search(problem, steps=6)
    assert keeps(problem, result.plan.rosters)
    assert result.covered == count_covered(ties_that_count(problem), result.plan.rosters)
    assert result.coverage == result.covered / len(ties_that_count(problem))
    if not problem.network.all_pairs:
        result = prove(result)
    assert result.covered <= best <= result.upper_bound <= bound_problem(problem)
    assert result.covered == best or not result.optimal


@settings(
    max_examples=15, suppress_health_check=[HealthCheck.filter_too_much, HealthCheck.too_slow]
)
@given(scoped_problems(most_people=6, most_rosters=3), st.sampled_from([0.5, 1]))
def test_no_budget_below_the_lower_bound_is_enough(problem, coverage):
    rules = replace(problem.rules, max_load=None, max_names=None)
    result = smallest_budget(problem.network, k=problem.k, coverage=coverage, rules=rules)
    assert keeps(result.problem, result.plan.rosters)
    assert result.coverage >= coverage
    fewer = result.budget_search.lower_bound - 1
    assume(1 <= fewer <= 3 and not rules.list_everyone)
    smaller = replace(result.problem, m=fewer)
    assert best_by_brute_force(smaller) < coverage * len(ties_that_count(problem))


@settings(max_examples=25, deadline=None)
@given(scoped_problems(most_people=16, most_rosters=8), st.booleans())
def test_priorities_starts_and_stops_keep_the_rules(problem, hedge):
    priorities = Priorities(weighted=True, centrality="degree", similar="role", hedge=hedge)
    mixed = Plan(problem.network, [range(problem.network.people_count), [0, 1]])
    stop = threading.Event()
    stop.set()
    fitted = priorities.fitted_to(problem.network)
    for options in ({"priorities": fitted, "start": mixed, "steps": 4}, {"stop": stop}):
        assert keeps(problem, search(problem, **options).plan.rosters)


def test_a_class_that_fits_gets_one_roster_and_no_more():
    network = school([18, 33, 25, 20])
    result = solve(network, 9, 33, rules=BY_CLASS)
    assert sorted(map(len, result.plan.rosters)) == [18, 20, 25, 33]
    assert (result.coverage, result.optimal) == (1, True)
    assert smallest_budget(network, k=33, rules=BY_CLASS).problem.m == 4
    assert smallest_budget(network, m=4, rules=BY_CLASS).problem.k == 33


def test_questionnaires_are_numbered_in_the_natural_order_of_their_groups():
    classes = ["10A", "", "7B", "7A"] * 2
    network = Network.from_people(8, attributes={"class": classes})
    rosters = solve(network, 4, 2, rules=replace(BY_CLASS, ungrouped="together")).rosters
    assert [classes[roster[0]] for roster in rosters] == ["7A", "7B", "10A", ""]


def test_a_small_class_is_not_dropped_for_a_second_roster_in_a_large_one():
    result = solve(school([4, 40]), 2, 20, rules=BY_CLASS)
    assert sorted(map(len, result.plan.rosters)) == [4, 20]


def test_rosters_go_to_the_groups_that_need_them():
    # Steiner triple systems cover 7 people with 7 rosters, and 9 people with 12.
    result = solve(school([7, 9, 3]), 20, 3, rules=BY_CLASS)
    assert result.coverage == 1
    assert smallest_budget(school([7, 9, 3]), k=3, rules=BY_CLASS).budget_search.lower_bound == 20


def test_seed_and_steps_repeat_a_plan_on_any_number_of_threads():
    graph = nx.gnm_random_graph(60, 500, seed=1)
    nx.set_node_attributes(graph, {node: node % 3 for node in graph}, "class")
    first, second = (solve(graph, 7, 8, rules=BY_CLASS, steps=5, threads=n) for n in (1, 3))
    assert first.plan == second.plan


def test_a_proof_counts_on_rosters_of_one_group():
    stars = nx.disjoint_union_all([nx.star_graph(3), nx.complete_graph(3), nx.complete_graph(3)])
    nx.set_node_attributes(stars, dict(enumerate("aaaabbbccc")), "class")
    assert prove(solve(stars, 1, 6, rules=BY_CLASS)).upper_bound == 3


def test_caps_do_not_bind_someone_who_is_only_named():
    star = Network.from_ties(
        list("abcdefg"),
        [(0, other) for other in range(1, 7)],
        attributes={"role": ["teacher"] + ["pupil"] * 6},
    )
    result = solve(star, 3, 3, rules=Rules(max_load=1, max_names=2, respondents=PUPILS))
    assert (result.covered, result.plan.load[0], result.plan.names_read[0]) == (6, 3, 0)


def test_values_of_one_attribute_are_alternatives_and_attributes_must_all_match():
    network = school([3, 3, 3])
    rules = Rules(respondents={"class": ["c0", "C1 "], "role": "pupil"})
    result = score(Plan(network, [range(9)]), rules=rules)
    assert (result.plan.names_read > 0).tolist() == [0, 1, 1, 0, 1, 1, 0, 0, 0]
    assert result.covered == 36 - 10


def test_a_misspelt_respondent_value_is_refused():
    with pytest.raises(InputError, match=r"Nobody has the value “techer”.*“pupil”, “teacher”"):
        solve(school([5]), 1, 5, rules=Rules(respondents={"role": ["pupil", "techer"]}))


def test_people_with_no_group_get_a_question():
    network = Network.from_people(
        list("ABCDEF"), attributes={"class": ["x", " X", "", "y", "y", ""]}
    )
    with pytest.raises(UngroupedPeople, match="2 people have no value for “class”: “C”, “F”"):
        solve(network, 3, 3, rules=BY_CLASS)
    for choice, more in [("together", [(2, 5)]), ("unlisted", [])]:
        rules = Rules(separate="class", ungrouped=choice, list_everyone=True)
        assert sorted(solve(network, 3, 3, rules=rules).rosters) == sorted([(0, 1), (3, 4), *more])


def test_a_given_plan_that_mixes_classes_is_refused():
    with pytest.raises(InputError, match="Questionnaire 2 has both “3” and “4”"):
        score(Plan(school([3, 3]), [[0, 1], [2, 3]]), rules=BY_CLASS)


def test_the_ties_between_groups_are_kept_for_another_plan():
    path = Network.from_ties("abcd", [(0, 1), (1, 2), (2, 3)], attributes={"class": "xxyy"})
    result = solve(path, 2, 2, rules=BY_CLASS)
    assert (result.network, result.plan.network.tie_count) == (path, 2)
    assert solve(result.plan.network.without("a"), 2, 2).covered == 2


def test_the_limit_on_people_with_no_network_applies_to_each_group():
    district = school([25] * 120)
    assert solve(district, 120, 25, rules=BY_CLASS).coverage == 1
    with pytest.raises(InputError, match=r"3,000 people with no network.*keep groups such as"):
        Problem(district, 120, 25)
    with pytest.raises(InputError, match="2,880 people with no network in the group “pupil”"):
        Problem(district, 120, 25, rules=Rules(separate="role"))


def test_rosters_that_add_no_tie_list_more_people_within_the_cap_on_names():
    one_tie = Network.from_ties("abcd", [(0, 1)], attributes={"class": "xxxx"})
    plan = solve(one_tie, 2, 3, rules=Rules(separate="class", max_names=2)).plan
    assert (plan.covered, plan.load.min(), plan.names_read.max() <= 2) == (1, 1, True)

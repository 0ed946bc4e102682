import threading
import time
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings

from mmcksp_core import METHODS, InputError, Network, Plan, Priorities, Problem, Rules, solve
from mmcksp_core.solver import suggest_budget
from tests.solver.cases import KARATE, RANDOM_100, assert_valid, exhaustive_best, networks, problems


def trajectory(result):
    return result.plan, [(p.step, p.best, p.mean) for p in result.history]


@settings(max_examples=60)
@given(problems(most_people=6, most_rosters=3))
def test_equals_exhaustive_search_and_the_bound_holds(problem):
    result = solve(problem.network, problem.m, problem.k, rules=problem.rules, steps=12)
    assert_valid(result)
    assert result.covered == exhaustive_best(problem)
    assert result.optimal == (result.covered == result.upper_bound)


@settings(max_examples=30)
@given(networks(most=7))
def test_weighted_search_equals_exhaustive_search(network):
    strength = dict(zip(map(tuple, network.ties.tolist()), network.strengths, strict=True))
    best = exhaustive_best(Problem(network, 2, 3), lambda ties: sum(map(strength.get, ties)))
    result = solve(network, 2, 3, priorities=Priorities(weighted=True), steps=12)
    assert result.weighted_coverage == pytest.approx(best / network.strengths.sum())


@pytest.mark.parametrize("seed", range(5))
def test_one_questionnaire_is_the_densest_k_subgraph(seed):
    network = Network.from_networkx(nx.gnp_random_graph(15, 0.35, seed=seed))
    assert solve(network, 1, 6, steps=12).covered == exhaustive_best(Problem(network, 1, 6))


def test_covers_a_random_network_with_shorter_rosters_than_the_paper_needs():
    result = solve(RANDOM_100, 10, 31)
    assert (result.covered, result.optimal, result.ending) == (1000, True, "proven")


def test_ends_by_itself_at_the_best_known_plan():
    result = solve(KARATE, 5, 7)
    assert (result.covered, result.optimal, result.ending) == (60, False, "finished")


def test_stops_at_once_on_the_degree_bound():
    result = solve(nx.star_graph(20), 3, 5, seconds=1000)
    assert (result.covered, result.upper_bound, result.steps) == (12, 12, 1)


@pytest.mark.parametrize("network", [RANDOM_100, Network.from_people(23)], ids=["ties", "pairs"])
def test_a_seed_fixes_the_whole_trajectory_on_any_number_of_threads(network):
    runs = [solve(network, 10, 7, seed=3, steps=12, threads=threads) for threads in (1, 2, 5)]
    assert trajectory(runs[0]) == trajectory(runs[1]) == trajectory(runs[2])
    assert solve(network, 10, 7, seed=4, steps=12).plan != runs[0].plan


@pytest.mark.parametrize("method", ["memetic", "paper", "random"])
def test_a_run_ended_by_time_is_repeated_by_its_steps(method):
    timed = solve(RANDOM_100, 10, 20, method=method, seconds=0.2)
    assert timed.ending == "time"
    assert trajectory(solve(RANDOM_100, 10, 20, method=method, steps=timed.steps)) == trajectory(
        timed
    )


def test_stop_keeps_the_best_plan_so_far_and_records_how_to_repeat_it():
    stop, seen = threading.Event(), []

    def watch(progress):
        seen.append(progress.best)
        if progress.step >= 4:
            stop.set()

    stopped = solve(RANDOM_100, 10, 20, seconds=1000, stop=stop, on_progress=watch)
    assert stopped.ending == "stopped"
    assert seen == sorted(seen)
    assert stopped.coverage >= seen[-1] > 0.6
    assert solve(RANDOM_100, 10, 20, steps=stopped.steps).plan == stopped.plan


def test_an_error_in_the_callback_ends_the_search():
    def fail(progress):
        if progress.step:
            raise KeyboardInterrupt

    before = set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt):
        solve(RANDOM_100, 10, 20, seconds=1000, on_progress=fail)
    for _ in range(6000):
        if set(threading.enumerate()) <= before:
            break
        time.sleep(0.01)
    assert set(threading.enumerate()) <= before


def test_never_ends_below_the_plan_it_starts_from():
    start = solve(RANDOM_100, 10, 20, steps=10)
    assert solve(RANDOM_100, 10, 20, start=start.plan, seed=2, steps=1).covered >= start.covered
    assert solve(RANDOM_100, 11, 21, start=start.plan, steps=1).covered > start.covered
    assert_valid(solve(RANDOM_100, 4, 9, start=start.plan, steps=1))


@pytest.mark.parametrize("people", [2, 3, 4, 9, 34, 200, 2000])
def test_the_suggested_budget_is_possible(people):
    for network in (Network.from_people(people), Network.from_networkx(nx.path_graph(people))):
        m, k = suggest_budget(network)
        assert Problem(network, m, k, rules=Rules(list_everyone=True)).k <= 25


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"k": 35}, "put 34 or fewer people on each"),
        ({"k": 1}, "2 or more"),
        ({"m": 0}, "1 or more"),
        ({"m": 2.5}, "whole number"),
        ({"m": 10**9}, "above the limit"),
        ({"seed": -1}, "seed cannot be -1"),
        ({"seconds": 0}, "above 0"),
        ({"seconds": float("nan")}, "above 0"),
        ({"threads": 0}, "threads cannot be 0"),
        ({"method": "best"}, "choose one of “memetic”"),
        ({"parameters": {"pool": 5}}, "it takes none"),
        ({"method": "paper", "parameters": {"pool": 2.5}}, "whole number from 2"),
        (
            {"method": "paper", "start": Plan(KARATE, [[0, 1]])},
            "cannot start from an existing plan",
        ),
        ({"network": nx.empty_graph(9)}, "no ties"),
        ({"network": "wave1.csv"}, "Use read_network"),
    ],
)
def test_bad_arguments_name_the_mend(arguments, message):
    with pytest.raises(InputError, match=message):
        solve(**{"network": KARATE, "m": 5, "k": 7, **arguments})


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=15)
@given(problems())
def test_every_method_gives_a_valid_plan(method, problem):
    problem = replace(problem, rules=Rules())
    parameters = {"population": 6, "pool": 5} if "pool" in METHODS[method].parameters else {}
    assert_valid(
        solve(problem.network, problem.m, problem.k, method=method, parameters=parameters, steps=3)
    )

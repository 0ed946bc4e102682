"""No proof may put a bound below what exhaustive search reaches."""

import threading
from dataclasses import replace
from itertools import combinations, combinations_with_replacement

import networkx as nx
import numpy as np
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
    prove,
    smallest_budget,
    solve,
)
from mmcksp_core.solver import proof_doubt, proof_obstacle
from mmcksp_core.solver.kernels.targets import new_halt
from mmcksp_core.solver.proofs.branch_and_bound import build_priced_graph, prove_none_heavier
from mmcksp_core.solver.proofs.certificate import bound_from_proof, round_weights
from mmcksp_core.solver.score import recount
from mmcksp_core.solver.weights import tie_weights
from tests.solver.cases import KARATE, RANDOM_100, networks

PRIORITIES = [
    Priorities(),
    Priorities(weighted=True),
    Priorities(weighted=True, similar="team"),
    Priorities(centrality="closeness", across="team"),
    Priorities(hedge=True),
]


@settings(max_examples=200)
@given(st.integers(3, 13), st.integers(2, 9), st.floats(0.1, 1), st.booleans(), st.integers(0, 999))
def test_the_heaviest_roster_is_that_of_exhaustive_search(people, k, density, fees, seed):
    rng = np.random.default_rng(seed)
    ties = np.array(list(combinations(range(people), 2)))
    prices = rng.integers(rng.choice([3, 1000]), size=len(ties)) * (rng.random(len(ties)) < density)
    person_prices = rng.integers(-prices.max(), 2 * prices.max() + 1, size=people) * fees
    seated = np.arange(2**people)[:, None] >> np.arange(people) & 1
    weights = (seated[:, ties[:, 0]] & seated[:, ties[:, 1]]) @ prices - seated @ person_prices
    heaviest = int(weights[seated.sum(axis=1) <= k].max())
    graph, everyone = build_priced_graph(ties, prices, person_prices), [np.arange(people)]
    assert prove_none_heavier(graph, everyone, k, heaviest, 10**9, new_halt()).proven
    found = prove_none_heavier(graph, everyone, k, heaviest - 1, 10**9, new_halt()).heavier
    assert len(found) <= k
    assert weights[sum(1 << person for person in found)] == heaviest


def every_plan(problem):
    """Who is seated where, and the ties covered, in each plan that keeps the stated rules."""
    network, rules, people = problem.network, problem.rules, problem.network.people_count
    rosters = [bits for bits in range(2**people) if bits.bit_count() <= problem.k]
    plans = np.array(list(combinations_with_replacement(rosters, problem.m)))
    seated = plans[..., None] >> np.arange(people) & 1
    load = seated.sum(axis=1)
    met = np.einsum("prx,pry->pxy", seated, seated) > 0
    keeps = (load >= rules.list_everyone) & (load <= (rules.max_load or problem.m))
    keeps &= met.sum(axis=2) - 1 <= (rules.roster_names or people)
    kept = keeps.all(axis=1)
    return seated[kept], met[kept][:, network.ties[:, 0], network.ties[:, 1]]


@st.composite
def small_problems(draw):
    network = draw(networks(7))
    people = network.people_count
    m, k = draw(st.integers(1, 3 if people < 7 else 2)), draw(st.integers(2, min(people, 4)))
    names = draw(st.sampled_from([None, None, 2, 3, 4]))
    random_names = draw(st.integers(0, 1))
    longest = min(k, names - random_names + 1) if names else k
    rules = Rules(
        max_load=draw(st.sampled_from([None, 1, 2])),
        list_everyone=m * longest >= people and draw(st.booleans()),
        max_names=names,
        random_names=random_names,
    )
    return Problem(network, m, k, rules=rules, priorities=draw(st.sampled_from(PRIORITIES)))


@settings(max_examples=90)
@given(small_problems(), st.booleans())
def test_no_plan_beats_a_proven_bound(problem, from_the_best):
    seated, covers = every_plan(problem)
    shares = covers @ tie_weights(problem) / tie_weights(problem).sum()
    chosen = seated[shares.argmax() if from_the_best else len(seated) // 2]
    result = prove(recount(problem, Plan(problem.network, map(np.flatnonzero, chosen))))
    assert result.upper_bound >= covers.sum(axis=1).max()
    assert (result.weighted_bound or 1) >= shares.max() - 1e-12
    if result.optimal:
        assert (result.weighted_coverage or result.coverage) == pytest.approx(shares.max())


def test_a_cap_on_names_is_not_taken_for_the_cap_on_load_that_the_search_uses():
    """Two rosters of 3 show 2 names each, yet a load of 2 can keep a cap of 3 names."""
    ties = [*combinations(range(4), 2), (4, 5), (5, 6), (6, 7)]
    network = Network.from_ties(list("abcdefgh"), ties)
    problem = Problem(network, 2, 3, rules=Rules(max_names=3))
    result = prove(recount(problem, Plan(network, [[0, 1, 2], [4, 5]])))
    assert result.upper_bound >= Plan(network, [[0, 1, 2], [1, 2, 3]]).covered == 5


@pytest.mark.parametrize(("m", "k", "best"), [(5, 7, 60), (5, 9, 77)])
def test_the_papers_karate_plans_are_proven_best(m, k, best):
    found, bounds = solve(KARATE, m, k), []
    result = prove(found, on_progress=lambda now: now.preparing or bounds.append(now.bound))
    assert (found.optimal, result.optimal, result.upper_bound) == (False, True, best)
    assert (result.plan, result.steps, result.seconds) == (found.plan, found.steps, found.seconds)
    assert bounds == sorted(bounds, reverse=True)
    assert (bounds[0], result.history[-1].bound) == (found.upper_bound / 78, best / 78)


@pytest.mark.parametrize(
    "aims",
    [
        {"rules": Rules(max_load=1)},
        {"rules": Rules(max_load=2, list_everyone=True)},
        {"priorities": Priorities(weighted=True)},
        {"priorities": Priorities(centrality="betweenness")},
    ],
)
def test_rules_and_priorities_are_priced_too(aims):
    result = prove(solve(KARATE, 5, 7, steps=30, **aims))
    assert 0 <= result.shortfall < 0.03


def test_a_proof_says_nothing_of_longer_rosters():
    proof = prove(solve(KARATE, 5, 7, steps=5)).proof
    worth = round_weights(Problem(KARATE, 5, 8))
    assert bound_from_proof(Problem(KARATE, 5, 8), worth, proof) == worth.total


@pytest.mark.parametrize("given", [{"k": 7}, {"m": 5}, {"k": 5, "coverage": 0.8}])
def test_the_smallest_budgets_lower_bound_rises(given):
    found = smallest_budget(KARATE, steps=40, **given)
    search = prove(found).budget_search
    answer = getattr(found.problem, search.varied)
    assert found.budget_search.lower_bound < search.lower_bound <= answer
    assert search.proven == (search.lower_bound == answer)


@settings(max_examples=25)
@given(networks(6), st.sampled_from(PRIORITIES[:4]), st.sampled_from([0.6, 0.8, 1]), st.booleans())
def test_no_budget_below_a_proven_lower_bound_is_enough(network, priorities, wanted, varies_m):
    given = {"k": 3} if varies_m else {"m": 2}
    found = smallest_budget(network, coverage=wanted, priorities=priorities, steps=3, **given)
    search = replace(found.budget_search, lower_bound=1 if varies_m else 2, proven=False)
    search = prove(replace(found, budget_search=search, optimal=False)).budget_search
    if (1 if varies_m else 2) <= search.lower_bound - 1 <= 3:
        smaller = replace(found.problem, **{search.varied: search.lower_bound - 1})
        weights = tie_weights(smaller)
        assert (every_plan(smaller)[1] @ weights).max() < wanted * weights.sum() - 1e-12


def test_stop_keeps_the_last_bound_that_was_proven():
    found, stop = solve(RANDOM_100, 10, 10, steps=3), threading.Event()

    def stop_at_the_first_gain(now):
        if not now.preparing and now.bound < found.upper_bound / 1000:
            stop.set()

    result = prove(found, on_progress=stop_at_the_first_gain, stop=stop)
    assert 290 < result.upper_bound < found.upper_bound
    assert prove(found, stop=stop) is found


def test_what_is_out_of_reach_is_said_beforehand():
    large = Network.from_networkx(nx.gnm_random_graph(300, 3001, seed=1))
    assert "3,001 ties" in proof_obstacle(Problem(large, 5, 20))
    assert "every pair" in proof_obstacle(Problem(Network.from_people(30), 5, 7))
    assert proof_obstacle(Problem(RANDOM_100, 10, 20)) is None
    assert "large" in proof_doubt(Problem(RANDOM_100, 10, 20))
    assert proof_doubt(Problem(RANDOM_100, 10, 20, rules=Rules(max_names=9))) is None
    with pytest.raises(InputError, match="too large"):
        prove(solve(large, 5, 20, steps=1))

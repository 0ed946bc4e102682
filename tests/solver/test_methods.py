from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mmcksp_core import Problem, solve
from mmcksp_core.solver.methods.baselines import draw_random_seats
from mmcksp_core.solver.methods.paper_algorithm import PATIENCE, Evolution, crossover, mutate
from tests.solver.cases import KARATE, RANDOM_100, problems


@pytest.mark.parametrize(
    ("network", "m", "k", "covered"),
    [(KARATE, 5, 7, 60), (KARATE, 5, 10, 78), (RANDOM_100, 10, 37, 1000)],
    ids=["figure 15", "figure 14", "figure 8"],
)
def test_reproduces_the_paper(network, m, k, covered):
    assert solve(network, m, k, method="paper").covered == covered


def test_the_papers_ranking_of_methods_holds_below_ours():
    ranking = ["memetic", "paper", "greedy", "genetic", "random"]
    covered = [solve(RANDOM_100, 10, 20, method=name, steps=30).covered for name in ranking]
    assert covered == sorted(set(covered), reverse=True)


def test_paper_ends_after_fifty_unchanged_iterations_or_at_its_limit():
    small = {"population": 10, "pool": 6}
    result = solve(KARATE, 5, 7, method="paper", parameters=small)
    last_gain = next(moment.step for moment in result.history if moment.best == result.coverage)
    assert result.steps - last_gain == PATIENCE == 50
    assert solve(KARATE, 5, 7, method="paper", parameters={**small, "iterations": 3}).steps == 4


@given(problems(), st.integers(0, 99))
def test_crossover_only_swaps_genes_between_paired_substrings(problem, seed):
    rng = np.random.default_rng(seed)
    parents = [draw_random_seats(problem, rng) for _ in range(2)]
    children = crossover(*parents, rng)
    assert sorted(np.ravel(children)) == sorted(np.ravel(parents))
    pairings = [sorted([*a, *b]) for a in parents[0] for b in parents[1]]
    for a, b in zip(*children, strict=True):
        assert len(set(a)) == len(set(b)) == problem.k
        assert sorted([*a, *b]) in pairings


def test_crossover_swaps_about_half_of_the_differing_genes():
    first, second = np.arange(2000, dtype=np.int32).reshape(2, 1, 1000)
    child, _ = crossover(first, second, np.random.default_rng(0))
    assert 430 < (child >= 1000).sum() < 570


def test_mutation_changes_one_gene_of_each_substring_to_any_outsider():
    parent = np.tile(np.array([5, 0, 3], dtype=np.int32), (200, 1))
    child = mutate(parent, 7, np.random.default_rng(0))
    assert ((child != parent).sum(axis=1) == 1).all()
    assert set(child[child != parent]) == {1, 2, 4, 6}


@pytest.mark.parametrize(("chance", "operator"), [(1.0, "crossover"), (0.0, "mutation")])
def test_parents_that_do_not_cross_mutate(chance, operator):
    generation = Evolution(Problem(KARATE, 5, 7), {"crossover": chance}).advance()
    assert {mating.operator for mating in generation.matings} == {operator}


def test_big_degree_favours_the_well_connected():
    by_degree, at_random = (
        solve(KARATE, 100, 4, method=name).plan.load for name in ("big-degree", "random")
    )
    assert np.corrcoef(by_degree, KARATE.degrees)[0, 1] > 0.8
    assert np.corrcoef(at_random, KARATE.degrees)[0, 1] < 0.5


def test_top_down_works_down_the_ranking():
    rosters = solve(KARATE, 3, 5, method="top-down").plan.rosters
    degrees = [d for roster in rosters for d in sorted(KARATE.degrees[list(roster)], reverse=True)]
    assert degrees == sorted(KARATE.degrees, reverse=True)[:15]


def test_community_collects_whole_communities():
    rosters = solve(nx.ring_of_cliques(4, 5), 4, 5, method="community").plan.rosters
    assert sorted(rosters) == [tuple(range(first, first + 5)) for first in range(0, 20, 5)]


@pytest.mark.parametrize("cap", [0.0, 0.2, 0.5])
def test_densest_groups_keep_the_cap_on_overlap(cap):
    groups = solve(KARATE, 6, 8, method="densest", parameters={"overlap": cap}).plan.rosters
    overlaps = [len({*a} & {*b}) / len({*a, *b}) for a, b in combinations(groups, 2)]
    assert cap / 2 <= max(overlaps) <= cap


def test_densest_finds_a_planted_clique():
    graph = nx.compose(nx.cycle_graph(40), nx.complete_graph(range(3, 33, 5)))
    assert solve(graph, 1, 6, method="densest").plan.rosters == (tuple(range(3, 33, 5)),)


def test_the_reported_mean_does_not_fall_when_the_population_restarts():
    history = solve(KARATE, 6, 7, seed=1, steps=60).history  # it restarts at about step 50
    means = [moment.mean for moment in history if moment.step >= 10]
    assert means == sorted(means)
    assert means[0] < means[-1] <= history[-1].best

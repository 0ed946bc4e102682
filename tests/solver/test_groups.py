"""Moves of more than one person: groups between rosters, whole rosters, and fitted designs."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mmcksp_core import Network, Priorities, Problem, Rules, solve
from mmcksp_core.solver.kernels.build_rosters import exchange_from_pool
from mmcksp_core.solver.kernels.move_tables import build_tables
from mmcksp_core.solver.methods.group_annealing import anneal_groups
from mmcksp_core.solver.task import Task, build_targets, seats_to_plan
from tests.solver.cases import assert_valid, networks


def task_of(problem):
    return Task(problem=problem, targets=build_targets(problem), goal=2**60, seed=(1,))


@pytest.mark.parametrize("list_everyone", [False, True])
def test_cliques_change_rosters_whole(list_everyone):
    """Twenty pairs of cliques, each seated with the wrong partner: any single swap loses ties."""
    graph = nx.caveman_graph(40, 6)
    graph.add_edges_from((12 * pair, 12 * pair + 6) for pair in range(20))
    network = Network.from_ties([str(p) for p in range(240)], list(graph.edges))
    problem = Problem(network, 20, 12, rules=Rules(max_load=1, list_everyone=list_everyone))
    seats = np.roll(np.arange(240, dtype=np.int32), 6).reshape(20, 12)
    assert seats_to_plan(problem, seats).covered == 600
    moved = anneal_groups(task_of(problem), seats, 600, 150, 20_000_000, np.random.default_rng(1))
    plan = seats_to_plan(problem, moved)
    assert (plan.k, plan.load.min(), plan.load.max()) == (12, 1, 1)
    assert plan.covered >= 617


def test_with_too_few_seats_the_densest_groups_come_off_the_bench():
    graph = nx.disjoint_union(nx.path_graph(24), nx.caveman_graph(3, 8))
    network = Network.from_ties([str(p) for p in range(48)], list(graph.edges))
    problem = Problem(network, 3, 8, rules=Rules(max_load=1))
    seats = np.arange(24, dtype=np.int32).reshape(3, 8)
    moved = anneal_groups(task_of(problem), seats, 600, 150, 2_000_000, np.random.default_rng(1))
    assert seats_to_plan(problem, moved).covered == 3 * 28


@given(networks(), st.integers(1, 4), st.integers(0, 99))
def test_an_audition_never_loses_and_takes_a_better_roster(network, m, seed):
    task, rng = task_of(Problem(network, m, 3)), np.random.default_rng(seed)
    people = network.people_count
    rosters = np.array([rng.permutation(people)[:3] for _ in range(m + 1)], dtype=np.int32)
    tables = build_tables(task.targets, np.vstack([rosters[:m], np.full((1, 3), people, np.int32)]))
    empty = exchange_from_pool(task.targets, tables, rosters[m:], task.halt)
    best = max(task.candidate(np.delete(rosters, out, axis=0)).score for out in range(m + 1))
    assert task.candidate(np.delete(tables.seats, empty, axis=0)).score == best


def test_many_rosters_find_the_cliques_in_a_larger_network():
    graph = nx.disjoint_union(nx.caveman_graph(20, 5), nx.cycle_graph(300))
    result = solve(graph, 20, 5)
    assert_valid(result)
    assert result.covered == 200


def test_each_group_gets_a_design_of_its_own():
    team = ["a", "b"] * 49
    network = Network.from_people(98, attributes={"team": team})
    result = solve(network, 112, 7, priorities=Priorities(similar="team"), steps=8)
    within = np.array([(a, b) for a, b in network.ties.tolist() if team[a] == team[b]])
    assert result.plan.covers(within).all()


def test_a_design_is_cut_to_the_cap_on_load():
    result = solve(Network.from_people(121), 132, 11, rules=Rules(max_load=6), steps=2)
    assert_valid(result)
    assert result.covered == 121 * 6 * 10 // 2

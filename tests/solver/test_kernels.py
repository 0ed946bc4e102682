"""After each kernel, the tables must equal a plain recount of the seats."""

from dataclasses import replace

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from mmcksp_core import Priorities, Rules
from mmcksp_core.solver.kernels.anneal import Schedule, anneal
from mmcksp_core.solver.kernels.move_tables import SEATED
from mmcksp_core.solver.kernels.rng_state import new_rng_state
from mmcksp_core.solver.kernels.tabu_search import tabu_search
from mmcksp_core.solver.methods.baselines import draw_random_seats
from mmcksp_core.solver.methods.construction import build_plan
from mmcksp_core.solver.methods.paper_algorithm import local_search
from mmcksp_core.solver.task import Task, build_targets
from tests.solver.cases import covered_ties, keeps, problems

NEVER = 2**60


def task_of(problem):
    problem = replace(problem, priorities=Priorities(weighted=True))
    return Task(problem=problem, targets=build_targets(problem), goal=NEVER, seed=(1,))


def rosters_of(task, seats):
    return [[p for p in row if p != task.targets.nobody] for row in seats.tolist()]


def weight_of(task, weights, rosters):
    covered = covered_ties(task.problem.network, rosters)
    ties = map(tuple, task.problem.network.ties.tolist())
    return sum(int(weight) for tie, weight in zip(ties, weights, strict=True) if tie in covered)


def assert_tables_match_recount(task, tables):
    network, rosters = task.problem.network, rosters_of(task, tables.seats)
    score = weight_of(task, tables.weight, rosters)
    assert all(len(set(roster)) == len(roster) for roster in rosters)
    assert keeps(task.problem.rules, network, rosters)
    assert tables.score[0] == score
    for tie, (a, b) in enumerate(network.ties.tolist()):
        assert tables.cover[tie] == sum(a in roster and b in roster for roster in rosters)
    for person in range(network.people_count):
        on = [number for number, roster in enumerate(rosters) if person in roster]
        assert sorted(tables.rosters_of[person, : tables.load[person]]) == on
        for number, roster in enumerate(rosters):
            toggled = [*rosters[:number], set(roster) ^ {person}, *rosters[number + 1 :]]
            change = abs(weight_of(task, tables.weight, toggled) - score)
            assert tables.worth[number, person] == change + SEATED * (person in roster)


@given(problems(), st.integers(0, 99))
def test_building_from_rosters_of_another_budget(problem, seed):
    task, rng = task_of(problem), np.random.default_rng(seed)
    k = int(rng.integers(2, problem.network.people_count + 1))
    other = replace(problem, m=3, k=k, rules=Rules())
    tables = build_plan(
        task, rng, draw_random_seats(other, rng), regrown=seed % 2, noise=0.2, tries=2
    )
    assert_tables_match_recount(task, tables)


@given(problems(), st.integers(0, 99))
def test_annealing(problem, seed):
    task, rng = task_of(problem), np.random.default_rng(seed)
    tables = build_plan(task, rng)
    anneal(
        task.targets,
        tables,
        Schedule(3000.0, 500.0, 30_000, 1.0),
        NEVER,
        new_rng_state(rng),
        task.halt,
    )
    assert_tables_match_recount(task, tables)


@given(problems(), st.integers(0, 99))
def test_tabu_search_returns_its_best_seats(problem, seed):
    task, rng = task_of(problem), np.random.default_rng(seed)
    tables = build_plan(task, rng)
    before = tables.score[0]
    seats = tabu_search(task.targets, tables, 30_000, NEVER, new_rng_state(rng), task.halt)
    assert_tables_match_recount(task, tables)
    assert keeps(problem.rules, problem.network, rosters_of(task, seats))
    best = task.candidate(seats)
    assert before <= best.score == weight_of(task, task.targets.weight, rosters_of(task, seats))


@given(problems(), st.integers(0, 99))
def test_local_search_is_the_papers_algorithm_2(problem, seed):
    task = task_of(replace(problem, rules=Rules()))
    seats = draw_random_seats(problem, np.random.default_rng(seed))

    def objective(genes):
        return weight_of(task, task.targets.weight, [set(row) for row in genes.tolist()])

    expected = seats.copy()
    for gene in np.ndindex(seats.shape):
        for person in range(problem.network.people_count):
            tried = expected.copy()
            tried[gene] = person
            if objective(tried) > objective(expected):
                expected = tried
    assert local_search(task, seats).tolist() == expected.tolist()

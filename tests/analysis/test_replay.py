from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from mmcksp_core import Network, Plan, Progress, prove, smallest_budget, solve
from mmcksp_core.analysis.replay import plan_at, replay_frames
from mmcksp_core.figures.convergence import convergence_figure
from mmcksp_core.solver.history import History

NETWORK = Network.from_networkx(nx.gnm_random_graph(60, 400, seed=1))


def moment(step, best=0.5, bound=1.0, seats=None):
    return Progress(
        step=step, seconds=step / 100, best=best, mean=best, bound=bound, m=1, k=2, seats=seats
    )


@pytest.mark.parametrize("method", ["memetic", "paper", "genetic"])
def test_each_recorded_plan_covers_what_the_chart_says(method):
    result = solve(NETWORK, 6, 12, method=method, steps=25, threads=1)
    found = replay_frames(result)
    assert 2 <= len(found) <= 20
    assert (found[0].moment.step, found[-1].plan) == (1, result.plan)
    assert [f.plan.coverage for f in found[:-1]] == [f.moment.best for f in found[:-1]]
    assert result.history[-1].share_done == 1


def test_the_search_for_a_budget_replays_its_shrinking_plans():
    result = smallest_budget(NETWORK, k=12, steps=30, threads=1)
    counts = [frame.plan.m for frame in replay_frames(result) if frame.plan.coverage == 1]
    assert counts == sorted(counts, reverse=True)
    assert counts[0] > counts[-1] == result.plan.m


@pytest.mark.parametrize(("seats", "kept"), [(10, 20), (1_000_000, 4)])
def test_a_long_search_keeps_few_plans_from_first_to_last(seats, kept):
    history, plan = History(), np.zeros((1, seats), dtype=np.int32)
    for step in range(1, 1001):
        history.add(moment(step, best=step / 1000, seats=plan.view()))
    steps = [each.step for each in history.moments if each.seats is not None]
    assert (len(history.moments), len(steps), steps[0], steps[-1]) == (1000, kept, 1, 1000)
    assert steps[1] < 100


def test_a_questionnaire_keeps_its_number_when_the_search_shuffles_them():
    seats = np.array([[7, 8, 60], [9, 10, 11], [60, 60, 60], [0, 1, 3]])
    plan = plan_at(moment(1, seats=seats), NETWORK, like=Plan(NETWORK, [[0, 1, 2], [6, 7, 8]]))
    assert plan.rosters == ((0, 1, 3), (7, 8), (9, 10, 11))


def test_a_small_climb_fills_the_chart_and_a_falling_bound_is_shown():
    history = [moment(1, 0.74), moment(2, 0.75), moment(900, 0.76)]
    figure = convergence_figure(history)
    low, high = figure.layout.yaxis.range
    assert low < 0.74 < 0.76 < high < low + 0.03
    assert "100%" in figure.data[0].name
    proving = [*history, replace(history[-1], bound=0.8)]
    assert convergence_figure(proving).layout.yaxis.range[1] > 1
    partway = convergence_figure(history, until=history[1])
    assert (partway.data[-1].y, partway.layout.xaxis) == ((0.74, 0.75), figure.layout.xaxis)


def test_a_replay_ends_with_the_search_and_not_with_a_later_proof():
    result = solve(nx.karate_club_graph(), 5, 7, steps=20, threads=1)
    proven = prove(result)
    assert proven.history[-1].step > result.steps
    assert replay_frames(proven) == replay_frames(result)

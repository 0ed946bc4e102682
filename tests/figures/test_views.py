import json

import networkx as nx
import numpy as np
import pytest

from mmcksp_core import InputError, Network, Plan, score
from mmcksp_core.analysis.core_comparison import compare_core
from mmcksp_core.analysis.core_periphery import find_core
from mmcksp_core.analysis.group_coverage import GroupCoverage
from mmcksp_core.analysis.groups import Groups
from mmcksp_core.analysis.load_centrality import load_centrality
from mmcksp_core.experiments.budget_grid import BudgetGrid, Costs
from mmcksp_core.figures.budget_heat_map import budget_heat_map
from mmcksp_core.figures.core_histogram import core_histogram
from mmcksp_core.figures.core_sketches import core_sketches
from mmcksp_core.figures.group_heat_map import group_heat_map
from mmcksp_core.figures.group_map import group_map
from mmcksp_core.figures.load_scatter import load_scatter
from mmcksp_core.figures.pair_matrix import pair_matrix
from mmcksp_core.figures.plan_sketch import plan_sketch
from mmcksp_core.figures.roster_heat_map import roster_heat_map
from mmcksp_core.figures.seat_chart import seat_chart
from mmcksp_core.figures.small_multiples import small_multiples

TIES = list(nx.barbell_graph(4, 0).edges)
NETWORK = Network.from_ties([f"<i>{number}" for number in range(8)], TIES)
PLAN = Plan(NETWORK, [[0, 1, 2, 3], [3, 4, 5]])
COVERAGE = GroupCoverage(PLAN, Groups.from_labels(["<i>a"] * 4 + ["<i>b"] * 4))


def trace(figure, name):
    return next(each for each in figure.data if each.name == name)


def test_no_figure_passes_users_markup_to_plotly():
    comparison = compare_core(NETWORK, find_core(NETWORK))
    for figure in [
        *(draw(COVERAGE) for draw in (group_heat_map, group_map, roster_heat_map)),
        *core_sketches(PLAN, comparison),
        core_histogram(comparison, title="<i>"),
        load_scatter(load_centrality(PLAN)),
        pair_matrix(PLAN, groups=COVERAGE.groups.labels),
        seat_chart(PLAN),
        small_multiples(PLAN, groups=COVERAGE.groups),
    ]:
        text = str(json.loads(figure.to_json()))
        assert "&lt;i&gt;" in text
        assert "<i>" not in text


@pytest.mark.parametrize("people", [8, 1000])
def test_the_matrix_and_the_seat_chart_lose_nothing_when_people_share_a_cell(people):
    plan = Plan(Network.from_people(people), [range(5), range(3, 8)])
    figure = pair_matrix(plan, questionnaire=2)
    names = ("Covered pairs", "Missed pairs", "On questionnaire 2")
    counts = [np.nansum(trace(figure, name).z) for name in names]
    assert counts == [19, plan.network.pair_count - 19, 10]
    assert seat_chart(plan).data[0].z.sum(axis=1).tolist() == [5, 5]


def test_the_matrix_refuses_a_questionnaire_that_is_not_there():
    with pytest.raises(InputError, match="use 1 to 2"):
        pair_matrix(PLAN, questionnaire=3)


def test_heat_maps_hold_the_counts():
    assert np.allclose(group_heat_map(COVERAGE).data[0].z, [[1, 1], [1, 1 / 6]])
    assert np.nan_to_num(roster_heat_map(COVERAGE).data[0].z).tolist() == [[4, 1], [0, 2]]


def test_people_stand_in_the_same_place_in_drawings_that_are_compared():
    left, right = core_sketches(PLAN, compare_core(NETWORK, find_core(NETWORK), threshold=4))
    panel = small_multiples(Plan(NETWORK, [range(8)]))
    places = [
        {
            (name, x, y)
            for t in figure.data
            if t.text
            for name, x, y in zip(t.text, t.x, t.y, strict=True)
        }
        for figure in (left, right, panel, plan_sketch(NETWORK))
    ]
    assert len(places[0]) == 8
    assert places[0] == places[1]
    assert places[2] == places[3]


def test_small_multiples_count_each_questionnaires_ties():
    titles = [note.text for note in small_multiples(PLAN).layout.annotations]
    assert titles == ["<b>Questionnaire 1</b> · 6 ties", "<b>Questionnaire 2</b> · 2 ties"]


def test_the_wanted_line_runs_between_budgets_that_are_enough_and_those_that_are_not():
    results = tuple(score(Plan(NETWORK, [range(4), range(4, 8)][:m])) for m in (1, 2))
    grid = BudgetGrid(planned=4, results=results, ms=[1, 2], ks=[4, 5])
    figure = budget_heat_map(grid, wanted=0.9, costs=Costs())
    line = trace(figure, "Wanted: 90%")
    assert (line.x[:-1].tolist(), line.y[:-1].tolist()) == ([0.5, 0.5], [-0.5, 0.5])
    assert round(trace(figure, "Cheapest budget that reaches it").x[0]) == 1

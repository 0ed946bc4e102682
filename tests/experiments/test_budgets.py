import threading

import networkx as nx
import pytest

from mmcksp_core import InputError, Network, Plan, Problem, Rules, score
from mmcksp_core.experiments.budget_grid import Costs, explore_budgets, get_budget
from mmcksp_core.experiments.next_step import try_next_steps

# Four separate cliques of 4: a roster of k ≤ 4 covers k(k − 1)/2 ties, and one of 8 covers two.
CLIQUES = Network.from_networkx(nx.caveman_graph(4, 4))
BASE = Problem(CLIQUES, 2, 4)


def last(experiment):
    *_, found = experiment
    return found


@pytest.fixture(scope="module")
def grid():
    return last(explore_budgets(BASE, [1, 2, 4], [3, 4, 8], seconds=0.1))


def test_the_grid_has_the_known_coverages(grid):
    table = grid.to_frame(Costs()).pivot(index="k", columns="m", values="covered")
    assert table.to_numpy().tolist() == [[3, 6, 12], [6, 12, 24], [12, 24, 24]]


@pytest.mark.parametrize(
    ("wanted", "costs", "budget"),
    [
        (1, Costs(per_questionnaire=5, per_seat=1), (2, 8)),
        (0.5, Costs(per_questionnaire=1, per_seat=0), (1, 8)),
        (0.2, Costs(per_questionnaire=0, per_seat=1), (1, 4)),
    ],
)
def test_the_cheapest_budget_follows_the_costs(grid, wanted, costs, budget):
    assert get_budget(grid.cheapest(wanted, costs)) == budget


def test_a_coverage_that_is_met_exactly_is_enough():
    network = Network.from_networkx(nx.caveman_graph(125, 2))
    found = last(explore_budgets(Problem(network, 1, 2), [86], [2], seconds=0.1))
    assert found.cheapest(68.8 / 100, Costs())
    assert found.cheapest(68.9 / 100, Costs()) is None
    assert found.sentence(0.9, Costs()) == (
        "No budget tried reaches 90%: the best, 86 questionnaires of 2, covers 68.8%."
    )


def test_more_budget_never_looks_worse_however_short_the_search():
    problem = Problem(Network.from_networkx(nx.gnm_random_graph(150, 900, seed=1)), 2, 2)
    found = last(explore_budgets(problem, [20, 21, 22], [20, 21, 22], seconds=0.001))
    table = found.to_frame(Costs()).pivot(index="k", columns="m", values="covered")
    assert min(table.diff(axis=axis).min().min() for axis in (0, 1)) >= 0


def test_budgets_that_the_rules_refuse_are_skipped():
    problem = Problem(CLIQUES, 4, 4, rules=Rules(list_everyone=True))
    found = last(explore_budgets(problem, [2, 4], [4, 8, 99], seconds=0.1))
    assert [get_budget(result) for result in found.results] == [(2, 8), (4, 4), (4, 8)]
    assert all(result.plan.load.all() for result in found.results)
    with pytest.raises(InputError, match="wider ranges"):
        explore_budgets(problem, [1], [2], seconds=0.1)


def test_stop_keeps_what_is_done_and_drops_the_run_it_cut_short():
    stop = threading.Event()
    experiment = explore_budgets(BASE, [1, 2], [3, 4], seconds=0.1, stop=stop)
    assert next(experiment).share_done == 0.25
    stop.set()
    assert list(experiment) == []


def test_a_negative_cost_is_refused():
    with pytest.raises(InputError, match="negative"):
        Costs(per_seat=-1)


@pytest.mark.parametrize(
    ("m", "k", "costs", "words"),
    [
        (2, 4, Costs(), "one more questionnaire adds 6 ties, and one more name adds 0."),
        (4, 3, Costs(), "one more name adds 12 ties, and one more questionnaire adds 2."),
        (
            2,
            3,
            Costs(per_questionnaire=0, per_seat=0),
            "one more name adds 6 ties, and one more questionnaire adds 3.",
        ),
        (4, 4, Costs(), "every tie is covered, so you need no larger budget."),
    ],
)
def test_the_better_step_up_is_named(m, k, costs, words):
    assert last(try_next_steps(Problem(CLIQUES, m, k), seconds=0.1)).sentence(costs).endswith(words)


def test_the_smaller_gain_can_be_the_better_buy():
    steps = last(try_next_steps(Problem(CLIQUES, 1, 5), seconds=0.1))
    assert "For what it costs" not in steps.sentence(Costs())
    assert "though, one more name adds more" in steps.sentence(Costs(per_questionnaire=100))


def test_a_step_is_not_credited_with_mending_a_poor_plan():
    poor = score(Plan(CLIQUES, [[0, 4, 8, 12], [1, 5, 9, 13]]))
    steps = last(try_next_steps(BASE, seconds=0.1, known=poor))
    assert steps.to_frame(Costs()).more_ties.tolist() == [6, 0]

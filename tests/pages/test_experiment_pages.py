from dataclasses import replace

import networkx as nx
import pytest

from mmcksp_core import METHODS, Network, Rules
from tests.solver.cases import school

BUDGET, COMPARE = "pages/3_Budget.py", "pages/4_Compare.py"
CLIQUES = Network.from_networkx(nx.caveman_graph(4, 2))


def answers(app):
    return " ".join(box.value for box in app.info).replace("\\", "")


def notes(app):
    return " ".join(note.value for note in app.caption)


def change(app, left_out=(), **settings):
    work = app.session_state["workspace"]
    work.settings = replace(work.settings, **settings)
    work.network = work.loaded.without(left_out)
    return app.run()


@pytest.fixture
def grid(open_page, settle):
    app = settle(change(open_page(BUDGET, network=CLIQUES), m=2, k=2))
    app.slider[0].set_range(1, 2)
    app.slider[1].set_range(2, 4)
    return settle(app.button(key="try_budgets").click().run())


@pytest.fixture
def comparison(open_page, settle):
    app = open_page(COMPARE, network=CLIQUES)
    app.number_input(key="compared_runs").set_value(1)
    return settle(app.button(key="compare").click().run())


@pytest.mark.parametrize("page", [BUDGET, COMPARE])
def test_a_missing_network_or_an_impossible_budget_leads_back(open_page, page):
    assert open_page(page).button[0].label == "Choose a network"
    app = change(open_page(page, network=CLIQUES), k=9)
    assert "cannot list 9 names" in app.error[0].value
    assert app.main.get("page_link")


def test_one_click_adopts_the_cheapest_budget_and_the_grid_stays(grid, settle):
    assert "is 2 questionnaires of 4: it covers 100% and costs 28." in answers(grid)
    settle(grid.button(key="start_next_step").click().run())
    assert "one more questionnaire adds 1 tie, and one more name adds 0." in answers(grid)
    settle(grid.button(key="adopt_budget").click().run())
    work = grid.session_state["workspace"]
    assert (work.settings.m, work.settings.k, work.last_design.coverage) == (2, 4, 1)
    assert "costs 28." in answers(grid)
    settle(grid.button(key="start_next_step").click().run())
    assert "no larger budget" in answers(grid)


def test_the_wanted_coverage_and_costs_need_no_new_search(grid):
    job = grid.session_state["jobs"]["budget_grid"]
    grid.number_input(key="Wanted coverage (%)").set_value(50.0)
    grid.number_input(key="Cost per name on a questionnaire").set_value(2.5).run()
    assert "is 1 questionnaire of 4: it covers 50% and costs 20." in answers(grid)
    assert grid.session_state["jobs"]["budget_grid"] is job


@pytest.mark.parametrize("settings", [{"left_out": ("0",)}, {"rules": Rules(max_load=1)}])
def test_a_grid_for_another_network_or_other_rules_is_not_shown(grid, settings):
    assert "cheapest" not in answers(change(grid, **settings))
    assert not grid.get("plotly_chart")
    assert "have changed" in notes(grid)


def test_two_people_have_a_budget_page(open_page, settle):
    app = settle(open_page(BUDGET, network=Network.from_people(2)))
    settle(app.button(key="try_budgets").click().run())
    assert "questionnaires of 2: it covers 100%" in answers(app)


def test_all_methods_are_compared_until_the_budget_changes(comparison):
    assert answers(comparison).startswith("On average the solver covers 100% of the ties, the same")
    comparison.session_state["numbers_methods"] = True
    assert set(comparison.run().dataframe[0].value.method) == set(METHODS)
    assert not change(comparison, m=4).info
    assert "have changed" in notes(comparison)


def test_a_running_comparison_ends_when_its_budget_changes(open_page):
    app = open_page(COMPARE, network=Network.from_people(100))
    app.number_input(key="compared_runs").set_value(30)
    job = app.button(key="compare").click().run().session_state["jobs"]["comparison"]
    change(app, m=6)
    assert job.stop.is_set()
    assert not app.get("plotly_chart")


def test_no_page_searches_before_it_is_asked(open_page, settle):
    assert not open_page(COMPARE, network=CLIQUES).session_state["jobs"]
    app = change(open_page(BUDGET, network=CLIQUES), m=2, k=2)
    assert not app.session_state["jobs"]
    assert "questionnaire" in answers(settle(app.button(key="start_next_step").click().run()))
    assert not answers(change(app, m=3))
    assert not app.session_state["jobs"]


def test_a_district_is_compared_on_one_class_with_its_respondents(open_page, settle):
    rules = Rules(separate="class", respondents={"role": ["pupil"]})
    app = open_page(COMPARE, network=school([20] * 100 + [21]))
    assert "fits on one questionnaire" in answers(change(app, m=101, k=21, rules=rules))
    change(app, m=303, k=6).number_input(key="compared_runs").set_value(1)
    job = settle(app.button(key="compare").click().run()).session_state["jobs"]["comparison"]
    problems = {result.problem for result in job.reports[-1].results}
    assert [(p.network.people_count, p.m, p.rules.respondents) for p in problems] == [
        (21, 3, rules.respondents)
    ]

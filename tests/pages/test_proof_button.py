import networkx as nx
import pytest

from mmcksp_core import Network, smallest_budget, solve
from mmcksp_core.dashboard.plan import proof
from tests.solver.cases import KARATE

PLAN = "pages/1_Plan.py"


def text(app):
    return " ".join(each.value for each in [*app.markdown, *app.info]).replace("\\", "")


def has_button(app):
    return any(button.key == "prove" for button in app.button)


@pytest.fixture
def endless(monkeypatch):
    """Puts a proof that finds nothing until it is stopped in the solver's place."""

    def prove(result, *, stop, **_):
        stop.wait(120)
        return result

    monkeypatch.setattr(proof, "prove", prove)


def test_the_button_proves_the_plan_and_then_goes(open_page, settle):
    app = open_page(PLAN, result=solve(KARATE, 5, 7, steps=20))
    assert "72 ties" in text(app)
    settle(app.button(key="prove").click().run())
    assert "proven best" in text(app)
    assert not has_button(app)


def test_it_raises_the_smallest_budgets_lower_bound(open_page, settle):
    found = smallest_budget(KARATE, k=7, steps=20)
    app = settle(open_page(PLAN, result=found).button(key="prove").click().run())
    search = app.session_state["workspace"].last_design.budget_search
    assert search.lower_bound > found.budget_search.lower_bound


def test_a_proof_can_be_stopped_and_says_that_it_found_nothing(open_page, settle, endless):
    app = open_page(PLAN, result=solve(KARATE, 5, 7, steps=2)).button(key="prove").click().run()
    assert app.button(key="prove").disabled
    settle(app.button(key="stop_proof").click().run())
    assert "without showing anything new" in text(app)
    assert not app.button(key="prove").disabled


def test_a_new_search_ends_the_proof(open_page, settle, endless):
    app = open_page(PLAN, result=solve(KARATE, 5, 7, steps=2)).button(key="prove").click().run()
    job = app.session_state["jobs"]["proof"]
    settle(app.button(key="run").click().run())
    assert job.stop.is_set()
    assert "tighter bound" not in text(app)


def test_a_network_that_is_too_large_is_said_to_be(open_page):
    large = Network.from_networkx(nx.gnm_random_graph(100, 3001, seed=1))
    button = open_page(PLAN, result=solve(large, 2, 10, steps=1)).button(key="prove")
    assert button.disabled
    assert "too large" in button.help
    assert not has_button(open_page(PLAN, result=solve(Network.from_people(20), 4, 7, steps=1)))

import threading

import pytest

from mmcksp_core import Network, Plan, Progress, Rules, score, solve
from mmcksp_core.dashboard import browser_tab
from mmcksp_core.dashboard.plan import search
from mmcksp_core.dashboard.text import escape
from mmcksp_core.design.description import describe
from mmcksp_core.samples import load_sample
from mmcksp_core.solver import warm_up

PLAN = "pages/1_Plan.py"
TABS = ["Picture", "Rosters", "Missed ties", "Workload", "What it will see", "Search"]


@pytest.fixture(scope="module")
def karate():
    return load_sample("karate")


@pytest.fixture
def app(open_page, karate):
    return open_page(PLAN, network=karate)


@pytest.fixture
def searches(monkeypatch):
    """Puts a search that runs until it is stopped in the solver's place, and lists its calls."""
    calls = []

    def endless(network, m, k, *, stop, on_progress, **_):
        calls.append((m, k))
        on_progress(Progress(step=1, seconds=0.1, best=0.5, mean=0.4, bound=1, m=m, k=k))
        stop.wait(120)
        return score(Plan(network, [range(k)] * m))

    monkeypatch.setattr(search, "solve", endless)
    return calls


def found(app):
    return app.session_state["workspace"].last_design


def job(app):
    return app.session_state["jobs"]["search"]


def run(app):
    return app.button(key="run").click().run()


def press(app, label):
    return next(button for button in app.button if label in button.label).click().run()


def shows_a_plan(app):
    return bool(app.subheader)


def text_of(app):
    return " ".join(text.value for text in [*app.markdown, *app.caption])


def unfold(app, section):
    app.session_state[section] = True
    return app.run()


def test_the_plan_is_told_in_a_sentence(app, settle):
    app.number_input(key="k").set_value(10)
    settle(run(app))
    assert app.subheader[0].value.startswith("5 questionnaires of 10 people cover all 78 ties")


@pytest.mark.parametrize(
    "network",
    [load_sample("karate"), Network.from_people(12)],
    ids=["ties", "all pairs"],
)
def test_every_tab_shows_the_plan(open_page, network):
    result = solve(network, 2, 5, steps=1)
    app = open_page(PLAN, result=result)
    for tab in TABS:
        app.session_state["plan_tab"] = tab
        assert not app.run().exception
        assert [shown.label for shown in app.tabs if shown.children] == [tab]
        if tab == "Missed ties":
            assert len(app.dataframe[0].value) == network.tie_count - result.covered
        if tab == "Workload":
            assert len(app.dataframe[0].value) == (result.plan.load == 0).sum()


@pytest.mark.parametrize(("key", "value"), [("k", 35), ("k", 1), ("m", 0)])
def test_an_impossible_budget_is_explained_once_and_starts_nothing(app, key, value):
    app.number_input(key=key).set_value(value)
    run(app)
    assert len(app.error) == 1
    assert str(value) in app.error[0].value
    assert "search" not in app.session_state["jobs"]


def test_a_widget_drawn_late_falls_back_on_the_setting(app):
    app.number_input(key="m").set_value(9).run()
    assert [app.number_input(key=key).proto.default for key in "mk"] == [9, 7]


def test_a_stale_plan_is_hidden_everywhere_and_can_be_restored(open_page, karate):
    result = score(Plan(karate, [range(10), range(20, 30)]))
    app = open_page(PLAN, result=result)
    assert not shows_a_plan(app.number_input(key="m").set_value(3).run())
    assert "changed" in text_of(app.switch_page("pages/5_Export.py").run())
    press(app.switch_page(PLAN).run(), "Go back to the last plan")
    assert app.subheader[0].value == escape(describe(result).headline())
    assert app.number_input(key="m").value == 2


def test_a_search_outlives_widgets_and_pages_and_is_then_stale(app, searches, settle):
    run(app).number_input(key="m").set_value(6).run()
    app.switch_page("app.py").run().switch_page(PLAN).run()
    assert job(app).running
    assert not job(app).stop.is_set()
    settle(app.button(key="stop_search").click().run())
    assert searches == [(5, 7)]
    assert found(app).plan.m == 5
    assert not shows_a_plan(app)


def test_another_network_ends_the_search_and_never_gets_its_plan(app, searches):
    running = job(run(app))
    app.switch_page("app.py").run().button(key="sample_florentine").click().run()
    assert running.wait(60)
    assert found(app.run()) is None


def test_a_lost_connection_ends_the_search(app, searches, monkeypatch):
    monkeypatch.setattr(browser_tab, "GRACE_SECONDS", 0)
    running = job(run(app))
    browser_tab._disconnect(app.session_state["tab"])
    assert running.wait(60)


def test_the_first_compile_is_announced_and_can_be_stopped(open_page, karate, settle, monkeypatch):
    compiled = threading.Event()
    monkeypatch.setattr(warm_up, "prepare", lambda **_: compiled.wait(120))
    earlier = score(Plan(karate, [range(10)]))
    app = run(open_page(PLAN, result=earlier))
    while not job(app).status:
        assert not job(app).wait(0.05)
    assert "Preparing the solver" in text_of(app.run())
    settle(app.button(key="stop_search").click().run())
    assert found(app) is earlier
    compiled.set()


def test_a_failed_search_is_a_message(app, settle, monkeypatch):
    def failing(*_, **__):
        raise MemoryError("no room")

    monkeypatch.setattr(search, "solve", failing)
    assert "no room" in settle(run(app)).error[0].value


def test_rules_and_consent_reach_the_plan(app, karate, settle):
    unfold(app, "fairness")
    app.selectbox(key="max_load").set_value(2)
    app.checkbox(key="list_everyone").check()
    app.multiselect(key="left_out").set_value([karate.ids[0]])
    plan = found(settle(run(app))).plan
    assert found(app).problem.rules == Rules(max_load=2, list_everyone=True)
    assert set(plan.load) <= {1, 2}
    assert plan.network.ids == karate.ids[1:]


def test_the_smallest_budget_comes_with_its_bound(app, settle):
    app.radio(key="goal").set_value("m").run().number_input(key="k").set_value(20)
    result = found(settle(run(app)))
    assert result.coverage == 1
    assert result.budget_search.varied == "m"
    assert escape(describe(result).quality_sentence()) in text_of(app)


def test_full_coverage_suggests_hedging_once(open_page, karate, settle):
    app = settle(press(open_page(PLAN, result=solve(karate, 6, 16)), "Cover likely new ties"))
    assert found(app).problem.priorities.hedge
    assert shows_a_plan(app)
    assert "Cover likely new ties" not in [button.label for button in app.button]


def test_names_only_leads_on_to_the_fewest_questionnaires(open_page, settle):
    app = settle(press(open_page(PLAN, result=solve(Network.from_people(7), 3, 3)), "Find out"))
    assert app.subheader[0].value == "7 questionnaires of 3 people cover all 21 pairs"
    app.session_state["plan_tab"] = "Search"
    assert "Lower bound" in app.run().get("plotly_chart")[0].proto.spec


def test_a_later_wave_is_scored(open_page, karate):
    app = open_page(PLAN, result=score(Plan(karate, [range(10)])))
    a, b, c = karate.ids[0], karate.ids[1], karate.ids[30]
    later = f"from,to\n{a},{b}\n{a},{c}\n".encode()
    app.session_state["plan_tab"] = "What it will see"
    app.run().file_uploader[0].set_value(("later.csv", later, "text/csv"))
    app.session_state["plan_tab"] = "What it will see"
    assert escape("50%") in text_of(app.run())


def test_the_smallest_budget_leads_on_to_hedging_and_never_refuses_it(app, settle):
    app.radio(key="goal").set_value("m").run().number_input(key="k").set_value(20)
    fewest = found(settle(run(app))).problem.m
    problem = found(settle(press(app, "Add a questionnaire"))).problem
    assert (problem.m, problem.priorities.hedge) == (fewest + 1, True)

    app.radio(key="goal").set_value("m").run()
    assert found(settle(run(app))).budget_search
    unfold(app, "searching")
    assert app.checkbox(key="hedge").disabled


def test_a_search_is_repeated_by_its_steps(open_page, karate, settle):
    first = solve(karate, 3, 8, steps=2)
    app = open_page(PLAN, result=first)
    unfold(app, "searching")
    app.selectbox(key="seconds").set_value("steps")
    unfold(app, "searching")
    assert app.number_input(key="steps").value == 2
    again = found(settle(run(app)))
    assert (again.plan, again.steps) == (first.plan, 2)
    assert again is not first

    unfold(app, "searching")
    app.selectbox(key="seconds").set_value(5).run()
    settings = app.session_state["workspace"].settings
    assert (settings.seconds, settings.steps) == (5, None)


def test_the_search_tab_leads_to_a_longer_climb_and_back(open_page, karate, settle):
    app = open_page(PLAN, result=solve(karate, 6, 7, steps=1))
    app.session_state["plan_tab"] = "Search"
    app.run().session_state["plan_tab"] = "Search"
    slow = found(settle(press(app, "Watch it")))
    assert slow.method == "paper"
    assert slow.history[0].best < slow.coverage / 2
    assert found(settle(press(app, "Use the standard method"))).method == "memetic"

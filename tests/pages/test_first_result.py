"""What a new user meets first: few controls, a next step on each page, and good news."""

from dataclasses import replace

import pytest
from streamlit.testing.v1.element_tree import Widget

from mmcksp_core import Network, smallest_budget, solve
from mmcksp_core.dashboard import autosave, jobs
from mmcksp_core.dashboard.frame import PAGES
from mmcksp_core.dashboard.plan import proof
from mmcksp_core.dashboard.plan.search_chart import chart_result
from mmcksp_core.dashboard.search_queue import SearchQueue
from mmcksp_core.dashboard.workspace import Workspace
from mmcksp_core.design.description import describe
from mmcksp_core.samples import SAMPLES, load_sample
from mmcksp_core.solver.pause import PausableStop

PLAN = PAGES["Plan"].script
KARATE = load_sample("karate")


@pytest.fixture
def _skip_quick_proofs():
    """Takes the place of the fixture that turns them off."""


def text_of(app):
    return " ".join(each.value for each in app.markdown).replace("\\", "")


def find_path(block, label):
    for index, child in getattr(block, "children", {}).items():
        if isinstance(child, Widget) and child.label == label:
            return [index]
        if path := find_path(child, label):
            return [index, *path]
    return []


def count_controls(block):
    """A folded section or a popover counts as one, and so does a group of radio buttons."""
    if isinstance(block, Widget) or block.type in ("expander", "status", "popover"):
        return 1
    return sum(map(count_controls, getattr(block, "children", {}).values()))


@pytest.mark.parametrize(
    "network", [KARATE, replace(KARATE, title="club.csv"), Network.from_people(40)]
)
def test_plan_has_at_most_eight_controls_on_arrival_with_those_of_the_sidebar(
    open_page, network, monkeypatch
):
    monkeypatch.setattr(autosave.ALLOWED, "is_set", lambda: True)
    app = open_page(PLAN, network=network)
    assert count_controls(app.main) == 7
    assert count_controls(app.sidebar) <= 1
    assert "**Next:** Keep or change the numbers" in text_of(app)


@pytest.mark.parametrize("page", ["Plan", "Explore", "Budget", "Compare", "Learn"])
def test_each_page_says_once_what_to_do_next(open_page, page):
    app = open_page(PAGES[page].script, result=solve(KARATE, 6, 7, steps=1))
    assert text_of(app).count("**Next:**") == 1
    assert app.main.get("page_link")


@pytest.mark.parametrize("key", SAMPLES)
def test_no_sample_starts_with_a_warning(key):
    work = Workspace().start_on(load_sample(key), (SAMPLES[key].m, SAMPLES[key].k))
    now = work.settings
    result = solve(
        work.network,
        now.m,
        now.k,
        rules=now.rules,
        seed=now.seed,
        steps=None if key == "karate" else 2,
    )
    assert describe(result).warnings() == []


def test_the_first_plan_is_proven_best_without_a_click_and_once_for_a_class(
    open_page, settle, monkeypatch
):
    calls, prove = [], proof.prove

    def counted(result, **options):
        calls.append(options["seconds"])
        return prove(result, **{**options, "seconds": 100})  # this computer may be busy

    monkeypatch.setattr(proof, "prove", counted)
    for _ in range(2):
        app = open_page().button(key="sample_karate").click().run().switch_page(PLAN).run()
        settle(app.button(key="run").click().run())
        assert "This is proven best" in text_of(app)
        assert not app.warning
    assert calls == [3]


def test_the_papers_budget_gives_the_papers_coverage():
    now = replace(Workspace().start_on(KARATE, (5, 9)).settings, k=7).listing_all_of(KARATE)
    assert solve(KARATE, 5, 7, rules=now.rules, steps=20).covered == 60


def test_a_quick_proof_holds_up_neither_the_page_nor_other_searches(open_page, settle, monkeypatch):
    queue, busy = SearchQueue(slots=1, turn_seconds=1000), PausableStop()
    monkeypatch.setattr(jobs, "QUEUE", queue)
    app = open_page(PLAN, network=KARATE)
    with queue.take_turns("another tab", busy):
        search = app.button(key="run").click().run().session_state["jobs"]["search"]
    assert search.wait(240)
    with queue.take_turns("another tab", busy):
        job = app.run().session_state["jobs"]["quick_proof"]
        assert "checking whether a better plan" in text_of(app)
        assert app.tabs
        assert job.running
        assert not queue.find_place(job.stop)
        place = find_path(app.main, "Print or send the questionnaires")
    assert "checking" not in text_of(settle(app))
    assert place
    assert find_path(app.main, "Print or send the questionnaires") == place  # or it is redrawn


def test_a_large_problem_gets_no_proof_unasked(open_page, settle):
    app = open_page(PLAN, network=load_sample("school"))
    work = app.session_state["workspace"]
    work.settings = replace(work.settings, k=25, steps=1)
    settle(app.run().button(key="run").click().run())
    assert "quick_proof" not in app.session_state["jobs"]
    assert not app.button(key="prove").disabled


def test_a_proof_that_ends_does_not_interrupt_a_replay(open_page):
    result = solve(KARATE, 5, 7, method="paper", steps=3)
    app = open_page(PLAN, result=result)
    app.slider(key="replay_place").set_value(1).run()
    app.session_state["workspace"].last_design = proof.prove(result, seconds=0.1).on(KARATE)
    assert app.run().slider(key="replay_place").value == 1 < app.slider(key="replay_place").max


def test_the_chart_of_a_smallest_budget_ends_at_the_budget_found():
    result = smallest_budget(KARATE, k=9, steps=10)
    assert result.history[-1].m < result.problem.m
    assert chart_result(result).data[0].y[-1] == result.problem.m


def test_once_there_is_a_plan_the_only_blue_button_prints_it(open_page):
    app = open_page(PLAN, network=KARATE)
    assert app.button(key="run").proto.type == "primary"
    app = open_page(PLAN, result=solve(KARATE, 6, 7, steps=1))
    blue = [button.label for button in app.button if button.proto.type == "primary"]
    assert blue == ["Print or send the questionnaires"]

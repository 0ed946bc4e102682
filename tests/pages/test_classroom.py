"""Several tabs on one server: the queue of searches, and the work on samples that they share."""

import gc
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from types import SimpleNamespace

import pytest

from mmcksp_core import Network, Plan, Priorities, Progress, score, solve
from mmcksp_core.analysis.likely_ties import likely_ties
from mmcksp_core.dashboard import grouping, jobs, picture, sample_cache, search_queue
from mmcksp_core.dashboard.plan import search
from mmcksp_core.dashboard.search_queue import SearchQueue
from mmcksp_core.design.scope import Scope, apply_scope
from mmcksp_core.figures.layout import positions
from mmcksp_core.figures.scene import plan_scene
from mmcksp_core.samples import SAMPLES, load_class_list, load_sample
from mmcksp_core.solver import pause as pause_module
from mmcksp_core.solver.pause import PausableStop

PLAN = "pages/1_Plan.py"
KARATE = load_sample("karate")
PATIENCE = 120  # seconds before a test that hangs is failed


def until(condition):
    for _ in range(100 * PATIENCE):
        if condition():
            return
        threading.Event().wait(0.01)
    pytest.fail("It never happened.")


@pytest.fixture
def line(monkeypatch):
    """A queue with one slot, whose turns end only when the test says so."""
    clock, searches, threads = SimpleNamespace(now=0), {}, []
    monkeypatch.setattr(search_queue, "time", SimpleNamespace(monotonic=lambda: clock.now))
    queue = SearchQueue(slots=1, turn_seconds=1000)

    def join(name):
        stop, has_begun = searches.setdefault(name, PausableStop()), threading.Event()

        def work():
            with queue.take_turns(name[0], stop):
                has_begun.set()
                stop.wait(PATIENCE)

        threads.append(threading.Thread(target=work))
        threads[-1].start()
        until(lambda: has_begun.is_set() or queue.find_place(stop))

    def order():
        return " ".join(sorted(searches, key=lambda name: queue.find_place(searches[name])))

    def end_turn():
        clock.now += 1000
        queue._hand_on()

    def stop(name):
        threads.pop(list(searches).index(name)).join(searches.pop(name).set() or PATIENCE)

    yield SimpleNamespace(join=join, order=order, end_turn=end_turn, stop=stop, searches=searches)
    for name in list(searches):
        stop(name)


def test_a_tab_with_many_searches_gets_one_turn_a_round(line):
    for name in ["a1", "a2", "a3", "b1", "c1"]:
        line.join(name)
    line.stop("a1")
    assert line.order() == "b1 c1 a2 a3"
    assert [name for name, each in line.searches.items() if each.pause.wait(0)] == ["b1"]


def test_a_long_search_is_paused_for_those_who_wait_and_then_goes_on(line):
    line.join("a1")
    line.end_turn()
    assert line.searches["a1"].pause.wait(0)  # nobody is waiting
    line.join("b1")
    assert line.order() == "b1 a1"
    assert not line.searches["a1"].pause.wait(0)
    line.join("c1")
    line.stop("b1")
    assert line.order() == "a1 c1"
    line.end_turn()
    assert line.order() == "c1 a1"


def test_a_search_that_is_stopped_while_it_waits_gives_up_its_place(line):
    for name in ["a1", "b1", "c1"]:
        line.join(name)
    line.stop("b1")
    assert line.order() == "a1 c1"
    line.stop("a1")
    assert line.searches["c1"].pause.wait(0)


def test_the_clock_of_a_paused_search_stands_still(monkeypatch):
    clock = SimpleNamespace(now=100.0)
    monkeypatch.setattr(pause_module, "time", SimpleNamespace(perf_counter=lambda: clock.now))
    pause, readings = PausableStop().pause, []
    for change in [pause.begin, pause.begin, pause.end, pause.end]:
        change()
        clock.now += 10
        readings.append(pause.read_clock())
    assert readings == [100, 100, 110, 120]


def test_a_paused_search_takes_no_step_and_finds_the_same_plan():
    stop, steps = PausableStop(), []
    stop.pause.begin()

    def resume_later(moment):
        if moment.step and not stop.pause.wait(0):
            steps.append(moment.step)

    with ThreadPoolExecutor() as pool:
        paused = pool.submit(solve, KARATE, 6, 7, steps=4, stop=stop, on_progress=resume_later)
        until(lambda: steps)
        unpaused = solve(KARATE, 6, 7, steps=4)
        assert (steps, paused.done()) == ([1], False)
        stop.pause.end()
        assert paused.result(PATIENCE).plan == unpaused.plan


@pytest.mark.parametrize(
    "changed",
    [
        KARATE.without("1"),
        replace(KARATE, title="my club.csv"),
        replace(KARATE, names=("Ada", *KARATE.names[1:])),
        replace(KARATE, attributes={"income": KARATE.ids}),
        replace(KARATE, refusals=Network.from_people(["Ada", "Bo", "Cy"]).without("Ada").refusals),
    ],
)
def test_nothing_that_a_user_brought_or_changed_is_shared(changed):
    values = [sample_cache.compute_once(changed, "question", lambda n: [n]) for _ in range(2)]
    assert values[0] is not values[1]
    assert values[0][0] is changed
    assert not sample_cache._entries


def test_a_layout_is_kept_for_its_own_network_and_view_only():
    mine, yours = (replace(KARATE, attributes={"half": "ab" * 17}) for _ in range(2))
    assert positions(mine) is positions(network=mine)
    assert positions(mine) is not positions(yours)
    first, second = (positions(apply_scope(mine, Scope("half"))) for _ in range(2))
    assert first is second
    assert first is not positions(mine)


def test_nothing_holds_on_to_a_network_that_its_tab_has_dropped():
    network = replace(KARATE, names=("Ada", *KARATE.names[1:]))
    plan = Plan(network, [range(10), range(8, 20)])
    score(plan, priorities=Priorities(centrality="degree"))
    positions(network), likely_ties(network), plan_scene(plan), plan_scene(plan, as_map=True)
    held = weakref.ref(network)
    del network, plan
    gc.collect()
    assert held() is None


def test_every_bundled_sample_is_shared_without_a_tabs_notes():
    for sample in [load_class_list(), *map(load_sample, SAMPLES)]:
        tabs = [replace(sample, notes=(note,)) for note in ("Ada's note", "Bo's note")]
        first, second = (sample_cache.compute_once(tab, "question", lambda n: [n]) for tab in tabs)
        assert first is second
        assert first[0].notes == sample.notes


def test_work_that_fails_is_tried_again():
    with pytest.raises(ZeroDivisionError):
        sample_cache.compute_once(KARATE, "question", lambda _: 1 / 0)
    assert sample_cache.compute_once(KARATE, "question", lambda _: 7) == 7
    assert sample_cache.compute_once(KARATE, "question", lambda _: 8) == 7


@pytest.fixture
def searches(monkeypatch):
    """Searches that run until they are stopped or released, on a server with one slot."""
    searches = SimpleNamespace(budgets=[], release=threading.Event())

    def held(network, m, k, *, stop, on_progress, **_):
        searches.budgets.append(m)
        on_progress(Progress(step=1, seconds=0.1, best=0.5, mean=0.4, bound=1, m=m, k=k))
        until(lambda: stop.is_set() or searches.release.is_set())
        return score(Plan(network, [range(k)] * m))

    monkeypatch.setattr(search, "solve", held)
    monkeypatch.setattr(jobs, "QUEUE", SearchQueue(slots=1, turn_seconds=1000))
    return searches


def start_search(open_page, network, m=5):
    app = open_page(PLAN, network=network)
    app.number_input(key="m").set_value(m)
    job = app.button(key="run").click().run().session_state["jobs"]["search"]
    until(lambda: job.reports or job.describe_wait())
    return app.run()


def text_of(app):
    return " ".join(text.value for text in app.markdown)


def test_a_class_on_one_sample_shares_its_search_layout_and_communities(
    open_page, settle, searches, monkeypatch
):
    calls = []

    def counting(function):
        return lambda *a, **k: calls.append(function.__name__) or function(*a, **k)

    monkeypatch.setattr(picture, "plan_scene", counting(picture.plan_scene))
    monkeypatch.setitem(grouping._FINDERS, "Communities", counting(grouping.find_communities))
    own_notes = [replace(KARATE, notes=(note,)) for note in ("first", "second")]
    first, second = (start_search(open_page, network) for network in own_notes)
    other = start_search(open_page, KARATE, m=4)
    assert "in another tab" in text_of(second)
    assert "number 1 in the queue" in text_of(other)
    searches.release.set()
    designs = [settle(app).session_state["workspace"].last_design for app in (first, second, other)]
    assert searches.budgets == [5, 4]
    assert sorted(calls) == ["find_communities", "plan_scene", "plan_scene"]
    assert [design.network.notes for design in designs] == [("first",), ("second",), ()]


def test_one_students_stop_does_not_end_the_same_search_in_another_tab(open_page, settle, searches):
    first, second = (start_search(open_page, KARATE) for _ in range(2))
    settle(first.button(key="stop_search").click().run())
    until(lambda: len(searches.budgets) == 2)
    assert second.session_state["jobs"]["search"].running

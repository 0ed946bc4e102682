from dataclasses import replace

import networkx as nx
import pytest

from mmcksp_core import Network, Plan, score
from mmcksp_core.dashboard import jobs
from mmcksp_core.samples import load_sample

PAGE = "pages/2_Explore.py"
KARATE = load_sample("karate")
HALVES = score(Plan(KARATE, [range(17), range(17, 34)]))
TABS = ["Within and between groups", "Rosters", "Core and periphery", "Central people"]


def answers(app):
    return " ".join(box.value for box in app.info).replace("\\", "")


def show(app, **state):
    for key, value in state.items():
        app.session_state[key] = value
    return app


def test_without_a_plan_the_next_step_is_offered(open_page):
    assert open_page(PAGE).button[0].label == "Choose a network"
    assert open_page(PAGE, network=KARATE).button[0].label == "Make a plan"


def test_a_questionnaire_is_described_by_the_chosen_attribute(open_page, settle):
    app = settle(open_page(PAGE, result=HALVES))
    assert any("modularity is 0\\.42" in note.value for note in app.caption)
    assert not app.warning
    app.selectbox(key="group_by").select("Attribute: club").run()
    show(app, explored=(HALVES.plan, 2), **{"numbers_questionnaire-2-by-group": True}).run()
    said = " ".join(text.value for text in app.markdown).replace("\\", "")
    assert "Questionnaire 2 lists 17 people, 14 of them from “Officer”." in said
    assert app.dataframe[0].value.person_id.tolist() == list(KARATE.ids[17:])


def test_a_network_without_communities_is_warned_of(open_page, settle):
    network = Network.from_networkx(nx.gnm_random_graph(20, 120, seed=1))
    app = settle(open_page(PAGE, result=score(Plan(network, [range(9)]))))
    assert "no clear communities" in app.warning[0].value


def test_the_threshold_moves_the_split(open_page, settle):
    app = show(open_page(PAGE, result=HALVES), explore_tab="Core and periphery").run()
    settle(show(app, explore_tab="Core and periphery")).number_input[0].set_value(99.0)
    show(app, explore_tab="Core and periphery").run()
    assert "99 or more are the core is wrong for 9 people: 0 in the periphery" in answers(app)


def test_leaving_someone_out_takes_the_plan_off_the_page(open_page, settle):
    app = settle(open_page(PAGE, result=HALVES))
    work = app.session_state["workspace"]
    work.network = KARATE.without("1")
    assert not app.run().info
    assert app.button[0].label == "Update the plan"


@pytest.mark.parametrize(
    "plan",
    [
        Plan(Network.from_people(2), [[0, 1]]),
        Plan(Network.from_people(9, attributes={"team": "aaabbbccc"}), [range(4), range(3, 7)]),
        Plan(Network.from_ties("abc", [(0, 1)]), [[1, 2], []]),
        Plan(Network.from_ties("abcdef", [(0, 1), (1, 2)]), [[0, 1]] * 20),
        Plan(Network.from_networkx(nx.caveman_graph(30, 3)), [range(40)]),
    ],
    ids=["two", "all pairs", "nothing covered", "isolates", "many groups"],
)
def test_every_view_of_an_awkward_plan_answers_or_offers_a_step(open_page, settle, plan):
    app = settle(open_page(PAGE, result=score(plan)))
    views = [{"overlay": view} for view in ("Side by side", "Missed ties only")]
    for view in views + [{"explore_tab": tab} for tab in TABS]:
        for _ in range(2):
            show(app, **view).run()
            assert all(job.wait(60) for job in app.session_state["jobs"].values())
        assert not app.exception
        assert not app.error
        assert app.info or app.main.get("page_link")
        assert "nan" not in answers(app).split()


def test_the_core_is_compared_by_default_only_with_a_number_that_follows_the_ties(
    open_page, settle
):
    def default(**attributes):
        network = replace(KARATE, attributes={k: list(map(str, v)) for k, v in attributes.items()})
        app = open_page(PAGE, result=score(Plan(network, [range(9)])))
        settle(show(app, explore_tab="Core and periphery").run())
        return app.selectbox[0].value

    grade = [9 + person // 9 for person in range(34)]
    assert default(grade=grade) == "Number of ties"
    assert default(grade=grade, friends=KARATE.degrees // 2) == "Attribute: friends"


def test_stop_ends_the_measuring_of_centrality_which_can_start_again(
    open_page, settle, monkeypatch
):
    shares = []

    def held_until_stopped(job, share):
        shares.append(share)
        job.stop.wait(60)

    app, tab = settle(open_page(PAGE, result=HALVES)), {"explore_tab": "Central people"}
    with monkeypatch.context() as patch:
        patch.setattr(jobs.Job, "advance", held_until_stopped)
        show(app, **tab).run().button(key="stop_centralities").click()
        show(app, **tab).run()
        assert app.session_state["jobs"]["centralities"].wait(60)
    assert len(shares) <= 1
    assert not answers(show(app, **tab).run())
    app.button[0].click()
    assert show(app, **tab).run().session_state["jobs"]["centralities"].wait(60)
    assert "Everyone is on the same number" in answers(show(app, **tab).run())

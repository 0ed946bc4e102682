import re

import networkx as nx
import pytest

from mmcksp_core import Network, PersonalLists, Rules, personal_lists, solve
from mmcksp_core.dashboard.frame import PAGES
from mmcksp_core.dashboard.workspace import Workspace
from mmcksp_core.design.description.personal_lists import CONSENT
from mmcksp_core.samples import load_sample

PLAN, EXPORT = PAGES["Plan"].script, PAGES["Export"].script
KARATE = load_sample("karate")


def work(app):
    return app.session_state["workspace"]


def text(app):
    parts = [*app.subheader, *app.markdown, *app.caption, *app.warning, *app.info]
    return " ".join(part.value for part in parts).replace("\\", "")


@pytest.fixture
def start_on(open_page):
    def start_on(network):
        app = open_page(PLAN)
        app.session_state["workspace"] = Workspace().start_on(network, None, None)
        return app.run()

    return start_on


@pytest.fixture
def with_lists(start_on, settle):
    app = start_on(KARATE).radio(key="goal").set_value("lists").run()
    app.number_input(key="names").set_value(12).run()
    return settle(app.button(key="run").click().run())


def test_personal_lists_are_made_and_go_stale_with_their_settings(with_lists):
    app = with_lists
    assert work(app).last_design == personal_lists(KARATE, 12, attributes=[])
    assert "Each respondent reads 12 names, 3 of them drawn at random." in text(app)
    for tab in ("Lists", "Each person", "What it will see"):
        app.session_state["lists_tab"] = tab
        assert not app.run().exception
    app.multiselect(key="list_attributes").set_value(["club"]).run()
    assert "The settings have changed" in text(app)


def test_consent_is_mentioned_only_while_the_lists_rest_on_ties(with_lists, settle):
    assert CONSENT in text(with_lists)
    with_lists.number_input(key="list_random").set_value(12).run()
    app = settle(with_lists.button(key="run").click().run())
    assert "all of them drawn at random" in text(app)
    assert CONSENT not in text(app)


@pytest.mark.parametrize("page", ["Network", "Explore", "Budget", "Compare", "Export", "Answers"])
def test_every_page_takes_personal_lists(with_lists, page):
    app = with_lists.switch_page(PAGES[page].script).run()
    assert not app.exception
    assert not app.error
    assert ("personal lists" in text(app)) == (page in ("Explore", "Budget", "Compare"))


def test_personal_lists_are_mended_on_the_export_page(with_lists, settle):
    app = with_lists.switch_page(EXPORT)
    for tab in ("Online survey", "Tables and report", "People join or leave"):
        app.session_state["export_tab"] = tab
        assert not app.run().exception
    app.multiselect(key="leave_0").set_value([KARATE.ids[0]])
    for _ in range(2):
        app.session_state["export_tab"] = "People join or leave"
        [job.wait(60) for job in app.run().session_state["jobs"].values()]
    app.session_state["export_tab"] = "People join or leave"
    next(b for b in app.button if b.label == "Use the repaired plan").click().run()
    assert "33 personal lists of 12" in text(app.switch_page(PLAN).run())


@pytest.mark.parametrize("way", [1, 3])
def test_a_limit_on_names_offers_rosters_and_lists_and_a_click_adopts_one(start_on, settle, way):
    app = start_on(KARATE).radio(key="goal").set_value("names").run()
    settle(app.number_input(key="names").set_value(10).run())
    assert text(app).count("of their known contacts") == 4
    app.button(key=f"use_way_{way}").click().run()
    design = work(app).last_design
    assert isinstance(design, PersonalLists) == (way == 3)
    assert (design if way == 3 else design.problem.rules).max_names == 10
    assert re.search(r"(respondent reads|typically read) \d+ names", text(app))


def test_the_suggested_plan_lists_everyone_until_it_cannot_or_the_user_says_no(start_on):
    app = start_on(load_sample("florentine"))  # the karate club keeps the paper's rules
    m = work(app).settings.m
    for budget, is_listed in [(m, True), (1, False), (m, True)]:
        app.number_input(key="m").set_value(budget).run()
        assert (work(app).settings.rules.list_everyone, len(app.error)) == (is_listed, 0)
    app.session_state["fairness"] = True
    app.run().checkbox(key="list_everyone").uncheck().run()
    app.number_input(key="m").set_value(m + 1).run()
    assert not work(app).settings.rules.list_everyone


def test_a_far_larger_network_with_the_same_numbers_gets_a_suggestion_of_its_own():
    small = Workspace().start_on(KARATE, (5, 10), None)
    settings = small.start_on(Network.from_networkx(nx.path_graph(400)), None).settings
    assert settings.m * settings.k >= 400
    assert settings.rules.list_everyone


def test_the_page_warns_of_the_unsurveyed_and_explains_unused_questionnaires(open_page):
    few = solve(KARATE, 2, 5, steps=1)
    for page in (PLAN, EXPORT):
        assert "people are not surveyed" in open_page(page, result=few).warning[0].value
    capped = solve(KARATE, 14, 12, rules=Rules(max_load=1), steps=1)
    assert "of the 14 questionnaires" in text(open_page(PLAN, result=capped))


def test_a_very_long_list_leads_to_the_limit_on_names(open_page, settle):
    app = open_page(PLAN, result=solve(nx.star_graph(120), 10, 10, steps=1))
    settle(next(b for b in app.button if b.label == "Limit the names").click().run())
    assert "nobody reads more than 30 names" in text(app)


def test_with_no_network_the_questionnaires_are_separate_by_default(open_page):
    app = open_page(PLAN, result=solve(Network.from_people(13), 13, 4))
    assert "4 separate questionnaires, each with at most 3 names" in text(app)
    app.switch_page(EXPORT).run()
    assert {len(form.people) for form in work(app).study.forms} == {3}
    app.toggle(key="wording_merge").set_value(True).run()
    assert "each respondent reads 12 names" in text(app.switch_page(PLAN).run())


def test_with_names_and_teams_every_way_keeps_teams_together_and_shares_the_random_names(
    start_on, settle
):
    teams = Network.from_people(12, attributes={"team": "abc" * 4})
    app = start_on(teams).button(key="choose_limit").click().run()
    app.number_input(key="names").set_value(5)
    app.session_state["estimating"] = True
    app.run()
    app.session_state["estimating"] = True
    settle(app.number_input(key="random_names").set_value(2).run())
    assert text(app).count("100% of their own “team”") == 2
    assert text(app).count("from 2 random names") == 2


@pytest.mark.parametrize(("k", "drawn", "is_told"), [(5, 0, True), (5, 2, False), (34, 0, False)])
def test_before_sending_the_user_learns_that_there_will_be_no_estimates(
    open_page, k, drawn, is_told
):
    result = solve(KARATE, 2, k, rules=Rules(random_names=drawn), steps=1)
    assert ("have no random names" in text(open_page(EXPORT, result=result))) == is_told


@pytest.mark.parametrize("joined", [["Noa"], ["Noa", "Ann", "Bo"]])
def test_newcomers_fit_full_rosters_once_the_user_allows_extra_names(open_page, joined):
    rules = Rules(max_names=3, list_everyone=True)
    app = open_page(EXPORT, result=solve(Network.from_people(8), 2, 4, rules=rules, steps=1))

    def mend():
        for _ in range(2):
            app.session_state["export_tab"] = "People join or leave"
            [job.wait(60) for job in app.run().session_state["jobs"].values()]

    app.session_state["export_tab"] = "People join or leave"
    app.run().text_area(key="join_0").set_value("\n".join(joined))
    mend()
    assert f"cannot list {8 + len(joined)} people" in app.error[0].value
    extra = (len(joined) + 1) // 2
    app.number_input(key="longer_0").set_value(extra)
    mend()
    assert not app.error
    assert f"from 3 to {3 + extra}." in text(app)
    assert f"nobody reads more than {3 + extra}" in text(app)


@pytest.mark.parametrize("way", [0, 1])
def test_names_and_teams_lead_to_the_limit_and_the_plan_tells_of_the_teams(start_on, settle, way):
    app = start_on(Network.from_people(12, attributes={"team": "abc" * 4}))
    assert "starting with their own “team”" in text(app)
    settle(app.button(key="choose_limit").click().run())
    settle(app.number_input(key="names").set_value(3).run())
    app.button(key=f"use_way_{way}").click().run()
    assert "show people 100% of their own “team”, and 27.3% of everyone." in text(app)
    assert "Weighted" not in text(app)
    assert "Known contacts" not in text(app)

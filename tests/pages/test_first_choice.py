import pytest

from mmcksp_core import Network, Rules
from mmcksp_core.dashboard.frame import PAGES
from mmcksp_core.dashboard.settings import Settings
from mmcksp_core.dashboard.workspace import Workspace
from mmcksp_core.fieldwork import Study
from mmcksp_core.samples import load_sample

NAMES = [f"Pupil {letter}" for letter in "ABCDEFGHIJKL"]
ROLES = "t" + "p" * 11
SCHOOL = Network.from_people(NAMES, attributes={"role": ROLES, "class": "aaaaabbbbccc"})


def design(app):
    return app.session_state["workspace"].last_design


def text(app):
    parts = [*app.subheader, *app.markdown, *app.caption, *app.info, *app.error]
    return " ".join(part.value for part in parts).replace("\\", "")


@pytest.fixture
def start_on(open_page):
    def start_on(network):
        app = open_page(PAGES["Plan"].script)
        app.session_state["workspace"] = Workspace().start_on(network, None)
        return app.run()

    return start_on


@pytest.mark.parametrize(
    ("network", "budget", "goal"),
    [
        (SCHOOL, None, "choose"),
        (Network.from_people(NAMES), None, "choose"),
        (Network.from_people(12), None, "coverage"),
        (SCHOOL, (3, 4), "coverage"),
        (load_sample("karate"), None, "coverage"),
    ],
)
def test_only_a_list_of_names_opens_on_the_cards(network, budget, goal):
    assert Workspace().start_on(network, budget).settings.goal == goal


def test_one_click_gives_each_class_its_own_questionnaire(start_on, settle):
    app = start_on(SCHOOL)
    assert "2 to 4 names: everyone else in their “class”." in text(app)
    settle(app.button(key="choose_groups").click().run())
    assert sorted(design(app).rosters) == [(0, 1, 2, 3, 4), (5, 6, 7, 8), (9, 10, 11)]
    assert "cover all 19 pairs within groups" in text(app)
    assert app.radio(key="goal").options[app.radio(key="goal").index] == "Each group by itself"
    app.radio(key="goal").set_value("choose").run().button(key="choose_pairs").click().run()
    assert not app.session_state["workspace"].settings.rules.separate
    settle(app.button(key="run").click().run())
    assert "cover all 66 pairs" in text(app)


def test_a_single_class_gets_one_list(start_on, settle):
    app = settle(start_on(Network.from_people(NAMES)).button(key="choose_groups").click().run())
    assert design(app).rosters == (tuple(range(12)),)


@pytest.mark.parametrize(("answer", "rosters"), [("together", 3), ("unlisted", 2)])
def test_people_with_no_class_get_a_question(start_on, settle, answer, rosters):
    app = start_on(Network.from_people(NAMES, attributes={"class": [*"aaaaabbbbb", "", ""]}))
    app.button(key="choose_groups").click().run()
    assert "2 people have no value for “class”: “Pupil K”, “Pupil L”" in text(app)
    assert design(app) is None
    settle(app.button(key=f"ungrouped_{answer}").click().run())
    assert (len(design(app).rosters), design(app).coverage) == (rosters, 1)


def test_every_way_to_limit_the_names_keeps_both_rules(start_on, settle):
    app = settle(start_on(SCHOOL).button(key="choose_limit").click().run())
    app.number_input(key="names").set_value(3)
    app.session_state["consent"] = True
    app.run().selectbox(key="separate").set_value("class")
    app.multiselect(key="respondents").set_value(["role=p"])
    app.session_state["consent"] = True
    ways = settle(app.run()).session_state["jobs"]["name_limit"].value
    assert len(ways) == 2
    for way in ways:
        assert way.names_read[0] == 0
        classes = [SCHOOL.attribute("class")[p] for p in Study(way).lists.pairs.ravel()]
        assert classes[::2] == classes[1::2]
    app.button(key="use_way_1").click().run()
    assert "11 personal lists of up to 3" in text(app)
    assert "The other person can be named" in text(app)


def test_more_people_than_one_group_may_have_get_lists_within_their_classes(start_on, settle):
    classes = {"class": [f"c{person // 3}" for person in range(2001)]}
    app = start_on(Network.from_people(2001, attributes=classes))
    assert app.button(key="choose_pairs").disabled
    app.session_state["workspace"].settings = Settings(goal="lists", rules=Rules(separate="class"))
    settle(app.run().button(key="run").click().run())
    assert "2,001 personal lists of 2" in text(app)


def test_round_one_offers_only_to_print_its_forms(start_on, settle):
    app = settle(start_on(SCHOOL).button(key="choose_recall").click().run())
    assert [button.label for button in app.main.button] == ["Print or send the questionnaires"]
    assert not app.main.get("page_link")
    assert "read no list" in text(app.switch_page(PAGES["Explore"].script).run())

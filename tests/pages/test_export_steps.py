"""The Export page has few controls, and says what to do next at each stage of a study."""

from dataclasses import replace

import pytest

from mmcksp_core import Network, Rules, ask_first, solve
from mmcksp_core.dashboard import autosave
from mmcksp_core.dashboard.source import Source
from mmcksp_core.export.methods_paragraph import methods_paragraph
from mmcksp_core.fieldwork import keep_answers
from tests.fieldwork.studies import csv_file, small_study
from tests.pages.downloading import downloaded, offered
from tests.pages.test_fieldwork_pages import ANSWERS, EXPORT, click, work
from tests.pages.test_first_result import count_controls, text_of


def test_export_has_at_most_fifteen_controls_on_arrival(open_page, monkeypatch):
    """Each tab counts too. This plan gets the offer of random names, which is one more."""
    monkeypatch.setattr(autosave.ALLOWED, "is_set", lambda: True)
    app = open_page(EXPORT, result=small_study().result)
    assert app.button("add_random_names")
    assert count_controls(app.main) + len(app.tabs) + count_controls(app.sidebar) <= 15


def test_the_next_step_follows_the_study(open_page):
    app = open_page(EXPORT, result=small_study().result)
    assert "**Next:** Write your question" in text_of(app)
    downloaded(app, "questionnaires.html")
    assert "**Next:** Hand out or send the forms" in text_of(app)
    file = csv_file([["respondent", "nominations"], ["Ada", "Ben"]])
    work(app).study = keep_answers(file, work(app).study)
    assert "**Next:** Check and download the results" in text_of(app.run())
    app.text_input("wording_consent").set_value("Do you agree?").run()
    assert "5 forms changed" in text_of(app)
    downloaded(app, "questionnaires.html")
    assert "**Next:** Check and download the results" in text_of(app)


@pytest.mark.parametrize(
    ("answer", "name"),
    [("Yes, it is the same question", "nominations"), ("No, keep the answers apart", "q1")],
)
def test_a_reworded_question_goes_out_only_once_it_is_known_whether_it_is_new(
    open_page, answer, name
):
    app = open_page(EXPORT, result=small_study().result)
    downloaded(app, "questionnaires.html")
    app.text_area("wording_question").set_value("Whom do you dislike?").run()
    assert "questionnaires.html" not in offered(app)
    assert "fieldwork.zip" not in offered(app)
    assert "answers-blank.csv" not in offered(app.switch_page(ANSWERS).run())
    click(app.switch_page(EXPORT).run(), answer).run()
    assert ("nobody has to answer again" in text_of(app)) == (name == "nominations")
    assert b"Whom do you dislike?" in downloaded(app, "questionnaires.html")
    assert work(app).study.editions[-1].wording.questions == {name: "Whom do you dislike?"}
    if name == "nominations":
        file = csv_file([["respondent", "nominations"], ["Ada", "Ben"]])
        work(app).study = keep_answers(file, work(app).study)
        app.switch_page(ANSWERS).run()
        assert any("worded in several ways" in each.value for each in app.caption)
        assert not any("word" in each.value for each in app.warning)


def test_a_pupil_can_move_into_the_largest_of_whole_classes(open_page):
    school = Network.from_people(list("ABCDEFG"), attributes={"class": "xxxxyyy"})
    app = open_page(EXPORT, result=solve(school, 2, 4, rules=Rules(separate="class"), steps=1))
    piles = app.selectbox("print_by")  # a browser that draws it late sends back its default
    assert piles.options[piles.proto.default] == "class"
    downloaded(app, "questionnaires.html")

    def run():
        for _ in range(2):
            app.session_state["export_tab"] = "People join or leave"
            [job.wait(60) for job in app.run().session_state["jobs"].values()]

    run()
    app.multiselect("movers_0").select("G")
    app.text_area("join_0").set_value("H, y")
    run()
    assert "Use the repaired plan" not in [each.label for each in app.button]  # G has no class yet
    app.text_area("join_0").set_value("")
    app.selectbox("group_of_G_0").select("x")
    run()
    app.session_state["export_tab"] = "People join or leave"
    click(app, "Use the repaired plan").run()
    assert sorted(work(app).last_design.rosters) == [(0, 1, 2, 3, 6), (4, 5)]
    assert app.success
    assert "7 forms changed" in text_of(app)
    assert "Each roster listed one whole group" in methods_paragraph(work(app).study)


@pytest.mark.parametrize(
    ("platform", "advice"),
    [
        ("KoboToolbox or ODK", "replace the form in your existing project"),
        ("Qualtrics", "Import the contacts again"),
        ("Google or Microsoft", "Do not edit a form that has responses"),
    ],
)
def test_a_running_online_survey_is_told_how_to_take_changed_forms(open_page, platform, advice):
    app = open_page(EXPORT, result=small_study().result)

    def is_advised():
        app.session_state["export_tab"] = "Online survey"
        app.session_state["platform"] = platform
        return any(advice in each.value for each in app.run().info)

    downloaded(app, "fieldwork.zip")
    assert not is_advised()
    app.text_input("wording_consent").set_value("Do you agree?")
    assert is_advised()
    assert "Online, update your survey" in text_of(app)
    downloaded(app, "fieldwork.zip")
    assert is_advised()  # as a survey may need several files


@pytest.mark.parametrize(
    "page",
    ["app.py", *(f"pages/{name}.py" for name in ("1_Plan", "2_Explore", "3_Budget", "4_Compare"))],
)
def test_no_page_asks_for_forms_again_once_they_have_answers(open_page, page):
    app = open_page(EXPORT, result=small_study().result)
    downloaded(app, "questionnaires.html")
    file = csv_file([["respondent", "nominations"], ["Ada", "Ben"]])
    work(app).study = keep_answers(file, work(app).study)
    assert "**Next:** Check and download the results" in text_of(app.switch_page(page).run())


def test_a_corrected_list_that_leaves_a_newcomer_without_a_form_says_so(open_page):
    names = ["Ada", "Ben", "Cyril", "Dora", "Emil", "Fay", "Gus", "Hana"]
    app = open_page(EXPORT, result=solve(Network.from_people(names), 2, 4, steps=5))
    downloaded(app, "questionnaires.html")
    app.session_state["attempt"] = Source(csv_file([["name"], *zip([*names, "Zoltan"])]))
    click(app.switch_page("app.py").run(), "Use this file").run()
    assert work(app).last_design.network.people_count == 9
    assert any("1 of the 9 people is not surveyed" in each.value for each in app.warning)


def test_a_network_of_numbers_is_told_where_its_names_go(open_page):
    app = open_page("app.py")
    app.session_state["attempt"] = Source(
        csv_file([["from", "to"], ["E10", "E11"], ["E11", "E12"]])
    )
    assert any("under **Add attributes**" in each.value for each in app.run().caption)


def test_namesakes_are_shown_with_their_class_and_otherwise_pointed_out(open_page):
    result = small_study().result
    twins = replace(result.network, names=("Ada", *result.network.names[1:-1], "Ada"))
    app = open_page(EXPORT, result=result.on(twins))
    assert work(app).study.wording.namesakes == "class"
    assert not any("who is who" in each.value for each in app.caption)
    app.selectbox("wording_namesakes").select_index(0).run()
    assert any("who is who" in each.value for each in app.caption)


def test_the_forms_of_round_one_have_file_names_of_their_own(open_page):
    app = open_page(EXPORT, network=Network.from_people(6))
    work(app).settings = work(app).last_settings = replace(work(app).settings, goal="recall")
    work(app).last_design = ask_first(work(app).network, 3)
    assert {"round-one-questionnaires.html", "round-one-answers-blank.csv"} < {*offered(app.run())}
    assert downloaded(app, "round-one-questionnaires.html").count(b"<b>Round one</b>") == 6

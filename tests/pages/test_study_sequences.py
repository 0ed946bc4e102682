"""Refusals and editions through the dashboard's routes, one after another."""

import json

import pytest

from mmcksp_core import Network, Plan, Rules, score
from mmcksp_core.dashboard import browser_tab
from mmcksp_core.dashboard.text import escape
from mmcksp_core.fieldwork import Study, repair
from tests.fieldwork.studies import records_of, small_study
from tests.pages.downloading import downloaded, offered
from tests.pages.test_fieldwork_pages import ANSWERS, EXPORT, click, on_tab, upload, work

PLAN = "pages/1_Plan.py"
STUDY = small_study()
CAPPED = score(STUDY.plan, rules=Rules(max_load=2))
WITHOUT_BEN = Study(CAPPED).with_result(repair(CAPPED, leave=["Ben"]).result)
PEOPLE = b"id,name,room\na,Ada,1\nb,Ben,1\nc,Cy,2\nd,Dee,2\ne,Eve,2\nf,Fay,1\n"
WAVE = b"source,target\na,b\nb,c\nc,d\nd,e\ne,f\n"


def on_plan(app):
    app.switch_page(PLAN).session_state["fairness"] = True
    app.run()
    app.session_state["fairness"] = True
    return app


def load_file(app, data, name="wave.csv"):
    app.switch_page("app.py").session_state["way"] = "file"
    upload(app.run(), "Upload a network", data, name).run()
    assert not app.exception
    return app


def changes(app):
    on_tab(app, "export_tab", "People join or leave")
    assert all(job.wait(60) for job in app.session_state["jobs"].values())
    return on_tab(app, "export_tab", "People join or leave")


@pytest.fixture
def reopened(open_page):
    return load_file(open_page(), WITHOUT_BEN.to_bytes(), "study.json")


@pytest.fixture
def left_out(open_page):
    app = on_plan(open_page(PLAN, result=CAPPED))
    return app.multiselect(key="left_out").set_value(["b"]).run()


def test_attributes_for_a_reopened_study_keep_refusals_rules_and_plan(reopened):
    on_tab(reopened.switch_page("app.py"), "details", "Add attributes")
    upload(reopened, "attributes", PEOPLE)
    now = work(on_tab(reopened, "details", "Add attributes"))
    assert (now.network.ids, "room" in now.network.attributes) == (tuple("acdef"), True)
    assert (now.settings.rules, now.last_design.plan.network) == (Rules(max_load=2), now.network)


def test_the_next_wave_keeps_refusals_and_rules_even_after_a_wrong_file(reopened):
    load_file(reopened, b"source,target\nx,y\ny,z\n", "wrong.csv")
    now = work(load_file(reopened, WAVE))
    assert (now.network.ids, now.settings.rules) == (tuple("acdef"), Rules(max_load=2))
    assert [edition.code for edition in now.editions] == [
        STUDY.edition.code,
        WITHOUT_BEN.edition.code,
    ]


def test_after_a_new_network_the_first_page_offers_to_keep_the_forms(reopened):
    click(load_file(reopened, WAVE), "Keep my forms, with as few changes as possible").run()
    assert work(reopened).last_design.network == work(reopened).network
    assert "questionnaires.html" in str(offered(reopened))


def test_a_corrected_list_is_shown_before_it_is_used(reopened):
    app = load_file(reopened, PEOPLE.upper())
    assert work(app).network.ids == tuple("acdef")
    said = (
        "Changes to the people: 5 renamed, 5 with a new id, "
        "1 not added because they withdrew earlier."
    )
    assert said in [text.value for text in app.markdown]
    click(app, "Use this file").run()
    now = work(app).network
    assert (now.names, now.keys) == (("ADA", "CY", "DEE", "EVE", "FAY"), tuple("acdef"))


@pytest.mark.parametrize(
    ("answer", "names"),
    [("withdrawn", ("Gus", "Hal", "Ida")), ("new", ("Gus", "Hal", "Ben", "Ida"))],
)
def test_a_refusers_name_in_another_cohort_is_a_question_and_their_id_is_not(
    reopened, answer, names
):
    app = load_file(reopened, b"id,name\nw,Gus\nb,Hal\ny,Ben\nz,Ida\n")
    [question] = [menu for menu in app.selectbox if menu.label.startswith("Who is ")]
    assert [button.disabled for button in app.button if button.label == "Use this file"] == [True]
    click(question.set_value(answer).run(), "Use this file").run()
    assert work(app).network.names == names


def test_a_corrected_list_a_leaver_and_a_newcomer_with_a_class_make_one_repair(open_page):
    app = open_page(EXPORT, result=STUDY.result)
    downloaded(app, "answers-blank.csv")
    people = b"id,name,class\na,Ada,X\nb,Ben,X\nc,Cy,X\nd,Dee,Y\ne,Ivo,Y\nf,Fay,Y\n"
    upload(changes(app), "The whole corrected list", people)
    changes(app).multiselect(key="gone_0").set_value(["b"])
    app.text_area("join_0").set_value("Gus, y")
    changes(app).selectbox(key="who_0_e").set_value("new")
    assert any(
        escape("2 new, 2 no longer in the study.") in text.value for text in changes(app).markdown
    )
    click(app, "Use the repaired plan")
    now = work(changes(app))
    assert now.study.former == {"b": "Ben", "e (gone)": "Eve"}
    assert now.network.ties.tolist() == [[1, 2]]  # Cy and Dee
    assert (now.network.names[-1], now.network.attributes["class"][-1]) == ("Gus", "Y")


def test_a_file_of_newcomers_may_have_a_single_row(open_page):
    app = changes(open_page(EXPORT, result=STUDY.result))
    upload(app, "only the new people", b"id,name,class\ng,Gus,Y\n")
    click(changes(app), "Use the repaired plan")
    now = work(changes(app)).network
    assert (now.ids[-1], now.names[-1], now.attribute("class")[-1]) == ("g", "Gus", "Y")


def test_someone_who_has_gone_already_can_withdraw(open_page):
    wave = Network.from_ties(list("acdef"), [(0, 1)])
    moved = STUDY.with_result(repair(STUDY.result, network=wave).result)
    app = changes(load_file(open_page(), moved.to_bytes(), "study.json").switch_page(EXPORT))
    app.multiselect(key="leave_0").set_value(["b"])
    click(changes(app), "Use the repaired plan")
    assert b"Ben" not in downloaded(changes(app), "study.json")


def test_going_back_to_the_last_plan_mends_it(left_out):
    click(
        left_out,
        "Go back to the last plan (2 questionnaires of 3 people), updated for the new list of "
        "people",
    )
    assert "Ben" not in downloaded(left_out.run(), "rosters.csv").decode()


def test_going_back_to_an_earlier_network_keeps_a_later_refusal(open_page):
    app = on_plan(load_file(open_page(result=CAPPED), WAVE))
    app.multiselect(key="left_out").set_value(["b"]).run()
    click(app.switch_page("app.py").run(), "Go back to “Six” and its plan").run()
    assert (work(app).network.title, work(app).network.ids) == ("Six", tuple("acdef"))


def test_an_older_save_does_not_undo_a_refusal(left_out):
    assert "b" not in work(load_file(left_out, STUDY.to_bytes(), "study.json")).network.ids


def test_taking_someone_off_the_list_readmits_them_and_their_plan(left_out):
    on_plan(left_out).multiselect(key="left_out").set_value([]).run()
    assert "Ben" in downloaded(left_out.switch_page(EXPORT).run(), "study.json").decode()


def test_an_accepted_repair_keeps_them_out_of_the_next(open_page):
    app = changes(open_page(EXPORT, result=CAPPED))
    app.multiselect(key="leave_0").set_value(["b"])
    app.text_area("join_0").set_value("Gus")
    click(changes(app), "Use the repaired plan")
    changes(app).text_area("join_1").set_value("ben")
    assert any("in the file withdrew earlier" in text.value for text in changes(app).markdown)
    assert work(load_file(app, WAVE)).network.ids == tuple("acdef")


def test_a_refuser_joins_only_when_readmitted(reopened):
    changes(reopened.switch_page(EXPORT)).text_area("join_0").set_value("Ben")
    changes(reopened).multiselect(key="readmit_0").set_value(["Ben"])
    click(changes(reopened), "Use the repaired plan")
    now = work(changes(reopened))
    assert ("Ben" in now.network.names, len(now.network.refusals)) == (True, 0)


def test_an_exported_edition_is_unsaved_until_the_study_is(open_page):
    app, code = open_page(EXPORT, result=STUDY.result), STUDY.edition.code
    others = len(app.warning)  # of the person who is on no list
    assert records_of(downloaded(app, "answers-blank.csv"))[0]["edition"] == code
    assert any("Save the study now" in warning.value for warning in app.warning)
    assert json.loads(downloaded(app, "study.json"))["editions"][0]["code"] == code
    assert len(app.warning) == others


def test_a_withdrawal_during_fieldwork_is_unsaved_until_the_study_is(reopened):
    app = changes(reopened.switch_page(EXPORT))
    assert not work(app).is_unsaved
    app.multiselect(key="leave_0").set_value(["a"])
    click(changes(app), "Use the repaired plan")
    assert any("Save the study now" in warning.value for warning in changes(app).warning)
    downloaded(app, "study.json")
    assert not work(app).is_unsaved


def test_answers_to_an_opened_study_outlast_a_new_search(open_page, settle):
    app = load_file(
        open_page(), Study(score(Plan(STUDY.network, [[0, 1], [2, 3]]))).to_bytes(), "s.json"
    )
    app.switch_page(PLAN).run().number_input(key="k").set_value(6)
    assert settle(app.button(key="run").click().run())
    assert work(app).last_design.coverage == 1
    upload(app.switch_page(ANSWERS).run(), "answers", b"respondent,nominations\na,none\n").run()
    on_tab(settle(app), "answers_tab_4", "Files")
    app.session_state["answers_tab_4"] = "Files"
    pairs = records_of(downloaded(app, "observed-pairs.csv"))
    assert [(row["target"], row["tie"]) for row in pairs if row["source"] == "a"] == [("b", "0")]


def test_answers_without_a_code_to_two_editions_are_asked_about(reopened, settle):
    app = reopened.switch_page(ANSWERS).run()
    two = STUDY.with_result(score(Plan(STUDY.network, [[0, 4, 5]])))
    upload(app, "study", two.to_bytes()).run()
    settle(upload(app, "answers", b"respondent,nominations\na,Cy\n").run())
    assert not app.subheader
    settle(app.button(key=f"answer_{STUDY.edition.code}").click().run())
    assert "naming 1 tie" in app.subheader[0].value


@pytest.mark.parametrize(("cookie", "taken_over"), [("a" * 32, True), ("b" * 32, False)])
def test_a_closed_tabs_work_goes_only_to_its_own_browser(
    open_page, monkeypatch, cookie, taken_over
):
    monkeypatch.setattr(browser_tab, "_get_browser_secret", lambda: "a" * 32)
    closed = open_page(network=Network.from_people(9)).session_state["tab"]
    closed.connected = False
    monkeypatch.setattr(browser_tab, "_get_browser_secret", lambda: cookie)
    app = open_page()
    del app.session_state["tab"]
    app.query_params["tab"] = closed.token
    assert (work(app.run()).network is not None) == taken_over

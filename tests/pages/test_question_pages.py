"""Several questions, links and settling, from Export to Answers."""

from pathlib import Path

from mmcksp_core.fieldwork import read_study
from mmcksp_core.read import InputFile
from tests.fieldwork.respondents import THREE
from tests.fieldwork.studies import csv_file, rows_of, small_study
from tests.pages.downloading import downloaded
from tests.pages.test_fieldwork_pages import ANSWERS, EXPORT, click, upload, work

VERSION_1 = Path(__file__).parents[1] / "fieldwork" / "data" / "study-v1.json"


def test_questions_are_added_named_and_removed_and_a_name_that_went_out_is_not_reused(open_page):
    app = open_page(EXPORT, result=small_study().result)
    app.text_area("wording_question").set_value("Friends?")
    app.button("add_question").click().run()
    app.text_input("wording_name_q1").set_value("Friends").run()
    app.toggle("wording_has_write_in").set_value(True).run()
    assert rows_of(downloaded(app, "answers-blank.csv"))[0][3:] == [
        *("nominations_friends", "nominations_q2", "write_in_friends", "write_in_q2"),
        *("page_code", "numbers_friends", "numbers_q2"),
    ]
    assert app.text_input("wording_name_q2").disabled

    app.button("remove_question_q2").click().run()
    assert work(app).study.wording.questions == {"friends": "Friends?"}
    app.button("add_question").click().run()
    assert list(work(app).study.wording.questions) == ["friends", "q1"]


def test_removing_a_question_that_never_went_out_leaves_the_plain_files(open_page):
    app = open_page(EXPORT, result=small_study().result)
    app.button("add_question").click().run().button("remove_question_q2").click().run()
    assert work(app).study.wording == small_study().wording


def test_a_scale_and_consent_go_from_export_to_answers(open_page):
    app = open_page(EXPORT, result=small_study().result)
    app.text_input("wording_consent").set_value("Do you agree?")
    app.toggle("wording_has_scale_nominations").set_value(True).run()
    app.text_area("wording_steps_nominations").set_value("never").run()
    assert "2 to 11 possible answers" in app.error[0].value
    app.text_area("wording_steps_nominations").set_value("never\nsome days\ndaily\n").run()
    header, ada, ben, cy, *_ = rows_of(downloaded(app, "answers-blank.csv"))
    assert header[3:7] == ["consent", "step0 (never)", "step1 (some days)", "step2 (daily)"]
    rows = [header, [*ada[:3], "yes", "", "Ben", "Cy"], [*ben[:3], "no"], [*cy[:3], "yes", "rest"]]

    app = upload(app.switch_page(ANSWERS).run(), "answers", csv_file(rows).data).run()
    assert "naming 2 ties" in app.subheader[0].value
    app.selectbox("tie_from_nominations_1").set_value("daily").run()
    assert "naming 1 tie." in app.subheader[0].value
    app.button("withdraw_declined").click().run()
    assert b"Ben" not in work(app).study.to_bytes()
    assert "naming 1 tie." in app.subheader[0].value


def test_links_from_a_version_1_study_must_be_saved_and_outlast_opening_it_again(open_page):
    app = upload(open_page(ANSWERS), "study", VERSION_1.read_bytes()).run()
    app.session_state["export_tab"] = "Online survey"
    app.switch_page(EXPORT).run()
    assert not work(app).is_unsaved
    app.session_state["export_tab"] = "Online survey"
    downloaded(app, "xlsform-links.xlsx")
    secrets = work(app).study.link_secrets
    assert work(app).is_unsaved
    upload(app.switch_page(ANSWERS).run(), "study", VERSION_1.read_bytes(), "again.json").run()
    assert (work(app).study.link_secrets, work(app).is_unsaved) == (secrets, True)


def test_an_answer_is_settled_undone_and_saved_and_the_next_wave_is_on_one_question(
    open_page, settle
):
    app = upload(open_page(ANSWERS), "study", small_study(**THREE).to_bytes()).run()
    typed = b"respondent,friends,advice\na,Benn,Cy\nd,Eve,none\n"
    settle(upload(app, "answers", typed).run())
    assert not [caption.value for caption in app.caption if "Ben" in caption.value]
    settle(click(app, "It is Ben in X").run())
    assert "naming 2 ties" in app.subheader[0].value
    assert "Set aside" not in [tab.label for tab in app.tabs]
    assert "Study not saved" in app.sidebar.caption[-1].value
    settle(click(app, "Undo my last choice").run())
    settle(app.selectbox[-1].set_value("c").run())
    assert work(app).is_unsaved
    assert len(read_study(InputFile("s.json", downloaded(app, "study.json"))).settled) == 1
    assert not work(app).is_unsaved

    settle(app).checkbox("wave_on_friends").uncheck().run()
    app.button("next_wave").click().run()
    network = work(app).network
    newest = network.ties[network.strengths == 1].tolist()
    assert (newest, network.tie_count, work(app).study.settled) == ([[0, 2]], 6, ())
    assert work(app).settings.priorities.weighted

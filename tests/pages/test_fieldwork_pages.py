from dataclasses import replace

import pytest

from mmcksp_core import Plan, Rules, personal_lists, score, solve
from mmcksp_core.fieldwork import Wording, read_study
from mmcksp_core.read import InputFile
from mmcksp_core.samples import load_sample
from tests.fieldwork.studies import awkward_study, small_study
from tests.pages.downloading import downloaded, offered

EXPORT, ANSWERS = "pages/5_Export.py", "pages/6_Answers.py"
TYPED = b"respondent,nominations\na,Ben; *Zed*\nc,none\n"
RESPONSE = "2 of 5 people responded (40%), naming 1 tie."


def work(app):
    return app.session_state["workspace"]


def upload(app, label, data, name="file.csv"):
    [box] = [box for box in app.file_uploader if label in box.label]
    file = (name, data, "application/octet-stream")
    return box.set_value([file] if box.accept_multiple_files else file)


def click(app, label):
    [button] = [button for button in app.button if button.label == label]
    return button.click()


def on_tab(app, key, tab):
    """AppTest forgets the open tab between runs, where a browser sends it each time."""
    app.session_state[key] = tab
    app.run()
    assert not app.exception
    return app


@pytest.fixture
def export(open_page):
    return open_page(EXPORT, result=small_study().result)


@pytest.mark.parametrize(
    ("tab", "files"), [("Print", 2), ("Online survey", 2), ("Tables and report", 6)]
)
def test_each_tab_offers_its_files_beside_the_study_and_the_zip(open_page, tab, files):
    app = on_tab(open_page(EXPORT, result=awkward_study().result), "export_tab", tab)
    assert len(offered(app)) == files + 2


def test_wording_outlives_the_page_and_a_blank_question_is_refused(open_page):
    app = open_page(EXPORT, result=awkward_study().result)
    app.text_area("wording_question").set_value("Who helps?")
    app.toggle("wording_merge").set_value(False)
    app.selectbox("wording_namesakes").set_value("=team").run()
    app.switch_page(ANSWERS).run().switch_page(EXPORT).run()
    wording = Wording(question="Who helps?", merge=False, namesakes="=team")
    assert work(app).study.wording == wording

    app.text_area("wording_question").set_value(" ").run()
    assert "question is empty" in app.error[0].value
    assert work(app).study.wording == wording


def test_edited_rosters_are_recounted_and_used_only_when_accepted(export):
    def run():
        return on_tab(export, "export_tab", "Tables and report")

    upload(run(), "Edited", b"questionnaire,person_id\n1,a\n1,b\n2,a\n2,e\n")
    assert "2 of 5 ties" in run().subheader[0].value
    assert work(export).last_design.covered == 4
    click(export, "Use these rosters")
    assert work(run()).study.plan.rosters == ((0, 1), (0, 4))


def test_edited_rosters_that_break_a_rule_can_be_used_without_it(open_page):
    app = open_page(EXPORT, result=score(small_study().plan, rules=Rules(max_load=2)))
    rosters = b"questionnaire,person_id\n1,a\n1,b\n2,a\n2,e\n3,a\n3,c\n"
    upload(on_tab(app, "export_tab", "Tables and report"), "Edited", rosters)
    assert "“Ada” on more than 2" in on_tab(app, "export_tab", "Tables and report").warning[1].value
    click(app, "Use these rosters, without that rule")
    assert work(on_tab(app, "export_tab", "Tables and report")).settings.rules == Rules()


def test_a_repair_is_listed_and_keeps_the_wording(export):
    def run():
        on_tab(export, "export_tab", "People join or leave")
        assert all(job.wait(60) for job in export.session_state["jobs"].values())
        return on_tab(export, "export_tab", "People join or leave")

    run().text_area("wording_question").set_value("Who helps?")
    export.multiselect[0].set_value(["a"])
    export.text_area("join_0").set_value("Gus\n")
    assert run().dataframe[0].value["name"].tolist() == ["Ada", "Gus"]
    click(export, "Use the repaired plan")

    study = work(run()).study
    assert study.network.names == ("Ben", "Cy", "Dee", "Eve", "Fay", "Gus")
    assert (work(export).network, study.wording.question) == (study.network, "Who helps?")


def test_a_saved_study_is_opened_and_its_answers_become_the_next_wave(open_page, settle):
    app, study = open_page(ANSWERS), small_study(question="Who helps?")
    assert "damaged" in upload(app, "study", study.to_bytes()[:99]).run().error[0].value
    upload(app, "study", study.to_bytes()).run()
    settle(upload(app, "answers", TYPED).run())

    assert app.subheader[0].value == RESPONSE
    assert any("1 answer set aside" in each.value for each in app.markdown)
    assert any("For 60% of those" in each.value for each in app.caption)
    assert app.dataframe[0].value["answer"].tolist() == ["*Zed*"]
    silent = on_tab(app, "answers_tab_5", "Response").dataframe[-1].value
    assert silent["name"].tolist() == ["Ben", "Dee", "Eve"]
    assert len(offered(on_tab(app, "answers_tab_5", "Files"))) == 11

    click(app, "Plan the next wave").run()
    network = work(app).network
    assert network.ties[network.strengths == 1].tolist() == [[0, 1]]
    assert work(app).study.wording == study.wording


def test_a_study_among_the_files_of_answers_is_opened_first(open_page, settle):
    app, study = open_page(ANSWERS, result=awkward_study().result), small_study()
    files = {"typed.csv": TYPED, "study.json": study.to_bytes()}
    app.file_uploader[0].set_value([(name, data, "text/plain") for name, data in files.items()])
    assert settle(app.run()).subheader[0].value == RESPONSE


def test_answers_outlive_the_page_and_the_plan(open_page, settle):
    result = small_study().result
    app = open_page(ANSWERS, result=result)
    settle(upload(app, "answers", TYPED).run())
    assert app.switch_page(EXPORT).run().switch_page(ANSWERS).run().subheader[0].value == RESPONSE

    work(app).last_design = replace(result, plan=Plan(result.plan.network, [[0, 1]]))
    assert settle(app.run()).subheader[0].value == RESPONSE


def test_a_file_that_holds_no_answers_is_explained(open_page, settle):
    app = open_page(ANSWERS, result=small_study().result)
    settle(upload(app, "answers", b"x,y\n1,2\n").run())
    assert "not the headings of a file of answers" in app.error[0].value


def test_a_file_added_after_a_visit_to_another_page_joins_the_first(open_page, settle):
    app = open_page(ANSWERS, result=small_study().result)
    settle(upload(app, "answers", TYPED, "first.csv").run())
    app.switch_page(EXPORT).run().switch_page(ANSWERS).run()
    settle(upload(app, "answers", b"respondent,nominations\nd,Eve\n", "second.csv").run())
    assert "(60%)" in app.subheader[0].value
    assert "(20%)" in settle(app.button(key="remove_answers_0").click().run()).subheader[0].value


def test_the_length_of_merged_lists_is_told(export):
    told = "and nobody reads more than 4"
    assert any(told in caption.value for caption in export.caption)


def test_one_click_before_sending_adds_random_names_to_the_same_rosters(open_page):
    found = solve(load_sample("karate"), 4, 13, steps=2)
    app = open_page(EXPORT, result=found)
    assert "only before people answer" in app.info[0].value
    app.button("add_random_names").click().run()
    assert not app.info
    saved = read_study(InputFile("study.json", downloaded(app, "study.json")))
    assert (saved.plan, saved.result.method) == (found.plan, found.method)
    assert (saved.lists.names_read - found.plan.names_read).tolist() == [3] * 34


@pytest.mark.parametrize("personal", [False, True])
def test_random_names_under_a_limit_lead_to_a_plan_that_has_them(open_page, settle, personal):
    karate = load_sample("karate")
    if personal:
        design = personal_lists(karate, 12, random_names=0)
    else:
        design = solve(karate, 3, 13, rules=Rules(max_names=12, list_everyone=True), steps=2)
    app = open_page(EXPORT, network=karate)
    work(app).last_design = design
    work(app).settings = work(app).last_settings = work(app).settings.answered_by(design)
    app.run().button("add_random_names").click().run()
    assert not settle(app.switch_page("pages/1_Plan.py")).error
    if not personal:
        app.button("use_way_0").click().run()
    new = work(app).last_design
    assert (new.random_names, new.names_read.max()) == (3, 12)

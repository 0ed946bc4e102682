"""Printing for some people, and downloading results without names, in the dashboard."""

from mmcksp_core import Plan, score
from mmcksp_core.fieldwork import keep_answers, repair
from mmcksp_core.fieldwork.answers.pseudonyms import make_key
from tests.fieldwork.papers import read_papers
from tests.fieldwork.studies import csv_file, records_of, small_study
from tests.pages.downloading import downloaded
from tests.pages.test_fieldwork_pages import ANSWERS, EXPORT, click, on_tab, upload, work
from tests.pages.test_study_sequences import load_file

ANSWERED = keep_answers(csv_file([["respondent", "nominations"], ["Ada", "Ben"]]), small_study())


def choose(app, label, start):
    box = next(each for each in app.selectbox if each.label == label)
    return box.select(next(each for each in box.options if each.startswith(start))).run()


def test_pages_come_by_class_and_for_the_changed_or_the_silent(open_page):
    study = ANSWERED.with_result(repair(ANSWERED.result, gone=["Eve"]).result)
    app = upload(open_page(ANSWERS), "study", study.to_bytes()).run().switch_page(EXPORT).run()

    def printed():
        papers = read_papers(downloaded(app, "questionnaires.html"))
        return [(paper.respondent, paper.group) for paper in papers]

    assert printed() == [("Ada", "X"), ("Ben", "X"), ("Cy", "X"), ("Dee", "Y")]
    choose(app, "Print for", "Those whose page has changed")
    assert printed() == [("Cy", "X"), ("Dee", "Y")]
    choose(app, "Print for", "Those who have not answered")
    assert [name for name, _ in printed()] == ["Ben", "Cy", "Dee"]
    blank = records_of(downloaded(app, "answers-blank.csv"))
    assert [row["name"] for row in blank if not row["edition"]] == ["Cy", "Dee"]


def test_codes_outlast_the_next_wave_and_a_renumbered_list(open_page, settle):
    app = settle(upload(open_page(ANSWERS), "study", ANSWERED.to_bytes()).run())
    app.toggle("pseudonymise").set_value(True).run()
    codes = {row["name"]: row["code"] for row in records_of(downloaded(app, "key.csv"))}
    app = settle(app.switch_page(EXPORT).run().switch_page(ANSWERS).run())
    on_tab(app, "answers_tab_4", "Files").session_state["answers_tab_4"] = "Files"
    [edge] = records_of(downloaded(app, "observed-edges.csv"))
    assert list(edge.values()) == [codes["Ada"], codes["Ben"]] * 2

    click(app, "Plan the next wave").run()
    load_file(app, b"id,name\nf,Ada\ne,Ben\nd,Cy\nc,Dee\nb,Eve\na,Fay\ng,Gus\n", "list.csv")
    for label in ("Use it instead", "Use this file"):
        next(each for each in app.button if each.label.startswith(label)).click().run()
    now = work(app)
    assert now.network.ids == tuple("fedcbag")
    later = now.study.with_result(score(Plan(now.network, [range(7)])))
    assert codes.items() < {row["name"]: row["code"] for row in records_of(make_key(later))}.items()


def test_a_refused_file_does_not_hold_up_its_correction(open_page, settle):
    app = open_page(ANSWERS, result=small_study().result)
    wrong = b"respondent,page_code,numbers\nAda,,1\n"
    assert "no page code" in settle(upload(app, "answers", wrong).run()).error[0].value
    settle(upload(app, "answers", b"respondent,nominations\nAda,Ben\n").run())
    assert (len(app.error), len(work(app).study.answers)) == (0, 1)

"""Following up on the Answers page: response, reminders, spellings and corrected files."""

from dataclasses import replace

import pytest

from mmcksp_core import Network
from mmcksp_core.dashboard.text import escape
from mmcksp_core.fieldwork import Study, read_answers
from mmcksp_core.fieldwork.platforms.xlsform.links import make_links
from mmcksp_core.personal.recall import ask_first
from tests.fieldwork.studies import records_of, small_study
from tests.pages.downloading import downloaded, offered
from tests.pages.test_fieldwork_pages import ANSWERS, TYPED, click, on_tab, upload, work


def with_study(open_page, study):
    return upload(open_page(ANSWERS), "study", study.to_bytes()).run()


def test_response_is_shown_by_group_and_reminders_have_their_links(open_page, settle):
    study = replace(small_study(), form_address="https://forms.example.org/x")
    app = settle(upload(with_study(open_page, study), "answers", TYPED).run())
    groups = on_tab(app, "answers_tab_5", "Response").dataframe[0].value
    assert groups.to_numpy().tolist() == [["Y", 2, 0, 0.0], ["X", 3, 2, 0.67]]
    app.session_state["answers_tab_5"] = "Response"
    links = {row["name"]: row["link"] for row in records_of(make_links(study))}
    reminded = {row["name"]: row["link"] for row in records_of(downloaded(app, "to-remind.csv"))}
    assert reminded == {name: links[name] for name in ("Ben", "Dee", "Eve")}


def test_results_without_names_hide_them_in_the_picture_the_ties_and_the_downloads(
    open_page, settle
):
    app = settle(upload(with_study(open_page, small_study()), "answers", TYPED).run())
    assert '"label": "Ada"' in app.get("iframe")[0].proto.srcdoc
    files = len(offered(app))
    app.toggle("pseudonymise").set_value(True).run()
    assert '"label": "Ada"' not in app.get("iframe")[0].proto.srcdoc
    assert len(offered(app)) == files  # the key has come, and the table of unclear names has gone
    on_tab(app, "answers_tab_5", "Ties").session_state["answers_tab_5"] = "Ties"
    [tie] = records_of(downloaded(app, "ties.csv"))
    assert not {"a", "b", "Ada", "Ben"} & set(tie.values())


def test_of_two_namesakes_the_respondents_classmate_is_offered(open_page, settle):
    names, classes = ["Ada", "Sam Roy", "Sam Roy", "Dee"], {"class": "XYXY"}
    study = Study(ask_first(Network.from_people(list("abcd"), names=names, attributes=classes)))
    app = with_study(open_page, study)
    assert any("write_in" in text.value for text in app.caption)
    settle(upload(app, "answers", b"respondent,write_in\na,Sam Roy\n").run())
    click(app, f"It is {escape('Sam Roy (c) in X')}").run()
    assert read_answers((), work(settle(app)).study).ties.tolist() == [[0, 2]]


def test_all_suggested_spellings_are_shown_accepted_and_undone_at_once(open_page, settle):
    typed = b"respondent,nominations\na,Benn; Cy\nc,Adda; Evee; Zed\n"
    app = settle(upload(with_study(open_page, small_study()), "answers", typed).run())
    assert app.dataframe[0].value["Suggested"].tolist() == ["Ben", "Ada", "Eve"]
    assert "naming 4 ties" in settle(click(app, "Accept 3 suggestions").run()).subheader[0].value
    assert "naming 1 tie." in settle(click(app, "Undo my last choice").run()).subheader[0].value


def test_a_file_with_the_same_respondents_may_correct_or_join_the_first(open_page, settle):
    def load(ticked, name):
        data = b"respondent,nominations\nc," + ticked + b"\n"
        return settle(upload(app, "answers", data, name).run())

    app = with_study(open_page, small_study())
    load(b"Ada; Ben; Dee", "answers.csv")
    assert "naming 2 ties" in load(b"Ada; Ben", "answers.csv").subheader[0].value
    click(load(b"Ada", "answers (1).csv"), "Yes, replace the earlier file").run()
    assert "naming 1 tie." in settle(app).subheader[0].value
    click(load(b"Dee; Eve", "late.csv"), "No, keep both").run()
    assert "naming 3 ties" in settle(app).subheader[0].value
    assert "naming 2 ties" in settle(app.radio[0].set_value("latest").run()).subheader[0].value


@pytest.mark.parametrize(
    ("ring", "limit", "said", "lines"),
    [
        ("bc", "_MOST_TIES", "only mutual ties are shown", 1),
        ("c", "_MOST_TIES", "too large to draw here", 0),
        ("bc", "_MOST_PEOPLE", "too large to draw here", 0),
    ],
)
def test_a_large_network_is_drawn_by_its_mutual_ties_or_left_to_gephi(
    open_page, settle, monkeypatch, ring, limit, said, lines
):
    monkeypatch.setattr(f"mmcksp_core.figures.scene.{limit}", 2)
    study = Study(ask_first(Network.from_people(list("abcd"))))
    typed = f"respondent,write_in\na,{';'.join(ring)}\nb,a\nc,d\n".encode()
    app = settle(upload(with_study(open_page, study), "answers", typed).run())
    assert any(said in text.value for text in (*app.markdown, *app.caption))
    assert sum(each.proto.srcdoc.count('"from":') for each in app.get("iframe")) == lines

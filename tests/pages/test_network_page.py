from dataclasses import replace

import pytest

from mmcksp_core import Network, Plan, score
from mmcksp_core.dashboard.text import escape
from mmcksp_core.fieldwork import Study, Wording
from mmcksp_core.samples import load_sample

TIES = b"from,to\n007,7\n7,x\nx,7\nx,y\n"


def upload(app, name, data, box=0):
    app.file_uploader[box].set_value((name, data, "application/octet-stream")).run()
    assert not app.exception


def press(app, label):
    next(button for button in app.button if label in button.label).click().run()
    assert not app.exception


def choose_way(app, way):
    app.session_state["way"] = way
    app.run()


def work(app):
    return app.session_state["workspace"]


@pytest.fixture
def uploading(open_page):
    def uploading(**held):
        app = open_page(**held)
        choose_way(app, "file")
        return app

    return uploading


@pytest.fixture
def result():
    return score(Plan(load_sample("florentine"), [range(8), range(7, 15)]))


def test_an_upload_shows_its_size_and_every_assumption(uploading):
    app = uploading()
    upload(app, "ties.csv", TIES)
    assert app.subheader[0].value == "ties: 4 people, 3 ties"
    shown = "".join(text.value for text in [*app.markdown, *app.warning])
    assert len(work(app).network.notes) > 1
    assert all(escape(note) in shown for note in work(app).network.notes)


@pytest.mark.parametrize(
    ("name", "data"), [("a.csv", b" "), ("a.pdf", b"%PDF-1.4\n\0\1\2"), ("a.json", b"{}")]
)
def test_a_wrong_file_is_explained_and_loses_nothing(uploading, result, name, data):
    app = uploading(result=result)
    upload(app, name, data)
    assert escape(name) in app.error[0].value
    assert work(app).last_design is result


def test_a_plan_can_be_had_back_after_loading_another_network(uploading, result):
    app = uploading(result=result)
    upload(app, "ties.csv", TIES)
    assert work(app).last_design is None
    press(app, "Go back")
    assert work(app).last_design is result
    assert work(app).network == result.problem.network


def test_a_file_with_two_readings_asks(uploading):
    app = uploading()
    upload(app, "staff.csv", b"id,name,manager\na,Ada,\nb,Ben,a\nc,Cy,a\nd,Dee,b\n")
    assert work(app).network is None
    app.button(key="answer_nominations").click().run()
    assert (work(app).network.people_count, work(app).network.tie_count) == (4, 3)


def test_a_correction_reads_the_file_again_and_keeps_people_left_out(uploading):
    app = uploading()
    upload(app, "ties.csv", TIES)
    app.switch_page("pages/1_Plan.py").run()
    app.session_state["fairness"] = True
    app.run().multiselect(key="left_out").set_value(["y"]).run()
    app.switch_page("app.py").run()
    app.selectbox(key="read_header").set_value(False).run()
    assert set(work(app).network.ids) == {"from", "to", "007", "7", "x"}
    app.session_state["details"] = "People"
    assert "y" not in set(app.run().dataframe[0].value["person_id"])


def test_attributes_bring_names_and_keep_the_plan(open_page):
    result = score(Plan(Network.from_ties("abc", [(0, 1), (1, 2)]), [[0, 1]]))
    app = open_page(result=result)
    app.session_state["details"] = "Add attributes"
    upload(app.run(), "people.csv", b"id,name,class\na,Ada,1\nb,Ben,1\nc,Cy,2\n")
    assert work(app).last_design.plan.to_frame()["name"].tolist() == ["Ada", "Ben"]


def test_pasted_names_make_every_pair_a_tie(open_page):
    app = open_page()
    choose_way(app, "names")
    app.text_area[0].set_value("Ada Okoro\nBen Ruiz\nCy Lee\nDee Park")
    press(app, "Use these names")
    assert (work(app).network.people_count, work(app).network.tie_count) == (4, 6)


@pytest.mark.parametrize("people", [1, 10**9])
def test_an_impossible_head_count_loses_nothing(open_page, result, people):
    app = open_page(result=result)
    choose_way(app, "names")
    app.number_input[0].set_value(people)
    press(app, "Use this head count")
    assert app.error
    assert work(app).last_design is result


def test_a_saved_study_opens_with_its_plan_and_wording(uploading, result):
    app = uploading()
    upload(app, "study.json", Study(result, Wording(merge=True)).to_bytes())
    assert work(app).last_design.plan == result.plan
    assert work(app).study.wording.merge
    assert f"{result.covered} of" in app.subheader[0].value


def test_a_claim_that_is_dropped_on_opening_is_told_beside_the_plan(uploading):
    boastful = replace(score(Plan(load_sample("karate"), [range(5)])), optimal=True)
    app = uploading()
    upload(app, "study.json", Study(boastful).to_bytes())
    assert "than can be proven" in app.warning[0].value


def test_a_study_whose_forms_went_out_opens_where_answers_are_loaded(uploading, result):
    app = uploading()
    upload(app, "study.json", Study(result).fielded().to_bytes())
    assert "files of answers" in app.file_uploader[0].label


PEOPLE = b"id,class\n007,A\n7,A\nx,B\ny,B\n"


def test_a_table_of_the_same_people_is_offered_as_attributes(uploading):
    app = uploading()
    upload(app, "ties.csv", TIES)
    upload(app, "people.csv", PEOPLE)
    assert work(app).network.tie_count == 3
    press(app, "Add it as their attributes")
    assert (work(app).network.tie_count, list(work(app).network.attributes)) == (3, ["class"])


def test_a_table_of_the_same_people_can_still_replace_them(uploading):
    app = uploading()
    upload(app, "ties.csv", TIES)
    upload(app, "people.csv", PEOPLE)
    press(app, "Use it instead")
    assert work(app).network.all_pairs
    upload(app, "ties.csv", TIES)
    upload(app, "others.csv", b"name\nAda\nBen\nCy\n")
    assert work(app).network.ids == ("Ada", "Ben", "Cy")


def test_a_question_about_ids_and_then_other_roles(uploading):
    app = uploading()
    rows = b"A,1,2,3\nA,2,1,\nA,3,,\nB,1,2,\nB,2,,3\nB,3,,\n"
    upload(app, "survey.csv", b"class,id,friend1,friend2\n" + rows)
    press(app, "Ids start again")
    assert (work(app).network.people_count, work(app).network.tie_count) == (6, 4)
    app.multiselect(key="read_columns").set_value(["friend2"]).run()
    assert (work(app).network.people_count, work(app).network.tie_count) == (6, 2)
    roles = [role for role, _ in app.dataframe[0].value.columns]
    assert roles == ["Ids start again", "Respondent", "Named", "Attribute"]


def test_json_is_a_network_or_a_study_by_its_content(uploading, result):
    app = uploading()
    upload(app, "study.json", b'{"nodes": ["a", "b"], "links": [{"source": "a", "target": "b"}]}')
    assert work(app).network.ids == ("a", "b")
    upload(app, "study.txt", Study(result, Wording()).to_bytes())
    assert work(app).network.ids == result.plan.network.ids


def test_names_only_takes_a_file_and_one_menu_makes_the_names(open_page):
    app = open_page()
    choose_way(app, "names")
    upload(app, "7a.csv", b"Nr,Xa,Xb,friend\n1,Li,Ada,2\n2,Wu,Bo,3\n3,Fox,Cy,1\n4,Orr,Di,1\n")
    assert work(app).network.all_pairs
    assert any("Li Ada · Wu Bo" in text.value for text in app.markdown)
    app.multiselect(key="read_names").set_value(["Xb", "Xa"]).run()
    assert (work(app).network.all_pairs, work(app).network.names[0]) == (True, "Ada Li")
    app.multiselect(key="read_names").set_value([]).run()
    assert "by a number" in app.warning[0].value


def test_a_second_table_adds_its_columns_and_asks_about_a_conflict(uploading):
    app = uploading()
    upload(app, "ties.csv", b"from,to\na,b\nb,c\n")
    app.session_state["details"] = "Add attributes"
    upload(app.run(), "names.csv", b"id,name\na,Ada\nb,Ben\nc,Cy\n", box=1)
    upload(app, "grades.csv", b"id,grade\na,1\nb,2\nc,2\n", box=1)
    upload(app, "later.csv", b"id,grade\na,3\nb,2\nc,2\n", box=1)
    press(app, "Use the new values")
    network = work(app).network
    assert (network.names[0], network.attributes["grade"]) == ("Ada", ("3", "2", "2"))
    app.session_state["details"] = "Add attributes"
    press(app.run(), "later")
    assert work(app).network.attributes["grade"] == ("1", "2", "2")


def test_a_renumbered_list_is_not_offered_as_attributes(uploading):
    app = uploading()
    upload(app, "class.csv", b"id,name,class\n11,Ada,A\n12,Ben,A\n13,Cy,B\n")
    upload(app, "later.csv", b"id,name,grade\n11,Ben,1\n12,Cy,2\n13,Ada,2\n")
    assert "Some have other ids" in app.info[0].value
    assert "Add it as their attributes" not in [button.label for button in app.button]
    upload(app, "grades.csv", b"name,grade\nBen,1\nCy,2\nAda,2\n")
    press(app, "Add it as their attributes")
    assert work(app).network.attributes["grade"] == ("2", "1", "2")


def test_a_table_of_grades_does_not_replace_a_class_list_unasked(uploading):
    app = uploading()
    upload(app, "class.csv", b"id,name\n11,Ada\n12,Ben\n13,Cy\n")
    upload(app, "grades.csv", b"id,grade\n11,1\n12,2\n13,2\n")
    press(app, "Add it as their attributes")
    assert (work(app).network.names[0], list(work(app).network.attributes)) == ("Ada", ["grade"])

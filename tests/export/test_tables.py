"""The CSV files and the workbook."""

import io
import re
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from mmcksp_core import InputError, Network, read_plan
from mmcksp_core.cell_text import protect, restore
from mmcksp_core.export.catalogue import STUDY_FORMATS, answer_files, explain_skipped, study_files
from mmcksp_core.fieldwork import read_answers
from mmcksp_core.read import InputFile
from tests.fieldwork.studies import (
    AWKWARD,
    awkward_study,
    csv_file,
    records_of,
    rows_of,
    small_study,
    study_of,
)


@given(st.text("'=+-@ \t1a.", max_size=6))
def test_restore_undoes_protect(text):
    assert restore(protect(text)) == text


def test_no_cell_of_any_csv_file_is_a_formula():
    study = awkward_study()
    typed = csv_file([["respondent", "nominations"], ["=cmd", "007; =SUM(A1)"]], "=file.csv")
    files = study_files(study) | answer_files(read_answers(typed, study))
    tables = {name: data for name, data in files.items() if name.endswith(".csv")}

    assert len(tables) == 14
    for name, data in tables.items():
        assert data.startswith(b"\xef\xbb\xbf"), name
        cells = [cell for row in rows_of(data) for cell in row]
        assert not [cell for cell in cells if re.match(r"\s*[=+\-@]", cell)], name


@pytest.mark.parametrize("kind", ["rosters", "workbook"])
def test_the_rosters_can_be_read_back(kind):
    study = awkward_study()
    file = InputFile(*study_files(study, formats=[kind]).popitem())
    assert read_plan(file, study.network) == study.plan


def test_the_columns_of_each_table():
    study = replace(small_study(merge=False), contact_prefix="")
    files = study_files(study) | answer_files(
        read_answers(csv_file([["ego", "alter"], ["a", "b"]]), study)
    )
    assert {n: ",".join(rows_of(data)[0]) for n, data in files.items() if n.endswith(".csv")} == {
        "rosters.csv": "questionnaire,person_id,name,class",
        "questionnaires/questionnaire-1.csv": "person_id,name,class",
        "questionnaires/questionnaire-2.csv": "person_id,name,class",
        "respondents.csv": "person_id,name,class,questionnaires,question,names,edition",
        "answers-blank.csv": "respondent,name,questionnaire,edition,nominations,page_code,numbers",
        "links.csv": "person_id,name,Email,link",
        "qualtrics-contacts.csv": (
            "Email,FirstName,ExternalDataReference,name_1,name_2,name_3,name_4,"
            "id_1,id_2,id_3,id_4,edition,list_order"
        ),
        "observed-edges.csv": "source,target,source_name,target_name",
        "observed-pairs.csv": "source,target,source_name,target_name,tie,chance,weight",
        "observed-matrix.csv": ",a,b,c,d,e,f",
        "observed-people.csv": "person_id,name,response,class,edition",
        "set-aside.csv": "file,row,respondent,answer,reason",
        "estimates.csv": "quantity,in_the_answers,estimate,low,high",
    }
    assert rows_of(files["observed-matrix.csv"])[1] == ["a", "NA", "1", "0", "NA", "NA", "NA"]
    assert [row[4] for row in rows_of(files["observed-pairs.csv"])[1:4]] == ["1", "0", "NA"]


def test_the_respondent_list_says_who_gets_which_names():
    files = study_files(small_study(question="Who?"), formats=["respondents"])
    assert rows_of(files["respondents.csv"])[3] == [
        *("c", "Cy", "X"),
        *("1; 2", "Who?", "Ada; Ben; Dee; Eve", small_study().edition.code),
    ]


def test_each_questionnaires_file_has_its_roster():
    files = study_files(small_study(), formats=["questionnaires"])
    names = [[row["name"] for row in records_of(data)] for data in files.values()]
    assert names == [["Ada", "Ben", "Cy"], ["Cy", "Dee", "Eve"]]


def test_the_workbook_has_a_summary_and_holds_text_as_text():
    study = awkward_study()
    book = load_workbook(io.BytesIO(study_files(study, formats=["workbook"])["plan.xlsx"]))

    assert book.sheetnames == ["Summary", "Rosters", *(f"Questionnaire {n}" for n in (1, 2, 3))]
    assert dict(book["Summary"].values)["Ties covered"] == "9 of 10 (90%)"
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "n"}
    rows = [row for sheet in book.worksheets[2:] for row in list(sheet.values)[1:]]
    assert {row[0]: row[1] for row in rows} == AWKWARD
    assert {row[3] for row in rows} == {"<r>x</r>"}


def test_one_person_on_every_roster_makes_a_contact_list_too_wide():
    star = Network.from_ties(list(map(str, range(3000))), [(0, 1)])
    study = study_of(star, [[0, person] for person in range(1, 3000)])
    notes = explain_skipped(STUDY_FORMATS, study)
    assert any("contacts" in note and "2,999 names" in note for note in notes)


def test_lists_too_long_to_make_are_skipped_unless_asked_for_by_name():
    study = study_of(Network.from_people(2000), [range(2000)] * 2, merge=False)
    [note] = explain_skipped(STUDY_FORMATS, study)
    assert set(note.partition(".")[0].removeprefix("Skipped ").split(", ")) == {
        *("print", "blank", "xlsform", "qualtrics", "contacts", "respondents"),
        *("link-form", "links", "qsf", "paste"),
    }
    with pytest.raises(InputError, match="above the limit"):
        study_files(study, formats=["print"])
    with pytest.raises(InputError, match="no format “pdf”"):
        study_files(study, formats=["pdf"])

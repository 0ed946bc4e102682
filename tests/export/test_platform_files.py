"""The QSF, the table of links and the text to paste."""

import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

from mmcksp_core import InputError, Network, Rules, score
from mmcksp_core.export.catalogue import check_files, study_files
from mmcksp_core.fieldwork import Study, read_answers, read_study, repair
from mmcksp_core.read import InputFile
from tests.fieldwork.respondents import THREE, in_kobo, visible
from tests.fieldwork.studies import awkward_study, records_of, small_study, study_of

VERSION_1 = Path(__file__).parents[1] / "fieldwork" / "data" / "study-v1.json"


def links(study):
    rows = records_of(study_files(study, formats=["links"])["links.csv"])
    return {row["person_id"]: row["link"] for row in rows}


def test_the_qsf_shows_each_contact_exactly_their_names():
    study = awkward_study(**THREE)
    files = study_files(study, formats=["qsf", "contacts"])
    elements = json.loads(files["qualtrics-survey.qsf"])["SurveyElements"]
    parts = {each["Element"]: each["Payload"] for each in elements}
    questions = {e["PrimaryAttribute"]: e["Payload"] for e in elements if e["Element"] == "SQ"}
    fields, block = parts["FL"]["Flow"]
    declared = {each["Field"] for each in fields["EmbeddedData"] if each["Type"] == "Recipient"}
    asked = [each["QuestionID"] for each in parts["BL"][0]["BlockElements"] if "QuestionID" in each]

    assert set(parts) == {"BL", "FL", "RS", "SO", "SCO", "PROJ", "STAT", "QC", "SQ"}
    assert block["ID"] == parts["BL"][0]["ID"]
    assert [questions[each]["DataExportTag"] for each in asked] == [
        f"{stem}_{name}" for name in study.wording.questions for stem in ("nominations", "write_in")
    ]
    contacts = records_of(files["qualtrics-contacts.csv"])
    for question in (questions[each] for each in asked[::2]):
        *places, nobody = (question["Choices"][number] for number in question["ChoiceOrder"])
        assert nobody["ExclusiveAnswer"]
        assert question["Validation"]["Settings"]["ForceResponse"] == "ON"
        assert not re.search(r"\$\{|<(?!/?br?>)", question["QuestionText"] + nobody["Display"])
        for form, contact in zip(study.merged_forms, contacts, strict=True):
            own = {field: contact[field] for field in declared}
            shown = [
                visible(own[place["Display"].removeprefix("${e://Field/")[:-1]])
                for place in places
                if (test := place["DisplayLogic"]["0"]["0"])["Operator"] == "NotEqualTo"
                and own[test["LeftOperand"]] != test["RightOperand"]
            ]
            assert shown == [study.labels[person] for person in form.people]


def test_missing_and_repeated_addresses_are_warned_of():
    emails = ["a@example.org", "A@example.org", "none", "d@example.org", ""]
    network = Network.from_people(["Ada", "Ben", "Cy", "Dee", "Eve"], attributes={"mail": emails})
    study = study_of(network, [range(4)])
    missing, repeated = check_files(study, study_files(study, formats=["contacts"]))
    assert "No usable e-mail address for 1 respondent: “Cy”." in missing
    assert re.search("shared by 2 respondents: “Ada”.* “Ben”", repeated)
    assert check_files(study, study_files(study, formats=["print"])) == []


def test_links_outlast_saving_and_repairs_and_differ_between_equal_studies():
    study = replace(small_study(), form_address="https://forms.example.org/x/Ab?st=1")
    mended = read_study(InputFile("s.json", study.to_bytes()))
    mended = mended.with_result(repair(mended.result, leave=["b"]).result)
    assert re.fullmatch(
        r"https://forms.example.org/x/Ab\?st=1&d\[link_key\]=[a-z]{28}", links(study)["a"]
    )
    assert links(mended)["a"] == links(study)["a"]
    assert links(small_study())["a"][-28:] != links(study)["a"][-28:]
    with pytest.raises(InputError, match="not a form's address"):
        links(replace(study, form_address="=forms.example.org"))


def test_links_of_another_study_are_refused_with_the_mend():
    labels = dict(zip("abcdef", small_study().labels, strict=True))
    file = in_kobo(study_files(small_study()), {"a": {"b"}}, labels, by_link=True)
    with pytest.raises(InputError, match="study that the links were exported from"):
        read_answers(file, small_study())
    unchecked = InputFile("x.csv", file.data.replace(b"link_key", b"other"))
    assert "nothing shows" in " ".join(read_answers(unchecked, small_study()).notes)


def test_a_version_1_study_makes_links_only_once_their_secret_is_saved():
    study = read_study(VERSION_1)
    with pytest.raises(InputError, match="Save it again"):
        links(study)
    saved = InputFile("study.json", study_files(study)["study.json"])
    assert links(read_study(saved)) == links(read_study(saved)) != {}


def test_random_names_cannot_be_pasted_into_a_shared_form():
    study = Study(score(small_study().plan, rules=Rules(random_names=1)))
    assert not [name for name in study_files(study) if name.startswith("to-paste")]
    with pytest.raises(InputError, match="no random names"):
        study_files(study, formats=["paste"])

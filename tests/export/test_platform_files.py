"""The QSF, the table of links and the text to paste."""

import json
import re
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import pytest

from mmcksp_core import InputError, Network, Rules, score
from mmcksp_core.export.catalogue import check_files, study_files
from mmcksp_core.fieldwork import Study, read_answers, read_study, repair
from mmcksp_core.read import InputFile
from tests.fieldwork.respondents import THREE, in_kobo, in_qualtrics, visible
from tests.fieldwork.studies import (
    awkward_study,
    by_id,
    csv_file,
    records_of,
    small_study,
    study_of,
)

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
    missing, repeated, visible_to = check_files(study, study_files(study, formats=["contacts"]))
    assert "No usable e-mail address for 1 respondent: “Cy”." in missing
    assert "everyone with access to your Qualtrics directory" in visible_to
    assert re.search("shared by 2 respondents: “Ada”.* “Ben”", repeated)
    assert check_files(study, study_files(study, formats=["print"])) == []


def test_the_qsf_has_the_dates_and_options_of_a_real_one():
    survey = json.loads(study_files(small_study(), formats=["qsf"])["qualtrics-survey.qsf"])
    parts = {each["Element"]: each["Payload"] for each in survey["SurveyElements"]}
    for key in ("SurveyCreationDate", "LastModified"):
        assert datetime.fromisoformat(survey["SurveyEntry"][key]).year > 2020
    assert {"Skin", "SkinType", "NextButton", "NewScoring"} < set(parts["SO"])
    assert len(parts["SCO"]) == 7


def test_a_second_study_in_the_directory_leaves_a_live_one_s_contacts_alone():
    live = read_study(InputFile("study.json", small_study().to_bytes()))
    files = study_files(live)
    live = live.with_result(live.result)
    people = Network.from_people(list("edcba"), names=live.network.names[:5])
    second = study_files(study_of(people, [range(5)]), formats=["contacts"])
    name = "qualtrics-contacts.csv"
    assert study_files(live, formats=["contacts"])[name] == files[name]

    merged = [a | b for a, b in zip(records_of(files[name]), records_of(second[name]), strict=True)]
    files[name] = csv_file([list(merged[0]), *(each.values() for each in merged)]).data
    labels = dict(zip("abcdef", live.labels, strict=True))
    answers = read_answers(in_qualtrics(files, {"a": {"b"}}, labels, qsf=True), live)
    assert by_id(answers, answers.observed) == {("a", "b"), ("a", "c")}
    assert by_id(answers, answers.ties) == {("a", "b")}


@pytest.mark.parametrize(
    ("given", "used"),
    [
        ("https://ee.kobotoolbox.org/x/Ab12Cd34", "https://ee.kobotoolbox.org/single/Ab12Cd34"),
        ("https://ee-eu.kobotoolbox.org/Ab12Cd34", "https://ee-eu.kobotoolbox.org/single/Ab12Cd34"),
        ("https://ee.kobotoolbox.org/single/Ab12", "https://ee.kobotoolbox.org/single/Ab12"),
    ],
)
def test_links_use_kobo_s_address_for_a_single_submission(given, used):
    assert links(replace(small_study(), form_address=given))["a"].startswith(f"{used}?d[")


def test_odk_central_s_web_forms_are_warned_of():
    study = replace(small_study(), form_address="https://odk.example.org/f/Ab12?st=x")
    assert "choose Enketo" in check_files(study, {"links.csv": b""})[-1]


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
    assert "not possible to check" in " ".join(read_answers(unchecked, small_study()).notes)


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

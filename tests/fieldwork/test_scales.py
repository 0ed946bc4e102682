"""Scales and consent, out on each platform and back. The XLSForms are in test_web_engine."""

import html
import io
import json
import re
from dataclasses import replace

import networkx as nx
import pytest

from mmcksp_core import InputError, read_network
from mmcksp_core.export.catalogue import answer_files, study_files
from mmcksp_core.fieldwork import (
    Printing,
    Scale,
    Wording,
    keep_answers,
    pseudonymise,
    read_answers,
    read_study,
    repair,
)
from mmcksp_core.read import InputFile
from tests.fieldwork.studies import csv_file, records_of, rows_of, small_study

OFTEN = Scale(("never", "monthly", "weekly", "a lot & daily"))
BLANK = replace(OFTEN, blank_is_lowest=True)
ARABIC = {
    "title": "استبيان",
    "question_name": "q1",
    "question": "من هم أصدقاؤك؟",
    "more_questions": {"q2": "كم مرة تتحدث معهم؟"},
    "scales": {"q2": Scale(("أبدا", "يوميا"), blank_is_lowest=True)},
    **dict.fromkeys(("instructions", "nobody", "write_in", "opening", "consent"), "نص"),
    "language": "ar",
    "phrases": {
        **dict.fromkeys(("questionnaire", "edition", "sheet", "choose", "blank", "who"), "كلمة"),
        "yes": "نعم",
        "no": "لا",
        **dict.fromkeys(("link", "round", "write", "search", "nobody", "again", "partly"), "رابط"),
        "cover": "وزع الصفحات",
    },
}


def rated(scale=OFTEN, **wording):
    return small_study(scales={"nominations": scale}, **wording)


def typed(study, **rows):
    """The blank, with each respondent's cells filled in from its first column of answers."""
    header, *blank = rows_of(study_files(study, formats=["blank"])["answers-blank.csv"])
    return csv_file([header, *([*row[:3], *rows.get(row[0], ())] for row in blank)])


def values(answers):
    ids = answers.study.network.ids
    return {ids[a] + ids[b]: v for (a, b), v in zip(answers.observed, answers.values, strict=True)}


@pytest.mark.parametrize(
    ("scale", "rows", "expected"),
    [
        (
            OFTEN,
            {"a": ["", "", "Ben"], "b": ["rest", "Cy"], "d": ["none"]},
            {"ab": 2, "ba": 0, "bc": 1, "dc": 0, "de": 0},
        ),
        (BLANK, {"a": ["", "Ben"], "d": ["none"]}, {"ab": 2, "ac": 0, "dc": 0, "de": 0}),
        (BLANK, {"c": ["Ada", "Ada; Ben", "Deee"]}, {"cb": 2, "ce": 0}),
        (BLANK, {"a": ["absent"], "b": ["Cy"]}, {"ba": 0, "bc": 1}),
    ],
    ids=["empty is NA", "empty is never", "two steps, and a misspelling", "absent"],
)
def test_a_scale_comes_back_from_paper(scale, rows, expected):
    study = rated(scale)
    kept = read_study(InputFile("study.json", keep_answers(typed(study, **rows), study).to_bytes()))
    assert kept.wording == study.wording
    assert values(read_answers([], kept)) == expected


def in_qualtrics(study, choices, *, labels, consent=1):
    """An export of the QSF, in which each contact picks the choice numbered for each name."""
    files = study_files(study, formats=["qsf", "contacts"])
    elements = json.loads(files["qualtrics-survey.qsf"])["SurveyElements"]
    [flow] = (each["Payload"]["Flow"] for each in elements if each["Element"] == "FL")
    asked = {e["Payload"]["DataExportTag"]: e["Payload"] for e in elements if e["Element"] == "SQ"}

    def cell(items, number):
        return html.unescape(items[str(number)]["Display"]) if labels and number else number

    rows = []
    for contact in records_of(files["qualtrics-contacts.csv"]):
        if (own := choices.get(contact["FirstName"])) is not None:
            row = {"Finished": "True" if labels else 1, "ExternalReference": "overwritten"}
            if "consent" in asked:
                row["consent"] = cell(asked["consent"]["Choices"], consent)
            for place, choice in asked["rating"]["Choices"].items():
                name = contact[choice["Display"].removeprefix("${e://Field/")[:-1]]
                row[f"rating_{place}"] = cell(asked["rating"]["Answers"], own.get(name, ""))
            fields = flow[0]["EmbeddedData"]
            rows.append(row | {f["Field"]: f.get("Value") or contact[f["Field"]] for f in fields})
    return csv_file([list(rows[0]), *(row.values() for row in rows)])


@pytest.mark.parametrize("labels", [False, True])
@pytest.mark.parametrize("scale", [OFTEN, BLANK, Scale(tuple("2345"))], ids=lambda s: s.steps[0])
def test_a_scale_comes_back_from_qualtrics(scale, labels):
    study = rated(scale, consent="Do you agree?", order="shuffled")
    export = in_qualtrics(study, {"Cy": {"Ada": 1, "Dee": 4, "Eve": 2}, "Ada": {}}, labels=labels)
    empty = dict.fromkeys(["ab", "ac", "cb"], 0) if scale.blank_is_lowest else {}
    assert values(read_answers(export, study)) == {"ca": 0, "cd": 3, "ce": 1, **empty}


def test_both_qualtrics_formats_ask_the_same_and_a_no_ends_the_qsf():
    study = rated(consent="Do you agree?", opening="One\nTwo", language="pt-PT")
    files = study_files(study, formats=["qsf", "qualtrics"])
    survey = json.loads(files["qualtrics-survey.qsf"])
    parts = {each["PrimaryAttribute"]: each["Payload"] for each in survey["SurveyElements"]}
    _, opening, branch, roster = parts["Survey Flow"]["Flow"]
    blocks = {
        b["ID"]: [e["QuestionID"] for e in b["BlockElements"]] for b in parts["Survey Blocks"]
    }
    order = [parts[q]["DataExportTag"] for q in blocks[opening["ID"]] + blocks[roster["ID"]]]
    text = files["qualtrics-survey.txt"].decode()
    assert order == re.findall(r"\[\[ID:(\w+)", text) == ["opening", "consent", "rating"]
    assert "[[Answer:4]]\na lot &amp; daily" in text
    _, _, question, _, choice = branch["BranchLogic"]["0"]["0"]["LeftOperand"].split("/")
    assert parts[question]["Choices"][choice]["Display"] == "No"
    assert (branch["Flow"][0]["Type"], survey["SurveyEntry"]["SurveyLanguage"]) == (
        "EndSurvey",
        "PT",
    )


def test_the_value_reaches_every_output_and_the_next_wave():
    study = rated(write_in="Else?").counting_ties_from("nominations", "Weekly")
    file = typed(study, a=["", "Cy", "Ben", "", "Fay"], d=["Cy", "", "", "Eve"])
    answers = read_answers(file, read_study(InputFile("study.json", study.to_bytes())))
    files = answer_files(answers)

    def column(name):
        return {row["source"] + row["target"]: row["value"] for row in records_of(files[name])}

    assert column("observed-edges.csv") == {"ab": "2", "de": "3", "af": ""}
    assert [column("observed-pairs.csv")[pair] for pair in ("ac", "dc", "ba")] == ["1", "0", "NA"]
    assert rows_of(files["observed-values.csv"])[1] == ["a", "NA", "2", "1", "NA", "NA", "NA"]
    assert rows_of(files["observed-matrix.csv"])[1] == ["a", "NA", "1", "0", "NA", "NA", "NA"]
    graph = nx.read_graphml(io.BytesIO(files["observed.graphml"]))
    assert list(graph.edges(data="value")) == [("a", "b", 2), ("a", "f", None), ("d", "e", 3)]
    coded = rows_of(answer_files(pseudonymise(answers))["observed-values.csv"])
    assert sorted(cell for row in coded for cell in row if cell.isdigit()) == list("0123")
    assert "“weekly” or higher counts as a tie" in files["answers-report.html"].decode()
    again = read_network(InputFile("observed.graphml", files["observed.graphml"]))
    assert answers.to_network().strengths.tolist() == again.strengths.tolist() == [2, 2, 3]
    for name in ("observed-edges.csv", "observed-values.csv"):
        network = read_network(InputFile(name, files[name]))
        ties = {network.ids[a] + network.ids[b] for a, b in network.nominations}
        assert {"ab", "de"} <= ties, name
        assert network.strengths.max() == 3, name
    assert len(read_answers(file, study.counting_ties_from("nominations", 1)).ties) == 3


def test_answers_to_a_scale_are_never_read_as_another_kind():
    file = typed(rated(), a=["", "Ben"])
    with pytest.raises(InputError, match="exported with these forms"):
        read_answers(file, small_study())
    ticks = csv_file([["respondent", "nominations"], ["b", "Ada"]], "ticks.csv")
    both = read_answers([file, ticks], rated())
    assert values(both) == {"ab": 1}
    assert "a different scale, or ticks" in both.set_aside[0].reason
    assert any("no answer for 50% of the names" in note for note in both.notes)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Scale(("never",)), "2 to 11 possible answers"),
        (lambda: Scale(("never", "Never")), "the same answer twice"),
        (lambda: Wording(scales={"talk": OFTEN}), "no question “talk”"),
        (lambda: Wording(phrases={"yse": "Ja"}), "no phrase “yse”"),
        (lambda: Wording(language="German"), "not a language code"),
        (lambda: rated().counting_ties_from("nominations", "never"), "Choose one of “monthly”"),
        (lambda: study_files(rated(), formats=["paste"]), "cannot be pasted"),
        (
            lambda: read_answers(typed(rated(consent="?"), a=["hm", "Ben"]), rated(consent="?")),
            "row 2",
        ),
    ],
)
def test_what_cannot_work_is_explained(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_a_no_counts_nothing_keeps_nothing_and_is_offered_as_a_withdrawal():
    study = rated(BLANK, consent="Einverstanden?", phrases={"yes": "Ja", "no": "Nö"})
    paper = typed(study, a=["nö"], b=["no", "Cy"], d=["", "Eve"], e=["Ja", "Dee"])
    online = in_qualtrics(study, {"Cy": {}}, labels=False, consent=2)
    kept = keep_answers([paper, online], study)
    answers = read_answers([], kept)
    assert (answers.declined, values(answers)) == (
        ("a", "b", "c"),
        {"dc": 0, "de": 1, "ec": 0, "ed": 1},
    )
    assert not any(reply.named for reply in kept.answers[0].replies if reply.respondent == "b")
    assert "1 row with no answer to the consent question" in " ".join(answers.notes)
    after = read_answers([], kept.with_result(repair(kept.result, leave=answers.declined).result))
    assert (after.declined, values(after)) == ((), {"de": 1, "ed": 1})


def test_a_printed_form_can_be_wholly_in_arabic():
    study = small_study(**ARABIC)
    files = study_files(study, formats=["print"], printing=Printing("class"))
    page = re.sub(r"\d-[A-Z]{5}", "", files["questionnaires.html"].decode())  # without its codes
    assert '<html dir="rtl" lang="ar">' in page
    words = set(
        re.findall("[A-Za-z][A-Za-z0-9]*", re.sub("<.*?>|&ensp;", " ", page.split("</nav>")[1]))
    )
    assert words == {study.edition.code, "X", "Y", *study.network.names[:5]}
    labelled = re.findall(r'class="for">\d&ensp;(.*?)</p>\s*<p class="line"', page)
    assert labelled == list(study.wording.questions.values()) * len(study.forms)

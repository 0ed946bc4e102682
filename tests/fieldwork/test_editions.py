"""Each answer is read against the lists that it answers."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from mmcksp_core import InputError, Network, Plan, Rules, score
from mmcksp_core.export.catalogue import study_files
from mmcksp_core.fieldwork import Study, read_answers, read_study, repair
from mmcksp_core.read import AmbiguousInput, InputFile
from tests.fieldwork.respondents import sheet_records
from tests.fieldwork.studies import by_id, csv_file, records_of, small_study, study_of

FIRST = small_study()  # rosters abc and cde
OTHER = study_of(FIRST.network, [[0, 1, 4, 5], [2, 3]])
BOTH = FIRST.with_result(OTHER.result)
CODED = ["respondent", "edition", "nominations"]
DATA = Path(__file__).parent / "data"


def observed(study, *rows, **options):
    answers = read_answers(csv_file(rows), study, **options)
    ties = by_id(answers, answers.ties)
    return {a + b: int((a, b) in ties) for a, b in by_id(answers, answers.observed)}


def reopened(study):
    return read_study(InputFile("study.json", study.to_bytes()))


def test_the_code_depends_on_the_lists_alone():
    reworded = small_study(question="Who?", order="shuffled", merge=False)
    backwards = Network.from_people(list("fedcba"))
    assert FIRST.edition.code == reworded.edition.code == "TNVMHM"  # forms in the field carry it
    assert study_of(backwards, [[3, 4, 5], [1, 2, 3]]).edition.code == FIRST.edition.code
    assert OTHER.edition.code != FIRST.edition.code


def test_the_code_is_on_every_page_table_form_and_contact():
    files, code = study_files(FIRST), FIRST.edition.code
    assert files["questionnaires.html"].decode().count(f"<bdi>{code}<") == len(FIRST.forms)
    contacts = records_of(files["qualtrics-contacts.csv"])
    assert {row[f"{FIRST.contact_prefix}edition"] for row in contacts} == {code}
    for name in ("answers-blank.csv", "respondents.csv"):
        assert {row["edition"] for row in records_of(files[name])} == {code}
    survey = {row["name"]: row for row in sheet_records(files["xlsform.xlsx"], "survey")}
    assert survey["edition"]["calculation"] == f"'{code}'"
    assert [each["code"] for each in json.loads(files["study.json"])["editions"]] == [code]
    assert FIRST.editions == ()


def test_one_file_takes_answers_to_two_editions():
    rows = [CODED, ["a", FIRST.edition.code.lower(), "Ben"], ["d", OTHER.edition.code, "none"]]
    assert observed(reopened(BOTH), *rows) == {"ab": 1, "ac": 0, "dc": 0}


def test_an_unknown_code_is_refused_with_its_row():
    with pytest.raises(
        InputError, match=f"row 2: this study has no edition “{FIRST.edition.code}”"
    ):
        observed(OTHER, CODED, ["a", FIRST.edition.code, "Ben"])


def test_with_no_code_and_two_possible_editions_it_asks():
    rows = [["respondent", "nominations"], ["a", "Ben"]]
    with pytest.raises(AmbiguousInput) as question:
        observed(BOTH, *rows)
    assert list(question.value.choices) == [FIRST.edition.code, OTHER.edition.code]
    assert observed(BOTH, *rows, edition=FIRST.edition.code) == {"ab": 1, "ac": 0}


def test_it_does_not_ask_where_the_editions_agree_or_one_never_went_out():
    mended = FIRST.with_result(repair(FIRST.result, leave=["Eve"]).result)
    assert observed(mended, ["respondent", "nominations"], ["a", "Ben"]) == {"ab": 1, "ac": 0}
    drafted = FIRST.with_result(OTHER.result, draft=True)
    assert observed(drafted, ["respondent", "nominations"], ["a", "Ben"]) == {"ab": 1, "ac": 0}


def test_qualtrics_places_are_those_of_the_edition():
    header = ["ExternalReference", "nominations", "edition", "list_room"]
    assert observed(BOTH, header, ["a", "2", FIRST.edition.code, "4"]) == {"ab": 0, "ac": 1}
    assert observed(BOTH, header, ["a", "2", OTHER.edition.code, "4"]) == {
        "ab": 0,
        "ae": 1,
        "af": 0,
    }


@pytest.mark.parametrize(
    ("header", "row"),
    [
        (["edition", "list_room"], ["9999", OTHER.edition.code, "2"]),
        (["name_1", "name_2"], ["3", "Ben", "Eve"]),  # a survey of the first release
    ],
)
def test_names_beyond_a_qualtrics_surveys_room_were_not_shown(header, row):
    rows = [["ExternalReference", "nominations", *header], ["a", *row]]
    assert observed(BOTH, *rows) == {"ab": 0, "ae": 0}


def test_places_in_an_order_that_the_study_never_saw_are_refused():
    order = small_study(order="shuffled").edition.order_code
    with pytest.raises(InputError, match="does not know the order"):
        observed(FIRST, ["ExternalReference", "nominations", "list_order"], ["c", "1", order])


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["respondent", "nominations"], ["a", "Sam Roy (x)"]], {"ay": 0}),
        ([["respondent", "nominations"], ["a", "Sam Roy"]], {}),
        (
            [
                ["ExternalReference", "nominations", "name_1", "name_2"],
                ["a", "1", "Sam Roy (x)", "Sam Roy (y)"],
            ],
            {"ay": 0},
        ),
    ],
)
def test_a_leavers_ticks_never_go_to_her_namesake(rows, expected):
    study = study_of(
        Network.from_people(list("axy"), names=["Ada", "Sam Roy", "Sam Roy"]), [range(3)]
    )
    mended = reopened(study.with_result(repair(study.result, leave=["x"]).result))
    assert observed(mended, *rows, edition=study.edition.code) == expected


def test_a_repair_keeps_the_budget_and_seats_newcomers_in_company():
    plan = Plan(Network.from_people(8), [range(4), range(4, 8)])
    result = score(plan, rules=Rules(max_load=1))
    result = replace(result, problem=replace(result.problem, m=6))
    for newcomers in (["Gus"], ["Gus", "Hal", "Ida"]):
        mended = repair(result, join=newcomers).result
        assert (mended.problem.m, mended.problem.k, mended.plan.m) == (6, 4, 3)
        assert mended.plan.names_read.all()
        assert mended.plan.load.max() == 1


def test_claims_in_a_study_are_checked_on_opening():
    document = json.loads(Study(score(Plan(FIRST.network, [[0, 1, 3]]))).to_bytes())
    document["plan"] |= {"upper_bound": 1, "optimal": True}
    search = {"varied": "m", "wanted": 1, "lower_bound": 1, "proven": True}
    for budget_search in (None, search):
        document["search"] |= {"ending": "proven", "budget_search": budget_search}
        study = read_study(InputFile("study.json", json.dumps(document).encode()))
        assert (study.result.optimal, study.result.ending) == (False, "finished")
        assert study.result.upper_bound > 1
        assert "than can be proven" in study.notes[0]


def test_a_version_2_file_opens_for_ever():
    """Never regenerate this file: it stands for those that users have saved."""
    study = read_study(DATA / "study-v2.json")
    first, second = study.editions
    assert (study.network.ids, len(study.network.refusals)) == (("007", "7", "d", "e", "f"), 1)
    assert study.result.problem.rules == Rules(max_load=1, max_names=3, random_names=1)
    assert study.edition == second
    assert second.code == "GJH5QG"
    with pytest.raises(InputError, match="Withdrawn from the study earlier"):
        repair(study.result, join=["lee, ann"])
    answers = read_answers(csv_file([CODED, ["007", first.code, "Ann Lee; Sam (B)"]]), study)
    assert by_id(answers, answers.ties) == {("007", "d")}
    assert (answers.chances.tolist(), answers.set_aside) == ([1, pytest.approx(1 / 3)], ())
    assert reopened(study) == study


def test_a_version_2_file_of_personal_lists_opens_for_ever():
    """Never regenerate this file either. Gus withdrew after the first forms had gone out."""
    study = read_study(DATA / "study-v2-lists.json")
    assert [edition.code for edition in study.editions] == ["HNJQ8C", "CPSK9D"]
    assert study.edition == study.editions[-1]
    links = study_files(study, formats=["links"])["links.csv"].decode()
    assert "Ab12?d[link_key]=ztioulkkgpdqbeoigpijflrttmui" in links
    heading = ["respondent", "edition", "nominations_friends", "nominations_advice"]
    answers = read_answers(csv_file([heading, ["Ada", "HNJQ8C", "Ben; Gus", "Dee"]]), study)
    named = [by_id(each, each.ties) for each in answers.by_question.values()]
    assert named == [{("Ada", "Ben")}, {("Ada", "Dee")}]
    assert (answers.chances.tolist(), answers.set_aside) == ([1, 0.25], ())
    assert reopened(study) == study


def renamed(*names):
    """The first study, repaired with a file that gives its ids these names."""
    mended = repair(FIRST.result, network=replace(FIRST.network, names=names, attributes={}))
    return FIRST.with_result(mended.result), " ".join(mended.notes)


def named_ties(answers):
    names = answers.study.network.names
    return {(names[a], names[b]) for a, b in answers.ties.tolist()}


def test_an_id_in_an_answer_means_whoever_had_it_on_that_form():
    study, notes = renamed("Ben", "Cy", "Dee", "Eve", "Fay", "Gus")
    assert not notes
    study = study.with_result(score(Plan(study.network, [[0, 5]])), draft=True).fielded()
    file = csv_file([CODED, ["a", FIRST.edition.code, "b"], ["a", study.edition.code, "f"]])
    assert named_ties(read_answers(file, reopened(study))) == {("Ada", "Ben"), ("Ben", "Gus")}
    with pytest.raises(AmbiguousInput):
        read_answers(csv_file([["respondent", "nominations"], ["b", "c"]]), study)


@pytest.mark.parametrize(
    ("names", "tie", "is_guessed"),
    [
        (("Ada Ng", "BEN", "c"), ("Ada Ng", "BEN"), False),
        (("Gus", "Ben", "Cy"), ("Gus", "Ben"), True),
        (("Ben", "Ada", "Cy"), ("Ada", "Ben"), False),
    ],
)
def test_the_same_lists_under_corrected_names_still_take_answers(names, tie, is_guessed):
    study, notes = renamed(*names, "Dee", "Eve", "Fay")
    answers = read_answers(csv_file([CODED, ["a", FIRST.edition.code, "b"]]), study)
    assert named_ties(answers) == {tie}
    assert ("Warning: it is not clear who" in notes) == is_guessed


@pytest.mark.parametrize("given", [None, FIRST.edition.code])
def test_an_edition_that_is_only_assumed_is_warned_of(given):
    """Every name is on its list, as it is when two plans both cover the ties."""
    file = csv_file([["respondent", "nominations"], ["a", "b"]])
    notes = " ".join(read_answers(file, FIRST, edition=given).notes)
    assert (f"Check that the forms have the code {FIRST.edition.code}" in notes) == (given is None)

"""Several questions about one list, write-ins, and answers that are settled by hand."""

import io
from dataclasses import replace

import networkx as nx
import pytest

from mmcksp_core import InputError, Network, read_network
from mmcksp_core.export.catalogue import answer_files, study_files
from mmcksp_core.fieldwork import Wording, read_answers, read_study, repair
from mmcksp_core.read import InputFile
from tests.fieldwork.respondents import THREE, in_kobo, in_qualtrics, on_paper
from tests.fieldwork.studies import by_id, csv_file, records_of, rows_of, small_study, study_of

HEADER = ["respondent", "nominations_friends", "nominations_advice", "write_in_friends"]
LABELS = dict(zip("abcdef", small_study().labels, strict=True))


def pairs(answers, kind):
    return sorted(a + b for a, b in by_id(answers, getattr(answers, kind)))


def reopened(study):
    return read_study(InputFile("study.json", study.to_bytes()))


@pytest.mark.parametrize(
    ("questions", "message"),
    [
        ([("a", "A?"), ("a", "B?")], "Two questions are called “a”"),
        ({"best friends": "A?"}, "cannot be called “best friends”"),
        ({"id": "A?"}, "cannot be called “id”"),
        ({"a": "A?", "b": " "}, "question “b” is empty"),
        (["ab", "cd"], "a name and a text"),
        ({}, "no question"),
        ({f"q{n}": "A?" for n in range(9)}, "ask fewer"),
    ],
)
def test_questions_that_could_not_be_told_apart_are_refused(questions, message):
    with pytest.raises(InputError, match=message):
        Wording().asking(questions)


def test_the_questions_are_saved_and_change_no_code():
    study = small_study(**THREE).fielded()
    assert reopened(study) == study
    assert study.edition.code == small_study().edition.code


def test_a_skipped_question_is_not_observed_and_a_write_in_makes_no_zero():
    rows = [HEADER, ["a", "Ben", "", "Eve and fay"], ["b", "", "none", "Dee, Cy"]]
    answers = read_answers(csv_file(rows), small_study(**THREE))
    friends, advice = answers.by_question.values()

    assert (pairs(friends, "observed"), pairs(friends, "ties")) == (["ab", "ac"], ["ab"])
    assert pairs(friends, "written_in") == ["ae", "af", "bc", "bd"]
    assert (pairs(advice, "observed"), pairs(advice, "named")) == (["ba", "bc"], [])
    assert friends.matrix().notna().sum().sum() == 2
    assert friends.edge_list()["how"].tolist() == ["ticked", *["written in"] * 4]
    without = read_answers(csv_file([row[:3] for row in rows]), small_study(**THREE))
    assert friends.estimates.to_data() == without.estimates.to_data()


def test_writing_in_someone_on_ones_list_is_a_tick_and_no_is_no_name():
    rows = [HEADER, ["a", "none", "", "Cy"], ["b", "Ada", "", "No."]]
    answers = read_answers(csv_file(rows), small_study(**THREE))
    assert (pairs(answers, "ties"), len(answers.written_in), answers.set_aside) == (
        ["ac", "ba"],
        0,
        (),
    )


@pytest.mark.parametrize("fill", [on_paper, in_kobo, in_qualtrics])
def test_questions_given_at_export_are_read_against_a_study_that_never_had_them(fill):
    files = study_files(small_study(**THREE))
    ticks = {"friends": {"a": {"b"}}, "advice": {"a": {"c"}}, "work": {"a": set()}}
    file = fill(files, ticks, LABELS, written={"work": {"a": "Fay"}})
    parts = read_answers(file, small_study()).by_question
    assert {name: pairs(part, "named") for name, part in parts.items()} == {
        "friends": ["ab"],
        "advice": ["ac"],
        "work": ["af"],
    }


def test_a_question_added_in_mid_fieldwork_was_not_asked_of_those_before():
    """Kobo exports the submissions to every version of a form under the same columns."""
    first = small_study().fielded()
    asked = {"friends": first.wording.question, "advice": "Who advises you?"}
    second = replace(first, wording=first.wording.asking(asked)).fielded()
    exports = (
        in_kobo(study_files(study), {who: {"c"}}, LABELS).data.replace(b";", b",")
        for study, who in ((first, "a"), (second, "b"))
    )
    records = [record for data in exports for record in records_of(data)]
    header = list(records[0] | records[1])
    merged = csv_file([header, *([record.get(name, "") for name in header] for record in records)])

    friends, advice = read_answers(merged, second).by_question.values()

    assert (pairs(friends, "ties"), pairs(advice, "observed")) == (["ac", "bc"], ["ba", "bc"])
    assert advice.people_table()["response"].tolist()[:3] == ["not asked", "yes", "no"]
    lacking = [row[:-1] for row in rows_of(merged.data)]
    assert header[-1] == "questions_asked"
    with pytest.raises(InputError, match="no column “questions_asked”"):
        read_answers(csv_file(lacking), second)


def test_one_name_for_two_wordings_is_warned_of():
    first = small_study(**THREE).fielded()
    second = replace(first, wording=replace(first.wording, question="Whom do you avoid?")).fielded()
    notes = read_answers(csv_file([HEADER[:2], ["a", "Ben"]]), second).notes
    assert any("“friends” has been worded in several ways" in note for note in notes)


def test_a_column_that_only_looks_like_a_question_is_not_read():
    file = csv_file([["respondent", "nominations", "nominations_count"], ["a", "Ben", "1"]])
    assert list(read_answers(file, small_study()).by_question) == ["nominations"]


def test_each_question_has_its_files_and_the_next_wave_is_on_any_or_all():
    rows = [HEADER, ["a", "Ben", "Ben; Cy", "Fay"], ["d", "Eve", "", ""]]
    answers = read_answers(csv_file(rows), small_study(**THREE))
    files = answer_files(answers, formats=["edges", "graphml", "set-aside"])

    assert sorted(files) == [
        *("advice/observed-edges.csv", "advice/observed.graphml"),
        *("friends/observed-edges.csv", "friends/observed.graphml"),
        *("observed.graphml", "set-aside.csv"),
    ]
    edges = nx.read_graphml(io.BytesIO(files["observed.graphml"])).edges
    assert edges["a", "c"] == {"written_in": False, "tie_friends": 0, "tie_advice": 1}
    assert edges["a", "f"] == {"written_in": True, "tie_friends": 1}
    assert type(edges["a", "f"]["tie_friends"]) is int  # igraph reads an absent boolean as false
    for name, chosen, ties in [
        ("observed.graphml", answers, 4),
        ("friends/observed-edges.csv", answers.only(["friends"]), 3),
        ("advice/observed.graphml", answers.only(["advice"]), 2),
    ]:
        network = read_network(InputFile(name.split("/")[-1], files[name]))
        assert network.tie_count == chosen.to_network().tie_count == ties
    with pytest.raises(InputError, match="no answers to “work”"):
        answers.only(["work"])


def test_a_settled_answer_holds_in_a_fuller_file_and_for_that_respondent_only():
    study, rows = (
        small_study(**THREE),
        [HEADER, ["a", "Benjy", "", "Faye"], ["Cyril", "Dee", "", ""]],
    )
    written, ticked, respondent = read_answers(csv_file(rows), study).doubts
    assert (written.suggested, ticked.candidates, respondent.respondent) == ((5,), (1, 2), "")
    study = study.settling(written, "f").settling(ticked, "b").settling(respondent, "c")

    fuller = csv_file([HEADER, ["d", "Cy", "", "Faye"], *rows[:0:-1]], "later.csv")
    answers = read_answers(fuller, reopened(study))

    assert pairs(answers, "named") == ["ab", "af", "cd", "dc"]
    assert [(doubt.respondent, doubt.answer) for doubt in answers.doubts] == [("Dee", "Faye")]


def test_a_text_settled_as_nobody_in_the_study_is_no_tie_and_makes_no_zero():
    study = small_study()
    file = csv_file([["respondent", "nominations"], ["a", "absent"], ["b", "Cy; my dog"]])
    for doubt in read_answers(file, study).doubts:
        study = study.settling(doubt, None)
    answers = read_answers(file, study)
    assert (pairs(answers, "observed"), pairs(answers, "named")) == (["ba", "bc"], ["bc"])
    assert ([item.respondent for item in answers.set_aside], answers.doubts) == (["Ada"], ())
    with pytest.raises(InputError, match="id “zz”"):
        study.settling(doubt, "zz")


def test_a_settled_answer_names_nobody_who_refuses_afterwards():
    study, file = small_study(**THREE), csv_file([HEADER, ["a", "Ben", "", "Faye; Faith"]])
    study = study.settling(read_answers(file, study).doubts[0], "f")
    study = study.with_result(repair(study.result, leave=["f"]).result)

    answers = read_answers(file, reopened(study))

    assert pairs(answers, "named") == ["ab"]
    for data in (study.to_bytes(), *answer_files(answers).values(), repr(answers.doubts).encode()):
        assert not [word for word in (b"Fay", b"Faith", b'"f"') if word in data]


@pytest.mark.parametrize("fill", [on_paper, in_kobo, in_qualtrics])
def test_headings_may_have_been_retyped_as_words(fill):
    study = small_study(**THREE)
    file = fill(study_files(study), {"a": {"b"}}, LABELS, written={"a": "Fay"})
    header, rest = file.data.split(b"\n", 1)
    retyped = InputFile("x.csv", header.replace(b"_", b" ").title() + b"\n" + rest)
    parts = read_answers(retyped, study).by_question.values()
    assert [pairs(part, "named") for part in parts] == [["ab", "af"]] * 3


def test_a_question_that_nobody_answered_still_has_its_files():
    answers = read_answers(csv_file([HEADER, ["a", "Ben", "", ""]]), small_study(**THREE))
    rows = rows_of(answer_files(answers)["advice/observed-pairs.csv"])[1:]
    assert {row[4] for row in rows} == {"NA"}


def full_names_study():
    names = ["Ann Lee", "Bo Kim", "Rosa Jansen", "Rosa Vance", "Cy Ortega y Gil", "Dee Roy"]
    network = Network.from_ties(list("abcdef"), [(0, 1)], names=names)
    return study_of(network, [[0, 1], [2, 3, 4, 5]], **THREE)


@pytest.mark.parametrize(
    ("text", "written", "doubts"),
    [
        ("Rosa Vance y Dee Roy.", ["ad", "af"], []),
        ("rosa vance dee roy", ["ad", "af"], []),
        ("Cy Ortega y Gil.", ["ae"], []),
        ("Dee Roy / Rosa und Cy", ["af"], ["Rosa", "Cy"]),
        ("the brother of Dee Roy", [], ["the brother of Dee Roy"]),
        ("N/A", [], []),
    ],
)
def test_each_person_in_a_write_in_is_a_tie_or_a_doubt_of_their_own(text, written, doubts):
    answers = read_answers(csv_file([HEADER, ["a", "none", "", text]]), full_names_study())
    assert (pairs(answers, "written_in"), [d.answer for d in answers.doubts]) == (written, doubts)


def test_a_refusers_misspelt_name_is_not_shown_or_offered_as_someone_like_them():
    study = full_names_study().fielded()
    rows = [["a", "Bo Kim", "", "Rosa Janse; Dee Ryo"], ["e", "Dee Roy; Rosa Janse", "", ""]]
    rows.append(["Rosa Janse", "Dee Roy", "", ""])
    file = csv_file([[*HEADER, "edition"], *([*row, study.edition.code] for row in rows)])
    answers = read_answers(file, study.with_result(repair(study.result, leave=["c"]).result))
    written, respondent = answers.doubts
    assert (written.answer, respondent.row, respondent.suggested) == ("Dee Ryo", 4, ())
    assert len(answers.set_aside) == 4
    assert "Rosa" not in repr((answers.set_aside, answers.doubts))
    assert pairs(answers, "observed") == ["ab", "ef"]  # Rosa Vance may have been meant

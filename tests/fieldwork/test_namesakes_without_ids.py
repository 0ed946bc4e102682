"""A class list with no ids, in which the reader numbers the second of two equal names."""

import pytest

from mmcksp_core import ask_first, personal_lists, read_network
from mmcksp_core.analysis.groups import grouping_attributes
from mmcksp_core.cli import main
from mmcksp_core.fieldwork import Study, Wording, keep_answers, read_answers, repair
from mmcksp_core.fieldwork.membership import match_file
from mmcksp_core.read import InputFile
from mmcksp_core.write.csv_file import encode_rows

PUPILS = """Surname,First name,Class,Date of birth
Kovač,Max,7A,2013-03-27
Lee,Ann,7A,2013-01-02
Dumont,Léon,7A,2013-09-15
Kim,Bo,7B,2013-04-05
Kovač,Max,7B,2013-11-05
Diaz,Cy,7B,2013-06-07
"""
FIRST, SECOND = "Max Kovač", "Max Kovač (2)"


def read(text=PUPILS):
    return read_network(InputFile("pupils.csv", text.encode()))


def recall(text, column="write_in", leave=()):
    study = Study(ask_first(read(), 3)).fielded()
    rows = [["respondent", "edition", column], ["Bo Kim", study.edition.code, text]]
    if leave:
        study = study.with_result(repair(study.result, leave=leave).result)
    return read_answers([], keep_answers(InputFile("one.csv", encode_rows(rows)), study))


def named(answers):
    return [answers.network.ids[person] for _, person in answers.ties]


@pytest.mark.parametrize("column", ["write_in", "nominations"])
@pytest.mark.parametrize("text", ["Max Kovač", "max kovac"])
def test_a_shared_name_from_memory_is_asked_about(text, column):
    answers = recall(text, column)
    [doubt] = answers.doubts
    assert (named(answers), doubt.suggested) == ([], (0, 4))
    assert "“Max Kovač (1)”" in doubt.reason
    assert not any("Many answers" in note for note in answers.notes)
    assert named(read_answers([], answers.study.settling(doubt, SECOND))) == [SECOND]


@pytest.mark.parametrize(
    ("detail", "meant"), [("1", FIRST), ("2", SECOND), ("7A", FIRST), ("7b", SECOND)]
)
def test_a_number_or_a_class_says_which_namesake_is_meant(detail, meant):
    assert named(recall(f"Max Kovač ({detail})")) == [meant]


@pytest.mark.parametrize("withdrawn", [FIRST, SECOND])
def test_a_name_that_is_shared_with_someone_withdrawn_is_asked_about(withdrawn):
    answers = recall("Max Kovač", leave=[withdrawn])
    assert (named(answers), len(answers.doubts)) == ([], 1)


@pytest.mark.parametrize(
    ("namesakes", "text", "is_unclear"),
    [("Class", FIRST, True), ("Class", "Max Kovač (7A)", False), (None, FIRST, False)],
)
def test_a_typed_name_that_the_form_shows_twice_is_warned_of(namesakes, text, is_unclear):
    wording = Wording(namesakes=namesakes) if namesakes else Wording()
    study = Study(personal_lists(read(), 5, random_names=0), wording).fielded()
    rows = [["respondent", "nominations"], ["Bo Kim", text]]
    answers = read_answers(InputFile("two.csv", encode_rows(rows)), study)
    assert named(answers) == [FIRST]
    assert any("does not say which" in note for note in answers.notes) is is_unclear


def test_forms_can_show_the_class_in_place_of_the_number():
    labels = Study(ask_first(read(), 3), Wording(namesakes="Class")).labels
    assert (labels[0], labels[1], labels[4]) == ("Max Kovač (7A)", "Ann Lee", "Max Kovač (7B)")


@pytest.mark.parametrize(
    ("row", "questions"),
    [
        ("Berg,Léon,7A,2013-09-15", [(2,)]),
        ("Berg,Léon,7B,2013-09-15", [(2,)]),
        ("Berg,Léon,7A,2013-02-02", []),
    ],
)
def test_a_new_surname_in_a_column_of_its_own_is_asked_about(row, questions):
    corrected = read(PUPILS.replace("Dumont,Léon,7A,2013-09-15", row))
    assert [each.candidates for each in match_file(corrected, read()).questions] == questions


def test_a_shared_date_of_birth_makes_no_groups():
    assert grouping_attributes(read(PUPILS.replace("2013-01-02", "2013-03-27"))) == ["Class"]


def test_a_typed_name_means_the_namesake_on_the_respondents_own_list():
    study = Study(personal_lists(read(), 2, random_names=0, separate="Class")).fielded()
    rows = [["respondent", "nominations"], ["Bo Kim", FIRST]]
    assert named(read_answers(InputFile("two.csv", encode_rows(rows)), study)) == [SECOND]


def test_the_command_says_which_namesake_is_left_out(tmp_path, capsys):
    (tmp_path / "pupils.csv").write_text(PUPILS, encoding="utf-8")
    for person, is_unclear in {FIRST: True, SECOND: False, "Max Kovač (1)": False}.items():
        assert main(["inspect", str(tmp_path / "pupils.csv"), "--leave-out", person]) == 0
        assert (f"use their id: “{SECOND}”" in capsys.readouterr().err) is is_unclear
    assert read().without(["Max Kovač (1)"]).ids == read().without([FIRST]).ids


def test_a_date_of_birth_can_still_be_asked_for_by_name():
    network = read(PUPILS.replace("2013-01-02", "2013-03-27"))
    assert personal_lists(network, 3, attributes=["Date of birth"]).attributes == ("Date of birth",)


@pytest.mark.parametrize("particle", ["van", "van der", "'t", "binti"])
def test_a_list_that_was_read_without_its_particles_is_matched_without_a_question(particle):
    text = f"First name,Prefix,Surname\nAnna,{particle},Berg\nBen,,Kok\nCas,,Smit\nDaan,,Vos\n"
    file = InputFile("pupils.csv", text.encode())
    earlier, now = read_network(file, name_columns=["First name", "Surname"]), read_network(file)
    assert (earlier.names[0], now.names[0]) == ("Anna Berg", f"Anna {particle} Berg")
    assert not match_file(now, earlier).questions
    assert repair(personal_lists(earlier, 2), network=now).result.network.keys == earlier.keys
    assert now.keeping_out(earlier.without(["Anna Berg"])).names == now.names[1:]

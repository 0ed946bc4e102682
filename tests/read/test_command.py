import json

import pytest

from mmcksp_core.cli import main


@pytest.fixture
def inspect(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ties.csv").write_text("from,to\np1,p2\np2,p3\np3,p4\n", encoding="utf-8")
    (tmp_path / "people.csv").write_text(
        "id,name\np1,Ada\np2,Ben\np3,Cy\np5,Eva\n", encoding="utf-8"
    )
    (tmp_path / "clubs.csv").write_text(
        "person,club\nAda,chess\nBen,chess\nBen,choir\n", encoding="utf-8"
    )
    (tmp_path / "refused.txt").write_text("Name\neva\n", encoding="utf-8")

    def run(line):
        status = main(["inspect", *line.split()])
        output = capsys.readouterr()
        return status, output.out + output.err

    return run


def test_a_head_count(inspect):
    assert json.loads(inspect("--people 5 --json")[1]) == {"people": 5, "ties": 10, "notes": []}


def test_people_left_out_appear_nowhere(inspect):
    line = "ties.csv --attributes people.csv"
    assert all(word in inspect(line)[1] for word in ("p4", "p5", "Eva"))
    status, output = inspect(f"{line} --leave-out p4 --leave-out-file refused.txt")
    assert (status, output.splitlines()[0]) == (0, "3 people and 2 ties")
    assert not any(word in output for word in ("p4", "p5", "Eva"))


def test_a_question_names_the_flags_that_answer_it(inspect):
    status, output = inspect("clubs.csv")
    assert status == 2
    assert "--shape two-mode or --shape edges" in output
    assert inspect("clubs.csv --shape two-mode")[1].startswith("2 people and 1 tie")


@pytest.mark.parametrize(
    "line", ["", "ties.csv --people 4", "absent.csv", "ties.csv --leave-out x"]
)
def test_bad_arguments(inspect, line):
    assert inspect(line)[0] == 2


@pytest.mark.parametrize(
    ("text", "flag"),
    [
        ("class,id,friend\nA,1,2\nA,2,1\nA,3,1\nB,1,2\nB,2,3\nB,3,1\n", "--within class"),
        ("person,club\nAda,chess\nBen,chess\nBen,choir\nCy,choir\n", "--shape two-mode"),
    ],
)
def test_both_answers_to_a_question_about_a_later_wave(inspect, tmp_path, capsys, text, flag):
    def plan(line):
        status = main(f"plan {line} --steps 1 --threads 1 -m 1 -k 2".split())
        return status, capsys.readouterr().err

    (tmp_path / "wave.csv").write_text(text, encoding="utf-8")
    status, message = plan("ties.csv --later wave.csv")
    assert status == 2
    assert flag in message
    assert "mmcksp plan wave.csv -m 1 -k 2 --save later.json" in message
    assert plan(f"wave.csv {flag} --later wave.csv --save later.json")[0] == 0
    assert plan(f"wave.csv {flag} --later later.json")[0] == 0


def test_a_second_file_of_attributes(inspect, tmp_path):
    (tmp_path / "grades.csv").write_text("id,grade\np1,4\np2,5\np3,1\n", encoding="utf-8")
    (tmp_path / "again.csv").write_text("id,grade\np1,3\np2,5\np3,1\n", encoding="utf-8")
    line = "ties.csv --attributes people.csv --attributes grades.csv"
    assert all(word in inspect(line)[1] for word in ("“Ada”", "Attributes: “grade”"))
    status, output = inspect(f"{line} --attributes again.csv")
    assert (status, "--conflicts both" in output) == (2, True)
    assert "“grade (again)”" in inspect(f"{line} --attributes again.csv --conflicts both")[1]


def test_explain_says_what_was_chosen_and_why_not_the_others(inspect):
    output = inspect("people.csv --explain")[1]
    assert "“name” holds names: name" in output
    assert "Headings such as source and target: not found." in output
    assert "Chosen: a table of the kind “names”, read from “id”, “name”" in output
    status, output = inspect("clubs.csv --explain")
    assert (status, "“two-mode”, read from “person”, “club”, but" in output) == (2, True)


@pytest.mark.parametrize(("source", "is_bare"), [("ties.csv", True), ("people.csv", False)])
def test_forms_that_show_codes_for_names_get_a_warning(inspect, capsys, source, is_bare):
    assert main(f"plan {source} -m 1 -k 4 --steps 1 --threads 1 --save s.json".split()) == 0
    capsys.readouterr()
    assert main(["export", "s.json", "--out", "forms", "--format", "print"]) == 0
    assert ("show everyone by a number" in "".join(capsys.readouterr())) == is_bare

"""A study of whole classes on paper, in which the command says whom it leaves out and why."""

from pathlib import Path

import pytest

from mmcksp_core.cli import main
from tests.read.helpers import workbook

PUPILS = "Name,Class\nAda Holt,7A\nBen Ruiz,7A\nCy Fox,7A\nDi Rao,7B\nEd Wu,7B\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    def run(*words):
        assert main(words) == 0
        return "".join(capsys.readouterr())

    monkeypatch.chdir(tmp_path)
    Path("pupils.csv").write_text(PUPILS, encoding="utf-8")
    run("plan", "pupils.csv", "-m", "2", "-k", "3", "--separate", "Class", "--save", "s.json")
    return run


def test_a_newcomer_in_the_largest_class_is_told_which_k_makes_room(run):
    joining = ("repair", "s.json", "--join", "Flo Berg, 7A")
    assert "run this command again with -k 4." in run(*joining)
    assert "room" not in run(*joining, "-k", "4")


def test_a_new_class_is_not_left_off_in_silence(run):
    Path("more.csv").write_text(f"{PUPILS}Flo Berg,7C\nGus Lind,7C\n", encoding="utf-8")
    said = run("repair", "s.json", "more.csv", "--save", "r.json")
    assert "run “mmcksp plan” on “r.json” with an -m above 2" in said
    assert "The forms ask 5 of the 7 people" in run("export", "r.json", "--out", "forms")


def test_notes_on_online_platforms_stand_under_their_own_heading(run):
    paper, online = run("export", "s.json", "--out", "forms").split("If you survey online")
    assert "Qualtrics" in online
    assert "Qualtrics" not in paper


@pytest.mark.parametrize("title", [[], [("Answers of one class",)]])
def test_answers_on_a_second_sheet_are_not_passed_over_in_silence(run, title):
    top = [*title, ("respondent", "nominations")]
    first, second = [*top, ("Ada Holt", "Cy Fox")], [*top, ("Di Rao", "Ed Wu")]
    Path("a.xlsx").write_bytes(workbook(A=first, Notes=[("Typed by", "Kim")], B=second))
    assert "only the sheet “A” of “a.xlsx” was read, and not “B”." in run(
        "answers", "s.json", "a.xlsx"
    )
    assert "only the sheet" not in run("answers", "s.json", "a.xlsx", "--sheet", "B")

"""Both rounds from the command, with a class list that changes between them."""

import json
import shlex

import pytest

from mmcksp_core.cli import main
from mmcksp_core.fieldwork import read_study

PEOPLE = "id,name,class\n1,Ann Lee,X\n2,Bo Kim,X\n3,Cy Diaz,X\n4,Di Ross,X\n5,Ed Wu,Y\n6,Flo Ng,Y\n"
WRITTEN = "respondent,write_in\n1,Bo Kim; Cy Diaz\n2,none\n3,Di Ross\n5,Flo Ng\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "people.csv").write_text(PEOPLE, encoding="utf-8")
    (tmp_path / "one.csv").write_text(WRITTEN, encoding="utf-8")

    def run(command, code=0):
        assert main([*command.split(), "--json"]) == code
        said = capsys.readouterr()
        return said.err if code else json.loads(said.out)

    assert run("recall people.csv --names 2 --separate class --save first.json")["forms"] == 6
    return run


def test_the_rules_and_the_answers_carry_through_both_rounds_to_the_next_wave(run, tmp_path):
    run("repair first.json --gone 2 --save moved.json")
    run("lists moved.json --answers one.csv --leave-out 4 --max-names 3 --save second.json")
    study = read_study("second.json")
    assert study.result.scope.separate == "class"
    assert study.lists.pairs.tolist() == [[1, 0], [3, 2]]  # 1 and 5 have written all their class
    assert "Ross" not in study.to_bytes().decode()

    (tmp_path / "two.csv").write_text("respondent,nominations\n3,1\n6,none\n", encoding="utf-8")
    assert "round one" in run("answers second.json two.csv", code=2)  # it asks for the edition
    found = run("answers second.json two.csv --edition round2 --next-wave next.json")
    assert (found["ties"], found["recalled"], found["responses"]) == (4, 3, 5)

    run("lists next.json --max-names 2 --save third.json")
    wave = read_study("third.json")
    assert (wave.network.first_round, wave.answers, wave.editions) == (None, (), ())
    assert (wave.network.tie_count, len(wave.network.refusals), wave.wave) == (2, 1, 2)


def test_round_two_needs_the_answers_and_the_study_of_round_one(run):
    assert "give its answers with --answers" in run("lists first.json --max-names 3", code=2)
    assert "mmcksp recall" in run("lists people.csv --answers one.csv --max-names 3", code=2)


def test_the_commands_that_are_advised_lead_through_both_rounds(run, tmp_path, capsys):
    (tmp_path / "two.csv").write_text("respondent,nominations\n3,1\n6,none\n", encoding="utf-8")
    words = ["recall", "people.csv", "--save", "round one.json"]
    for fill in ("FOLDER=first", "FILE=one.csv", "FOLDER=second", "FILE=two.csv --edition round2"):
        assert main(words) == 0
        advised = capsys.readouterr().out.splitlines()[-1].partition(": mmcksp ")[2]
        words = shlex.split(advised.replace(*fill.split("=")))
    assert main(words) == 0
    assert (tmp_path / "results" / "observed-edges.csv").exists()


def test_rosters_for_the_next_wave_favour_the_newest_ties_unless_told_not_to(run, tmp_path):
    (tmp_path / "ties.csv").write_text("from,to\n1,2\n2,3\n1,3\n3,4\n4,5\n", encoding="utf-8")
    (tmp_path / "found.csv").write_text("respondent,nominations\n4,5\n", encoding="utf-8")
    assert run("plan ties.csv -m 1 -k 5 --save wave.json")["weighted_coverage"] is None
    run("answers wave.json found.csv --next-wave next.json")
    newest, plain = (run(f"plan next.json -m 1 -k 3 {flag}") for flag in ("", "--unweighted"))
    assert (newest["covered"], plain["covered"]) == (2, 3)
    assert "--unweighted" in newest["notes"][-1]

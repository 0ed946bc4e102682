import json
from pathlib import Path

import pytest

from mmcksp_core.cli import main
from mmcksp_core.fieldwork import read_study
from tests.fieldwork.studies import records_of

SAMPLES = Path(__file__).parents[2] / "sample_data"
SCHOOL = [f"{SAMPLES}/school_wave1.csv", "--attributes", f"{SAMPLES}/school_people.csv"]


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(command, *source, code=0):
        assert main([*command.split(), *source]) == code
        said = capsys.readouterr()
        return said.err if code else json.loads(said.out) if "--json" in command else said.out

    return run


def test_the_file_has_a_row_per_name_with_its_chance(run):
    facts = run("lists --max-names 12 --out lists.csv --json", *SCHOOL)
    rows = records_of(Path("lists.csv").read_bytes())
    assert list(rows[0]) == ["respondent_id", "person_id", "name", "chance"]
    assert len(rows) == 200 * 12
    assert sorted(float(row["chance"]) for row in rows[:12]) == pytest.approx(
        [3 / 190] * 3 + [1] * 9
    )
    assert (facts["most_names"], facts["random_names"]) == (12, 3)


def test_the_user_chooses_the_attributes_and_is_told_which_were_used(run):
    assert "and the attribute “year”." in run("lists --max-names 9 --use year", *SCHOOL)
    assert run("lists --max-names 9 --use-none --json", *SCHOOL)["attributes"] == []


def test_a_study_of_lists_is_scored_repaired_exported_and_answered(run):
    run("lists --max-names 12 --out first.csv --save a.json", *SCHOOL)
    run("score a.json --out again.csv")
    assert Path("again.csv").read_bytes() == Path("first.csv").read_bytes()
    reader, named = list(records_of(Path("first.csv").read_bytes())[0].values())[:2]
    code = run("export a.json --out field --json")["edition"]
    assert (
        run("repair a.json --leave-out S200 --max-names 8 --save b.json --json")["most_names"] == 8
    )
    Path("typed.csv").write_text(
        f"respondent,edition,nominations\n{reader},{code},{named}\n", encoding="utf-8"
    )
    assert run("answers b.json typed.csv --json")["ties"] == 1
    run("plan b.json -m 10 -k 20 --steps 1 --save c.json")
    assert len(read_study("c.json").editions) == 2


def test_what_only_rosters_have_is_refused(run):
    run("lists --people 9 --max-names 4 --save a.json")
    assert "has personal lists" in run("score a.json --hedge", code=2)
    assert "no number of names per questionnaire" in run("repair a.json --join Noa -k 5", code=2)


def test_a_plan_states_the_names_read_and_who_is_not_surveyed(run):
    lines = run("plan --people 30 -m 2 -k 10 --max-load 1 --steps 1").splitlines()
    assert lines[1] == "Each respondent reads 9 names."
    assert "the average person reads 20.7% of all the other names" in lines[2]
    assert lines[3].startswith("Warning: 10 of the 30 people are not surveyed")

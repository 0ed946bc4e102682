import json
import zipfile
from pathlib import Path

import pytest

from mmcksp_core import read_plan
from mmcksp_core.cli import main
from mmcksp_core.export.catalogue import ANSWER_FORMATS, STUDY_FORMATS
from mmcksp_core.fieldwork import Wording, read_study
from tests.fieldwork.studies import small_study


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("study.json").write_bytes(small_study(question="Who?").to_bytes())
    Path("typed.csv").write_text("respondent,nominations\na,Ben; Zed\nc,none\n", encoding="utf-8")
    Path("now.csv").write_text("source,target\na,b\nb,c\nc,d\nd,g\nc,g\n", encoding="utf-8")


@pytest.fixture
def run(capsys):
    def run(command):
        assert main(command.split()) == 0
        return capsys.readouterr().out

    return run


@pytest.mark.parametrize(
    ("command", "table"), [("export", STUDY_FORMATS), ("answers", ANSWER_FORMATS)]
)
def test_help_offers_every_format(command, table, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert ",".join(table) in "".join(capsys.readouterr().out.split())


def test_a_saved_plan_opens_identical(run):
    run("plan now.csv -m 2 -k 3 --out planned.csv --save planned.json")
    run("export planned.json --format rosters --out opened.csv")
    assert Path("opened.csv").read_bytes() == Path("planned.csv").read_bytes()


def test_export_writes_the_same_files_to_a_folder_or_a_zip(run):
    written = json.loads(run("export study.json --out field --json"))["files"]
    run("export study.json --out field.zip")
    with zipfile.ZipFile("field.zip") as archive:
        assert [Path("field", name) for name in archive.namelist()] == list(map(Path, written))
    assert len(written) == 18
    assert all(Path(file).stat().st_size for file in written)


def test_wording_from_flags_reaches_the_pages_and_the_exported_study(run):
    flags = "--title T --order shuffled --seed 4 --no-merge --namesakes class --nobody Nil"
    run(f"export study.json --out field --format print study {flags}")
    assert read_study("field/study.json").wording == Wording(
        title="T",
        question="Who?",
        nobody="Nil",
        namesakes="class",
        order="shuffled",
        seed=4,
        merge=False,
    )
    assert Path("field/questionnaires.html").read_text(encoding="utf-8").count(">Nil<") == 6


def test_answers_are_summed_up_and_written(run):
    text = run("answers study.json typed.csv --out observed")
    assert "2 of 5 people responded (40%)" in text
    assert "typed.csv, row 2, “Ada” → “Zed”: does not exactly match anyone" in text
    assert len(list(Path("observed").iterdir())) == len(ANSWER_FORMATS) - 2  # no scale

    facts = json.loads(run("answers study.json typed.csv --json"))
    assert [item["answer"] for item in facts.pop("set_aside")] == ["Zed"]
    assert facts.pop("notes")
    assert facts.pop("editions") == [small_study().edition.code]
    assert facts.pop("estimates")[0]["ties"] is None
    assert [each["name"] for each in facts.pop("questions")] == ["nominations"]
    assert facts == {
        "people": 6,
        "asked": 5,
        "responses": 2,
        "response_rate": 0.4,
        "ties": 1,
        "written_in": 0,
        "tie_from": None,
        "declined": [],
        "answered_twice": [],
        "recalled": 0,
        "observed_pairs": 6,
        "coverage": 0.6,
        "coverage_from_both": 0,
        "files": [],
    }


def test_repair_lists_its_changes_and_saves_the_mended_study(run):
    text = run("repair study.json --leave-out Ada --join Gus --save new.json --out new.csv")
    assert "Questionnaire 1: removed Ada (left); added Gus (joined)" in text
    mended = read_study("new.json")
    assert mended.wording.question == "Who?"
    assert read_plan("new.csv", mended.network) == mended.plan
    assert "Ada" not in Path("new.json").read_text(encoding="utf-8")


def test_repair_follows_a_new_network(run):
    facts = json.loads(run("repair study.json now.csv --json"))
    assert [(c["change"], c["person_id"]) for c in facts["changes"]] == [
        ("removed", "e"),
        ("added", "g"),
    ]
    assert (facts["people"], facts["covered"], facts["coverage"]) == (5, 5, 1)


@pytest.mark.parametrize("withdrawal", ["--leave-out Eve", "--leave-out-file no.csv"])
@pytest.mark.parametrize("source", ["moved.json", "study.json now.csv"])
def test_someone_whom_the_new_wave_lacks_can_still_withdraw(run, source, withdrawal):
    Path("no.csv").write_text("Eve\n", encoding="utf-8")
    run("repair study.json now.csv --save moved.json")
    run(f"repair {source} {withdrawal} --save new.json")
    assert [
        "Eve" in Path(name).read_text(encoding="utf-8") for name in ("moved.json", "new.json")
    ] == [True, False]


@pytest.mark.parametrize(
    "first", ["repair study.json --join Gus", "plan now.csv -m 2 -k 3 --leave-out g"]
)
def test_saving_over_a_study_loses_no_edition_or_refusal(run, first):
    for _ in range(2):
        run(f"{first} --save new.json")
    before = Path("new.json").read_bytes()
    run("plan now.csv -m 2 -k 3 --save new.json")
    assert [path.read_bytes() for path in Path().glob("new-replaced-*.json")] == [before]


def test_a_file_of_newcomers_may_have_a_single_row(run):
    Path("new.csv").write_text("id,surname,first name,room\nh,Lee,Ann,7\n", encoding="utf-8")
    run("repair study.json --join-file new.csv --save new.json")
    people = read_study("new.json").network
    assert (people.ids[-1], people.names[-1], people.attribute("room")[-1]) == ("h", "Ann Lee", "7")


def test_a_file_of_newcomers_cannot_bring_back_someone_left_out(run):
    Path("new.csv").write_text("source,target\nh,g\nh,a\n", encoding="utf-8")
    run("repair study.json now.csv --join-file new.csv --leave-out g --save new.json")
    assert set(read_study("new.json").network.ids) == set("abcdh")


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("export study.json --out . --overwrite", "one of the input files"),
        ("export study.json --format blank --out typed.csv", "add --overwrite"),
        ("export study.json --out all.csv", "cannot hold"),
        ("export study.json --out field --namesakes age", "no attribute “age”"),
        ("export typed.csv --out field", "not a study file"),
        ("export missing.json --out field", "cannot be opened"),
        ("answers study.json typed.csv --format edges --out typed.csv --overwrite", "input files"),
        ("answers study.json typed.csv --format edges", "Add --out"),
        ("repair study.json --join Gus --save study.json", "one of the input files"),
        ("repair study.json now.csv --out now.csv", "one of the input files"),
        ("repair study.json --join Gus --save x.json --out x.json", "--out writes CSV"),
        ("repair study.json", "Nobody joins or leaves"),
        ("repair study.json --join Gus --attributes now.csv", "Name that file too"),
    ],
)
def test_bad_input_gets_one_message_and_changes_no_file(capsys, command, message):
    def contents():
        return {file: file.read_bytes() for file in Path().rglob("*") if file.is_file()}

    before = contents()
    assert main(command.split()) == 2
    assert message in capsys.readouterr().err
    assert contents() == before

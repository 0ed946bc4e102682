"""Refusals, editions and rules from one command to the next."""

import json
from pathlib import Path

import pytest

from mmcksp_core import Network, Rules, score, smallest_budget
from mmcksp_core.cli import main
from mmcksp_core.export.methods_paragraph import methods_paragraph
from mmcksp_core.fieldwork import Study, read_study
from tests.fieldwork.studies import small_study, study_of

STUDY = small_study()


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("study.json").write_bytes(STUDY.to_bytes())
    Path("wave.csv").write_text("source,target\na,b\nb,c\nc,d\nd,e\n", encoding="utf-8")
    Path("people.csv").write_text(
        "id,name\na,Ada\nb,Ben\nc,Cy\nd,Dee\ne,Eve\nf,Fay\n", encoding="utf-8"
    )

    def run(command, code=0):
        assert main(command.split()) == code, capsys.readouterr().err
        said = capsys.readouterr()
        return json.loads(said.out) if "--json" in command else said.out + said.err

    return run


@pytest.mark.parametrize(
    "command",
    [
        "repair less.json wave.csv --attributes people.csv",
        "repair less.json --join-file people.csv",
        "plan less.json --attributes people.csv -m 2 -k 4 --steps 1",
        "plan wave.csv --attributes people.csv --leave-out-file less.json -m 2 -k 4 --steps 1",
    ],
)
def test_a_refuser_comes_back_only_when_readmitted(run, command):
    run("repair study.json --leave-out Ben --save less.json")
    assert "Ben" not in run(f"{command} --save next.json") + Path("next.json").read_text(
        encoding="utf-8"
    )
    assert len(read_study("next.json").network.refusals) == 1
    run(f"{command} --readmit Ben --save back.json")
    assert "Ben" in read_study("back.json").network.names


def test_forms_exported_before_a_repair_are_read_against_their_own_lists(run):
    before = Path("study.json").read_bytes()
    code = run("export study.json --out field --order shuffled --json")["edition"]
    assert Path("study.json").read_bytes() == before
    run("repair study.json --leave-out Ada --join Gus --save mended.json")
    Path("typed.csv").write_text("respondent,nominations\nb,none\n", encoding="utf-8")
    assert f"add --edition {code} or" in run("answers mended.json typed.csv", code=2)
    assert run(f"answers mended.json typed.csv --edition {code} --json")["observed_pairs"] == 1


@pytest.mark.parametrize("design", ["plan -m 2 -k 3 --steps 1", "lists --max-names 2"])
def test_a_plan_saved_over_one_whose_forms_went_out_leaves_a_copy_that_reads_them(run, design):
    code = run("export study.json --out field --format blank --json")["edition"]
    Path("typed.csv").write_text(f"respondent,nominations,edition\na,b,{code}\n", encoding="utf-8")
    copy = f"study-replaced-{code}.json"
    assert f"kept as “{copy}”" in run(f"{design} wave.csv --save study.json")
    assert "copy that has this code in its name" in run("answers study.json typed.csv", code=2)
    assert run(f"answers {copy} typed.csv --json")["observed_pairs"] == 2


def test_a_study_of_a_newer_version_is_kept_when_it_is_saved_over(run):
    newer = json.dumps(json.loads(STUDY.to_bytes()) | {"version": 99})
    Path("study.json").write_text(newer, encoding="utf-8")
    assert "kept as “study-replaced.json”" in run("lists wave.csv --max-names 2 --save study.json")
    assert Path("study-replaced.json").read_text(encoding="utf-8") == newer


def test_the_same_lists_saved_again_leave_no_copy_and_keep_their_links(run):
    for folder in ("first", "second"):
        run("lists wave.csv --max-names 2 --save lists.json")
        run(f"export lists.json --out {folder} --format links")
    assert Path("first/links.csv").read_bytes() == Path("second/links.csv").read_bytes()
    assert not list(Path().glob("*replaced*"))


def test_export_says_what_is_asked_and_which_study_has_that_wording(run):
    assert "does not have" not in run("export study.json --out plain --format print")
    said = run("export study.json --out field --question Who?")
    assert said.startswith("The forms ask 5 of the 6 people: “Who?”")
    assert "use the study.json that has just been written" in said
    assert "add --format study" in run("export study.json --out q.html --format print --title T")


def test_export_warns_of_forms_that_it_leaves_beside_the_new_ones(run):
    assert "earlier export" not in run("export study.json --out field")
    run("plan field/study.json -m 1 -k 3 --steps 1 --save one.json")
    notes = run("export one.json --out field --overwrite --json")["notes"]
    [warning] = [note for note in notes if "earlier export" in note]
    assert warning.endswith("/questionnaire-2.csv”, “to-paste/questionnaire-2.txt”.")


def test_a_repair_says_who_moved_and_whether_it_was_saved(run):
    said = run("repair study.json --leave-out Fay")
    assert said.startswith("Changes to the people: 1 withdrawn.\nPeople who have withdrawn are")
    assert "no change to the 2 questionnaires.\nCoverage (the share" in said
    assert "add --save" in said
    assert "mmcksp export mended.json" in run("repair study.json --join Gus --save mended.json")


def test_a_repair_lists_renumbered_people_in_json_too(run):
    Path("moved.csv").write_text("id,name\na,Ben\nb,Ada\nc,Cy\nd,Dee\ne,Eve\n", encoding="utf-8")
    facts = run("repair study.json wave.csv --attributes moved.csv --json")
    assert [(c["outcome"], c["earlier_id"], c["id"]) for c in facts["people_changes"]] == [
        ("gone", "f", ""),
        ("renumbered", "b", "a"),
        ("renumbered", "a", "b"),
    ]


@pytest.mark.parametrize(
    ("answer", "outcome"),
    [("Eve", "1 renamed"), ("e", "1 renamed"), ("new", "1 new, 1 no longer in the study")],
)
@pytest.mark.parametrize("by_file", [False, True])
def test_an_unclear_row_is_asked_about_until_a_flag_or_a_file_answers(
    run, by_file, answer, outcome
):
    Path("people.csv").write_text(
        Path("people.csv").read_text(encoding="utf-8").replace("Eve", "Gus"), encoding="utf-8"
    )
    command = "repair study.json people.csv --save new.json"
    if by_file:
        command += " --who-file who.csv"
        assert "questions are in “who.csv”" in run(command, 2)
        Path("who.csv").write_bytes(
            Path("who.csv").read_bytes().replace(b",,", f",{answer},".encode())
        )
    else:
        assert "--who e=Eve" in run(command, 2)
        command += f" --who e={answer}"
    assert not Path("new.json").exists()
    assert f"the people: {outcome}." in run(command)


def test_a_corrected_list_of_people_keeps_the_known_ties(run):
    facts = run("repair study.json people.csv --json")
    assert (facts["ties"], facts["changes"]) == (STUDY.network.tie_count, [])
    said = run("repair study.json people.csv")
    assert "ties are kept" in said
    assert "No ties are known" not in said


def test_another_studys_refuser_is_never_guessed_at(run):
    Path("other.csv").write_text("id,name\na,Ada\nb,Ben\nc,Cy\nd,Gus\n", encoding="utf-8")
    run("plan other.csv -m 1 -k 2 --steps 1 --leave-out Gus --save other.json")
    assert "second repair" in run("repair study.json people.csv --leave-out-file other.json", 2)
    assert "--who d=new" in run("repair study.json --leave-out-file other.json", 2)


def test_no_copy_beside_a_study_names_someone_who_withdraws_later(run):
    run("plan people.csv -m 1 -k 5 --steps 1 --save study.json")
    run("plan people.csv -m 1 -k 4 --steps 1 --leave-out Ben --save study.json")
    texts = [path.read_text(encoding="utf-8") for path in Path().glob("study*.json")]
    assert ["Ben" in text for text in texts] == [False] * 3
    copy = f"study-replaced-{STUDY.edition.code}.json"
    assert STUDY.edition.code in [edition.code for edition in read_study(copy).editions]


def test_the_ties_of_people_left_out_are_not_missed_in_a_later_network(run):
    facts = run("plan wave.csv --leave-out a -m 1 -k 4 --later wave.csv --json")
    assert (facts["outlook"]["later"], facts["outlook"]["newcomers"]) == (1, 0)


def test_a_rule_given_to_score_joins_those_saved(run):
    plan = study_of(STUDY.network, [[0, 1, 2], [3, 4, 5]]).plan
    Path("study.json").write_bytes(Study(score(plan, rules=Rules(list_everyone=True))).to_bytes())
    run("score study.json --max-load 4 --save scored.json")
    assert read_study("scored.json").result.problem.rules == Rules(max_load=4, list_everyone=True)


def test_the_methods_paragraph_gives_the_coverage_that_was_asked_for():
    result = smallest_budget(Network.from_people(7), k=3, coverage=0.8572)
    assert result.problem.m == 7  # six reach 18 of 21 pairs, which is 85.714%
    assert "smallest possible for a coverage of 85.72%" in methods_paragraph(Study(result))


@pytest.mark.parametrize("out", ["field", "field.zip", "copy.json --format study"])
def test_an_export_never_replaces_a_study_that_knows_more(run, out):
    run("repair study.json --leave-out Ben --save refused.json")
    run(f"export refused.json --out {out}")
    before = {path: path.read_bytes() for path in Path().rglob("*.*")}
    said = run(f"export study.json --out {out} --overwrite", code=2)
    assert "1 person withdrew, which “study.json” lacks" in said
    assert f"continue with the study in “{out.split()[0]}”" in said
    assert {path: path.read_bytes() for path in Path().rglob("*.*")} == before
    run(f"export refused.json --out {out} --overwrite")


def test_a_scale_and_consent_go_out_and_come_back_by_command(run):
    asking = "--ask like Who? --ask talk Often? --scale talk=never,some,daily --blank-is-lowest"
    run(f"export study.json --out field {asking} --consent Agree? --phrase no Nein --language de")
    header = Path("field/answers-blank.csv").read_text(encoding="utf-8").splitlines()[0]
    Path("typed.csv").write_text(f"{header}\na,,,yes,Cy,Ben,Cy\nd,,,Nein\n", encoding="utf-8")
    found = run("answers field/study.json typed.csv --tie-from daily --save kept.json --json")
    assert (found["declined"], found["questions"][1]["ties"]) == (["d"], 1)
    assert "repair kept.json --leave-out d" in found["notes"][-1]
    assert run("answers kept.json --only talk --json")["tie_from"] == "daily"
    assert run("answers kept.json --only talk --tie-from talk=1 --json")["ties"] == 2
    assert "not the name of a question" in run("export study.json --out x --scale tlak=a,b", code=2)

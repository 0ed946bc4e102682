import csv
import json
import shlex
import signal
import subprocess
import sys
from itertools import combinations

import pytest

import mmcksp_core.solver
from mmcksp_core import METHODS
from mmcksp_core.cli import COMMANDS, build_parser, main
from mmcksp_core.locations import SAMPLE_DATA

KARATE = SAMPLE_DATA / "karate.csv"


@pytest.fixture
def ask(capsys):
    def ask(*words):
        assert main([*map(str, words), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return ask


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def recount(path):
    rosters = {}
    for row in rows(path):
        rosters.setdefault(row["questionnaire"], []).append(row["person_id"])
    together = {frozenset(pair) for r in rosters.values() for pair in combinations(r, 2)}
    return sum(frozenset(list(tie.values())[:2]) in together for tie in rows(KARATE))


def test_plan_writes_rosters_that_score_and_a_recount_confirm(ask, tmp_path):
    out = tmp_path / "rosters.csv"
    planned = ask("plan", KARATE, "-m", 5, "-k", 7, "--steps", 30, "--out", out)
    assert out.read_bytes().startswith(b"\xef\xbb\xbfquestionnaire,person_id,name")
    assert (planned["people"], planned["ties"], planned["covered"]) == (34, 78, 60)
    assert recount(out) == 60
    scored = ask("score", KARATE, "--rosters", out)
    for key in ("m", "k", "covered", "coverage", "upper_bound", "optimal", "outlook"):
        assert scored[key] == planned[key]


def test_a_saved_study_opens_with_the_identical_plan(ask, tmp_path):
    study, first, second = (tmp_path / name for name in ("study.json", "a.csv", "b.csv"))
    words = ["-m", 4, "-k", 6, "--steps", 5, "--weighted", "--save", study, "--out", first]
    planned, opened = ask("plan", KARATE, *words), ask("score", study, "--out", second)
    assert first.read_bytes() == second.read_bytes()
    assert opened["weighted_coverage"] == planned["weighted_coverage"] > planned["coverage"]


def test_edited_rosters_that_break_a_studys_rule_are_recounted_with_a_warning(ask, tmp_path):
    study, edited = tmp_path / "study.json", tmp_path / "edited.csv"
    ask("plan", KARATE, "-m", 3, "-k", 5, "--max-load", 1, "--steps", 1, "--save", study)
    edited.write_text("questionnaire,person_id\n1,1\n1,2\n2,1\n2,3\n", encoding="utf-8")
    answer = ask("score", study, "--rosters", edited)
    assert answer["covered"] == 2
    assert "rule is dropped. The plan puts “1” on more than 1" in answer["notes"][-1]


def test_budget_gives_the_bound_beside_the_answer(ask):
    answer = ask("budget", "--people", 13, "-k", 4)
    assert (answer["m"], answer["lower_bound"], answer["optimal"]) == (13, 13, True)


def test_rules_and_consent_reach_the_files(ask, tmp_path):
    out = tmp_path / "rosters.csv"
    rules = ["--max-load", 2, "--list-everyone", "--leave-out", "12"]
    answer = ask("plan", KARATE, "-m", 6, "-k", 8, "--steps", 5, "--out", out, *rules)
    assert (answer["people"], answer["unlisted"], answer["highest_load"]) == (33, 0, 2)
    assert "12" not in {row["person_id"] for row in rows(out)}


def test_a_later_wave_is_covered_less_than_the_one_planned_on(ask):
    first, second = SAMPLE_DATA / "school_wave1.csv", SAMPLE_DATA / "school_wave2.csv"
    answer = ask("plan", first, "-m", 20, "-k", 30, "--steps", 5, "--later", second)
    assert answer["outlook"]["pairs"] < answer["outlook"]["later"] < answer["coverage"]


def test_ctrl_c_keeps_the_best_plan_so_far(ask, tmp_path, monkeypatch):
    solve, out = mmcksp_core.solver.solve, tmp_path / "rosters.csv"

    def interrupted(*args, **options):
        options["on_progress"] = lambda now: now.step and signal.raise_signal(signal.SIGINT)
        return solve(*args, **options)

    monkeypatch.setattr(mmcksp_core.solver, "solve", interrupted)
    answer = ask("plan", KARATE, "-m", 5, "-k", 7, "--seconds", 1000, "--out", out)
    assert answer["ending"] == "stopped"
    assert recount(out) == answer["covered"] > 45


def test_ctrl_c_before_the_first_plan_overwrites_nothing(tmp_path, monkeypatch):
    solve, out = mmcksp_core.solver.solve, tmp_path / "rosters.csv"
    out.write_text("last week's plan", encoding="utf-8")

    def interrupted(*args, **options):
        signal.raise_signal(signal.SIGINT)
        return solve(*args, **options)

    monkeypatch.setattr(mmcksp_core.solver, "solve", interrupted)
    assert main(["plan", str(KARATE), "-m", "5", "-k", "7", "--out", str(out)]) == 130
    assert out.read_text(encoding="utf-8") == "last week's plan"


def test_the_answer_is_a_sentence(capsys):
    assert main(["plan", str(KARATE), "-m", "5", "-k", "10"]) == 0
    assert capsys.readouterr().out.startswith("5 questionnaires of 10 people cover all 78 ties.\n")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("plan ties.csv -m 2 -k 9", "put 3 or fewer people on each"),
        ("plan ties.csv -m 2", "needs -k: the number of people on each questionnaire"),
        ("plan ties.csv -m 2 -k two", "-k needs a whole number, not “two”"),
        ("plan ties.csv -m 2 -k 2 --max_names 3", "Perhaps you meant --max-names"),
        ("plan my ties.csv -m 2 -k 2", "double quotes"),
        ("ties.csv", "“ties.csv” is not a command"),
        ("plan -m 2 -k 2", "--people N"),
        ("plan absent.csv -m 2 -k 2", "absent.csv"),
        ("plan ties.csv -m 2 -k 2 --out ties.csv", "one of the input files"),
        ("plan ties.csv -m 2 -k 2 --out nowhere/out.csv", "no folder"),
        ("plan ties.csv -m 2 -k 2 --out out.xlsx", "--out writes CSV"),
        ("plan ties.csv -m 2 -k 2 --save out.txt", "ending .json"),
        ("plan ties.csv -m 2 -k 2 --response-rate 80", "such as 0.8"),
        ("plan ties.csv -m 2 -k 2 --parameter pool", "NAME=NUMBER"),
        ("plan --people 999999999 -m 2 -k 2", "above the limit"),
        ("budget ties.csv -m 2 -k 2", "but not both"),
        ("score ties.csv", "add --rosters"),
    ],
)
def test_bad_input_is_one_message_and_loses_nothing(words, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text = "source,target\na,b\nb,c\n"
    (tmp_path / "ties.csv").write_text(text, encoding="utf-8")
    assert main(words.split()) == 2
    said = capsys.readouterr()
    assert message in said.err.splitlines()[-1]
    assert not said.out
    assert [path.read_text(encoding="utf-8") for path in tmp_path.iterdir()] == [text]


def test_help_names_every_method_and_loads_no_heavy_library():
    script = (
        "import sys; from mmcksp_core.cli import build_parser; build_parser();"
        "assert not {'numpy', 'pandas', 'numba', 'streamlit'} & set(sys.modules);"
        "build_parser().parse_args(['plan', '--help'])"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True, encoding="utf-8"
    )
    assert all(name in "".join(done.stdout.split()) for name in METHODS)


def test_people_with_no_class_get_a_question_that_a_flag_answers(tmp_path, capsys):
    people = tmp_path / "people.csv"
    rows = ["id,name,class,role", "1,Ann,7A,pupil", "2,Bo,7A,teacher", "3,Cy,,teacher"]
    people.write_text("\n".join([*rows, "4,Di,7B,pupil", "5,Ed,7B,pupil"]), encoding="utf-8")
    command = ["plan", str(people), "-m", "3", "-k", "3", "--separate", "class"]
    assert main(command) == 2
    assert "--ungrouped unlisted" in capsys.readouterr().err
    assert main([*command, "--ungrouped", "unlisted", "--respondents", "role=pupil"]) == 0
    said = capsys.readouterr().out
    assert "need only 2 of the 3 questionnaires" in said
    assert "The other person can be named, but will get no form" in said


@pytest.mark.parametrize("command", [module.__name__.rpartition(".")[2] for module in COMMANDS])
def test_the_example_in_a_commands_help_is_a_valid_command(command, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    with pytest.raises(SystemExit):
        main([command, "--help"])
    example = capsys.readouterr().out.partition("Example:\n")[2].splitlines()[0]
    assert build_parser().parse_args(shlex.split(example)[1:]).run.__module__.endswith(command)

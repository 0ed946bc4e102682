"""The advice that the planning commands give works when it is followed."""

import re
from pathlib import Path

import pytest

from mmcksp_core.cli import main
from mmcksp_core.locations import SAMPLE_DATA


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("karate.csv").write_bytes((SAMPLE_DATA / "karate.csv").read_bytes())

    def run(command):
        assert main(command.split()) == 0
        return capsys.readouterr()

    return run


def flags_in(said):
    return re.findall(r", add (--[a-z-]+)", said.out)


def test_a_flag_that_is_advised_mends_what_it_was_advised_for(run):
    command = "plan karate.csv -m 5 -k 7 --steps 3"
    assert flags_in(run(command)) == ["--random", "--list-everyone"]
    followed = run(f"{command} --random 3 --list-everyone")
    assert (flags_in(followed), "Warning" in followed.out) == ([], False)
    assert flags_in(run("plan karate.csv -m 8 -k 12 --random 3")) == ["--hedge"]


@pytest.mark.parametrize(
    "budget", ["-m 4 -k 7", "-m 5 -k 7 --max-names 5", "-m 5 -k 7 --method greedy"]
)
def test_listing_everyone_is_not_advised_where_it_would_be_refused(run, budget):
    assert "--list-everyone" not in flags_in(run(f"plan karate.csv {budget} --steps 3"))


def test_the_advised_steps_repeat_a_timed_search(run):
    said = run("plan karate.csv -m 4 -k 7 --seconds 0.01 --out timed.csv")
    steps = re.search(r"--steps \d+", said.out)[0]
    run(f"plan karate.csv -m 4 -k 7 {steps} --out again.csv")
    assert Path("again.csv").read_bytes() == Path("timed.csv").read_bytes()


@pytest.mark.parametrize(
    "made", ["plan karate.csv -m 8 -k 12", "lists karate.csv --max-names 8 --random 0"]
)
def test_a_recount_repeats_neither_the_advice_nor_how_the_file_was_read(run, made):
    assert "Read as" in run(f"{made} --save study.json").err
    said = run("score study.json")
    assert (said.err, flags_in(said), "Nothing was written" in said.out) == ("", [], False)
    assert "1 person is withdrawn" in run("score study.json --leave-out 12").err


@pytest.mark.parametrize("made", ["plan karate.csv -m 5 -k 7 --steps 1", "lists karate.csv"])
def test_a_new_search_warns_of_the_studys_rules_that_it_is_not_given(run, made):
    run(f"{made} --max-names 14 --random 2 --save study.json")
    again = "plan study.json -m 5 -k 7 --steps 1 --random 2"
    assert "14 names). To keep them, add these options again: --max-names." in run(again).err
    assert "not applied now" not in run(f"{again} --max-names 20").err


def test_consent_is_mentioned_only_for_lists_made_from_known_ties(run):
    assert "may guess who named them" in run("lists karate.csv --max-names 8").out
    assert "may guess who named them" not in run("lists --people 30 --max-names 8").out


def test_more_random_names_are_not_offered_when_everyone_is_shown_everyone(run):
    assert "twice as many" in run("lists karate.csv --max-names 20").out
    assert "twice as many" not in run("lists karate.csv --max-names 33").out

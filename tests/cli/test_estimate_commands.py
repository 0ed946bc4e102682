import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from mmcksp_core import Plan, Rules, score
from mmcksp_core.cli import main
from mmcksp_core.fieldwork import Study, Wording, read_answers, read_study
from mmcksp_core.lessons.school_answers import school_answers
from mmcksp_core.samples import load_sample

TRUE_TIES = len(load_sample("school-wave-2").nominations)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """In a folder with a study whose rosters are the school's classes, but for one."""
    monkeypatch.chdir(tmp_path)
    school = load_sample("school")
    classes = np.array(school.attributes["class"])
    plan = Plan(school, [np.flatnonzero(classes == name) for name in sorted(set(classes))[1:]])
    Path("plain.json").write_bytes(Study(score(plan, rules=Rules(max_names=40))).to_bytes())

    def run(command):
        assert main(command.split()) == 0
        out = capsys.readouterr().out
        return json.loads(out) if "--json" in command else out

    return run


def answered(path):
    Path("answers.csv").write_bytes(school_answers(read_study(path)).data)
    return f"answers {path} answers.csv"


def test_random_names_lead_to_estimates_that_the_pairs_file_repeats(run):
    planned = run("score plain.json --random 8 --save study.json")
    assert "With 8 random names on each list, you can estimate the number of ties" in planned
    facts = run(answered("study.json") + " --out found --json")
    [found] = facts["estimates"]
    assert facts["asked"] == 200
    assert facts["ties"] < found["ties"]["low"] < TRUE_TIES < found["ties"]["high"]
    pairs = pd.read_csv("found/observed-pairs.csv")
    assert (pairs.tie * pairs.weight).sum() == pytest.approx(found["ties"]["estimate"])
    assert pairs.weight.sum() == pytest.approx(200 * 199)
    assert pairs.weight.isna().equals(pairs.tie.isna())
    assert (1 / pairs.chance).groupby(pairs.source).sum().to_numpy() == pytest.approx(199)
    flows = found["mixing"]["year"]["groups"]
    assert sum(flow["ties"]["estimate"] for flow in flows) == pytest.approx(
        found["ties"]["estimate"]
    )
    stated = "about {estimate:,.0f} ties (95% interval {low:,.0f} to {high:,.0f})".format(
        **found["ties"]
    )
    assert stated in run("answers study.json answers.csv")
    report = Path("found/answers-report.html").read_text(encoding="utf-8")
    assert "estimated to have " + stated.replace("ties", "directed ties") in report
    assert "non-response was at random" in report


def test_without_random_names_no_file_offers_an_estimate_of_the_network(run):
    [found] = run(answered("plain.json") + " --out found --json")["estimates"]
    assert [found[key] for key in ("ties", "density", "new", "mixing")] == [None, None, None, {}]
    assert "no random names" in found["summary"]
    assert pd.read_csv("found/observed-pairs.csv").weight.isna().all()
    assert pd.read_csv("found/estimates.csv").quantity.str.endswith("on the lists").all()


def test_answers_from_before_a_repair_are_weighted_to_the_people_of_today(run):
    run("repair plain.json --random 8 --save study.json")
    answered("study.json")
    run("repair study.json --join Ann --join Bo --leave-out S050 --save later.json")
    before, after = (read_study(name) for name in ("study.json", "later.json"))
    assert after.draw_seed == before.draw_seed
    [found] = run("answers later.json answers.csv --out found --json")["estimates"]
    assert pd.read_csv("found/observed-pairs.csv").weight.sum() == pytest.approx(201 * 200)
    assert "joined or left during the study" in " ".join(found["notes"])
    assert found["ties"]["low"] < TRUE_TIES < found["ties"]["high"]


def test_random_names_count_towards_the_cap(run, capsys):
    assert main(["score", "plain.json", "--random", "30"]) != 0
    assert "30 drawn at random" in capsys.readouterr().err
    assert "makes room" in run("repair plain.json --random 30 --save study.json")
    lists = read_study("study.json").lists
    assert (lists.names_read.max(), (lists.chances < 1).sum()) == (40, 30 * 200)


def test_sample_answers_are_to_every_question_of_the_lists_planned_last(run):
    wording = Wording().asking({"friends": "Friends?", "help": "Help?"})
    first = Study(read_study("plain.json").result, wording).fielded()
    study = first.with_result(score(first.plan, rules=Rules(random_names=8)), draft=True)
    parts = read_answers(school_answers(study), study).by_question
    assert [part.estimates.whole for part in parts.values()] == [True, True]


def test_a_plan_is_stated_once_with_what_it_cannot_estimate_and_only_a_cut_search_with_its_steps(
    run,
):
    said = run("score plain.json")
    assert said.count(f"{read_study('plain.json').plan.coverage:.1%}") == 1
    assert "no random names" in said
    assert "--steps" not in run("plan plain.json -m 8 -k 20 --steps 1")
    assert "exactly this plan again" in run("plan plain.json -m 8 -k 20 --seconds 0.01")

"""A study's proof is checked on opening, and never outlives what it was a proof of."""

import json
from dataclasses import replace

import pytest

from mmcksp_core import InputError, Network, Priorities, Rules, prove, smallest_budget, solve
from mmcksp_core.cli import main
from mmcksp_core.design.description import describe
from mmcksp_core.fieldwork import Study, read_study
from mmcksp_core.locations import SAMPLE_DATA
from mmcksp_core.solver import verify
from tests.solver.cases import KARATE


@pytest.fixture(scope="module")
def proven():
    result = prove(solve(KARATE, 5, 7, steps=20))
    assert result.optimal
    return result


@pytest.fixture
def reopened(tmp_path):
    def reopened(result, edit=lambda document: None):
        document = json.loads(Study(result).to_bytes())
        edit(document)
        (tmp_path / "study.json").write_text(json.dumps(document), encoding="utf-8")
        return read_study(tmp_path / "study.json")

    return reopened


def test_proofs_of_every_kind_reopen_as_they_were(proven, reopened):
    weighted = solve(KARATE, 5, 7, priorities=Priorities(centrality="closeness"), steps=5)
    capped = solve(KARATE, 5, 7, rules=Rules(max_load=1, list_everyone=True), steps=5)
    fewest = smallest_budget(KARATE, k=7, steps=20)
    for result in (proven, *map(prove, (weighted, capped, fewest))):
        study = reopened(result)
        assert result.proof
        assert (study.result, study.notes) == (result, ())


def _lighter(document):
    document["plan"]["proof"]["heaviest"] //= 2


def _cut_short(document):
    document["plan"]["proof"]["tie_prices"].pop()


@pytest.mark.parametrize(
    "edit",
    [
        _lighter,
        _cut_short,
        lambda document: document["plan"].update(proof=None),
        lambda document: document["budget"].update(m=6),
        lambda document: document["budget"].update(k=8),
        lambda document: document["plan"]["proof"].update(k=10**9),
    ],
)
def test_a_claim_that_the_proof_does_not_bear_out_is_dropped(proven, reopened, edit):
    study = reopened(proven, edit)
    assert not study.result.optimal
    assert study.result.upper_bound > 60
    assert "than can be proven" in study.notes[0]


def test_prices_that_could_overflow_are_refused(proven, reopened):
    with pytest.raises(InputError, match="tie_prices"):
        reopened(proven, lambda study: study["plan"]["proof"].update(tie_prices=[2**62] * 78))


def test_a_long_proof_is_not_checked_and_the_study_says_so(proven, reopened, monkeypatch):
    monkeypatch.setattr(verify, "MOST_WORK", proven.proof.work // 2)
    study = reopened(proven)
    assert (study.result.optimal, study.result.upper_bound) == (False, 72)
    assert {moment.bound for moment in study.result.history} == {72 / 78}
    assert "--prove" in study.notes[0]
    understated = reopened(proven, lambda study: study["plan"]["proof"].update(work=0))
    assert not understated.result.optimal


def test_the_gap_is_stated_and_rounded_up():
    result = prove(solve(KARATE, 5, 7, method="top-down"))
    assert (result.covered, result.upper_bound) == (19, 60)
    assert describe(result).quality_sentence() == (
        "This is within 68.4% of the best possible: no plan within this budget can cover more "
        "than 60 ties."
    )


def test_a_proof_from_the_command_lasts_until_the_question_changes(tmp_path, capsys):
    def ask(*words):
        assert main([*map(str, words), "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    study, budget = tmp_path / "study.json", ["-m", 5, "-k", 7, "--steps", 20]
    found = ask("plan", SAMPLE_DATA / "karate.csv", *budget, "--prove", 30, "--save", study)
    assert (found["upper_bound"], found["optimal"]) == (60, True)
    assert ask("score", study)["optimal"]
    assert not ask("score", study, "--centrality", "degree")["optimal"]
    assert ask("plan", study, "-m", 6, "-k", 7, "--steps", 1)["upper_bound"] > 66
    assert "every pair" in ask("plan", "--people", 20, *budget, "--prove", 1)["notes"][-1]


def test_a_study_whose_search_was_stopped_can_be_proven(tmp_path, capsys):
    stopped = replace(solve(KARATE, 5, 7, steps=20), ending="stopped")
    (tmp_path / "study.json").write_bytes(Study(stopped).to_bytes())
    assert main(["score", str(tmp_path / "study.json"), "--prove", "30", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["upper_bound"] == 60


def test_the_heaviest_plan_is_not_said_to_cover_the_most_ties():
    ties = [(0, 1), (0, 2), (1, 2), (3, 4)]
    network = Network.from_ties(list("abcde"), ties, strengths=[1, 1, 1, 5])
    result = prove(solve(network, 1, 3, priorities=Priorities(weighted=True), steps=5))
    assert (result.covered, result.upper_bound) == (1, 3)
    assert describe(result).quality_sentence() == (
        "This is proven best: no plan within this budget covers more when ties are weighted by "
        "your priorities."
    )


def test_a_smallest_budget_is_claimed_only_under_its_rules():
    """Without the rule, one questionnaire is enough."""
    network = Network.from_ties(list("abcd"), [(0, 1)])
    result = smallest_budget(network, k=2, rules=Rules(list_everyone=True))
    assert describe(result).quality_sentence().endswith("than 2 questionnaires under these rules.")

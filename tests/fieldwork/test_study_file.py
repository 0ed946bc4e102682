import json
from dataclasses import fields, replace
from pathlib import Path

import pytest

from mmcksp_core import (
    METHODS,
    InputError,
    Network,
    Priorities,
    Result,
    Rules,
    smallest_budget,
    solve,
)
from mmcksp_core.fieldwork import Study, Wording, read_study
from mmcksp_core.fieldwork.study_file.format import SavedPlan, SavedSearch
from mmcksp_core.read import InputFile
from mmcksp_core.samples import load_sample
from tests.fieldwork.studies import awkward_study, study_of

VERSION_1 = Path(__file__).parent / "data" / "study-v1.json"


def opened(data):
    return read_study(InputFile("study.json", data))


def assert_survives(study):
    again = opened(study.to_bytes())
    history = tuple(moment for moment in study.result.history if not moment.preparing)
    assert again == replace(study, result=replace(study.result, history=history))
    assert (again.network.notes, again.network.title) == (study.network.notes, study.network.title)


def test_a_version_1_file_opens_for_ever():
    """Never regenerate this file: it stands for those that users have saved."""
    study = read_study(VERSION_1)
    network, result = study.network, study.result

    assert network.ids == ("007", "7", "Ann Lee", "d", "e", "f")
    assert network.names == ("Zoë", "Sam", "Ann Lee", "Sam", "=1+1", "王芳")
    assert network.attributes == {"class": ("A", "A", "A", "B", "B", "")}
    assert network.ties.tolist() == [[0, 1], [0, 2], [0, 5], [1, 2], [2, 3], [3, 4], [4, 5]]
    assert network.strengths.tolist() == [3, 1, 0.5, 2, 1, 4, 1]
    assert study.plan.rosters == ((0, 1, 2), (3, 4, 5))
    assert result.problem.rules == Rules(max_load=1, list_everyone=True)
    assert result.problem.priorities == Priorities(weighted=True, similar=("class",))
    assert (result.method, result.seed, result.steps, result.covered) == ("memetic", 3, 2, 5)
    assert (result.budget_search.varied, result.history[-1].step) == ("m", 2)
    assert result.warm_start
    assert study.made_with == "0.1.0"
    assert study.wording == Wording(
        title="Wave 1",
        question="Whom do you ask for advice?",
        instructions="",
        nobody="Nobody",
        order="shuffled",
        seed=5,
        merge=False,
        namesakes="class",
    )
    # Paper already handed out must still match the study that it came from.
    assert [form.people for form in study.forms] == [(1, 0), (2, 0), (1, 2), (5, 3), (5, 4), (4, 3)]
    assert (study.editions, len(network.refusals), study.notes) == ((), 0, ())
    assert_survives(study)


def test_awkward_text_survives():
    assert_survives(awkward_study(namesakes="=team"))


def test_a_study_of_all_pairs_lists_no_ties():
    study = study_of(Network.from_people(500), [range(10), [], range(5, 12)])
    assert_survives(study)
    assert json.loads(study.to_bytes())["network"]["ties"] is None


@pytest.mark.parametrize("method", METHODS)
def test_every_methods_result_survives(method):
    assert_survives(Study(solve(load_sample("karate"), m=3, k=8, method=method, steps=2)))


def test_rules_priorities_and_a_search_for_the_budget_survive():
    result = smallest_budget(
        load_sample("karate").without(["12"]),
        k=10,
        coverage=0.7,
        rules=Rules(max_load=2),
        priorities=Priorities(weighted=True, similar=("club",)),
        steps=2,
    )
    assert_survives(Study(result))


def test_the_file_has_a_place_for_every_field_of_a_result():
    saved = {*SavedPlan.__struct_fields__, *SavedSearch.__struct_fields__}
    derived = ["weighted_bound"]  # from the proof
    assert {field.name for field in fields(Result)} - saved == {"problem", "plan", *derived}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_again_by_notepad_opens(encoding):
    text = VERSION_1.read_text(encoding="utf-8").replace("\n", "\r\n")
    assert opened(text.encode(encoding)) == read_study(VERSION_1)


@pytest.mark.parametrize(
    ("part", "field", "value", "message"),
    [
        ("plan", "rosters", [[0, 1, 3], [2, 4, 5]], "cover 2 ties, but it says 5"),
        ("plan", "rosters", [[0, 1, 2], [3, 4, 9]], "outside the network"),
        ("plan", "rosters", [[0, 1, 2], [3, 4, 5], []], "do not fit its budget"),
        ("plan", "rosters", "abc", "at plan.rosters"),
        ("plan", "upper_bound", 4, "upper bound of 4"),
        ("network", "ids", list("aabcde"), "Ids are repeated"),
        ("network", "names", ["Zoë"], "1 names for 6 ids"),
        ("network", "strengths", [1], "1 strengths for 7 ties"),
        ("network", "ties", None, "strengths but no ties"),
        ("network", "ties", [[0, 1]] * 7, "tie is repeated"),
        ("network", "attributes", {}, "no attribute “class”"),
        ("rules", "max_lead", 2, "unknown field max_lead"),
        ("wording", "namesakes", "year", "no attribute “year”"),
        ("budget", "k", 10**30, "cannot list"),
    ],
)
def test_an_edited_file_is_refused_with_the_cause(part, field, value, message):
    document = json.loads(VERSION_1.read_bytes())
    document[part][field] = value
    with pytest.raises(InputError, match=f"“study.json” is damaged .*{message}"):
        opened(json.dumps(document).encode())


def test_rosters_that_break_the_saved_rules_are_refused():
    document = json.loads(VERSION_1.read_bytes())
    document["plan"]["rosters"][1] = [2, 3, 4]
    with pytest.raises(InputError, match="break its rules"):
        opened(json.dumps(document).encode())


def test_a_file_cut_short_anywhere_is_called_damaged():
    data = VERSION_1.read_bytes().rstrip()
    for length in range(1, len(data)):
        with pytest.raises(InputError, match="is damaged"):
            opened(data[:length])


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b'{"format": "mmcksp-study", "version": 4, "new": 1}', "version 4 .* update mmcksp"),
        (b'{"format": "mmcksp-study"}', "has no version"),
        (b'{"nodes": []}', "not a study file"),
        (b'{"version": "1.0", "format": {}}', "not a study file"),
        (b"source,target\na,b\n", "not a study file"),
        (b"PK\x03\x04\x00\x00", "is damaged"),
        (b"\x89PNG\x00\x00", "not a study file"),
        (b"", "empty"),
    ],
)
def test_other_files_are_named_for_what_they_are(data, message):
    with pytest.raises(InputError, match=message):
        opened(data)

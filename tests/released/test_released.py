"""What was written against a release, or stored by it, keeps working. Additions are welcome.

A folder here is the record of one release, made by that release: mend the code, not the record.
"""

import csv
import json
from pathlib import Path

import pytest

from mmcksp_core import __version__, read_plan
from mmcksp_core.fieldwork import read_study
from mmcksp_core.read import InputFile, add_attributes, preview, read_network
from tests.released import surface

HERE = Path(__file__).parent


def each(name, pattern):
    paths = sorted(HERE.glob(pattern))
    assert paths
    return pytest.mark.parametrize(name, paths, ids=lambda p: p.relative_to(HERE).as_posix())


def recorded(record, part):
    return json.loads(record.read_text(encoding="utf-8"))[part]


def newly_required(old, new):
    return [
        f"{owner} now needs {name}"
        for owner in old
        for name, facts in new.get(owner, {}).items()
        if "default" not in facts and name not in old[owner]
    ]


def rows(path):
    with path.open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def assert_same_table(old, new):
    old = rows(old)
    assert [{column: row.get(column) for column in old[0]} for row in rows(new)] == old


def observed(path):
    return [(row["source"], row["target"], row["tie"]) for row in rows(path) if row["tie"] != "NA"]


@each("record", "*/interface.json")
def test_names_keep_their_parameters_and_defaults(record):
    old = recorded(record, "names")
    old["mmcksp_core.fieldwork:Study"]["made_with"]["default"] = repr(__version__)  # by definition
    new = surface.names(old)
    assert surface.losses(old, new) + newly_required(old, new) == []


@each("record", "*/interface.json")
def test_reading_functions_take_every_option(record):
    """The release took them as `**options`, so its signatures do not show them."""
    options = dict.fromkeys(recorded(record, "names")["mmcksp_core.read:ReadOptions"])
    ties = InputFile("ties.csv", b"from,to\nAda,Ben\n")
    people = InputFile("people.csv", b"id,class\nAda,1a\nBen,1b\n")
    network = read_network(ties, **options)
    assert network.ids == preview(ties, **options).network.ids == ("Ada", "Ben")
    assert list(add_attributes(network, people, **options).attributes) == ["class"]


@each("record", "*/interface.json")
def test_commands_keep_their_flags_and_defaults(record):
    old, new = recorded(record, "flags"), surface.flags()
    assert surface.losses(old, new) + newly_required(old, new) == []


@each("record", "*/interface.json")
def test_commands_keep_their_json_keys_files_and_columns(record, tmp_path):
    new = surface.outputs(record.parent, tmp_path)
    assert surface.losses(recorded(record, "outputs"), new) == []


@each("record", "*/interface.json")
def test_pages_keep_their_addresses(record):
    assert surface.losses(recorded(record, "routes"), surface.routes()) == []


@each("score", "*/*/score.json")
def test_a_study_opens_with_its_plan(score, tmp_path):
    old, study = json.loads(score.read_text(encoding="utf-8")), score.with_name("study.json")
    new = surface.run("score", study, "--out", tmp_path / "rosters.csv")
    assert_same_table(study.with_name("rosters.csv"), tmp_path / "rosters.csv")
    for key in ("people", "ties", "m", "k", "covered", "coverage", "method", "seed", "steps"):
        assert new[key] == old[key], key


@each("lists", "*/*/lists.csv")
def test_a_study_opens_with_its_lists(lists, tmp_path):
    out = tmp_path / "lists.csv"
    surface.run("export", lists.with_name("study.json"), "--format", "lists", "--out", out)
    assert_same_table(lists, out)


@each("refusers", "*/*/left-out.txt")
def test_a_study_still_keeps_out_its_refusers(refusers):
    everyone = read_network(refusers.with_name("everyone.csv"))
    kept = everyone.keeping_out(read_study(refusers.with_name("study.json")).network)
    assert set(everyone.ids) - set(kept.ids) == set(refusers.read_text(encoding="utf-8").split())


@each("rosters", "*/*/rosters.csv")
def test_a_study_keeps_its_settings_when_saved_again(rosters):
    study = rosters.with_name("study.json")
    stored = json.loads(study.read_text(encoding="utf-8"))
    opened = read_study(study)
    again = read_study(InputFile("study.json", opened.to_bytes()))
    for copy in (opened, again):
        problem = copy.result.problem
        held = {"rules": problem.rules, "priorities": problem.priorities, "wording": copy.wording}
        for part, settings in held.items():
            now = {name: getattr(settings, name) for name in stored[part]}
            assert json.loads(json.dumps(now)) == stored[part]
        assert copy.plan.rosters == opened.plan.rosters


@each("rosters", "*/*/rosters.csv")
def test_a_roster_file_opens(rosters):
    plan = read_study(rosters.with_name("study.json")).plan
    assert read_plan(rosters, plan.network).rosters == plan.rosters


@each("answers", "*/*/answers-*.csv")
def test_answers_to_forms_in_the_field_read_the_same(answers, tmp_path):
    surface.run("answers", answers.with_name("study.json"), answers, "--out", tmp_path)
    recorded_pairs = sorted(answers.parent.rglob("observed-pairs.csv"))  # one for each question
    assert recorded_pairs
    for pairs in recorded_pairs:
        assert observed(tmp_path / pairs.relative_to(answers.parent)) == observed(pairs)

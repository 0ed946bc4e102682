"""A study with separate classes and unasked teachers: repairs, forms, answers and estimates."""

import random
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from mmcksp_core import InputError, Network, Rules, personal_lists, prove, solve
from mmcksp_core.export.catalogue import study_files
from mmcksp_core.export.methods_paragraph import findings_paragraph
from mmcksp_core.fieldwork import Study, read_answers, read_study, repair
from mmcksp_core.fieldwork.estimates.precision import precision_sentences
from mmcksp_core.fieldwork.repairs.revision import move_design, revised
from mmcksp_core.read import InputFile
from tests.fieldwork.respondents import in_kobo, in_qualtrics, on_paper
from tests.fieldwork.studies import by_id, csv_file
from tests.solver.cases import KARATE, group_of, is_asked, school, scoped_problems

RULES = Rules(separate="class", respondents={"role": "pupil"})


def with_values(network, column, changes):
    values = [changes.get(person, old) for person, old in enumerate(network.attributes[column])]
    return replace(network, attributes={**network.attributes, column: values})


def reopened(study):
    return read_study(InputFile("study.json", study.to_bytes()))


def answers_to(study, truth, later=None):
    """Everyone fills in their form truthfully. `later` is the study that reads the answers."""
    ids, rows = study.network.ids, [["respondent", "edition", "questionnaire", "named"]]
    for form in study.merged_forms:
        named = [ids[p] for p in form.people if (form.respondent, p) in truth]
        numbers = ";".join(map(str, form.questionnaires))
        rows.append([ids[form.respondent], study.edition.code, numbers, ";".join(named) or "none"])
    return read_answers(csv_file(rows), reopened(later or study))


def random_truth(network, share):
    rng = random.Random(1)
    return {pair for pair in permutations(range(network.people_count), 2) if rng.random() < share}


def within_rules(network, pairs):
    group, asked = group_of(network, RULES), is_asked(network, RULES)
    return {(a, b) for a, b in pairs if asked[a] and group[a] == group[b]}


@settings(max_examples=25)
@given(scoped_problems(most_people=14, most_rosters=6), st.booleans(), st.data())
def test_no_design_repair_or_draw_has_a_crossing_pair(problem, has_rosters, data):
    network, rules = problem.network, problem.rules
    if has_rosters:
        rules = replace(rules, max_names=rules.max_names and rules.max_names + 1, random_names=1)
        design = solve(network, problem.m, problem.k, rules=rules, steps=2)
    else:
        scope = {name: getattr(rules, name) for name in ("separate", "ungrouped", "respondents")}
        design = personal_lists(network, 3, random_names=1, **scope)
    designs, people = [design], st.integers(0, network.people_count - 1)
    for column, values in [("class", ["a", "b", "d", ""]), ("role", ["pupil", "teacher"])]:
        changes = data.draw(st.dictionaries(people, st.sampled_from(values), max_size=3))
        network = with_values(network, column, changes)
    newcomer = Network.from_people(["x", "y"], attributes={"class": "ab", "role": ["pupil"] * 2})
    try:
        designs.append(move_design(design, network))
        designs.append(repair(design, network=network, join=newcomer, gone=["p1"]).result)
    except InputError as error:  # too little is left to survey, or no room to list everyone
        if "Change the rosters" in str(error) and "off every" not in str(error):
            raise
        reject()
    for each in designs:
        study = reopened(Study(each))
        group, asked = group_of(study.network, rules), is_asked(study.network, rules)
        assert all(asked[a] and group[a] == group[b] for a, b in study.lists.pairs.tolist())
        assert all(len({group[person] for person in roster}) <= 1 for roster in study.rosters)


def test_a_pupil_who_changes_class_changes_roster_and_nobody_else_does():
    network = school([6, 6, 6])
    mended = repair(
        solve(network, 3, 8, rules=RULES), network=with_values(network, "class", {2: "c1"})
    )
    changes = [
        (each.questionnaire, each.change, each.person_id, each.reason) for each in mended.changes
    ]
    assert changes == [(1, "removed", "3", "changed group"), (2, "added", "3", "changed group")]
    assert mended.result.coverage == 1


def test_a_renamed_class_keeps_its_roster_and_a_full_one_gives_a_warning():
    network = school([4, 4])
    result = solve(network, 2, 4, rules=RULES)
    renamed = with_values(network, "class", dict.fromkeys(range(4), "7A"))
    assert repair(result, network=renamed).changes == ()
    moved = repair(result, network=with_values(network, "class", {1: "c1"}))
    assert "No questionnaire has room for “2”" in moved.notes[0]
    split = repair(result, network=with_values(network, "class", {1: "c9", 2: "c9"}))
    assert "no questionnaire for the group that has “2”, “3” in it" in split.notes[0]


def test_a_repair_counts_only_the_lists_of_those_who_are_asked():
    design = personal_lists(school([4, 4]), 2, separate="class", respondents={"role": "pupil"})
    mended = repair(design, join=["Ann Lee, c1, pupil", "Bo Ek, c1, teacher"])
    assert mended.sentences()[0].endswith(" 6 lists, and adds 1 new list.")


def test_a_newcomer_needs_a_class_and_is_told_of_if_not_asked():
    result = solve(school([4, 4]), 2, 6, rules=RULES)
    with pytest.raises(InputError, match="no value for “class”: “Ann Lee”"):
        repair(result, join=["Ann Lee"])
    mended = repair(result, join=["Ann Lee, c1"])
    assert 8 in mended.result.rosters[1]
    assert "so there is no form for “Ann Lee”." in " ".join(mended.sentences())


def test_a_proof_within_groups_survives_saving_and_a_recount():
    proven = prove(solve(KARATE, 3, 6, rules=Rules(separate="club"), steps=6))
    saved = reopened(Study(proven)).result
    assert (saved.proof, saved.network) == (proven.proof, KARATE)
    assert revised(saved, saved.plan.on(KARATE))[0].proof == proven.proof is not None


@pytest.mark.parametrize("way", [on_paper, in_kobo, in_qualtrics])
def test_teachers_can_be_named_and_are_not_non_response(way):
    study = Study(solve(school([4, 5]), 2, 5, rules=RULES))
    files = study_files(study)
    ticks = {pupil: {"1" if pupil < "5" else "5"} for pupil in "2346789"}
    labels = dict(zip(study.network.ids, study.labels, strict=True))
    answers = read_answers(way(files, ticks, labels), study)
    assert by_id(answers, answers.ties) == {(a, b) for a in ticks for b in ticks[a]}
    assert (answers.asked, answers.response_rate, answers.coverage) == (7, 1, 1)
    assert answers.people_table()["response"].tolist().count("not asked") == 2
    assert answers.estimates["mean_degree"] == pytest.approx((1, 1, 1))
    assert answers.estimates["density"].estimate == pytest.approx(7 / (3 * 3 + 4 * 4))
    assert "named by the 7 people whose “role” is “pupil”" in findings_paragraph(answers)


def test_a_pasted_form_offers_a_teacher_as_a_name_but_not_as_its_respondent():
    network = replace(school([3]), names=("Teacher", "Ann", "Bo"))
    (text,) = study_files(Study(solve(network, 1, 3, rules=RULES)), formats=["paste"]).values()
    assert (text.count(b"Teacher"), text.count(b"Ann")) == (1, 2)


def test_random_names_estimate_the_pupils_ties_within_classes():
    network = school([20, 30, 40, 25] * 3)
    truth = random_truth(network, 0.2)
    study = Study(solve(network, 36, 10, rules=replace(RULES, random_names=5), steps=1))
    estimates = answers_to(study, truth).estimates
    possible = within_rules(network, permutations(range(network.people_count), 2))
    assert estimates.weights.sum() == pytest.approx(len(possible))
    assert estimates["ties"].low < len(truth & possible) < estimates["ties"].high
    assert list(estimates.mixing) == ["role"]
    flows = {(flow.source, flow.target): flow.ties for flow in estimates.mixing["role"].flows}
    assert flows["teacher", "pupil"] is None
    to_teachers = sum(network.attributes["role"][b] == "teacher" for _, b in truth & possible)
    assert flows["pupil", "teacher"].low < to_teachers < flows["pupil", "teacher"].high


def test_answers_follow_the_rules_of_their_forms_after_a_plan_with_other_rules():
    network = school([12, 15])
    truth = random_truth(network, 0.3)
    study = Study(solve(network, 4, 7, rules=replace(RULES, random_names=3), steps=1))
    replanned = study.with_result(solve(network, 3, 9, steps=1))
    before, after = answers_to(study, truth), answers_to(study, truth, replanned)
    assert after.estimates["ties"] == before.estimates["ties"]


def test_estimates_go_on_after_a_change_of_class():
    network = school([12, 15])
    truth, study = random_truth(network, 0.3), Study(solve(network, 2, 16, rules=RULES))
    now = with_values(network, "class", {3: "c1"})
    answers = answers_to(study, truth, study.with_result(repair(study.result, network=now).result))
    assert len(answers.ties) == len(within_rules(network, truth))
    assert answers.estimates.weights.sum() == pytest.approx(10 * 10 + 15 * 15, rel=0.02)
    assert np.isnan(answers.pair_list().query("source == '4'")["weight"]).all()
    assert "who changed group" in answers.sentences()[-1]


def test_someone_who_is_gone_and_never_had_a_class_still_counts():
    network = with_values(school([4, 4]), "class", {7: ""})
    study = Study(solve(network, 1, 8))
    rest = repair(study.result, gone=["8"]).result.network
    later = study.with_result(solve(rest, 2, 4, rules=RULES))
    assert answers_to(study, {(7, 0)}, later).responses == 8


@pytest.mark.parametrize("has_rosters", [True, False])
def test_a_repair_places_newcomers_who_have_no_class(has_rosters):
    network, rules = school([4, 4]), Rules(separate="class")
    design = solve(network, 3, 6, rules=rules)
    if not has_rosters:
        design = personal_lists(network, 3, separate="class")
    together = repair(design, join=["Ann Lee", "Bo Ek"], ungrouped="together").result
    assert together.names_read.tolist() == [3] * 8 + [1, 1]
    unlisted = repair(together, ungrouped="unlisted").result
    assert unlisted.names_read.tolist() == [3] * 8 + [0, 0]
    assert move_design(design, together.network).names_read.tolist() == [3] * 8 + [0, 0]


def test_estimates_go_on_when_newcomers_with_no_class_become_a_group():
    first = Study(solve(school([4, 4]), 3, 6, rules=Rules(separate="class")))
    study = first.with_result(repair(first.result, join=["Al", "Bo"], ungrouped="together").result)
    rows = [[str(person), first.edition.code, "none"] for person in range(1, 9)]
    rows += [["Al", study.edition.code, "Bo"], ["Bo", study.edition.code, "none"]]
    answers = read_answers(csv_file([["respondent", "edition", "named"], *rows]), study)
    assert answers.estimates["density"].estimate == pytest.approx(1 / (12 + 12 + 2))


def test_a_small_margin_is_not_rounded_to_nothing():
    lists = personal_lists(school([5] * 2500), 4, random_names=0, separate="class").chosen
    assert "±0." in " ".join(precision_sentences(lists, 0))

"""Answers that would give a wrong figure in silence: repeats, blanks and circular designs."""

from dataclasses import replace

import numpy as np
import pytest

from mmcksp_core import Network, personal_lists
from mmcksp_core.fieldwork import Study, read_answers
from mmcksp_core.fieldwork.estimates.statements import describe_estimates
from tests.fieldwork.studies import by_id, csv_file, small_study

HEADER = ["respondent", "edition", "nominations"]


def typed(study, *rows, name="answers.csv"):
    return csv_file([HEADER, *([who, study.edition.code, named] for who, named in rows)], name)


def ties(answers):
    return sorted(a + b for a, b in by_id(answers, answers.ties))


def test_someone_who_answers_twice_is_named_and_the_latest_can_count_alone():
    study = small_study()
    first = typed(study, ("c", "a; b"), ("a", "b"))
    second = typed(study, ("c", "d"), ("a", "b"), name="later.csv")
    joined = read_answers([first, second], study)
    assert (ties(joined), joined.repeated) == (["ab", "ca", "cb", "cd"], (2,))
    assert "More than one response came from “Cy”." in joined.notes[0]
    assert ties(read_answers([first, second], study, repeats="latest")) == ["ab", "cd"]


def test_a_row_per_nomination_and_separate_questionnaires_are_one_response():
    study = small_study()
    rows = read_answers(typed(study, ("c", "a"), ("a", "b"), ("c", "d")), study, repeats="latest")
    assert (ties(rows), rows.repeated) == (["ab", "ca", "cd"], ())
    table = [["respondent", "questionnaire", "nominations"], ["c", 1, "a; b"], ["c", 2, "d"]]
    parts = read_answers(csv_file(table), study, repeats="latest")
    assert (ties(parts), parts.repeated) == (["ca", "cb", "cd"], ())


def test_the_same_lists_with_another_unnamed_question_are_warned_of():
    first = small_study(question="Who are your friends?").fielded()
    second = replace(first, wording=replace(first.wording, question="Whom do you dislike?"))
    [warning, *_] = read_answers(typed(second, ("a", "b")), second.fielded()).notes
    assert "“Who are your friends?”, “Whom do you dislike?”" in warning
    assert not any("worded" in note for note in read_answers(typed(first, ("a", "b")), first).notes)


def true_ties(seed, people=80):
    chance = np.random.default_rng(seed)
    return {(a, b) for a, b in chance.integers(people, size=(5 * people, 2)).tolist() if a != b}


def answered(study, truth, nobody="none", absent=()):
    ids, lists = study.network.ids, enumerate(study.lists.by_respondent)
    rows = [
        (ids[a], ";".join(ids[b] for b in shown.tolist() if (a, b) in truth) or nobody)
        for a, shown in lists
        if a not in absent
    ]
    return typed(study, *rows, name=f"{study.edition.code}.csv")


@pytest.fixture(scope="module")
def first_lists():
    return Study(personal_lists(Network.from_people(80), 16))


@pytest.mark.parametrize("with_other_ties", [False, True])
def test_lists_made_from_their_own_answers_give_no_estimate(first_lists, with_other_ties):
    truth = true_ties(1)
    first = answered(first_lists, truth)
    seen = read_answers(first, first_lists)
    others = sorted(true_ties(2))[::10] if with_other_ties else []
    known = Network.from_ties(first_lists.network.ids, [*seen.ties.tolist(), *others])
    study = first_lists.with_result(personal_lists(known, 16))
    second = answered(study, truth)
    both = read_answers([first, second], study)
    assert both.estimates["ties"] is None
    assert both.pair_list()["weight"].isna().all()
    assert "taken from the same answers" in describe_estimates(both.estimates)[0]
    assert read_answers(second, study).estimates["ties"] is not None


def test_lists_made_again_from_another_source_still_give_an_estimate(first_lists):
    truth = true_ties(1)
    known = Network.from_ties(first_lists.network.ids, sorted(truth)[::2])
    study = first_lists.with_result(personal_lists(known, 16))
    both = read_answers([answered(first_lists, truth), answered(study, truth)], study)
    assert both.estimates["ties"].low <= len(truth) <= both.estimates["ties"].high


def test_blanks_for_those_who_named_nobody_are_warned_of(first_lists):
    def is_warned(**typing):
        notes = read_answers(answered(first_lists, true_ties(1), **typing), first_lists).notes
        return any("An empty row counts as no response" in note for note in notes)

    assert is_warned(nobody="")
    assert not is_warned(absent=range(15))


def test_answers_without_their_directions_are_recognised_though_no_name_was_random():
    first = Study(personal_lists(Network.from_people(40), 10, random_names=0))
    file = answered(first, true_ties(1, people=40))
    known = replace(read_answers(file, first).to_network(), directions=None)
    assert read_answers(file, first.with_result(personal_lists(known, 10))).no_estimates

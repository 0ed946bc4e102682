"""A study in two rounds: names from memory, then lists that are made from them."""

import io
import json
import re
from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest

from mmcksp_core import InputError, Network, Rules, ask_first, personal_lists, solve
from mmcksp_core.analysis.outlook import outlook
from mmcksp_core.arrays import among
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.recalled_ties import without_recalled
from mmcksp_core.export.catalogue import answer_files, study_files
from mmcksp_core.export.methods_paragraph import findings_paragraph
from mmcksp_core.fieldwork import (
    Edition,
    Study,
    Wording,
    keep_answers,
    next_wave_network,
    read_answers,
    read_study,
    repair,
    second_round_network,
)
from mmcksp_core.fieldwork.answers.follow_up import list_unanswered
from mmcksp_core.fieldwork.answers.typist import Typist
from mmcksp_core.fieldwork.membership import follow_register, keep_ties
from mmcksp_core.fieldwork.replies.page import make_page_code
from mmcksp_core.read import InputFile
from mmcksp_core.samples import load_class_list, load_sample
from mmcksp_core.write.csv_file import encode_rows

NAMES = ["Ann Lee", "Bo Kim", "Cy Diaz", "Di Ross", "Ed Wu", "Flo Ng", "Gus Orr", "Hal Poe"]
CLASS = Network.from_people("abcdefgh", names=NAMES, attributes={"class": "XXXXYYYY"})
WRITTEN = {"a": "bc", "b": "a", "c": "de", "e": "fg", "f": "", "g": "he"}


def typed(study, column, answers, name=None):
    code = study.edition.code
    rows = [[who, code, ";".join(named) or "none"] for who, named in answers.items()]
    return InputFile(
        name or f"{column}.csv", encode_rows([["respondent", "edition", column], *rows])
    )


def round_one(network=CLASS, written=WRITTEN, **scope):
    study = Study(ask_first(network, 2, **scope)).fielded()
    return keep_answers(typed(study, "write_in", written), study)


def round_two(study, names=3, random_names=1, **scope):
    network = second_round_network(read_answers([], study))
    return study.with_result(personal_lists(network, names, random_names=random_names, **scope))


def shown(study):
    ids = study.network.ids
    return {ids[p]: {ids[q] for q in own} for p, own in enumerate(study.lists.by_respondent)}


def pairs(answers, rows):
    return {answers.study.network.ids[a] + answers.study.network.ids[b] for a, b in rows}


def reopen(study):
    return read_study(io.BytesIO(study.to_bytes()))


TINY = {"a": "bcd", "b": "ae", "c": "abde", "d": "ce", "e": "abc"}


@pytest.mark.parametrize(
    ("late", "respondents"),
    [
        ({}, ["abcde"]),
        ({"d": "c"}, ["abcde"]),
        # Of those who answered round one, any two of the three answer their list.
        ({}, ["".join(two) + "de" for two in combinations("abc", 2)]),
    ],
    ids=["everyone", "a late answer to round one", "drop-out"],
)
def test_the_total_is_exactly_unbiased_over_every_draw(late, respondents):
    """Each list has one chosen name and one drawn from the rest. d and e missed round one."""
    people = Network.from_people("abcde")
    first = round_one(people, {"a": "b", "b": "a", "c": "ad"})
    study = round_two(first, 2, 1)
    late = [typed(first, "write_in", late, "late.csv")] if late else []
    chosen, ids = study.result.chosen, people.ids
    recalled = {tuple(row) for row in read_answers([], first).recalled.tolist()}
    rest = [
        [q for q in range(5) if q not in (p, *chosen.by_respondent[p]) and (p, q) not in recalled]
        for p in range(5)
    ]
    chances = [1] * 5 + [1 / len(each) for each in rest]
    assert sorted(study.lists.chances) == sorted(chances)
    totals = []
    for draw, answering in product(product(*rest), respondents):
        lists = Lists(chosen.network, [*chosen.pairs, *enumerate(draw)], chances)
        edition = Edition.of(lists, (), study.wording)
        rows = [
            [ids[p], edition.code, ";".join({ids[q] for q in own} & {*TINY[ids[p]]}) or "none"]
            for p, own in enumerate(edition.lists)
            if ids[p] in answering
        ]
        file = InputFile("two.csv", encode_rows([["respondent", "edition", "nominations"], *rows]))
        fielded = replace(study, editions=(*first.editions, edition), is_draft=True)
        estimates = read_answers([*late, file], fielded).estimates
        totals.append(estimates.weights[estimates.is_tie].sum())
    assert len(set(np.round(totals, 9))) > 3
    assert np.mean(totals) == pytest.approx(sum(map(len, TINY.values())), abs=1e-9)


def test_those_who_missed_both_rounds_are_taken_to_be_like_everyone_else():
    study = round_two(round_one(), 7, 0)
    answers = read_answers(typed(study, "nominations", dict.fromkeys(WRITTEN, "")), study)
    assert answers.estimates["ties"].estimate == pytest.approx(9 * 8 / 6)
    assert answers.estimates["ties"].low < 12 < answers.estimates["ties"].high
    assert "are given more weight to represent them" in findings_paragraph(answers)


def test_everyone_gets_a_list_without_the_names_they_wrote_and_the_form_says_so():
    study = reopen(round_two(round_one(), 5, 2))
    for who, own in shown(study).items():
        assert len(own) == 5
        assert own.isdisjoint(WRITTEN.get(who, ""))
    assert "c" in shown(study)["d"]  # who wrote down d
    assert study.edition.made_from == (study.answers[0].digest,)
    files = study_files(study, formats=["print", "qsf"])
    assert all(b"are not listed again" in data for data in files.values())
    assert list_unanswered(study) == list("abcdefgh")


def test_round_one_has_lines_and_no_list_and_can_be_typed_on_screen():
    study = reopen(Study(ask_first(CLASS, 4, respondents={"class": "X"})))
    files = study_files(study)
    pages = files["questionnaires.html"].decode().split('<section class="page">')[1:]
    assert [page.count('class="line"') for page in pages] == [4] * 4
    assert [[name for name in NAMES if name in page] for page in pages] == [[n] for n in NAMES[:4]]
    typist = Typist(study)
    for row, line in enumerate(["bo kim, Hal Poe, Cy Dias", "0"]):
        typist.enter(make_page_code(study.edition, row, ()))
        typist.enter(line)
    answers = read_answers([], typist.study)
    assert (pairs(answers, answers.ties), answers.responses, answers.asked) == ({"ab", "ah"}, 2, 4)
    assert answers.estimates["ties"] is None
    assert list_unanswered(typist.study) == ["c", "d"]
    settled = read_answers([], typist.study.settling(answers.doubts[0], "c"))
    assert pairs(settled, settled.recalled) == {"ab", "ac", "ah"}


def test_more_names_than_lines_count_with_a_warning():
    assert "lines for names" not in " ".join(read_answers([], round_one()).notes)
    answers = read_answers([], round_one(written={"a": "bcd", "b": "ac"}))
    assert len(answers.recalled) == 5
    assert "more names than that were given by “Ann Lee”." in " ".join(answers.notes)


def test_round_one_comes_back_from_qualtrics():
    study = Study(ask_first(CLASS, 2)).fielded()
    survey = json.loads(study_files(study, formats=["qsf"])["qualtrics-survey.qsf"])
    tags = [e["Payload"]["DataExportTag"] for e in survey["SurveyElements"] if e["Element"] == "SQ"]
    own = [study.edition.code, study.edition.order_code, "0"]
    rows = [
        ["a", "Bo Kim", "ed wu", "", *own],
        ["b", "", "", "9999", *own],
        ["c", "", "", "", *own],
    ]
    header = ["ExternalReference", *tags, "edition", "list_order", "list_room"]
    answers = read_answers(InputFile("q.csv", encode_rows([header, *rows])), study)
    assert (pairs(answers, answers.recalled), answers.responses) == ({"ab", "ae"}, 2)


def test_groups_hold_in_round_one_and_tell_namesakes_apart():
    twins = replace(CLASS, names=(*NAMES[:7], "Bo Kim"))
    study = round_one(twins, {"a": ["Bo Kim", "Ed Wu"], "e": ["Bo Kim"]}, separate="class")
    answers = read_answers([], study)
    assert pairs(answers, answers.recalled) == {"ab", "eh"}
    assert [each.reason for each in answers.set_aside] == ["is not in this respondent's “class”"]
    assert shown(round_two(study, 7, 0, separate="class"))["a"] == {"c", "d"}


CORRECTED = Network.from_people(
    "12345678", names=[*NAMES[1:], "Ann Lee"], attributes={"class": "XXXYYYYX"}
)


@pytest.mark.parametrize("is_after_the_lists", [False, True])
@pytest.mark.parametrize(
    ("change", "recalled"),
    [
        ({"leave": ["Cy Diaz"]}, 6),
        ({"gone": ["Cy Diaz"]}, 9),
        ({"join": ["Ivy Chu"]}, 9),
        ({"network": CORRECTED}, 9),
    ],
    ids=["withdrawal", "leaver", "newcomer", "corrected list"],
)
def test_people_change_between_the_rounds(change, recalled, is_after_the_lists):
    study = round_two(round_one(), 8, 0) if is_after_the_lists else round_one()
    study = reopen(study.with_result(repair(study.result, **change).result))
    study = study if is_after_the_lists else reopen(round_two(study, 8, 0))
    names = dict(zip(study.network.ids, study.network.names, strict=True))
    lists = {names[who]: {names[each] for each in own} for who, own in shown(study).items()}
    assert lists["Ann Lee"] == set(names.values()) - {"Ann Lee", "Bo Kim", "Cy Diaz"}
    answers = read_answers(typed(study, "nominations", dict.fromkeys(names, "")), study)
    assert (len(answers.recalled), len(answers.ties)) == (recalled, recalled)
    assert answers.estimates["ties"].estimate == pytest.approx(recalled)
    if "leave" in change:
        assert not re.search(r'Diaz|"c"', study.to_bytes().decode())


def test_both_rounds_make_one_network_that_says_how_each_tie_was_learnt():
    study = round_two(round_one(), 7, 0)
    answers = read_answers(typed(study, "nominations", {"a": "bd", "d": "a", "b": ""}), study)
    assert not answers.set_aside
    how = {row.source + row.target: row.how for row in answers.edge_list().itertuples()}
    assert (how["ab"], how["ad"], how["cd"], len(how)) == ("recalled", "ticked", "recalled", 11)
    assert answers.matrix().loc["c"].isna().sum() == 6  # who answered no list
    assert list(answers.people_table()["rounds_answered"][[0, 2, 3, 7]]) == [
        *("both", "first", "second", "none")
    ]
    assert "up to 2 names from memory" in findings_paragraph(answers)
    assert b'attr.name="recalled"' in answer_files(answers)["observed.graphml"]


def test_a_file_of_round_two_never_replaces_one_of_round_one_of_the_same_name():
    first = round_one()
    study = round_two(first)
    for ticks in ("", "d"):  # the second is a correction
        study = keep_answers(
            typed(study, "nominations", {"c": "", "a": ticks}, "write_in.csv"), study
        )
    assert [file.name for file in study.answers] == ["write_in.csv (round one)", "write_in.csv"]
    assert study.answers[0] == first.answers[0]


def test_rosters_can_be_planned_on_round_one_and_count_a_recalled_tie_once():
    first = round_one()
    network = second_round_network(read_answers([], first))
    study = reopen(first.with_result(solve(network, 2, 3, rules=Rules(random_names=7), steps=2)))
    assert (study.result.names_read == study.lists.names_read).all()
    ticks = {who: own & set(WRITTEN.get(who, "")) for who, own in shown(study).items()}
    assert any(ticks.values())
    answers = read_answers(typed(study, "nominations", ticks), study)
    assert answers.estimates["ties"] == pytest.approx((9, 9, 9))


def test_change_is_measured_against_the_earlier_network_and_not_against_round_one():
    earlier = Network.from_ties(
        "abcdefgh", [(0, 1), (1, 0), (0, 7), (3, 2)], strengths=[2, 2, 1, 5]
    )
    study = reopen(round_two(round_one(earlier), 7, 0))
    restored = without_recalled(study.network)
    assert restored == earlier
    assert np.array_equal(restored.nominations, earlier.nominations)
    answers = read_answers(typed(study, "nominations", dict.fromkeys("abcdefgh", "")), study)
    assert answers.estimates["kept"].estimate == pytest.approx(2 / 4)
    assert answers.estimates["new"].estimate == pytest.approx(7 / 9)


def test_only_the_route_that_records_round_one_is_exempt_from_the_circular_guard():
    later, school = load_sample("school-wave-2"), load_class_list()
    written = {who: [] for who in school.ids[:40]}
    for a, b in later.nominations.tolist():
        written.get(later.ids[a], []).append(later.ids[b])
    first = round_one(school, {who: named[:2] for who, named in written.items()})
    by_hand = personal_lists(read_answers([], first).to_network(), 8)
    for study, is_valid in [(round_two(first, 8, 2), True), (first.with_result(by_hand), False)]:
        ticks = {who: shown(study)[who] & set(named) for who, named in written.items()}
        answers = read_answers(typed(study, "nominations", ticks), study)
        assert (answers.estimates["ties"] is not None) == is_valid


def test_nothing_is_estimated_without_the_answers_that_the_lists_were_made_from():
    study = replace(round_two(round_one()), answers=())
    answers = read_answers(typed(study, "nominations", dict.fromkeys("abcdefgh", "")), study)
    assert "Load all the answers to round one" in answers.no_estimates


def test_a_question_that_round_one_did_not_ask_keeps_the_names_on_the_lists():
    study = round_two(round_one())
    study = replace(study, wording=replace(study.wording, more_questions={"help": "Who helps?"}))
    with pytest.raises(InputError, match="in answer to a new question"):
        study_files(study, formats=["print"])
    assert {"b", "c"} <= shown(round_two(study))["a"]


@pytest.mark.parametrize("names", [0, 11, 2.5])
def test_an_impossible_number_of_names_is_refused(names):
    with pytest.raises(InputError, match="to write down"):
        ask_first(CLASS, names)


@pytest.mark.parametrize(
    ("positive", "negative"),
    [
        ("Who do you like?", "Who picks on you?"),
        ("Who do you talk to at least once a week?", "Who do you like least?"),
        ("Whom do you ask about a difficult problem?", "Who is difficult to work with?"),
        ("Who means a lot to you?", "Who don't you like?"),
        ("Who do you go out with?", "Who leaves you out?"),
        ("Who is kind to you?", "Who has cyberbullied you?"),
    ],
)
def test_the_next_wave_keeps_earlier_ties_below_the_newest_and_skips_dislike(positive, negative):
    earlier = Network.from_ties("abcdefgh", [(0, 1), (0, 2), (0, 3)], strengths=[5, 5, 1])
    wording = Wording().asking({"q1": positive, "q2": negative})
    study = Study(personal_lists(earlier, 7), wording).fielded()
    header = ["respondent", "nominations_q1", "nominations_q2"]
    answers = read_answers(InputFile("a.csv", encode_rows([header, "abh", ["e", "a", ""]])), study)
    network = next_wave_network(answers)
    assert network.ties.tolist() == [[0, 1], [0, 2], [0, 3], [0, 4]]
    assert network.strengths.tolist() == pytest.approx([1, 0.2, 0.04, 1])
    assert personal_lists(network, 2, random_names=0).chosen.by_respondent[0].tolist() == [1, 4]
    assert "“q2” seems to be about dislike or bullying, so its" in " ".join(network.notes)
    both = next_wave_network(answers, ["q1", "q2"])
    assert among(np.array([[0, 7]]), both.ties).all()
    assert "able to guess who named them" in " ".join(both.notes)


@pytest.mark.parametrize("has_two_rounds", [False, True])
@pytest.mark.parametrize(
    "change",
    [{"join": ["Ivy Chu"]}, {"leave": ["Hal Poe"]}, {"network": CORRECTED}],
    ids=["newcomer", "withdrawal", "corrected list"],
)
def test_a_third_wave_measures_change_against_the_second_alone(change, has_two_rounds):
    """Ann named Bo and Cy, then Bo and Di, and now Bo and Cy. Bo named Ann in wave two."""
    earlier = Network.from_ties("abcdefgh", [(0, 1), (0, 2), (3, 4)], names=NAMES)
    second = Study(personal_lists(earlier, 7)).fielded()
    ticked = typed(second, "nominations", {"a": "bd", "b": "a"})
    network = next_wave_network(read_answers(ticked, second))
    third = Study(personal_lists(network, 8, random_names=0))
    if has_two_rounds:
        third = round_two(round_one(network, {"a": "c", "b": ""}), 8, 0)
    if "network" in change:  # as the Export page does with a file that has no ties
        people = follow_register(change["network"], third.network).network
        change = {"network": keep_ties(people, third.network)}
    third = reopen(third.with_result(repair(third.result, **change).result))
    ticks = dict.fromkeys(third.network.names, "") | {"Ann Lee": ["Bo Kim", "Cy Diaz"]}
    estimates = read_answers(typed(third, "nominations", ticks), third).estimates
    assert (estimates["kept"].estimate, estimates["new"].estimate) == pytest.approx((1 / 3, 0.5))


def test_a_corrected_list_in_round_two_still_knows_which_ties_were_recalled():
    """Otherwise they would pass for an earlier wave, and be put on the lists again."""
    before = round_two(round_one(Network.from_people("abcdefgh", names=NAMES), {"a": "c"}), 4, 0)
    now = keep_ties(follow_register(CORRECTED, before.network).network, before.network)
    assert (now.first_round.recalled, now.first_round.had_ties) == ({("a", "c")}, False)


def test_the_outlook_of_round_two_counts_the_answers_that_are_in_already():
    chosen = round_two(round_one(), 7, 0).result.chosen
    seen = outlook(chosen, response_rate=0.5)
    # Of the seven ties, both people wrote down a-b and e-g. The others await one answer.
    assert (seen.from_either, seen.from_both) == (1, pytest.approx((2 + 5 * 0.5) / 7))
    assert "include the answers of round one" in seen.sentences()[0]

"""Answers to forms that were built by hand in Google Forms, Microsoft Forms or REDCap."""

import random
from dataclasses import replace
from pathlib import Path

import pytest

from mmcksp_core import InputError, Network, Rules, read_network
from mmcksp_core.export.catalogue import answer_files, check_files, study_files
from mmcksp_core.fieldwork import Study, read_answers
from mmcksp_core.read import InputFile
from tests.fieldwork.studies import csv_file, records_of, study_of

DATA = Path(__file__).with_name("data")
NAMES = ["Ilse Brandt", "Joao Reis", "Kemi Ojo", "Lars Vik", "Mina Roy", "Noor Ali"]
QUESTION = "Which of these people do you spend time with?"


def study(*rosters):
    """The ids are numbers, in another order than any export's rows."""
    return study_of(Network.from_people(list("654321"), names=NAMES), rosters or [[0, 1, 2, 3]])


def read(text, *rosters):
    return read_answers(InputFile("answers.csv", text.encode()), study(*rosters))


def cells(answers):
    """Such as “IJ1”: Ilse was asked about Joao, and named him."""
    pairs = zip(answers.observed.tolist(), answers.is_tie.tolist(), strict=True)
    return " ".join(f"{NAMES[a][0]}{NAMES[b][0]}{int(is_tie)}" for (a, b), is_tie in pairs)


def test_google_forms():
    answers = read_answers(DATA / "answers_gforms.csv", study())
    assert cells(answers) == "IJ1 IK1 IL0 JI1 JK0 JL0 KI0 KJ0 KL0"
    assert not answers.set_aside


@pytest.mark.parametrize("question", [QUESTION, "Friends", "Who do you see?"])
def test_microsoft_forms_whose_ids_only_count_the_rows(question):
    text = (DATA / "answers_msforms.csv").read_text(encoding="utf-8").replace(QUESTION, question)
    assert cells(read(text)) == "IJ1 IK1 IL0 JI1 JK0 JL0"


def test_an_anonymous_export_is_refused_with_advice_that_works():
    text = "ID,Completion time,Code,Friends\n1,9:02,6,Joao Reis;\n"
    with pytest.raises(InputError, match="the heading “respondent” above"):
        read(text.replace("Code", "Mine"))
    assert cells(read(text.replace("Code", "respondent"))) == "IJ1 IK0 IL0"


def redcap(*rows):
    boxes = ",".join(f"Who helps you? (choice={name})" for name in NAMES[:3])
    text = f"Record ID,Your name,{boxes},Complete?\n" + "\n".join(rows)
    return text.replace("+", "Checked").replace("-", "Unchecked")


def test_redcap_counts_the_boxes_that_it_had_on_complete_forms():
    rows = (
        "1,Ilse Brandt,-,+,-,Complete",
        "2,Joao Reis,+,-,-,Incomplete",
        "3,Kemi Ojo,-,-,-,Complete",
    )
    answers = read(redcap(*rows))
    assert cells(answers) == "IJ1 IK0 KI0 KJ0"
    assert [(item.row, item.reason) for item in answers.set_aside] == [
        (3, "the form is not complete")
    ]


def test_redcap_s_numbered_choices_are_not_taken_for_ids():
    with pytest.raises(InputError, match="Export the data with labels"):
        read("record_id,name,help___1,help___2,help___3,f_complete\n1,Ilse Brandt,0,1,0,2\n")


def test_a_grid_and_a_name_in_two_columns():
    top = "Timestamp,First name,Last name,Talk [Joao Reis],Talk [Kemi Ojo]\n"
    assert cells(read(top + "9:00,Ilse,Brandt,Yes,No\n")) == "IJ1 IK0"
    with pytest.raises(InputError, match=r"row 3: “Maybe” under .* Write 1"):
        read(top + "9:00,Ilse,Brandt,Yes,No\n9:01,Joao,Reis,,Maybe\n")


HEADINGS = ["{}", "Q01_friends->{}", "Do you talk to {} in the break?", "talk.{dotted}"]


@pytest.mark.parametrize("heading", HEADINGS)
@pytest.mark.parametrize("title", ["", "Class 7 in spring\n"])
def test_a_name_is_found_anywhere_in_a_heading(heading, title):
    top = ",".join(heading.format(name, dotted=name.replace(" ", ".")) for name in NAMES[:4])
    rows = "Ilse Brandt,,1,0,NA\nJoao Reis,0,,0,0\nKemi Ojo,,,,\nLars Vik,x,,,\n"
    answers = read(f"{title},{top}\n{rows}")
    assert cells(answers) == "IJ1 IK0 JI0 JK0 JL0 LI1 LJ0 LK0"
    assert any(note.startswith("Warning: 1 row had only 0s") for note in answers.notes)


def test_our_own_matrix_reads_back_with_its_unobserved_pairs():
    answers = read('respondent,nominations\nIlse Brandt,"Joao Reis; Ojo, Kemi"\nLars Vik,none\n')
    matrix = answer_files(answers, formats=["matrix"])["observed-matrix.csv"]
    assert cells(read(matrix.decode("utf-8-sig"))) == cells(answers) == "IJ1 IL0 LI0 LJ0 LK0"


def test_a_misspelt_heading_is_set_aside_and_gives_no_0():
    answers = read(",Ilse Brandt,Joao Ries,Kemi Ojo,Lars Vk\nIlse Brandt,0,1,0,1\n")
    assert cells(answers) == "IK0"
    assert [item.answer for item in answers.set_aside] == ["Joao Ries"]
    assert any("not read: “Lars Vk”" in note for note in answers.notes)


def test_numbered_columns_of_ticks_are_not_read_as_ids():
    with pytest.raises(InputError, match="Use the person's name as the heading"):
        read("id,friend_1,friend_2,friend_3\n6,0,1,1\n")
    assert cells(read("id,friend [5],friend [4],friend [3]\n6,0,1,1\n")) == "IJ0 IK1 IL1"


@pytest.mark.parametrize(
    "name", ["answers_matrix", "moodle_questionnaire", "qualtrics_display_order"]
)
def test_a_grid_gives_its_ties_whichever_program_wrote_it(name):
    folder = DATA.parents[1] / "read" / "data"
    everyone = study_of(read_network(folder / "answers_people.csv"), [range(6)])
    answers = read_answers(folder / f"{name}.csv", everyone)
    assert answers.ties.tolist() == [[0, 1], [0, 2], [1, 0], [2, 3], [3, 2], [3, 4], [4, 5]]
    assert answers.set_aside == ()


def test_an_unfinished_response_to_one_s_own_qualtrics_survey_does_not_count():
    top = "ResponseId,Finished,ExternalReference,Your name,Talk - Joao Reis,Talk - Kemi Ojo\n"
    answers = read(top + "R_1,1,,Ilse Brandt,1,\nR_2,0,,Lars Vik,1,\n")
    assert (cells(answers), answers.set_aside[0].reason) == ("IJ1 IK0", "not finished")


def test_random_names_are_no_0s_on_a_form_that_shows_only_the_roster():
    result = study([0, 1, 2], [3, 4, 5]).result
    drawn = Study(replace(result, problem=replace(result.problem, rules=Rules(random_names=2))))
    answers = [("Timestamp", "Your name", QUESTION), ("9:00", NAMES[0], NAMES[1])]
    assert cells(read_answers(csv_file(answers), drawn)) == "IJ1 IK0"

    files = study_files(drawn, formats=["questionnaires"])
    [ilse, *_] = records_of(files["questionnaires/questionnaire-1.csv"])
    random_names = ilse["also_ask_about"].split("; ")
    assert {NAMES[p] for p in drawn.edition.lists[0]} == {*NAMES[1:3], *random_names}
    assert (
        "random names" in check_files(drawn, {"plan.xlsx": b""})[0] == check_files(drawn, files)[0]
    )
    answers[1] = ("9:00", NAMES[0], random_names[0])
    assert len(read_answers(csv_file(answers), drawn).observed) == 4


def test_two_questions_that_the_study_does_not_know():
    text = "Timestamp,Your name,Liked,Avoided\n9:00,Ilse Brandt,Joao Reis,Kemi Ojo\n"
    with pytest.raises(InputError, match="the question's text with its short name"):
        read(text)
    assert cells(read(text.replace("Liked", "nominations"))) == "IJ1 IK0 IL0"


def test_a_form_of_one_roster_says_nothing_of_the_other():
    top, rosters = f"Timestamp,Your name,{QUESTION}\n", ([0, 1, 2], [0, 1, 3, 4])
    alone = read(top + "9:00,Ilse Brandt,Joao Reis\n", *rosters)
    assert cells(alone) == "IJ1"
    assert any("only a part" in note for note in alone.notes)
    with_kemi = read(top + "9:00,Ilse Brandt,Joao Reis\n9:01,Kemi Ojo,Ilse Brandt\n", *rosters)
    assert cells(with_kemi) == "IJ1 IK0 KI1 KJ0"
    numbered = f"questionnaire,{top}2,9:00,Ilse Brandt,Joao Reis\n"
    assert cells(read(numbered, *rosters)) == "IJ1 IL0 IM0"


@pytest.mark.parametrize("seed", range(30))
def test_every_0_and_1_belongs_to_a_name_that_was_shown(seed):
    chance = random.Random(seed)
    rosters = [chance.sample(range(6), 4) for _ in range(3)]
    files, shown, named = [], set(), set()
    for roster in chance.sample(rosters, 2):
        rows = [("Timestamp", "Your name", QUESTION)]
        for person in chance.sample(roster, chance.randint(1, 4)):
            others = [other for other in roster if other != person]
            ticks = chance.sample(others, chance.randint(0, 2))
            shown |= {(person, other) for other in others}
            named |= {(person, other) for other in ticks}
            answer = ", ".join(NAMES[other] for other in ticks) or "None of these people"
            rows.append(("9:00", NAMES[person], answer))
        files.append(csv_file(rows))
    answers = read_answers(files, study(*rosters))
    assert set(map(tuple, answers.observed.tolist())) <= shown
    assert set(map(tuple, answers.ties.tolist())) == named


def test_a_first_name_or_a_turned_name_gets_its_suggestion():
    answers = read_answers(DATA / "answers_first_names.csv", study())
    suggested = [(doubt.answer, *(NAMES[p] for p in doubt.suggested)) for doubt in answers.doubts]
    assert suggested == [("Joao", NAMES[1]), ("Kemi", NAMES[2]), ("Brandt, Ilse", NAMES[0])]


def test_whoever_was_probably_meant_is_no_0():
    answers = read('respondent,nominations\nIlse Brandt,"Joao Reis; Ojo, Kemi"\n')
    assert cells(answers) == "IJ1 IL0"
    assert answers.set_aside[0].reason.endswith("(the closest name is “Kemi Ojo”)")


FULL = ["Ada Vance", "Ben Okoro", "Cyra Lund", "Ben Sum"]
FOUR = study_of(Network.from_people(list("abcd"), names=FULL), [range(4)])
TICKS = [[0, 0, 1, 0], [1, 0, 1, 0], [0, 0, 0, 0]]


def matrix_of(names):
    return [["", *names], *([name, *row] for name, row in zip(names, TICKS, strict=False))]


@pytest.mark.parametrize(
    "rows",
    [
        [*matrix_of(FULL), ["Total", 1, 0, 2, 0]],
        matrix_of([", ".join(reversed(name.split())) for name in FULL]),
        matrix_of(["Ada", "Ben Okoro", "Cyra", "Ben Sum"]),
        *(
            [["Name", *map(heading.format, range(1, 5), FULL)], *matrix_of(FULL)[1:]]
            for heading in ("{}. {}", "Q3_{} {}")
        ),
        [
            ["ego", "alter", "tie"],
            *([FULL[a], FULL[b], TICKS[a][b]] for a in range(3) for b in range(4) if a != b),
        ],
    ],
    ids=["totals", "surname first", "first names", "numbered", "numbered items", "a row per pair"],
)
def test_layouts_that_are_read_as_networks_are_read_as_answers(rows):
    answers = read_answers(csv_file(rows), FOUR)
    assert answers.named.tolist() == [[0, 2], [1, 0], [1, 2]]
    assert (answers.responses, len(answers.observed)) == (3, 9)


def test_a_first_name_that_two_people_have_is_neither_a_tie_nor_a_zero():
    answers = read_answers(csv_file(matrix_of([name.split()[0] for name in FULL])), FOUR)
    assert answers.observed.tolist() == [[0, 2], [2, 0]]
    assert any("matched by their first name" in note for note in answers.notes)


def test_in_a_table_of_pairs_with_zeros_a_pair_without_a_row_is_not_observed():
    answers = read_answers(csv_file([["ego", "alter", "tie"], ["a", "b", 1], ["a", "c", 0]]), FOUR)
    assert (answers.observed.tolist(), answers.is_tie.tolist()) == ([[0, 1], [0, 2]], [True, False])

"""Tables typed by hand, and the tally that every kind of file shares."""

import pandas as pd
import pytest

from mmcksp_core import InputError, Network
from mmcksp_core.fieldwork import read_answers
from mmcksp_core.read import InputFile
from tests.fieldwork.studies import by_id, small_study, study_of

NA = pd.NA


def read(text, study=None):
    return read_answers(InputFile("answers.csv", text.encode()), study or small_study())


def ties(answers):
    return sorted(a + b for a, b in by_id(answers, answers.ties))


def reasons(answers):
    return [(item.row, item.answer, item.reason) for item in answers.set_aside]


def test_tie_no_tie_and_not_observed_are_kept_apart():
    answers = read("respondent,nominations\na,Ben\nb,\nc,none\n")

    assert answers.matrix().to_numpy().tolist() == [
        [NA, 1, 0, NA, NA, NA],
        [NA] * 6,
        [0, 0, NA, 0, 0, NA],
        *[[NA] * 6] * 3,
    ]
    pairs = answers.pair_list().set_index(["source", "target"])["tie"]
    assert (len(pairs), pairs["a", "b"], pairs["a", "c"], pairs.isna().sum()) == (12, 1, 0, 6)
    responses = ["yes", "no", "yes", "no", "no", "not asked"]
    assert answers.people_table()["response"].tolist() == responses
    assert answers.sentences() == [
        "2 of 5 people responded (40%), naming 1 tie.",
        "The forms asked about 80% of the 5 previously known ties. For 60% of those 5, at least "
        "one of the two people answered about the other. For 0%, both people answered.",
    ]
    assert any("do not count as responses" in note for note in answers.notes)


@pytest.mark.parametrize(
    "text",
    [
        "respondent,nominations\nc,a; d\na,b",
        'Respondent,Nominations\nCy,"ada, DEE"\nAda,Ben',
        "respondent,nominations\nc,a d\na,b",
        'respondent,nominations\nc,"Ada\nDee"\na,b',
        "respondent,nominations\nc,a,d\na,b",
        "respondent;name;nominations\nc;Cy;Ada;Dee\na;Ada;Ben",
        "respondent,name,nominations\n,Cy,Ada|Dee\n,Ada,Ben",
        "ego,alter\nc,a\na,b\nc,d",
        "Friendship survey\n\nid,friend 1,friend 2\nc,a,d\na,b,NA",
        "respondent,nominations\nc,a\nrespondent,nominations\nc,d;a\na,b",
    ],
)
def test_the_ways_that_people_type_a_table(text):
    answers = read(text)
    assert (ties(answers), answers.set_aside) == (["ab", "ca", "cd"], ())


def test_answers_that_do_not_fit_are_listed_and_never_counted():
    answers = read("respondent,nominations\na,Ben; Dee; Ada; Zed\nz,Ada\nf,Ada\n,Ben\nb,Zed\n")

    assert ties(answers) == ["ab"]
    assert answers.responses == 1
    assert reasons(answers) == [
        (2, "Dee", "was not on this respondent's questionnaire"),
        (2, "Ada", "is the respondent's own name"),
        (2, "Zed", "does not exactly match anyone in the study"),
        (3, "Ada", "the respondent does not exactly match anyone in the study"),
        (4, "Ada", "the respondent is not on any questionnaire"),
        (5, "Ben", "no respondent is given"),
        (6, "Zed", "no name matches anyone in the study, so this counts as no response"),
    ]
    assert answers.matrix().loc["a", "d"] is NA
    assert answers.notes[0].startswith("Warning: 1 name in the answers is not on the list")


def test_one_questionnaire_returned_of_two_observes_only_its_roster():
    answers = read("respondent,questionnaire,nominations\nc,1,Ada; Dee\nc,2,\na,2,Dee")
    assert answers.matrix().loc["c"].tolist() == [1, 0, NA, NA, NA, NA]
    assert [reason for *_, reason in reasons(answers)] == [
        "was not on this respondent's questionnaire",
        "the respondent is not on questionnaire 2",
    ]


def test_a_namesake_is_the_one_on_the_roster_and_a_doubt_is_not_observed():
    network = Network.from_people(
        list("abcd"), names=["Sam", "Sam", "Cy", "Dee"], attributes={"class": list("XYXY")}
    )
    study = study_of(network, [[0, 1, 2], [1, 2, 3]])

    answers = read("respondent,nominations\nd,Sam\nc,Sam\nSam (X),sam (y)", study)

    assert ties(answers) == ["ab", "db"]
    assert answers.matrix().loc["c"].tolist() == [NA, NA, NA, 0]
    assert reasons(answers) == [
        (3, "Sam", "could be several people. Write one of the ids “a”, “b” instead")
    ]


def test_ids_that_a_spreadsheet_rewrote_are_settled_by_the_name():
    network = Network.from_people(["007", "7", "08"], names=["Ada", "Ben", "Cy"])
    answers = read(
        "respondent,name,nominations\n7,Ada,8\n7,Ben,none", study_of(network, [range(3)])
    )
    assert (ties(answers), answers.responses) == (["00708"], 2)


def test_a_row_whose_id_and_name_are_different_people_is_set_aside():
    answers = read("respondent,name,nominations\na,Ben,Cy\nc,Cyrus,Ada")
    assert ties(answers) == ["ca"]
    assert reasons(answers) == [
        (2, "Cy", "the respondent's id does not go with the name beside it")
    ]


def test_numbers_with_commas_between_are_people():
    study = study_of(Network.from_people(12), [range(12)])
    answers = read('respondent,nominations\n3,"1,10"\n4,1 2', study)
    assert ties(answers) == ["31", "310", "41", "42"]


def test_several_files_add_up():
    files = [InputFile(f"{who}.csv", f"ego,alter\n{who},c".encode()) for who in "ad"]
    assert ties(read_answers(files, small_study())) == ["ac", "dc"]


def test_the_next_wave_has_everyone_and_their_attributes():
    network = read("respondent,nominations\na,b\nb,a;c").to_network()
    before = small_study().network
    assert (network.names, network.attributes) == (before.names, before.attributes)
    assert network.ties.tolist() == [[0, 1], [1, 2]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("who,what\na,b", "row 1.*not the headings of a file of answers"),
        ("respondent,name,nominations\na,Ada,\n", "has no answers in it"),
        ("source,target,tie\na,b,1\na,c,NA", "row 3.*“tie” is “NA”"),
    ],
)
def test_a_file_that_would_be_misread_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_shared_first_name_is_not_said_to_match_nobody():
    network = Network.from_ties(list("abc"), [(0, 1)], names=["Ada Roy", "Ilse Vik", "Ilse Brandt"])
    answers = read("respondent,nominations\na,Ilse Vik; Ilse\n", study_of(network, [range(3)]))
    assert reasons(answers) == [(2, "Ilse", "could be several people who have that first name")]


def test_accents_may_be_left_off_and_a_misspelling_is_only_suggested():
    names = ["Chloé", "Łukasz", "García", "René", "Renè", "Zoë", "Zoe"]
    network = Network.from_ties(list("abcdefg"), [(0, 1)], names=names)
    typed = "respondent,nominations\nchloe,Lukasz; Garsia; Rene; Zoe\n"
    answers = read(typed, study_of(network, [range(7)]))
    assert ties(answers) == ["ab", "ag"]
    assert reasons(answers) == [
        (2, "Garsia", "does not exactly match anyone in the study (the closest name is “García”)"),
        (2, "Rene", "could be several people. Write one of the ids “d”, “e” instead"),
    ]

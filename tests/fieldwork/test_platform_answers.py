"""What survey platforms put in an export besides good answers."""

import io

import pytest
from openpyxl import Workbook

from mmcksp_core import InputError, Network
from mmcksp_core.fieldwork import read_answers
from mmcksp_core.read import InputFile
from mmcksp_core.write.files import encode_zip
from tests.fieldwork.studies import by_id, csv_file, small_study, study_of

CENTRAL = ["SubmissionDate", "respondent", "shown_codes", "nominations", "ReviewState"]
QUALTRICS = ["Status", "Finished", "ExternalReference", "nominations", "name_1", "name_2"]


def read(*rows):
    return read_answers(csv_file(rows), small_study())


def pairs(answers, kind):
    return sorted(a + b for a, b in by_id(answers, getattr(answers, kind)))


def test_a_rejected_submission_does_not_count():
    answers = read(
        CENTRAL,
        ["2026-03-01", "p_a", "p_b p_c", "p_c", "approved"],
        ["2026-03-01", "p_b", "p_a p_c", "p_a", "rejected"],
    )
    assert pairs(answers, "observed") == ["ab", "ac"]
    assert [item.reason for item in answers.set_aside] == [
        "marked as rejected in KoboToolbox or ODK"
    ]


def test_two_submissions_from_one_person_are_joined_with_a_warning():
    answers = read(CENTRAL, ["", "p_a", "p_b p_c", "p_c", ""], ["", "p_a", "p_b p_c", "p_b", ""])
    assert pairs(answers, "ties") == ["ab", "ac"]
    assert "More than one response came from “Ada”" in answers.notes[0]


def test_a_form_from_before_a_repair_observes_only_the_names_that_it_showed():
    answers = read(CENTRAL, ["", "p_a", "p_b p_gone", "p_gone", ""])
    assert (pairs(answers, "observed"), pairs(answers, "ties")) == (["ab"], [])
    assert "1 respondent saw names on the form that differ" in answers.notes[0]
    assert [item.answer for item in answers.set_aside] == ["gone"]


def test_a_question_worded_like_a_field_is_not_taken_for_it():
    header = ["Who are you?", "shown_codes", "Nominations", "respondent_code", "nominated_codes"]
    assert pairs(read(header, ["Ada", "p_b p_c", "Ben", "p_a", "p_b"]), "ties") == ["ab"]


def test_a_workbook_is_read_like_a_csv_file():
    book, data = Workbook(), io.BytesIO()
    book.active.append(["respondent", "nominations/p_b", "nominations/p_c"])
    book.active.append(["p_a", 0, 1])
    book.save(data)
    answers = read_answers(InputFile("kobo.xlsx", data.getvalue()), small_study())
    assert (pairs(answers, "observed"), pairs(answers, "ties")) == (["ab", "ac"], ["ac"])


def test_a_column_per_choice_is_read_strictly_whatever_the_headings_case():
    answers = read(
        ["RESPONDENT", "SHOWN_CODES", "NOMINATIONS_P_A", "NOMINATIONS_P_C"],
        ["p_a", "p_b p_c", "NA", "0.00E+00"],
        ["p_b", "p_a p_c", "1.0", "0"],
        ["p_d", "p_c p_e", "0", "#REF!"],
    )
    assert (pairs(answers, "observed"), pairs(answers, "ties")) == (["ac", "ba", "bc"], ["ba"])
    assert [item.reason for item in answers.set_aside] == ["“#REF!” is neither 0 nor 1"]


@pytest.mark.parametrize(
    ("finished", "columns", "cells", "ticked"),
    [
        ("1", ["nominations"], ["1"], "0"),
        ("True", ["nominations"], ["1"], "1"),
        ("1", ["nominations_1", "nominations_2"], ["0", "1"], "1"),
        ("True", ["nominations_1", "nominations_2"], ["0", ""], "0"),
    ],
)
def test_names_that_are_numbers_are_not_taken_for_choices(finished, columns, cells, ticked):
    header = ["Finished", "ExternalReference", "name_1", "name_2", *columns]
    study = study_of(Network.from_people(list("012")), [range(3)])
    answers = read_answers(csv_file([header, [finished, "2", "0", "1", *cells]]), study)
    assert pairs(answers, "ties") == [f"2{ticked}"]


def test_qualtrics_previews_and_unfinished_or_empty_responses_are_no_response():
    answers = read(
        QUALTRICS,
        ["0", "1", "a", "2", "Ben", "Cy"],
        ["1", "1", "b", "1", "Ada", "Cy"],
        ["0", "0", "d", "1", "Cy", "Eve"],
        ["0", "1", "e", "-99", "Cy", "Dee"],
        ["0", "1", "", "1", "", ""],
    )
    assert (pairs(answers, "observed"), pairs(answers, "ties")) == (["ab", "ac"], ["ac"])
    assert [item.reason for item in answers.set_aside] == [
        "marked by Qualtrics as a preview, a test or spam",
        "not finished",
        "nothing is ticked, so this counts as no response",
        "no respondent is given",
    ]


def test_qualtrics_choices_mean_the_names_that_the_contact_had():
    assert pairs(read(QUALTRICS, ["0", "1", "a", "1", "Cy", "Ben"]), "ties") == ["ac"]


def test_without_those_names_the_studys_order_is_used_with_a_warning():
    answers = read(QUALTRICS[:4], ["0", "1", "a", "1"], ["0", "1", "b", "5"])
    assert (pairs(answers, "ties"), answers.responses) == (["ab"], 2)
    assert any(note.startswith("Warning: the export lacks") for note in answers.notes)


def test_labels_may_be_exported_as_the_html_that_was_imported():
    rows = [
        ["0", "True", "a", '<span class="roster-name">${e://Field/name_2}</span>', "Ben", "Cy"],
        ["0", "True", "b", "Ningu&#233;m", "Ada", "Cy"],
    ]
    answers = read_answers(csv_file([QUALTRICS, *rows]), small_study(nobody="Ninguém"))
    assert (pairs(answers, "ties"), answers.responses, answers.set_aside) == (["ac"], 2, ())


def test_an_unused_choice_that_was_ticked_is_set_aside():
    answers = read([*QUALTRICS, "name_3"], ["0", "1", "a", "1,3", "Ben", "Cy", ""])
    assert pairs(answers, "ties") == ["ab"]
    assert [item.answer for item in answers.set_aside] == ["choice 3"]


@pytest.mark.parametrize(
    "rows",
    [
        [["ExternalReference", "Q1", "name_1"], ["a", "1", "Ben"]],
        [["respondent", "shown_codes"], ["p_a", "p_b p_c"]],
    ],
)
def test_an_export_without_the_question_is_refused(rows):
    with pytest.raises(InputError, match="no column “nominations”"):
        read(*rows)


SPANISH = ["Tipo de respuesta", "Finalizado", "Referencia a datos externos", "¿Con quién?"]


@pytest.mark.parametrize("third", [[], ['{"ImportId":"x"}'] * 4, ["{'ImportId': 'x'}"] * 4])
def test_nothing_that_qualtrics_translates_is_relied_on(third):
    answers = read(
        QUALTRICS[:4],
        SPANISH,
        third,
        ["Dirección IP", "Verdadero", "a", "Cy"],
        ["Dirección IP", "Falso", "b", "Cy"],
    )
    assert pairs(answers, "ties") == ["ac"]
    assert [(item.respondent, item.reason) for item in answers.set_aside] == [
        ("Ben", "not finished")
    ]


def test_the_zip_that_qualtrics_downloads_is_read_as_it_is():
    export = csv_file([QUALTRICS[:4], SPANISH, ["Dirección IP", "Verdadero", "a", "Cy"]])
    download = InputFile("Encuesta.zip", encode_zip({"Encuesta.csv": export.data}))
    assert pairs(read_answers(download, small_study()), "ties") == ["ac"]


def test_progress_and_channel_speak_for_a_language_that_is_not_known():
    rows = [
        ["Progress", "DistributionChannel", *QUALTRICS[1:4]],
        ["Cynnydd", "Sianel", "Wedi gorffen", "Cyfeirnod", "Pwy?"],
        ["100", "email", "Gwir", "a", "Cy"],
        ["50", "email", "Gau", "b", "Cy"],
        ["100", "preview", "Gwir", "d", "Cy"],
    ]
    answers = read(*rows)
    assert (pairs(answers, "ties"), [item.row for item in answers.set_aside]) == (["ac"], [4, 5])
    with pytest.raises(InputError, match="whether “Gwir” under “Finished”"):
        read(*(row[1:] for row in rows))


def test_a_first_response_from_a_stranger_is_not_taken_for_headings():
    answers = read(QUALTRICS[:4], ["0", "1", "no such one", "1"], ["0", "1", "a", "1"])
    assert [item.respondent for item in answers.set_aside] == ["no such one"]


def test_without_a_reference_the_address_says_who_answered():
    emails = ["ada@example.org", "home@example.org", "home@example.org", "dee@example.org"]
    network = Network.from_people(list("abcd"), attributes={"email": emails}).without(["d"])
    rows = [[email.upper(), "1", "b" if email < "b" else "a"] for email in emails]
    file = csv_file([["RecipientEmail", "nominations", "name_1"], *rows[:2], rows[3]])
    answers = read_answers(file, study_of(network, [range(3)]))
    assert pairs(answers, "ties") == ["ab"]
    assert ["could be several" in item.reason for item in answers.set_aside] == [True]

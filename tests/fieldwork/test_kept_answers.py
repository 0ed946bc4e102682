"""Answers that a study keeps: corrections, later changes to its people, and copies on disk."""

from dataclasses import replace
from pathlib import Path

import pytest

from mmcksp_core import Network
from mmcksp_core.cli import main
from mmcksp_core.fieldwork import keep_answers, read_answers, read_study, repair
from mmcksp_core.fieldwork.study_store import StoredStudy, list_studies
from mmcksp_core.fieldwork.succession import list_losses, merge_fieldwork, start_wave
from mmcksp_core.read import InputFile
from tests.fieldwork.studies import csv_file, study_of

NAMES = ["Ada Vance", "Ben Okoro", "Cyra Lund", "Dov Reis", "Emma Rossi", "Fay Kato"]
PEOPLE = Network.from_people(list("abcdef"), names=NAMES)
STUDY = study_of(PEOPLE, [[0, 1, 2, 3], [3, 4, 5]], write_in="Anyone else?").fielded()


def typed(*rows, name="answers.csv"):
    filled = ([who, STUDY.edition.code, *rest] for who, *rest in rows)
    return csv_file([["respondent", "edition", "nominations", "write_in"], *filled], name)


def reopened(study):
    return read_study(InputFile("study.json", study.to_bytes()))


def pairs(study):
    """By the initials of its two people, each observed pair's 1 or 0."""
    answers = read_answers([], reopened(study))
    names = answers.study.network.names
    rows = zip(answers.observed.tolist(), answers.is_tie.tolist(), strict=True)
    return {names[a][0] + names[b][0]: int(tie) for (a, b), tie in rows}


def repaired(study, **changes):
    return study.with_result(repair(study.result, **changes).result)


def test_a_corrected_file_replaces_its_earlier_self_and_a_copy_changes_nothing():
    first = keep_answers(typed(["a", "b; c"], ["e", "f"]), STUDY)
    corrected = keep_answers(typed(["a", "b"]), reopened(first))
    assert pairs(corrected) == {"AB": 1, "AC": 0, "AD": 0}
    assert "had answers from 1 person that are missing" in corrected.notes[0]
    assert keep_answers(typed(["a", "b"], name="copy.csv"), corrected).answers == corrected.answers
    assert (list_losses(corrected, first), len(list_losses(first, corrected))) == ([], 1)
    assert merge_fieldwork(first, corrected).answers == corrected.answers


def test_two_files_of_one_name_that_are_given_together_both_count():
    both = keep_answers([typed(["a", "b"]), typed(["e", "f"])], STUDY)
    assert [pair for pair, tie in pairs(both).items() if tie] == ["AB", "EF"]


def test_only_the_answers_of_an_export_are_kept_and_the_latest_is_found_by_its_time():
    header = ["SubmissionDate", "respondent", "shown_codes", "nominations", "DeviceID", "ip"]
    rows = [
        ["2026-03-02T09:00:00Z", "p_e", "p_d p_f", "p_f", "collect:AbC123", "203.0.113.7"],
        ["2026-03-01T09:00:00Z", "p_e", "p_d p_f", "p_d", "collect:AbC123", "203.0.113.7"],
    ]
    study = keep_answers(csv_file([header, *rows]), STUDY)
    assert not [text for text in (b"203.0", b"AbC123", b"2026-03") if text in study.to_bytes()]
    assert pairs(study) == {"ED": 1, "EF": 1}
    assert pairs(replace(study, repeats="latest")) == {"ED": 0, "EF": 1}


def test_renumbering_moves_no_answer_and_someone_who_is_gone_keeps_theirs():
    study = keep_answers(typed(["a", "b"], ["e", "f"]), STUDY)
    renumbered = Network.from_people(list("fedcb"), names=NAMES[:4] + NAMES[5:])
    assert pairs(repaired(study, network=renumbered)) == pairs(study)


def test_names_and_respondents_can_be_settled_after_the_file_is_gone():
    study = reopened(
        keep_answers(typed(["a", "Ben Okorro", "Fay Katto"], ["Ema Rosi", "f"]), STUDY)
    )
    assert pairs(study) == {}
    for doubt in read_answers([], study).doubts:
        study = study.settling(doubt, study.network.ids[doubt.suggested[0]])
    assert pairs(study) == {"AB": 1, "AC": 0, "AD": 0, "ED": 0, "EF": 1}
    assert read_answers([], reopened(study)).written_in.tolist() == [[0, 5]]


@pytest.mark.parametrize("is_before", [False, True])
def test_a_withdrawal_erases_a_person_however_they_were_spelt(is_before):
    file = typed(
        ["a", "Ben Okoro; Cyra Lnud"],
        ["b", "c"],
        ["Ben Okorro", "d"],
        ["e", "Ben Okoro; f", "Benny"],
    )
    study = repaired(STUDY, leave=["b"]) if is_before else STUDY
    study = keep_answers(file, study)
    study = study if is_before else repaired(study, leave=["b"])
    assert not [text for text in (b"Ben", b"Okor", b'"b"') if text in study.to_bytes()]
    assert pairs(study) == {"AD": 0, "ED": 0, "EF": 1}
    assert [doubt.answer for doubt in read_answers([], study).doubts] == ["Cyra Lnud"]


@pytest.mark.parametrize("name", ["Ben Okoro.csv", "7a_okoro_ben2.csv", "BenOkoro.csv"])
def test_a_withdrawal_reaches_the_name_of_a_file_which_can_still_be_corrected(name):
    study = repaired(keep_answers(typed(["a", "c; d"], name=name), STUDY), leave=["b"])
    corrected = keep_answers(typed(["a", "c"], name=name), reopened(study))
    assert b"koro" not in study.to_bytes() + corrected.to_bytes()
    assert pairs(corrected) == {"AC": 1, "AD": 0}


def test_a_correction_under_another_name_is_warned_of():
    first = keep_answers(typed(["a", "b; c"], ["e", "f"]), STUDY)
    [note] = keep_answers(typed(["a", "b"], ["e", "f"], name="fixed.csv"), first).notes
    assert '--remove "answers.csv"' in note
    assert not keep_answers(typed(["b", "a"], name="late.csv"), first).notes


def test_a_file_of_one_name_that_answers_another_question_is_warned_of():
    def file(question):
        return csv_file([["respondent", f"nominations_{question}"], ["a", "b"]], "answers.csv")

    study = replace(STUDY, wording=STUDY.wording.asking({"like": "Who?", "avoid": "Who not?"}))
    [note] = keep_answers(file("avoid"), keep_answers(file("like"), study)).notes
    assert note.startswith("Warning")


def test_someone_who_is_readmitted_is_no_false_zero_and_counts_when_the_file_is_given_again():
    file = typed(["a", "b; c"])
    study = repaired(keep_answers(file, STUDY), leave=["b"])
    study = repaired(study, network=PEOPLE, readmit=["b"])
    assert pairs(study) == {"AC": 1, "AD": 0}
    assert pairs(keep_answers(file, study)) == {"AB": 1, "AC": 1, "AD": 0}


@pytest.fixture
def stored(tmp_path, monkeypatch):
    monkeypatch.setenv("MMCKSP_HOME", str(tmp_path))
    return StoredStudy.create(
        tmp_path / "studies", "Spring", keep_answers(typed(["a", "b"]), STUDY)
    )


def test_a_withdrawal_reaches_other_kept_waves_but_no_other_population(stored):
    folder = stored.path.parent
    StoredStudy.create(folder, "Autumn", start_wave(STUDY))
    others = Network.from_people(["Ben Okoro", "Uma Tan", "Vic Roy", "Wen Li", "Yara Sol"])
    StoredStudy.create(folder, "Another school", study_of(others, [range(5)]))
    assert not main(
        ["repair", str(stored.path), "--leave-out", "b", "--save", str(folder / "s.json")]
    )
    naming = [file.name for file in list_studies() if b"Okoro" in file.path.read_bytes()]
    assert naming == ["Another school"]


def test_a_command_does_not_overwrite_what_a_tab_saved_meanwhile(stored, monkeypatch, capsys):
    def save_meanwhile(path):
        stored.save(keep_answers(typed(["e", "f"], name="late.csv"), study := read_study(path)))
        return study

    monkeypatch.setattr("mmcksp_core.cli.answers.open_study", save_meanwhile)
    assert (
        main(["answers", str(stored.path), "--repeats", "latest", "--save", str(stored.path)]) == 2
    )
    assert "changed in another tab" in capsys.readouterr().err
    assert len(read_study(stored.path).answers) == 2


def test_exporting_a_kept_study_records_the_edition_and_warns_of_another_question(stored, capsys):
    for number, question in enumerate(["Who are your friends?", "Whom do you dislike?"]):
        out = str(stored.path.parent / str(number))
        main(
            ["export", str(stored.path), "--format", "blank", "--out", out, "--question", question]
        )
    assert read_study(stored.path).editions[-1].wording.question == "Whom do you dislike?"
    assert capsys.readouterr().out.count("will make one network") == 2


def test_forms_beside_a_study_that_lacks_their_lists_are_warned_of(stored, tmp_path, capsys):
    command = ["export", str(stored.path), "--format", "blank", "--out", str(tmp_path)]
    for study, is_warned in ((STUDY, False), (study_of(PEOPLE, [range(6)]), True)):
        (tmp_path / "study.json").write_bytes(study.to_bytes())
        assert main([*command, "--overwrite"]) == 0
        assert ("is from other forms" in capsys.readouterr().out) == is_warned


def test_an_export_that_is_refused_records_no_edition(stored, tmp_path):
    (tmp_path / "blank.csv").touch()
    command = ["export", str(stored.path), "--format", "blank", "--question", "Who else?"]
    assert main([*command, "--out", str(tmp_path / "blank.csv")]) == 2
    stored.check_unchanged()


def test_results_are_not_written_if_the_study_cannot_be(stored, tmp_path, monkeypatch, capsys):
    def replace_unless_study(draft, target, replace=Path.replace):
        if target.name == "s.json":
            raise PermissionError(13, "Permission denied")
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", replace_unless_study)
    out, wave, save = (str(tmp_path / "new" / name) for name in ("", "w.json", "s.json"))
    Path(out).mkdir()
    command = ["answers", str(stored.path), "--format", "edges", "--out", out, "--save", save]
    assert main([*command, "--next-wave", wave]) == 2
    assert "nothing was changed" in capsys.readouterr().err
    assert not list(Path(out).iterdir())
    assert main([*command, "--next-wave", save]) == 2
    assert "a file of their own" in capsys.readouterr().err


def test_the_command_removes_a_kept_file_by_its_name(stored, capsys):
    command = ["answers", str(stored.path), "--save", str(stored.path.with_name("s.json"))]
    assert main([*command, "--remove", "typo.csv"]) == 2
    assert "Its files are “answers.csv”" in capsys.readouterr().err
    assert main([*command, "--remove", "answers.csv"]) == 0
    assert read_study(command[-1]).answers == ()

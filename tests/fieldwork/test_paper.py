"""Printing in piles, and typing pages in by their codes: on the screen and into the blank."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from mmcksp_core import InputError, Network
from mmcksp_core.cli import main
from mmcksp_core.export.catalogue import answer_files, study_files
from mmcksp_core.fieldwork import Printing, keep_answers, read_answers, read_study, repair
from mmcksp_core.fieldwork.answers.typist import Typist
from mmcksp_core.fieldwork.platforms.paper.blank import explain_blank
from mmcksp_core.fieldwork.questions import Scale
from mmcksp_core.fieldwork.succession import list_losses, merge_fieldwork
from mmcksp_core.read import AmbiguousInput, InputFile
from tests.fieldwork.papers import print_out, read_papers
from tests.fieldwork.studies import (
    awkward_study,
    by_id,
    csv_file,
    records_of,
    small_study,
    study_of,
)

CODES = ["1-FCMCG", "2-NRXGK"]  # Ada's and Ben's
OFTEN = Scale(("never", "weekly", "daily"))
MIXED = {
    "question_name": "friends",
    "more_questions": {"talk": "How often?"},
    "scales": {"talk": OFTEN},
    "write_in": "Anyone else?",
    "consent": "Do you agree?",
}


def papers_of(study):
    return {paper.respondent: paper for paper in print_out(study)}


def typed(study, *lines):
    typist = Typist(study)
    for line in lines:
        typist.enter(line)
    return typist


def observed(study, *files, question=None):
    answers = read_answers(files, read_study(InputFile("study.json", study.to_bytes())))
    answers = answers.by_question[question] if question else answers
    assert len(answers.set_aside) == len(answers.declined)
    cells = answers.values if answers.scale else answers.is_tie
    ids = answers.network.ids
    return {ids[a] + ids[b]: int(v) for (a, b), v in zip(answers.observed, cells, strict=True)}


def repaired(study, **changes):
    return study.with_result(repair(study.result, **changes).result)


def filled(study, printing=None, **rows):
    blank = records_of(
        study_files(study, formats=["blank"], printing=printing)["answers-blank.csv"]
    )
    cells = [row | rows.get(row["respondent"], {}) for row in blank]
    return csv_file([list(blank[0]), *(list(row.values()) for row in cells)])


def test_pages_come_in_piles_with_a_cover_each_and_the_blank_follows_them():
    study = awkward_study()
    files = study_files(study, formats=["print", "blank"], printing=Printing("=team"))
    papers = read_papers(files["questionnaires.html"])
    assert [p.group for p in papers] == ["7A", "8B", "007", "-x", *"AAABBB"]
    assert sorted(papers)[0]._replace(group="") == sorted(print_out(study))[0]
    covers = re.findall(r'"cover">(.*?)</section>', files["questionnaires.html"].decode(), re.S)
    listed = [re.findall(r"\d+-[A-Z]{5}", cover) for cover in covers]
    assert listed[4] == [paper.code for paper in papers if paper.group == "A"]
    names = [row["name"].removeprefix("'") for row in records_of(files["answers-blank.csv"])]
    assert names == [paper.respondent for paper in papers]
    assert "Sam Roy (n1)" in names


def test_the_command_prints_only_the_changed_the_silent_or_the_chosen(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = [["respondent", "nominations"], ["Ada", "Cy"], ["Dee", "none"]]
    study = repaired(keep_answers(csv_file(rows), small_study().fielded()), leave=["Ben"])
    Path("study.json").write_bytes(study.to_bytes())
    before, now = papers_of(small_study()), papers_of(study)
    changed = {
        n for n in now if n not in before or now[n].numbers.keys() != before[n].numbers.keys()
    }
    assert {"Ada", "Cy"} <= changed < set(now)
    for flags, names in {
        "--print-changed": changed,
        "--print-unanswered": set(now) - {"Ada", "Dee"},
        "--print-for Eve --print-for a --print-by class": {"Ada", "Eve"},
    }.items():
        assert (
            main(f"export study.json --format print --out p.html --overwrite {flags}".split()) == 0
        )
        assert {p.respondent for p in read_papers(Path("p.html").read_bytes())} == names


def test_a_page_of_another_class_with_the_same_numbers_is_refused():
    ours, theirs = (
        study_of(Network.from_people(list("123"), names=names), [range(3)])
        for names in (["Ada", "Ben", "Cy"], ["Dee", "Eve", "Fay"])
    )
    assert ours.edition.code == theirs.edition.code
    assert "No page of this study" in typed(ours, print_out(theirs)[0].code).error


def test_a_page_whose_code_was_garbled_stays_in_the_log():
    ada, ben, *_ = print_out(small_study())
    typist = typed(small_study(), ada.code.replace("1", "l"), "1 2", "x", ben.code, "1")
    assert [entry.is_saved for entry in typist.log.values()] == [False, True]


def test_a_mistyped_code_leaves_the_log_once_it_is_corrected():
    ada, ben, *_ = print_out(small_study())
    typist = typed(small_study(), f"{ben.code[:-1]}A", f"{ada.code[:-1]}a", ada.code, "1")
    assert list(typist.log) == [f"{ben.code[:-1]}A", ada.code]


def test_an_erased_write_in_is_not_promised_to_be_settled():
    study = repaired(small_study(write_in="Anyone else?"), leave=["Fay"])
    [entry] = typed(study, print_out(study)[0].code, "1 + Otto Quist").log.values()
    assert entry.text == "Ada → Ben, (not shown: it may name someone who was left out)"


def test_a_scale_that_was_turned_round_after_printing_is_warned_of():
    study = small_study(scales={"nominations": Scale(OFTEN.steps[::-1])}).fielded()
    later = replace(study, wording=replace(study.wording, scales={"nominations": OFTEN})).fielded()
    answers = read_answers([], typed(later, print_out(study)[0].code, "1=0").study)
    assert "(daily, weekly, never)" in answers.notes[0]


def test_printed_codes_never_change():
    assert [paper.code for paper in print_out(small_study())][:2] == CODES


@pytest.mark.parametrize("wording", [{}, {"merge": False}, {"order": "shuffled"}, MIXED])
def test_every_page_is_read_against_its_own_edition_and_order(wording):
    first = awkward_study(**wording).fielded()
    second = replace(first, wording=replace(first.wording, order="shuffled", seed=9)).fielded()
    third = repaired(second, gone=["n1"], join=["Newcomer"])
    for edition in first, second, third:
        ids = dict(zip(edition.labels, edition.network.ids, strict=True))
        papers, lines = print_out(edition), []
        for paper in papers:
            ticks = [paper.code.lower().replace("-", ""), "1"]
            lines += [ticks[0], "y", "1", "-"] if wording is MIXED else ticks
        answers = read_answers([], typed(third, *lines).study)
        meant = {(ids[p.respondent], ids[next(iter(p.numbers))]) for p in papers}
        assert by_id(answers, answers.ties) == meant


def test_nobody_is_zeros_absent_is_missing_and_a_page_can_be_corrected():
    study, papers = small_study(), papers_of(small_study())
    ada, ben, dee = (papers[name].code for name in ("Ada", "Ben", "Dee"))
    first = typed(study, ada, "1 2", ben, "0", dee, "x")
    assert observed(first.study) == {"ab": 1, "ac": 1, "ba": 0, "bc": 0}
    assert [e.text for e in first.log.values()] == ["Ada → Ben, Cy", "Ben → nobody", "Dee → absent"]
    second = typed(first.study, ada, "2", ben, "x", dee, "1", dee, "")
    assert observed(second.study) == {"ab": 0, "ac": 1, "dc": 1, "de": 0}
    assert (second.count_pages(), list_losses(second.study, first.study)) == (3, [])
    assert observed(merge_fieldwork(first.study, second.study)) == observed(second.study)


@pytest.mark.parametrize("mistake", ["3", "1 1", "0 1", "", "a"])
@pytest.mark.parametrize("spoil", [str, lambda code: code[:-1], lambda code: f"1{code}"])
def test_after_a_mistake_the_next_pages_numbers_do_not_go_to_this_one(mistake, spoil):
    ada, ben, *_ = print_out(small_study())
    typist = typed(small_study(), ada.code, mistake)
    assert typist.error
    typist.enter(spoil(ben.code))
    typist.enter("1")
    assert not typist.log[ada.code].is_saved
    assert observed(typist.study) == ({"ba": 1, "bc": 0} if spoil is str else {})


def test_consent_scales_and_write_ins_are_typed_on_the_screen_and_in_the_blank():
    study = small_study(**MIXED)
    code = {name: paper.code for name, paper in papers_of(study).items()}
    lines = [code["Cy"], "y", "1 4", "20-1", code["Ada"], "y", "0 + Fay", "2=2", code["Eve"], "n"]
    blank = filled(
        study,
        c={"page_code": code["Cy"], "numbers_friends": "1 4", "numbers_talk": "2 0 - 1"},
        a={"page_code": code["Ada"], "numbers_friends": "0", "write_in_friends": "Fay"}
        | {"numbers_talk": "2=2"},
        e={"page_code": code["Eve"], "consent": "no", "numbers_friends": "1"},
    )
    for kept in typed(study, *lines).study, keep_answers(blank, study):
        friends = {"ca": 1, "cb": 0, "cd": 0, "ce": 1, "ab": 0, "ac": 0}
        assert observed(kept, question="friends") == friends
        assert observed(kept, question="talk") == {"ca": 2, "cb": 0, "ce": 1, "ac": 2}
        answers = read_answers([], kept)
        assert (answers.declined, by_id(answers, answers.written_in)) == (("e",), {("a", "f")})
    files = answer_files(answers)
    assert b'"c" 2 0 0 NA 1 NA' in files["talk/observed-rsiena-values.txt"]
    assert b'"c" 1 0 0 NA 1 NA' in files["talk/observed-rsiena.txt"]
    assert b"\n2 0 0 1E38 1 1E38" in files["talk/observed.dl"]


def test_someone_who_has_withdrawn_is_neither_shown_nor_kept():
    papers, study = papers_of(small_study()), repaired(small_study(), leave=["Ben"])
    typist = typed(study, papers["Ada"].code, "1", papers["Ben"].code)
    assert "withdrawn" in typist.error
    assert (observed(typist.study), b"Ben" in typist.study.to_bytes()) == ({"ac": 0}, False)
    rows = {
        who: {"page_code": papers[n].code, "numbers": "1"}
        for who, n in (("a", "Ada"), ("b", "Ben"))
    }
    assert observed(study, filled(small_study(), **rows)) == {"ac": 0}


def test_an_old_page_in_the_new_blank_gives_no_false_zero():
    old, study = (
        papers_of(small_study())["Ada"],
        repaired(small_study(), gone=["Ben"], join=["Gus"]),
    )
    assert "Gus" in papers_of(study)["Ada"].numbers
    for cells in {"numbers": old.tick("Cy")}, {"nominations": "Cy"}:
        blank = filled(study, a={"page_code": old.code, **cells})
        assert observed(study, blank) == {"ab": 0, "ac": 1}
    alone = csv_file([["page_code", "numbers"], [old.code, "2"]])
    assert observed(study, alone) == {"ab": 0, "ac": 1}
    uncoded = {"a": {"nominations": "Cy"}}
    assert "wrongly counted" in " ".join(read_answers(filled(study, **uncoded), study).notes)
    strict = Printing(assume_edition=False)
    assert observed(study, filled(study, strict, a={"page_code": old.code, "numbers": "2"})) == {
        "ab": 0,
        "ac": 1,
    }
    with pytest.raises(AmbiguousInput):
        read_answers(filled(study, strict, **uncoded), study)
    dee = {"page_code": papers_of(study)["Dee"].code, "numbers": "0"}
    answers = read_answers(filled(study, d=dee, **uncoded), study)
    assert (answers.responses, "code of the page" in answers.set_aside[0].reason) == (1, True)


@pytest.mark.parametrize(
    ("cells", "error"),
    [
        ({"page_code": ""}, "numbers but no page code"),
        ({"page_code": CODES[1]}, "belongs to “.+”, not to the person in this row"),
        ({"page_code": "1-BBBBB"}, "no page of this study"),
        ({"numbers": "3"}, "no name with the number “3”"),
        ({"numbers": "2,1"}, "may have rounded"),
        ({"nominations": "Cy"}, "both with names and with numbers"),
    ],
)
def test_a_doubtful_row_of_numbers_is_refused_with_its_place(cells, error):
    blank = filled(small_study(), a={"page_code": CODES[0], "numbers": "1"} | cells)
    with pytest.raises(InputError, match=f"row 2.*{error}"):
        read_answers(blank, small_study())


@pytest.mark.parametrize(
    ("column", "meant"),
    [("nominations_friends", "numbers_friends"), ("step2_talk (daily)", "numbers_talk")],
)
def test_a_pages_numbers_in_a_column_for_names_are_refused_with_the_right_column(column, meant):
    study = small_study(**MIXED)
    blank = filled(study, c={"page_code": papers_of(study)["Cy"].code, column: "1 4"})
    with pytest.raises(InputError, match=f"numbers in the column “{meant}”"):
        read_answers(blank, study)


def test_the_blank_is_explained_by_its_own_columns():
    study = small_study(**MIXED)
    headings = records_of(study_files(study, formats="blank")["answers-blank.csv"])[0].keys()
    named = set(re.findall(r"“(\w+)”", explain_blank(study)))
    assert named == {each for each in headings if each.startswith(("numbers", "write_in"))} | {
        "page_code",
        "consent",
    }
    assert "up to 2 for the highest" in explain_blank(study)


def numbered_class():
    network = Network.from_ties(list("1234"), [(0, 1)], names=["Zoe", "Ada", "Ben", "Cy"])
    return study_of(network, [[0, 1, 2, 3]])


def test_numbers_that_are_also_ids_on_the_page_are_not_read_as_those_ids():
    study = numbered_class()
    row = {"page_code": papers_of(study)["Zoe"].code, "nominations": "2 3"}  # Ben and Cy
    with pytest.raises(InputError, match="numbers in the column “numbers”"):
        read_answers(filled(study, **{"1": row}), study)
    assert observed(study, filled(study, **{"1": row | {"nominations": "3 4"}})) == {
        "12": 0,
        "13": 1,
        "14": 1,
    }


@pytest.mark.parametrize(("second", "is_doubted"), [("1", True), ("Cy", True), ("4", False)])
def test_numbers_with_no_page_code_are_doubted_unless_a_row_shows_them_to_be_ids(
    second, is_doubted
):
    study = numbered_class()
    blank = filled(study, **{"1": {"nominations": "2 3"}, "2": {"nominations": second}})
    notes = " ".join(read_answers(blank, study).notes)
    assert ("were read as people's ids" in notes) == is_doubted

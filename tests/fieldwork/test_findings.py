"""What is said of the answers: in sentences, and in the methods paragraph."""

from dataclasses import replace

from mmcksp_core import Network, personal_lists
from mmcksp_core.export.methods_paragraph import findings_paragraph
from mmcksp_core.fieldwork import Study, Wording, read_answers, repair
from mmcksp_core.fieldwork.estimates.statements import format_estimates
from mmcksp_core.read import InputFile
from tests.fieldwork.studies import csv_file, small_study, study_of
from tests.solver.cases import KARATE

FIRST = Study(personal_lists(KARATE, 8)).fielded()
MENDED = FIRST.with_result(repair(FIRST.result, leave=["3"]).result).fielded()


def answered(study, editions):
    """People take turns to answer these studies' editions, and each names their first name."""
    rows = ["respondent,nominations,edition"]
    for number, person in enumerate(study.network.ids):
        out = editions[number % len(editions)]
        named = out.lists.by_respondent[out.network.positions[person]][0]
        rows.append(f"{person},{out.network.ids[named]},{out.edition.code}")
    return read_answers(InputFile("answers.csv", "\n".join(rows).encode()), study)


def test_after_a_repair_in_the_field_the_design_the_question_and_the_refusal_are_stated():
    paragraph = findings_paragraph(answered(MENDED, [FIRST, MENDED]))
    for fact in (
        "conditional logit",
        "Respondents were asked",
        "were 2 versions",
        "person who withdrew",
    ):
        assert fact in paragraph


def test_the_draw_is_described_once_whichever_lists_were_answered():
    for study, editions in [(FIRST, [FIRST]), (MENDED, [FIRST]), (MENDED, [FIRST, MENDED])]:
        assert findings_paragraph(answered(study, editions)).count("simple random") == 1


def test_the_terminal_gives_the_number_of_ties_once_and_says_what_a_tie_is():
    estimates = answered(FIRST, [FIRST]).estimates
    text = "\n".join(format_estimates(estimates))
    assert text.count(f"interval {estimates.quantities['ties'].interval})") == 1
    assert "two people who name each other count as two ties" in text


def test_a_question_is_quoted_only_from_the_edition_that_was_answered():
    unrecorded = Study(FIRST.result)  # its forms may have been exported in any words
    assert "Respondents were asked" not in findings_paragraph(answered(unrecorded, [FIRST]))
    reworded = replace(FIRST, wording=Wording(question="Who helps?"))
    paragraph = findings_paragraph(answered(reworded, [FIRST]))
    assert FIRST.wording.question in paragraph
    assert "Who helps?" not in paragraph


def test_a_named_question_is_called_by_its_words_where_they_are_known():
    study = Study(FIRST.result, Wording(question="Who helps?", question_name="q1"))
    file = csv_file([["respondent", "nominations_q1"], ["1", "none"]])
    assert "for the question “Who helps?”" in findings_paragraph(
        read_answers(file, study.fielded())
    )
    assert "for the question on “q1”" in findings_paragraph(read_answers(file, study))


def everyone_answers(study):
    ids = study.network.ids
    rows = [[ids[form.respondent], ids[form.people[0]]] for form in study.forms]
    return read_answers(csv_file([["respondent", "nominations"], *rows]), study)


def test_where_nothing_is_estimated_no_estimate_is_described():
    census = everyone_answers(study_of(Network.from_people(4), [range(4)]))
    assert findings_paragraph(census).endswith(
        "Each respondent read 3 names. Of 4 people asked, 4 responded (100%) and named 4 ties. The "
        "network had 4 directed ties, a mean out-degree of 1.00 and a density of 33.3%."
    )
    rosters = everyone_answers(small_study())
    assert rosters.sentences()[1] == (
        "The forms asked about 80% of the 5 previously known ties, "
        "and each time both people answered."
    )
    assert "weighting" not in findings_paragraph(rosters)
    assert "If everyone had responded" not in " ".join(format_estimates(rosters.estimates))


def test_a_network_without_ties_has_no_coverage_to_speak_of():
    network = Network.from_ties(list("abcde"), [(0, 1)]).without(["a"])
    answers = everyone_answers(Study(personal_lists(network, 2)))
    assert (answers.coverage, len(answers.sentences())) == (0, 1)
    assert "covered" not in findings_paragraph(answers)


def test_personal_lists_are_not_called_rosters():
    off_list = next(p for p in range(1, 34) if p not in FIRST.lists.by_respondent[0])
    rows = [["respondent", "nominations"], [KARATE.ids[0], KARATE.ids[off_list]]]
    [item] = read_answers(csv_file(rows), FIRST).set_aside
    assert item.reason == "was not on this respondent's list"


def test_the_methods_quote_the_last_of_several_wordings_and_name_the_true_weighting_classes():
    school = Network.from_people(100, attributes={"class": "a" * 40 + "b" * 60})
    first = Study(personal_lists(school, 59, separate="class")).fielded()
    study = replace(first, wording=replace(first.wording, question="Who helps you?")).fielded()
    rows = [["respondent", "nominations"], *([who, "none"] for who in school.ids[1:])]
    text = findings_paragraph(read_answers(csv_file(rows), study))
    assert "of which the last follows. Respondents were asked “Who helps you?”" in text
    assert "2 weighting classes formed by group size" in text

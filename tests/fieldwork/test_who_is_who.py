"""Matching a new file to a study's register, and what becomes of each person's answers."""

from collections import Counter
from pathlib import Path

import pytest

from mmcksp_core import InputError, Network, personal_lists
from mmcksp_core.fieldwork import Study, read_answers, read_study, repair
from mmcksp_core.fieldwork.estimates.statements import list_assumptions
from mmcksp_core.fieldwork.membership import match_file
from mmcksp_core.fieldwork.newcomers import read_newcomer
from mmcksp_core.fieldwork.platforms.xlsform.links import make_own_key
from mmcksp_core.fieldwork.study_file.migrate import add_keys
from mmcksp_core.fieldwork.succession import list_losses
from mmcksp_core.people.changes import describe_changes
from mmcksp_core.people.matching import describe_person
from mmcksp_core.read import InputFile
from tests.fieldwork.studies import csv_file, study_of

DATA = Path(__file__).parent / "data"
SIX = "1 Ada Vance A, 2 Ben Okoro A, 3 Li Wei A, 4 Wei Li B, 5 Emma Rossi B, 6 Fay Kato B"
SHIFTED = "1 Ben Okoro A, 2 Li Wei A, 3 Wei Li B, 4 Emma Rossi B, 5 Fay Kato B"
TWINS = f"{SIX}, 7 Emma Rossi A"


def people(text):
    """Each person is a number, a name and a class. An underscore in a name is a comma."""
    rows = [row.split() for row in text.split(", ")]
    names = [" ".join(row[1:-1]).replace("_", ",") for row in rows]
    classes = {"class": [row[-1] for row in rows]}
    return Network.from_people([f"S{row[0]}" for row in rows], names=names, attributes=classes)


def fielded(text):
    network = people(text)
    return study_of(network, [range(network.people_count)]).fielded()


def after(study, **changes):
    """The study after a repair, saved and opened again."""
    repaired = study.with_result(repair(study.result, **{"who": {}} | changes).result)
    return read_study(InputFile("study.json", repaired.to_bytes()))


def ties(study, *rows):
    answers = read_answers(csv_file([["respondent", "edition", "nominations"], *rows]), study)
    names = answers.study.network.names
    return {(names[a], names[b]) for a, b in answers.ties.tolist()}


@pytest.mark.parametrize(
    ("before", "withdrawn", "file", "outcome"),
    [
        (SIX, [], SIX.replace("Emma Rossi", "ROSSI_ Emma"), "1 renamed"),
        (SIX, [], SIX.replace("Rossi", "Rossi-Berg"), "1 renamed"),
        (SIX, [], SIX.replace("Rossi", "Rosi"), "1 renamed"),
        (SIX, [], SIX.replace("Rossi", "Garcia"), "1 unclear"),
        (SIX, [], SIX.replace("3 Li Wei", "3 Li Wen"), "1 unclear"),
        (SIX, [], SIX.replace("5 Emma", "9 Emma"), "1 renumbered"),
        (SIX, [], SIX.replace("5 Emma Rossi B", "9 Emma Rossi A"), "1 unclear"),
        (SIX, [], SIX.replace("5 Emma Rossi", "9 Emma Garcia"), "1 new, 1 gone"),
        (SIX, [], SHIFTED, "5 renumbered, 1 gone"),
        (SIX, [], SHIFTED.replace("Rossi", "Berg"), "4 renumbered, 1 gone, 1 unclear"),
        (SIX, [], SHIFTED.replace("Rossi B", "Berg A"), "4 renumbered, 1 new, 2 gone"),
        (SIX, [], TWINS, "1 new"),
        (SIX, [], SIX.replace("Rossi B", "Rossi A"), "1 changed “class”"),
        (
            TWINS,
            ["S5", "S7"],
            f"{SHIFTED}, 6 Emma Rossi A",
            "4 renumbered, 1 gone, 2 withdrawn earlier and kept out",
        ),
        (TWINS, [], SIX, "1 gone"),
        (TWINS, [], TWINS.replace("5 Emma Rossi B, ", ""), "1 gone"),
        (TWINS, [], f"{SHIFTED}, 6 Emma Rossi A", "6 renumbered, 1 gone"),
        (TWINS, [], f"{SHIFTED}, 6 Emma Rossi B", "4 renumbered, 1 gone, 2 unclear"),
        (SIX, ["S5"], SIX, "1 withdrawn earlier and kept out"),
        (SIX, ["S5"], SIX.replace("Rossi", "Garcia"), "1 unclear"),
        (SIX, ["S5"], SIX.replace("5 Emma", "9 Emma"), "1 unclear"),
        (SIX, ["S5"], SHIFTED, "4 renumbered, 1 gone, 1 withdrawn earlier and kept out"),
        (SIX, ["S4"], SHIFTED, "4 renumbered, 1 gone, 1 withdrawn earlier and kept out"),
        (TWINS, ["S5"], SIX, "1 unclear"),
        (SIX, ["S5"], SHIFTED.replace("Rossi", "Rosi"), "4 renumbered, 1 gone, 1 unclear"),
        (SIX, ["S5"], SHIFTED.replace("Rossi", "Rossi-Berg"), "4 renumbered, 1 gone, 1 unclear"),
        (SIX, ["S6"], SHIFTED.replace("Kato", "Cato"), "4 renumbered, 1 gone, 1 unclear"),
        (SIX, [], SIX.replace("6 Fay Kato", "9 Kato Fay"), "1 unclear"),
        (SIX, [], SIX.replace("6 Fay Kato", "6 Kato Fay"), "1 renamed"),
        (
            TWINS,
            ["S5"],
            f"{SHIFTED}, 6 Emma Rossi A",
            "5 renumbered, 1 gone, 1 withdrawn earlier and kept out",
        ),
    ],
)
def test_a_clear_row_needs_no_question_and_no_other_is_guessed(before, withdrawn, file, outcome):
    changes = match_file(people(file), people(before).without(withdrawn)).list_changes()
    counts = Counter(change.outcome for change in changes)
    assert {f"{count} {kind}" for kind, count in counts.items()} == set(outcome.split(", "))


def test_in_a_list_of_bare_names_a_new_surname_is_a_question():
    before = Network.from_people(["Ada Vance", "Emma Rossi", "Fay Kato", "Gus Holm"])
    file = Network.from_people(["Vance, Ada", "Emma Berg", "Fay Kato", "Ivo Marsh"])
    changes = match_file(file, before).list_changes()
    assert describe_changes(changes)[0] == (
        "Changes to the people: 1 renamed, 1 new, 1 no longer in the study, 1 not yet identified."
    )


def test_a_new_surname_is_a_question_even_if_a_leaver_has_the_same_first_name():
    before = Network.from_people(["Ada Vance", "Emma Rossi", "Emma Kato", "Gus Holm"])
    [question] = match_file(Network.from_people(["Ada Vance", "Emma Berg"]), before).questions
    assert (question.row, question.candidates) == (1, (1, 2))


def test_a_renumbered_name_in_another_class_is_a_question_and_otherwise_a_warning():
    file = people(SHIFTED.replace("Rossi B", "Rossi A"))
    with pytest.raises(InputError, match=r"who is meant by “Emma Rossi \(S4\)”"):
        after(fielded(SIX), network=file)
    guessed = repair(fielded(SIX).result, network=file)
    assert guessed.result.network.keys[3] == "S5"
    assert "not clear who is meant by 1 row" in guessed.notes[-1]


def without_ids(*classes):
    """A list of names as the reader gives it, with an Emma Rossi in each of these classes."""
    emmas = ["Emma Rossi", "Emma Rossi (2)"][: len(classes)]
    return Network.from_people(
        ["Ada Vance", "Fay Kato", *emmas], attributes={"class": ["A", "B", *classes]}
    )


@pytest.mark.parametrize(
    ("withdrawn", "classes", "keys"),
    [
        ([], "AB", ["Emma Rossi", "Emma Rossi (2)"]),
        ([], "BA", ["Emma Rossi (2)", "Emma Rossi"]),
        ([], "B", ["Emma Rossi (2)"]),
        (["Emma Rossi"], "AB", ["Emma Rossi (2)"]),
        (["Emma Rossi"], "BA", ["Emma Rossi (2)"]),
        (["Emma Rossi (2)"], "BA", ["Emma Rossi"]),
    ],
)
def test_namesakes_in_a_list_without_ids_are_not_known_by_their_order(withdrawn, classes, keys):
    study = study_of(without_ids(*"AB").without(withdrawn), [range(3)]).fielded()
    network = after(study, network=without_ids(*classes)).network
    assert list(network.keys[2:]) == keys
    assert list(network.attributes["class"][2:]) == ["AB"["(2)" in key] for key in keys]


def test_a_namesake_without_an_id_is_not_taken_for_the_one_who_withdrew():
    matching = match_file(without_ids("B"), without_ids(*"AB").without(["Emma Rossi"]))
    assert (len(matching.questions), matching.withdrawn) == (1, {})


@pytest.mark.parametrize("ids", [["001", "002", "003"], ["1", "2", "3"]])
def test_ties_between_bare_ids_leave_names_and_attributes_as_they_are(ids):
    names, classes = ("Ada Vance", "Ben Okoro", "Fay Kato"), {"class": ("A", "A", "B")}
    before = Network.from_people(["001", "002", "003"], names=names, attributes=classes)
    later = after(study_of(before, [range(3)]).fielded(), network=Network.from_ties(ids, [(0, 1)]))
    assert (later.network.names, later.network.attributes) == (names, classes)


@pytest.mark.parametrize(("last_id", "asked"), [(5, []), (6, ["S5", "S6"])])
def test_bare_ids_from_before_a_renumbering_are_questions(last_id, asked):
    moved_up = people(SIX.replace("5 Emma Rossi B, 6", "5"))
    study = after(after(fielded(SIX), leave=["S5"]), network=moved_up)
    file = Network.from_ties([f"S{n}" for n in range(1, last_id + 1)], [(0, 4)])
    assert [file.ids[each.row] for each in match_file(file, study.network).questions] == asked


def test_a_question_shows_the_class_and_knows_who_may_have_withdrawn():
    file = people(SHIFTED.replace("Rossi", "Rosi").replace("Kato", "Berg"))
    matching = match_file(file, people(SIX).without(["S5"]))
    assert describe_person(matching.file.people[4], full=True) == "Fay Berg (S5, B)"
    assert list(map(matching.may_name_withdrawn, matching.questions)) == [True, False]


def test_readmitting_a_namesake_by_name_alone_does_not_pass_in_silence():
    refused = after(fielded(TWINS), leave=["S5"])
    with pytest.raises(InputError, match="with their own id"):
        after(refused, readmit=["Emma Rossi"])
    back = after(refused, readmit=["Emma Rossi"], join=["Emma Rossi, id=S5"])
    assert back.network.names.count("Emma Rossi") == 2


def test_a_plan_that_repeats_a_code_for_other_people_does_not_replace_the_study():
    first, renumbered = fielded(SIX), fielded(f"{SHIFTED}, 6 Ada Vance A")
    assert first.edition.code in list_losses(renumbered, first)[0]
    assert not list_losses(fielded(SIX.replace("Rossi", "Rosi")), first)


def test_whoever_gets_a_used_id_gets_no_answers_and_no_link_with_it():
    first, file = fielded(SIX), people(SIX.replace("Rossi", "Garcia"))
    with pytest.raises(InputError, match=r"who is meant by “Emma Garcia \(S5\)”"):
        after(first, network=file)
    later = after(first, network=file, who={"S5": "new"})
    rows = ["S1", first.edition.code, "S5"], ["S2", later.edition.code, "S5"]
    assert ties(later, *rows) == {("Ada Vance", "Emma Rossi"), ("Ben Okoro", "Emma Garcia")}
    links = [[make_own_key(study, person) for study in (first, later)] for person in (0, 4)]
    assert [old == new for old, new in links] == [True, False]


def test_someone_who_withdraws_is_erased_and_kept_out_under_every_name():
    renamed = people(SIX.replace("5 Emma Rossi", "9 Emma Berg"))
    later = after(after(fielded(SIX), network=renamed, who={"S9": "S5"}), leave=["Emma Berg"])
    assert not [word for word in (b"Emma", b'"S5"', b'"S9"') if word in later.to_bytes()]
    assert "S5" not in after(later, network=people(SIX)).network.ids


def test_someone_readmitted_under_another_id_is_on_their_old_forms_again():
    first = fielded(SIX)
    refused = after(first, leave=["S5"])
    with pytest.raises(InputError, match=r"“S5” is Fay Kato \(S5\), who has not withdrawn"):
        after(refused, network=people(SHIFTED), readmit=["S5"])
    back = after(refused, network=people(SHIFTED), readmit=["S4"])
    assert ties(back, ["S2", first.edition.code, "S5"]) == {("Ben Okoro", "Emma Rossi")}


def test_an_id_that_the_new_file_passes_on_cannot_say_who_withdraws():
    with pytest.raises(
        InputError, match="used to belong to Emma Rossi, but the new file gives it to Fay"
    ):
        after(fielded(SIX), network=people(SHIFTED), leave=["S5"])


def test_a_renumbering_changes_nobodys_list():
    design = personal_lists(people(SIX), 3, random_names=1)
    renumbered = people(f"{SHIFTED}, 6 Ada Vance A")
    assert repair(design, network=renumbered, who={}).changes == ()


def test_the_gone_count_only_in_answers_that_they_had_a_part_in():
    first = fielded(SIX)
    later = after(first, gone=["Ben Okoro"])
    for code, counted in ((first.edition.code, 6), (later.edition.code, 5)):
        file = csv_file([["respondent", "edition", "nominations"], ["S1", code, "S3"]])
        answers = read_answers(file, later)
        assert (answers.asked, answers.to_network().people_count) == (counted, 5)


def test_newcomers_are_under_no_response_and_cause_no_warning():
    network = Network.from_people(40, attributes={"gender": "FM" * 20})
    first = Study(personal_lists(network, 12, random_names=6)).fielded()
    later = after(first, join=["Gus", "Ivo"])
    lists = first.lists.by_respondent
    rows = [[f"{a + 1}", first.edition.code, f"{lists[a][0] + 1}"] for a in range(39)]
    answers = read_answers(csv_file([["respondent", "edition", "nominations"], *rows]), later)
    assert answers.people_table()["response"].tolist()[-3:] == ["no"] * 3
    assert answers.estimates.whole
    assert "rate differs" not in " ".join(list_assumptions(answers.estimates))


@pytest.mark.parametrize(
    ("line", "row"),
    [
        ("Gus Holm, b", {"name": "Gus Holm", "class": "B"}),
        ("Holm, Gus\tB", {"name": "Holm, Gus", "class": "B"}),
        ("Gus Holm, class = C; id=S9,", {"name": "Gus Holm", "class": "C", "id": "S9"}),
    ],
)
def test_what_is_typed_after_a_newcomers_name_becomes_attributes(line, row):
    assert read_newcomer(line, people(SIX)) == row


@pytest.mark.parametrize("line", ["Gus Holm, C", "Gus, 7C", "Gus Holm, room=4"])
def test_an_unknown_value_never_becomes_part_of_the_name(line):
    with pytest.raises(InputError, match="class"):
        read_newcomer(line, people(SIX))


def test_a_version_2_study_that_was_renumbered_gives_old_answers_to_their_people():
    """It was saved by release 0.2.0, after Dov withdrew, Ben left and the others moved up."""
    study = read_study(DATA / "study-v2-renumbered.json")
    assert [edition.code for edition in study.fielded().editions] == ["ZW49NG", "ZXMS9P", "WVZZM4"]
    rows = ["S2", "ZW49NG", "S3; S4"], ["S1", "WVZZM4", "S2"]
    assert ties(study, *rows) == {("Ben Okoro", "Cyra Lund"), ("Ada Vance", "Cyra Lund")}
    assert "not clear who had the ids “S5”" in study.notes[0]
    assert (
        "Dov Reis"
        not in after(
            study, network=people("1 Ada Vance A, 2 Cyra Lund A, 4 Dov Reis B"), who=None
        ).network.names
    )


def test_an_old_study_warns_if_a_renumbering_left_its_code_as_it_was():
    _, _, notes = add_keys(people(f"{SHIFTED}, 6 Ada Vance A"), fielded(SIX).editions)
    assert "later forms may have the same code" in notes[0]
    assert not add_keys(people(SHIFTED), fielded(SIX).editions)[2]


def test_a_version_3_study_opens_with_its_register_and_its_answers():
    study = read_study(DATA / "study-v3.json")
    assert study.former == {"S1 (gone)": "Ada Vance"}
    assert (study.network.keys, len(study.network.refusals)) == (("S2", "S3", "S4", "S6"), 1)
    kept = {("Ada Vance", "Ben Okoro"), ("Li Wei", "Fay Kato")}
    assert ties(study, ["S2", study.editions[0].code, "S4; S5"]) == kept | {("Ben Okoro", "Wei Li")}

"""Someone who said no stays out, whichever way they might come back."""

import pytest

from mmcksp_core import InputError, Network, Plan, score
from mmcksp_core.analysis.outlook import outlook
from mmcksp_core.export.catalogue import answer_files
from mmcksp_core.fieldwork import read_answers, read_study, repair
from mmcksp_core.read import InputFile, add_attributes, read_people_to_leave_out
from tests.fieldwork.studies import by_id, csv_file, small_study

FIELDED = small_study()
EVERYONE = FIELDED.network
PUPILS = Network.from_people(
    [f"S0{number}" for number in range(17, 23)],
    names=["Lee, Ann", "Kim, Jo", "Christian", "Sam Roy", "Sam Roy", "Ola Berg"],
    attributes={"class": list("AABBCC")},
)


@pytest.fixture
def study():
    """Ben has withdrawn, and the study has been saved and opened since."""
    mended = FIELDED.with_result(repair(FIELDED.result, leave=["Ben"]).result)
    assert b"Ben" not in mended.to_bytes()
    return read_study(InputFile("study.json", mended.to_bytes()))


@pytest.mark.parametrize(
    "way",
    [
        {"network": EVERYONE},
        {"join": EVERYONE},
        {"join": Network.from_people(["Gus", "BEN"])},
        {"join": Network.from_people(["g", "h"], names=["Gus", "Bén"])},
    ],
)
def test_no_repair_brings_them_back(study, way):
    mended = repair(study.result, **way)
    assert set(mended.result.plan.network.names) <= {"Ada", "Cy", "Dee", "Eve", "Fay", "Gus"}
    assert "1 person in the file withdrew earlier" in " ".join(mended.notes)


def test_nor_does_typing_their_name_or_adding_attributes_or_another_plan(study):
    with pytest.raises(InputError, match="Withdrawn from the study earlier: “ben”"):
        repair(study.result, join=["ben"])
    table = csv_file(
        [["id", "name", "buddy"], ["a", "Ada", "Ben"], ["b", "Ben", "Cy"], ["c", "Cy", "Ada"]]
    )
    network = add_attributes(study.network, table)
    assert (network.ids, network.attributes["buddy"][:2]) == (study.network.ids, ("", "Ada"))
    assert "“b”" not in " ".join(network.notes)
    with pytest.raises(InputError, match="“Ben”, whom this study has left out"):
        study.with_result(FIELDED.result)


def test_a_refusal_is_kept_even_if_the_new_wave_lacks_them_already():
    wave = Network.from_ties(list("acdef"), [(0, 1)])
    mended = repair(FIELDED.result, network=wave, leave=["Ben"]).result
    assert "b" not in repair(mended, network=EVERYONE).result.plan.network.ids


def test_the_next_wave_and_the_outlook_keep_them_out(study):
    answers = read_answers(csv_file([["respondent", "nominations"], ["d", "Cy"]]), study)
    assert "b" not in EVERYONE.keeping_out(answers.to_network()).ids
    whole = score(Plan(study.network, [range(5)])).plan
    assert outlook(whole, later=EVERYONE).later == 1


def test_their_answers_and_name_are_in_no_file_until_they_are_readmitted(study):
    code = FIELDED.edition.code
    rows = [
        ["a", code, "Ben; Benn"],
        ["b", code, "Cy"],
        ["d", code, "Ben"],
        ["Zed", code, "Ben; Cy"],
    ]
    file = csv_file([["respondent", "edition", "nominations"], *rows])
    answers = read_answers(file, study)
    assert by_id(answers, answers.observed) == {("a", "c"), ("d", "c"), ("d", "e")}
    assert not [name for name, data in answer_files(answers).items() if b"Ben" in data]

    back = study.with_result(repair(study.result, network=EVERYONE, readmit=["b"]).result)
    answers = read_answers(file, back)
    assert by_id(answers, answers.ties) == {("a", "b"), ("b", "c")}


def test_a_namesake_stays_and_can_be_readmitted_alone():
    assert "S021" in PUPILS.keeping_out(PUPILS.without(["S020"])).ids
    earlier = PUPILS.without(["S020", "S021"]).readmitting(["S021"])
    assert set(PUPILS.ids) - set(PUPILS.keeping_out(earlier).ids) == {"S020"}


def test_only_columns_that_name_people_are_scrubbed():
    attributes = {
        "religion": ["Christian", "Muslim", "Christian", "Christian", "", "Christian"],
        "friends": ["", "Lee, Ann; Christian", "", "Lee, Ann; Kim, Jo", "Ola Berg", "Christian"],
    }
    network = Network.from_people(PUPILS.ids, names=PUPILS.names, attributes=attributes)
    rest = network.without(["Christian", "Lee, Ann"])
    assert rest.attributes == {
        "religion": ("Muslim", "Christian", "", "Christian"),
        "friends": ("", "Kim, Jo", "Ola Berg", ""),
    }
    assert "“friends”" in rest.notes[-1]


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("S017, S018, S019\nS020, S021\n", [17, 18, 19, 20, 21]),
        ("S017;S018\nS019;S020\n", [17, 18, 19, 20]),
        ("S017 S018\nS022", [17, 18, 22]),
        ("id\nS017, S018\nS019\n", [17, 18, 19]),
        ("Lee, Ann\nKim, Jo\n", [17, 18]),
        ("Lee, Ann; Kim, Jo\nOla Berg\n", [17, 18, 22]),
        ("first name,last name\nOla,Berg\n", [22]),
        ("id,name,reason\nS020,Sam Roy,moved\nS022,Ola Berg,\n", [20, 22]),
        ("S020,Sam Roy,B\nS022,Ola Berg,C\n", [20, 22]),
        ("name,name\nChristian,Ola Berg\n", [19, 22]),
    ],
)
def test_every_cell_of_a_file_of_people_to_leave_out_counts(text, numbers):
    ids = read_people_to_leave_out(InputFile("no.csv", text.encode()), PUPILS)
    assert sorted(ids) == [f"S0{number}" for number in numbers]


@pytest.mark.parametrize(
    "text",
    [
        "S017,S018\nS019,S099\n",
        "S017\nSam Roy\n",
        "id,name\nS017,Ola Berg\n",
        "pupil,also\nS017,S018\n",
        "pupil,also\nS017,S018; S019\n",
    ],
)
def test_or_else_the_file_is_refused(text):
    with pytest.raises(InputError, match="csv”, row 2"):
        read_people_to_leave_out(InputFile("no.csv", text.encode()), PUPILS)


def test_the_same_file_can_be_given_again():
    file = InputFile("no.csv", b"S017\nOla Berg\nS018\n")
    network = PUPILS.without(["S017", "S022"])
    assert read_people_to_leave_out(file, network) == ["S018"]
    assert network.without(["S017"]) is network


def test_a_name_that_comes_with_a_later_file_joins_the_refusal():
    rows = zip(PUPILS.ids, PUPILS.names, ["", "Lee, Ann", "", "", "", "Kim, Jo"], strict=True)
    table = csv_file([["id", "name", "buddy"], *rows])
    network = add_attributes(Network.from_people(PUPILS.ids).without(["S017"]), table)
    assert network.attributes["buddy"] == ("", "", "", "", "Kim, Jo")
    renumbered = Network.from_people(6, names=PUPILS.names)
    assert "Lee, Ann" not in renumbered.keeping_out(network).names


def test_the_new_id_of_a_refuser_is_scrubbed_too():
    ids = [f"T{number}" for number in range(6)]
    later = Network.from_people(ids, names=PUPILS.names, attributes={"buddy": ids[::-1]})
    rest = later.keeping_out(PUPILS.without(["S017"]))
    assert rest.attributes["buddy"] == ("T4", "T3", "T2", "T1", "")


@pytest.mark.parametrize(
    ("gone", "own", "managers"),
    [("1", "acde", "dd-c"), ("3", "aade", "dd--"), ("4", "aace", "---c"), ("5", "aacd", "ddd-")],
)
def test_only_a_refusers_own_address_goes_with_them(gone, own, managers):
    """The first two share one, as siblings do."""

    def addresses(letters):
        return tuple("" if each == "-" else f"{each}@example.org" for each in letters)

    columns = {"manager": addresses("ddd-c"), "email": addresses("aacde")}
    rest = Network.from_people(5, attributes=columns).without([gone])
    assert rest.attributes == {"manager": addresses(managers), "email": addresses(own)}


def test_a_misspelt_refuser_is_shown_nowhere_and_nor_are_their_answers(study):
    rows = [["Benn", "Fay", ""], ["Zed", "Benn", ""], ["Dee", "Benn; Eve", ""], ["Evee", "Dee", ""]]
    file = csv_file([["respondent", "nominations", "Ben"], *rows])
    answers = read_answers(file, study, edition=FIELDED.edition.code)
    said = repr((answers.set_aside, answers.doubts, answers.notes))
    assert [word in said for word in ("Ben", "Fay", "Evee")] == [False, False, True]


@pytest.mark.parametrize("ids", ["ACDEFB", "acdefg", "bcdefa"])
def test_their_name_leaves_an_edition_that_knew_them_by_another_id(ids):
    wave = Network.from_people(list(ids), names=["Ada", "Cy", "Dee", "Eve", "Fay", "Ben"])
    later = FIELDED.with_result(repair(FIELDED.result, network=wave).result)
    later = later.with_result(repair(later.result, leave=["Ben"]).result)
    saved = later.with_result(later.result).to_bytes()
    assert (b"Ben" in saved, len(read_study(InputFile("s.json", saved)).editions)) == (False, 3)

"""Tables as databases, survey programs and analyses write them, with more than the ties."""

import pytest

from mmcksp_core.read import AmbiguousInput
from tests.read.helpers import Survey, noted, read, table, ties_of


@pytest.mark.parametrize("top", ["ego alter age", "CASEID ALTERID AGE"])
@pytest.mark.parametrize("first", [1, 2001])
def test_alters_numbered_afresh_for_each_respondent_bring_a_question(top, first):
    rows = [[first + ego, n, 30 + n] for ego in range(9) for n in range(1, 3 + ego % 3)]
    with pytest.raises(AmbiguousInput, match="counts from 1"):
        read(table([top.split(), *rows]))
    assert noted(read(table([top.split(), *rows]), shape="edges"), "counts from 1")


@pytest.mark.parametrize("egos", [range(1, 9), range(1, 4), range(101, 105)])
def test_a_table_of_every_pair_counts_from_1_without_a_question(egos):
    rows = [[ego, alter, (ego + alter) % 2] for ego in egos for alter in range(1, 9)]
    network = read(table([["ego", "alter", "tie"], *rows]))
    assert ties_of(network) == {frozenset((str(a), str(b))) for a, b, tie in rows if tie}


def test_an_alters_number_and_traits_are_neither_the_person_nor_the_tie():
    rows = [[700 + n, 7, n, n % 2, int(n > 4)] for n in range(1, 10)]
    top = ["alter_id", "ego_id", "alter_num", "alter_smokes", "alter_kin"]
    network = read(table([top, *rows]))
    assert ties_of(network) == {frozenset(("7", str(700 + n))) for n in range(1, 10)}


@pytest.mark.parametrize(
    ("kind", "top"), [("first names", "id giver taker"), ("codes", "id elev_id vald_elev_id")]
)
def test_the_ids_of_answers_do_not_pass_for_people(kind, top):
    survey = Survey(kind, 20, 1)
    content = table([top.split(), *([500 + n, *arc] for n, arc in enumerate(survey.arcs))])
    with pytest.raises(AmbiguousInput, match=f"a tie between “{top.split()[1]}” and"):
        read(content)
    assert ties_of(read(content, shape="edges")) == survey.ties


@pytest.mark.parametrize("top", ["id dept_id role_id", "id math_teacher_id art_teacher_id"])
def test_a_list_of_people_may_have_other_ids(top):
    rows = [[n, 1 + n % 4, 1 + n % 3] for n in range(1, 31)]
    assert read(table([top.split(), *rows])).people_count == 30


def test_a_dyad_table_made_for_a_model():
    survey = Survey("numbers", 9, 1)
    rows = [[int(b in survey.named[a]), a, b, int(a) % 2] for a, b in survey.pairs]
    content = table([["y", "i_id", "j_id", "kin"], *rows])
    with pytest.raises(AmbiguousInput) as question:
        read(content)
    assert "y" in question.value.choices
    assert ties_of(read(content, strength="y")) == survey.ties


@pytest.mark.parametrize(
    ("above", "top"),
    [
        ([], "Timestamp schoolnr namenr"),
        ([["Responses", 24], ["Errors", 0]], "Timestamp Group Yours"),
    ],
)
def test_the_question_about_groups_leads_to_the_network(above, top):
    survey, top = Survey("numbers", 12, 1), top.split()
    rows = [["1/2/2024 8:17", c, p, *survey.padded(p)] for c in ("7A", "7B") for p in survey.people]
    content = table([*above, [*top, "friend1", "friend2", "friend3"], *rows])
    with pytest.raises(AmbiguousInput) as question:
        read(content)
    assert (top[1],) in question.value.choices
    network = read(content, within=top[1])
    assert (network.people_count, network.tie_count) == (24, 2 * len(survey.ties))


def test_a_seldom_answered_question_beside_a_matrix_is_no_person():
    survey = Survey("full names", 9, 1)
    hobbies = ["Chess", "NA", "Piano", *[""] * 6]
    rows = [[p, hobby, *survey.ticks(p)] for p, hobby in zip(survey.people, hobbies, strict=True)]
    network = read(table([["Name", "Other Hobby", *survey.people], *rows]))
    assert (network.people_count, ties_of(network)) == (9, survey.ties)


@pytest.mark.parametrize("kind", ["codes", "first names", "full names"])
@pytest.mark.parametrize("size", [10, 20])
def test_respondents_across_the_top_with_their_details_underneath(kind, size):
    survey = Survey(kind, size, 1)
    columns = [[p, "FM"[n % 2], 11 + n % 3, *survey.padded(p)] for n, p in enumerate(survey.people)]
    side = ["id", "sex", "age", "friend1", "friend2", "friend3"]
    labelled, bare = table(zip(side, *columns, strict=True)), table(zip(*columns, strict=True))
    with pytest.raises(AmbiguousInput):
        read(bare)
    for network in (read(labelled), read(bare, shape="nominations")):
        assert (network.people_count, ties_of(network)) == (size, survey.ties)


def test_long_rows_of_nominations_stay_rows_though_two_are_alike():
    people = [f"S{n:02}" for n in range(30)]
    named = [people[1:13], [*people[3:13], people[0], people[2]]]
    named += [[*people[8:11], *people[13 + n : 22 + n]] for n in range(6)]
    rows = [[person, *names] for person, names in zip(people, named, strict=False)]
    network = read(table(rows), shape="nominations")
    assert ties_of(network) == {frozenset((row[0], name)) for row in rows for name in row[1:]}

"""Habits of those who type and code surveys, each beside a file that only looks like it."""

import random

import pytest

from mmcksp_core.read import AmbiguousInput
from tests.read.helpers import Survey, noted, read, table, ties, ties_of


def test_an_id_in_another_case_is_the_respondent_and_is_otherwise_pointed_out():
    network = read("id,friend1,friend2\nS01,s02,S03\nS02,s01,\nS03,,\n")
    assert ties_of(network) == ties("S01-S02 S01-S03")
    network = read("from,to\nS01,S02\nS01,S03\ns01,S04\n")
    assert network.people_count == 5
    assert noted(network, "counts as a different person")


def test_ids_restart_under_an_unknown_heading():
    classes = [Survey("numbers", size, size) for size in (18, 15, 20)]
    rows = [[*arc, n] for n, survey in enumerate(classes, 1) for arc in survey.arcs]
    text = table([["ego", "alter", "netid"], *rows])
    with pytest.raises(AmbiguousInput) as question:
        read(text)
    assert ("netid",) in question.value.choices
    network = read(text, within="netid")
    assert (network.people_count, network.tie_count) == (53, sum(len(c.ties) for c in classes))


def test_waves_and_sorted_strengths_under_an_unknown_heading_are_no_groups():
    survey = Survey("numbers", 20, 1)
    waves = [[*arc, n] for n in (1, 2) for arc in survey.arcs if survey.chance.random() < 0.7]
    pairs = survey.chance.sample([(a, b) for a, b in survey.pairs if a < b], 90)
    for rows in (waves, [[*pair, n // 30 + 1] for n, pair in enumerate(pairs)]):
        assert read(table([["ego", "alter", "mzp"], *rows])).people_count == 20


@pytest.mark.parametrize("heading", ["{}", "Who? [{}]"])
@pytest.mark.parametrize("code", [None, 9])
def test_a_grid_of_1_for_yes_and_2_for_no(heading, code):
    survey = Survey("first names", 9, 1)
    top = ["name", *map(heading.format, survey.people)]
    rows = [[p, *survey.ticks(p, 1, 2)] for p in survey.people]
    rows[0][rows[0].index(2, 2)] = code or 2
    with pytest.raises(AmbiguousInput, match="a 1 or a 2") as question:
        read(table([top, *rows]))
    answer = next(iter(question.value.choices))
    assert ties_of(read(table([top, *rows]), missing=answer)) == survey.ties
    assert read(table([top, *rows]), missing="none").tie_count == 36
    strengths = [[p, *survey.ticks(p, n % 2 + 1, "")] for n, p in enumerate(survey.people)]
    assert ties_of(read(table([top, *strengths]))) == survey.ties


@pytest.mark.parametrize("top", ["confidant_a,confidant_b", "talk_a,talk_b", "discuss1,discuss2"])
@pytest.mark.parametrize(
    "rows",
    [
        "Ada Li,Bo Wu,Cy Fox\nDev Rao,Eva Sato,Gus Berg\nHal Eze,Ivo Pell,Jo Lee\n",
        "1,Bo Wu,Cy Fox\n2,Eva Sato,Gus Berg\n3,Ivo Pell,Jo Lee\n",
        "R1,A11,A12\nR2,A21,A22\nR3,A31,A32\n",
    ],
    ids=["names", "numbers and names", "codes"],
)
def test_strangers_in_lettered_places_or_of_another_form(top, rows):
    text = f"id,{top}\n{rows}"
    try:
        network = read(text)
    except AmbiguousInput as question:
        network = read(text, shape=next(iter(question.choices)))
    assert (network.people_count, network.tie_count) == (9, 6)
    assert read(f"id,parent_a,parent_b\n{rows}").all_pairs


def test_further_nominees_without_headings():
    def text(survey):
        return table([["source", "target"], *([p, *survey.named[p]] for p in survey.people)])

    named, numbered = Survey("first names", 12, 1), Survey("numbers", 12, 1)
    assert ties_of(read(text(named))) == named.ties
    assert read(text(named), shape="edges").tie_count <= 12
    with pytest.raises(AmbiguousInput):
        read(text(numbered))
    assert ties_of(read(text(numbered), shape="nominations")) == numbered.ties
    strengths = [[*arc, numbered.rating()] for arc in numbered.arcs]
    assert ties_of(read(table([["source", "target"], *strengths]))) == numbered.ties


@pytest.mark.parametrize(("most", "least"), [("LM", "LL"), ("soa", "sob")])
def test_a_series_that_avoids_the_first_is_pointed_out(most, least):
    def text(*steps):
        rows = ([p + 1, *((p + step) % 15 + 1 for step in steps)] for p in range(15))
        return table([["id", f"{most}1", f"{most}2", f"{least}1", f"{least}2"], *rows])

    assert noted(read(text(1, 2, 5, 7)), f"Warning: “{least}” may record negative ties")
    assert not noted(read(text(1, 2, 5, 7), relations=most), "Warning")
    assert noted(read(text(1, 2, 2, 7)), "Warning") == (least == "LL")


@pytest.mark.parametrize("kind", ["numbers", "full names"])
def test_filler_words_are_nobody(kind):
    survey, words = Survey(kind, 16, 1), ["idk", "x", "No", "???", "no idea"]
    rows = [[p, *survey.padded(p, random.Random(p).choice(words))] for p in survey.people]
    wide = table([["id", "friend1", "friend2", "friend3"], *rows])
    long = table([["ego", "alter"], *survey.arcs, *zip(survey.people, words * 2, strict=False)])
    for network in map(read, (wide, long)):
        assert (network.people_count, ties_of(network)) == (16, survey.ties)
    assert "idk" in read(long, missing="none").ids
    assert read("name,friends\nAda,Ben; idk\nBen,Ada; Cy\nCy,Ada\n").people_count == 3


def test_x_is_somebody_among_letters():
    assert "X" in read("from,to\nA,X\nB,X\nA,B\n").ids
    assert "X" in read("id,friend1,friend2\nA,B,X\nB,A,X\nC,A,\n").ids


def outcome(text):
    """The network, after the first answer to any question."""
    try:
        return read(text)
    except AmbiguousInput as question:
        return read(text, **{question.option: next(iter(question.choices))})


def is_whole(network, survey):
    return set(network.ids) == set(survey.people) and ties_of(network) == survey.ties


@pytest.mark.parametrize("kind", ["numbers", "codes", "first names", "full names"])
@pytest.mark.parametrize("filler", ["blank", "own id"])
@pytest.mark.parametrize(
    "top",
    ["", "id friend1 friend2 friend3", "id Q1 Q2 Q3", "Elev 1 2 3", "Oppilas V1 V2 V3", "id a a a"],
)
def test_places_under_any_headings_left_blank_or_filled_with_the_own_id(kind, filler, top):
    survey = Survey(kind, 20, 1)
    rows = [[p, *survey.padded(p, p if filler == "own id" else "")] for p in survey.people]
    assert is_whole(outcome(table([top.split(), *rows])), survey)


def test_a_strength_that_equals_the_first_id_is_no_filler():
    assert ties_of(read("1,2,1\n2,3,4\n3,4,1\n4,1,2\n")) == ties("1-2 2-3 3-4 4-1")


@pytest.mark.parametrize("kind", ["numbers", "codes", "full names"])
@pytest.mark.parametrize("side", [[], ["id", "friend1", "friend2", "friend3"]])
def test_respondents_across_the_top(kind, side):
    survey = Survey(kind, 20, 1)
    columns = [side] * bool(side) + [[p, *survey.padded(p)] for p in survey.people]
    network = read(table(zip(*columns, strict=True)))
    assert is_whole(network, survey)
    assert noted(network, "a column for each respondent")


def test_a_few_answers_to_a_long_roster_stay_in_their_rows():
    survey = Survey("first names", 20, 1)
    ticked = {p: [q if q in survey.named[p] else "" for q in survey.people] for p in survey.people}
    rows = [[p, *ticked[p]] for p in survey.people[:6]]
    network = read(table([["name", *survey.people], *rows]))
    assert ties_of(network) == {frozenset(a) for a in survey.arcs if a[0] in survey.people[:6]}


@pytest.mark.parametrize("kind", ["numbers", "codes", "surname first"])
@pytest.mark.parametrize("place", [0, 1])
def test_details_among_nominations_without_headings(kind, place):
    survey = Survey(kind, 20, 1)
    rows = [[p, *survey.padded(p)] for p in survey.people]
    for n, row in enumerate(rows):
        row[place:place] = ["MF"[n % 2]] if place else [f"11/22/2016 8:{n:02}", "MF"[n % 2]]
    assert is_whole(outcome(table(rows)), survey)


def test_two_marks_after_each_name_are_no_tie():
    survey = Survey("first names", 9, 1)
    network = read(table([p, survey.rating(), survey.rating()] for p in survey.people))
    assert (network.all_pairs, list(network.names)) == (True, survey.people)


@pytest.mark.parametrize("kind", ["codes", "full names"])
@pytest.mark.parametrize("mark", ["/", " - ", "+", ":", ". "])
def test_names_in_a_cell_between_other_marks(kind, mark):
    survey = Survey(kind, 20, 1)
    rows = [[p, mark.join(survey.named[p])] for p in survey.people]
    assert is_whole(read(table([["name", "friends"], *rows])), survey)


@pytest.mark.parametrize(
    ("kind", "mark"), [("numbers", "/"), ("numbers", ":"), ("full names", " ")]
)
def test_names_that_cannot_be_parted_are_pointed_out(kind, mark):
    survey = Survey(kind, 20, 1)
    rows = [[p, mark.join(survey.named[p])] for p in survey.people]
    assert noted(outcome(table([["name", "friends"], *rows])), "put semicolons between them")

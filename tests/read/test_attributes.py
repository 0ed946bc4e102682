import pytest

from mmcksp_core import InputError, Network
from mmcksp_core.read import AmbiguousInput, add_attributes
from tests.read.helpers import file, noted, read, ties, ties_of, workbook

TIES = "from,to\n1,2\n2,3\n"


@pytest.mark.parametrize(
    "people",
    [
        "id,name,class\n3,Cy,B\n1,Ada,A\n2,Ben,A\n",
        ",class,name,pupil\n1,B,Cy,3\n2,A,Ada,1\n3,A,Ben,2\n",
        "Our pupils in 2024\n\nID;First name;class\n3;Cy;B\n1;Ada;A\n2;Ben;A\n",
        workbook(
            people=[("id", "name", "class"), (3, "Cy", "B"), (1, "Ada", "A"), (2, "Ben", "A")]
        ),
    ],
    ids=["plain", "row numbers", "titled", "workbook"],
)
def test_add_newcomers_id(people):
    network = read(TIES, attributes=people)
    assert (network.names, network.attributes["class"]) == (("Ada", "Ben", "Cy"), ("A", "A", "B"))


def test_ids_on_one_side_only_are_reported():
    network = read(TIES, attributes="id,name\n1,Ada\n2,Ben\n4,Dev\n")
    assert (network.ids, ties_of(network)) == (("1", "2", "3", "4"), ties("1-2 2-3"))
    assert noted(network, "only in “people.csv”, and so joined the network without ties: “4”")
    assert noted(network, "not in “people.csv”: “3”")


def test_few_matches_are_a_warning():
    network = read(TIES, attributes="id,name\n001,Ada\n002,Ben\n003,Cy\n004,Dev\n")
    assert noted(network, "Warning: only 0 of the network's 3 people")


def test_an_id_with_two_names_is_refused():
    with pytest.raises(InputError, match=r"people.csv”, row 3: the id “1”"):
        read(TIES, attributes="id,name\n1,Ada\n1,Ben\n2,Cy\n")


def test_a_bare_matrix_takes_covariates_in_its_order():
    network = read("0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n", attributes="1 12\n2 13\n2 12\n1 11\n")
    assert network.attributes["column 2"] == ("12", "13", "12", "11")
    assert noted(network, "matched to the people in order")


def test_adding_to_a_head_count():
    network = add_attributes(Network.from_people(2), file("id,name\n2,Ben\n1,Ada\n"))
    assert (network.names, network.all_pairs) == (("Ada", "Ben"), True)


NAMED = "id,name,class\n1,Ada,A\n2,Ben,A\n3,Cy,B\n"


def test_a_second_table_adds_its_columns_and_leaves_the_names():
    grades = file("id,class,Xy,grade\n1,A,Leeds,4\n2,,York,5\n3,B,Hull,2\n")
    network = add_attributes(read(TIES, attributes=NAMED), grades, conflicts="ask")
    assert (network.names, list(network.attributes)) == (
        ("Ada", "Ben", "Cy"),
        ["class", "Xy", "grade"],
    )
    assert network.attributes["class"] == ("A", "A", "B")


def test_a_column_that_conflicts():
    network, moved = read(TIES, attributes=NAMED), file("id,class\n2,B\n3,B\n", "may.csv")
    with pytest.raises(AmbiguousInput, match="“Ben” had “A”, and this file has “B”"):
        add_attributes(network, moved, conflicts="ask")
    found = {
        rule: add_attributes(network, moved, conflicts=rule) for rule in (None, "keep", "both")
    }
    assert ["".join(each.attributes["class"]) for each in found.values()] == ["ABB", "AAB", "AAB"]
    assert found["both"].attributes["class (may)"][1] == "B"
    assert noted(found[None], "Warning: in “may.csv”, “class” differs")


def test_a_warning_about_the_table_of_people_names_that_file():
    network = read(TIES, attributes="name\nAda Li\nBo Wu\nAda Li\nCy Fox\n")
    assert noted(network, "Warning: in “people.csv”: 1 name is listed more than once")


def test_other_names_conflict_but_another_order_does_not():
    network = read("id,name\n1,Ada Li\n2,Bo Wu\n")
    add_attributes(network, file('id,name\n1,"Li, Ada"\n2,"Wu, Bo"\n'), conflicts="ask")
    with pytest.raises(AmbiguousInput, match="“name” differs"):
        add_attributes(network, file("id,name\n1,Cy Fox\n2,Bo Wu\n"), conflicts="ask")

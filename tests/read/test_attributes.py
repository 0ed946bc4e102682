import pytest

from mmcksp_core import InputError, Network
from mmcksp_core.read import add_attributes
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
    assert noted(network, "only in “people.csv”, added without ties: “4”")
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
    assert noted(network, "in the network's order")


def test_adding_to_a_head_count():
    network = add_attributes(Network.from_people(2), file("id,name\n2,Ben\n1,Ada\n"))
    assert (network.names, network.all_pairs) == (("Ada", "Ben"), True)

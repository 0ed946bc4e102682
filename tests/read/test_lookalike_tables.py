"""Files that could pass for something else."""

import pytest

from mmcksp_core.read import AmbiguousInput, read_names
from tests.read.helpers import noted, read, ties, ties_of


@pytest.mark.parametrize(
    "content",
    [
        "0,1\n11,12\n12,13\n",
        "0,1,2\n11,12,0.5\n12,13,1.5\n",
        "Unnamed: 0,source,target\n0,11,12\n1,12,13\n",
        "...1,source,target\n1,11,12\n2,12,13\n",
    ],
)
def test_made_up_headings_are_neither_people_nor_strengths(content):
    network = read(content)
    assert ties_of(network) == ties("11-12 12-13")
    assert not noted(network, "Unnamed")
    assert not noted(network, "...1")


@pytest.mark.parametrize("content", ["0\nAda\nBen\nCy\n", ",0\n0,Ada\n1,Ben\n2,Cy\n"])
def test_a_pandas_series_is_a_list_of_names(content):
    assert read(content).names == ("Ada", "Ben", "Cy")


def test_a_first_row_of_0_and_1_that_may_be_a_tie_is_pointed_out():
    assert noted(read("0,1\n1,2\n2,3\n"), "Warning: the first row")
    assert noted(read("0,1\n0,2\n2,3\n1,3\n"), "The first row starts with 0, 1")


def test_an_id_before_each_name():
    text = "S001 Ada Vance\nS002 Ada Vance\nS003 Cy de Wit\n"
    assert read(text).ids == read_names(text).ids == ("S001", "S002", "S003")
    assert read(text).names[2] == "Cy de Wit"
    assert read(text, separator="none").ids[0] == "S001 Ada Vance"
    assert read_names("7A Ada\n7A Ben\n7B Cy").ids == ("7A Ada", "7A Ben", "7B Cy")


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("Date,Item,Cost\n2024-01-01,Ink,3.5\n2024-01-02,Pens,2\n", "no heading says which column"),
        ("x = 1\ny = 2\nz = 3\n", "do not look like names"),
        ("Item,Cost\nInk,3.5\nPens,2\nPaper,4\n", "no heading says which column"),
        ("# a\nb\nc\n# b\nd\n", "LGL"),
    ],
)
def test_other_things_do_not_pass_for_people_in_silence(content, warning):
    assert noted(read(content), warning)


def test_a_file_marked_as_two_mode_brings_a_question():
    content = "% bip unweighted\n1 1\n2 1\n3 2\n1 2\n"
    with pytest.raises(AmbiguousInput):
        read(content)
    assert ties_of(read(content, shape="two-mode")) == ties("1-2 1-3")


def test_an_adjacency_list_is_not_cut_down_to_two_columns_in_silence():
    content = "a b c d\nb c\nc\nd e\ne\n"
    with pytest.raises(AmbiguousInput) as question:
        read(content)
    assert "nominations" in question.value.choices
    assert ties_of(read(content, shape="nominations")) == ties("a-b a-c a-d b-c d-e")
    assert noted(read(content, shape="edges"), "names people too")


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("name,friend1,friend2\nAda Li,Ben,Cy\nBen Fox,Ada,\nCy Orr,,\n", "“Ben” to “Ben Fox”"),
        ("name,friend1,friend2\nAda Li,Cy,Ada Wu\nAda Wu,Cy,\nCy Orr,Ada,\n", "fits several"),
        ("from,to,type\na,b,friend\nb,c,enemy\n", "“enemy” may record negative ties"),
        ("from,to\n1.23457E+11,17\n17,18\n", "rounded by a spreadsheet"),
        ("from,to\na,b\nb,#REF!\n", "Correct the formulas"),
        ("Class list\nAda\nBen\nCy\n", "read as people: “Class list”"),
        ("Nr;Name;Nr;Name\n1;Ada;4;Di\n2;Ben;5;Ed\n3;Cy;6;Flo\n", "everyone in one column"),
        ("Boys,Girls\nBen,Ada\nCy,Di\nEd,Flo\n", "“Girls” seems to hold people too"),
        ("Ada Li,Ben Fox,Cy Orr\nDi Wu,Ed Po,Flo Ma\n", "everyone in one column"),
    ],
)
def test_doubtful_people_and_ties_get_a_warning(content, warning):
    assert noted(read(content), warning)


@pytest.mark.parametrize(
    "content",
    [
        "x\nAda\nBen\nCy\n",
        "V1\nAda\nBen\nCy\n",
        "Ada、Ben、Cy",
        "Name,Parent\nAda,A\nBen,B\nCy,C\n",
    ],
)
def test_plain_lists_get_no_warning(content):
    network = read(content)
    assert network.ids == ("Ada", "Ben", "Cy")
    assert not noted(network, "Warning")

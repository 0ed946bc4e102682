"""What counts as a person or a tie, what is noted, and what is asked or refused."""

import gzip
import io
import zipfile

import pandas as pd
import pytest

from mmcksp_core import InputError
from mmcksp_core.read import AmbiguousInput, files, preview, read_names
from tests.read.helpers import file, noted, read, ties, ties_of, workbook


def test_ids_are_text():
    network = read("from,to\n007,7\n7,NA\nNA,Null\nNull,1e3\n")
    assert ties_of(network) == ties("007-7 7-NA NA-Null Null-1e3")
    assert noted(network, "“007”, “7” count as different people")


def test_na_as_an_answer_is_nobody():
    network = read("ego,alter\n1,2\n3,NA\n4,NA\n")
    assert (network.ids, network.tie_count) == (("1", "2", "3", "4"), 1)


def test_repeats_and_self_ties_are_noted():
    network = read("from,to\na,b\nb,a\na,b\nc,c\n")
    assert (network.people_count, network.tie_count) == (3, 1)
    assert network.notes[1:] == (
        "1 tie was dropped for linking a person to themselves.",
        "2 repeated or mutual ties were merged, so each pair counts once.",
    )


@pytest.mark.parametrize(
    ("value", "note"), [("-1", "negative"), ("NA", "missing"), ("9", "code"), ("10", "code")]
)
def test_what_is_no_tie_is_noted(value, note):
    network = read(f"0 1 0 0\n1 0 {value} 0\n0 0 0 1\n0 0 1 0\n")
    assert ties_of(network) == ties("1-2 3-4")
    assert noted(network, note)


def test_codes_for_missing_can_be_corrected():
    text = "0 1 0 0\n1 0 9 0\n0 0 0 2\n0 0 0 0\n"
    assert noted(read(text), "Warning: values of 9")
    assert ties_of(read(text, missing=[9, 2])) == ties("1-2")


def test_a_scale_without_a_zero_is_pointed_out():
    rows = "".join(f"{a},{b},{1 + (a + b) % 2}\n" for a in range(5) for b in range(a))
    assert noted(read("ego,alter,friend\n" + rows), "Warning: every pair of people is tied")


@pytest.mark.parametrize("twin", ["ada o'dell", "Ada  O'Dell", "Ada O’Dell"])
def test_lookalikes_are_pointed_out(twin):
    network = read(f"from,to\nAda O'Dell,Ben\n{twin},Ben\n")
    assert network.people_count == 3
    assert noted(network, "differ only in capitals or spaces")


def test_a_surname_is_no_heading():
    assert read("Amy Friend\nBob Head\nCy Day\n").people_count == 3


@pytest.mark.parametrize(
    "text",
    [
        "source,target,sign\na,b,+\nb,c,+\nc,d,-\n",
        "source,target,strength\na,b,weak\nb,c,strong\nc,d,none\n",
        "name,friends\na,\nb,a and c\nc,\nd,\n",
        "id,friend1,friend2\na,b,\nb,a,c\nc,NA,\nd,0,\n",
        '"source,target"\n"a,b"\n"b,c"\n"d,d"\n',
    ],
)
def test_other_ways_to_write_two_ties(text):
    network = read(text)
    assert (network.people_count, ties_of(network)) == (4, ties("a-b b-c"))


def test_a_comma_that_shifts_a_row_is_pointed_out():
    assert noted(read("source,target\nAda,Ben\nLee, Cy,Ada\n"), "headings (row 3)")


def test_namesakes():
    assert read("id,name\n1,Ada\n2,Ada\n").labels == ("Ada (1)", "Ada (2)")
    assert noted(read("Ada\nBen\nAda\n"), "listed more than once: “Ada”")


@pytest.mark.parametrize(
    "text",
    [
        "Ada Okoro\nBen Ruiz\n\nCy Lee",
        "Ada Okoro, Ben Ruiz, Cy Lee",
        "1. Ada Okoro\n2. Ben Ruiz\n3. Cy Lee",
        "Name\tClass\nAda Okoro\t7A\nBen Ruiz\t7A\nCy Lee\t7B",
        "Class A:\nAda Okoro\nBen Ruiz\n\nClass B:\nCy Lee",
        "Ada Okoro <a@example.org>; Ben Ruiz <b@example.org>; Cy Lee <c@example.org>",
    ],
)
def test_pasted_names(text):
    assert read_names(text).names == ("Ada Okoro", "Ben Ruiz", "Cy Lee")


@pytest.mark.parametrize(
    "text",
    [
        "person,club\nAda,chess\nBen,chess\nBen,choir\nCy,choir\nDev,judo\n",
        ",1,2,3\nAda,1,0,0\nBen,1,1,0\nCy,0,1,0\nDev,0,0,1\n",
    ],
)
def test_two_mode_tables_are_asked_about(text):
    with pytest.raises(AmbiguousInput) as question:
        read(text)
    assert (question.value.option, "two-mode" in question.value.choices) == ("shape", True)
    network = read(text, shape="two-mode")
    assert (network.people_count, ties_of(network)) == (4, ties("Ada-Ben Ben-Cy"))


def test_a_preview_offers_what_can_be_corrected():
    source = file("from,to,weight,type\na,b,2,kin\nb,c,0,work\n")
    seen = preview(source)
    assert (seen.taken_for, seen.used.strength) == ("an edge list", "weight")
    assert list(seen.choices["relations"]) == ["kin", "work"]
    assert ties_of(preview(source, strength="none", relations=["work"]).network) == ties("b-c")


def test_a_failed_preview_still_shows_the_rows():
    seen = preview(file("from,to,weight\na,b,2\nb,c,3\n\nc,d,lots\n"))
    assert "“data.csv”, row 5: “lots”" in str(seen.error)
    assert (seen.network, seen.rows[1]) == (None, ["a", "b", "2"])


@pytest.mark.parametrize(
    "sheets",
    [
        {
            "Edges": [("", "", "Metrics"), ("Vertex 1", "Vertex 2", "Reciprocated?"), (1, 2, "No")],
            "Vertices": [("", "Labels"), ("Vertex", "Label"), (1, "Ada"), (2, "Ben"), (3, "Cy")],
        },
        {
            "Elements": [("ID", "Label"), (1, "Ada"), (2, "Ben"), (3, "Cy")],
            "Connections": [("From", "To", "Type"), (1, 2, "advice")],
        },
    ],
    ids=["NodeXL", "Kumu"],
)
def test_workbooks_with_a_sheet_of_people(sheets):
    network = read(workbook(**sheets))
    assert (network.names, ties_of(network)) == (("Ada", "Ben", "Cy"), ties("1-2"))


def test_choosing_a_sheet():
    book = workbook(
        notes=[("Collected in May",)], one=[("from", "to"), (1, 2)], two=[("from", "to"), (2, 3)]
    )
    assert ties_of(read(book)) == ties("1-2")
    assert noted(read(book), "and not “notes”, “two”")
    assert ties_of(read(book, sheet="two")) == ties("2-3")


def test_stata_columns_that_were_encoded_apart():
    frame = pd.DataFrame({"ego": ["Ada", "Ben"], "alter": ["Ben", "Cy"]}).astype("category")
    frame.to_stata(data := io.BytesIO(), write_index=False)
    assert ties_of(read(data.getvalue())) == ties("Ada-Ben Ben-Cy")


def with_far_cell(book):
    source, data = zipfile.ZipFile(io.BytesIO(book)), io.BytesIO()
    with zipfile.ZipFile(data, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(b'r="B2"', b'r="XFD1048576"'))
    return data.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (" \n", "empty"),
        ("from,to\n", "row 1: there are headings but no rows"),
        ("from,to,weight\na,b,0\n", "no ties"),
        ('from,to\na,"b\nb,c\nc,d\n', "row 2: a quotation mark"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x01\x02", "this is a picture"),
        (
            "Zoë\nIñaki\nSøren\nJörg\n".encode() + b"A\xffda\n",
            "row 5: the text here is not valid in the encoding utf-8",
        ),
        (gzip.compress(b"a,b\n" * 9)[:-9], "damaged"),
        (with_far_cell(workbook(ties=[("from", "to"), (1, 2)])), "cells is above the limit"),
        ("0 1 0 0\n1 0 1\n0 1 0 1\n0 0 1 0\n", "row 2: the row is shorter"),
        ("\n".join(map(str, range(2001))), "2,001 people with no network"),
    ],
    ids=range(10),
)
def test_refusals(content, message):
    with pytest.raises(InputError, match=f"data.csv.*{message}"):
        read(content)


def test_the_limit_on_size_holds_after_unpacking(monkeypatch):
    monkeypatch.setattr(files, "MAX_BYTES", 1000)
    with pytest.raises(InputError, match="packed in it, is above the limit"):
        read(gzip.compress(b"a,b\n" * 1000))

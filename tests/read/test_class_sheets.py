"""A workbook with a sheet for each class is one list. Other sheets are joined only on request."""

from dataclasses import asdict

import pytest

from mmcksp_core import InputError
from mmcksp_core.read import preview
from tests.read.helpers import file, noted, read, workbook

A = [("P1", "Ada", "Holt"), ("P2", "Ben", "Ruiz"), ("P3", "Cy", "Fox")]
B = [("P4", "Di", "Rao"), ("P5", "Ed", "Wu"), ("P6", "Flo", "Berg"), ("P7", "Gus", "Lind")]
NAMES = tuple(f"{first} {last}" for _, first, last in A + B)
HEADINGS = ("Pupil id", "First name", "Surname")


def names(pupils):
    return [(f"{first} {last}",) for _, first, last in pupils]


@pytest.mark.parametrize("shape", [None, "names"])
@pytest.mark.parametrize(
    ("first", "second"),
    [
        ([HEADINGS, *A], [HEADINGS, *B]),
        ([("Class 7A, Ms Lee",), (), HEADINGS, *A, (), ("Total: 3",)], [HEADINGS, *B]),
        ([HEADINGS, *A], [("SURNAME", "First name", "Pupil id"), *(row[::-1] for row in B)]),
        (names(A), names(B)),
        ([("Class 7A",), *names(A)], [("Class 7B",), *names(B)]),
    ],
)
def test_each_sheet_is_a_class(first, second, shape):
    book = file(workbook(**{"7A": first, "7B": second}))
    seen = preview(book, shape=shape)
    assert seen.network.names == NAMES
    assert seen.network.attributes["Class"] == ("7A",) * 3 + ("7B",) * 4
    assert noted(seen.network, "The 2 sheets “7A”, “7B” were read as one list")
    assert preview(book, **asdict(seen.used)).network.names == NAMES
    assert preview(book, shape=shape, sheet="7A").network.names[-3:] == NAMES[:3]


def test_a_class_column_is_kept_and_a_sheet_that_does_not_fit_is_named():
    def sheet(pupils, group):
        return [(*HEADINGS, "class"), *((*row, group) for row in pupils)]

    staff = [("Teacher", "Room"), ("Ann Lee", 1), ("Bo Kim", 2)]
    network = read(workbook(Staff=staff, Sheet1=sheet(A, "7A"), Sheet2=sheet(B, "7B")))
    assert network.names == NAMES
    assert list(network.attributes) == ["First name", "Surname", "class"]
    assert noted(network, "Warning: “Staff” could not be joined")


@pytest.mark.parametrize(
    ("one", "other"), [("Leavers 2024", "Pupils 2024"), ("Sheet1", "Sheet2")], ids=str
)
def test_sheets_that_may_not_be_classes_are_joined_only_on_request(one, other):
    book = workbook(**{one: [HEADINGS, *A], other: [HEADINGS, *B]})
    assert read(book).names == NAMES[3:]
    assert noted(read(book), f"Warning: only the sheet “{other}” was read")
    assert "all" in preview(file(book)).choices["sheet"]
    assert read(book, sheet="all").names == NAMES


def test_a_doubtful_line_is_reported_with_its_sheet():
    book = workbook(**{"7A": names(A), "7B": [*names(B), ("Teacher Kim",)]})
    assert noted(read(book), "Warning: on the sheet “7B”, these lines look like titles")


def test_two_copies_of_a_list_are_not_joined():
    book = workbook(**{"2023": [HEADINGS, *A], "2024": [HEADINGS, *A, B[0]]})
    assert read(book).names == NAMES[:4]


def test_a_sheet_called_all_is_that_sheet_and_ties_are_never_joined():
    assert read(workbook(All=names(A), b=names(B)), sheet="all").names == NAMES[:3]
    ties = [("from", "to"), ("Ada", "Ben")]
    with pytest.raises(InputError, match="only sheets that list people"):
        read(workbook(a=ties, b=ties), sheet="all")

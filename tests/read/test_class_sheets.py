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


def test_sheets_without_headings_are_joined_by_position():
    def numbered(pupils):
        return [(number, *name) for number, name in enumerate(names(pupils), 1)]

    assert read(workbook(**{"7A": numbered(A), "7B": numbered(B)})).names == NAMES
    assert read(workbook(**{"7A": names(A), "7B": names(B)}), header=False).names == NAMES


def test_an_overview_of_the_classes_is_passed_over():
    overview = [("Class", "Teacher", "Pupils"), ("7A", "Ms Lee", 4), ("7B", "Mr Poe", 4)]
    book = workbook(Overview=overview, **{"7A": [HEADINGS, *A], "7B": [HEADINGS, *B]})
    assert read(book).names == NAMES


def test_ties_on_a_sheet_for_each_class_bring_a_warning():
    ties = [("from", "to"), ("Ada", "Ben")]
    assert noted(read(workbook(**{"7A": ties, "7B": ties})), "Warning: only the sheet “7A”")


@pytest.mark.parametrize(
    ("sheets", "option", "named"),
    [(("7A", "7B"), None, 7), (("Oak", "Elm"), "all", 7), (("Oak", "Elm"), None, 3)],
)
def test_attributes_can_have_a_sheet_for_each_class(sheets, option, named):
    ties = "from,to\n" + "".join(f"P{n},P{n + 1}\n" for n in range(1, 7))
    book = file(workbook(**dict(zip(sheets, ([HEADINGS, *A], [HEADINGS, *B]), strict=True))))
    seen = preview(file(ties), attributes=book, attributes_sheet=option)
    assert [name for name in seen.network.names if " " in name] == list(NAMES[:named])
    assert bool(noted(seen.network, "only the sheet “Oak” was read")) is (named == 3)
    assert (
        preview(file(ties), attributes=book, **asdict(seen.used)).network.names
        == seen.network.names
    )


def test_attributes_bring_no_other_classes_into_the_network_of_one():
    book = file(workbook(**{"7A": [HEADINGS, *A], "7B": [HEADINGS, *B]}))
    assert preview(file("from,to\nP1,P2\nP2,P3"), attributes=book).network.names == NAMES[:3]

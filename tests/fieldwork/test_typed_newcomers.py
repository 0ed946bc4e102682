"""A newcomer's line may have an e-mail address, and an unclear value gets the right advice."""

import pytest

from mmcksp_core import InputError, Network
from mmcksp_core.fieldwork.newcomers import read_newcomer

STAFF = Network.from_people(
    ["Ann Lee", "Bo Kim", "Cy Roy", "Di Fox"],
    attributes={
        "email": [f"{letter}@example.org" for letter in "wxyz"],
        "department": ["IT", "IT", "HR", "HR"],
    },
)


@pytest.mark.parametrize("line", ["Ed Poe, IT, ed@example.org", "Ed Poe; ed@example.org; it"])
def test_an_address_goes_into_the_column_of_addresses(line):
    expected = {"name": "Ed Poe", "department": "IT", "email": "ed@example.org"}
    assert read_newcomer(line, STAFF) == expected


def test_an_unknown_value_is_suggested_for_the_column_of_groups():
    with pytest.raises(InputError, match="as in “department=Legal”"):
        read_newcomer("Ed Poe, Legal", STAFF)

"""The fields that a contact brings to the survey, and that come back in the export.

Choices are places: choice 3 is the person in the contact's fields name_3 and id_3.
"""

from mmcksp_core.fieldwork.platforms.fields import EDITION
from mmcksp_core.fieldwork.study import Study

NAME_FIELD, ID_FIELD = "name_", "id_"
ORDER_FIELD = "list_order"  # the contact's, with the edition's `order_code`
WIDTH_FIELD = "list_room"  # the survey's own: a contact's further names are not shown
UNUSED = "unused"  # in the id fields beyond a contact's list, for the display logic to test
NOBODY_CHOICE = 9999


def number_fields(study: Study, stem: str) -> list[str]:
    """List the fields with this stem, one for each place on the longest list."""
    longest = int(study.lists.names_read.max())
    return [f"{stem}{number}" for number in range(1, longest + 1)]


def list_contact_fields(study: Study) -> list[str]:
    """List all the fields that a contact brings to the survey."""
    names, ids = number_fields(study, NAME_FIELD), number_fields(study, ID_FIELD)
    return [*names, *ids, EDITION, ORDER_FIELD]

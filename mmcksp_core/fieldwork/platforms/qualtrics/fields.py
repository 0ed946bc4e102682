"""The fields that a contact brings to the survey, and that come back in the export.

Choices are places: choice 3 is the person in the contact's fields name_3 and id_3.

A contact's fields are shared by every list in the directory, so each study puts a prefix of its own
before them. Studies saved by earlier releases have none, as their surveys may be live.
"""

from mmcksp_core.fieldwork.platforms.fields import EDITION
from mmcksp_core.fieldwork.study import Study

NAME_FIELD, ID_FIELD = "name_", "id_"
OWN_ID_FIELD = "contact_id"  # another study may overwrite the contact's ExternalDataReference
ORDER_FIELD = "list_order"  # the contact's, with the edition's `order_code`
WIDTH_FIELD = "list_room"  # the survey's own: a contact's further names are not shown
SCALE_FIELD = "scale"  # the survey's own, with the kind of each scale
UNUSED = "unused"  # in the id fields beyond a contact's list, for the display logic to test
NOBODY_CHOICE = 9999


def number_fields(study: Study, stem: str) -> list[str]:
    """List the study's fields with this stem, one for each place on the longest list."""
    longest = int(study.lists.names_read.max())
    return [f"{study.contact_prefix}{stem}{number}" for number in range(1, longest + 1)]


def list_contact_fields(study: Study) -> list[str]:
    """List all the fields that a contact brings to the survey."""
    names, ids = number_fields(study, NAME_FIELD), number_fields(study, ID_FIELD)
    others = [EDITION, ORDER_FIELD, *([OWN_ID_FIELD] if study.contact_prefix else [])]
    return [*names, *ids, *(study.contact_prefix + field for field in others)]

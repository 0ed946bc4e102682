"""The contact list that fills in the survey's names.

Lists are always merged: Qualtrics may drop a contact who appears twice.
"""

from mmcksp_core.fieldwork.platforms.addresses import check_addresses, find_email_addresses
from mmcksp_core.fieldwork.platforms.fields import encode_id, escape_markup
from mmcksp_core.fieldwork.platforms.qualtrics.fields import UNUSED, list_contact_fields
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.limits import MAX_NAMES_LISTED
from mmcksp_core.phrases import WARNING
from mmcksp_core.write.csv_file import encode_rows

_WHO_CAN_SEE = (
    f"{WARNING}if you upload the contacts, everyone with access to your Qualtrics directory can "
    "see them, with the names on each one's list. Ask your administrator who has access, and "
    "delete the contacts when the study is over."
)
_SHARED_FIELDS = (
    f"{WARNING}this study was begun with an earlier version of mmcksp, which gave the contacts of "
    "every study the same field names. Do not run two such studies with the same people at the "
    "same time, because one would overwrite the other's lists in Qualtrics."
)


def check_contacts(study: Study) -> list[str]:
    """List what to know or put right before uploading the contacts."""
    notes = [*check_addresses(study), _WHO_CAN_SEE]
    return notes if study.contact_prefix else [*notes, _SHARED_FIELDS]


def find_obstacle(study: Study) -> str:
    """Say why the contact list would be too large, or return "" if it would not."""
    names = study.lists.names_read
    if int(names.max()) * int((names > 0).sum()) > MAX_NAMES_LISTED:
        return (
            f"One person has {names.max():,} names to read, and every Qualtrics contact would need "
            "that many fields, which is too many. Limit the questionnaires per person, or plan "
            "each site separately."
        )
    return ""


def make_contacts(study: Study) -> bytes:
    """Make the contact list. It has only what the survey needs, and no other attribute."""
    network, room = study.network, int(study.lists.names_read.max())
    addresses = find_email_addresses(network) or [""] * network.people_count
    labels = [escape_markup(label) for label in study.labels]
    codes = [encode_id(person) for person in network.ids]  # which no spreadsheet rewrites
    rows = [
        [
            addresses[form.respondent],
            labels[form.respondent],
            network.ids[form.respondent],
            *(labels[person] for person in form.people),
            *[""] * (room - len(form.people)),
            *(codes[person] for person in form.people),
            *[UNUSED] * (room - len(form.people)),
            study.edition.code,
            study.edition.order_code,
            *([codes[form.respondent]] if study.contact_prefix else []),
        ]
        for form in study.merged_forms
    ]
    header = ["Email", "FirstName", "ExternalDataReference", *list_contact_fields(study)]
    return encode_rows([header, *rows])

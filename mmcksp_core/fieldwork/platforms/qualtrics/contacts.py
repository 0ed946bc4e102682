"""The contact list that fills in the survey's names.

Lists are always merged: Qualtrics may drop a contact who appears twice.
"""

from mmcksp_core.fieldwork.platforms.addresses import email_addresses
from mmcksp_core.fieldwork.platforms.fields import code_of, inert
from mmcksp_core.fieldwork.platforms.qualtrics.fields import UNUSED, contact_fields
from mmcksp_core.fieldwork.study import Study


def contact_rows(study: Study) -> list[list[str]]:
    """Only what the survey needs: no other attribute is handed to the platform."""
    network, room = study.network, int(study.lists.names_read.max())
    addresses = email_addresses(network) or [""] * network.people_count
    labels = [inert(label) for label in study.labels]
    codes = [code_of(person) for person in network.ids]  # which no spreadsheet rewrites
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
        ]
        for form in study.merged_forms
    ]
    return [["Email", "FirstName", "ExternalDataReference", *contact_fields(study)], *rows]

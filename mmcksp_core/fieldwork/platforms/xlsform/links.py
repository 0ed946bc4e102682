"""Personal links. A key has two parts: one that the form knows, and one that only the study does.

Both follow from the study's secret and the person's id, so a link outlasts a repair.
"""

import hmac
from string import ascii_lowercase
from urllib.parse import urlsplit

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.platforms.addresses import email_addresses
from mmcksp_core.fieldwork.platforms.xlsform.fields import LINK_KEY
from mmcksp_core.fieldwork.study import Study

HANDLE_LENGTH = 12  # the part by which the form finds the list
_KEY_LENGTH = 28
NO_ADDRESS = (
    "Personal links for KoboToolbox or ODK lack the form's web address: once the form is deployed, "
    "export the links again with --form-address."
)


def link_key(secret: str, person_id: str) -> str:
    """Small letters only, which no spreadsheet or mail program rewrites."""
    digest = hmac.digest(secret.encode(), person_id.encode(), "sha256")
    return "".join(ascii_lowercase[byte % 26] for byte in digest[:_KEY_LENGTH])


def is_own_key(study: Study, person_id: str, key: str) -> bool:
    return any(link_key(secret, person_id) == key.lower() for secret in study.link_secrets)


def links_obstacle(study: Study) -> str:
    """A secret made up here would be in no file, and the links could never be checked."""
    if study.link_secrets:
        return ""
    return (
        "This study was saved before there were personal links. Save it again with “mmcksp export "
        "--format study”, and from then on use that copy."
    )


def checked_address(text: str) -> str:
    address = text.strip()
    try:
        parts = urlsplit(address)
        fits = parts.scheme in ("http", "https") and parts.netloc and "#" not in address
    except ValueError:
        fits = False
    if address and not (fits and len(address.split()) == 1):
        raise InputError(
            f"“{address}” is not a form's address: copy the whole link of the deployed form, "
            "which starts with https:// and has no # or space."
        )
    return address


def link_rows(study: Study) -> list[list[str]]:
    """For mail merge: a row per respondent."""
    network, address = study.network, checked_address(study.form_address)
    emails = email_addresses(network) or [""] * network.people_count
    # Enketo does not decode a parameter's name, so the brackets must stay as they are.
    start = f"{address}{'&' if '?' in address else '?'}d[{LINK_KEY}]="
    people = (form.respondent for form in study.merged_forms)
    rows = (
        [network.ids[p], network.names[p], emails[p], start + own_key(study, p)] for p in people
    )
    return [["person_id", "name", "Email", "link"], *rows]


def own_key(study: Study, person: int) -> str:
    return link_key(study.link_secrets[0], study.network.ids[person])

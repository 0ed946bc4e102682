"""Personal links. A key has two parts: one that the form knows, and one that only the study does.

Both follow from the study's secret and the person's permanent key, so a link outlasts a repair
and a new id.
"""

import hmac
import re
from collections.abc import Sequence
from string import ascii_lowercase
from urllib.parse import urlsplit

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.platforms.addresses import check_addresses, find_email_addresses
from mmcksp_core.fieldwork.platforms.xlsform.fields import LINK_KEY
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.phrases import WARNING
from mmcksp_core.write.csv_file import encode_rows

HANDLE_LENGTH = 12  # the part by which the form finds the list
KEY_LENGTH = 28
ADVICE = (
    "**A link protects the answers.** It has a secret code, so nobody can answer as someone else "
    "unless they get hold of that person's link.",
    "**A link does not hide the lists.** Anyone who has the form's address can look at the web "
    "page's source code, and see every name, id and list there.",
)
_KOBO_ADDRESS = re.compile(r"(https://ee(?:-\w+)?\.kobotoolbox\.org)/(?:x/)?(\w{4,8})(?=\?|$)")
_CENTRAL_ADDRESS = re.compile(r"/f/\w+\?st=")
_WEB_FORMS = (
    f"{WARNING}ODK Central's own web forms cannot read the code in a personal link, so respondents "
    "will be asked to paste their link. To avoid that, choose Enketo in the form's settings."
)
_NO_ADDRESS = (
    "Personal links for KoboToolbox or ODK lack the form's web address: once the form is deployed, "
    "export the links again with --form-address."
)


def make_link_key(secret: str, person_key: str) -> str:
    """Make a person's key, in small letters, which no spreadsheet or mail program rewrites."""
    digest = hmac.digest(secret.encode(), person_key.encode(), "sha256")
    return "".join(ascii_lowercase[byte % 26] for byte in digest[:KEY_LENGTH])


def is_own_key(secrets: Sequence[str], person_key: str, key: str) -> bool:
    return any(make_link_key(secret, person_key) == key.lower() for secret in secrets)


def check_links(study: Study) -> list[str]:
    """List what would keep the links from working, or from reaching a respondent."""
    notes = check_addresses(study)
    if not study.form_address:
        notes.append(_NO_ADDRESS)
    if _CENTRAL_ADDRESS.search(study.form_address):
        notes.append(_WEB_FORMS)
    return notes


def clean_address(text: str) -> str:
    """Strip the spaces around a form's web address, and refuse a text that is not one."""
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


def make_link(study: Study, person: int) -> str:
    """Make one respondent's link to the study's form."""
    address = clean_address(study.form_address)
    # KoboToolbox's default address opens an empty form after Submit, and this one says thank you.
    address = _KOBO_ADDRESS.sub(r"\1/single/\2", address)
    # Enketo does not decode a parameter's name, so the brackets must stay as they are.
    return f"{address}{'&' if '?' in address else '?'}d[{LINK_KEY}]={make_own_key(study, person)}"


def make_links(study: Study) -> bytes:
    """Make a CSV file for mail merge, with a row and a link for each respondent."""
    network = study.network
    emails = find_email_addresses(network) or [""] * network.people_count
    people = (form.respondent for form in study.merged_forms)
    rows = ([network.ids[p], network.names[p], emails[p], make_link(study, p)] for p in people)
    return encode_rows([["person_id", "name", "Email", "link"], *rows])


def make_own_key(study: Study, person: int) -> str:
    return make_link_key(study.link_secrets[0], study.network.keys[person])

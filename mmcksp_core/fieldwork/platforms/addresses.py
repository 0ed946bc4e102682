"""People's e-mail addresses, for sending links and for knowing who answered."""

from collections import Counter
from collections.abc import Sequence

from mmcksp_core.fieldwork.study import Study
from mmcksp_core.network import Network
from mmcksp_core.people.mentions import ADDRESS, own_addresses
from mmcksp_core.phrases import WARNING, counted, listed


def find_email_addresses(network: Network) -> Sequence[str] | None:
    """Return each person's e-mail address, or None if no attribute holds addresses."""
    return own_addresses({**network.attributes, "person_id": network.ids})


def check_addresses(study: Study) -> list[str]:
    """List the missing and shared addresses that would keep a link from reaching someone."""
    addresses = find_email_addresses(study.network)
    if addresses is None:
        return [
            "The study has no e-mail addresses. To send personal links by e-mail, fill in the "
            "Email column in the file of links or contacts."
        ]
    own = {p: addresses[p].casefold() for p in study.result.has_form.nonzero()[0].tolist()}
    missing = [p for p, address in own.items() if not ADDRESS.fullmatch(address)]
    times = Counter(filter(ADDRESS.fullmatch, own.values()))
    faults = {
        "No usable e-mail address for {}. Before you send the links, fill in the Email column "
        "in the file of links or contacts.": missing,
        "An e-mail address is shared by {}. Their links would go to the same mailbox. Qualtrics "
        "may merge these people into one contact, who would get only one of their lists.": [
            p for p, address in own.items() if times[address] > 1
        ],
    }
    return [
        WARNING
        + text.format(
            f"{counted(len(people), 'respondent')}: {listed(study.labels[p] for p in people)}"
        )
        for text, people in faults.items()
        if people
    ]

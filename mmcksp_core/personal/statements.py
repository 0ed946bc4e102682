"""Personal lists in sentences, shared by the pages, the command and the report."""

import numpy as np

from mmcksp_core.personal.design import PersonalLists
from mmcksp_core.phrases import counted, listed

CONSENT = (
    "A personal list hints at who named its reader before. Names never stand in the order of their "
    "rank, but check that your consent covers this use."
)


def rests_on_ties(design: PersonalLists) -> bool:
    """Whether any name was chosen by known ties, and so `CONSENT` applies."""
    network = design.network
    return not network.all_pairs and network.tie_count > 0 and len(design.chosen.pairs) > 0


def size_phrase(design: PersonalLists) -> str:
    people = design.network.people_count
    return f"{people:,} personal lists of {min(design.max_names, people - 1):,}"


def basis_phrase(design: PersonalLists) -> str:
    """What the names that are not random were chosen by."""
    columns, bases = design.attributes, ["the known ties"] * rests_on_ties(design)
    if columns:
        bases.append(
            f"the attribute{'s' * (len(columns) > 1)} {listed(columns, most=len(columns))}"
        )
    return " and ".join(bases)


def choice_sentence(design: PersonalLists) -> str:
    """How the names were chosen, if there was any choice."""
    is_everyone = design.max_names >= design.network.people_count - 1
    if is_everyone or design.random_names == design.max_names:
        return ""
    if not (basis := basis_phrase(design)):
        return "With no ties and no attributes to go on, one name is as likely as another."
    if not rests_on_ties(design):
        return f"Each list has the people most like its reader, by {basis}."
    return f"Each list has its reader's known contacts, then the likeliest names, by {basis}."


def crowding_sentence(design: PersonalLists) -> str:
    """Why known ties are missed, if any are."""
    network, room = design.network, design.max_names - design.random_names
    crowded = 0 if network.all_pairs else int(np.count_nonzero(network.degrees > room))
    if not crowded or not room:
        return ""
    verb = "has" if crowded == 1 else "have"
    return f"{counted(crowded, 'person')} {verb} more known contacts than the {room:,} that fit."

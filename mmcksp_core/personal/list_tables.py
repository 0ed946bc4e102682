"""Personal lists as tables. They show who is a known contact, so they are not for respondents."""

import numpy as np
import pandas as pd

from mmcksp_core.analysis.tables import people_with
from mmcksp_core.arrays import Ints
from mmcksp_core.personal.design import PersonalLists


def explain_list(design: PersonalLists, reader: int) -> dict[str, Ints]:
    """Return the people on one list, grouped by why they are there."""
    network, chosen = design.network, design.chosen.by_respondent[reader]
    ties = design.chosen.pairs[:0] if network.all_pairs else network.ties
    contacts = ties[(ties == reader).any(axis=1)]
    return {
        "Known contacts": np.intersect1d(chosen, contacts),
        "Likely names": np.setdiff1d(chosen, contacts),
        "Random names": np.setdiff1d(design.lists.by_respondent[reader], chosen),
    }


def people_table(design: PersonalLists) -> pd.DataFrame:
    """Tabulate, for each person, the names read, the lists that they are on and their ties."""
    lists_on = np.bincount(design.lists.pairs[:, 1], minlength=design.network.people_count)
    counts = {"names_read": design.lists.names_read, "lists_on": lists_on}
    return people_with(design.chosen.network, counts, design.tie_is_covered)

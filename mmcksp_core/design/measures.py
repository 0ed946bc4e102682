"""Measures of what a design asks of its respondents, and of what it shows them."""

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.design.interface import Design


def typical_and_longest(names_read: Ints) -> tuple[int, int]:
    """Return the median and the maximum of the names read, among the people who read any."""
    names = np.sort(names_read[names_read > 0])
    return (int(names[len(names) // 2]), int(names[-1])) if len(names) else (0, 0)


def count_forms(design: Design, *, merge: bool = True) -> int:
    """Count the forms: one a respondent or, unless merged, one for each of their questionnaires."""
    reads = design.names_read > 0
    return int(reads.sum() if merge else np.maximum(design.load, 1)[reads].sum())


def contacts_shown(design: Design) -> float:
    """Return the share of people's known contacts that they see, or with no network of everyone.

    Unlike coverage, it counts a tie that only one of its people is asked about, as a half.
    """
    network = design.network
    if network.all_pairs:
        return float(design.names_read.mean()) / (network.people_count - 1)
    shown = design.chosen.shows(np.concatenate([network.ties, network.ties[:, ::-1]]))
    return int(shown.sum()) / max(len(shown), 1)


def own_group_shown(design: Design, column: str) -> float:
    """Return the share of the others in their own group of an attribute that people see."""
    values = np.array(design.network.attribute(column))
    ends = values[design.chosen_lists.pairs]
    sizes = np.unique(values[values != ""], return_counts=True)[1]
    shown = np.count_nonzero((ends[:, 0] == ends[:, 1]) & (ends[:, 0] != ""))
    return shown / max(int(sizes @ (sizes - 1)), 1)

"""Measures of what a design asks of its respondents, and of what it shows them."""

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.design.base import draw_lists
from mmcksp_core.design.interface import Design
from mmcksp_core.design.lists import is_asked_about


def typical_and_longest(names_read: Ints) -> tuple[int, int]:
    """Return the median and the maximum of the names read, among the people who read any."""
    names = np.sort(names_read[names_read > 0])
    return (int(names[len(names) // 2]), int(names[-1])) if len(names) else (0, 0)


def highest_load(design: Design) -> int:
    """Return the most shared questionnaires that a respondent is on."""
    return int(design.load[design.population.is_asked].max())


def lists_whole_groups(design: Design) -> bool:
    """Tell whether each questionnaire is simply a whole group, so that nothing was left to choose.

    With no groups kept separate, everyone is one group.
    """
    is_complete = design.network.all_pairs and design.coverage == 1
    return bool(is_complete and design.rosters and design.load.max() == 1)


def count_forms(design: Design, *, merge: bool = True) -> int:
    """Count the forms: one a respondent or, unless merged, one for each of their questionnaires."""
    reads = design.has_form
    return int(reads.sum() if merge else np.maximum(design.load, 1)[reads].sum())


def contacts_shown(design: Design) -> float:
    """Return the share of their known contacts that respondents see, among those they may name.

    With no network, everyone counts as a contact. Unlike coverage, it counts a tie that only one
    of its people is asked about, as a half.
    """
    network, population = design.network, design.population
    if network.all_pairs:
        return int(design.names_read.sum()) / int(population.reach.sum())
    sides = np.concatenate([network.ties, network.ties[:, ::-1]])
    shown = is_asked_about(design.chosen, sides[population.may_name(sides)])
    return int(shown.sum()) / max(len(shown), 1)


def own_group_shown(design: Design, column: str) -> float:
    """Return the share of the others in their own group of an attribute that people see."""
    values, group = np.unique(design.network.attribute(column), return_inverse=True)
    is_counted = (values[group] != "") & design.population.is_asked
    readers, people = draw_lists(design, None).pairs.T
    shown = np.count_nonzero((group[readers] == group[people]) & is_counted[readers])
    peers = np.unique(group * len(group) + design.population.group, return_inverse=True)[1]
    return shown / max(int((np.bincount(peers)[peers[is_counted]] - 1).sum()), 1)

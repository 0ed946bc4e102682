"""The two ways to make lists: shared rosters, as a `Result`, and `PersonalLists`."""

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.design.lists import Lists
from mmcksp_core.network import Network
from mmcksp_core.personal.design import PersonalLists
from mmcksp_core.plan import Plan
from mmcksp_core.result import Result

Design = Result | PersonalLists


def network_of(design: Design) -> Network:
    return chosen_of(design).network


def chosen_of(design: Design) -> Plan | Lists:
    """What it shows, without the random names."""
    return design.chosen if isinstance(design, PersonalLists) else design.plan


def random_names_of(design: Design) -> int:
    settings = design if isinstance(design, PersonalLists) else design.problem.rules
    return settings.random_names


def names_read(design: Design) -> Ints:
    """Per person, the different names that they read, random ones included."""
    others = network_of(design).people_count - 1
    return np.minimum(chosen_of(design).names_read + min(random_names_of(design), others), others)


def contacts_shown(design: Design) -> float:
    """The share of people's known contacts, or with no network of everyone, that they are shown.

    Unlike coverage, it counts a tie that only one of its people is asked about, as a half.
    """
    network = network_of(design)
    if network.all_pairs:
        return float(names_read(design).mean()) / (network.people_count - 1)
    if isinstance(design, Result) or not network.tie_count:
        return design.coverage
    return float(design.chosen.shows(np.concatenate([network.ties, network.ties[:, ::-1]])).mean())


def own_group_shown(design: Design, column: str) -> float:
    """The share of the others in their own group of an attribute that people are shown."""
    chosen = chosen_of(design)
    values = np.array(chosen.network.attribute(column))
    ends = values[(chosen if isinstance(chosen, Lists) else Lists.of(chosen)).pairs]
    sizes = np.unique(values[values != ""], return_counts=True)[1]
    shown = np.count_nonzero((ends[:, 0] == ends[:, 1]) & (ends[:, 0] != ""))
    return shown / max(int(sizes @ (sizes - 1)), 1)


def allows_estimates(design: Design) -> bool:
    """Whether every pair of people has some chance of being asked about."""
    others = network_of(design).people_count - 1
    return bool(random_names_of(design) or (names_read(design) == others).all())

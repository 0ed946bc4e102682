"""A plan as tables."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.design.scope import tie_strengths
from mmcksp_core.network import Network
from mmcksp_core.plan import Plan


def people_table(plan: Plan) -> pd.DataFrame:
    """Tabulate the people of a plan.

    Args:
        plan: The rosters, with their network.

    Returns:
        A row per person, with their load, the distinct names that they read, and their ties.
    """
    counts = {"load": plan.load, "names_read": plan.names_read}
    return people_with(plan.network, counts, plan.tie_is_covered)


def people_with(network: Network, counts: Mapping[str, Ints], is_covered: Flags) -> pd.DataFrame:
    """Return a row per person with id, name, `counts`, ties, covered ties and attributes."""
    covered = np.bincount(network.ties[is_covered].ravel(), minlength=network.people_count)
    counts = {**counts, "ties": network.degrees, "ties_covered": covered}
    people = network.to_frame(reserved=counts)
    for place, (column, values) in enumerate(counts.items(), 2):
        people.insert(place, column, values)
    return people


def unlisted_people(plan: Plan) -> pd.DataFrame:
    """Tabulate the people who are on no questionnaire.

    Args:
        plan: The rosters, with their network.

    Returns:
        A row per person, with their id, name, number of ties and attributes.
    """
    people: pd.DataFrame = people_table(plan)[plan.load == 0]
    return people.drop(columns=["load", "names_read", "ties_covered"]).reset_index(drop=True)


def missed_ties(plan: Plan) -> pd.DataFrame:
    """Tabulate the ties whose two people share no questionnaire.

    Args:
        plan: The rosters, with their network.

    Returns:
        A row per tie, with both ids and names, and its strength if the network has strengths.
    """
    network, missed = plan.network, ~plan.tie_is_covered
    ids, names = np.array(network.ids, dtype=object), np.array(network.names, dtype=object)
    a, b = network.ties[missed].T
    ties = pd.DataFrame(
        {"person_id": ids[a], "name": names[a], "other_id": ids[b], "other_name": names[b]}
    )
    if (strengths := tie_strengths(network)) is not None:
        ties["strength"] = strengths[missed]
    return ties


def questionnaire_table(plan: Plan) -> pd.DataFrame:
    """Tabulate the questionnaires of a plan.

    Args:
        plan: The rosters, with their network.

    Returns:
        A row per questionnaire. `density` is the share of its pairs that are ties.
    """
    sizes = np.array([len(roster) for roster in plan.rosters])
    ties = pairs = sizes * (sizes - 1) // 2
    if not plan.network.all_pairs:
        adjacency = plan.network.adjacency()
        members = (np.array(roster, dtype=np.int64) for roster in plan.rosters)
        ties = np.array([adjacency[people][:, people].nnz // 2 for people in members])
    return pd.DataFrame(
        {
            "questionnaire": np.arange(1, plan.m + 1),
            "people": sizes,
            "ties": ties,
            "density": ties / np.maximum(pairs, 1),
        }
    )

"""The plans that a search held on its way, ready to be shown one after another."""

from typing import NamedTuple

import numpy as np

from mmcksp_core.network import Network
from mmcksp_core.plan import Plan
from mmcksp_core.result import Progress, Result

_MOST_MATCHED = 500  # questionnaires; matching takes cubic time


class Frame(NamedTuple):
    """A moment of a search, and the best plan until then."""

    moment: Progress
    plan: Plan


def replay_frames(result: Result) -> list[Frame]:
    """Return the plans that a search recorded, in order and ending with its final plan.

    A questionnaire keeps its number from one to the next, although the search shuffles them.

    Args:
        result: The result of a search.
    """
    if not result.history:
        return []
    # Later steps belong to a proof.
    searched = [moment for moment in result.history if moment.step <= result.steps]
    found = [Frame(searched[-1] if searched else result.history[0], result.plan)]
    recorded = [moment for moment in result.history if moment.seats is not None]
    # The last one recorded is the result's plan, before its spare seats were handed out.
    for moment in reversed(recorded[:-1]):
        found.append(Frame(moment, plan_at(moment, result.plan.network, like=found[-1].plan)))
    return found[::-1]


def plan_at(moment: Progress, network: Network, *, like: Plan | None = None) -> Plan:
    """Return the best plan at one moment of a search.

    Args:
        moment: A report of progress that has `seats`.
        network: The network that was searched.
        like: Another plan. Each roster gets the number of the most similar roster in that plan.
    """
    assert moment.seats is not None
    rosters = (row[row < network.people_count].tolist() for row in moment.seats)
    plan = Plan(network, filter(None, rosters))
    if like is None or max(plan.m, like.m) > _MOST_MATCHED:
        return plan
    from scipy.optimize import linear_sum_assignment

    shared = (like.incidence().T @ plan.incidence()).toarray()
    matched = linear_sum_assignment(shared, maximize=True)[1]
    order = np.append(matched, np.setdiff1d(np.arange(plan.m), matched))
    return Plan(network, (plan.rosters[number] for number in order))

"""The few budgets of shared rosters that make the most of a cap on the names that people read."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mmcksp_core.design.scope import apply_scope, population_of
from mmcksp_core.experiments.runs import Stop, quick_seconds, search_from
from mmcksp_core.limits import most_questionnaires
from mmcksp_core.network import Network
from mmcksp_core.problem import Priorities, Problem
from mmcksp_core.result import Result
from mmcksp_core.rules import Rules, scope_from

_LOADS = (1, 2, 3)
_SHORTEST = 3  # a roster of two is a single question


def name_budgets(network: Network, rules: Rules, priorities: Priorities) -> list[Problem]:
    """Return budgets that list everyone and use the names allowed, at loads of 1, 2 and 3.

    >>> budgets = name_budgets(Network.from_people(120), Rules(max_names=30), Priorities())
    >>> [(problem.m, problem.k) for problem in budgets]
    [(4, 31), (15, 16), (33, 11)]
    """
    network = apply_scope(network, scope_from(rules))
    people, population = network.people_count, population_of(network)
    sizes = population.sizes[population.is_surveyed]
    others = int(sizes.max()) - 1
    names = min(rules.roster_names or others, others)
    rules = replace(rules, list_everyone=True)
    problems = []
    for load in _LOADS[: rules.max_load]:
        k = names // load + 1
        m = int(np.where(sizes <= k, 1, -(-load * sizes // k)).sum())
        # Where one roster can hold each group, more of them show nothing more.
        is_useful = load == 1 or (k >= _SHORTEST and names < others)
        if is_useful and m <= most_questionnaires(people, k) and network.tie_count:
            problems.append(Problem(network, m, k, rules=rules, priorities=priorities))
    return problems


def try_name_budgets(
    network: Network, rules: Rules, priorities: Priorities, *, stop: Stop | None = None
) -> Iterator[Result]:
    """Yield a quick plan for each of the `name_budgets`. One that is cut short is dropped."""
    for problem in name_budgets(network, rules, priorities):
        result = search_from(None, problem, seconds=2 * quick_seconds(network), stop=stop)
        if stop and stop.is_set():
            return
        yield result

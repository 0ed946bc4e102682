"""Quick upper bounds on the ties that a plan can cover, found by counting seats and ties."""

from functools import lru_cache

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.network import Network
from mmcksp_core.problem import Problem, Rules, longest_roster


def bound_problem(problem: Problem) -> int:
    """Return the upper bound for a problem's own budget and rules."""
    return upper_bound(problem.network, problem.m, problem.k, problem.rules)


def upper_bound(network: Network, m: int, k: int, rules: Rules) -> int:
    """Return the most ties that any plan within the budget and the rules could cover.

    >>> upper_bound(Network.from_people(7), 7, 3, Rules())
    21
    >>> upper_bound(Network.from_people(7), 7, 3, Rules(max_load=2))
    14
    """
    k = longest_roster(k, rules)
    return min(_bound_by_seats(network.degrees, m, k, rules), m * _bound_one_roster(network, k))


def _bound_by_seats(degrees: Ints, m: int, k: int, rules: Rules) -> int:
    """Bound the covered ties by what each person's seats can cover.

    A seat covers at most k - 1 of its person's ties, and a tie takes a seat at both ends.

    For all pairs, the fewest rosters at which this reaches every pair is Schönheim's bound.
    """
    seats, most_seats = m * k, min(m, rules.max_load or m)
    ends = 0
    if rules.roster_names:
        degrees = np.minimum(degrees, rules.roster_names)
    if rules.list_everyone:
        first = np.minimum(degrees, k - 1)
        ends, degrees = int(first.sum()), degrees - first
        seats, most_seats = max(seats - len(degrees), 0), most_seats - 1
    full, rests = np.divmod(np.minimum(degrees, most_seats * (k - 1)), k - 1)
    full_seats = min(int(full.sum()), seats)
    ends += full_seats * (k - 1) + int(np.sort(rests)[::-1][: seats - full_seats].sum())
    return ends // 2


def _bound_one_roster(network: Network, k: int) -> int:
    """Return the most ties among any k people, which is at most k(k - 1)/2.

    Rank people by degree and give each tie to its lower end. On a roster, someone with i members
    above them brings at most i ties, and at most as many as they were given.
    """
    most_given = _count_ties_at_lower_end(network)[-k:]
    return int(np.minimum(most_given, np.arange(len(most_given))).sum())


@lru_cache(maxsize=1)  # a search for the smallest budget asks about many budgets
def _count_ties_at_lower_end(network: Network) -> Ints:
    a, b = network.ties.T
    lower = np.where(network.degrees[a] <= network.degrees[b], a, b)
    return np.sort(np.bincount(lower, minlength=network.people_count))

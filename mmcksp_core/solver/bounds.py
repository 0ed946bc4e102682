"""Quick upper bounds on the ties that a plan can cover, found by counting seats and ties."""

import numpy as np

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.design.network_cache import cache_on_network
from mmcksp_core.design.scope import apply_scope, population_of
from mmcksp_core.network import Network
from mmcksp_core.problem import Problem, count_rosters_to_seat
from mmcksp_core.rules import Rules, longest_roster, scope_from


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
    network, k = apply_scope(network, scope_from(rules)), longest_roster(k, rules)
    people, lower_ends = population_of(network), _count_ties_at_lower_end(network)
    if not rules.separate:
        ends = _bound_ends(network.degrees, people.is_asked, lower_ends, m, k, rules)
        return int(ends[-1]) // 2
    # Each group has the rosters that it must, and the others go wherever they can add most.
    least = count_rosters_to_seat(network, k, rules) * must_seat_everyone(rules)
    total, gains = 0, []
    for group in np.flatnonzero(people.is_surveyed):
        own = people.members[group]
        ends = _bound_ends(network.degrees[own], people.is_asked[own], lower_ends[own], m, k, rules)
        ends = ends[min(least[group], m) :]
        total += int(ends[0])
        gains.append(np.trim_zeros(np.diff(ends), "b"))
    spare = max(m - int(least.sum()), 0)
    return (total + int(np.sort(np.concatenate(gains))[::-1][:spare].sum())) // 2


def must_seat_everyone(rules: Rules) -> bool:
    """Say whether a bound may count on a seat for everyone, on rosters of `longest_roster`.

    People who read nothing could be listed together on a roster longer than a cap on names allows.
    """
    return rules.list_everyone and not (rules.respondents and rules.max_names)


def _bound_ends(
    degrees: Ints, is_asked: Flags, lower_ends: Ints, m: int, k: int, rules: Rules
) -> Ints:
    """Bound the covered ends of ties in one group, for each number of rosters from 0 to m.

    A seat covers at most k - 1 of its person's ties, and a tie takes a seat at both ends.
    For all pairs, the fewest rosters at which this reaches every pair is Schönheim's bound.
    """
    rosters, most = np.arange(m + 1), min(m, rules.max_load or m) * (k - 1)
    most = min(most, rules.roster_names or most)
    degrees = np.minimum(degrees, np.where(is_asked, most, m * (k - 1)))
    with_respondent = 2 * int(degrees[is_asked].sum())  # every tie has one at an end
    seats, ends = rosters * k, 0
    if must_seat_everyone(rules):
        first = np.minimum(degrees, k - 1)
        ends, degrees = int(first.sum()), degrees - first
        seats = np.maximum(seats - len(degrees), 0)
    full, rests = np.divmod(degrees, k - 1)
    full_seats = np.minimum(int(full.sum()), seats)
    best_rests = np.cumsum(np.append(0, np.sort(rests)[::-1]))
    by_seats = ends + full_seats * (k - 1) + best_rests[np.minimum(seats - full_seats, len(rests))]
    by_rosters = 2 * _bound_one_roster(lower_ends, k) * rosters
    bounds: Ints = np.minimum(np.minimum(by_seats, by_rosters), with_respondent)
    return bounds


def _bound_one_roster(lower_ends: Ints, k: int) -> int:
    """Return the most ties among any k people, which is at most k(k - 1)/2.

    Rank people by degree and give each tie to its lower end. On a roster, someone with i members
    above them brings at most i ties, and at most as many as they were given.
    """
    most_given = np.sort(lower_ends)[-k:]
    return int(np.minimum(most_given, np.arange(len(most_given))).sum())


@cache_on_network(1)  # a search for the smallest budget asks about many budgets
def _count_ties_at_lower_end(network: Network) -> Ints:
    a, b = network.ties.T
    lower = np.where(network.degrees[a] <= network.degrees[b], a, b)
    return np.bincount(lower, minlength=network.people_count)

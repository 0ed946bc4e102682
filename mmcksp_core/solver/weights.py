"""Priorities as numbers: which pairs the search aims at, and how much each counts."""

import numpy as np

from mmcksp_core.analysis.centrality import centrality
from mmcksp_core.analysis.likely_ties import likely_ties
from mmcksp_core.arrays import Flags, Floats, Ints, read_only
from mmcksp_core.design.network_cache import cache_on_network
from mmcksp_core.design.scope import tie_strengths, whole_network
from mmcksp_core.network import Network
from mmcksp_core.problem import Priorities, Problem

FAVOUR = 5  # how many times a tie within (or across) a chosen attribute counts
HEDGE = 0.25  # the likeliest new tie, as a share of a known one
_UNIT = 1200  # the mean whole weight: fine enough that rounding does not steer the search
_HEAVIEST_PERSON = 2**28  # kernels sum a person's weights in 32 bits


def tie_weights(problem: Problem) -> Floats:
    """Return how much each of the network's ties counts."""
    return _weigh_ties(problem.network, problem.priorities)


def weighted_pairs(problem: Problem) -> tuple[Ints, Ints]:
    """Return the pairs to cover, the network's ties first, and their weights in whole numbers."""
    network = problem.network
    pairs, weights = network.ties, tie_weights(problem)
    if problem.priorities.hedge:
        likely, chances = likely_ties(network)
        favour = _weigh_by_attributes(network, problem.priorities, likely)
        plain = np.median(weights / _weigh_by_attributes(network, problem.priorities, pairs))
        pairs = np.concatenate([pairs, likely])
        weights = np.concatenate([weights, HEDGE * plain * favour * chances])
    heaviest = np.bincount(pairs.ravel(), weights=weights.repeat(2)).max()
    scale = min(_UNIT / weights[: network.tie_count].mean(), _HEAVIEST_PERSON / heaviest)
    # With the lightest a multiple of 12, small whole strengths stay exactly in proportion.
    lightest = weights[: network.tie_count].min()
    scale = (scale * lightest + 1e-6) // 12 * 12 / lightest or scale
    return pairs, np.maximum(np.rint(weights * scale), 1).astype(np.int32)


@cache_on_network(1)  # centrality is slow, and a search and its recount both need it
def _weigh_ties(network: Network, priorities: Priorities) -> Floats:
    weights = _weigh_by_attributes(network, priorities, network.ties)
    if priorities.weighted and (strengths := tie_strengths(network)) is not None:
        weights = weights * (strengths / strengths.max())
    if priorities.centrality:
        of_people = centrality(whole_network(network), priorities.centrality)
        of_ends = of_people[network.ties].sum(axis=1)
        # A floor keeps ties between people of no centrality worth covering.
        weights = weights * (0.1 + of_ends / (of_ends.mean() or 1))
    return read_only(weights)


def _weigh_by_attributes(network: Network, priorities: Priorities, pairs: Ints) -> Floats:
    favour = np.ones(len(pairs))
    for column in priorities.similar:
        same, known = _compare_values(network, column, pairs)
        favour[same & known] *= FAVOUR
    for column in priorities.across:
        same, known = _compare_values(network, column, pairs)
        favour[~same & known] *= FAVOUR
    return favour


def _compare_values(network: Network, column: str, pairs: Ints) -> tuple[Flags, Flags]:
    """Return, per pair, whether the two values are equal and whether neither is missing."""
    codes = {"": 0}
    groups = np.array([codes.setdefault(value, len(codes)) for value in network.attribute(column)])
    a, b = groups[pairs].T
    return a == b, (a > 0) & (b > 0)

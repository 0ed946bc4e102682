"""Surveys of a network whose truth is known, so that estimates can be set against it."""

import numpy as np

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.design.lists import Lists, among
from mmcksp_core.fieldwork.estimates import Estimates
from mmcksp_core.network import Network


def nominations_in(later: Network, network: Network) -> Ints:
    """Who names whom in `later`, among the people of `network` and by its positions."""
    moved = np.array([network.positions.get(person, -1) for person in later.ids])
    named: Ints = moved[later.nominations]
    return named[(named >= 0).all(axis=1)]


def responding(people: int, rate: float, seed: int) -> Flags:
    """Who answers: that share of the people, at random."""
    return np.random.default_rng(seed).permutation(people) < round(rate * people)


def mock_survey(lists: Lists, named: Ints, rate: float, seed: int) -> Estimates:
    """Those who respond tick everyone on their list whom they would name."""
    responds = responding(lists.network.people_count, rate, seed)
    observed = lists.pairs[responds[lists.pairs[:, 0]]]
    return Estimates(lists, observed, among(observed, named))


def true_values(network: Network, named: Ints) -> dict[str, float]:
    """By the label of each quantity: what everyone, shown everyone, would have answered."""
    pairs = np.argwhere(~np.eye(network.people_count, dtype=bool))
    census = Estimates(Lists(network, pairs), pairs, among(pairs, named))
    return {each.label: each.estimate.estimate for each in census.all_quantities}

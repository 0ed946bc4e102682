"""Surveys of a network whose truth is known, so that estimates can be set against it."""

import numpy as np

from mmcksp_core.arrays import Flags, Ints, among
from mmcksp_core.design.lists import Lists
from mmcksp_core.fieldwork.estimates import Estimates
from mmcksp_core.network import Network


def nominations_in(later: Network, network: Network) -> Ints:
    """Return who names whom in `later`, among the people of `network` and by its positions."""
    moved = np.array([network.positions.get(person, -1) for person in later.ids])
    named: Ints = moved[later.nominations]
    return named[(named >= 0).all(axis=1)]


def draw_respondents(people: int, rate: float, seed: int) -> Flags:
    """Flag the given share of the people, at random, as those who answer."""
    return np.random.default_rng(seed).permutation(people) < round(rate * people)


def mock_survey(lists: Lists, named: Ints, rate: float, seed: int) -> Estimates:
    """Simulate a survey in which respondents tick everyone on their list whom they would name."""
    responds = draw_respondents(lists.network.people_count, rate, seed)
    observed = lists.pairs[responds[lists.pairs[:, 0]]]
    return Estimates(lists, observed, among(observed, named))


def true_values(network: Network, named: Ints) -> dict[str, float]:
    """Return each quantity, by its label, as a census of all pairs would find it."""
    pairs = np.argwhere(~np.eye(network.people_count, dtype=bool))
    census = Estimates(Lists(network, pairs), pairs, among(pairs, named))
    return {each.label: each.estimate.estimate for each in census.all_quantities}

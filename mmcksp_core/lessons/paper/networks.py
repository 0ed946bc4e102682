"""The paper's generated networks (its sections 4.1 and 4.2)."""

from functools import cache

import networkx as nx
import numpy as np

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.network import Network

PEOPLE, TIES = 100, 1000
_GROUPS, _GROUP_SIZE, _MEAN_DEGREE = 4, 32, 16


@cache
def random_network(ties: int = TIES) -> Network:
    """Generate a network in which every pair is equally likely to be tied."""
    return Network.from_networkx(nx.gnm_random_graph(PEOPLE, ties, seed=1))


@cache
def mixed_network(mixing: float) -> Network:
    """Generate equal groups, with the share `mixing` of the ties between them.

    >>> mixed_network(0.25), mixing_of(mixed_network(0.25))
    (<Network: 128 people, 1,024 ties>, 0.25)
    """
    people, rng = _GROUPS * _GROUP_SIZE, np.random.default_rng(1)
    ties, pairs = people * _MEAN_DEGREE // 2, np.column_stack(np.triu_indices(people, 1))
    across, between = _is_across(pairs), round(mixing * ties)
    drawn = [
        rng.choice(pairs[across], between, replace=False),
        rng.choice(pairs[~across], ties - between, replace=False),
    ]
    return Network.from_ties([str(person) for person in range(people)], np.concatenate(drawn))


def mixing_of(network: Network) -> float:
    return float(_is_across(network.ties).mean())


def _is_across(pairs: Ints) -> Flags:
    across: Flags = pairs[:, 0] // _GROUP_SIZE != pairs[:, 1] // _GROUP_SIZE
    return across

"""Communities: groups with more ties inside than chance would give them."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from math import isqrt

import networkx as nx
import numpy as np

from mmcksp_core.arrays import Flags, Ints, read_only
from mmcksp_core.network import Network
from mmcksp_core.phrases import counted

WEAK_MODULARITY = 0.3  # below this the paper (section 4.2) sees no community structure
_MOST_TRIES = 20
_WORK_LIMIT = 400_000  # (people + ties) × tries², so that larger networks get fewer tries
_LEAST_GAIN = 1e-4  # in modularity; further levels take long and move almost nobody


@dataclass(frozen=True, eq=False)
class Communities:
    """People divided into communities.

    Attributes:
        membership: Each person's community, numbered from 0 with the largest first.
        modularity: The share of ties inside communities, less the share that chance would give.
        tries: The number of runs of the Louvain method, of which this one was the best.
    """

    membership: Ints
    modularity: float
    tries: int = 0

    @property
    def count(self) -> int:
        return int(self.membership.max()) + 1

    @property
    def is_weak(self) -> bool:
        return self.modularity < WEAK_MODULARITY

    @property
    def is_alone(self) -> Flags:
        """For each person, whether they are a community of one, as people without ties are."""
        alone: Flags = np.bincount(self.membership)[self.membership] == 1
        return alone

    def sentence(self) -> str:
        """Return a sentence on the communities found, with a warning if they are weak."""
        alone = int(self.is_alone.sum())
        apart = f", leaving aside {counted(alone, 'person')} without ties" if alone else ""
        warning = (
            f" A modularity below {WEAK_MODULARITY} means that the network has no clear "
            "communities. These groups may be due to chance, and one questionnaire per community "
            "will not work well."
        )
        found = (
            f"The Louvain method (best of {counted(self.tries, 'run')}) finds "
            f"{counted(self.count - alone, 'community')}{apart}. The modularity is "
            f"{self.modularity:.2f}: 0 means no more ties inside communities than chance would "
            "give."
        )
        return found + warning if self.is_weak else found


def find_communities(
    network: Network,
    *,
    seed: int = 1,
    tries: int | None = None,
    stop: threading.Event | None = None,
    on_progress: Callable[[float], object] | None = None,
) -> Communities:
    """Find communities by the Louvain method, ignoring tie strength.

    Args:
        network: The people and their ties.
        seed: The same seed gives the same result.
        tries: The number of runs. By default, larger networks get fewer.
        stop: Once it is set, no further run starts.
        on_progress: Called after each run with the share of them that is done.

    Returns:
        The best of several runs. Each person without ties is a community of one.

    >>> triangles = [(0, 1), (1, 2), (0, 2), (3, 4), (4, 5), (3, 5)]
    >>> communities = find_communities(Network.from_ties("abcdef", triangles))
    >>> communities.membership.tolist(), communities.modularity
    ([0, 0, 0, 1, 1, 1], 0.5)
    """
    if network.tie_count == network.pair_count:
        return Communities(read_only(np.zeros(network.people_count, dtype=np.int64)), 0.0)
    graph = network.to_networkx()
    affordable = isqrt(_WORK_LIMIT // (network.people_count + network.tie_count))
    tries = tries or min(max(affordable, 1), _MOST_TRIES)
    found = []
    for each in np.random.default_rng(seed).integers(2**31, size=tries).tolist():
        groups = nx.community.louvain_communities(graph, threshold=_LEAST_GAIN, seed=each)
        found.append(_number_by_size(groups))
        if on_progress:
            on_progress(len(found) / tries)
        if stop and stop.is_set():
            break
    best = max(found, key=lambda membership: _modularity(network, membership))
    return Communities(best, _modularity(network, best), len(found))


def _number_by_size(groups: list[set[int]]) -> Ints:
    membership = np.empty(sum(map(len, groups)), dtype=np.int64)
    for number, group in enumerate(sorted(groups, key=lambda group: (-len(group), min(group)))):
        membership[list(group)] = number
    return read_only(membership)


def _modularity(network: Network, membership: Ints) -> float:
    if not network.tie_count:
        return 0.0
    ends = membership[network.ties]
    by_chance = np.square(np.bincount(ends.ravel()) / ends.size).sum()
    return float(np.mean(ends[:, 0] == ends[:, 1]) - by_chance)

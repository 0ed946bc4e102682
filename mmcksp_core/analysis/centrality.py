"""How central each person is."""

import random
from collections.abc import Callable

import numpy as np

from mmcksp_core.arrays import Floats
from mmcksp_core.network import Network
from mmcksp_core.problem import check_centrality

_WORK_LIMIT = 3_000_000  # people and ties visited, over all the starting points of paths
_FEWEST_SOURCES = 10
_MOST_REPORTS = 20


def centrality(
    network: Network, kind: str, *, on_progress: Callable[[float], object] | None = None
) -> Floats:
    """Compute each person's centrality.

    On a large network, betweenness and closeness are estimated from a fixed sample of people. See
    `is_approximate`.

    Args:
        network: The people and their ties.
        kind: "degree", "betweenness" or "closeness".
        on_progress: Called with the share of the work that is done, for betweenness only.

    Returns:
        A value per person. Degree is a count of ties. Betweenness and closeness run from 0 to 1, as
        in networkx.

    Raises:
        InputError: The kind is unknown.
    """
    check_centrality(kind)
    if kind == "degree":
        return network.degrees.astype(float)
    if network.all_pairs:
        return np.full(network.people_count, float(kind == "closeness"))
    return _closeness(network) if kind == "closeness" else _betweenness(network, on_progress)


def is_approximate(network: Network) -> bool:
    """Tell whether betweenness and closeness are estimated from a sample.

    Args:
        network: The people and their ties.

    Returns:
        True for a network that is too large for the exact values.
    """
    return not network.all_pairs and _count_sources(network) < network.people_count


def _count_sources(network: Network) -> int:
    affordable = _WORK_LIMIT // (network.people_count + network.tie_count)
    return min(max(affordable, _FEWEST_SOURCES), network.people_count)


def _betweenness(network: Network, on_progress: Callable[[float], object] | None) -> Floats:
    """Compute networkx's `betweenness_centrality` with seed 0, in parts that report progress."""
    import networkx as nx

    graph, people = network.to_networkx(), range(network.people_count)
    sources = random.Random(0).sample(people, _count_sources(network))
    parts = np.array_split(sources, min(len(sources), _MOST_REPORTS))
    paths = np.zeros(len(people))
    for done, part in enumerate(parts, 1):
        halves = nx.betweenness_centrality_subset(graph, part.tolist(), people)
        paths += [2 * halves[person] for person in people]
        if on_progress:
            on_progress(done / len(parts))
    others = len(sources) - np.isin(people, sources)
    betweenness: Floats = paths / np.maximum(others * (len(people) - 2), 1)
    return betweenness


def _closeness(network: Network) -> Floats:
    """Compute closeness, scaled by the share of people within reach (Wasserman and Faust)."""
    from scipy.sparse.csgraph import shortest_path

    sources = np.random.default_rng(0).permutation(network.people_count)[: _count_sources(network)]
    distances = shortest_path(network.adjacency(), unweighted=True, indices=sources)
    distances[np.isinf(distances)] = 0
    reached = np.count_nonzero(distances, axis=0)
    others = len(sources) - np.isin(np.arange(network.people_count), sources)
    closeness: Floats = reached**2 / np.maximum(others * distances.sum(axis=0), 1)
    return closeness

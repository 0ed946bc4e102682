"""Pairs that are not tied but are likely to be, judged by their common contacts."""

import numpy as np

from mmcksp_core.arrays import Floats, Ints
from mmcksp_core.design.network_cache import cache_on_network
from mmcksp_core.design.scope import population_of
from mmcksp_core.network import Network

_MOST_PATHS = 10_000_000  # of two steps; a hub of d contacts alone makes d × d
_MOST_PAIRS = 500_000
_PAIRS_PER_TIE = 10


@cache_on_network(1)  # a search, its recount and its summary all ask
def likely_ties(network: Network) -> tuple[Ints, Floats]:
    """Find the pairs without a tie that are most likely to form one.

    A common contact counts 1 / their number of contacts (the resource allocation index of Zhou,
    Lü and Zhang, 2009). The largest hubs add almost nothing, and are skipped to save memory.

    Args:
        network: The people and their ties.

    Returns:
        The pairs as rows of two positions, and each one's likelihood from 0 to 1.
    """
    from scipy.sparse import diags_array, triu

    degrees, adjacency = network.degrees, network.adjacency()
    order = np.argsort(degrees, kind="stable")
    go_betweens = order[np.cumsum(degrees[order] ** 2) <= _MOST_PATHS]
    contacts = adjacency[go_betweens]
    shares = diags_array(1 / np.maximum(degrees[go_betweens], 1))
    common = triu(contacts.T @ (shares @ contacts), 1).tocsr()
    untied = (common - common.multiply(adjacency)).tocoo()
    untied.data *= population_of(network).may_cover(np.column_stack([untied.row, untied.col]))
    most = min(_MOST_PAIRS, _PAIRS_PER_TIE * network.tie_count, np.count_nonzero(untied.data))
    kept = np.argsort(-untied.data, kind="stable")[:most]
    pairs = np.column_stack([untied.row[kept], untied.col[kept]]).astype(np.int32)
    scores = untied.data[kept]
    if not most:
        return pairs, scores
    return pairs, np.minimum(scores / np.quantile(scores, 0.95), 1)

"""Add the ties that people recalled in round one to a network, and tell them apart again.

Round two is planned on such a network like on any other. Its `first_round` says which ties came
from recall, so that lists can pass over them and estimates can compare with the earlier network.
"""

from dataclasses import replace

import numpy as np

from mmcksp_core.arrays import Floats, Ints, among, read_only
from mmcksp_core.design.scope import whole_network
from mmcksp_core.network import FirstRound, Network

_NEW_STRENGTH = 0.9  # the quantile of the earlier strengths that a recalled tie gets


def add_recalled(network: Network, first: FirstRound) -> Network:
    """Return the network with these recalled ties, in place of any that it had."""
    earlier, first = without_recalled(network), first.among(set(network.keys))
    named, strengths = list_nominations(earlier)
    known = {(earlier.keys[a], earlier.keys[b]) for a, b in named.tolist()}
    new = _find_pairs(earlier, first.recalled - known)
    if strengths is not None:
        strong = np.quantile(strengths, _NEW_STRENGTH) if len(strengths) else 1
        of_pair = dict(zip(map(frozenset, named.tolist()), strengths.tolist(), strict=True))
        strengths = np.append(strengths, [of_pair.get(frozenset(p), strong) for p in new.tolist()])
    first = first._replace(known=first.recalled & known, had_ties=not earlier.all_pairs)
    both = with_nominations(earlier, np.concatenate([named, new]), strengths)
    return replace(both, first_round=first)


def without_recalled(network: Network) -> Network:
    """Return the whole network as it was known before round one."""
    network = whole_network(network)
    if (first := network.first_round) is None:
        return network
    named, strengths = list_nominations(network)
    stays = ~among(named, _find_pairs(network, first.recalled - first.known))
    network = replace(network, first_round=None)
    if not (first.had_ties or stays.any()):
        return replace(network, known_ties=None, strengths=None, directions=None)
    earlier = with_nominations(
        network, named[stays], None if strengths is None else strengths[stays]
    )
    return replace(earlier, directions=None) if np.all(earlier.directions) else earlier


def find_previous_wave(network: Network) -> Network:
    """Return the whole network of the previous wave: without recalled ties, or any older ones."""
    network = without_recalled(network)
    named, strengths = list_nominations(network)
    if strengths is None or not network.has_older_ties:
        return network
    return with_nominations(network, named[strengths >= 1], strengths[strengths >= 1])


def carry_recalled(network: Network, earlier: Network) -> Network:
    """Give a corrected file's network the recalled ties of the study that it corrects."""
    first = None if network.first_round else earlier.first_round
    return add_recalled(network, first) if first else network


def find_recalled(network: Network) -> Ints:
    """Return the rows (respondent, person) that were written down in round one."""
    return _find_pairs(
        network, network.first_round.recalled if network.first_round else frozenset()
    )


def find_unlisted(network: Network) -> Ints:
    """Return the rows (respondent, person) that no list needs, since round one settled them."""
    return _find_pairs(
        network, network.first_round.unlisted if network.first_round else frozenset()
    )


def list_nominations(network: Network) -> tuple[Ints, Floats | None]:
    """Return the known rows (who named, whom) of a whole network, and the strength of each."""
    if network.all_pairs:
        return np.empty((0, 2), dtype=np.int64), None
    ways = 2 if network.directions is None else network.directions.sum(axis=1)
    strengths = None if network.strengths is None else network.strengths.repeat(ways)
    return network.nominations, strengths


def with_nominations(network: Network, named: Ints, strengths: Floats | None) -> Network:
    """Return the same people with these distinct rows (who named, whom) as their ties."""
    tied = Network.from_ties(network.ids, named, strengths=strengths)
    directions = np.column_stack([among(tied.ties, named), among(tied.ties[:, ::-1], named)])
    return replace(
        network, known_ties=tied.ties, strengths=tied.strengths, directions=read_only(directions)
    )


def _find_pairs(network: Network, pairs: frozenset[tuple[str, str]]) -> Ints:
    positions = {key: person for person, key in enumerate(network.keys)} if pairs else {}
    rows = [(positions[a], positions[b]) for a, b in pairs if a in positions and b in positions]
    return np.array(sorted(rows), dtype=np.int64).reshape(-1, 2)

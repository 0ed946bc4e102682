"""Names drawn at random for each list, which let a survey estimate what it did not ask.

People stand round a circle in an order that hashing their keys gives. A respondent starts at a
hashed point and takes the next people who are not on their list already. By symmetry that is a
simple random sample, and someone who joins or leaves changes only the lists that they fall on.
Editions are named after their lists, so the draw must never change: it uses whole numbers only,
and no library's random stream.
"""

from __future__ import annotations

import hashlib

import numpy as np
from numpy.typing import NDArray

from mmcksp_core.arrays import Ints, among, keys_of
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.recalled_ties import find_unlisted
from mmcksp_core.design.scope import population_of
from mmcksp_core.limits import whole_number
from mmcksp_core.network import Network

# On a single circle, whoever follows a wide gap would be drawn for many lists at once.
_CIRCLES = 64

_Hashes = NDArray[np.uint64]


def with_random_names(lists: Lists, count: int, seed: int) -> Lists:
    """Give every person `count` more names, drawn at random from those not on their list.

    Anyone with at most `count` names left gets all of them. Names that were drawn at
    random before are replaced. A larger `count` keeps the names of a smaller one. Under a
    scope, only respondents get names, and each group has circles of its own.

    >>> lists = with_random_names(Lists(Network.from_people(6), [(0, 1)]), 2, seed=1)
    >>> lists.names_read.tolist(), sorted(lists.chances[:5].tolist())
    ([3, 2, 2, 2, 2, 2], [0.4, 0.4, 0.5, 0.5, 1.0])
    """
    count = whole_number(count, "The number of random names", 0)
    network, chosen = lists.network, lists.pairs[lists.chances == 1]
    if not count:
        return lists if len(chosen) == len(lists.pairs) else Lists(network, chosen)
    people = np.arange(network.people_count)
    population, recalled = population_of(network), find_unlisted(network)
    # Respondents pass over themselves, their chosen names and those that they wrote in round one.
    recalled = recalled[population.may_name(recalled) & ~among(recalled, chosen)]
    had = np.concatenate([chosen, recalled])
    passed = np.sort(keys_of(np.concatenate([had, np.column_stack([people, people])])))
    group, sizes = population.group, population.sizes
    offsets = np.cumsum(sizes) - sizes
    lacking = population.reach - np.bincount(had[:, 0], minlength=len(people))
    count = min(count, len(people))
    own, starts, circles = _hash_ids(network.keys, seed)
    drawn = []
    for circle in range(_CIRCLES):
        respondents = people[(circles % np.uint64(_CIRCLES) == circle) & (lacking > 0)]
        places = _scramble(own + np.uint64(0x9E3779B97F4A7C15 * circle % 2**64))
        order = np.argsort(places, kind="stable")
        first = np.searchsorted(places[order], starts[respondents])
        # Sorted by group and then by place, each group's circle is one stretch of the order.
        home, ranks = group[respondents], np.sort(group[order] * len(people) + people)
        first = np.searchsorted(ranks, home * len(people) + first) - offsets[home]
        reach = np.minimum(sizes[home] - lacking[respondents] + count, sizes[home])
        walker = np.repeat(np.arange(len(respondents)), reach)
        steps = (first[walker] + _rank_among_equals(walker)) % sizes[home[walker]]
        met = order[ranks[offsets[home[walker]] + steps] % len(people)]
        pairs = np.column_stack([respondents[walker], met])
        keys = keys_of(pairs)
        pairs = pairs[passed[np.searchsorted(passed, keys)] != keys]
        drawn.append(pairs[_rank_among_equals(pairs[:, 0]) < count].astype(np.int32))
    pairs = np.concatenate(drawn)
    chances = np.minimum(count / lacking[pairs[:, 0]], 1)
    return Lists(network, np.concatenate([chosen, pairs]), np.append(np.ones(len(chosen)), chances))


def draw_seed_for(network: Network, seed: int) -> int:
    """Derive a seed that differs from wave to wave. A design keeps it through repairs.

    The next wave's lists are chosen from this wave's answers. With the same draw again, its random
    names would be the very ones that went unticked, and the estimates too low.
    """
    known = np.empty((0, 2), dtype=np.int64) if network.all_pairs else network.ties
    ends = _hash_ids(network.keys, seed)[0][known]
    return (seed + int(_scramble(ends.sum(axis=1)).sum())) % 2**31


def _hash_ids(ids: tuple[str, ...], seed: int) -> _Hashes:
    """Hash the ids to three rows of unrelated numbers, with a column for each id."""
    digests = b"".join(
        hashlib.sha256(f"{seed}:{person}".encode(errors="surrogatepass")).digest() for person in ids
    )
    return np.frombuffer(digests, dtype="<u8").reshape(-1, 4).T[:3].astype(np.uint64)


def _scramble(numbers: _Hashes) -> _Hashes:
    """Apply SplitMix64's output function, which never makes two different numbers equal."""
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB), (31, 1)):
        numbers = (numbers ^ (numbers >> np.uint64(shift))) * np.uint64(factor)
    return numbers


def _rank_among_equals(owners: Ints) -> Ints:
    """Return each entry's rank, from 0, among its equals in a sorted array."""
    return np.arange(len(owners)) - np.searchsorted(owners, owners)

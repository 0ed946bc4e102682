"""Borgatti and Everett's split into a core and a periphery.

The fit is the correlation between the ties and an ideal in which all of the core is tied and
none of the periphery. Pairs across the two count as missing, as in the paper's equation 5.
"""

import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from mmcksp_core.analysis.groups import Groups
from mmcksp_core.arrays import Flags, Floats, read_only
from mmcksp_core.errors import InputError
from mmcksp_core.network import Network
from mmcksp_core.phrases import counted, percent
from mmcksp_core.plan import Plan

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_MOST_STARTS = 30
_WORK_LIMIT = 20_000  # people over all starts, so large networks get few
_WEAK_FIT = 0.3  # the usual floor for a moderate correlation
_PATIENCE = 25  # moves without a better fit


@dataclass(frozen=True, eq=False)
class CorePeriphery:
    """People divided into a core and a periphery.

    Attributes:
        in_core: A flag per person.
        fit: The correlation between the ties and an ideal pattern, in which every pair in the core
            is tied and no pair in the periphery is.
    """

    in_core: Flags
    fit: float

    @cached_property
    def groups(self) -> Groups:
        return Groups.from_labels(["Core" if core else "Periphery" for core in self.in_core])

    def sentence(self) -> str:
        """Return a sentence on the core's size and fit, with a warning if the fit is weak."""
        core = int(self.in_core.sum())
        warning = (
            " This fit is weak, so the network has no clear core." if self.fit < _WEAK_FIT else ""
        )
        return (
            f"The core holds {core:,} of the {counted(len(self.in_core), 'person')}, with a fit of "
            f"{self.fit:.2f}. A fit of 1 would mean that everyone in the core is tied to everyone "
            "else in it, and that there are no ties within the periphery."
        ) + warning

    def plan_sentence(self, plan: Plan) -> str:
        """Return a sentence on how load and coverage differ between core and periphery.

        Args:
            plan: A plan on the same network.
        """
        ends_in_core = self.in_core[plan.network.ties].sum(axis=1)
        places = {2: "inside the core", 1: "between core and periphery", 0: "in the periphery"}
        shares = [
            f"{percent(covered.mean())} of the ties {place}"
            for ends, place in places.items()
            if len(covered := plan.tie_is_covered[ends_in_core == ends])
        ]
        return (
            f"People in the core are on {plan.load[self.in_core].mean():.1f} questionnaires on "
            f"average, and the others on {plan.load[~self.in_core].mean():.1f}. The plan covers "
            f"{', '.join(shares)}."
        )


def can_have_core(network: Network) -> bool:
    """Tell whether `find_core` accepts a network.

    Args:
        network: The people and their ties.

    Returns:
        True if there are 4 people or more, of whom some are tied and some are not.
    """
    return network.people_count >= 4 and 0 < network.tie_count < network.pair_count


def find_core(
    network: Network,
    *,
    seed: int = 1,
    stop: threading.Event | None = None,
    on_progress: Callable[[float], object] | None = None,
) -> CorePeriphery:
    """Split the people into a core and a periphery, by tabu search from several starts.

    Args:
        network: The people and their ties.
        seed: The same seed gives the same result.
        stop: Once it is set, no further start is tried.
        on_progress: Called after each start with the share of them that is done.

    Returns:
        The best split found. Each side has 2 people or more.

    Raises:
        InputError: The network cannot have a core (see `can_have_core`).

    >>> ties = [(0, 1), (1, 2), (0, 2), (0, 3), (1, 4), (2, 5)]
    >>> split = find_core(Network.from_ties("abcdef", ties))
    >>> split.in_core.tolist(), split.fit
    ([True, True, True, False, False, False], 1.0)
    """
    if not can_have_core(network):
        raise InputError(
            "To find a core, the network needs 4 or more people, with some pairs tied and some "
            "not. Load a network of known ties."
        )
    adjacency, rng = network.adjacency(), np.random.default_rng(seed)
    starts = _generate_starts(network, adjacency, rng)
    found = []
    for start in starts:
        found.append(_tabu_search(network, adjacency, start, rng))
        if on_progress:
            on_progress(len(found) / (_count_neighbourhood_starts(network) + 1))
        if stop and stop.is_set():
            break
    return max(found, key=lambda split: split.fit)


def _compute_fit(
    network: Network, size: ArrayLike, inside: ArrayLike, degrees: ArrayLike
) -> Floats:
    """Compute the fit of cores with this many people, ties inside, and degrees in all."""
    size, inside = np.asarray(size, dtype=float), np.asarray(inside, dtype=float)
    rest = network.people_count - size
    core_pairs, outer_pairs = size * (size - 1) / 2, rest * (rest - 1) / 2
    outside = network.tie_count - np.asarray(degrees) + inside
    ties = inside + outside
    spread = np.sqrt(core_pairs * outer_pairs * ties * (core_pairs + outer_pairs - ties))
    correlation = (inside * outer_pairs - outside * core_pairs) / np.maximum(spread, 1)
    return np.where((size < 2) | (rest < 2), -np.inf, correlation)


def _count_neighbourhood_starts(network: Network) -> int:
    tied = int(np.count_nonzero(network.degrees))
    return min(_WORK_LIMIT // network.people_count + 1, _MOST_STARTS, tied)


def _generate_starts(
    network: Network, adjacency: "csr_array[Any]", rng: np.random.Generator
) -> Iterator[Flags]:
    """Yield starting cores: the best-connected people, then a few people's neighbourhoods.

    The neighbourhoods are tried because a core may be a single cluster.
    """
    people, degrees = network.people_count, network.degrees
    order = np.argsort(-degrees, kind="stable")
    rank = np.argsort(order)
    inside = np.bincount(rank[network.ties].max(axis=1), minlength=people).cumsum()
    fits = _compute_fit(network, np.arange(1, people + 1), inside, degrees[order].cumsum())
    yield rank <= fits.argmax()
    count = _count_neighbourhood_starts(network)
    for person in rng.choice(people, count, replace=False, p=degrees / degrees.sum()):
        neighbourhood = np.zeros(people, dtype=np.bool_)
        neighbourhood[[person, *_get_neighbours(adjacency, person)[: people - 3]]] = True
        yield neighbourhood


def _tabu_search(
    network: Network, adjacency: "csr_array[Any]", start: Flags, rng: np.random.Generator
) -> CorePeriphery:
    """Improve a split by tabu search.

    Each move takes the person who helps most to the other side, where they stay for a few moves.
    """
    core, degrees = start.copy(), network.degrees
    to_core = adjacency @ core.astype(np.int64)  # per person, their ties into the core
    fit = _compute_fit(network, core.sum(), to_core[core].sum() / 2, degrees[core].sum())
    best = CorePeriphery(read_only(core.copy()), float(fit))
    free_at = np.zeros(len(core), dtype=np.int64)
    move = last_gain = 0
    while move - last_gain < _PATIENCE:
        move += 1
        sign = np.where(core, -1, 1)
        inside = to_core[core].sum() / 2 + sign * to_core
        fits = _compute_fit(
            network, core.sum() + sign, inside, degrees[core].sum() + sign * degrees
        )
        fits[(free_at > move) & (fits <= best.fit)] = -np.inf
        person = int(fits.argmax())
        if np.isinf(fits[person]):
            person = int(rng.integers(len(core)))  # no move is allowed, as in a tiny network
        core[person] ^= True
        to_core[_get_neighbours(adjacency, person)] += sign[person]
        free_at[person] = move + rng.integers(2, 7)
        if fits[person] > best.fit:
            best, last_gain = CorePeriphery(read_only(core.copy()), float(fits[person])), move
    return best


def _get_neighbours(adjacency: "csr_array[Any]", person: int) -> Any:
    return adjacency.indices[adjacency.indptr[person] : adjacency.indptr[person + 1]]

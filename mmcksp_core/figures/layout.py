"""Where each person is drawn. The same network always gets the same positions.

networkx's layouts compare every pair of people at every step, which takes minutes at 5,000 people.
This one starts from distances to a few people, and repels from a sample.
"""

import math

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import shortest_path

from mmcksp_core.analysis.groups import Groups
from mmcksp_core.arrays import Floats, Ints, read_only
from mmcksp_core.design.network_cache import cache_on_network
from mmcksp_core.network import Network, select_people

_PIVOTS = 30
_STEPS = 150
_PAIRS_PER_STEP = 400_000
_GRAVITY = 0.6
_USUAL_DISTANCE = 1.8  # from the middle, in standard deviations
_SHARE_OF_CELL = 0.84  # the rest is the gap between two groups

_Points = NDArray[np.complex64]  # x + iy


@cache_on_network(8)
def positions(network: Network) -> Floats:
    """Lay out a network by a force-directed method.

    Args:
        network: The people and their ties.

    Returns:
        A row (x, y) per person, within -1 to 1. The layout is at least as wide as it is high.
    """
    people = network.people_count
    if network.all_pairs or not network.tie_count:
        angles = np.linspace(0, 2 * np.pi, people, endpoint=False)
        return read_only(np.column_stack([np.sin(angles), np.cos(angles)]))
    rng = np.random.default_rng(0)
    points = _apply_forces(_pivot_mds(network, rng), network.ties, rng)
    flat = _project_on_main_axes(np.column_stack([points.real, points.imag]).astype(float))
    flat = _pull_in_outliers(flat)
    flat -= (flat.min(axis=0) + flat.max(axis=0)) / 2
    scaled: Floats = flat / np.abs(flat).max()
    return read_only(scaled)


@cache_on_network(2)
def positions_by_group(network: Network, labels: tuple[str, ...]) -> Floats:
    """Lay out each group by itself, and set the groups side by side in rows.

    One layout for all would shrink groups with no ties between them to far-apart clumps.
    """
    groups = Groups.from_labels(labels)
    columns = math.ceil(math.sqrt(len(groups.names)))
    points = np.zeros((network.people_count, 2))
    for number, size in enumerate(groups.sizes):
        members = groups.membership == number
        if size > 1:
            own = positions(select_people(network, members))
            points[members] = _SHARE_OF_CELL * own / np.maximum(np.abs(own).max(axis=0), 0.2)
        row, column = divmod(number, columns)
        points[members] += 2 * column, 2 * row
    points -= (points.min(axis=0) + points.max(axis=0)) / 2
    scaled: Floats = points / np.abs(points).max()
    return read_only(scaled)


def _pivot_mds(network: Network, rng: np.random.Generator) -> _Points:
    """Make a first layout by pivot MDS (Brandes and Pich, 2007).

    Its axes are the main axes of the distances to a few people.
    """
    people = network.people_count
    pivots = rng.permutation(people)[:_PIVOTS]
    steps = shortest_path(network.adjacency(), unweighted=True, indices=pivots).T
    reachable = np.isfinite(steps)
    squares = np.where(reachable, steps, steps[reachable].max() + 1) ** 2
    flat = _project_on_main_axes(squares - squares.mean(axis=1, keepdims=True))
    flat = flat / (flat.std() or 1) + rng.normal(scale=0.1, size=flat.shape)
    points: _Points = (flat @ [1, 1j] * np.sqrt(people) / 3).astype(np.complex64)
    return points


def _pull_in_outliers(points: Floats) -> Floats:
    """Pull outliers inwards, so that they do not squeeze everyone else into the middle."""
    distance = np.maximum(np.hypot(*(points / np.maximum(points.std(axis=0), 1e-9)).T), 1e-9)
    beyond = np.maximum(distance - _USUAL_DISTANCE, 0)
    nearer: Floats = points * (1 - (beyond - np.log1p(4 * beyond) / 4) / distance)[:, None]
    return nearer


def _project_on_main_axes(rows: Floats) -> Floats:
    centred = rows - rows.mean(axis=0)
    axes = np.linalg.eigh(centred.T @ centred).eigenvectors[:, :-3:-1]
    projected: Floats = centred @ axes
    return projected


def _apply_forces(points: _Points, ties: Ints, rng: np.random.Generator) -> _Points:
    """Move people in ever shorter steps, as they repel each other and ties pull like springs."""
    people = len(points)
    sampled = min(people, max(_PAIRS_PER_STEP // people, 10))
    # Sparse and dense networks then spread over a similar area.
    stiffness = 6 * np.sqrt(people / len(ties))
    # People without ties have nothing else to keep them near the rest.
    gravity = _GRAVITY * np.where(np.isin(np.arange(people), ties), 1, 2.5)
    for longest in np.geomspace(np.sqrt(people) / 6, 0.02, _STEPS):
        apart = points[:, None] - points[rng.permutation(people)[:sampled]]
        push = (apart / (apart.real**2 + apart.imag**2 + 0.01)).sum(axis=1)
        force = push * (people / sampled) - gravity * points
        along = points[ties[:, 0]] - points[ties[:, 1]]
        pull = (stiffness * along).astype(force.dtype)
        np.subtract.at(force, ties[:, 0], pull)
        np.add.at(force, ties[:, 1], pull)
        points = (points + force * longest / np.maximum(np.abs(force), 1)).astype(np.complex64)
    return points

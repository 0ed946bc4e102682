"""The multiple densest subgraphs problem (the paper's equation 3), with at most k people a group.

Groups are found one after another. Each is as dense as a greedy search can make it, whatever the
others cover, as long as its Jaccard overlap with every one of them stays within the cap.
"""

from collections.abc import Iterator

import numpy as np

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.solver.task import Parameter, Step, Task, rosters_to_seats

PARAMETERS = {
    "overlap": Parameter(
        0.3,
        0.0,
        1.0,
        "The largest overlap of two groups: the people in both, as a share of the people in either "
        "(Jaccard index)",
    ),
}
_EFFORT = 100_000_000  # people looked at over all tries
_MOST_TRIES = 30


def find_densest_groups(task: Task) -> Iterator[Step]:
    problem, people, rng = task.problem, task.targets.nobody, task.rng()
    tries = int(np.clip(_EFFORT // (problem.m * problem.k * (people + 3000)), 1, _MOST_TRIES))
    is_member = np.zeros((problem.m, people), dtype=np.bool_)
    groups: list[list[int]] = []
    for number in range(problem.m):
        earlier = is_member[:number]
        sizes = np.array([len(group) for group in groups], dtype=np.int64)
        grown = (_grow_group(task, earlier, sizes, rng) for _ in range(tries))
        _, group = max(grown)
        if task.halt[0]:
            return
        if len(group) < 2:
            break
        is_member[number, group] = True
        groups.append(group)
    yield task.step(rosters_to_seats(groups, people))


def _grow_group(
    task: Task, earlier: Flags, sizes: Ints, rng: np.random.Generator
) -> tuple[float, list[int]]:
    """Grow a group from a random tie's end, and return its weight per member and its people."""
    targets, k, cap = task.targets, task.problem.k, task.parameters["overlap"]
    room = np.floor(cap * (sizes + k) / (1 + cap) + 1e-9)  # members to share, at full length
    shared = np.zeros(len(earlier))
    degrees = np.diff(targets.first[:-1])
    gains = rng.random(targets.nobody) ** (1 / (degrees + 1e-3)) / 2  # only breaks ties
    gains[earlier[room == 0].any(axis=0)] = -np.inf
    group: list[int] = []
    weight, best = 0, (0.0, 0)
    while len(group) < k and gains[person := int(gains.argmax())] >= 0:
        group.append(person)
        weight += int(gains[person])
        arcs = slice(targets.first[person], targets.first[person + 1])
        gains[targets.other[arcs]] += targets.weight[targets.tie[arcs]]
        shared += earlier[:, person]
        gains[person] = gains[earlier[earlier[:, person] & (shared == room)].any(axis=0)] = -np.inf
        if (shared <= cap * (sizes + len(group) - shared) + 1e-9).all():
            best = (weight / len(group), len(group))
    return best[0], group[: best[1]]

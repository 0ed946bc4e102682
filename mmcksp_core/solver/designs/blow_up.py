"""Blow-ups: a design for groups of people who always sit together is a design for the people."""

from mmcksp_core.solver.designs.request import Rosters

LONGEST_PLAIN_ROSTER = 24  # beyond it, moving one person at a time is too slow a search
_FEWEST_GROUPS = 3  # on a roster


def list_group_sizes(people: int, k: int) -> list[int]:
    """List the sizes that leave a small problem, those that lose least to rounding first.

    >>> list_group_sizes(100, 15)
    [5, 3, 2]
    """
    sizes = {k // groups for groups in range(_FEWEST_GROUPS, LONGEST_PLAIN_ROSTER + 1)} - {0, 1}
    return sorted(sizes, key=lambda size: (-(-people // size) / (k // size), size))


def blow_up(rosters: Rosters, size: int, people: int) -> Rosters:
    """Replace each group by its `size` people. The last group may be smaller.

    >>> blow_up([[0, 2], [1]], 2, 5)
    [[0, 1, 4], [2, 3]]
    """
    return [
        [person for group in roster for person in range(people)[group * size : (group + 1) * size]]
        for roster in rosters
    ]

"""Ids that start again in each class or village, and the columns that say where."""

import re
from collections.abc import Sequence
from itertools import pairwise
from string import digits

import numpy as np

from mmcksp_core.read import headings
from mmcksp_core.read.cells import FEW, HALF, MOST, natural_order, share, stated_values
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.options import NONE
from mmcksp_core.read.tables.column_kinds import Kind
from mmcksp_core.read.tables.grid import Grid, Key

_MOST_GROUPINGS = 4  # that a question offers
_FIRST_CALENDAR_YEAR = 1900
_CLASS = re.compile(r"\d\d?[A-Za-z]")


def ask_if_ids_restart(roles: Roles) -> None:
    """Ask whether pupil 1 of one class and pupil 1 of another are one person."""
    grid = roles.grid
    if grid.reading.options.within is not None or not (found := find_id_groups(roles)):
        return
    choices = {
        tuple(grid.labels[c] for c in key): f"Ids start again in each “{grid.label(key)}”"
        for key in found[:_MOST_GROUPINGS]
    }
    raise grid.reading.ask(
        f"the same ids in “{grid.label(roles.key)}” occur with different values of "
        f"“{grid.label(found[0])}”. Each group may number its own people from 1. Choose whether "
        "the ids start again in each group",
        "within",
        {**choices, (NONE,): "No: the same id is always the same person"},
    )


def find_id_groups(roles: Roles) -> list[Key]:
    """Return the columns that would explain why ids repeat, likeliest first."""
    grid, key = roles.grid, roles.key
    if not key or roles.shape == "two-mode" or set(grid.filled) <= set(roles.columns):
        return []
    people, rows = grid.uniqueness(*key), float(np.mean(grid.texts(key) != ""))
    # Names count as ids that start again only if too many repeat to be namesakes.
    could_restart = grid.has_digits(key[0]) or (roles.shape != "edges" and people < MOST)
    if people == rows or not could_restart:
        return []
    columns = [c for c in grid.filled if c not in roles.columns and c not in grid.left_out]
    columns = [c for c in columns if len(grid.values[c]) > 1 and grid.kind(c) is not Kind.TIME]
    groups = [c for c in columns if c in grid.group_columns]
    occasions = [c for c in columns if c not in groups and _is_occasion(grid, c)]
    keys = _list_candidate_keys(groups)
    if roles.shape == "edges":  # where a person has many rows, but should keep to one group
        plain = [c for c in groups if headings.means(grid.headings[c], headings.GROUPINGS)]
        others = [c for c in columns if c not in plain + occasions and grid.headings[c]]
        plain += [c for c in others if (c in groups or c < key[0]) and grid.is_in_blocks(c)]
        plain += [c for c in others if c not in plain and _separates_networks(roles, c)]
        worded = (
            c for c in columns if c not in plain and share(_names_a_group, grid.values[c]) == 1
        )
        plain += list(filter(grid.is_in_blocks, worded))
        keys = _list_candidate_keys(plain)
        split = {k: grid.uniqueness(*k, *key) for k in keys}
        keys = [k for k in keys if split[k] > (1 + FEW) * people]
        return sorted(keys, key=lambda k: -split[k])

    def explains(group: Sequence[int]) -> bool:
        return rows - grid.uniqueness(*group, *key) <= FEW * (rows - people)

    found = [k for k in keys if explains(k) or explains([*k, *occasions]) > explains(occasions)]
    if found:
        return sorted(found, key=lambda k: (-grid.uniqueness(*k, *key), grid.uniqueness(*k)))
    if people > MOST or roles.shape == "names" or explains(occasions):
        return []
    unworded = [(c,) for c in columns if grid.uniqueness(c) <= HALF and explains([c])]
    return sorted(unworded, key=lambda k: grid.uniqueness(*k))


def _list_candidate_keys(columns: list[int]) -> list[Key]:
    return list(dict.fromkeys([*((c,) for c in columns), tuple(columns)])) if columns else []


def _separates_networks(roles: Roles, column: int) -> bool:
    """Tell whether a column divides the rows into networks that each number their own people.

    Such networks share about as many ties as chance would give. Waves or relations of the same
    people share many more, and blocks of rows that were sorted by strength share none.
    """
    grid, ends = roles.grid, list(roles.columns)
    is_code = grid.has_digits(column) and not headings.is_known(grid.headings[column])
    if not is_code or grid.is_ticked(column) or not grid.is_in_blocks(column):
        return False
    order = sorted(stated_values(grid.cells[:, ends]), key=natural_order)
    places = {person: place for place, person in enumerate(order, 1)}
    labels, networks = grid.cells[:, column], []
    for block in np.split(grid.cells[:, ends], np.flatnonzero(labels[1:] != labels[:-1]) + 1):
        people = [places[person] for person in stated_values(block)]
        if len(people) <= MOST * (size := max(people, default=0)):
            return False
        networks.append((set(map(frozenset, block.tolist())), size * (size - 1) / 2 or 1))
    shared = chance = most = 0.0
    for (ties, pairs), (next_ties, next_pairs) in pairwise(networks):
        shared += len(ties & next_ties)
        chance += len(ties) * len(next_ties) / max(pairs, next_pairs)
        most += min(len(ties), len(next_ties))
    return FEW * chance < shared < chance + FEW * (most - chance)


def _names_a_group(text: str) -> bool:
    """Tell whether a text names a class, a village or the like.

    >>> [_names_a_group(text) for text in ("7A", "village 2", "friend", "3")]
    [True, True, False, False]
    """
    return bool(_CLASS.fullmatch(text)) or headings.means(text.rstrip(digits), headings.GROUPINGS)


def _is_occasion(grid: Grid, column: int) -> bool:
    """Tell whether a column holds waves, years or relations, for which people are asked again."""
    years = (text.isdecimal() and len(text) == 4 for text in grid.values[column])
    if all(years) and int(min(grid.values[column])) > _FIRST_CALENDAR_YEAR:
        return True
    return headings.mentions(grid.headings[column], headings.OCCASIONS | headings.RELATIONS)

"""Choosing each respondent's names: at first, and again when people leave or join."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import asdict, replace
from itertools import chain, pairwise, product
from typing import TYPE_CHECKING, Any, cast

import numpy as np

from mmcksp_core.analysis.attribute_kinds import is_unit, varies_within
from mmcksp_core.analysis.groups import grouping_attributes, makes_groups
from mmcksp_core.arrays import Ints, among
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.random_names import draw_seed_for
from mmcksp_core.design.recalled_ties import find_unlisted
from mmcksp_core.design.scope import (
    Respondents,
    Scope,
    Ungrouped,
    apply_scope,
    population_of,
    refuse_unknown_values,
    scope_of,
    whole_network,
)
from mmcksp_core.errors import InputError
from mmcksp_core.limits import MAX_NAMES_LISTED, refuse_above, whole_number
from mmcksp_core.network import Network, as_network, find_positions, refuse_too_many_pairs
from mmcksp_core.personal.design import PersonalLists, room_for_chosen
from mmcksp_core.personal.ranking import CONTACT, Ranking, best_of_each, rank_names

if TYPE_CHECKING:
    import networkx as nx

_LEAST_SHOWN = 3  # lists that each person is on, so that someone can name them
_LOOK_FURTHER = 200  # people beyond their own list who are asked to make room


def personal_lists(
    network: Network | nx.Graph[Any],
    max_names: int,
    *,
    random_names: int | None = None,
    attributes: Iterable[str] | None = None,
    seed: int = 1,
    separate: str | None = None,
    ungrouped: Ungrouped | None = None,
    respondents: Mapping[str, str | Iterable[str]] | Iterable[tuple[str, str]] = (),
) -> PersonalLists:
    """Give each person their own list: known contacts first, then the most likely other names.

    Args:
        network: The people, with any known ties. It can also be a networkx graph.
        max_names: The number of names on each list, including the random names.
        random_names: How many of those names are drawn at random, so that the answers can give
            estimates for the whole network. By default a quarter are.
        attributes: The attributes to use in guessing who knows whom. By default they are the
            `usable_attributes`. A list can reveal these attributes of the people on it, so leave
            out any that are sensitive.
        seed: The same seed gives the same lists.
        separate: An attribute whose groups are never mixed, as in `Rules`.
        ungrouped: What to do with people who have no value for `separate`, as in `Rules`.
        respondents: The people who get a list, as in `Rules`. Other people can still be named.

    Returns:
        The lists, with the settings that made them.

    Raises:
        InputError: The numbers are impossible, or an attribute is unknown or makes no groups.

    >>> from mmcksp_core.samples import load_sample
    >>> design = personal_lists(load_sample("karate"), 17, random_names=0)
    >>> design.covered, int(design.lists.names_read.max())
    (78, 17)
    """
    scope = Scope(separate, ungrouped, cast("Respondents", respondents))
    network = apply_scope(as_network(network), scope)
    refuse_unknown_values(network, scope)
    room_for_chosen(max_names, 0)  # refuses a bad length before a quarter of it is taken
    random_names = usual_random_names(max_names) if random_names is None else random_names
    room = _count_chosen_names(network, max_names, random_names)
    columns, seed = _check_attributes(network, attributes), whole_number(seed, "The seed", 0)
    everyone = np.arange(network.people_count)
    ranked = rank_names(network, room, attributes=columns, seed=seed)
    return PersonalLists(
        chosen=Lists(network, _show_everyone(ranked, everyone, network)),
        max_names=int(max_names),
        random_names=int(random_names),
        attributes=columns,
        seed=seed,
        draw_seed=draw_seed_for(whole_network(network), seed),
        **asdict(scope),
    )


def usual_random_names(max_names: int) -> int:
    """Return the default number of random names: a quarter of the list."""
    return max_names // 4


def usable_attributes(network: Network) -> list[str]:
    """Return the attributes that sort people into groups, other than parts of their names.

    Args:
        network: The people and their attributes.

    Returns:
        Their names, in the network's order.
    """
    return [c for c in grouping_attributes(network) if len(set(network.attributes[c])) > 1]


def update_lists(
    design: PersonalLists,
    network: Network,
    max_names: int | None = None,
    random_names: int | None = None,
) -> PersonalLists:
    """Update lists for a network that people have left or joined, with as few changes as possible.

    A leaver's place goes to the next likeliest name. A newcomer enters the lists on which a fresh
    choice would have them, in place of the least likely name. Each changed list must be printed
    again, so guesses put a newcomer on no more lists than the average person is on.
    """
    max_names = design.max_names if max_names is None else max_names
    random_names = design.random_names if random_names is None else random_names
    moved = design.on(network)
    if design.lines:
        return replace(moved, max_names=max_names, random_names=random_names)
    network = moved.chosen.network
    room = _count_chosen_names(network, max_names, random_names)
    kept = moved.chosen.pairs
    is_new = find_positions(network, design.network) < 0
    # Someone who has changed group has lost all their places, and needs them as a newcomer does.
    is_new |= (moved.chosen.names_read == 0) & (np.bincount(kept[:, 1], minlength=len(is_new)) == 0)
    pairs, scores = rank_names(network, 2 * room, attributes=moved.attributes, seed=design.seed)
    unranked = kept[~among(kept, pairs)]
    claims = among(pairs, kept).astype(float)
    fresh = best_of_each(pairs, scores, room)
    shows_new = fresh[is_new[pairs[fresh, 1]] & ~is_new[pairs[fresh, 0]]]
    claims[fresh[is_new[pairs[fresh, 0]]]] = 2
    claims[shows_new[scores[shows_new] > CONTACT / 2]] = 2
    claims[shows_new[best_of_each(pairs[shows_new, ::-1], scores[shows_new], room)]] = 2
    pairs = np.concatenate([pairs, unranked])
    scores = np.append(scores, np.full(len(unranked), scores.min(initial=0) - 1))
    claims = np.append(claims, np.ones(len(unranked)))
    best = best_of_each(pairs, scores + claims * (np.ptp(np.append(scores, 0)) + 1), room)
    best = best[best_of_each(pairs[best], scores[best], room)]
    is_unseen = np.bincount(pairs[best, 1], minlength=len(is_new)) == 0
    ranked = Ranking(pairs[best], scores[best])
    chosen = _show_everyone(ranked, np.flatnonzero(is_new | is_unseen), network)
    return replace(
        moved,
        chosen=Lists(network, chosen),
        max_names=max_names,
        random_names=random_names,
        repaired=True,
    )


def _count_chosen_names(network: Network, max_names: int, random_names: int) -> int:
    """Return the number of names to choose for each list, or refuse lists that are too long."""
    room, reach = room_for_chosen(max_names, random_names), population_of(network).reach
    if network.all_pairs and not scope_of(network).separate:
        refuse_too_many_pairs(network.people_count)
    names = int(np.minimum(reach, min(max_names, len(reach))).sum())
    refuse_above(MAX_NAMES_LISTED, names, "names on all lists", "use shorter lists")
    return min(room, int(reach.max()))


def _check_attributes(network: Network, attributes: Iterable[str] | None) -> tuple[str, ...]:
    """Return the attributes to use, or refuse one that makes no groups."""
    if attributes is None:
        # Choosing by who is asked would push those who are only named off the lists.
        scope = scope_of(network)
        return tuple(
            column
            for column in usable_attributes(network)
            if varies_within(network, column, scope.separate)
            and (is_unit(column) or column not in scope.respondent_values)
        )
    columns = tuple(dict.fromkeys([attributes] if isinstance(attributes, str) else attributes))
    for column in columns:
        values = network.attribute(column)
        if not makes_groups(values) or len(set(values)) == 1:
            raise InputError(
                f"The attribute “{column}” does not sort people into groups, so it cannot help to "
                "guess who knows whom: leave it out."
            )
    return columns


def _show_everyone(ranked: Ranking, people: Ints, network: Network) -> Ints:
    """Put those of `people` who are on too few lists on more, in place of the weakest guesses.

    Each is first offered to the lists of the people on their own list. No known contact is removed,
    and no list loses more than a tenth of its names, or one name if it is short.
    """
    pairs, scores = ranked.pairs.copy(), ranked.scores
    if not len(pairs):
        return pairs
    population, count = population_of(network), network.people_count
    recalled = set(map(tuple, find_unlisted(network).tolist()))
    readers = [group[population.is_asked[group]] for group in population.members]
    rows = [range(a, b) for a, b in pairwise(np.searchsorted(pairs[:, 0], np.arange(count + 1)))]
    shown = np.bincount(pairs[:, 1], minlength=count)
    spare = [[r for r in own[-max(len(own) // 10, 1) :] if scores[r] < CONTACT / 2] for own in rows]
    unseen = people[shown[people] < _LEAST_SHOWN].tolist()
    for least, person in product(range(_LEAST_SHOWN), unseen):
        if shown[person] > least:
            continue
        hosts = readers[population.group[person]]
        further = np.searchsorted(hosts, person, "right") + np.arange(
            min(len(hosts), _LOOK_FURTHER)
        )
        for host in chain(pairs[rows[person], 1].tolist(), hosts[further % max(len(hosts), 1)]):
            free = [row for row in spare[host] if shown[pairs[row, 1]] > _LEAST_SHOWN]
            has_it = (host, person) in recalled or person in pairs[rows[host], 1]
            if free and host != person and not has_it:
                spare[host].remove(free[-1])
                shown[[pairs[free[-1], 1], person]] += -1, 1
                pairs[free[-1], 1] = person
                break
    return pairs

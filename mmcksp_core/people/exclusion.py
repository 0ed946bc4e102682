"""Taking people out of a network and keeping them out, for `Network`'s methods of these names."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from mmcksp_core.arrays import Flags, read_only
from mmcksp_core.errors import InputError
from mmcksp_core.people.directory import Directory
from mmcksp_core.people.mentions import (
    also_called,
    own_addresses,
    scrubbed_attributes,
    scrubbed_notes,
)
from mmcksp_core.people.refusals import Refusals
from mmcksp_core.phrases import counted

if TYPE_CHECKING:
    from mmcksp_core.network import Network


def without(network: Network, people: Iterable[str]) -> Network:
    directory = network.directory("strict", with_refusers=True)
    found = map(directory.only, _texts(people))
    gone = sorted({person for person in found if not directory.is_refuser(person)})
    if not gone:
        return network
    return _less(network, gone, network.refusals.with_people(_called(network, gone)))


def keeping_out(network: Network, earlier: Network) -> Network:
    refusals = network.refusals.merged(earlier.refusals)
    if not refusals:
        return network if refusals == network.refusals else replace(network, refusals=refusals)
    members = dict(zip(earlier.ids, earlier.names, strict=True))
    gone = refusals.among(network.ids, network.names, members)
    return _less(network, gone, refusals.learning(_called(network, gone)))


def readmitting(network: Network, people: Iterable[str]) -> Network:
    refusers, numbers = Directory((), (), refusals=network.refusals), []
    for text in _texts(people):
        mention = refusers.find(text)
        if mention.person is None:
            fault = "Several people" if mention.namesakes else "Nobody"
            raise InputError(f"{fault} called “{text}” had been left out: give the exact id.")
        numbers.append(mention.person)
    return replace(network, refusals=network.refusals.lifting(numbers)) if numbers else network


def _texts(people: Iterable[str]) -> Iterable[str]:
    return [people] if isinstance(people, str) else map(str, people)


def _called(network: Network, people: Sequence[int]) -> dict[str, list[str]]:
    return also_called(people, network.ids, network.names, network.attributes)


def _less(network: Network, gone: Sequence[int], refusals: Refusals) -> Network:
    stays = np.ones(network.people_count, dtype=np.bool_)
    stays[list(gone)] = False
    rest = replace(_subset(network, stays), refusals=refusals)
    directory = Directory(
        rest.ids,
        rest.names,
        rest.attributes.values(),
        aliases=enumerate(own_addresses(rest.attributes) or ()),
        # Someone who is kept out for a likeness may have an id or a name that no refusal has.
        refusals=refusals.with_people(_called(network, gone)),
    )
    notes = scrubbed_notes(network.notes, directory)
    attributes, changes = scrubbed_attributes(rest.attributes, directory)
    if gone:
        lost = counted(network.tie_count - rest.tie_count, network.tie_noun)
        notes.append(f"{counted(len(gone), 'person')} left out, with {lost}.")
    return replace(rest, attributes=attributes, notes=(*notes, *changes))


def _subset(network: Network, stays: Flags) -> Network:
    kept = np.flatnonzero(stays).tolist()
    ties, strengths, directions = network.known_ties, network.strengths, network.directions
    if ties is not None:
        inside = stays[ties].all(axis=1)
        ties = read_only((np.cumsum(stays) - 1).astype(np.int32)[ties[inside]])
        strengths = None if strengths is None else read_only(strengths[inside])
        directions = None if directions is None else read_only(directions[inside])
    return replace(
        network,
        ids=tuple(network.ids[p] for p in kept),
        names=tuple(network.names[p] for p in kept),
        known_ties=ties,
        strengths=strengths,
        directions=directions,
        attributes={name: [values[p] for p in kept] for name, values in network.attributes.items()},
    )

"""Add newcomers to a network, from typed lines or from a file."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from mmcksp_core.analysis.attribute_kinds import list_units
from mmcksp_core.errors import InputError
from mmcksp_core.network import Network
from mmcksp_core.people.mentions import ADDRESS, own_addresses
from mmcksp_core.people.register import as_texts
from mmcksp_core.people.spelling import folded, name_words
from mmcksp_core.phrases import counted, listed

_FEWEST_PEERS = 5  # fewer people may have the same value by chance


def add_newcomers(
    network: Network, newcomers: Network | Sequence[str], readmit: Sequence[str] = ()
) -> Network:
    """Append people to a network. They are not yet matched to those who are gone or withdrawn.

    `newcomers` is a line for each, or a network with their attributes and ties. A typed name that
    has been left out is refused, unless it is one to `readmit`.
    """
    if isinstance(newcomers, Network):
        return _add_network(network, newcomers)
    rows = [read_newcomer(line, network) for line in as_texts(newcomers)]
    if not rows:
        return network
    names = [row.pop("name") for row in rows]
    ids = [row.pop("id", name) for row, name in zip(rows, names, strict=True)]
    people, refusals = network.directory(), network.refusals
    bare = [name for name, person in zip(names, ids, strict=True) if name == person]
    namesake = (
        "If this is a different person with the same name, add an initial or give an id, as in "
        "“Ann Lee, id=S41”."
    )
    if here := [*filter(network.positions.__contains__, ids), *filter(people.with_name, bare)]:
        raise InputError(
            f"Already in the study: {listed(dict.fromkeys(here))}. Someone who has only changed "
            f"class or group does not need to join again. {namesake}"
        )
    refused = [
        name
        for name in bare
        if refusals.with_id(name)
        or any(refusals.entries[each].may_be_written(name) for each in refusals.with_name(name))
    ]
    if refused := [name for name in refused if name not in readmit]:
        raise InputError(
            f"Withdrawn from the study earlier: {listed(refused)}. Readmit them if they now "
            "consent. " + namesake
        )
    rows = [_find_wider_groups(row, network) | row for row in rows]
    columns = {column: [row.get(column, "") for row in rows] for row in rows for column in row}
    return _note_joining(append_people(network, ids, names, columns), len(ids))


def read_newcomer(line: str, network: Network) -> dict[str, str]:
    """Split a typed line into a `name`, perhaps an `id`, and values of the study's attributes.

    >>> pupils = Network.from_people(4, attributes={"class": "AABB", "sex": "FMFM"})
    >>> read_newcomer("Lee, Ann, b, sex=X", pupils)
    {'sex': 'X', 'class': 'B', 'name': 'Lee, Ann'}
    """
    parts, row = [" ".join(part.split()) for part in re.split(r"[,;\t]", line)], {}
    while len(parts) > 1 and (not parts[-1] or (pair := _read_value(parts[-1], network, line))):
        if parts.pop() and pair:
            row[pair[0]] = pair[1]
    if not parts[0]:
        raise InputError("A newcomer's name is missing. Write the name first, as in “Ann Lee, 7A”.")
    is_turned = len(parts) == 2 and not re.search(r"\d", parts[1])
    may_be_name = any("," in name for name in network.names) or (is_turned and " " not in parts[0])
    if (
        len(parts) > 1
        and network.attributes
        and not (may_be_name and not re.search(r"\d", parts[-1]))
    ):
        columns = [*list_units(network), *_list_groups(network), *network.attributes]
        column = next((each for each in columns if each not in row), columns[0])
        raise InputError(
            f"It is not clear what “{parts[-1]}” means in “{line}”, because nobody in the study "
            "has that value. If it is a new value, say which column it belongs to, as in "
            f"“{column}={parts[-1]}”. If it is part of the name, leave out the comma."
        )
    return row | {"name": ", ".join(parts)}


def _find_wider_groups(row: dict[str, str], network: Network) -> dict[str, str]:
    """Find the values that follow from a newcomer's group, as the year does from the class.

    Without them, the newcomer would seem less like their classmates, and be on few of their lists.
    """
    found = {}
    for given, other in product(row, network.attributes):
        groups, values = network.attributes[given], network.attributes[other]
        pairs = set(zip(groups, values, strict=True))
        is_wider = len(pairs) == len(set(groups)) and len(set(values) - {""}) > 1
        if is_wider and groups.count(row[given]) >= _FEWEST_PEERS:
            found[other] = dict(pairs)[row[given]]
    return found


def _read_value(text: str, network: Network, line: str) -> tuple[str, str] | None:
    """Return the column and the value that a part of a line gives, or None for part of a name."""
    column, has_column, value = (each.strip() for each in text.partition("="))
    if has_column:
        columns = {folded(name): name for name in ("id", *network.attributes)}
        if folded(column) not in columns or not value:
            raise InputError(
                f"“{text}” in “{line}” must have the form column=value, with one of the columns "
                f"{listed(columns.values(), most=20)}."
            )
        return columns[folded(column)], value
    if ADDRESS.fullmatch(text) and (own := own_addresses(network.attributes)):
        return next(name for name, values in network.attributes.items() if values == own), text
    fits = {
        column: value
        for column in _list_groups(network)
        for value in set(network.attributes[column])
        if folded(value) == folded(text)
    }
    if len(fits) > 1:
        raise InputError(
            f"“{text}” in “{line}” could belong to any of the columns {listed(fits)}. Say which "
            f"is meant, as in “{next(iter(fits))}={text}”."
        )
    return next(iter(fits.items()), None)


def _list_groups(network: Network) -> list[str]:
    """List the attributes that are not parts of people's names."""
    words = list(map(name_words, network.names))

    def is_in_names(values: Sequence[str]) -> bool:
        inside = sum(bool(v) and name_words(v) <= own for v, own in zip(values, words, strict=True))
        return inside > len(values) / 2

    return [column for column, values in network.attributes.items() if not is_in_names(values)]


def _add_network(network: Network, extra: Network) -> Network:
    """Append the people in `extra` who are new, with their attributes and their ties to anyone."""
    people = network.directory("loose")
    # A bare name may be someone who is here under an id; an id of its own marks a namesake.
    known = [
        people.find(person).person if person == name else network.positions.get(person)
        for person, name in zip(extra.ids, extra.names, strict=True)
    ]
    for person, name, at in zip(extra.ids, extra.names, known, strict=True):
        if (
            at is not None
            and person not in (name, network.names[at])
            and at not in people.with_name(name)
        ):
            raise InputError(
                f"In “{extra.title}”, {name} has the id “{person}”, which already belongs to "
                f"{network.names[at]}. Give the newcomer an id that nobody in the study has. To "
                "correct a name, or to give an id to another person, load the corrected list of "
                "everyone instead."
            )
    new = [person for person, position in enumerate(known) if position is None]
    if not new:
        raise InputError(
            f"Everyone in “{extra.title}” is in the study already, so there is nobody to add."
        )
    grown = append_people(
        network,
        [extra.ids[p] for p in new],
        [extra.names[p] for p in new],
        {column: [values[p] for p in new] for column, values in extra.attributes.items()},
    )
    grown = _note_joining(grown, len(new))
    if network.all_pairs or extra.all_pairs:
        return grown
    positions = [grown.positions[extra.ids[p]] if at is None else at for p, at in enumerate(known)]
    theirs = np.isin(extra.ties, new).any(axis=1)
    strengths = network.strengths
    if strengths is not None:
        typical = np.full(extra.tie_count, np.median(strengths))
        added = typical if extra.strengths is None else extra.strengths
        strengths = np.concatenate([strengths, added[theirs]])
    ties = np.concatenate([network.ties, np.array(positions)[extra.ties[theirs]]])
    merged = Network.from_ties(grown.ids, ties, strengths=strengths)
    tied = replace(grown, known_ties=merged.ties, strengths=merged.strengths, directions=None)
    return tied.directed_like(network, extra)


def _note_joining(network: Network, people: int) -> Network:
    return replace(network, notes=(*network.notes, f"{counted(people, 'person')} joined."))


def append_people(
    network: Network,
    ids: Sequence[str],
    names: Sequence[str],
    attributes: Mapping[str, Sequence[str]],
) -> Network:
    """Return the network with more rows, which have no ties."""
    before, after = [""] * network.people_count, [""] * len(ids)
    return replace(
        network,
        ids=(*network.ids, *ids),
        names=(*network.names, *names),
        attributes={
            column: [*network.attributes.get(column, before), *attributes.get(column, after)]
            for column in {**network.attributes, **attributes}
        },
    )

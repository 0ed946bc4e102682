"""Give permanent keys to the people in the editions of a study from before format 3.

Such a study knew people only by their ids, so each edition is matched like any other file.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

from mmcksp_core.fieldwork.edition import Edition
from mmcksp_core.network import Network, register_of
from mmcksp_core.people.match_people import match_people
from mmcksp_core.people.matching import Matching
from mmcksp_core.people.register import Person, Register
from mmcksp_core.phrases import WARNING, listed


def add_keys(
    network: Network, editions: Sequence[Edition]
) -> tuple[Network, tuple[Edition, ...], list[str]]:
    """Return the network with its records, the editions with their keys, and any warning."""
    register, unclear, reused = register_of(network), [], []
    keys: dict[str, dict[str, str]] = {}  # by code and id
    for edition in reversed(editions):
        rows = Register(tuple(_list_people(edition)))
        matching = match_people(rows, register)
        if _has_passed_on_ids(matching):
            reused.append(edition.code)
        if edition.code in keys:  # the same lists were exported again, with the names corrected
            continue
        unclear += [rows.people[question.row].id for question in matching.questions]
        register, keys[edition.code] = _record(_settle_by_id(matching))
    network = replace(network, records=register.records)
    keyed = (
        replace(each, keys=tuple(keys[each.code].get(person, person) for person in each.ids))
        for each in editions
    )
    warnings = {
        f"{WARNING}on some of this study's earlier forms, it is not clear who had the ids "
        f"{listed(dict.fromkeys(unclear))}. Answers with such an id are counted for the person "
        "who has that id now. Check that it is the same person.": unclear,
        f"{WARNING}people were renumbered after the forms with the edition code "
        f"{listed(dict.fromkeys(reused))} were made, and later forms may have the same code. Load "
        "the answers to the earlier forms into the study.json that was exported with them. "
        "Otherwise answers may be counted for the wrong people.": reused,
    }
    notes = [warning for warning, applies in warnings.items() if applies]
    return network, tuple(each.sealed(network) for each in keyed), notes


def _has_passed_on_ids(matching: Matching) -> bool:
    """Tell whether an edition has exactly today's ids, which gave the same code, for others."""
    rows, register = matching.file.people, matching.register
    return {row.id for row in rows} == {person.id for person in register.members} and any(
        found is not None and found < len(register.members) and register.people[found].id != row.id
        for row, found in zip(rows, matching.found, strict=True)
    )


def _list_people(edition: Edition) -> list[Person]:
    """Return the named people of an edition, without what was added to tell namesakes apart."""
    people = []
    for person_id, label in zip(edition.ids, edition.labels, strict=True):
        detail = r".+" if edition.wording.namesakes else re.escape(person_id)
        if name := re.sub(rf" \({detail}\)$", "", label):
            people.append(Person(person_id, (person_id,), (name,)))
    return people


def _settle_by_id(matching: Matching) -> Matching:
    """Take each unclear row for whoever has its id now, as the study did when it was saved."""
    ids = {person.id: number for number, person in enumerate(matching.register.members)}
    questions = (
        question._replace(guess=holder)
        if (holder := ids.get(matching.file.people[question.row].id)) in question.candidates
        else question
        for question in matching.questions
    )
    return replace(matching, questions=tuple(questions)).settled(None)


def _record(matching: Matching) -> tuple[Register, dict[str, str]]:
    """Add an edition's ids and names to the register as earlier ones, and return its keys."""
    register, keys = matching.register, {}
    people = dict(register.by_key)
    for row, found in zip(matching.file.people, matching.found, strict=True):
        if refusal := matching.withdrawn.get(row.key):
            keys[row.id] = refusal.key
            continue
        if found is None:
            person = row._replace(key=register.new_key(row.id, people), is_gone=True)
        else:
            now = register.people[found]
            ids, names = (
                dict.fromkeys([*texts[:-1], *old])
                for texts, old in ((now.ids, row.ids), (now.names, row.names))
            )
            person = now._replace(ids=tuple(ids), names=tuple(names)).now_called(now.id, now.name)
        people[person.key], keys[row.id] = person, person.key
    return replace(register, people=tuple(people.values())), keys

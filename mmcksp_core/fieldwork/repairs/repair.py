"""Mend either kind of design when people join or leave, changing as little as will do."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from mmcksp_core.design.interface import Design
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.identity import renamings
from mmcksp_core.fieldwork.repairs.changes import Repair
from mmcksp_core.fieldwork.repairs.membership import after_changes
from mmcksp_core.fieldwork.repairs.repair_lists import repair_lists
from mmcksp_core.fieldwork.repairs.repair_rosters import repair_rosters
from mmcksp_core.network import Network
from mmcksp_core.personal import PersonalLists
from mmcksp_core.phrases import WARNING, counted, listed


def repair(
    result: Design,
    *,
    leave: Iterable[str] = (),
    join: Network | Sequence[str] = (),
    network: Network | None = None,
    k: int | None = None,
    readmit: Iterable[str] = (),
    random_names: int | None = None,
    max_names: int | None = None,
    former: Mapping[str, str] | None = None,
) -> Repair:
    """Take leavers off, seat newcomers, and refill freed seats where that covers more.

    The budget, the rules and the priorities carry over, and whoever was left out stays out.

    Args:
        result: The plan, or the personal lists, to mend.
        leave: The ids or names of people to leave out.
        join: Newcomers' names, or a network with their attributes and ties.
        network: The whole network as it is now, matched by id.
        k: A longer roster, which lets newcomers in without anyone giving way.
        readmit: The ids or names of people who were left out and now consent. They join by that
            name, unless `network` or `join` has them.
        random_names: Another number of random names on each list. By default it stays.
        max_names: Another cap on the names that anyone reads. The cheapest seats, or the least
            likely names, give way to it.
        former: The study's `former`, so that `leave` can name someone who had gone already.
    """
    before = result.network
    now, kept_out = after_changes(before, network, join, leave, readmit, former or {})
    mended = repair_on(result, now, k=k, random_names=random_names, max_names=max_names)
    note = (
        f"{counted(kept_out, 'person')} left out earlier stayed out. Readmit any who now consent."
    )
    notes = [*[note] * bool(kept_out), *mended.notes]
    if renamed := list(renamings(zip(before.ids, before.names, strict=True), now)):
        notes.append(
            f"{WARNING}people are matched by id, but some ids have other names now: "
            f"{listed(each.person_id for each in renamed)}. If they were renumbered, give them "
            "their earlier ids and repair again."
        )
    return replace(mended, notes=tuple(notes))


def repair_on(
    result: Design,
    network: Network,
    *,
    k: int | None = None,
    random_names: int | None = None,
    max_names: int | None = None,
) -> Repair:
    """The repair for a network in which it is settled who takes part."""
    if isinstance(result, PersonalLists):
        if k is not None:
            raise InputError("Personal lists have no roster length (k): change the most names.")
        return repair_lists(result, network, max_names, random_names)
    given = {"random_names": random_names, "max_names": max_names}
    changes: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    return repair_rosters(result, network, k, replace(result.problem.rules, **changes))

"""Repair personal lists when people join or leave, and say which names differ."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from mmcksp_core.design.lists import Lists
from mmcksp_core.design.scope import Ungrouped, apply_scope, population_of
from mmcksp_core.fieldwork.repairs.changes import ListChange, ListRepair, Repair
from mmcksp_core.network import Network, find_positions
from mmcksp_core.personal.choose_names import update_lists
from mmcksp_core.personal.design import PersonalLists
from mmcksp_core.phrases import listed


def repair_lists(
    design: PersonalLists,
    network: Network,
    max_names: int | None,
    random_names: int | None,
    ungrouped: Ungrouped | None,
) -> Repair:
    """Move personal lists to the people who are in the study now, and fill the gaps."""
    start = design
    if ungrouped:
        view = apply_scope(design.network, replace(design.scope, ungrouped=ungrouped))
        pairs = design.chosen.pairs[population_of(view).may_name(design.chosen.pairs)]
        start = replace(design, chosen=Lists(view, pairs), ungrouped=ungrouped)
    repaired, notes = update_lists(start, network, max_names, random_names), []
    if lost := [column for column in design.attributes if column not in repaired.attributes]:
        notes.append(
            f"The new file does not have {listed(lost)} among its columns, so new names for the "
            "lists were chosen without that information."
        )
    changes = [
        *_list_changes(design.lists, repaired.lists, "removed", "left", "makes room"),
        *_list_changes(repaired.lists, design.lists, "added", "joined", "fills a free place"),
    ]
    changes.sort(key=lambda change: change[0])
    return ListRepair(design, repaired, tuple(change for _, change in changes), tuple(notes))


def _list_changes(
    these: Lists, others: Lists, change: str, if_absent: str, otherwise: str
) -> Iterator[tuple[int, ListChange]]:
    """Yield the names on `these` lists that the same reader lacks in `others`.

    Each comes with its reader's position in the repaired network.
    """
    ids, names = these.network.ids, these.network.names
    moved = find_positions(these.network, others.network)
    group = population_of(others.network).group
    for reader, person in these.pairs[~others.on(these.network).shows(these.pairs)].tolist():
        if moved[reader] >= 0:
            reason = otherwise if moved[person] >= 0 else if_absent
            if moved[person] >= 0 and group[moved[reader]] != group[moved[person]]:
                reason = "one of the two changed group"
            row = ListChange(ids[reader], names[reader], change, ids[person], names[person], reason)
            yield (moved[reader] if change == "removed" else reader), row

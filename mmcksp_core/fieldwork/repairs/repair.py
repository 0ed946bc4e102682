"""Repair either kind of design when people join or leave, changing as little as will do."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from mmcksp_core.design.interface import Design
from mmcksp_core.design.measures import lists_whole_groups
from mmcksp_core.design.scope import Ungrouped, apply_scope, population_of
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.membership import Matched, admit_people, remove_people
from mmcksp_core.fieldwork.repairs.changes import Repair
from mmcksp_core.fieldwork.repairs.repair_lists import repair_lists
from mmcksp_core.fieldwork.repairs.repair_rosters import repair_rosters
from mmcksp_core.network import Network
from mmcksp_core.personal import PersonalLists
from mmcksp_core.phrases import counted
from mmcksp_core.result import Result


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
    gone: Iterable[str] = (),
    who: Mapping[str, str] | None = None,
    ungrouped: Ungrouped | None = None,
) -> Repair:
    """Update a design after people join or leave, changing as few forms as possible.

    Leavers are taken off, newcomers are added, and free places are filled where that covers more
    ties. The budget, the rules and the priorities are kept. Anyone who has withdrawn stays out.

    Args:
        result: The plan, or the personal lists, to repair.
        leave: The ids or names of people who have withdrawn. They are erased everywhere.
        join: A line for each newcomer, such as "Ann Lee" or "Ann Lee, 7A", or a network with
            their attributes and ties.
        network: The whole network as it is now. Its people are matched to the study's by their
            ids and names, and anyone whom it lacks is gone.
        k: More names per questionnaire, so that newcomers fit without replacing anyone.
        readmit: The ids or names of people who were left out and now consent. They join by that
            name, unless `network` or `join` has them.
        random_names: Another number of random names on each list. By default it stays.
        max_names: A new limit on the names that anyone reads. To meet it, the names that add
            least to the coverage are removed.
        former: No longer needed, since the design's network knows who is gone.
        gone: The ids or names of people who have left the population. They come off the lists,
            and their answers are kept.
        who: By id in the new file, who an unclear row is: a person's earlier name or id, "new" or
            "withdrawn". With a mapping, even an empty one, an unclear row that it lacks is an
            error. Without one, the person is guessed, mostly by id, with a warning.
        ungrouped: What to do from now on with people who have no separate group, as in `Rules`.

    Returns:
        The repaired design, and how it differs.

    Raises:
        InputError: A person cannot be found or is unclear, or the design's rules cannot be kept.
    """
    before = result.network
    matched = admit_people(before, network, join, readmit, who)
    now = remove_people(matched.network, before, gone=gone, withdrawn=leave)
    repaired = repair_on(
        result, now, k=k, random_names=random_names, max_names=max_names, ungrouped=ungrouped
    )
    return with_matching_notes(repaired, matched)


def with_matching_notes(repaired: Repair, matched: Matched) -> Repair:
    """Add to a repair's notes who was kept out of the new file, and what was guessed."""
    kept_out = (
        f"{counted(matched.kept_out, 'person')} in the file withdrew earlier and will not be "
        "added again. If someone now consents, readmit them."
    )
    notes = [kept_out] if matched.kept_out else []
    return replace(repaired, notes=(*notes, *repaired.notes, *matched.warnings))


def fit_whole_groups(design: Design, network: Network) -> int | None:
    """Return the roster length that keeps whole groups whole on a new network.

    It is None for any other design, and under a limit on the names read.
    """
    if not isinstance(design, Result) or design.max_names or not lists_whole_groups(design):
        return None
    # Where people with no group go may not be settled yet.
    scope = replace(design.scope, ungrouped=design.scope.ungrouped or "unlisted")
    people = population_of(apply_scope(network, scope if scope.separate else design.scope))
    return max(design.problem.k, int(people.sizes[people.is_surveyed].max()))


def repair_on(
    result: Design,
    network: Network,
    *,
    k: int | None = None,
    random_names: int | None = None,
    max_names: int | None = None,
    ungrouped: Ungrouped | None = None,
) -> Repair:
    """Repair a design for a network in which it is settled who takes part."""
    if isinstance(result, PersonalLists):
        if k is not None:
            raise InputError(
                "Personal lists have no number of names per questionnaire (k). Change the largest "
                "number of names per person instead."
            )
        return repair_lists(result, network, max_names, random_names, ungrouped)
    given = {"random_names": random_names, "max_names": max_names, "ungrouped": ungrouped}
    changes: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    return repair_rosters(result, network, k, replace(result.problem.rules, **changes))

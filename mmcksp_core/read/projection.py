"""Project people's classes or events onto ties between the people who share one."""

from collections.abc import Sequence

import numpy as np

from mmcksp_core.limits import MAX_TIES
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read.assembly import select_ties
from mmcksp_core.read.draft import Draft, Ties
from mmcksp_core.read.options import SHAPES

_MOST_MEETINGS = 10 * MAX_TIES  # pairs within groups, before repeats are merged
_READINGS = {"edges": "Every node is a person", "two-mode": SHAPES["two-mode"]}


def project(draft: Draft, memberships: Ties) -> None:
    """Tie the people who share a group, with the number that they share as the strength.

    `memberships` pairs a person with a group.
    """
    from scipy.sparse import coo_array, triu

    member, group = np.unique(memberships.pairs, axis=0).T
    sizes = np.bincount(group)
    meetings = int((sizes * (sizes - 1) // 2).sum())
    draft.reading.refuse_above(_MOST_MEETINGS, meetings, "pairs within groups")
    incidence = coo_array((np.ones(len(member)), (member, group))).tocsr()
    shared = triu(incidence @ incidence.T, k=1).tocoo()
    draft.add_ties(np.column_stack([shared.row, shared.col]), shared.data)
    draft.counts_only = True
    draft.reading.note(
        "Two people count as tied if they share a class or event. The file has "
        f"{counted(int((sizes > 0).sum()), 'such group')}. A tie's strength is the number of "
        "groups that the two people share."
    )


def project_if_two_mode(
    draft: Draft, first_mode: Sequence[bool] | None, *, declared: bool = False
) -> Draft:
    """Project a network file whose nodes are of two kinds, taking the first for people."""
    reading, is_person = draft.reading, np.array(first_mode or [], dtype=np.bool_)
    all_ties = [ties for parts in draft.relations.values() for ties in parts]
    if not first_mode or not all((is_person[t.pairs].sum(axis=1) == 1).all() for t in all_ties):
        return draft
    shape = reading.options.shape or ("two-mode" if declared else "edges")
    reading.offer("shape", _READINGS, shape)
    if shape != "two-mode":
        if not reading.options.shape:
            reading.warn(
                "the file has two kinds of node, and both were read as people. If the second kind "
                "is classes or events, read the file as “two-mode”."
            )
        return draft
    pairs, values = select_ties(draft)
    pairs = np.where(is_person[pairs[:, :1]], pairs, pairs[:, ::-1])
    pairs[:, 0] = (np.cumsum(is_person) - 1)[pairs[:, 0]]
    people = _keep_people(draft, np.flatnonzero(is_person).tolist())
    names = (people.names.get(position) or person for person, position in people.positions.items())
    reading.note(
        "The file has two kinds of node. The first kind was read as the people: "
        f"{listed(names, most=3)}."
    )
    project(people, Ties(pairs, values))
    return people


def _keep_people(draft: Draft, kept: list[int]) -> Draft:
    def moved(values: dict[int, str]) -> dict[int, str]:
        return {new: values[old] for new, old in enumerate(kept) if old in values}

    ids = list(draft.positions)
    return Draft(
        draft.reading,
        positions={ids[old]: new for new, old in enumerate(kept)},
        names=moved(draft.names),
        attributes={column: moved(values) for column, values in draft.attributes.items()},
    )

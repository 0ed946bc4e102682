"""Covering designs: rosters for all pairs, when no network is known."""

import numpy as np

from mmcksp_core.limits import MAX_QUESTIONNAIRES
from mmcksp_core.solver.designs.direct_cover import build_direct_cover
from mmcksp_core.solver.designs.request import DesignRequest, Rosters
from mmcksp_core.solver.designs.strategies import run_attempt
from mmcksp_core.solver.designs.symmetric_designs import find_symmetric_designs
from mmcksp_core.solver.designs.weighted_planes import find_weighted_plane
from mmcksp_core.solver.kernels.targets import Halt, new_halt

__all__ = ["attempt_design", "prepare", "quick_cover"]


def prepare() -> None:
    """Compile or load every kernel, by using each on a tiny problem."""
    request = DesignRequest(7, 7, 3, np.random.default_rng(0), new_halt())
    build_direct_cover(request.people, request.k)
    find_weighted_plane(request)
    find_symmetric_designs(request, 3)


def quick_cover(people: int, k: int) -> Rosters | None:
    """Cover all pairs by a direct construction, with almost no search.

    Args:
        people: The number of people.
        k: The number of people on each questionnaire.

    Returns:
        The rosters, with people numbered from 0, or None if it takes more questionnaires than the
        limit allows.
    """
    if people * (people - 1) > MAX_QUESTIONNAIRES * k * (k - 1):
        return None
    rosters = build_direct_cover(people, k)
    return [list(roster) for roster in rosters] if len(rosters) <= MAX_QUESTIONNAIRES else None


def attempt_design(
    people: int, m: int, k: int, number: int, rng: np.random.Generator, halt: Halt
) -> Rosters:
    """Make one attempt to cover as many pairs as possible with at most m rosters of k people.

    Attempt 0 starts from the direct cover. Later ones take the strategies in turn, with growing
    effort. Work is counted and never timed, so the same arguments give the same rosters, unless
    `halt[0]` is set, which ends the attempt early.
    """
    return run_attempt(DesignRequest(people, m, k, rng, halt), number)

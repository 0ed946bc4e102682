"""Repair shared rosters, and say which seats differ."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from mmcksp_core.arrays import Floats, Ints
from mmcksp_core.design.rule_phrases import priorities_phrase
from mmcksp_core.design.scope import population_of, scope_of
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.repairs.changes import Change, Repair, explain_unseated, newcomers
from mmcksp_core.fieldwork.repairs.seat_table import SeatTable
from mmcksp_core.network import Network, find_positions
from mmcksp_core.people.spelling import folded
from mmcksp_core.plan import Plan
from mmcksp_core.problem import Problem
from mmcksp_core.result import Result
from mmcksp_core.rules import Rules, refuse_broken_rules

_MOVED = "changed group"


def repair_rosters(result: Result, network: Network, k: int | None, rules: Rules) -> Repair:
    """Move rosters to the people who are in the study now, and find places for newcomers."""
    from mmcksp_core.solver.score import recount

    old = result.problem
    if k is not None and k < result.plan.k:
        raise InputError(
            f"A repair cannot shorten the questionnaires to {k} names. Allow {result.plan.k} "
            "names or more, or make a new plan."
        )
    priorities, notes = old.priorities.fitted_to(network), []
    if priorities != old.priorities:
        left = priorities_phrase(priorities) or "none"
        notes.append(
            "Some of the plan's priorities need data that the new network does not have, so they "
            f"were dropped. The remaining priorities are: {left}."
        )
    k = min(k or old.k, network.people_count)
    problem = replace(old, network=network, k=k, rules=rules, priorities=priorities)
    kept, moved = carry_over(result.plan, problem.network)
    plan = _refill_seats(result.plan, kept, moved, problem)
    refuse_broken_rules(plan, problem.rules)
    repaired, changes = recount(problem, plan), tuple(_list_changes(result.plan, plan, moved))
    return Repair(result, repaired, changes, (*notes, *explain_unseated(repaired, moved)))


def carry_over(plan: Plan, network: Network) -> tuple[Plan, list[int]]:
    """Move rosters to a new network, without the people who have changed their separate group.

    Returns the plan, and the people who need a seat in a new group. A roster belongs to the group
    of those whose value is unchanged or, if a whole group was renamed, to that of most members.
    """
    moved, column = plan.on(network), scope_of(network).separate
    if not column or column != scope_of(plan.network).separate:
        return moved, []
    then, now = population_of(plan.network), population_of(network)
    earlier = np.array(find_positions(network, plan.network))
    old_values, values = plan.network.attribute(column), network.attribute(column)
    rosters, displaced = [], set()
    for roster in moved.rosters:
        same = [p for p in roster if folded(values[p]) == folded(old_values[earlier[p]])]
        group = np.bincount(now.group[same or list(roster)], minlength=1).argmax()
        rosters.append([person for person in roster if now.group[person] == group])
        displaced |= set(roster) - set(rosters[-1])
    was_alone = (earlier >= 0) & ~then.is_surveyed[then.group[earlier]]
    displaced |= set(np.flatnonzero(was_alone).tolist())
    return Plan(network, rosters), sorted(p for p in displaced if now.is_surveyed[now.group[p]])


def _refill_seats(plan: Plan, kept: Plan, moved: list[int], problem: Problem) -> Plan:
    from mmcksp_core.solver.weights import weighted_pairs

    network, people = problem.network, population_of(problem.network)
    joined = [p for p in newcomers(plan.network, network) if people.is_surveyed[people.group[p]]]
    waiting = arrivals = [*moved, *joined]
    pairs, weights = weighted_pairs(problem)
    unused = [()] * min(problem.m - plan.m, len(waiting))  # questionnaires that the budget has left
    start = Plan(network, [*kept.rosters, *unused])
    caps = problem.rules.max_load or problem.m, problem.rules.roster_names
    seats = SeatTable(start, problem.k, pairs, weights, *caps)
    seats.trim()
    groups = [np.unique(values, return_inverse=True)[1] for values in network.attributes.values()]
    while waiting:  # in turns, so that the first newcomer does not take every good seat
        waiting = [p for p in waiting if seats.seat(p, _score_similarity(network, groups, p))]
    for number in range(start.m):
        seats.refill(number, len(plan.rosters[number]) if number < plan.m else problem.k)
    for person in arrivals:
        seats.find_company(person)
    rosters = seats.plan().rosters
    return Plan(network, [*rosters[: plan.m], *filter(None, rosters[plan.m :])])


def _score_similarity(network: Network, groups: Sequence[Ints], person: int) -> Floats:
    """Score how much everyone has in common with a person. A small group counts more."""
    likeness = np.zeros(network.people_count)
    for group, values in zip(groups, network.attributes.values(), strict=True):
        if values[person]:
            same = group == group[person]
            likeness += same / same.sum()
    return likeness


def _list_changes(old: Plan, new: Plan, moved: list[int]) -> Iterator[Change]:
    forth, back = find_positions(old.network, new.network), find_positions(new.network, old.network)
    rosters = zip_longest(old.rosters, new.rosters, fillvalue=())
    for number, (before, after) in enumerate(rosters, 1):
        free_seat = "fills a free place" if number <= old.m else "joins a newcomer"
        for p in (p for p in before if forth[p] not in after):
            reason = "makes room" if forth[p] >= 0 else "left"
            reason = _MOVED if forth[p] in moved else reason
            yield Change(number, "removed", old.network.ids[p], old.network.names[p], reason)
        for p in (p for p in after if back[p] not in before):
            reason = free_seat if back[p] >= 0 else "joined"
            reason = _MOVED if p in moved else reason
            yield Change(number, "added", new.network.ids[p], new.network.names[p], reason)

"""Repair shared rosters, and say which seats differ."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from mmcksp_core.arrays import Floats, Ints
from mmcksp_core.design.rule_phrases import priorities_phrase
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.repairs.changes import Change, Repair, newcomers
from mmcksp_core.fieldwork.repairs.seat_table import SeatTable
from mmcksp_core.network import Network, find_positions
from mmcksp_core.plan import Plan
from mmcksp_core.problem import Problem, Rules
from mmcksp_core.result import Result
from mmcksp_core.rules import refuse_broken_rules


def repair_rosters(result: Result, network: Network, k: int | None, rules: Rules) -> Repair:
    from mmcksp_core.solver.score import recount

    old = result.problem
    if k is not None and k < result.plan.k:
        raise InputError(
            f"A repair cannot shorten rosters to {k}: use {result.plan.k} or more, or plan afresh."
        )
    priorities, notes = old.priorities.fitted_to(network), []
    if priorities != old.priorities:
        left = priorities_phrase(priorities) or "none"
        notes.append(f"This network does not allow all of the priorities. Those left: {left}.")
    k = min(k or old.k, network.people_count)
    problem = replace(old, network=network, k=k, rules=rules, priorities=priorities)
    plan = _mended(result.plan, problem)
    refuse_broken_rules(plan, problem.rules)
    return Repair(result, recount(problem, plan), tuple(_changes(result.plan, plan)), tuple(notes))


def _mended(plan: Plan, problem: Problem) -> Plan:
    from mmcksp_core.solver.weights import weighted_pairs

    network, waiting = problem.network, newcomers(plan.network, problem.network)
    pairs, weights = weighted_pairs(problem)
    unused = [()] * min(problem.m - plan.m, len(waiting))  # questionnaires that the budget has left
    start = Plan(network, [*plan.on(network).rosters, *unused])
    caps = problem.rules.max_load or problem.m, problem.rules.roster_names
    seats = SeatTable(start, problem.k, pairs, weights, *caps)
    seats.trim()
    groups = [np.unique(values, return_inverse=True)[1] for values in network.attributes.values()]
    while waiting:  # in turns, so that the first newcomer does not take every good seat
        waiting = [p for p in waiting if seats.seat(p, _similarity(network, groups, p))]
    for number in range(start.m):
        seats.refill(number, len(plan.rosters[number]) if number < plan.m else problem.k)
    for person in newcomers(plan.network, network):
        seats.find_company(person)
    rosters = seats.plan().rosters
    return Plan(network, [*rosters[: plan.m], *filter(None, rosters[plan.m :])])


def _similarity(network: Network, groups: Sequence[Ints], person: int) -> Floats:
    """Score how much everyone has in common with a person. A small group counts more."""
    likeness = np.zeros(network.people_count)
    for group, values in zip(groups, network.attributes.values(), strict=True):
        if values[person]:
            same = group == group[person]
            likeness += same / same.sum()
    return likeness


def _changes(old: Plan, new: Plan) -> Iterator[Change]:
    forth, back = find_positions(old.network, new.network), find_positions(new.network, old.network)
    rosters = zip_longest(old.rosters, new.rosters, fillvalue=())
    for number, (before, after) in enumerate(rosters, 1):
        free_seat = "fills a freed seat" if number <= old.m else "joins a newcomer"
        for p in (p for p in before if forth[p] not in after):
            reason = "makes room" if forth[p] >= 0 else "left"
            yield Change(number, "removed", old.network.ids[p], old.network.names[p], reason)
        for p in (p for p in after if back[p] not in before):
            reason = free_seat if back[p] >= 0 else "joined"
            yield Change(number, "added", new.network.ids[p], new.network.names[p], reason)

"""Recount a study's plan after an edit, keeping its rules and priorities as far as they hold."""

from contextlib import suppress
from dataclasses import fields, replace
from typing import TypeVar

from mmcksp_core.design.base import relax_rules
from mmcksp_core.design.interface import Design
from mmcksp_core.design.scope import UngroupedPeople, apply_scope
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.repairs.repair_rosters import carry_over
from mmcksp_core.network import Network
from mmcksp_core.phrases import WARNING
from mmcksp_core.plan import Plan
from mmcksp_core.problem import Priorities, Problem
from mmcksp_core.result import Result
from mmcksp_core.rules import Rules, find_broken_rules, plan_in_scope, refuse_broken_rules

_Settings = TypeVar("_Settings", Rules, Priorities)


def move_design(design: Design, network: Network) -> Design:
    """Return a design on other people, less those who are not among them, without refilling it.

    Anyone who has no separate group is on no list, until the user says where such people go.
    """
    try:
        view = apply_scope(network, design.scope)
    except UngroupedPeople:
        return move_design(relax_rules(design), network)
    if isinstance(design, Result):
        return revised(design, carry_over(design.plan, view)[0])[0]
    return design.on(network)


def add_people(design: Design, network: Network) -> Design:
    """Return the same lists on a network with more people, whom the rules need not provide for."""
    with suppress(InputError):
        return design.on(network)
    return relax_rules(design).on(network)


def revised(
    saved: Result, plan: Plan, *, rules: Rules = Rules(), priorities: Priorities = Priorities()
) -> tuple[Result, list[str]]:
    """Return the result of `plan`, and a warning for each saved rule that it has to drop.

    `rules` and `priorities` are added to those saved. A plan that breaks one of `rules` is refused.
    """
    from mmcksp_core.solver.score import recount

    old, network, warnings = saved.problem, plan.network, []
    kept = old.rules
    for name, broken in find_broken_rules(plan, kept).items():
        if not getattr(rules, name):
            dropped = [name, "ungrouped"] if name == "separate" else [name]
            kept = replace(kept, **{each: getattr(Rules(), each) for each in dropped})
            warnings.append(
                f"{WARNING}these rosters break one of the study's rules, so that rule is dropped. "
                f"{broken}"
            )
    rules, priorities = _merge(kept, rules), _merge(old.priorities.fitted_to(network), priorities)
    if (plan_in_scope(plan, rules), rules, priorities) == (saved.plan, old.rules, old.priorities):
        return saved.on(network), warnings
    # Questionnaires that the saved plan left unused are still in the budget.
    m = max(plan.m, old.m) if plan.m >= saved.plan.m else plan.m
    k = max(plan.k, old.k) if plan.k >= saved.plan.k else max(plan.k, 2)
    refuse_broken_rules(plan, rules)
    problem = Problem(network, m, min(k, network.people_count), rules=rules, priorities=priorities)
    return recount(problem, plan), warnings


def _merge(saved: _Settings, given: _Settings) -> _Settings:
    values = ((each.name, getattr(given, each.name)) for each in fields(given))
    return replace(saved, **{name: value for name, value in values if value})

"""Turning a cap on the names that people read into caps on load and roster length."""

from dataclasses import replace

from mmcksp_core.problem import Problem

_MOST_OPTIONS = 3  # ways to keep the cap that get a trial
_LEAST_SHARE = 0.6  # of the best way's estimate; a way that promises less gets no trial


def choose_load_cap(problem: Problem) -> Problem:
    """Return the most promising result of `list_load_caps`."""
    return list_load_caps(problem)[0]


def list_load_caps(problem: Problem) -> list[Problem]:
    """List problems with no cap on names whose plans all keep this cap, most promising first.

    Someone on c rosters of k reads at most c × (k - 1) names. Rounding c down can waste nearly
    half of the names allowed, so shorter rosters at a higher load are weighed too.

    >>> from mmcksp_core import Network, Rules
    >>> rules = Rules(max_names=40)
    >>> searched = choose_load_cap(Problem(Network.from_people(300), 40, 25, rules=rules))
    >>> searched.k, searched.rules.max_load
    (21, 2)
    """
    if problem.rules.separate:
        return [problem]  # each group chooses for itself
    rules, m, people = problem.rules, problem.m, problem.network.people_count
    names, most_load = rules.roster_names, min(rules.max_load or m, m)
    plain = replace(rules, max_names=None)
    if names is None or names >= min(people - 1, most_load * (problem.k - 1)):
        return [replace(problem, rules=plain)]
    shortest = max(2, -(-people // m) if rules.list_everyone else 0)
    lengths = {min(problem.k, names // load + 1) for load in range(1, min(most_load, names) + 1)}
    choices = [
        replace(problem, k=k, rules=replace(plain, max_load=min(most_load, names // (k - 1))))
        for k in lengths
        if k >= shortest
    ]
    if m >= problem.network.tie_count and names <= most_load and not problem.priorities.hedge:
        return [min(choices, key=lambda choice: choice.k)]  # each tie can have its own roster
    choices.sort(key=_estimate_names_shown, reverse=True)
    least = _LEAST_SHARE * _estimate_names_shown(choices[0])[0]
    return [
        choice for choice in choices[:_MOST_OPTIONS] if _estimate_names_shown(choice)[0] >= least
    ]


def _estimate_names_shown(problem: Problem) -> tuple[float, int]:
    """Estimate the useful names shown to a person. With known ties, a higher load gives more."""
    k, network = problem.k, problem.network
    load = min(problem.m * k / network.people_count, problem.rules.max_load or problem.m)
    aim = 1 if network.all_pairs else max(load, 1) ** 0.5
    return (k - 1) * load * aim, k

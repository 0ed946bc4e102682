"""The result of a plan, given or found: its recount, its bound and whether that proves it best."""

from dataclasses import replace

import numpy as np

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import counted, listed
from mmcksp_core.plan import Plan
from mmcksp_core.problem import Priorities, Problem, Rules
from mmcksp_core.result import Result
from mmcksp_core.solver.bounds import bound_of
from mmcksp_core.solver.methods import DEFAULT_METHOD
from mmcksp_core.solver.name_cap import as_load_cap
from mmcksp_core.solver.run import Record
from mmcksp_core.solver.spare_seats import tidy
from mmcksp_core.solver.task import plan_of
from mmcksp_core.solver.weights import tie_weights, weighted_pairs


def score(plan: Plan, *, rules: Rules = Rules(), priorities: Priorities = Priorities()) -> Result:
    """Recount any plan, against the bound for its own budget. One that breaks a rule is refused.

    Args:
        plan: The rosters, with their network.
        rules: What the plan must keep.
        priorities: For the weighted coverage.

    >>> from mmcksp_core import Network
    >>> result = score(Plan(Network.from_people(4), [[0, 1, 2], [1, 2, 3]]))
    >>> result.covered, result.upper_bound, result.optimal
    (5, 5, True)
    """
    refuse_broken(plan, rules)
    problem = Problem(plan.network, plan.m, max(plan.k, 2), rules=rules, priorities=priorities)
    return recount(problem, plan)


def refuse_broken(plan: Plan, rules: Rules) -> None:
    if broken := broken_rule(plan, rules):
        raise InputError(f"{broken} Change the rosters, or drop that rule.")


def recount(problem: Problem, plan: Plan) -> Result:
    bound = bound_of(problem)
    weights, is_covered = tie_weights(problem), plan.tie_is_covered
    lightest = weights[is_covered].min(initial=np.inf)
    optimal = plan.covered == bound and bool(lightest >= weights[~is_covered].max(initial=0))
    if optimal and problem.priorities.hedge:
        optimal = bool(plan.covers(weighted_pairs(problem)[0]).all())
    weighted_coverage = None
    if replace(problem.priorities, hedge=False):
        weighted_coverage = float(weights[is_covered].sum() / weights.sum())
    return Result(
        problem=problem,
        plan=plan,
        upper_bound=bound,
        optimal=optimal,
        weighted_coverage=weighted_coverage,
    )


def result_of(record: Record, first: Problem, method: str, seed: int) -> Result:
    if answer := record.answer:
        seats = tidy(answer.targets, answer.seats) if method == DEFAULT_METHOD else answer.seats
        result = recount(answer.problem, plan_of(answer.problem, seats))
    else:  # Stop may have come while the ties were being weighed, so do not weigh them now
        unweighed = recount(replace(first, priorities=Priorities()), _in_turn(as_load_cap(first)))
        result = replace(unweighed, problem=first, optimal=False)
    return replace(
        result,
        method=method,
        seed=seed,
        steps=record.steps,
        seconds=record.seconds,
        ending="proven" if result.optimal else record.ending,
        history=tuple(record.history),
    )


def _in_turn(problem: Problem) -> Plan:
    """For a search stopped before its first step: people take seats in turn, within the rules."""
    people, k = problem.network.people_count, problem.k
    seats = np.arange(min(problem.m * k, people * (problem.rules.max_load or problem.m))) % people
    return Plan(problem.network, np.split(seats, range(k, len(seats), k)))


def broken_rule(plan: Plan, rules: Rules) -> str | None:
    """A sentence on who breaks a rule, if anyone does."""
    labels, cap = plan.network.labels, rules.max_load or plan.m
    if over := [labels[p] for p in np.flatnonzero(plan.load > cap)]:
        return f"The plan puts {listed(over)} on more than {counted(cap, 'questionnaire')}."
    names = rules.roster_names
    if names and (over := [labels[p] for p in np.flatnonzero(plan.names_read > names)]):
        beside = f", beside {rules.random_names:,} drawn at random" * bool(rules.random_names)
        return f"The plan has {listed(over)} read more than {counted(names, 'name')}{beside}."
    if rules.list_everyone and (unlisted := [labels[p] for p in np.flatnonzero(plan.load == 0)]):
        return f"The plan leaves {listed(unlisted)} off every questionnaire."
    return None

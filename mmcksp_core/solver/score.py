"""`score`: recounting a plan, checking its rules and comparing it with the upper bound."""

from dataclasses import replace

import numpy as np

from mmcksp_core.design.scope import population_of, refuse_unknown_values
from mmcksp_core.phrases import budget_phrase
from mmcksp_core.plan import Plan
from mmcksp_core.problem import Priorities, Problem
from mmcksp_core.result import Result
from mmcksp_core.rules import (
    Rules,
    find_broken_rules,
    longest_roster,
    refuse_broken_rules,
    scope_from,
)
from mmcksp_core.solver.bounds import bound_problem
from mmcksp_core.solver.methods import DEFAULT_METHOD
from mmcksp_core.solver.name_cap import choose_load_cap
from mmcksp_core.solver.run_search import SearchRecord
from mmcksp_core.solver.spare_seats import assign_spare_seats
from mmcksp_core.solver.task import seats_to_plan
from mmcksp_core.solver.weights import tie_weights, weighted_pairs


def score(plan: Plan, *, rules: Rules = Rules(), priorities: Priorities = Priorities()) -> Result:
    """Count the ties that any plan covers, and the most that a plan of its size could cover.

    Args:
        plan: The rosters, with their network.
        rules: The rules that the plan must keep.
        priorities: The ties that count more in the weighted coverage.

    Returns:
        A result with no `method`, whose budget is the plan's own size.

    Raises:
        InputError: If the plan breaks a rule.

    >>> from mmcksp_core import Network
    >>> result = score(Plan(Network.from_people(4), [[0, 1, 2], [1, 2, 3]]))
    >>> result.covered, result.upper_bound, result.optimal
    (5, 5, True)
    """
    refuse_unknown_values(plan.network, scope_from(rules))
    refuse_broken_rules(plan, rules)
    problem = Problem(plan.network, plan.m, max(plan.k, 2), rules=rules, priorities=priorities)
    return recount(problem, plan)


def recount(problem: Problem, plan: Plan) -> Result:
    """Count a plan without the kernels, and say whether the bound proves it best."""
    bound = bound_problem(problem)
    plan = plan if plan.network is problem.network else Plan(problem.network, plan.rosters)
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


def build_result(record: SearchRecord, first: Problem, method: str, seed: int) -> Result:
    """Turn the record of a finished search into a result."""
    if incumbent := record.incumbent:
        seats = incumbent.seats
        if method == DEFAULT_METHOD and not first.rules.separate:  # GroupSearch does it itself
            seats = assign_spare_seats(incumbent.targets, seats)
        result = recount(incumbent.problem, seats_to_plan(incumbent.problem, seats))
    else:  # Stop may have come while the ties were being weighed, so do not weigh them now
        unweighed = recount(
            replace(first, priorities=Priorities()), _seat_in_turn(choose_load_cap(first))
        )
        result = replace(unweighed, problem=first, optimal=False)
    _check_found(result)
    return replace(
        result,
        method=method,
        seed=seed,
        steps=record.steps,
        seconds=record.seconds,
        ending="proven" if result.optimal else record.ending,
        history=tuple(record.history),
    )


def _check_found(result: Result) -> None:
    """Check a search's plan against its budget and rules, so that no fault reaches a survey."""
    plan, problem = result.plan, result.problem
    faults = list(find_broken_rules(plan, problem.rules).values())
    if plan.m > problem.m or plan.k > problem.k:
        faults.append(f"The plan has {budget_phrase(plan.m, plan.k)}, which is over the budget.")
    if faults:
        raise RuntimeError(f"The search went wrong, which is a fault in mmcksp. {faults[0]}")


def _seat_in_turn(problem: Problem) -> Plan:
    """Seat people in turn, within the rules, for a search stopped before its first step."""
    if problem.rules.separate:
        groups, k = population_of(problem.network), longest_roster(problem.k, problem.rules)
        surveyed = (groups.members[group] for group in np.flatnonzero(groups.is_surveyed))
        rosters = [own[at : at + k] for own in surveyed for at in range(0, len(own), k)]
        return Plan(problem.network, rosters[: problem.m])
    people, k = problem.network.people_count, problem.k
    seats = np.arange(min(problem.m * k, people * (problem.rules.max_load or problem.m))) % people
    return Plan(problem.network, np.split(seats, range(k, len(seats), k)))

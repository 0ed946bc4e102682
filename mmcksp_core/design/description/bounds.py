"""Sentences on how close a plan of rosters is to the best possible."""

import math
from dataclasses import replace

from mmcksp_core.analysis.likely_ties import likely_ties
from mmcksp_core.phrases import counted, exact_percent, percent
from mmcksp_core.plan import Plan
from mmcksp_core.result import BudgetSearch, Result

NOTHING_PROVEN = "The proof ended without showing anything new about how good this plan is."
_WEIGHTED = "when ties are weighted by your priorities"


def bound_sentence(result: Result) -> str:
    """Say how good the plan is known to be. A plan that misses no tie needs no such sentence."""
    if result.budget_search:
        return _budget_bound_sentence(result, result.budget_search)
    plan, plans = result.plan, "plan within this budget"
    if _has_limits(result):
        plans += " and these rules"
    if result.problem.priorities.hedge:
        return f"{_hedge_sentence(plan)} {_proof_sentence(result, plans)}".strip()
    if plan.covered == plan.network.tie_count:
        return ""
    if result.optimal:
        # With priorities, another plan may cover more ties, but lighter ones.
        weighted = f" {_WEIGHTED}" if plan.covered < result.upper_bound else ""
        return f"This is proven best: no {plans} covers more{weighted}."
    if result.proof:
        return _proof_sentence(result, plans)
    found = "This is the best plan that the search found. " if result.method else ""
    if result.upper_bound == plan.network.tie_count:
        return f"{found}A better plan may exist."
    most = counted(result.upper_bound, plan.network.tie_noun)
    return f"{found}A better plan may exist, but no {plans} can cover more than {most}."


def _has_limits(result: Result) -> bool:
    """Tell whether the rules exclude any plan. Random names alone exclude none."""
    return bool(replace(result.problem.rules, random_names=0))


def _proof_sentence(result: Result, plans: str) -> str:
    if not result.proof:
        return ""
    if result.weighted_bound:
        most = f"{_percent_up(result.weighted_bound)} {_WEIGHTED}"
    else:
        most = counted(result.upper_bound, result.plan.network.tie_noun)
    limit = f"no {plans} can cover more than {most}."
    if not result.shortfall:
        return limit.capitalize()
    return f"This is within {_percent_up(result.shortfall)} of the best possible: {limit}"


def _percent_up(share: float) -> str:
    """Round a share up, so that rounding never makes a limit tighter."""
    return percent(math.ceil(share * 1000 - 1e-9) / 1000)


def _budget_bound_sentence(result: Result, search: BudgetSearch) -> str:
    weighted = "" if result.weighted_coverage is None else "weighted "
    wanted = f"{exact_percent(search.wanted)} {weighted}coverage"
    least = counted(search.lower_bound, "questionnaire" if search.varied == "m" else "name")
    if search.varied == "k":
        least += " on each questionnaire"
    if _has_limits(result):
        least += " under these rules"
    if search.proven:
        return f"This is proven best: {wanted} cannot be reached with fewer than {least}."
    bound = f"No plan can reach it with fewer than {least}."
    if not result.reached:
        return f"The search ended before any plan reached {wanted}. {bound}"
    return f"This is the smallest plan that the search found for {wanted}. {bound}"


def _hedge_sentence(plan: Plan) -> str:
    pairs, chances = likely_ties(plan.network)
    if not len(pairs):
        return "No new ties can be predicted: no two people without a tie have a contact in common."
    share = percent(chances[plan.covers(pairs)].sum() / chances.sum())
    return (
        f"The plan also covers {share} of the new ties that are likely to form between people who "
        "have contacts in common."
    )

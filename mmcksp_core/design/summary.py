"""A result in sentences, shared by the pages, the command and the report. All are plain text."""

import math
from dataclasses import replace

from mmcksp_core.analysis.likely_ties import likely_ties
from mmcksp_core.design.interface import Design, contacts_shown, network_of
from mmcksp_core.personal import PersonalLists, statements
from mmcksp_core.phrases import counted, exact_percent, listed, percent
from mmcksp_core.plan import Plan
from mmcksp_core.problem import Priorities, Rules
from mmcksp_core.result import BudgetSearch, Result

NOTHING_PROVEN = "The proof ended without finding a tighter bound."
_COVERAGE_TO_HEDGE = 0.99
_ENDINGS = {
    "proven": "ended on a plan proven best",
    "finished": "ended by itself",
    "time": "ran out of time",
    "steps": "ended",
    "stopped": "was stopped",
}


def headline(result: Design) -> str:
    """
    >>> from mmcksp_core import Network, score
    >>> headline(score(Plan(Network.from_people(4), [[0, 1, 2], [1, 2, 3]])))
    '2 questionnaires of 3 cover 5 of 6 pairs (83.3%)'
    """
    network, is_one = network_of(result), isinstance(result, Result) and result.plan.m == 1
    # Personal lists do not aim at pairs, so without known ties their coverage tells nothing.
    if isinstance(result, PersonalLists) and not statements.rests_on_ties(result):
        return size_phrase(result)
    total = network.tie_count
    ties = counted(total, network.tie_noun)
    share = f"{result.covered:,} of {ties} ({percent(result.coverage)})"
    if result.covered == total:
        share = f"all {ties}" if total > 1 else f"the only {network.tie_noun}"
    return f"{size_phrase(result)} cover{'s' * is_one} {share}"


def size_phrase(result: Design) -> str:
    if isinstance(result, PersonalLists):
        return statements.size_phrase(result)
    plan = result.plan
    up_to = "up to " * any(len(roster) < plan.k for roster in plan.rosters)
    return f"{counted(plan.m, 'questionnaire')} of {up_to}{plan.k:,}"


def bound_sentence(result: Design) -> str:
    """How good it is known to be, if it misses any tie; for personal lists, their basis."""
    if isinstance(result, PersonalLists):
        return f"{statements.choice_sentence(result)} {_one_sided_sentence(result)}".strip()
    if result.budget_search:
        return _budget_bound_sentence(result, result.budget_search)
    plan = result.plan
    plans = "plan within this budget" + " and these rules" * _has_limits(result)
    if result.problem.priorities.hedge:
        return f"{_hedge_sentence(plan)} {_proof_sentence(result, plans)}".strip()
    if plan.covered == plan.network.tie_count:
        return ""
    if result.optimal:
        # With priorities, another plan may cover more ties, but lighter ones.
        of_weight = " of the weight" * (plan.covered < result.upper_bound)
        return f"This is proven best: no {plans} covers more{of_weight}."
    if result.proof:
        return _proof_sentence(result, plans)
    if result.upper_bound == plan.network.tie_count:
        return "This is not proven best: a plan that covers more may exist."
    most = counted(result.upper_bound, plan.network.tie_noun)
    return f"No {plans} can cover more than {most}, and the best possible may be fewer."


def load_sentence(plan: Plan) -> str:
    """
    >>> from mmcksp_core import Network
    >>> load_sentence(Plan(Network.from_people(5), [[0, 1, 2], [2, 3]]))
    'Those who are listed are on 1 to 2 questionnaires.'
    """
    is_listed = plan.load > 0
    load, names = plan.load[is_listed].tolist(), plan.names_read[is_listed].tolist()
    who = "Everyone is" if is_listed.all() else "Those who are listed are"
    sentence = f"{who} on {_span(load, 'questionnaire')}."
    if alone := names.count(0):
        sentence += (
            f" {counted(alone, 'person')} alone on a questionnaire can be asked nothing: allow one "
            "more name on each, or more questionnaires a person."
        )
    return sentence


def repeat_sentence(result: Result) -> str:
    if result.method is None:
        return "This plan was given, not searched for."
    start = " and the plan that it started from," * result.warm_start
    return (
        f"The search ({result.method}) {_ENDINGS[result.ending]} after "
        f"{counted(result.steps, 'step')} and {result.seconds:.1f} seconds. To get the same plan "
        f"again, use the same settings{start} with seed {result.seed} and "
        f"{counted(result.steps, 'step')}, and no time limit."
    )


def rules_phrase(rules: Rules) -> str:
    phrases = {
        f"nobody reads more than {counted(rules.max_names or 0, 'name')}": rules.max_names,
        f"{counted(rules.random_names, 'random name')} a person": rules.random_names,
        f"at most {counted(rules.max_load or 0, 'questionnaire')} a person": rules.max_load,
        "everyone listed": rules.list_everyone,
    }
    return "; ".join(phrase for phrase, chosen in phrases.items() if chosen)


def priorities_phrase(priorities: Priorities) -> str:
    phrases = {
        "stronger ties": priorities.weighted,
        f"ties of people with high {priorities.centrality}": priorities.centrality,
        f"ties within {listed(priorities.similar)}": priorities.similar,
        f"ties across {listed(priorities.across)}": priorities.across,
        "pairs likely to become ties (hedging)": priorities.hedge,
    }
    return "; ".join(phrase for phrase, chosen in phrases.items() if chosen)


def is_hedging_worth_trying(result: Result) -> bool:
    """It pays once the known ties are covered."""
    problem = result.problem
    if (
        problem.network.all_pairs
        or problem.priorities.hedge
        or result.budget_search
        or not result.method
    ):
        return False
    return result.coverage >= _COVERAGE_TO_HEDGE and problem.k < problem.network.people_count


def _has_limits(result: Result) -> bool:
    """Random names alone rule out no plan."""
    return bool(replace(result.problem.rules, random_names=0))


def _proof_sentence(result: Result, plans: str) -> str:
    if not result.proof:
        return ""
    if result.weighted_bound:
        most = f"{_percent_up(result.weighted_bound)} of the weight"
    else:
        most = counted(result.upper_bound, result.plan.network.tie_noun)
    limit = f"no {plans} can cover more than {most}."
    if not result.shortfall:
        return limit.capitalize()
    return f"This is within {_percent_up(result.shortfall)} of the best possible: {limit}"


def _percent_up(share: float) -> str:
    """For a limit, which rounding must not make tighter."""
    return percent(math.ceil(share * 1000 - 1e-9) / 1000)


def _budget_bound_sentence(result: Result, search: BudgetSearch) -> str:
    wanted = exact_percent(search.wanted) + " of the weight" * (
        result.weighted_coverage is not None
    )
    least = counted(search.lower_bound, "questionnaire" if search.varied == "m" else "name")
    if search.varied == "k":
        least += " a questionnaire"
    least += " under these rules" * _has_limits(result)
    if search.proven:
        return f"This is proven best: {wanted} cannot be reached with fewer than {least}."
    bound = f"It takes at least {least}, and perhaps more."
    if not result.reached:
        return f"The search ended before any plan reached {wanted}. {bound}"
    return f"This is the smallest budget found that reaches {wanted}. {bound}"


def _one_sided_sentence(design: PersonalLists) -> str:
    if not (crowding := statements.crowding_sentence(design)):
        return ""
    return (
        f"{crowding} The lists show {percent(contacts_shown(design))} of people's contacts, but a "
        "tie counts as covered only if it is on both lists."
    )


def _hedge_sentence(plan: Plan) -> str:
    pairs, chances = likely_ties(plan.network)
    if not len(pairs):
        return "No untied pair has a contact in common, so there was nothing to hedge on."
    share = percent(chances[plan.covers(pairs)].sum() / chances.sum())
    return f"As a hedge, it also covers {share} of the new ties that common contacts suggest."


def _span(values: list[int], noun: str) -> str:
    least, most = min(values, default=0), max(values, default=0)
    return f"{least:,} to " * (least < most) + counted(most, noun)

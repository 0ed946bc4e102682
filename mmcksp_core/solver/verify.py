"""What a saved result says of itself, checked against what can be proven now."""

import math
from dataclasses import replace
from typing import Literal

import numpy as np

from mmcksp_core.result import BudgetSearch, Proof, Result
from mmcksp_core.solver.budget.question import Question
from mmcksp_core.solver.kernels.targets import new_halt
from mmcksp_core.solver.proofs.certificate import with_proof
from mmcksp_core.solver.proofs.reach import LONGEST_ROSTER, MOST_PEOPLE, MOST_TIES
from mmcksp_core.solver.proofs.rosters import none_heavier, priced
from mmcksp_core.solver.score import recount

Finding = Literal["honest", "overclaimed", "too long to check"]

MOST_WORK = 1_000_000_000  # on a proof, which is about two seconds


def checked(claimed: Result) -> tuple[Result, Finding]:
    """The result with no claim that a recount and its proof do not bear out."""
    true = recount(claimed.problem, claimed.plan)
    if search := claimed.budget_search:
        true = replace(true, budget_search=_counted_search(true, search))
    is_too_long = claimed.proof is not None and claimed.proof.work > MOST_WORK
    if claimed.proof and not is_too_long and _is_true(claimed.proof, true):
        true = with_proof(true, claimed.proof)
    result = _weaker(claimed, true)
    claims = ("upper_bound", "optimal", "budget_search", "proof")
    if all(getattr(result, claim) == getattr(claimed, claim) for claim in claims):
        return result, "honest"
    if is_too_long:
        searched = tuple(moment for moment in result.history if moment.step <= result.steps)
        return replace(result, history=searched), "too long to check"
    return replace(result, history=()), "overclaimed"


def _weaker(claimed: Result, true: Result) -> Result:
    weighted = true.weighted_coverage
    if weighted and math.isclose(weighted, claimed.weighted_coverage or 0):
        weighted = claimed.weighted_coverage  # sums can differ in their last digit
    search, optimal = claimed.budget_search, claimed.optimal and true.optimal
    if search and true.budget_search:
        least = min(search.lower_bound, true.budget_search.lower_bound)
        is_least = getattr(claimed.problem, search.varied) == least
        search = replace(
            search, lower_bound=least, proven=search.proven and is_least and bool(true.reached)
        )
        optimal = claimed.optimal and search.proven
    return replace(
        claimed,
        upper_bound=max(claimed.upper_bound, true.upper_bound),
        optimal=optimal,
        weighted_coverage=weighted,
        ending="finished" if claimed.ending == "proven" and not optimal else claimed.ending,
        budget_search=search,
        proof=true.proof,
        weighted_bound=true.weighted_bound,
    )


def _counted_search(result: Result, search: BudgetSearch) -> BudgetSearch:
    problem = result.problem
    m, k = (None, problem.k) if search.varied == "m" else (problem.m, None)
    question = Question.asked(
        problem.network, m, k, search.wanted, problem.rules, problem.priorities
    )
    return replace(search, lower_bound=question.lower_bound, proven=False)


def _is_true(proof: Proof, result: Result) -> bool:
    """Of this network, whichever one it was made for."""
    network = result.problem.network
    ties, people = len(proof.tie_prices), len(proof.person_prices)
    if (ties, people) != (network.tie_count, network.people_count):
        return False
    if ties > MOST_TIES or people > MOST_PEOPLE or proof.k > LONGEST_ROSTER:
        return False
    graph = priced(network.ties, np.array(proof.tie_prices), np.array(proof.person_prices))
    return none_heavier(graph, proof.k, proof.heaviest, MOST_WORK, new_halt()).proven

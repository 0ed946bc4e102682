"""Checking the bounds and proofs that a saved result claims."""

import math
from dataclasses import replace
from typing import Literal

import numpy as np

from mmcksp_core.design.scope import population_of
from mmcksp_core.result import BudgetSearch, Proof, Result
from mmcksp_core.solver.budget.budget_problem import BudgetProblem
from mmcksp_core.solver.kernels.targets import new_halt
from mmcksp_core.solver.proofs.branch_and_bound import build_priced_graph, prove_none_heavier
from mmcksp_core.solver.proofs.certificate import apply_proof
from mmcksp_core.solver.proofs.size_limits import LONGEST_ROSTER, MOST_PEOPLE, MOST_TIES
from mmcksp_core.solver.score import recount

Verification = Literal["honest", "overclaimed", "too long to check"]

MOST_WORK = 1_000_000_000  # on a proof, which is about two seconds


def verify_result(claimed: Result) -> tuple[Result, Verification]:
    """Return the result without any claim that a recount and its proof do not bear out."""
    verified = recount(claimed.problem, claimed.plan)
    if search := claimed.budget_search:
        verified = replace(verified, budget_search=_recompute_lower_bound(verified, search))
    is_too_long = claimed.proof is not None and claimed.proof.work > MOST_WORK
    if claimed.proof and not is_too_long and _verify_proof(claimed.proof, verified):
        verified = apply_proof(verified, claimed.proof)
    result = _keep_verified_claims(claimed, verified)
    claims = ("upper_bound", "optimal", "budget_search", "proof")
    if all(getattr(result, claim) == getattr(claimed, claim) for claim in claims):
        return result, "honest"
    if is_too_long:
        searched = tuple(moment for moment in result.history if moment.step <= result.steps)
        return replace(result, history=searched), "too long to check"
    return replace(result, history=()), "overclaimed"


def _keep_verified_claims(claimed: Result, verified: Result) -> Result:
    weighted = verified.weighted_coverage
    if weighted and math.isclose(weighted, claimed.weighted_coverage or 0):
        weighted = claimed.weighted_coverage  # sums can differ in their last digit
    search, optimal = claimed.budget_search, claimed.optimal and verified.optimal
    if search and verified.budget_search:
        least = min(search.lower_bound, verified.budget_search.lower_bound)
        is_least = getattr(claimed.problem, search.varied) == least
        search = replace(
            search, lower_bound=least, proven=search.proven and is_least and bool(verified.reached)
        )
        optimal = claimed.optimal and search.proven
    return replace(
        claimed,
        upper_bound=max(claimed.upper_bound, verified.upper_bound),
        optimal=optimal,
        weighted_coverage=weighted,
        ending="finished" if claimed.ending == "proven" and not optimal else claimed.ending,
        budget_search=search,
        proof=verified.proof,
        weighted_bound=verified.weighted_bound,
    )


def _recompute_lower_bound(result: Result, search: BudgetSearch) -> BudgetSearch:
    problem = result.problem
    m, k = (None, problem.k) if search.varied == "m" else (problem.m, None)
    budget = BudgetProblem.from_arguments(
        problem.network, m, k, search.wanted, problem.rules, problem.priorities
    )
    return replace(search, lower_bound=budget.lower_bound, proven=False)


def _verify_proof(proof: Proof, result: Result) -> bool:
    """Verify a saved proof against this network, whichever one it was made for."""
    network = result.problem.network
    ties, people = len(proof.tie_prices), len(proof.person_prices)
    if (ties, people) != (network.tie_count, network.people_count):
        return False
    if ties > MOST_TIES or people > MOST_PEOPLE or proof.k > LONGEST_ROSTER:
        return False
    graph = build_priced_graph(
        network.ties, np.array(proof.tie_prices), np.array(proof.person_prices)
    )
    groups = population_of(network).members
    return prove_none_heavier(graph, groups, proof.k, proof.heaviest, MOST_WORK, new_halt()).proven

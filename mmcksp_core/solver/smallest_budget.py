"""`smallest_budget`: the fewest or shortest questionnaires that reach a wanted coverage."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from mmcksp_core.design.scope import refuse_unknown_values
from mmcksp_core.limits import whole_number
from mmcksp_core.network import Network, as_network
from mmcksp_core.problem import Priorities
from mmcksp_core.result import BudgetSearch, Progress, Result
from mmcksp_core.rules import Rules, scope_from
from mmcksp_core.solver.budget.budget_problem import BudgetProblem
from mmcksp_core.solver.budget.descent import BudgetDescent
from mmcksp_core.solver.methods import DEFAULT_METHOD
from mmcksp_core.solver.run_search import SearchControl, count_threads, run_search
from mmcksp_core.solver.score import build_result
from mmcksp_core.solver.warm_up import prepare_for

if TYPE_CHECKING:
    import networkx as nx


def smallest_budget(
    network: Network | nx.Graph[Any],
    *,
    m: int | None = None,
    k: int | None = None,
    coverage: float = 1.0,
    rules: Rules = Rules(),
    priorities: Priorities = Priorities(),
    seed: int = 1,
    seconds: float | None = None,
    steps: int | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
    threads: int | None = None,
) -> Result:
    """Find the smallest budget that reaches a coverage.

    Give `k` to find the fewest questionnaires, or give `m` to find the shortest ones.

    The result's `problem` has the budget found, and it is `optimal` when no smaller budget can
    reach the coverage. The search ends as in `solve`.

    Args:
        network: The people and their ties. It can also be a networkx graph.
        m: The number of questionnaires. Give this or `k`.
        k: The number of people on each questionnaire.
        coverage: The share of ties wanted, from 0 to 1. With priorities, it is the weighted share.
        rules: The rules that every plan must keep.
        priorities: The ties that count more.
        seed: The same seed gives the same result.
        seconds: How long to search. It takes longer if no plan has reached the coverage by then.
        steps: How many steps to search, to repeat a result.
        on_progress: Called, in your thread, with each `Progress`.
        stop: Once this event is set, the best plan so far is returned.
        threads: The number of cores to use, by default all. It does not change the plan.

    Returns:
        The plan at the smallest budget found, with the lower bound in `budget_search`.

    Raises:
        InputError: If an argument is invalid, or no budget can reach the coverage under the rules.

    >>> result = smallest_budget(Network.from_people(13), k=4)
    >>> result.problem.m, result.budget_search.lower_bound, result.optimal
    (13, 13, True)
    """
    network = as_network(network)
    refuse_unknown_values(network, scope_from(rules))
    budget = BudgetProblem.from_arguments(network, m, k, coverage, rules, priorities)
    seed = whole_number(seed, "The seed", 0)
    run = SearchControl(seconds=seconds, steps=steps, stop=stop, on_progress=on_progress)
    first = budget.at(budget.lower_bound)
    descent = BudgetDescent(budget, seed, run, count_threads(threads))
    record = run_search(
        run, first, partial(prepare_for, first, DEFAULT_METHOD), descent.report_steps()
    )
    result = build_result(record, first, DEFAULT_METHOD, seed)
    search = BudgetSearch(
        varied=budget.varied,
        wanted=budget.wanted,
        lower_bound=budget.lower_bound,
        proven=False,
    )
    is_lowest = budget.value_of(result.problem) == budget.lower_bound
    proven = is_lowest and record.steps > 0 and bool(replace(result, budget_search=search).reached)
    return replace(
        result,
        optimal=proven,
        ending="proven" if proven else record.ending,
        budget_search=replace(search, proven=proven),
    )

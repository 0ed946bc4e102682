"""The smallest budget that reaches a wanted coverage."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from mmcksp_core.network import Network, as_network
from mmcksp_core.problem import Priorities, Rules, whole_number
from mmcksp_core.result import BudgetSearch, Progress, Result
from mmcksp_core.solver.budget.descent import Descent
from mmcksp_core.solver.budget.question import Question
from mmcksp_core.solver.methods import DEFAULT_METHOD
from mmcksp_core.solver.run import Run, follow, thread_count
from mmcksp_core.solver.score import result_of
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
    """Given `k`, the fewest questionnaires found to reach `coverage`; given `m`, the shortest.

    The result's `problem` has the budget found, and it is `optimal` when no smaller budget can
    reach the coverage. The search ends as in `solve`.

    Args:
        network: The people and their ties. A networkx graph will do.
        m: The number of questionnaires. Give this or `k`.
        k: The people on each.
        coverage: The share of ties wanted, from 0 to 1. With priorities, it is the weighted share.
        rules: What every plan must keep.
        priorities: Which ties count more.
        seed: Fixes the result.
        seconds: How long to search. It takes longer if no plan has reached the coverage by then.
        steps: How many steps to search, to repeat a result.
        on_progress: Called, in your thread, with each `Progress`.
        stop: Set it to get the best plan so far.
        threads: By default all cores. The plan is the same on any number.

    >>> result = smallest_budget(Network.from_people(13), k=4)
    >>> result.problem.m, result.budget_search.lower_bound, result.optimal
    (13, 13, True)
    """
    question = Question.asked(as_network(network), m, k, coverage, rules, priorities)
    seed = whole_number(seed, "The seed", 0)
    run = Run(seconds=seconds, steps=steps, stop=stop, on_progress=on_progress)
    first = question.at(question.lower_bound)
    descent = Descent(question, seed, run, thread_count(threads))
    record = follow(run, first, partial(prepare_for, first, DEFAULT_METHOD), descent.moments())
    result = result_of(record, first, DEFAULT_METHOD, seed)
    search = BudgetSearch(
        varied=question.varied,
        wanted=question.wanted,
        lower_bound=question.lower_bound,
        proven=False,
    )
    is_lowest = question.value_of(result.problem) == question.lower_bound
    proven = is_lowest and record.steps > 0 and bool(replace(result, budget_search=search).reached)
    return replace(
        result,
        optimal=proven,
        ending="proven" if proven else record.ending,
        budget_search=replace(search, proven=proven),
    )

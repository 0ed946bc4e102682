"""`solve`: the plan that covers the most ties within a budget."""

from __future__ import annotations

import threading
from collections.abc import Callable, Generator, Mapping
from dataclasses import replace
from functools import partial
from itertools import count, islice
from typing import TYPE_CHECKING, Any

import numpy as np

from mmcksp_core.design.scope import refuse_unknown_values
from mmcksp_core.errors import InputError
from mmcksp_core.limits import whole_number
from mmcksp_core.network import Network, as_network
from mmcksp_core.phrases import listed
from mmcksp_core.plan import Plan
from mmcksp_core.problem import Priorities, Problem
from mmcksp_core.result import Progress, Result
from mmcksp_core.rules import Rules, scope_from
from mmcksp_core.solver.bounds import bound_problem
from mmcksp_core.solver.methods import DEFAULT_METHOD, METHODS
from mmcksp_core.solver.name_cap import list_load_caps
from mmcksp_core.solver.run_search import (
    Incumbent,
    SearchControl,
    StepReport,
    count_threads,
    run_search,
)
from mmcksp_core.solver.score import build_result
from mmcksp_core.solver.separate_groups.group_search import GroupSearch
from mmcksp_core.solver.task import Method, Task, build_targets, list_load_limits, rosters_to_seats
from mmcksp_core.solver.warm_up import prepare_for

if TYPE_CHECKING:
    import networkx as nx

_TRIAL_STEPS = 4


def solve(
    network: Network | nx.Graph[Any],
    m: int,
    k: int,
    *,
    method: str = DEFAULT_METHOD,
    rules: Rules = Rules(),
    priorities: Priorities = Priorities(),
    seed: int = 1,
    seconds: float | None = None,
    steps: int | None = None,
    parameters: Mapping[str, float] | None = None,
    start: Plan | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
    threads: int | None = None,
) -> Result:
    """Find `m` rosters of `k` people that cover the most ties.

    The search ends when its plan is proven best, after `seconds` or `steps`, or when `stop` is set;
    without `seconds` and `steps`, it ends by itself.

    Args:
        network: The people and their ties. It can also be a networkx graph.
        m: The number of questionnaires.
        k: The number of people on each questionnaire.
        method: A name in `METHODS`.
        rules: The rules that every plan must keep.
        priorities: The ties that count more.
        seed: The same seed gives the same result.
        seconds: How long to search, not counting compiling.
        steps: How many steps to search. To repeat a result, give the same arguments and that
            result's `steps`.
        parameters: The method's parameters, by name. Its entry in `METHODS` lists them.
        start: A plan to start from, which may have another budget. Only the default method takes
            one.
        on_progress: Called, in your thread, with each `Progress`.
        stop: Once this event is set, the best plan so far is returned.
        threads: The number of cores to use, by default all. It does not change the plan.

    Returns:
        The best plan found, with its bound and all that is needed to repeat the search.

    Raises:
        InputError: If an argument is invalid, or no plan within the budget can keep the rules.

    >>> result = solve(Network.from_people(7), m=7, k=3)
    >>> result.covered, result.optimal
    (21, True)
    """
    network = as_network(network)
    refuse_unknown_values(network, scope_from(rules))
    problem = Problem(network, m, k, rules=rules, priorities=priorities)
    chosen = _choose_method(method, problem, start)
    values = _check_parameters(method, parameters or {})
    seed = whole_number(seed, "The seed", 0)
    run = SearchControl(seconds=seconds, steps=steps, stop=stop, on_progress=on_progress)
    new_task = partial(
        Task,
        halt=run.halt,
        threads=count_threads(threads),
        parameters=values,
        start=rosters_to_seats(start.on(network).rosters, network.people_count) if start else None,
        open_ended=run.open_ended,
    )
    reports = _report_steps(problem, chosen, seed, new_task)
    record = run_search(run, problem, partial(prepare_for, problem, method), reports)
    result = build_result(record, problem, method, seed)
    return replace(result, parameters=values, warm_start=start is not None)


def _report_steps(
    problem: Problem, method: Method, seed: int, new_task: Callable[..., Task]
) -> Generator[StepReport, None, None]:
    """Yield the best plan after each step. A method that ends with time to spare starts afresh.

    Where a cap on names can be kept in several ways, each has a few steps, and the best goes on.
    """
    options = list_load_caps(problem)
    targets, bound = build_targets(options[0]), bound_problem(problem)
    coverable = (
        len(targets.weight) if problem.priorities.hedge else max(map(bound_problem, options))
    )
    goal = int(np.sort(targets.weight)[::-1][:coverable].sum())
    trials = options if len(options) > 1 else []
    best, best_task = None, None
    search = GroupSearch(problem).search if problem.rules.separate else method.search
    for number in count():
        is_trial = number < len(trials)
        option = trials[number] if is_trial else best_task.problem if best_task else options[0]
        capped = targets._replace(max_load=list_load_limits(option))
        task = new_task(problem=option, targets=capped, goal=goal, seed=(seed, number))
        if best and trials and number == len(trials):
            task = replace(task, start=best.seats)
        for step in islice(search(task), _TRIAL_STEPS if is_trial else None):
            if best is None or best_task is None or step.best.score > best.score:
                best, best_task = step.best, task
            incumbent = Incumbent(problem, best_task.targets, best.seats)
            yield StepReport(incumbent, problem, step._replace(best=best), bound)
            if best.score >= goal:
                return
        if task.halt[0] or problem.rules.separate or not (task.open_ended or is_trial):
            return


def _choose_method(name: str, problem: Problem, start: Plan | None) -> Method:
    if name not in METHODS:
        raise InputError(f"There is no method “{name}”: choose one of {listed(METHODS, most=20)}.")
    if replace(problem.rules, random_names=0, respondents=()) and not METHODS[name].keeps_rules:
        raise InputError(
            f"The method “{name}” cannot keep rules, such as a limit on questionnaires or names "
            "per person, listing everyone, or keeping groups separate. Use the default method, "
            f"“{DEFAULT_METHOD}”, or remove those rules."
        )
    if start is not None and name != DEFAULT_METHOD:
        raise InputError(
            f"The method “{name}” cannot start from an existing plan: use the default method, "
            f"“{DEFAULT_METHOD}”."
        )
    return METHODS[name]


def _check_parameters(method: str, given: Mapping[str, float]) -> dict[str, float]:
    parameters = METHODS[method].parameters
    if unknown := [name for name in given if name not in parameters]:
        hint = f"choose from {listed(parameters, most=20)}" if parameters else "it takes none"
        raise InputError(f"The method “{method}” has no parameter {listed(unknown)}: {hint}.")
    return {
        name: parameter.check(name, given.get(name, parameter.default))
        for name, parameter in parameters.items()
    }

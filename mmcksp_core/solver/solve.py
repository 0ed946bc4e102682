"""The best plan within a budget."""

from __future__ import annotations

import threading
from collections.abc import Callable, Generator, Mapping
from dataclasses import replace
from functools import partial
from itertools import count, islice
from typing import TYPE_CHECKING, Any

import numpy as np

from mmcksp_core.errors import InputError
from mmcksp_core.network import Network, as_network
from mmcksp_core.phrases import listed
from mmcksp_core.plan import Plan
from mmcksp_core.problem import Priorities, Problem, Rules, whole_number
from mmcksp_core.result import Progress, Result
from mmcksp_core.solver.bounds import bound_of
from mmcksp_core.solver.methods import DEFAULT_METHOD, METHODS
from mmcksp_core.solver.name_cap import load_caps
from mmcksp_core.solver.run import Answer, Moment, Run, follow, thread_count
from mmcksp_core.solver.score import result_of
from mmcksp_core.solver.task import Method, Task, load_cap, seats_of, targets_of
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
        network: The people and their ties. A networkx graph will do.
        m: The number of questionnaires.
        k: The people on each.
        method: A name in `METHODS`.
        rules: What every plan must keep.
        priorities: Which ties count more.
        seed: Fixes the result.
        seconds: How long to search, not counting compiling.
        steps: How many steps to search. The same arguments with a result's `steps` repeat that
            result.
        parameters: The method's own, by name; its entry in `METHODS` lists them.
        start: A plan of any budget for the default method to start from.
        on_progress: Called, in your thread, with each `Progress`.
        stop: Set it to get the best plan so far.
        threads: By default all cores. The plan is the same on any number.

    >>> result = solve(Network.from_people(7), m=7, k=3)
    >>> result.covered, result.optimal
    (21, True)
    """
    network = as_network(network)
    problem = Problem(network, m, k, rules=rules, priorities=priorities)
    chosen = _method(method, problem, start)
    values = _parameter_values(method, parameters or {})
    seed = whole_number(seed, "The seed", 0)
    run = Run(seconds=seconds, steps=steps, stop=stop, on_progress=on_progress)
    new_task = partial(
        Task,
        halt=run.halt,
        threads=thread_count(threads),
        parameters=values,
        start=seats_of(start.on(network).rosters, network.people_count) if start else None,
        open_ended=run.open_ended,
    )
    moments = _moments(problem, chosen, seed, new_task)
    record = follow(run, problem, partial(prepare_for, problem, method), moments)
    result = result_of(record, problem, method, seed)
    return replace(result, parameters=values, warm_start=start is not None)


def _moments(
    problem: Problem, method: Method, seed: int, new_task: Callable[..., Task]
) -> Generator[Moment, None, None]:
    """The best plan after each step. A method that ends with time to spare starts afresh.

    Where a cap on names can be kept in several ways, each has a few steps, and the best goes on.
    """
    ways = load_caps(problem)
    targets, bound = targets_of(ways[0]), bound_of(problem)
    coverable = len(targets.weight) if problem.priorities.hedge else max(map(bound_of, ways))
    goal = int(np.sort(targets.weight)[::-1][:coverable].sum())
    trials = ways if len(ways) > 1 else []
    best, leader = None, None
    for number in count():
        is_trial = number < len(trials)
        way = trials[number] if is_trial else leader.problem if leader else ways[0]
        capped = targets._replace(max_load=load_cap(way))
        task = new_task(problem=way, targets=capped, goal=goal, seed=(seed, number))
        if best and trials and number == len(trials):
            task = replace(task, start=best.seats)
        for step in islice(method.search(task), _TRIAL_STEPS if is_trial else None):
            if best is None or leader is None or step.best.score > best.score:
                best, leader = step.best, task
            answer = Answer(problem, leader.targets, best.seats)
            yield Moment(answer, problem, step._replace(best=best), bound)
            if best.score >= goal:
                return
        if task.halt[0] or not (task.open_ended or is_trial):
            return


def _method(name: str, problem: Problem, start: Plan | None) -> Method:
    if name not in METHODS:
        raise InputError(f"There is no method “{name}”: choose one of {listed(METHODS, most=20)}.")
    if replace(problem.rules, random_names=0) and not METHODS[name].keeps_rules:
        raise InputError(
            f"The method “{name}” cannot cap the load or the names read, or list everyone: use "
            f"“{DEFAULT_METHOD}”, or drop those rules."
        )
    if start is not None and name != DEFAULT_METHOD:
        raise InputError(f"The method “{name}” cannot start from a plan: use “{DEFAULT_METHOD}”.")
    return METHODS[name]


def _parameter_values(method: str, given: Mapping[str, float]) -> dict[str, float]:
    parameters = METHODS[method].parameters
    if unknown := [name for name in given if name not in parameters]:
        mend = f"choose from {listed(parameters, most=20)}" if parameters else "it takes none"
        raise InputError(f"The method “{method}” has no parameter {listed(unknown)}: {mend}.")
    return {
        name: parameter.checked(name, given.get(name, parameter.default))
        for name, parameter in parameters.items()
    }

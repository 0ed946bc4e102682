"""`prove`: tightening the bound that says how close a result is to the best possible."""

import threading
from collections.abc import Callable, Generator, Iterator
from dataclasses import replace
from functools import partial

from mmcksp_core.errors import InputError
from mmcksp_core.problem import Problem
from mmcksp_core.result import Progress, Result
from mmcksp_core.rules import refuse_broken_rules
from mmcksp_core.solver.kernels.targets import Halt
from mmcksp_core.solver.proofs.certificate import (
    apply_proof,
    change_budget,
    find_known_bound,
    most_below_coverage,
    round_weights,
)
from mmcksp_core.solver.proofs.size_limits import proof_obstacle
from mmcksp_core.solver.run_search import Incumbent, SearchControl, StepReport, run_search
from mmcksp_core.solver.task import Candidate, Step, build_targets, rosters_to_seats
from mmcksp_core.solver.warm_up import load_kernel_groups


def prove(
    result: Result,
    *,
    seconds: float = 30,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Result:
    """Prove how close a plan is to the best possible one. The plan itself does not change.

    A proof lowers `upper_bound` and, with priorities, `weighted_bound`. For the result of
    `smallest_budget`, it raises `budget_search.lower_bound`. The proof ends early once the plan is
    `optimal`, or when nothing more can be shown. `proof_obstacle` says whether it can be tried.

    Args:
        result: A result from a search, from `score` or from a study.
        seconds: The time limit.
        on_progress: Called with each new bound, and as time passes. Its steps and seconds continue
            from the end of the result's `history`.
        stop: Once this event is set, the best bound so far is returned.

    Returns:
        The result with its new bounds and their `proof`, or unchanged if none was found.

    Raises:
        InputError: If the problem is too large for a proof or has no known ties, or if the plan
            breaks a rule.

    >>> import networkx as nx
    >>> from mmcksp_core import solve
    >>> result = solve(nx.karate_club_graph(), 5, 7)
    >>> result.covered, result.upper_bound, prove(result).upper_bound
    (60, 72, 60)
    """
    run = SearchControl(
        seconds=seconds,
        stop=stop,
        on_progress=on_progress and partial(_report_progress, on_progress, result),
    )
    refuse_broken_rules(result.plan, result.problem.rules)
    if result.optimal:
        return result
    if obstacle := proof_obstacle(result.problem):
        raise InputError(obstacle)
    found = [result]
    record = run_search(run, result.problem, _prepare, _report_steps(found, run.halt))
    proven = found[max(record.steps - 1, 0)]
    if proven is result or result.budget_search:
        return proven
    later = (_continue_clock(result, progress) for progress in record.history)
    return replace(proven, history=(*result.history, *later))


def _prepare() -> None:
    import mmcksp_core.solver.proofs.tighten_bound  # noqa: F401  (scipy's optimisers are slow to load)

    load_kernel_groups(["proofs"])


def _report_progress(
    on_progress: Callable[[Progress], None], result: Result, progress: Progress
) -> None:
    on_progress(_continue_clock(result, progress))


def _continue_clock(result: Result, progress: Progress) -> Progress:
    """Shift a report of the proof so that it follows on from the result's history."""
    if progress.preparing or not result.history:
        return replace(progress, seats=None)
    last = result.history[-1]
    step, seconds = last.step + progress.step, last.seconds + progress.seconds
    return replace(progress, step=step, seconds=seconds, mean=last.mean, seats=None)


def _report_steps(found: list[Result], halt: Halt) -> Generator[StepReport, None, None]:
    """Report the result in `found`, then each better result, which is appended to `found`."""
    result = found[0]
    problem, plan = result.problem, result.plan
    seats = rosters_to_seats(plan.rosters, plan.network.people_count)
    answer = Incumbent(problem, build_targets(problem), seats)
    step = Step(Candidate(seats, 0, plan.covered), plan.covered)
    yield StepReport(answer, problem, step, result.upper_bound)
    for better in (_tighten_budget_bound if result.budget_search else _tighten_coverage_bound)(
        result, halt
    ):
        found.append(better)
        yield StepReport(answer, _smallest_open_problem(better), step, better.upper_bound)


def _smallest_open_problem(result: Result) -> Problem:
    search = result.budget_search
    return change_budget(result, search.lower_bound) if search else result.problem


def _tighten_coverage_bound(result: Result, halt: Halt) -> Iterator[Result]:
    from mmcksp_core.solver.proofs.tighten_bound import tighten_bound

    worth = round_weights(result.problem)
    goal = int(worth.of_ties[result.plan.tie_is_covered].sum())
    for proof in tighten_bound(result.problem, worth, find_known_bound(result, worth), goal, halt):
        yield apply_proof(result, proof)


def _tighten_budget_bound(result: Result, halt: Halt) -> Iterator[Result]:
    """Rule out one budget after another. Longer rosters are much harder, so k goes up by one."""
    from mmcksp_core.solver.proofs.tighten_bound import tighten_bound

    assert result.budget_search
    search, worth = result.budget_search, round_weights(result.problem)
    goal, everything = most_below_coverage(worth, search.wanted), int(worth.of_ties.sum())
    lowest, out_of_reach = search.lower_bound, getattr(result.problem, search.varied)
    while lowest < out_of_reach and not halt[0]:
        value = (lowest + out_of_reach) // 2 if search.varied == "m" else lowest
        problem = change_budget(result, value)
        if proof := next(
            tighten_bound(problem, worth, everything, goal, halt, goal_only=True), None
        ):
            result = apply_proof(result, proof)
            assert result.budget_search
            lowest = result.budget_search.lower_bound
            yield result
        else:
            out_of_reach = value

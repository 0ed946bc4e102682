"""How close a result is to the best possible."""

import threading
from collections.abc import Callable, Generator, Iterator
from dataclasses import replace
from functools import partial

from mmcksp_core.errors import InputError
from mmcksp_core.problem import Problem
from mmcksp_core.result import Progress, Result
from mmcksp_core.solver.kernels.targets import Halt
from mmcksp_core.solver.proofs.certificate import (
    at_budget,
    known_most,
    most_short_of,
    with_proof,
    worth_of,
)
from mmcksp_core.solver.proofs.reach import proof_obstacle
from mmcksp_core.solver.run import Answer, Moment, Run, follow
from mmcksp_core.solver.task import Candidate, Step, seats_of, targets_of
from mmcksp_core.solver.warm_up import ready


def prove(
    result: Result,
    *,
    seconds: float = 30,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Result:
    """The same plan, with the tightest bound that can be proven in the time.

    It lowers `upper_bound` and, with priorities, `weighted_bound`; for a smallest budget it raises
    `budget_search.lower_bound`. It ends sooner once the plan is `optimal`, or the method can show
    no more. A problem that `proof_obstacle` objects to is refused.

    Args:
        result: From a search, from `score` or from a study.
        seconds: The most time to take.
        on_progress: Called with each bound, and as time passes. It goes on from the `history`.
        stop: Once set, the best bound so far is returned.

    >>> import networkx as nx
    >>> from mmcksp_core import solve
    >>> result = solve(nx.karate_club_graph(), 5, 7)
    >>> result.covered, result.upper_bound, prove(result).upper_bound
    (60, 72, 60)
    """
    run = Run(
        seconds=seconds, stop=stop, on_progress=on_progress and partial(_tell, on_progress, result)
    )
    if result.optimal:
        return result
    if obstacle := proof_obstacle(result.problem):
        raise InputError(obstacle)
    found = [result]
    record = follow(run, result.problem, _prepare, _moments(found, run.halt))
    proven = found[max(record.steps - 1, 0)]
    if proven is result or result.budget_search:
        return proven
    later = (_after(result, moment) for moment in record.history)
    return replace(proven, history=(*result.history, *later))


def _prepare() -> None:
    import mmcksp_core.solver.proofs.ladder  # noqa: F401  (scipy's optimisers are slow to load)

    ready(["proofs"])


def _tell(on_progress: Callable[[Progress], None], result: Result, moment: Progress) -> None:
    on_progress(_after(result, moment))


def _after(result: Result, moment: Progress) -> Progress:
    """A moment of the proof, on the clock of the result's history."""
    if moment.preparing or not result.history:
        return replace(moment, seats=None)
    last = result.history[-1]
    step, seconds = last.step + moment.step, last.seconds + moment.seconds
    return replace(moment, step=step, seconds=seconds, mean=last.mean, seats=None)


def _moments(found: list[Result], halt: Halt) -> Generator[Moment, None, None]:
    """One for the result in `found`, and one for each better result that is added to it."""
    result = found[0]
    problem, plan = result.problem, result.plan
    seats = seats_of(plan.rosters, plan.network.people_count)
    answer = Answer(problem, targets_of(problem), seats)
    step = Step(Candidate(seats, 0, plan.covered), plan.covered)
    yield Moment(answer, problem, step, result.upper_bound)
    for better in (_smallest if result.budget_search else _best)(result, halt):
        found.append(better)
        yield Moment(answer, _least_open(better), step, better.upper_bound)


def _least_open(result: Result) -> Problem:
    search = result.budget_search
    return at_budget(result, search.lower_bound) if search else result.problem


def _best(result: Result, halt: Halt) -> Iterator[Result]:
    from mmcksp_core.solver.proofs.ladder import proofs

    worth = worth_of(result.problem)
    goal = int(worth.of_ties[result.plan.tie_is_covered].sum())
    for proof in proofs(result.problem, worth, known_most(result, worth), goal, halt):
        yield with_proof(result, proof)


def _smallest(result: Result, halt: Halt) -> Iterator[Result]:
    """Rule out one budget after another. Longer rosters are much harder, so k goes up by one."""
    from mmcksp_core.solver.proofs.ladder import proofs

    assert result.budget_search
    search, worth = result.budget_search, worth_of(result.problem)
    goal, everything = most_short_of(worth, search.wanted), int(worth.of_ties.sum())
    lowest, out_of_reach = search.lower_bound, getattr(result.problem, search.varied)
    while lowest < out_of_reach and not halt[0]:
        value = (lowest + out_of_reach) // 2 if search.varied == "m" else lowest
        problem = at_budget(result, value)
        if proof := next(proofs(problem, worth, everything, goal, halt, goal_only=True), None):
            result = with_proof(result, proof)
            assert result.budget_search
            lowest = result.budget_search.lower_bound
            yield result
        else:
            out_of_reach = value

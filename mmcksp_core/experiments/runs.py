"""What all experiments share: the runs made so far, and how they are added."""

import math
import threading
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

from mmcksp_core.design.scope import scope_of
from mmcksp_core.network import Network
from mmcksp_core.problem import Problem
from mmcksp_core.result import Progress, Result
from mmcksp_core.rules import Rules
from mmcksp_core.solver import solve
from mmcksp_core.solver.pause import PausableStop, get_pause

Stop = threading.Event


@dataclass(frozen=True, kw_only=True)
class Runs:
    """The runs of an experiment that have been made so far."""

    planned: int
    results: tuple[Result, ...] = ()

    @property
    def share_done(self) -> float:
        return len(self.results) / self.planned

    def filled(self, results: Iterable[Result], stop: Stop | None) -> Iterator[Self]:
        """Yield a copy with one more run each time.

        A run that was stopped early is dropped, because it would make its method or budget look
        worse than it is.

        Args:
            results: The runs, made as they are asked for.
            stop: Once it is set, no more are added.
        """
        so_far = self
        for result in results:
            if stop and stop.is_set():
                return
            yield (so_far := replace(so_far, results=(*so_far.results, result)))


class Trial(NamedTuple):
    """One run of one method."""

    network: Network
    m: int
    k: int
    method: str
    seed: int = 1
    parameters: Mapping[str, float] | None = None

    def run(self, *, most_seconds: float = math.inf, stop: Stop | None = None) -> Result:
        """Run the method once. Unlike in `solve`, a method that ends early is not restarted."""
        cap = _TimeCap(most_seconds, stop)
        rules = Rules(respondents=scope_of(self.network).respondents)  # all methods can keep it
        result = solve(**self._asdict(), rules=rules, on_progress=cap.watch, stop=cap)
        timed_out = result.ending == "stopped" and not (stop and stop.is_set())
        return replace(result, ending="time") if timed_out else result


class _TimeCap(PausableStop):
    """A stop signal that is set when time is up.

    It waits for a second step, because the first is often a random start.
    """

    def __init__(self, seconds: float, stop: Stop | None) -> None:
        super().__init__(get_pause(stop))
        self._seconds, self._stop, self._deadline = seconds, stop, math.inf

    def watch(self, moment: Progress) -> None:
        if moment.step >= 2:
            self._deadline = self.pause.read_clock() + self._seconds - moment.seconds

    def is_set(self) -> bool:
        return self.pause.read_clock() >= self._deadline or bool(self._stop and self._stop.is_set())


def search_from(
    start: Result | None, problem: Problem, *, seconds: float, stop: Stop | None
) -> Result:
    """Solve a problem, starting from an earlier result's plan if there is one."""
    return solve(
        problem.network,
        problem.m,
        problem.k,
        rules=problem.rules,
        priorities=problem.priorities,
        seconds=seconds,
        start=start.plan if start else None,
        stop=stop,
    )


def quick_seconds(network: Network) -> float:
    """Return the time for one of many runs, which grows with the network."""
    return round(min(0.2 + network.tie_count / 20_000, 10), 1)

"""Running a search: its time and step limits, Stop, and reports of progress.

The search has a thread of its own, so Stop and Ctrl-C answer at once whatever it is doing.
"""

import math
import os
import queue
import threading
from collections.abc import Callable, Generator
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Real
from typing import NamedTuple

from mmcksp_core.arrays import read_only
from mmcksp_core.errors import InputError
from mmcksp_core.limits import whole_number
from mmcksp_core.problem import Problem
from mmcksp_core.result import Ending, Progress
from mmcksp_core.solver.history import History
from mmcksp_core.solver.kernels.targets import Halt, Int32s, Targets, new_halt
from mmcksp_core.solver.pause import Pause, get_pause
from mmcksp_core.solver.task import Step

_POLL_SECONDS = 0.01
_REPORT_SECONDS = 0.1


class Incumbent(NamedTuple):
    """The best plan so far, which is returned if the search ends now."""

    problem: Problem
    targets: Targets
    seats: Int32s
    acceptable: bool = True  # False: the search goes on even if its time is up


class StepReport(NamedTuple):
    """What a search yields after each step."""

    incumbent: Incumbent
    current: Problem
    step: Step
    bound: int


@dataclass(frozen=True, kw_only=True)
class SearchControl:
    """The caller's limits on a search, and the means to watch and stop it."""

    seconds: float | None = None
    steps: int | None = None
    stop: threading.Event | None = None
    on_progress: Callable[[Progress], None] | None = None
    halt: Halt = field(default_factory=new_halt)

    def __post_init__(self) -> None:
        seconds = self.seconds
        if seconds is not None and not (isinstance(seconds, Real) and 0 < seconds < math.inf):
            raise InputError(f"A search cannot last {seconds} seconds: use a number above 0.")
        if self.steps is not None:
            whole_number(self.steps, "The number of steps", 0)

    @property
    def open_ended(self) -> bool:
        return self.seconds is not None or self.steps is not None

    @cached_property
    def pause(self) -> Pause:
        return get_pause(self.stop)


@dataclass
class SearchRecord:
    """What a search found, how long it took and why it ended."""

    incumbent: Incumbent | None = None
    steps: int = 0
    seconds: float = 0.0
    ending: Ending = "finished"
    history: list[Progress] = field(default_factory=list)


def count_threads(threads: int | None) -> int:
    if threads is not None:
        return whole_number(threads, "The number of threads", 1)
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def run_search(
    run: SearchControl,
    first: Problem,
    prepare: Callable[[], None],
    reports: Generator[StepReport, None, None],
) -> SearchRecord:
    """Run a search to its end. The clock starts once `prepare` has compiled the kernels."""
    inbox: queue.Queue[StepReport | BaseException | float | None] = queue.Queue()

    def search() -> None:
        try:
            prepare()
            inbox.put(run.pause.read_clock())
            with closing(reports):
                while not run.halt[0] and (report := next(reports, None)):
                    inbox.put(report)
                    run.pause.wait()
            inbox.put(None)
        except BaseException as error:
            inbox.put(error)

    monitor = _Monitor(run, first)
    threading.Thread(target=search, name="mmcksp-search", daemon=True).start()
    try:
        while not (ending := monitor.ending()):
            try:
                message = inbox.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                monitor.wait()
                continue
            if message is None:
                return monitor.close("finished")
            monitor.receive(message)
        return monitor.close(ending)
    finally:
        run.halt[0] = 1


class _Monitor:
    """The caller's side of a search: it receives the steps, and decides when to end."""

    def __init__(self, run: SearchControl, first: Problem) -> None:
        self.run, self.history, self.clock = run, History(), run.pause.read_clock
        self.record = SearchRecord(history=self.history.moments)
        self.began: float | None = None
        self.called_at = self.reported_at = self.clock()
        self.latest = Progress(
            step=0, seconds=0, best=0, mean=0, bound=1, m=first.m, k=first.k, preparing=True
        )

    @property
    def elapsed(self) -> float:
        return 0.0 if self.began is None else self.clock() - self.began

    def ending(self) -> Ending | None:
        run, incumbent = self.run, self.record.incumbent
        if run.stop and run.stop.is_set():
            return "stopped"
        if run.steps is not None and self.record.steps >= run.steps:
            return "steps"
        if run.seconds and self.elapsed >= run.seconds and incumbent and incumbent.acceptable:
            return "time"
        return None

    def receive(self, message: StepReport | BaseException | float) -> None:
        if isinstance(message, BaseException):
            raise message
        if isinstance(message, StepReport):
            self._record_step(message)
        else:
            self.began = message

    def wait(self) -> None:
        """Report the elapsed time while no step has arrived."""
        seconds = self.elapsed if self.record.steps else self.clock() - self.called_at
        self._report_if_due(replace(self.latest, seconds=seconds))

    def close(self, ending: Ending) -> SearchRecord:
        record = self.record
        record.ending, record.seconds = ending, self.elapsed
        if record.steps:
            self.history.add(self.latest, last=True)
        return record

    def _record_step(self, report: StepReport) -> None:
        record, ties = self.record, report.current.network.tie_count
        is_unchanged = record.incumbent and record.incumbent.seats is report.incumbent.seats
        record.incumbent, record.steps = report.incumbent, record.steps + 1
        self.latest = Progress(
            step=record.steps,
            seconds=self.elapsed,
            best=report.step.best.covered / ties,
            mean=report.step.mean / ties,
            bound=report.bound / ties,
            m=report.current.m,
            k=report.current.k,
            share_done=self._share_done(report.step),
            seats=self.latest.seats if is_unchanged else read_only(report.incumbent.seats.copy()),
        )
        if self.history.add(self.latest):
            self._report(self.latest)
        else:
            self._report_if_due(self.latest)

    def _share_done(self, step: Step) -> float | None:
        run = self.run
        limits = [(self.elapsed, run.seconds), (self.record.steps, run.steps)]
        shares = [used / limit for used, limit in limits if limit]
        share = max(shares, default=step.share_done)
        return share and min(share, 1)

    def _report_if_due(self, progress: Progress) -> None:
        if self.clock() >= self.reported_at + _REPORT_SECONDS:
            self._report(progress)

    def _report(self, progress: Progress) -> None:
        self.reported_at = self.clock()
        if self.run.on_progress:
            self.run.on_progress(progress)

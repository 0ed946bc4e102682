"""Compare covers of all pairs with published records, and time the direct cover."""

import csv
import random
import threading
import time
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from benchmarks.markdown import print_heading, print_row
from mmcksp_core import Network, Progress, Rules, smallest_budget
from mmcksp_core.solver.bounds import upper_bound
from mmcksp_core.solver.designs import quick_cover

_CPU_SECONDS = 8
_BANDS = ((1, 31), (32, 57), (58, 91), (92, 10_000))  # a plane of order 5, 7 or 9 ends each
_LARGE = ((200, 20), (300, 10), (500, 40), (1000, 50), (2000, 100), (2000, 25))


class _Trial(NamedTuple):
    record: int
    found: int
    seconds: float


def against_records(table: Path | None, most: int | None) -> None:
    """Compare with a table of v, k and best_known, on `most` cases drawn from it or on all."""
    if table is None:
        print("\nThe records need a table: give --records.")
        return
    with table.open(encoding="utf-8-sig") as file:
        cases = [(int(c["v"]), int(c["k"]), int(c["best_known"])) for c in csv.DictReader(file)]
    usual = [(v, k, best) for v, k, best in cases if v >= max(30, 2 * k) and k >= 8]
    rest = sorted(set(cases) - set(usual))
    trials = _trials(usual, most or len(usual))
    columns = ["record reached", "within 1 CPU-second", "mean excess", "worst"]
    print_heading("Fewest questionnaires, against the records", "cases", "number", *columns)
    _summary("v ≥ 30, k ≥ 8 and v ≥ 2k", trials)
    for least, highest in _BANDS:
        band = f"from {least} to {highest}" if highest < 10_000 else f"above {least - 1}"
        _summary(f"… with a record {band}", [t for t in trials if least <= t.record <= highest])
    _summary("A random sample of the rest", _trials(rest, min(most or 100, 100)))
    print(f"\nRecords beaten: {sum(trial.found < trial.record for trial in trials)}")


def _trials(cases: list[tuple[int, int, int]], count: int) -> list[_Trial]:
    return [_trial(*case) for case in random.Random(1).sample(cases, min(count, len(cases)))]


def _trial(people: int, k: int, record: int) -> _Trial:
    stop, began = threading.Event(), time.process_time()

    def watch(now: Progress) -> None:
        is_reached = not now.preparing and now.m <= record - (now.best < 1)
        if is_reached or time.process_time() - began > _CPU_SECONDS:
            stop.set()

    result = smallest_budget(
        Network.from_people(people), k=k, seconds=3600, threads=1, on_progress=watch, stop=stop
    )
    assert result.coverage == 1
    return _Trial(record, result.plan.m, time.process_time() - began)


def _summary(name: str, trials: list[_Trial]) -> None:
    if not trials:
        return
    reached = [trial for trial in trials if trial.found <= trial.record]
    counts = len(trials), len(reached), sum(trial.seconds <= 1 for trial in reached)
    excess = [trial.found / trial.record - 1 for trial in trials]
    print_row(
        name, *(f"{count:,}" for count in counts), f"{fmean(excess):.2%}", f"{max(excess):.1%}"
    )


def direct_covers() -> None:
    columns = ["questionnaires", "Schönheim's bound", "CPU-seconds"]
    print_heading("The direct cover of all pairs", "people", "k", *columns)
    for people, k in _LARGE:
        began = time.process_time()
        m, seconds = len(quick_cover(people, k) or ()), time.process_time() - began
        network = Network.from_people(people)
        least = next(
            n for n in range(1, m + 1) if upper_bound(network, n, k, Rules()) == network.tie_count
        )
        print_row(f"{people:,}", k, f"{m:,}", f"{least:,}", f"{seconds:.2f}")

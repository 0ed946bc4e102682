"""Parallel work whose outcome does not depend on the number of threads."""

from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from typing import TypeVar

from mmcksp_core.solver.kernels.targets import Halt, new_halt

_Outcome = TypeVar("_Outcome")


def run_in_order(
    jobs: Iterator[Callable[[Halt], _Outcome]], *, ahead: int, threads: int, halt: Halt
) -> Generator[_Outcome, None, None]:
    """Yield the jobs' outcomes in order, until `halt` is set.

    A job is drawn only after the outcome `ahead` places before it was yielded, so what it can
    know of earlier outcomes is the same however fast the threads run. Jobs get a flag of their
    own, set when their outcomes are no longer wanted.
    """
    unwanted = new_halt()
    pool = ThreadPoolExecutor(min(threads, ahead), thread_name_prefix="mmcksp")
    try:
        pending = deque(pool.submit(job, unwanted) for job in islice(jobs, ahead))
        while pending and not halt[0]:
            try:
                outcome = pending[0].result(timeout=0.02)
            except TimeoutError:
                continue
            pending.popleft()
            yield outcome
            pending.extend(pool.submit(job, unwanted) for job in islice(jobs, 1))
    finally:
        unwanted[0] = 1
        pool.shutdown(wait=False, cancel_futures=True)

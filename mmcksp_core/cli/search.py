"""What the searching commands share: their arguments, the progress bar and Ctrl-C."""

import argparse
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from mmcksp_core.cli.options import read_priorities, read_rules
from mmcksp_core.phrases import budget_phrase, percent

if TYPE_CHECKING:
    from mmcksp_core.result import Progress, Result

_Text = Callable[["Progress"], str]


def add_search_arguments(parser: argparse.ArgumentParser) -> "argparse._ArgumentGroup":
    """Add the flags for a search's seed and length, and return their group."""
    group = parser.add_argument_group("the search")
    add = group.add_argument
    add(
        "--seed",
        type=int,
        default=1,
        metavar="N",
        help="the same seed gives the same plan (default: 1)",
    )
    add(
        "--seconds",
        type=float,
        metavar="S",
        help="search for this long, unless the plan is proven best sooner (default: the search "
        "decides when to end)",
    )
    add(
        "--steps",
        type=int,
        metavar="N",
        help="search for exactly this many steps, to repeat an earlier search",
    )
    add(
        "--threads",
        type=int,
        metavar="N",
        help="the number of processor cores to use, which does not change the plan (default: all)",
    )
    add(
        "--unweighted",
        action="store_true",
        help="in a study from “mmcksp answers --next-wave”, count older ties as much as the newest "
        "ones",
    )
    return group


@contextmanager
def search_options(args: argparse.Namespace) -> Iterator[dict[str, Any]]:
    """Yield the keyword arguments for a search that shows progress and stops on Ctrl-C."""
    with _stop_on_interrupt() as stop, _progress_bar(args.seconds, _describe_search) as bar:
        yield {
            "rules": read_rules(args),
            "priorities": read_priorities(args),
            "seed": args.seed,
            "seconds": args.seconds,
            "steps": args.steps,
            "threads": args.threads,
            "stop": stop,
            "on_progress": bar.show,
        }


@contextmanager
def proof_options(seconds: float, result: "Result") -> Iterator[dict[str, Any]]:
    """Yield the keyword arguments for a proof, whose clock goes on from the result's."""
    began = result.history[-1].seconds if result.history else 0.0

    def proving(now: "Progress") -> str:
        if result.budget_search:
            return f"Proving: it takes at least {budget_phrase(now.m, now.k)}"
        return f"Proving: {percent(now.best)} covered, at most {percent(now.bound)} possible"

    with _stop_on_interrupt() as stop, _progress_bar(seconds, proving, began, "proof") as bar:
        yield {"seconds": seconds, "stop": stop, "on_progress": bar.show}


def _describe_search(now: "Progress") -> str:
    return f"{budget_phrase(now.m, now.k)} cover {percent(now.best)}"


@contextmanager
def _stop_on_interrupt() -> Iterator[threading.Event]:
    """Yield an event that the first Ctrl-C sets."""
    stop = threading.Event()
    if threading.current_thread() is not threading.main_thread():
        yield stop  # only the main thread hears signals
        return

    def interrupt(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, before)  # a second press ends the program

    before = signal.signal(signal.SIGINT, interrupt)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, before)


class _ProgressBar:
    """A progress bar, which is drawn only on a terminal."""

    def __init__(self, seconds: float | None, text: _Text, began: float, work: str) -> None:
        from tqdm import tqdm

        self._seconds, self._text, self._began, self._work = seconds, text, began, work
        self.bar = tqdm(
            total=1, leave=False, disable=None, miniters=0, bar_format="{bar:12} {desc}", desc=" "
        )
        self._said_preparing = False

    def show(self, progress: "Progress") -> None:
        if not progress.preparing:
            taken = progress.seconds - self._began
            self.bar.set_description_str(
                f"{self._text(progress)}, {taken:.1f} s (Ctrl-C to finish)", refresh=False
            )
            done = min(taken / self._seconds, 1) if self._seconds else progress.best
            self.bar.update(done - self.bar.n)
        elif progress.seconds > 2 and not self._said_preparing:
            self._said_preparing = True
            self.bar.write(
                f"Preparing the {self._work}. This takes longest the first time.", sys.stderr
            )


@contextmanager
def _progress_bar(
    seconds: float | None, text: _Text, began: float = 0, work: str = "search"
) -> Iterator[_ProgressBar]:
    bar = _ProgressBar(seconds, text, began, work)
    with bar.bar:
        yield bar

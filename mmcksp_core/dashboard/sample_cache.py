"""Work on a bundled sample, done once for all the tabs that ask for it.

Nothing that a user brought is kept here. Only an unchanged sample qualifies, and the work is given
the server's own copy of it, so the result carries no note, title or refusal from any tab.
"""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar, cast

import numpy as np

from mmcksp_core import Network
from mmcksp_core.samples import CLASS_LIST, SAMPLES, load_class_list, load_sample
from mmcksp_core.solver.pause import PausableStop

_MOST_KEPT = 128
_POLL_SECONDS = 0.1
_LOADERS: dict[str, Callable[[], Network]] = {
    CLASS_LIST: load_class_list,
    **{sample.title: partial(load_sample, key) for key, sample in SAMPLES.items()},
}

_Value = TypeVar("_Value")
OnWait = Callable[[PausableStop | None], object] | None


@dataclass
class _Entry:
    stop: PausableStop  # of the tab that does the work
    done: threading.Event = field(default_factory=threading.Event)
    is_complete: bool = False  # False once done means that the work failed or was stopped
    value: Any = None


_lock = threading.Lock()
_entries: OrderedDict[Hashable, _Entry] = OrderedDict()  # the most recently used last


def find_sample(network: Network) -> Network | None:
    """Return the bundled sample that a network is, unless the user has changed it in any way."""
    if network.refusals or network.title not in _LOADERS:
        return None
    own = _LOADERS[network.title]()
    return own if network == own and np.array_equal(network.nominations, own.nominations) else None


def compute_once(
    network: Network,
    question: Hashable,
    work: Callable[[Network], _Value],
    stop: PausableStop | None = None,
    on_wait: OnWait = None,
) -> _Value:
    """Return `work(network)`. On a sample, reuse or await another tab's identical work.

    Args:
        network: The tab's network.
        question: Everything else on which the value depends.
        work: Given the network. Nobody may change the value that it returns.
        stop: The signal that `work` obeys. Setting it also ends the wait for another tab.
        on_wait: Called with that tab's signal when a wait begins, and with None when it ends.
    """
    if sample := find_sample(network):
        return share((sample.title, question), partial(work, sample), stop, on_wait)
    return work(network)


def share(
    key: Hashable,
    work: Callable[[], _Value],
    stop: PausableStop | None = None,
    on_wait: OnWait = None,
) -> _Value:
    """Do work that involves nobody's data once for each `key`, as `compute_once` does.

    Work that fails or is stopped is not shared. One of the waiting tabs then does it instead.
    """
    stop, on_wait = stop or PausableStop(), on_wait or (lambda _: None)
    while not stop.is_set():
        own = _Entry(stop)
        with _lock:
            entry = _entries.setdefault(key, own)
            _entries.move_to_end(key)
            if len(_entries) > _MOST_KEPT:
                _entries.popitem(last=False)
        if entry is own:
            try:
                value = own.value = work()
                own.is_complete = not stop.is_set()
                return value
            finally:
                _finish(key, own)
        on_wait(entry.stop)
        while not (entry.done.wait(_POLL_SECONDS) or stop.is_set()):
            pass
        on_wait(None)
        if entry.is_complete:
            return cast(_Value, entry.value)
    return work()  # it returns at once, as stopped work does


def _finish(key: Hashable, entry: _Entry) -> None:
    with _lock:
        if not entry.is_complete and _entries.get(key) is entry:
            del _entries[key]
    entry.done.set()


def clear() -> None:
    with _lock:
        _entries.clear()

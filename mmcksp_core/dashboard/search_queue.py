"""The one queue in which the searches of all tabs take turns on the server's cores.

A search keeps its turn until it ends, or until it has had `turn_seconds` and another is waiting. It
is then paused and goes to the back. Turns go round the tabs and not round the searches, so a tab
that starts many searches, or a very long one, delays another by at most one turn a round.
"""

import threading
import time
from collections import deque
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from itertools import chain, zip_longest

from mmcksp_core.solver.pause import PausableStop
from mmcksp_core.solver.run_search import count_threads

_POLL_SECONDS = 0.1


class SearchQueue:
    """Searches that run or wait. Each is known by its stop signal, through which it is paused."""

    def __init__(self, slots: int, turn_seconds: float = 10.0) -> None:
        self._slots, self._turn_seconds = slots, turn_seconds
        self._lock = threading.RLock()
        self._waiting: dict[Hashable, deque[PausableStop]] = {}  # by tab, with the next tab first
        self._running: dict[PausableStop, tuple[Hashable, float]] = {}  # its tab, its turn's end

    @contextmanager
    def take_turns(self, tab: Hashable, search: PausableStop) -> Iterator[None]:
        """Wait for the first turn, or for the search to be stopped, and then run the block."""
        with self._lock:
            self._enqueue(tab, search)
            self._hand_on()
        try:
            while not (search.is_set() or search.pause.wait(_POLL_SECONDS)):
                pass
            yield
        finally:
            self._remove(tab, search)

    def await_free_slot(self, search: PausableStop) -> None:
        """Let all other searches go first: wait until a slot is free, or this one is stopped."""
        while len(self._running) >= self._slots and not search.wait(_POLL_SECONDS):
            pass

    def find_place(self, search: PausableStop) -> int:
        """Return a search's place among those waiting, from 1, or 0 if it is not waiting."""
        with self._lock:
            order = list(filter(None, chain(*zip_longest(*self._waiting.values()))))
        return order.index(search) + 1 if search in order else 0

    def _enqueue(self, tab: Hashable, search: PausableStop) -> None:
        search.pause.begin()
        self._waiting.setdefault(tab, deque()).append(search)

    def _remove(self, tab: Hashable, search: PausableStop) -> None:
        with self._lock:
            if not self._running.pop(search, None):
                self._waiting[tab].remove(search)
                if not self._waiting[tab]:
                    del self._waiting[tab]
            search.pause.end()  # its threads can now see that it is over
            self._end_turn(tab)
            self._hand_on()

    def _hand_on(self) -> None:
        """Pause the searches whose turn is over if others wait, and fill the free slots."""
        with self._lock:
            self._fill_slots()
            for search, (tab, turn_end) in list(self._running.items()):
                if self._waiting and time.monotonic() >= turn_end:
                    del self._running[search]
                    self._enqueue(tab, search)
                    self._end_turn(tab)
                    self._fill_slots()

    def _end_turn(self, tab: Hashable) -> None:
        if tab in self._waiting:
            self._waiting[tab] = self._waiting.pop(tab)

    def _fill_slots(self) -> None:
        while self._waiting and len(self._running) < self._slots:
            tab = next(iter(self._waiting))
            searches = self._waiting.pop(tab)
            search = searches.popleft()
            if searches:
                self._waiting[tab] = searches
            self._running[search] = tab, time.monotonic() + self._turn_seconds
            search.pause.end()
            # A little late, because Windows can wake a timer before its clock has moved on.
            timer = threading.Timer(self._turn_seconds + _POLL_SECONDS, self._hand_on)
            timer.daemon = True
            timer.start()


# A search keeps about two cores busy.
QUEUE = SearchQueue(slots=max(count_threads(None) // 2, 1))

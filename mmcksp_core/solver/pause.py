"""Pausing a search between two of its steps, so that another can have the cores."""

import threading
import time


class Pause:
    """A switch that holds a search back, and a clock that stands still meanwhile."""

    def __init__(self) -> None:
        self._resumed = threading.Event()
        self._resumed.set()
        # The seconds spent in earlier pauses, and when the current one began. They are one value
        # so that no thread sees half of a change.
        self._times: tuple[float, float | None] = 0.0, None

    def begin(self) -> None:
        spent, began = self._times
        if began is None:
            self._times = spent, time.perf_counter()
            self._resumed.clear()

    def end(self) -> None:
        spent, began = self._times
        if began is not None:
            self._times = spent + time.perf_counter() - began, None
            self._resumed.set()

    def wait(self, timeout: float | None = None) -> bool:
        """Wait while paused, and return False if the timeout came first."""
        return self._resumed.wait(timeout)

    def read_clock(self) -> float:
        """Return the seconds since an arbitrary moment, leaving out the pauses."""
        spent, began = self._times
        return (time.perf_counter() if began is None else began) - spent


class PausableStop(threading.Event):
    """A `stop` signal that also carries a `Pause` to every search that is given it."""

    def __init__(self, pause: Pause | None = None) -> None:
        super().__init__()
        self.pause = pause or Pause()


def get_pause(stop: threading.Event | None) -> Pause:
    """Return the pause that a `stop` signal carries, or else one that never begins."""
    return stop.pause if isinstance(stop, PausableStop) else Pause()

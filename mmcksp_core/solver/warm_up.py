"""Compiling the kernels, or loading them from disk, before a search's clock starts.

numba compiles one function at a time, so the first time each group of kernels is compiled by a
process of its own, which leaves it in the cache.
"""

import hashlib
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

import numba

from mmcksp_core.problem import Problem
from mmcksp_core.solver.kernel_groups import KERNEL_GROUPS
from mmcksp_core.solver.kernels.decorators import find_cache_folder
from mmcksp_core.solver.methods import DEFAULT_METHOD
from mmcksp_core.solver.run_search import count_threads

_DEFAULT_GROUPS = ("annealing", "building")  # the slower first: it waits for no process to start
_LOCKS = {name: threading.Lock() for name in KERNEL_GROUPS}
_COMPILE = "import sys; from mmcksp_core.solver.warm_up import _load_group as f; f(sys.argv[1])"
_loaded: set[str] = set()


def prepare(*, method: str = DEFAULT_METHOD, all_pairs: bool = False, capped: bool = False) -> None:
    """Compile the search's code, or load the compiled code from disk.

    Every search does this by itself, and it is slow only the first time after an install. Call it
    to have that wait at a time of your choice.

    Args:
        method: The name in `METHODS` to get ready for.
        all_pairs: Also get ready for networks with no known ties.
        capped: Also get ready for `Rules.max_load` and `Rules.max_names`.
    """
    more = ("designs",) if all_pairs else ("groups",) if capped else ()
    load_kernel_groups(
        _DEFAULT_GROUPS + more if method == DEFAULT_METHOD else ("building", "paper")
    )


def prepare_for(problem: Problem, method: str) -> None:
    """Compile or load the kernels that a method needs for this problem."""
    capped = bool(problem.rules.max_load or problem.rules.max_names)
    prepare(method=method, all_pairs=problem.network.all_pairs, capped=capped)


def prepare_all(on_progress: Callable[[int, int], None] = lambda done, total: None) -> None:
    """Compile or load every kernel, the most needed first, and report how many groups are ready."""
    on_progress(0, len(KERNEL_GROUPS))
    for batch in (_DEFAULT_GROUPS, list(KERNEL_GROUPS)):
        load_kernel_groups(batch, here=0)
        on_progress(len(batch), len(KERNEL_GROUPS))


def load_kernel_groups(names: Sequence[str], *, here: int = 1) -> None:
    """Compile or load these `KERNEL_GROUPS`, all but the first `here` in other processes.

    A process takes a moment to start, but compiling in this one slows its other threads.
    """
    names = [name for name in names if name not in _loaded]
    missing = [name for name in names if not _is_cached(name)]
    away = missing[here:] if missing and count_threads(None) > 1 and _can_cache() else []
    threads = {
        name: threading.Thread(target=_compile_in_subprocess, args=[name], daemon=True)
        for name in away
    }
    for thread in threads.values():
        thread.start()
    for name in names:
        if name in threads:
            threads[name].join()
        with _LOCKS[name]:  # another thread may be having it compiled
            _load_group(name)


def _load_group(name: str) -> None:
    KERNEL_GROUPS[name]()
    _loaded.add(name)
    if not _is_cached(name) and _can_cache():
        with suppress(OSError):
            (_find_marker_folder() / name).touch()


def _compile_in_subprocess(name: str) -> None:
    """Compile a group in another process. If that fails, the caller compiles it and sees why."""
    path = os.pathsep.join(os.fspath(folder) or os.curdir for folder in sys.path)
    with _LOCKS[name], suppress(OSError):
        if not _is_cached(name) and _can_start_python():
            subprocess.run(
                [sys.executable, "-P", "-c", _COMPILE, name],
                env=os.environ | {"PYTHONPATH": path, "NUMBA_CACHE_DIR": str(find_cache_folder())},
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )


def _can_start_python() -> bool:
    """Check that `sys.executable` is Python, and not a program that embeds it."""
    return Path(sys.executable or "").name.lower().startswith("python")


def _is_cached(name: str) -> bool:
    """Guess whether a group is in the cache. A wrong guess costs only time."""
    return os.access(_find_marker_folder() / name, os.F_OK)


def _can_cache() -> bool:
    with suppress(OSError):
        _find_marker_folder().mkdir(parents=True, exist_ok=True)
        return os.access(_find_marker_folder(), os.W_OK)
    return False


@cache
def _find_marker_folder() -> Path:
    """Return the folder whose files name the cached groups. It changes with the sources' dates."""
    solver = Path(__file__).parent
    files = sorted([*solver.glob("kernels/*.py"), *solver.glob("designs/*.py")])
    state = sys.version, numba.__version__, [(file, file.stat().st_mtime_ns) for file in files]
    return find_cache_folder() / f"ready-{hashlib.sha256(repr(state).encode()).hexdigest()[:16]}"


def set_up() -> None:
    """Compile every kernel for an installer, with a line of progress."""

    def show(done: int, total: int) -> None:
        line = f"\rPreparing the search, the first time only: {done} of {total} parts"
        print(line, end="\n" if done == total else "", file=sys.stderr, flush=True)

    try:
        prepare_all(show)
    except KeyboardInterrupt:  # the installer hears it too, and says what to do
        print(file=sys.stderr)
        sys.exit(130)

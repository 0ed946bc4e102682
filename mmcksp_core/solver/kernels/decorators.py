"""The decorators that make kernels: compiled on first use, cached on disk, free of the GIL."""

import hashlib
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache
from platformdirs import user_cache_path

_Function = TypeVar("_Function", bound=Callable[..., Any])
_OPTIONS = {"_nrt": False, "no_cfunc_wrapper": True, "error_model": "numpy"}


class _FaultTolerantCache(FunctionCache):  # type: ignore[misc]
    """A cache that survives an emptied file or a full disk, on which numba's own would fail."""

    def load_overload(self, *arguments: object) -> object:
        try:
            return super().load_overload(*arguments)
        except Exception:  # unpickling can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, *arguments: object) -> None:
        with suppress(OSError):
            super().save_overload(*arguments)


def kernel(function: _Function) -> _Function:
    """Compile a function that Python calls.

    No kernel makes an array: its caller does. That spares numba's reference counting, which
    dominates a tight loop, and its NumPy functions, which take as long to compile as ours.
    """
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    chosen = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(find_cache_folder() / _hash_module(function.__module__))
    try:
        compiled._cache = _FaultTolerantCache(function)
    except RuntimeError:
        pass  # no folder is writable, so compile on every start
    finally:
        numba.config.CACHE_DIR = chosen
    return cast(_Function, compiled)


def inner(function: _Function) -> _Function:
    """Compile a function that only kernels call."""
    return _compile_for_kernels(function)


def inline(function: _Function) -> _Function:
    """Compile like `inner`, and inline a function too small for a call that copies its tuples."""
    return _compile_for_kernels(function, forceinline=True)


def find_cache_folder() -> Path:
    chosen = numba.config.CACHE_DIR
    return Path(chosen) if chosen else user_cache_path("mmcksp")


def _compile_for_kernels(function: _Function, **options: bool) -> _Function:
    """Compile with signed arguments widened, or each constant and width would be compiled anew."""
    compiled = numba.njit(no_cpython_wrapper=True, **_OPTIONS, **options)(function)
    template = compiled.get_call_template

    def widen(kind: Any) -> Any:
        return numba.int64 if isinstance(kind, numba.types.Integer) and kind.signed else kind

    compiled.get_call_template = lambda args, named: template(tuple(map(widen, args)), named)
    return cast(_Function, compiled)


@cache
def _hash_module(module_name: str) -> str:
    """Hash a module's source and that of the kernels that it imports.

    numba looks only at a kernel's own file, and would keep stale code after an upgrade that
    changed a function that the kernel calls.
    """
    module = sys.modules[module_name]
    digest = hashlib.sha256(Path(str(module.__file__)).read_bytes())
    imported = {
        value.py_func.__module__
        for value in vars(module).values()
        if isinstance(value, numba.core.dispatcher.Dispatcher)
    }
    for name in sorted(imported - {module_name}):
        digest.update(_hash_module(name).encode())
    return digest.hexdigest()[:16]

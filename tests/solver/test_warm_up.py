"""Kernels are compiled before a search's clock starts, and never during it."""

import shutil
import subprocess
import sys

import numba
import pytest

from mmcksp_core import METHODS, Network, Priorities, Rules, prove, smallest_budget, solve
from mmcksp_core.solver import warm_up
from mmcksp_core.solver.kernels.decorators import kernel
from tests.solver.cases import KARATE, RANDOM_100


def kernels():
    modules = [m for name, m in sys.modules.items() if name.startswith("mmcksp_core.solver")]
    return {
        value: len(value.signatures)
        for module in modules
        for value in vars(module).values()
        if isinstance(value, numba.core.dispatcher.Dispatcher) and value.targetoptions.get("nogil")
    }


def test_every_kernel_is_readied_for_every_later_call():
    told = []
    warm_up.prepare_all(lambda done, total: told.append(done / total))
    assert told == sorted(told)
    assert told[-1] == 1
    ready = kernels()
    assert min(ready.values()) == 1
    for method in METHODS:
        solve(KARATE, 3, 6, method=method, steps=2)
    solve(KARATE, 5, 7, rules=Rules(max_load=1, list_everyone=True), steps=4)
    solve(RANDOM_100, 20, 4, priorities=Priorities(hedge=True), steps=3)
    smallest_budget(Network.from_people(44), k=9, steps=8)
    assert prove(solve(KARATE, 5, 7, steps=6)).proof
    assert kernels() == ready


@pytest.fixture
def cold(tmp_path, monkeypatch):
    """No set of kernels is known to be cached. Lists the processes that are started."""
    started = []
    monkeypatch.setattr(warm_up, "_find_marker_folder", lambda: tmp_path / "receipts")
    monkeypatch.setattr(warm_up, "_loaded", set())
    monkeypatch.setattr(warm_up, "count_threads", lambda _: 2)
    monkeypatch.setattr(subprocess, "run", lambda command, **_: started.append(command[-1]))
    return started


def test_only_what_is_needed_and_not_cached_goes_to_another_process(cold):
    warm_up.prepare()
    assert cold == ["building"]
    warm_up._loaded.clear()
    warm_up.prepare_all()
    assert sorted(cold[1:]) == ["designs", "groups", "paper", "proofs"]


def test_without_a_writable_cache_kernels_are_compiled_in_this_process(cold, tmp_path):
    (tmp_path / "receipts").write_text("a file where the folder should be", encoding="utf-8")
    warm_up.prepare()
    assert cold == []
    assert warm_up._loaded == {"annealing", "building"}


def test_a_program_that_embeds_python_is_not_started_to_compile(cold, monkeypatch):
    monkeypatch.setattr(sys, "executable", "/opt/qgis/bin/qgis")
    warm_up.prepare()
    assert (cold, warm_up._loaded) == ([], {"annealing", "building"})


def test_ctrl_c_ends_the_set_up_without_a_traceback(monkeypatch):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(warm_up, "load_kernel_groups", interrupted)
    with pytest.raises(SystemExit, match="130"):
        warm_up.set_up()


def successor(number):
    return number + 1


@pytest.mark.parametrize("files", ["*.nbi", "*.nbc"])
def test_a_damaged_cache_is_written_again(files, tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    kernel(successor)(1)
    (file,) = tmp_path.rglob(files)
    file.write_bytes(b"")
    first, second = kernel(successor), kernel(successor)
    assert (first(1), second(1)) == (2, 2)
    assert (len(first.stats.cache_hits), len(second.stats.cache_hits)) == (0, 1)


def test_a_kernel_that_cannot_be_saved_still_runs(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    compiled = kernel(successor)
    shutil.rmtree(tmp_path / "cache")
    (tmp_path / "cache").write_text("a file where the folder was", encoding="utf-8")
    assert compiled(1) == 2

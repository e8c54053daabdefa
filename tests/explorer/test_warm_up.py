"""The background leaves no kernel for a visitor to wait for, and a wait is always reported."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import numba
import pytest

from explorer.cache import WAITING
from explorer.serving import warm_up
from explorer.serving.compiling import COMPILING, report_compiling, waits_for_compiler
from vfco_engine.watching import watching

NOT_IN_THE_APP = {
    "vfco_engine.dfs.three_fault.answering.batch.answer_all",
    "vfco_engine.hierarchy.building.sampled_sums.weigh_blocks",
}
UNUSED_KERNELS = """
import pkgutil, sys, types, numba, vfco_engine
from explorer.serving import rehearsals
for rehearse in rehearsals.first_picture, *rehearsals.REHEARSALS.values():
    rehearse()
modules = pkgutil.walk_packages(vfco_engine.__path__, "vfco_engine.")
members = [vars(pkgutil.resolve_name(module.name)).values() for module in modules]
kernels = {k for own in members for k in own if isinstance(k, numba.core.dispatcher.Dispatcher)}
used = [k for k in kernels if k.signatures]
for caller in used:
    names = caller.py_func.__code__.co_names
    used += [k for k in kernels if k.__name__ in names and k not in used]
print(len(used) > 50, *sorted(f"{k.__module__}.{k.__name__}" for k in kernels - set(used)))
"""


def test_the_rehearsals_call_every_kernel_of_the_app():
    unused = subprocess.check_output([sys.executable, "-c", UNUSED_KERNELS], text=True, timeout=900)
    assert unused.split() == ["True", *sorted(NOT_IN_THE_APP)], "rehearse it, or list it above"


def test_only_a_rehearsal_that_needs_the_compiler_gets_a_process(monkeypatch):
    fresh, started = numba.njit(lambda: 1), []

    def compiler(names):
        started.append((names, list(fresh.signatures)))
        return subprocess.Popen([sys.executable, "-c", ""])

    monkeypatch.setattr(warm_up, "REHEARSALS", {"on disk": lambda: None, "new": fresh})
    monkeypatch.setattr(warm_up, "_compiler", compiler)
    monkeypatch.setattr(warm_up, "_HEAD_START", 0)
    warm_up.warm_up([])
    assert (started, fresh.signatures) == ([(["new"], [])], [()])


@pytest.mark.skipif(os.name != "posix", reason="reads a POSIX priority")
def test_a_compiler_has_a_low_priority_and_ends_with_the_server(monkeypatch):
    endless = "import explorer.serving.rehearsals as r, time\n"
    endless += "r.REHEARSALS['x'] = lambda: time.sleep(900)\n"
    monkeypatch.setattr(warm_up, "_CHILD", endless + warm_up._CHILD)
    with warm_up._compiler(["x"]) as process:
        while os.getpriority(os.PRIO_PROCESS, process.pid) <= os.nice(0):
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.05)
        process.stdin.close()
        assert process.wait(120) == 0


def test_a_thread_hears_of_its_own_compiling_and_of_anothers_that_holds_it_up():
    report_compiling()
    compiling, held_up = Event(), Event()

    def first_user():
        def watcher(task):
            compiling.set()
            assert task == COMPILING
            assert held_up.wait(60)

        with watching(watcher):
            return numba.njit(lambda: 1)()

    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(first_user)
        assert compiling.wait(60)
        assert waits_for_compiler(WAITING)
        assert not waits_for_compiler("Drawing")
        with watching(lambda _: held_up.set()):
            assert numba.njit(lambda: 2)() == 2
    assert first.result() == 1
    assert not waits_for_compiler(WAITING)

import ctypes
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress

import pytest

from pytest_randgraph import Graph
from pytest_randgraph._running import TIMEOUT, Discard, FunctionTarget, IsolatedTarget

from ..search.support import eventually, is_running, needs_posix

pytestmark = needs_posix
ONE, TWO, THREE = (Graph(n, []) for n in (1, 2, 3))


def isolated(function, values=(), **options):
    return IsolatedTarget(FunctionTarget(function, **options), values)


@pytest.fixture(params=[FunctionTarget, isolated])
def target_of(request):
    return request.param


def spin(graph):
    while graph.n > 1:
        pass


def test_failures_are_told_apart_by_type_and_line(target_of):
    def check(graph):
        assert graph.n != 2
        assert graph.n < 3, f"{graph.n} nodes"

    with target_of(check) as target:
        assert target.run(ONE) is None
        failure = target.run(THREE)
        assert type(failure.error) is AssertionError
        assert "3 nodes" in str(failure.error)
        assert target.run(TWO).kind != failure.kind == target.run(Graph(4, [])).kind


def test_any_exception_fails_but_a_discard_or_a_stop(target_of):
    class Panic(BaseException):
        def __init__(self, *, code):
            super().__init__(f"code {code}")
            self.hook = lambda: None  # It does not pickle.

    def check(graph):
        if graph.n == 5:
            pytest.skip("not today")
        raise [Panic(code=7), KeyError(), KeyboardInterrupt(), SystemExit(3)][graph.n - 1]

    with target_of(check, discards=(KeyError,), stops=(pytest.skip.Exception,)) as target:
        error = target.run(ONE).error
        assert (type(error), str(error)) == (Panic, "code 7")
        for n, kind in enumerate([Discard, KeyboardInterrupt, SystemExit], 2):
            with pytest.raises(kind):
                target.run(Graph(n, []))
        with pytest.raises(pytest.skip.Exception, match="not today"):
            target.run(Graph(5, []))


def test_an_endless_loop_is_a_timeout(target_of):
    with target_of(spin) as target:
        failure = target.run(TWO, 0.02)
        assert (failure.kind, type(failure.error)) == (TIMEOUT, TimeoutError)
        assert target.run(ONE, 60) is None


def test_a_swallowed_timeout_still_counts():
    def stubborn(graph):
        for _ in range(2):
            with suppress(BaseException):
                spin(graph)

    with FunctionTarget(stubborn) as target:
        assert target.run(TWO, 0.01).kind == TIMEOUT


@pytest.mark.slow
def test_an_import_does_not_count_against_the_limit(target_of, tmp_path, monkeypatch):
    for i in range(30):
        (tmp_path / f"slow_{i}.py").write_text("import time; time.sleep(0.02)")
    (tmp_path / "slow_all.py").write_text("\n".join(f"import slow_{i}" for i in range(30)))
    monkeypatch.syspath_prepend(tmp_path)
    try:
        with target_of(lambda graph: __import__("slow_all")) as target:
            assert target.run(ONE, 0.4) is None
    finally:
        for name in [name for name in sys.modules if name.startswith("slow_")]:
            del sys.modules[name]


def test_outside_the_main_thread_a_slow_call_fails_once_it_returns():
    kinds = []

    def work():
        with FunctionTarget(lambda graph: time.sleep(0.02)) as target:
            kinds.append(target.run(ONE, 0.001).kind)

    thread = threading.Thread(target=work)
    thread.start()
    thread.join()
    assert kinds == [TIMEOUT]


@contextmanager
def outer_alarm(seconds):
    def ring(*_):
        raise LookupError("outer")

    handler, timer = signal.signal(signal.SIGALRM, ring), signal.setitimer(signal.ITIMER_REAL, 0)
    try:
        signal.setitimer(signal.ITIMER_REAL, seconds)
        yield ring
    finally:
        signal.signal(signal.SIGALRM, handler)
        signal.setitimer(signal.ITIMER_REAL, *timer)


def test_an_outer_alarm_goes_off_and_is_no_failure(target_of):
    with pytest.raises(LookupError, match="outer"), outer_alarm(0.05), target_of(spin) as target:
        target.run(TWO, 60)


def test_an_outer_alarm_is_handed_back():
    with outer_alarm(500) as ring:
        with FunctionTarget(spin) as target:
            assert target.run(TWO, 0.01).kind == TIMEOUT
        assert signal.getsignal(signal.SIGALRM) is ring
        assert 400 < signal.getitimer(signal.ITIMER_REAL)[0] < 500


def test_a_child_is_reused_until_it_crashes():
    def check(graph):
        if graph.n == 2:
            ctypes.string_at(0)
        if graph.n == 3:
            os._exit(0)
        raise ValueError(os.getpid())

    with isolated(check) as target:
        pids = [target.run(ONE).error.args[0] for _ in range(2)]
        crash = target.run(TWO)
        assert "SIGSEGV" in str(crash.error)
        assert "in check" in crash.error.__notes__[0]
        assert target.run(THREE).kind != crash.kind
        pids.append(target.run(ONE).error.args[0])
    assert target.children == 3
    assert os.getpid() != pids[0] == pids[1] != pids[2]
    assert not any(map(is_running, pids))


def test_a_native_hang_is_a_timeout():
    with isolated(lambda graph: sum(range(10**15))) as target:
        assert target.run(ONE, 0.05).kind == TIMEOUT


def test_values_need_not_pickle_and_keep_their_identity():
    token, unlisted = object(), lambda: None

    def check(graph):
        assert graph.node_data["x"][0] in (token, unlisted)

    with isolated(check, [token]) as target:
        for value in token, token, unlisted, token:
            assert target.run(Graph(1, [], node_data={"x": [value]})) is None


HANGS_WITH_A_CHILD = """
import os, subprocess
from pytest_randgraph import Graph
from pytest_randgraph._running import FunctionTarget, IsolatedTarget

def hang(graph):
    print(os.getpid(), os.getpgid(0), subprocess.Popen(["sleep", "100"]).pid, flush=True)
    sum(range(10**10))

with IsolatedTarget(FunctionTarget(hang)) as target:
    target.run(Graph(1, []))
"""


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["SIGKILL", "SIGINT"])
def test_no_process_outlives_the_run(ending):
    script = "import signal; signal.signal(2, signal.default_int_handler)" + HANGS_WITH_A_CHILD
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as parent:
        pids = list(map(int, parent.stdout.readline().split()))
        assert [is_running(pid) for pid in pids] == [True] * 3
        parent.send_signal(getattr(signal, ending))
    assert eventually(lambda: not any(map(is_running, pids)), 5)

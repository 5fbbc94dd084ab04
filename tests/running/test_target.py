import ctypes
import io
import os
import pdb
import re
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

import pytest

from pytest_randgraph import Graph
from pytest_randgraph._running import (
    LOST_THREADS,
    TIMEOUT,
    Budget,
    Discard,
    FunctionTarget,
    IsolatedTarget,
)

from ..search.support import eventually, is_running, needs_posix

ONE, TWO, THREE = (Graph(n, []) for n in (1, 2, 3))


def isolated(function, **options):
    return IsolatedTarget(FunctionTarget(function, **options))


@pytest.fixture(params=[FunctionTarget, pytest.param(isolated, marks=needs_posix)])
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
            budget = Budget(seconds=0.5)
            assert target.run(ONE, 0.3) is None
            assert not budget.is_spent
    finally:
        for name in [name for name in sys.modules if name.startswith("slow_")]:
            del sys.modules[name]


@pytest.fixture
def pause():
    """Stops in pdb, where the user types `continue` after some seconds."""

    def pause(seconds):
        debugger = pdb.Pdb(stdout=io.StringIO(), readrc=False)
        debugger.cmdqueue += [f"p __import__('time').sleep({seconds})", "continue"]
        debugger.set_trace()

    handler, trace = signal.getsignal(signal.SIGINT), sys.gettrace()
    yield pause
    signal.signal(signal.SIGINT, handler)
    sys.settrace(trace)


@pytest.mark.slow
@pytest.mark.parametrize("limit", [0.2, 60])
def test_time_in_a_debugger_is_no_hang_and_spends_no_budget(target_of, pause, limit):
    with target_of(lambda graph: spin(graph) or pause(0.7)) as target:
        budget = Budget(seconds=0.6)
        assert target.run(ONE, limit) is None
        assert not budget.is_spent
        assert target.run(TWO, 0.02).kind == TIMEOUT


def test_frozen_time_moves_no_limit(target_of):
    freezegun = pytest.importorskip("freezegun")
    with freezegun.freeze_time("2020-01-01") as clock:
        short, long = Budget(seconds=0.02), Budget(seconds=600)
        with target_of(lambda graph: spin(graph) or clock.tick(3600)) as target:
            assert target.run(ONE, 60) is None
            assert target.run(TWO, 0.02).kind == TIMEOUT
        assert (short.is_spent, long.is_spent) == (True, False)


@needs_posix
@pytest.mark.parametrize(
    "wait",
    [
        lambda graph: time.sleep(600),
        lambda graph: threading.Event().wait(600),
        lambda graph: re.match("(a+)+b", "a" * 60),  # It holds the GIL.
    ],
)
def test_a_wait_is_stopped(wait):
    with FunctionTarget(wait) as target:
        assert target.run(ONE, 0.01).kind == TIMEOUT


def test_alarms_nest():
    def check(graph):
        with FunctionTarget(spin) as inner:
            assert inner.run(TWO, 0.01).kind == TIMEOUT
            inner.run(TWO, 600)

    with FunctionTarget(check) as outer:
        assert outer.run(ONE, 0.2).kind == TIMEOUT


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


@needs_posix
def test_an_outer_alarm_goes_off_and_is_no_failure(target_of):
    with pytest.raises(LookupError, match="outer"), outer_alarm(0.05), target_of(spin) as target:
        target.run(TWO, 60)


@needs_posix
def test_an_outer_alarm_is_handed_back():
    with outer_alarm(500) as ring:
        with FunctionTarget(spin) as target:
            assert target.run(TWO, 0.01).kind == TIMEOUT
        assert signal.getsignal(signal.SIGALRM) is ring
        assert 400 < signal.getitimer(signal.ITIMER_REAL)[0] < 500


@needs_posix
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


@needs_posix
def test_the_start_of_a_child_is_not_timed():
    class SlowToStart(FunctionTarget):
        def __enter__(self):
            time.sleep(0.3)
            return super().__enter__()

    with IsolatedTarget(SlowToStart(spin)) as target:
        assert target.run(ONE, 0.1) is None


@needs_posix
def test_a_native_hang_is_a_timeout():
    with isolated(lambda graph: sum(range(10**15))) as target:
        assert target.run(ONE, 0.05).kind == TIMEOUT


@needs_posix
def test_a_hang_in_a_child_names_the_threads_that_the_fork_lost():
    with ThreadPoolExecutor(1) as pool:
        pool.submit(int).result()
        with isolated(lambda graph: pool.submit(int).result()) as target:
            assert LOST_THREADS in target.run(ONE, 0.02).error.__notes__


ISOLATED = """
from pytest_randgraph._running import FunctionTarget, IsolatedTarget
import measured

with IsolatedTarget(FunctionTarget(measured.check)) as target:
    print("results", [target.run(n, 5) for n in (0, 1)])
"""


@needs_posix
@pytest.mark.slow
@pytest.mark.parametrize("flags", [[], ["--branch"]])
def test_isolated_calls_count_toward_coverage(tmp_path, flags):
    coverage = pytest.importorskip("coverage")
    measured = tmp_path / "measured.py"
    measured.write_text("def check(n):\n if n < 2:\n  return n\n return 2\n")
    (tmp_path / "main.py").write_text(ISOLATED)
    command = ["-W", "error", "-m", "coverage", "run", "--source=measured", *flags, "main.py"]
    subprocess.run([sys.executable, *command], cwd=tmp_path, check=True)
    data = coverage.CoverageData(str(tmp_path / ".coverage"))
    data.read()
    assert data.measured_files() == {str(measured)}
    assert sorted(data.lines(str(measured))) == [1, 2, 3]


@needs_posix
@pytest.mark.slow
def test_a_debugger_in_a_child_can_read_the_terminal(tmp_path):
    (tmp_path / "measured.py").write_text("def check(n):\n if n:\n  breakpoint()\n return n\n")
    keyboard, terminal = os.openpty()
    os.write(keyboard, b"continue\n")
    script = f"import os; os.login_tty({terminal})" + ISOLATED
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, pass_fds=[terminal], timeout=60)
    os.set_blocking(keyboard, False)
    shown = os.read(keyboard, 10_000)
    os.close(keyboard)
    os.close(terminal)
    assert b"results [None, None]" in shown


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
@needs_posix
def test_no_process_outlives_the_run(ending):
    script = "import signal; signal.signal(2, signal.default_int_handler)" + HANGS_WITH_A_CHILD
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as parent:
        pids = list(map(int, parent.stdout.readline().split()))
        assert [is_running(pid) for pid in pids] == [True] * 3
        parent.send_signal(getattr(signal, ending))
    assert eventually(lambda: not any(map(is_running, pids)), 5)

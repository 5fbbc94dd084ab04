"""`async def` searches, under pytest-asyncio and anyio.

Each way of running them gets one inner run, in a process of its own: the plugins are switched off
in this suite, and a loop that a search has broken could hang it.
"""

import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from .support import needs_posix

pytestmark = pytest.mark.slow

ASYNCIO = ["-p", "pytest_asyncio.plugin", "-o", "asyncio_default_fixture_loop_scope=function"]
ANYIO = """
fixture, pytestmark = pytest.fixture, pytest.mark.anyio

@pytest.fixture(scope="module")
def anyio_backend():
    return {!r}

@pytest.fixture(scope="module", autouse=True)
async def one_loop_for_all(anyio_backend):
    yield
"""
RUNNERS = {
    "asyncio-strict": (
        ASYNCIO,
        "from pytest_asyncio import fixture\npytestmark = pytest.mark.asyncio",
    ),
    "asyncio-auto": ([*ASYNCIO, "--asyncio-mode=auto"], "from pytest import fixture"),
    "anyio-asyncio": (["-p", "anyio.pytest_plugin"], ANYIO.format("asyncio")),
    "anyio-trio": (["-p", "anyio.pytest_plugin"], ANYIO.format("trio")),
}
TESTS = """
import asyncio
import anyio, anyio.lowlevel, sniffio
from hypothesis import assume, note, strategies as st
from pytest_randgraph import search, strategies as gs
from pytest_randgraph._shrink import minimizer

minimizer._PATIENCE = 20  # There are only three shapes to look among.
pairs = gs.graphs(max_nodes=2)

@fixture
async def loop():
    yield anyio.lowlevel.current_token()

@fixture
async def lock():
    yield anyio.Lock()

@pytest.fixture
def calls():
    yield (calls := [])
    assert len(calls) == 20

class TestMethod:
    @pytest.mark.parametrize("size", [4])
    @search(gs.graphs(max_nodes=4), st.data(), max_examples=20)
    async def test_passes(self, loop, calls, size, graph, data):
        await anyio.sleep(0)
        assume(data.draw(st.booleans()))
        assert anyio.lowlevel.current_token() == loop and graph.n <= size
        calls.append(graph)

@search(pairs, st.integers(), st.data())
async def test_fails(lock, graph, number, data):
    async with lock:
        note(f"twice is {2 * number}")
        assert data.draw(st.integers(0, 9)) < 3 or graph.m == 0 or number < 5

@search(pairs)
async def test_task_group(loop, graph):
    async def job():
        assert not graph.m

    is_trio = sniffio.current_async_library() == "trio"
    async with anyio.create_task_group() if is_trio else asyncio.TaskGroup() as group:
        group.start_soon(job) if is_trio else group.create_task(job())

@search(pairs)
async def test_is_cancelled(loop, graph):
    if graph.m:
        raise asyncio.CancelledError

@search(pairs, timeout=0.1)
async def test_waits(lock, graph):
    async with lock:
        if graph.m:
            await anyio.sleep_forever()

@search(pairs, timeout=0.1)
async def test_polls(lock, graph):
    async with lock:
        while graph.m:
            await anyio.sleep(0)

@search(pairs, timeout=0.1)
async def test_never_yields(lock, graph):
    async with lock:
        while graph.m:
            pass

@search(pairs, max_examples=20)
async def test_afterwards(loop, calls, graph):
    calls.append(graph)
"""


@pytest.fixture(scope="module", params=RUNNERS)
def failures(request, tmp_path_factory):
    """Each inner test's name, with the messages of its failure and of its fixtures' errors."""
    flags, header = RUNNERS[request.param]
    folder = tmp_path_factory.mktemp("async")
    (folder / "test_inner.py").write_text(f"import pytest\n{header}\n{TESTS}")
    flags = [*flags, "-p", "pytest_randgraph._plugin", "-W", "error", "--junitxml=report.xml"]
    subprocess.run(
        [sys.executable, "-m", "pytest", "--tb=short", *flags],
        cwd=folder,
        env={**os.environ, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTEST_ADDOPTS": ""},
        timeout=120,
    )
    found = {}
    for case in ElementTree.parse(folder / "report.xml").iter("testcase"):
        messages = [part.get("message") for part in case if part.get("message")]
        found.setdefault(case.get("name"), []).extend(messages)
    return found


def test_every_call_runs_in_the_loop_of_the_fixtures(failures):
    assert failures["test_passes[4]"] == []


def test_a_failure_is_shrunk_with_its_draws_and_notes(failures):
    [message] = failures["test_fails"]
    assert "Smallest failing case: (Graph(2, [(0, 1)]), 5, data(...))" in message
    assert "twice is 10\nDraw 1: 3" in message


def test_a_stray_cancellation_is_a_failure_like_any_other(failures):
    [message] = failures["test_is_cancelled"]
    assert "CancelledError" in message
    assert "Smallest failing graph: Graph(2, [(0, 1)])" in message


def test_a_task_group_fails_with_the_errors_of_its_tasks(failures):
    """On Python 3.11 it leaves the task marked as cancelled, which must not pass for Ctrl-C."""
    [message] = failures["test_task_group"]
    assert "ExceptionGroup" in message
    assert "CancelledError" not in message


@needs_posix
@pytest.mark.parametrize("name", ["test_waits", "test_polls", "test_never_yields"])
def test_a_call_that_hangs_lets_go_of_its_lock(failures, name):
    """If it kept the lock, every later call would hang too, down to the graph of one node."""
    [message] = failures[name]
    assert message.startswith("TimeoutError")
    assert "Smallest failing graph: Graph(2, [(0, 1)])" in message


def test_the_loop_outlives_the_failures(failures):
    assert failures["test_afterwards"] == []

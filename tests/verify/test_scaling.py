"""`verify.scaling` under a fake clock. The benchmarks measure it under the real one."""

import gc
import math
import pickle
import subprocess
import sys
from collections import Counter
from contextlib import nullcontext
from dataclasses import dataclass
from functools import cache, partial

import pytest
from freezegun import freeze_time

from pytest_randgraph import Graph, extremes, verify
from pytest_randgraph._running import TooSlow
from pytest_randgraph.verify import _scaling, _stopwatch


class Machine:
    """Stands in for the CPU clock and the alarm. `work` is what the code under test calls."""

    def __init__(self):
        self.cpu = 0.0
        self.tick = 1e-9
        self.share = 1.0  # Of a core.
        self.can_interrupt = True
        self._wall_left = math.inf

    def read(self):
        self.cpu += self.tick / 8
        return self.cpu // self.tick * self.tick

    def work(self, seconds):
        self._wall_left -= seconds / self.share
        self.cpu += seconds
        if self._wall_left < 0 and self.can_interrupt:
            self.cpu += self._wall_left * self.share
            raise TooSlow

    def call(self, seconds, function):
        self._wall_left = seconds
        function()
        left, self._wall_left = self._wall_left, math.inf
        if left < 0:
            raise TooSlow

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        pass


@pytest.fixture
def machine(monkeypatch):
    machine = Machine()
    monkeypatch.setattr(_stopwatch, "cpu_seconds", machine.read)
    monkeypatch.setattr(_scaling, "Alarm", lambda: machine)
    return machine


def plain(n):
    return {"plain": Graph(n, [])}


def check(machine, cost, n=100_000, **options):
    verify.scaling(plain, lambda graph: machine.work(cost(graph.n)), n=n, **options)


@pytest.mark.parametrize(
    ("cost", "exponent"),
    [
        (lambda n: 0, 1),
        (lambda n: 0.5, 0),
        (lambda n: 1e-6 * n, 1),
        (lambda n: 1e-6 * n * math.log(n) ** 2, 1),
        (lambda n: 1e-6 * n * (3.7 if n > 50_000 else 1), 1),  # It outgrows a cache.
        (lambda n: 1e-12 * n**2, 1),  # Too quick to matter.
        (lambda n: 1e-9 * n**2, 2),
    ],
)
@pytest.mark.parametrize("share", [1, 0.05])
def test_honest_growth_passes_however_busy_the_machine(machine, cost, exponent, share):
    machine.share = share
    check(machine, cost, exponent=exponent)


@pytest.mark.parametrize(
    ("cost", "exponent"),
    [
        (lambda n: 1e-6 * n, 0),
        (lambda n: 1e-8 * n**2, 1),
        (lambda n: 5e-7 * n + 2e-10 * n**2, 1),  # The square shows only at the top.
        (lambda n: 1e-12 * n**3, 2),
    ],
)
@pytest.mark.parametrize("share", [1, 0.05])
def test_faster_growth_fails_however_busy_the_machine(machine, cost, exponent, share):
    machine.share = share
    with pytest.raises(AssertionError, match=rf"'plain', .* faster than size \*\* {exponent}:"):
        check(machine, cost, exponent=exponent)


def test_the_work_of_a_generator_counts(machine):
    def lazy(graph):
        yield 0
        machine.work(1e-8 * graph.n**2)

    with pytest.raises(AssertionError, match="grows faster"):
        verify.scaling(plain, lambda graph: lazy(graph), n=100_000)
    verify.scaling(plain, lazy, n=100_000, exponent=2)


def test_an_async_function_is_refused():
    async def never_awaited(graph):
        pass

    with pytest.raises(TypeError, match="must not be async"):
        verify.scaling(plain, never_awaited, n=100)


def test_the_message_names_the_shape_and_rebuilds_it(machine):
    def neighbor_pairs(tree):
        machine.work(1e-8 * sum(degree**2 for degree in tree.degrees()))

    with pytest.raises(AssertionError) as caught:
        verify.scaling(extremes.trees, neighbor_pairs, n=1600)
    assert str(caught.value) == (
        "on the shape 'star', CPU time grows faster than size ** 1: the call at size 100 took "
        "0.099 ms, and the one at 1,600 took 25.6 ms, which is size ** 2.0\n"
        "graph = extremes.trees(1600)['star']"
    )


def test_the_leeway_for_caches_grows_with_the_graph(machine):
    def cost(n):
        return n * (8e-5 if n > 2000 else 1e-5)

    check(machine, cost, n=20_000)
    with pytest.raises(AssertionError, match="at 4,000"):
        check(machine, cost, n=4000)
    with pytest.raises(AssertionError, match="at 100,000"):
        check(machine, lambda n: 3e-11 * n**2)


def drain(take):
    return lambda items: [take(items) for _ in range(len(items))]


@pytest.mark.parametrize(
    ("use", "exponent", "passes"),
    [
        (drain(lambda items: items.pop(0)), 1, False),
        (drain(lambda items: items.remove(items[0])), 1, False),
        (drain(lambda items: items.insert(0, items.pop())), 1, False),
        (drain(lambda items: items.pop(0)), 2, True),
        (drain(list.pop), 1, True),
        (lambda items: [items.pop(0) for _ in range(50)], 1, True),
    ],
)
def test_shifting_a_list_does_not_pass_for_cache_misses(
    machine, monkeypatch, use, exponent, passes
):
    monkeypatch.setattr(_scaling, "_HARMLESS_SHIFTS", 10**4)

    def function(graph):
        machine.work(graph.n**exponent * (3e-4 if graph.n == 1600 else 1e-4))
        use(list(graph.nodes))

    accusation = r"at size 100 shifted [\d,]+ items or more in list.pop.* at 1,600 shifted"
    with nullcontext() if passes else pytest.raises(AssertionError, match=accusation):
        verify.scaling(plain, function, n=1600, exponent=exponent)
    assert sys.getprofile() is None


def test_the_first_export_does_not_hide_a_square_but_later_ones_count(machine, monkeypatch):
    monkeypatch.setattr(Graph, "adjacency", lambda graph: machine.work(1e-5 * graph.n))

    def hidden_square(graph):
        graph.adjacency()
        machine.work(1e-10 * graph.n**2)

    def exports_in_a_loop(graph):
        for _ in range(graph.n // 100):
            graph.adjacency()

    for function in hidden_square, exports_in_a_loop:
        with pytest.raises(AssertionError):
            verify.scaling(plain, function, n=50_000)
    verify.scaling(plain, lambda graph: graph.adjacency(), n=50_000)


def test_the_function_gets_a_graph_like_any_other(machine):
    def function(graph):
        original = eval(repr(graph))
        assert isinstance(graph, Graph) and graph == original == pickle.loads(pickle.dumps(graph))
        assert graph.adjacency() == original.adjacency()
        machine.work(1e-3)

    verify.scaling(extremes.dags, function, n=64)


@pytest.mark.parametrize(("hiccups", "passes"), [(2, True), (3, False)])
def test_it_measures_again_before_it_accuses(machine, hiccups, passes):
    calls = Counter()

    def cost(n):
        calls[n] += 1
        return 1e-6 * n * (50 if n == 100_000 and calls[n] <= hiccups else 1)

    with nullcontext() if passes else pytest.raises(AssertionError):
        check(machine, cost)
    assert calls[100_000] == 3


def test_a_runaway_call_is_cut_off_at_the_first_size_that_shows_it(machine):
    with pytest.raises(AssertionError, match=r"at 390 was cut off after 250 ms, .* or worse"):
        check(machine, lambda n: 1e-6 * 1.05**n)
    assert machine.cpu < 1


def test_a_hang_at_the_smallest_size_is_cut_off(machine):
    with pytest.raises(AssertionError, match="smallest size, 24, was cut off after 4.5 s"):
        check(machine, lambda n: 1000)


def test_a_blocked_call_is_cut_off(machine):
    def cost(n):
        machine.share = 1e-9 if n > 1000 else 1
        return 1e-6 * n

    with pytest.raises(AssertionError, match="at 6,250 was cut off while it waited"):
        check(machine, cost)


def test_a_call_that_cannot_be_interrupted_is_judged_when_it_returns(machine):
    machine.can_interrupt, machine.share = False, 0.01
    check(machine, lambda n: 1e-5 * n)
    with pytest.raises(AssertionError, match=r"at 390 took 152 ms, which is size \*\* 2.0"):
        check(machine, lambda n: 1e-6 * n**2)


def test_a_coarse_clock_raises_no_false_alarm(machine):
    machine.tick = 1 / 64
    verify.scaling(plain, lambda graph: machine.work(1e-3 + 1e-6 * graph.n), n=100_000)
    with pytest.raises(AssertionError):
        check(machine, lambda n: 1e-3 + 1e-9 * n**2)


def test_an_error_of_the_function_says_which_shape_it_was(machine):
    def fragile(tree):
        assert not gc.isenabled()
        if max(tree.degrees()) > 100:
            raise RecursionError

    with pytest.raises(RecursionError) as caught:
        verify.scaling(extremes.trees, fragile, n=200)
    assert caught.value.__notes__ == [
        "On the shape 'star' at size 200\ngraph = extremes.trees(200)['star']"
    ]
    assert gc.isenabled()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no alarm")
@pytest.mark.parametrize("is_frozen", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_the_real_alarm_stops_an_endless_loop(monkeypatch, is_frozen):
    monkeypatch.setattr(_stopwatch, "_SHORTEST_ALARM_SECONDS", 0.01)
    clock = freeze_time() if is_frozen else nullcontext()

    def endless_when_large(graph):
        while graph.n == 160:
            pass

    with clock, pytest.raises(AssertionError, match="the one at 160 was cut off"):
        verify.scaling(plain, endless_when_large, n=160)


@pytest.mark.slow
def test_a_jump_of_the_users_clock_takes_no_time():
    with freeze_time() as clock:
        verify.scaling(plain, lambda graph: clock.tick(graph.n**2 * 3600), n=160)


@pytest.mark.skipif(sys.version_info < (3, 14), reason="needs lazy annotations")
def test_annotations_are_not_evaluated():
    @dataclass
    class Result:
        total: OnlyUnderTypeChecking  # noqa: F821

    def function(graph: OnlyUnderTypeChecking) -> OnlyUnderTypeChecking:  # noqa: F821
        return Result(graph.weights and graph.weights[0] + graph.weights[1] + graph.weights[2])

    for form in function, partial(function), cache(function):
        verify.scaling(plain, form, n=160)
        verify.invariant(Graph(2, [(0, 1)] * 3, weights=[0.1, 0.2, 0.3]), form)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not count a child's time")
def test_the_time_of_a_child_process_counts():
    before = _stopwatch.cpu_seconds()
    spin = "import time\nwhile time.process_time() < 0.1: pass"
    subprocess.run([sys.executable, "-S", "-c", spin], check=True)
    assert _stopwatch.cpu_seconds() - before >= 0.08


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"shapes": extremes.trees(99)}, TypeError, r"shapes=extremes.trees\(99\): must be a func"),
        ({"shapes": lambda n: Graph(n, [])}, TypeError, r"shapes\(10\)=.*: must be a mapping"),
        ({"shapes": lambda n: {"a": n}}, TypeError, r"shapes\(10\)\['a'\]=10: must be a Graph"),
        ({"shapes": lambda n: {}}, ValueError, "some name at both of the sizes 10 and 160"),
        ({"function": 3}, TypeError, "function=3: must be a function"),
        ({"n": 15}, ValueError, "n=15: must be at least 16"),
        ({"n": 1e5}, TypeError, "n=100000.0: must be an integer"),
        ({"exponent": "1"}, TypeError, "exponent='1': must be a number"),
        ({"exponent": -1}, ValueError, "exponent=-1: must be a number from 0 to 10"),
        ({"exponent": math.nan}, ValueError, "exponent=nan: must be a number from 0 to 10"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        verify.scaling(**{"shapes": plain, "function": id, "n": 160, **arguments})

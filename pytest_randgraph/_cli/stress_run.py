"""`randgraph stress`: the search, with a program as its target."""

from __future__ import annotations

import argparse
import contextlib
import math
import signal
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .._programs import Command, Judge, JudgeError, Layout, trial_of
from .._running import can_interrupt
from .._sampling import Source
from .._search import Hunt
from .._search_context import Pass
from .._shrink import GraphTarget, Minimizer
from .._util import checks, fault
from ..strategies import Domains, record_of
from . import stress_extremes, stress_family
from .stress_report import Finding, report

_MAX_JOBS = 128
# A brute force or a checker need not be as fast as the program must be.
_LEAST_JUDGE_TIMEOUT = 5
# A run costs a thousand times what a Python call does, so fewer smaller graphs are tried.
_PATIENCE = 200
# Counts of runs end the shrinking, so that a seed gives one result. This is only a backstop.
_SHRINK_SECONDS = 30


def run(arguments: argparse.Namespace) -> int:
    judge = _judge(arguments)
    checks.integer("seed", arguments.seed)
    if not arguments.seconds > 0:
        raise ValueError(fault("must be more than 0", seconds=arguments.seconds))
    given = stress_family.given_keywords(arguments)
    find = _search if arguments.extremes is None else stress_extremes.try_all
    out = _directory(arguments.out)
    try:
        with _tidy_process(), judge:
            finding = find(arguments, given, judge)
    except JudgeError as error:
        raise ValueError(str(error)) from None
    if finding is None:
        if judge.reference is None and judge.checker is None:
            print("The output was not judged; for that, pass --against or --checker.")
        return 0
    report(finding, judge, out / "smallest.in")
    return 1


def _judge(arguments: argparse.Namespace) -> Judge:
    layout = Layout(arguments.layout.replace(r"\n", "\n"), arguments.base)
    solution = Command(arguments.program, arguments.timeout, "COMMAND")
    timeout = max(arguments.timeout, _LEAST_JUDGE_TIMEOUT)
    reference, checker = (
        None if command is None else Command(command, timeout, name)
        for name, command in (("against", arguments.against), ("checker", arguments.checker))
    )
    if not 0 <= (tolerance := arguments.tolerance) < math.inf:
        raise ValueError(fault("must be a number from 0 up", tolerance=tolerance))
    jobs = checks.integer("jobs", arguments.jobs, 1, _MAX_JOBS)
    for command in filter(None, [solution, reference, checker]):
        command.require()
    return Judge(solution, layout, reference, checker, tolerance, jobs)


def _directory(out: str) -> Path:
    if not out:
        raise ValueError("--out is empty: it must name a directory")
    if (directory := Path(out)).exists() and not directory.is_dir():
        raise ValueError(f"--out {out}: must be a directory, but is a file")
    directory.mkdir(parents=True, exist_ok=True)
    return directory


@contextlib.contextmanager
def _tidy_process() -> Iterator[None]:
    """Let `kill` end the programs as Ctrl-C does, and keep their crashes from dumping core."""
    with contextlib.ExitStack() as stack:
        if sys.platform != "win32" and can_interrupt():
            import resource  # Windows lacks it.

            limits = resource.getrlimit(resource.RLIMIT_CORE)
            stack.callback(resource.setrlimit, resource.RLIMIT_CORE, limits)
            resource.setrlimit(resource.RLIMIT_CORE, (0, limits[1]))
            for number in signal.SIGTERM, signal.SIGHUP:
                if signal.getsignal(number) == signal.SIG_DFL:  # `nohup` ignores SIGHUP.
                    stack.callback(signal.signal, number, signal.SIG_DFL)
                    signal.signal(number, lambda number, _: sys.exit(128 + number))
        yield


def _search(arguments: argparse.Namespace, given: dict[str, Any], judge: Judge) -> Finding | None:
    strategy = stress_family.strategy_of(arguments.family, given, judge.layout.fields)
    record = record_of(strategy)
    assert record is not None
    target, source = (
        GraphTarget(Domains(arguments.seed).of(record), judge.run),
        Source(arguments.seed),
    )
    timeout = judge.solution.timeout
    hunt = Hunt(source.tapes(), target, seconds=arguments.seconds, timeout=timeout)
    if (failure := hunt.next_failure()) is None:
        extent = Pass(hunt.accepted, "graph", source.swept_nodes(hunt.accepted)).extent
        print(f"No failure in {extent} (seed {arguments.seed}).")
        return None
    assert hunt.current is not None
    print(f"Graph {hunt.accepted:,} of seed {arguments.seed} fails. Shrinking it.", flush=True)
    limits = {"timeout": timeout, "seconds": _SHRINK_SECONDS, "patience": _PATIENCE}
    minimizer = Minimizer(hunt.current.choices, failure, target, **limits)
    try:
        minimizer.run()
    except KeyboardInterrupt:
        return Finding(trial_of(minimizer.failure), was_interrupted=True)
    return Finding(trial_of(minimizer.failure), minimizer.was_cut_short, minimizer.is_flaky)

"""Checks the flags, builds the judge, and searches for an input that fails."""

import argparse
import contextlib
import math
import signal
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import takewhile
from pathlib import Path
from typing import Any

from ..._programs import DEFAULT_LAYOUT, Command, Input, Judge, Layout
from ..._running import can_interrupt
from ..._sampling import Source, Tape
from ..._search import Hunt
from ..._search_context import Pass
from ..._util import checks, fault
from ..terminal import flag
from . import family
from .extremes import LargeInputs, try_all
from .inputs import Writer, load_inputs
from .report import Finding, nothing_legal, report, shrunk

_DEFAULT_SECONDS = 5
_MAX_JOBS = 128
# A brute force, a checker or a validator need not be as fast as the program must be.
_LEAST_JUDGE_TIMEOUT = 5
# A run costs a thousand times what a Python call does, so fewer smaller inputs are tried.
_PATIENCE = 200
# For the same reason, this many rejected inputs are enough to say that nearly all are.
_ENOUGH = 1_000
# Counts of runs end the shrinking, so that a seed gives one result. This is only a backstop.
_SHRINK_SECONDS = 30
# The flags that `--inputs` replaces, besides the family's own, with their defaults.
_WRITER_FLAGS = {"family": "graphs", "layout": DEFAULT_LAYOUT, "base": 1}
_WRITER_FLAGS |= dict.fromkeys(["query", "max_queries", "param", "extremes"])


def run(arguments: argparse.Namespace) -> int:
    _check_flags(arguments)
    given = family.given_keywords(arguments)
    if arguments.inputs is None:
        writer = _writer(arguments, given)
        judge = _judge(arguments, writer.draw)
    else:
        changed = [key for key, value in _WRITER_FLAGS.items() if vars(arguments)[key] != value]
        if clash := [*changed, *given]:
            raise ValueError(f"{flag(clash[0])} does not go with --inputs, which writes the text")
        judge = _judge(arguments, load_inputs(arguments.inputs, arguments.seed))
    out, tests = _directory("out", arguments.out), arguments.save_tests
    tests = None if tests is None else _directory("save_tests", tests)
    with _tidy_process(), judge:
        if arguments.extremes is None:
            finding = _search(arguments, judge)
        else:
            finding = try_all(LargeInputs(arguments, given, writer), judge, tests)
    if finding is None:
        if judge.reference is None and judge.checker is None:
            print("The output was not judged; for that, pass --against or --checker.")
        return 0
    report(finding, judge, arguments.base, out / "smallest.in")
    return 1


def _check_flags(arguments: argparse.Namespace) -> None:
    limits = {"count": None, "extremes": checks.MAX_NODES, "jobs": _MAX_JOBS, "stack": 1 << 20}
    for name, most in limits.items():
        if (value := getattr(arguments, name)) is not None:
            checks.integer(name, value, 1, most)
    checks.integer("seed", arguments.seed)
    if arguments.seconds is not None:
        checks.seconds("seconds", arguments.seconds)
    if not 0 <= arguments.tolerance < math.inf:
        raise ValueError(fault("must be a number from 0 up", tolerance=arguments.tolerance))
    if arguments.save_tests is not None and arguments.extremes is None:
        raise ValueError(fault("needs --extremes", save_tests=arguments.save_tests))


def _writer(arguments: argparse.Namespace, given: dict[str, Any]) -> Writer:
    layout, n = Layout(arguments.layout.replace(r"\n", "\n"), arguments.base), arguments.extremes
    # A strategy refuses sizes that are usual for the extremes, so these are set afterward.
    keywords = {name: value for name, value in given.items() if not n or name != "min_nodes"}
    domain = family.domain_of(arguments.family, keywords, layout.fields, arguments.seed)
    if n:
        least = checks.integer("min_nodes", given.get("min_nodes", 0), 0, n)
        sizes = range(max(least, min(domain.space.sizes[0], n)), n + 1)
        domain = replace(domain, space=replace(domain.space, sizes=sizes))
    return Writer(arguments, layout, domain)


def _judge(arguments: argparse.Namespace, draw: Callable[[Tape], Input]) -> Judge:
    solution = Command(arguments.program, arguments.timeout, "COMMAND", arguments.stack or 0)
    # The others get the larger of each limit.
    stack = solution.stack_mb if solution.stack_mb and _is_larger_stack(solution.stack_mb) else 0
    timeout = max(arguments.timeout, _LEAST_JUDGE_TIMEOUT)
    reference, checker, validator = (
        None if (line := vars(arguments)[name]) is None else Command(line, timeout, name, stack)
        for name in ("against", "checker", "validator")
    )
    for command in filter(None, [solution, reference, checker, validator]):
        command.require()
    return Judge(draw, solution, reference, checker, validator, arguments.tolerance, arguments.jobs)


def _is_larger_stack(megabytes: int) -> bool:
    """Whether it exceeds the inherited limit. One that cannot be set is refused."""
    if sys.platform == "win32":
        rule = "Windows fixes the stack at link time; use -Wl,--stack,BYTES or /STACK:BYTES"
        raise ValueError(fault(rule, stack=megabytes))
    import resource

    usual, most = resource.getrlimit(resource.RLIMIT_STACK)
    if 0 <= most < megabytes << 20:
        raise ValueError(fault(f"this system allows at most {most >> 20:,}", stack=megabytes))
    return 0 <= usual < megabytes << 20


def _directory(name: str, text: str) -> Path:
    if not text:
        raise ValueError(f"{flag(name)} is empty: it must name a directory")
    if (directory := Path(text)).exists() and not directory.is_dir():
        raise ValueError(f"{flag(name)} {text}: must be a directory, but is a file")
    directory.mkdir(parents=True, exist_ok=True)
    return directory


@contextlib.contextmanager
def _tidy_process() -> Iterator[None]:
    """Let `kill` end the programs as Ctrl-C does, and keep their crashes from dumping core."""
    with contextlib.ExitStack() as stack:
        if sys.platform != "win32" and can_interrupt():
            import resource

            limits = resource.getrlimit(resource.RLIMIT_CORE)
            stack.callback(resource.setrlimit, resource.RLIMIT_CORE, limits)
            resource.setrlimit(resource.RLIMIT_CORE, (0, limits[1]))
            for number in signal.SIGTERM, signal.SIGHUP:
                if signal.getsignal(number) == signal.SIG_DFL:  # `nohup` ignores SIGHUP.
                    stack.callback(signal.signal, number, signal.SIG_DFL)
                    signal.signal(number, lambda number, _: sys.exit(128 + number))
        yield


def _search(arguments: argparse.Namespace, judge: Judge) -> Finding | None:
    seed, timeout, source = arguments.seed, judge.solution.timeout, Source(arguments.seed)
    seconds = arguments.seconds or (math.inf if arguments.count else _DEFAULT_SECONDS)
    cases = arguments.count or math.inf
    tapes = takewhile(lambda _: hunt.discarded < _ENOUGH or not hunt.is_starved, source.tapes())
    hunt: Hunt = Hunt(tapes, judge, cases=cases, seconds=seconds, timeout=timeout)
    noun = "input" if arguments.inputs or arguments.query or arguments.param else "graph"
    if failure := hunt.next_failure():
        assert hunt.current is not None
        print(f"{noun.title()} {hunt.accepted:,} of seed {seed} fails. Shrinking it.", flush=True)
        case = hunt.current.choices
        return shrunk(case, failure, judge, seconds=_SHRINK_SECONDS, patience=_PATIENCE)
    if hunt.is_starved:
        tried = hunt.discarded + hunt.accepted
        raise nothing_legal(judge, f"{hunt.discarded:,} of {tried:,} inputs")
    swept = None if arguments.inputs or hunt.discarded else source.swept_nodes(hunt.accepted)
    print(f"No failure in {Pass(hunt.accepted, noun, swept).extent} (seed {seed}).")
    return None

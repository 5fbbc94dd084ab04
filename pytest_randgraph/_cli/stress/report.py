"""Shrinks a failure, then prints it and writes its input."""

import signal
import sys
from pathlib import Path
from textwrap import indent
from typing import NamedTuple

from ..._io import counted, write_atomically
from ..._programs import Judge, Trial, section, trial_of
from ..._running import Failure
from ..._sampling import Case
from ..._shrink import Minimizer

_MOST_DRAWN_EDGES = 200


class Finding(NamedTuple):
    trial: Trial
    was_cut_short: bool = False
    is_flaky: bool = False
    was_interrupted: bool = False


def shrunk(case: Case, failure: Failure, judge: Judge, **limits: float) -> Finding:
    minimizer = Minimizer(case, failure, judge, timeout=judge.solution.timeout, **limits)
    try:
        minimizer.run()
    except KeyboardInterrupt:
        return Finding(trial_of(minimizer.failure), was_interrupted=True)
    return Finding(trial_of(minimizer.failure), minimizer.was_cut_short, minimizer.is_flaky)


def nothing_legal(judge: Judge, how_many: str) -> ValueError:
    if judge.validator_says is None:
        causes = "a bound, a range that is empty, an {edge} without edges, or a filter of --inputs"
        return ValueError(f"{how_many} were ruled out by {causes}")
    words = f"; it last said: {judge.validator_says[:200]!r}" if judge.validator_says else ""
    return ValueError(f"the validator {judge.validator} rejects {how_many}{words}")


def report(finding: Finding, judge: Judge, base: int, path: Path) -> None:
    """Ctrl-C while shrinking still gives the smallest input so far, and then takes its course."""
    trial = finding.trial
    text, graph, queries = trial.given
    try:
        write_atomically(path, text)  # First, since the reader of our output may be gone.
    finally:
        print("", f"{judge.solution} {trial.verdict}", *_sections(trial, judge, base), sep="\n")
    size = counted(len(text.splitlines()), "line")
    if graph is not None:
        sizes = [counted(graph.n, "node"), counted(graph.m, "edge")]
        sizes += [f"{queries:,} {'query' if queries == 1 else 'queries'}"] if queries else []
        size = f"{', '.join(sizes[:-1])} and {sizes[-1]}"
    print(f"\nWrote {path}, with {size}.")
    if sys.platform != "win32" and trial.solution.status == -signal.SIGSEGV:
        import resource  # Windows lacks it.

        limit = judge.solution.stack_mb or resource.getrlimit(resource.RLIMIT_STACK)[0] >> 20
        stack = f"{limit:,} MB" if limit >= 0 else "unlimited"
        print(f"Deep recursion can cause a segfault. The stack was {stack}; --stack MB sets it.")
    if finding.is_flaky:
        print("The program is flaky: it does not always fail on one input, so this is not shrunk.")
    elif finding.was_cut_short or finding.was_interrupted:
        print("Shrinking was cut short, so a smaller input may fail too.")
    if finding.was_interrupted:
        raise KeyboardInterrupt


def _sections(trial: Trial, judge: Judge, base: int) -> list[str]:
    graph, sections = trial.given.graph, [section("input", trial.given.text)]
    if graph is not None and max(graph.n, graph.m) <= _MOST_DRAWN_EDGES:
        picture = graph.replace(labels=range(base, base + graph.n)).draw()
        sections.append("picture:\n" + indent(picture, "  "))
    sections.append(section("output", trial.solution.output))
    if trial.answer is not None:
        sections.append(section(f"expected, from {judge.reference}", trial.answer))
    if trial.checker_says:
        sections.append(section("the checker says", trial.checker_says))
    if trial.solution.stderr:
        sections.append(section("stderr", trial.solution.stderr))
    return sections

"""What `randgraph stress` prints and writes when a program fails."""

from __future__ import annotations

from pathlib import Path
from textwrap import indent
from typing import NamedTuple

from .._io import counted, write_atomically
from .._programs import Judge, Trial, section

_MOST_DRAWN_EDGES = 200


class Finding(NamedTuple):
    trial: Trial
    was_cut_short: bool = False
    is_flaky: bool = False
    was_interrupted: bool = False


def report(finding: Finding, judge: Judge, path: Path) -> None:
    """Ctrl-C while shrinking still gives the smallest input so far, and then takes its course."""
    trial = finding.trial
    try:
        write_atomically(path, trial.given)  # First, since the reader of our output may be gone.
    finally:
        print("", f"{judge.solution} {trial.verdict}", *_sections(trial, judge), sep="\n")
    size = f"{counted(trial.graph.n, 'node')} and {counted(trial.graph.m, 'edge')}"
    print(f"\nWrote {path}, with {size}.")
    if finding.is_flaky:
        print("The program is flaky: it does not always fail on one input, so this is not shrunk.")
    elif finding.was_cut_short or finding.was_interrupted:
        print("Shrinking was cut short, so a smaller input may fail too.")
    if finding.was_interrupted:
        raise KeyboardInterrupt


def _sections(trial: Trial, judge: Judge) -> list[str]:
    graph, base = trial.graph, judge.layout.base
    sections = [section("input", trial.given)]
    if max(graph.n, graph.m) <= _MOST_DRAWN_EDGES:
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

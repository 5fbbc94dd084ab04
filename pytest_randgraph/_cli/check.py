"""`randgraph check`: is a generator of trees uniform?

The trees come from one of our methods, from a user's function or from graph6 lines. A function that
fails to import or raises is bad input, with exit status 2, and not a failed check.
"""

import argparse
import contextlib
import importlib
import json
import math
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from operator import attrgetter
from typing import Any

from .. import statistics
from .._io import BadFileError, graph6
from .._util import checks, message_of
from ..statistics import (
    DEFAULT_ALPHA,
    Run,
    Stray,
    TooFewSamplesError,
    function_of_seed,
    judge_trees,
    read_sample,
)
from .terminal import PAGE_STYLE, Commands, read_input

_DESCRIPTION = """\
Test that a generator makes every labeled tree on N nodes equally often, and report
which trees come too often or never, and how small a bias the test could have seen."""

_EXAMPLES = """\
examples:
  randgraph check tree --n 6                      our generator, which passes
  randgraph check tree --n 6 --method growth      a biased one, which fails
  randgraph check tree --n 6 --generator networkx:random_labeled_tree
  ./my_generator | randgraph check tree --n 6 --input -

Exit status: 0 passed, 1 failed, 2 bad usage or input (too few trees included)."""


def add_to(commands: Commands) -> None:
    parser = commands.add_parser(
        "check",
        help="test a tree generator for uniformity",
        description=_DESCRIPTION,
        epilog=_EXAMPLES,
        **PAGE_STYLE,
    )
    parser.add_argument("family", choices=["tree"], help="what the generator makes")
    parser.add_argument("--n", type=int, help="the number of nodes; only --input can do without")
    source = parser.add_argument_group("the trees (one of)").add_mutually_exclusive_group()
    source.add_argument(
        "--method", choices=["uniform", "growth"], help="one of ours (default: uniform)"
    )
    source.add_argument(
        "--generator",
        dest="function",
        metavar="MODULE:FUNCTION",
        help="a Python function f(seed) or f(n, seed) that returns a Graph, a networkx, igraph "
        "or rustworkx graph, or a list of edges; the working directory is searched first",
    )
    source.add_argument(
        "--input",
        metavar="FILE",
        help="graph6 lines, or - for standard input; all are tested, as unrooted trees",
    )
    add = parser.add_argument_group("the test").add_argument
    add(
        "--rooted",
        action=argparse.BooleanOptionalAction,
        help="whether the root is tested too (default: if the trees have one)",
    )
    add("--samples", type=int, help="how many trees to draw (default: enough for N)")
    add("--seed", type=int, help="picks the seeds that the generator is given (default: 0)")
    add(
        "--alpha", type=float, help="the probability that a uniform generator fails (default: 1e-6)"
    )
    add("--json", action="store_true", help="print the figures and the report as JSON")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    given = {name: getattr(arguments, name) for name in ("rooted", "samples", "seed", "alpha")}
    settings = {name: value for name, value in given.items() if value is not None}
    if arguments.input is not None:
        report = _check_lines(arguments.input, arguments.n, settings)
    else:
        if arguments.n is None:
            raise ValueError("--n is required: the number of nodes, such as --n 6")
        n = checks.integer("n", arguments.n, 1, checks.MAX_NODES)
        if arguments.function is None:
            report = statistics.tree_uniformity(n, arguments.method, **settings)
        else:
            report = _check_function(arguments.function, n, settings)
    print(_as_json(report) if arguments.json else report)
    return 0 if report.passed else 1


def _check_function(name: str, n: int, settings: dict[str, Any]) -> statistics.Report:
    with contextlib.redirect_stdout(sys.stderr):  # What it prints must not spoil the report.
        generator = _load(name, n)
        if "rooted" not in settings:
            settings["rooted"] = read_sample(generator(0), f"{name} returned").root is not None
        return statistics.tree_uniformity(n, generator, **settings)


def _check_lines(path: str, n: int | None, settings: dict[str, Any]) -> statistics.Report:
    if settings.pop("rooted", False):
        raise ValueError("--rooted does not go with --input: graph6 has no place for a root")
    for name in "samples", "seed":
        if name in settings:
            raise ValueError(f"--{name} does not go with --input, all of whose lines are tested")
    data, name = read_input(path)
    try:
        return _check_codes(graph6.lines(data), n, settings)
    except BadFileError as error:
        raise ValueError(error.located(name)) from None


class _RunOverLines(Run):
    """A run whose samples come from the lines of a file, not from seeds."""

    def __init__(self, lines: list[int], alpha: float = DEFAULT_ALPHA) -> None:
        super().__init__(len(lines), alpha, seed=0)
        self._lines = lines

    def origin(self, stray: Stray) -> str:
        return f"on line {self._lines[stray.number - 1]}"


def _check_codes(
    codes: list[tuple[int, str]], n: int | None, settings: dict[str, Any]
) -> statistics.Report:
    if not codes:
        raise BadFileError("there are no trees; expected graph6, one tree to a line")
    size = graph6.decode_line(*codes[0]).n
    if not size:
        raise BadFileError("a tree has at least one node", codes[0][0])
    if n not in (None, size):
        raise BadFileError(f"this graph has {size} nodes, against --n {n}", codes[0][0])
    run = _RunOverLines([line for line, _ in codes], **settings)
    graphs = (graph6.decode_line(line, code) for line, code in codes)
    try:
        report = judge_trees(size, lambda _: next(graphs), rooted=False, run=run)
    except TooFewSamplesError as error:
        _decode_the_rest(graphs)
        # The number of samples is that of the lines, and no flag's.
        message = message_of(error).spelled(lambda samples: f"{samples.value:,} trees")
        raise BadFileError(message) from None
    _decode_the_rest(graphs)
    return report


def _decode_the_rest(graphs: Iterator[object]) -> None:
    """Raise for a line that is not graph6, even if the test ended before it."""
    for _ in graphs:
        pass


def _as_json(report: statistics.Report) -> str:
    figures = {
        "passed": report.passed,
        "p_value": report.p_value,
        "statistic": report.statistic if math.isfinite(report.statistic) else None,
        "dof": report.dof,
        "cells": report.cells,
        "samples": report.samples,
        "report": str(report),
    }
    return json.dumps(figures, indent=2, allow_nan=False)


def _load(name: str, n: int) -> Callable[[int], Any]:
    """Return the function that `package.module:function` names, as a function of a seed."""
    module, _, attribute = name.partition(":")
    if not module or not attribute or module.endswith(".py"):
        raise ValueError(f"--generator {name}: must be MODULE:FUNCTION, such as my_trees:make")
    sys.path.insert(0, os.getcwd())
    try:
        function = attrgetter(attribute)(importlib.import_module(module))
    except (Exception, SystemExit) as error:
        raise ValueError(f"--generator {name} cannot be imported: {_described(error)}") from None
    if not callable(function):
        raise ValueError(f"--generator {name}: must be a function")
    try:
        call = function_of_seed(function, n)
    except TypeError:
        rule = "must take a seed, as f(seed) or f(n, seed), and need no other argument"
        raise ValueError(f"--generator {name}: {rule}") from None

    def generator(seed: int) -> Any:
        try:
            tree = call(seed)
            return list(tree) if isinstance(tree, Iterator) else tree  # Lazy edges fail late.
        except (Exception, SystemExit) as error:
            raise ValueError(f"{name} failed on the seed {seed}: {_described(error)}") from None

    return generator


def _described(error: BaseException) -> str:
    """The error in one line, with the place in the user's code that raised it."""
    text = f"{type(error).__name__}: {error}".removesuffix(": ")
    ours = (__file__, function_of_seed.__code__.co_filename, importlib.__file__, "<frozen")
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames if not frame.filename.startswith(ours)]
    return f"{text} ({theirs[0].filename}, line {theirs[0].lineno})" if theirs else text

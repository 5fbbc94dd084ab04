"""`randgraph stress`: the search, with a program as its target.

This file has the help page and the flags, except for those that `family` reads off the strategies.
`inputs` draws the text of an input from a tape of choices: a graph, then its parameters and
queries. `run` hands such tapes to a `Judge` until one fails, and the shrinker of `@search` makes it
small. `extremes` runs a few large inputs in place of that search. `report` shows the result.
"""

import argparse
from typing import Any

from ..._programs import DEFAULT_LAYOUT
from ..terminal import PAGE_STYLE, Commands

_DESCRIPTION = """\
Run a program on graph after graph until it fails, then shrink that input, show it,
and write it to smallest.in. The program reads standard input: by default "n m", then
a line for each edge, with nodes from 1.

A command is split as a shell would split it, and run without one: 'python3 sol.py'.
Without --against or --checker, only crashes, timeouts and floods of output fail."""

_EXAMPLES = r"""examples:
  randgraph stress ./solution --against ./brute --connected --weights 1 9 --max-nodes 8
  randgraph stress ./solution --checker ./check --family trees --layout '{n}\n{edges}'
  randgraph stress ./walks --layout '{n}\n{edges}\n{q}\n{queries}' --query '{node}'
  randgraph stress ./maze --against ./brute --inputs cases.py:mazes
  randgraph stress ./solution --extremes 200000 --timeout 2

Exit status: 0 nothing found, 1 a failure, 2 bad usage, or a fault of the reference,
the checker or the validator."""

_FLAGS = {
    "what is right": {
        "--against COMMAND": "a reference; outputs are compared token by token",
        "--tolerance ERROR": "how far a number may be off, absolutely or relatively; between two "
        "integers only absolutely (default: 1e-9)",
        "--checker COMMAND": "is given the paths of the input, the output and the reference's "
        "answer (an empty file without --against); it exits 0 to accept, and 1 or 2 to reject",
        "--timeout SECONDS": "the limit of one run; other commands get at least 5 (default: 10)",
        "--stack MB": "the program's stack limit",
    },
    "the input": {
        "--layout TEMPLATE": "text with {n}, {m}, {edges}, {parents}, {source}, {target}, {root}, "
        r"{q}, {queries}, and the names of node data and parameters; \n is a line break "
        r"(default: '{n} {m}\n{edges}')",
        "--base K": "the number of the first node and of the first edge (default: 1)",
        "--query TEMPLATE": "a line of {queries}, which may hold {node}, {edge} and {LOW..HIGH}; "
        "repeat the flag for several kinds",
        "--max-queries N": "the most queries (default: 10, or with --extremes N, N)",
        "--param NAME": "an integer field; here and in a query, a bound may be n or m",
        "--validator COMMAND": "reads an input, and exits 0 if it is legal",
        "--inputs FILE:NAME": "a Hypothesis strategy of whole texts, in place of graphs and layout",
    },
    "the search": {
        "--seconds SECONDS": "how long to look for a failure (default: 5)",
        "--count N": "how many inputs to try; without --seconds, there is then no clock",
        "--seed N": "fixes the sequence of inputs (default: 0)",
        "--jobs K": "runs at a time (default: 1)",
        "--out DIR": "where to write smallest.in (default: here)",
        "--extremes N": "do not search, but time the worst shapes of up to N nodes, one at a time; "
        "for graphs, trees and dags",
        "--save-tests DIR": "with --extremes: write each shape's NAME.in and NAME.ans",
    },
}
_TYPES = {"N": int, "K": int, "MB": int, "SECONDS": float, "ERROR": float}
_OPTIONS: dict[str, dict[str, Any]] = {
    "--query": {"action": "append"},
    "--param": {"action": "append", "nargs": 3, "metavar": ("NAME", "LOW", "HIGH")},
}


def add_to(commands: Commands) -> argparse.ArgumentParser:
    return commands.add_parser(
        "stress",
        help="find and shrink an input on which a program fails",
        usage="%(prog)s COMMAND [--against COMMAND] [--checker COMMAND] [options]",
        description=_DESCRIPTION,
        epilog=_EXAMPLES,
        **PAGE_STYLE,
    )


def prepare(parser: argparse.ArgumentParser, words: list[str]) -> list[str]:
    """Add the flags, and return the words to parse. Other commands are spared these imports."""
    from . import family, run

    parser.add_argument("program", metavar="COMMAND", help="the program under test")
    for title, flags in _FLAGS.items():
        group = parser.add_argument_group(title)
        for usage, text in flags.items():
            name, value = usage.split()
            options = {"metavar": value, "type": _TYPES.get(value, str), **_OPTIONS.get(name, {})}
            group.add_argument(name, help=text, **options)
    family.add_flags(parser)
    parser.set_defaults(run=run.run, layout=DEFAULT_LAYOUT, base=1, tolerance=1e-9, timeout=10)
    parser.set_defaults(seed=0, jobs=1, out=".")
    return family.respelled(words)

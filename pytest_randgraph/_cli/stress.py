"""`randgraph stress`: its help page, and the flags that are not a family's."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from .._programs import DEFAULT_LAYOUT
from .terminal import PAGE_STYLE

if TYPE_CHECKING:
    from .terminal import Commands

_DESCRIPTION = """\
Run a program on graph after graph until it fails, then shrink that input, show it,
and write it to smallest.in. The program reads standard input: by default "n m", then
a line for each edge, with nodes from 1.

A command is split as a shell would split it, and run without one: 'python3 sol.py'.
Without --against or --checker, only crashes, timeouts and floods of output fail."""

_EXAMPLES = r"""examples:
  randgraph stress ./solution --against ./brute --connected --weights 1 9 --max-nodes 8
  randgraph stress ./solution --checker ./check --family trees --layout '{n}\n{edges}'
  randgraph stress ./solution --extremes 200000 --timeout 2

Exit status: 0 nothing found, 1 a failure, 2 bad usage, or a fault of the reference or
the checker."""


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
    from . import stress_family, stress_run

    _add_flags(parser)
    stress_family.add_flags(parser)
    parser.set_defaults(run=stress_run.run)
    return stress_family.respelled(words)


def _add_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("program", metavar="COMMAND", help="the program under test")

    add = parser.add_argument_group("what is right").add_argument
    add("--against", metavar="COMMAND", help="a reference; outputs are compared token by token")
    add(
        "--tolerance",
        type=float,
        default=1e-9,
        metavar="ERROR",
        help="how far a number may be off, absolutely or relatively; between two integers only "
        "absolutely (default: 1e-9)",
    )
    add(
        "--checker",
        metavar="COMMAND",
        help="is given the paths of the input, the output and the reference's answer (an empty "
        "file without --against); it exits 0 to accept, and 1 or 2 to reject",
    )
    add(
        "--timeout",
        type=float,
        default=10,
        metavar="SECONDS",
        help="the limit of one run; a reference or checker gets at least 5 (default: 10)",
    )

    add = parser.add_argument_group("the input").add_argument
    add(
        "--layout",
        default=DEFAULT_LAYOUT,
        metavar="TEMPLATE",
        help=r"text with {n}, {m}, {edges}, {source}, {target}, {root} and the names of node data; "
        r"\n is a line break (default: '{n} {m}\n{edges}')",
    )
    add("--base", type=int, default=1, metavar="K", help="the first node's number (default: 1)")

    add = parser.add_argument_group("the search").add_argument
    add("--seconds", type=float, default=5, help="how long to look for a failure (default: 5)")
    add("--seed", type=int, default=0, help="fixes the sequence of graphs (default: 0)")
    add("--jobs", type=int, default=1, metavar="K", help="runs at a time (default: 1)")
    add("--out", default=".", metavar="DIR", help="where to write smallest.in (default: here)")
    add(
        "--extremes",
        type=int,
        metavar="N",
        help="do not search, but time the worst shapes of up to N nodes, one at a time; "
        "for graphs, trees and dags",
    )

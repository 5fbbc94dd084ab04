"""The command's first help page, and the way to its subcommands."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from importlib.metadata import version

from . import check, generate, show
from .terminal import PAGE_STYLE

_EXAMPLES = """\
examples:
  randgraph generate tree --n 100 --count 1000 --seed 1 --format dimacs --out corpus/
  randgraph show corpus/0001.dimacs
  ./my_generator | randgraph check tree --n 6 --input -

Each command has its own page, such as: randgraph generate --help
Exit status: 0 done or passed, 1 the check failed, 2 bad usage or input."""


def parse(argv: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="randgraph",
        description="Random graphs for testing programs in any language.",
        epilog=_EXAMPLES,
        **PAGE_STYLE,
    )
    parser.add_argument("--version", action="version", version=version("pytest-randgraph"))
    commands = parser.add_subparsers(title="commands", required=True)
    for command in generate, check, show:
        command.add_to(commands)

    words = list(argv)
    if words[:1] == ["generate"] and len(words) > 1:
        words[1] = words[1].replace("_", "-")  # A generator's Python name works too.
    return parser.parse_args(words)

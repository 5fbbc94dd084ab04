"""The command's first help page, and the way to its subcommands."""

import argparse
from collections.abc import Sequence
from importlib.metadata import version

from .._io import is_number
from . import check, generate, show, stress
from .terminal import PAGE_STYLE

_NUMBER_FLAGS = ("--weights", "--probabilities", "--degrees", "--p", "--alpha")

_EXAMPLES = """\
examples:
  randgraph generate tree --n 100 --count 1000 --seed 1 --format dimacs --out corpus/
  randgraph show corpus/0001.dimacs
  ./my_generator | randgraph check tree --n 6 --input -
  randgraph stress ./solution --against ./brute --connected --weights 1 9

Each command has its own page, such as: randgraph generate --help
Exit status: 0 done or passed, 1 the check or the program failed, 2 bad usage or input."""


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
    words, page = _respelled(list(argv)), stress.add_to(commands)
    if words[:1] != ["stress"]:
        return parser.parse_args(words)
    arguments, extra = parser.parse_known_args(stress.prepare(page, words))
    if extra:
        hint = "; a command of several words needs quotes, as in 'python3 sol.py'"
        page.error(f"unrecognized arguments: {' '.join(extra)}" + hint * (extra[0][:2] != "--"))
    return arguments


def _respelled(words: list[str]) -> list[str]:
    """Let Python's names stand for ours, and keep a value such as -1e3 from passing for a flag."""
    if words[:1] == ["generate"] and len(words) > 1:
        words[1] = words[1].replace("_", "-")
    last_flag = ""
    for index, word in enumerate(words):
        if word == "--":
            break
        if word.startswith("--"):
            name, equals, value = word.partition("=")
            last_flag = name.replace("_", "-")
            words[index] = last_flag + equals + value
        elif (
            (last_flag in _NUMBER_FLAGS or words[0] == "stress")
            and word.startswith("-")
            and is_number(word.split(",")[0])
        ):
            words[index] = f" {word}"  # Every reader of numbers skips the space.
    return words

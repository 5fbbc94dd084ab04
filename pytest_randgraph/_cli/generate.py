"""`randgraph generate`: graphs to standard output, or a corpus in a directory."""

import argparse
import inspect
import os
import shlex
import sys
import textwrap
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from .._families import GENERATORS
from .._io import FORMATS, format_name, write_atomically
from .._util import Progress, checks
from . import keywords
from .corpus import Recipe, record
from .terminal import PAGE_STYLE, Commands, write_output

_MAX_COUNT = 10**9
_MAX_START = 10**18
_PAGE_WIDTH = 79
_RUN_TOGETHER = ("graph6", "json", "npy")  # In other formats a blank line parts two graphs.
# These have always left out a root in silence, and scripts may count on that.
_QUIET_ABOUT_ROOTS = ("graph6", "npy")
_FIELD_NAMES = {"root": "the root", "node_data": "the planted answer"}

_DESCRIPTION = """\
Write random graphs to standard output, or to a directory with a manifest.json that
tells how to rebuild them.

Graphs are numbered from 0. Each depends only on the generator's flags, the seed and its
number, so jobs with different --start make the same files as one long run."""

_EXAMPLES = """\
examples:
  randgraph generate tree --n 10
  randgraph generate gnm --n 50 --m 200 --directed --weights 1 9 --format dimacs
  randgraph generate regular --n 20 --degree 3 --count 500 --out corpus/
  randgraph generate regular --n 20 --degree 3 --count 500 --out corpus/ --start 500

Each generator has its own page, such as: randgraph generate tree --help"""


def add_to(commands: Commands) -> None:
    parser = commands.add_parser(
        "generate",
        help="make random graphs",
        description=_DESCRIPTION,
        epilog=_EXAMPLES,
        **PAGE_STYLE,
    )
    choices = parser.add_subparsers(title="generators", metavar="GENERATOR", required=True)
    for name, generator in GENERATORS.items():
        description = _prose(inspect.getdoc(generator.function) or "")
        summary = description.partition("\n")[0].replace("%", "%%")
        page = choices.add_parser(
            name.replace("_", "-"), help=summary, description=_rewrapped(description), **PAGE_STYLE
        )
        keywords.add_flags(page, name)
        _add_output_flags(page)
        page.set_defaults(run=run, generator_name=name)


def _prose(docstring: str) -> str:
    """A generator's docstring, without its markup and the sections that are for Python callers."""
    prose = docstring.partition("\n\nArgs:")[0].replace("`", "").removeprefix("Return ")
    return prose[:1].upper() + prose[1:]


def _rewrapped(prose: str) -> str:
    """Fit each paragraph, and each item of a list, to a terminal."""

    def filled(text: str, indent: str = "") -> str:
        return textwrap.fill(" ".join(text.split()), _PAGE_WIDTH, subsequent_indent=indent)

    return "\n\n".join(
        "\n".join(filled(f"- {item}", "  ") for item in paragraph[2:].split("\n- "))
        if paragraph.startswith("- ")
        else filled(paragraph)
        for paragraph in prose.split("\n\n")
    )


def _add_output_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the output").add_argument
    add("--seed", type=int, default=0, help="the same seed gives the same graphs (default: 0)")
    add("--count", type=int, default=1, help="how many graphs to make (default: 1)")
    add("--start", type=int, default=0, help="the number of the first graph (default: 0)")
    add(
        "--format",
        type=format_name,
        choices=FORMATS,
        default="edgelist",
        metavar="FORMAT",
        help=f"one of {', '.join(FORMATS)} (default: edgelist); "
        "graph6, npy and contest leave out a tree's root, and all but json a planted answer",
    )
    add("--out", metavar="DIR", help="write a file for each graph here, not to standard output")
    add("--force", action="store_true", help="overwrite files in DIR")


def run(arguments: argparse.Namespace) -> int:
    name = arguments.generator_name
    seed = checks.integer("seed", arguments.seed)
    recipe = Recipe(name, keywords.from_flags(arguments, name), seed, arguments.format)
    start = checks.integer("start", arguments.start, 0, _MAX_START)
    numbers = range(start, start + checks.integer("count", arguments.count, 1, _MAX_COUNT))
    if arguments.out in (None, "-"):
        _write_stream(recipe, numbers)
    elif not arguments.out:
        raise ValueError("--out is empty: it must name a directory")
    else:
        _refuse_file_name(arguments.out)
        _write_corpus(recipe, numbers, Path(arguments.out), arguments.force)
    return 0


def _refuse_file_name(out: str) -> None:
    """Refuse to make a directory with a name such as tree.json, unless it ends in a slash."""
    suffix = os.path.splitext(out)[1].lower()  # Unlike pathlib, this sees the slash.
    for format in FORMATS.values():
        if suffix in format.suffixes and not os.path.isdir(out):
            raise ValueError(
                f"--out {out}: must be a directory, but is named like a file. For one file use "
                f"--format {format.name} > {shlex.quote(out)}; for a directory, end it with a slash"
            )


def _started(recipe: Recipe, numbers: range) -> tuple[list[str], Iterator[bytes]]:
    """Return the fields that the format leaves out, having said so, and each file's contents.

    The first file is made at once, so that a request that is refused leaves no trace.
    """
    graph = recipe.graph(numbers.start)
    first = recipe.contents(graph, numbers.start)
    left_out = recipe.left_out(graph)
    for field in left_out:
        if field != "root" or recipe.format not in _QUIET_ABOUT_ROOTS:
            print(
                f"randgraph: {recipe.format} has no place for {_FIELD_NAMES.get(field, field)}, "
                "which is left out; --format json gives the same graphs with it",
                file=sys.stderr,
            )
    later = (recipe.contents(recipe.graph(number), number) for number in numbers[1:])
    return left_out, chain([first], later)


def _write_stream(recipe: Recipe, numbers: range) -> None:
    on_terminal = sys.stdout.isatty()
    if on_terminal and recipe.format == "npy":
        raise ValueError("--format npy is binary: redirect the output, or pass --out")
    _, contents = _started(recipe, numbers)
    with Progress(len(numbers), "graphs") as progress:
        for number, data in zip(numbers, contents, strict=True):
            gap = b"" if number == numbers.start or recipe.format in _RUN_TOGETHER else b"\n"
            write_output(gap + data)
            if not on_terminal:
                progress.advance()


def _write_corpus(recipe: Recipe, numbers: range, directory: Path, force: bool) -> None:
    if directory.exists() and not directory.is_dir():
        raise ValueError(f"--out {directory}: must be a directory, but is a file")
    if not force and (taken := min(_existing(recipe, numbers, directory), default=None)):
        raise ValueError(f"{directory / taken} exists; choose another --out, or pass --force")
    left_out, contents = _started(recipe, numbers)
    directory.mkdir(parents=True, exist_ok=True)
    record(directory, recipe, numbers, force, lacks_answers="node_data" in left_out)
    with Progress(len(numbers), "graphs") as progress:
        for number, data in zip(numbers, contents, strict=True):
            write_atomically(directory / recipe.file_name(number), data)
            progress.advance()


def _existing(recipe: Recipe, numbers: range, directory: Path) -> Iterator[str]:
    """Yield the names in `directory` that this run would write."""
    for name in os.listdir(directory) if directory.exists() else ():
        stem = name.partition(".")[0]
        if (
            stem.isdecimal()
            and int(stem) in numbers
            and name.lower() == recipe.file_name(int(stem))
        ):
            yield name

"""The `randgraph` command: it runs a subcommand, and turns what goes wrong into one line."""

from __future__ import annotations

import argparse
import io
import os
import re
import sys
from collections.abc import Sequence

from .._util import message_of
from .terminal import as_typed, flag_words

__all__ = ["main"]

_BAD_USAGE = 2
# What a shell reports for a program that these signals end.
_INTERRUPTED = 130
_CLOSED_PIPE = 141

_KEYWORD = re.compile(
    r"""(?<![^\s(]) (\w+) =            # a keyword, not a part of a file's name
    (?: ["'] (\S*?) ["']               # and a string,
      | \[ ([^]]*) ]                   # a list,
      | (-?\d[-+.\de]*(?<!\.) | \w*)   # a number, a word or nothing
    ) (?= [,:;).]? (?:\s|$))""",
    re.VERBOSE,
)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    if sys.stdout is None:
        return _fail("standard output is closed; to discard it, redirect it")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # Labels may be in any script.
    arguments = argparse.Namespace()
    try:
        from .parser import parse

        try:
            arguments = parse(sys.argv[1:] if argv is None else argv)
            status: int = arguments.run(arguments)
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        print("randgraph: interrupted", file=sys.stderr)
        return _INTERRUPTED
    except BrokenPipeError:
        _discard_output()
        return _CLOSED_PIPE
    except OSError as error:
        if error.filename is None:
            _discard_output()
        return _fail(f"{error.filename or 'standard output'}: {error.strerror}")
    except MemoryError:
        return _fail("out of memory")
    except (TypeError, ValueError) as error:
        message = message_of(error).spelled(lambda named: as_typed(named, arguments))
        return _fail(_with_flags(message, arguments))
    return status


def _fail(message: str) -> int:
    print(f"randgraph: error: {message}", file=sys.stderr)
    return _BAD_USAGE


def _discard_output() -> None:
    """Keep Python from failing again, at exit, on the output that it still holds."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _with_flags(message: str, arguments: argparse.Namespace) -> str:
    """Respell the library's `max_degree=1` as the `--max-degree 1` that was typed."""

    def respelled(match: re.Match[str]) -> str:
        name, value = match[1], match[2] or match[4] or (match[3] or "").replace(",", "")
        if name not in arguments:
            return match[0]
        meaning = {"True": True, "False": False}.get(value, value)
        return " ".join(flag_words(name, meaning)).rstrip()

    return _KEYWORD.sub(respelled, message)

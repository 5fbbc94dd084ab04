"""The `randgraph` command: it runs a subcommand, and turns what goes wrong into one line.

`parser` gathers the subcommands, each of which adds its flags and sets `run`. They call the same
functions as Python users do, so an error names a keyword, which `main` respells as its flag.
"""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence

from .._util import message_of
from .terminal import as_typed

__all__ = ["main"]

_BAD_USAGE = 2
# What a shell reports for a program that these signals end.
_INTERRUPTED = 130
_CLOSED_PIPE = 141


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
        return _fail(message_of(error).spelled(lambda named: as_typed(named, arguments)))
    return status


def _fail(message: str) -> int:
    print(f"randgraph: error: {message}", file=sys.stderr)
    return _BAD_USAGE


def _discard_output() -> None:
    """Keep Python from failing again, at exit, on the output that it still holds."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())

"""Says what went wrong with a run, and shows its input and output safely."""

from __future__ import annotations

import errno
import os
import shutil
import sys
from textwrap import indent

from .._io import counted
from .._running import TimedOut, ending
from .process import OUTPUT_LIMIT, Run

_EXCERPT_LINES = 20
_EXCERPT_WIDTH = 200
_EXCERPT_BYTES = 1 << 14
# Windows has no signals: a crash is an exit status of this kind.
_WINDOWS_CRASHES = {
    0xC0000005: "an access violation",
    0xC0000094: "a division by zero",
    0xC00000FD: "a stack overflow",
}


# Each has its own type, so that shrinking one does not slip to another.
class ProgramCrash(RuntimeError):
    """A program was killed by a signal, or exited with a status other than 0."""


class OutputFlood(RuntimeError):
    """A program printed more than is kept."""


class OutputNotText(RuntimeError):
    """A program printed bytes that are not UTF-8."""


def fault_of(run: Run) -> tuple[type[Exception], str] | None:
    """The type of error for a run that did not end well, and what the program did."""
    if run.stopped == "flood":
        return OutputFlood, f"flooded its output with more than {OUTPUT_LIMIT >> 20} MiB"
    if run.stopped:
        printed = f", having printed {counted(len(run.output), 'byte')}" if run.output else ""
        return TimedOut, f"timed out after {run.limit:.3g} s{printed}"
    if what := _WINDOWS_CRASHES.get(run.status):
        return ProgramCrash, f"crashed: it exited with status 0x{run.status:X} ({what})"
    if run.status:
        return ProgramCrash, f"crashed: it {ending(run.status)}"
    return None


def not_text(output: bytes) -> str | None:
    """What the program did, if its output is not UTF-8."""
    try:
        output.decode()
    except UnicodeDecodeError as error:
        found = output[error.start : error.start + 8]
        return f"printed bytes that are not text (UTF-8): {found!r} at byte {error.start:,}"
    return None


def cannot_start(program: str, error: OSError) -> OSError:
    """The same error, with the likely cause. The system's own words for these mislead."""
    reason = error.strerror
    if error.errno == errno.ENOENT:
        reason = "no such program"
        if shutil.which(program):
            reason = "the interpreter on its #! line is missing"
        elif os.path.isfile(program):
            reason += f" on the PATH; for the file here, write ./{program}"
    elif sys.platform == "win32" and error.errno in (errno.EACCES, errno.ENOEXEC):
        reason = "is not executable; compile it, or name its interpreter"
    elif error.errno == errno.EACCES and os.path.exists(program):
        reason = "is not executable; compile it, name its interpreter, or use chmod +x"
    elif error.errno == errno.ENOEXEC:
        reason = "is not a program for this machine; a script needs a #! line"
    return OSError(error.errno, reason, program)


def section(title: str, data: bytes) -> str:
    """A titled excerpt that is short, and safe for a terminal, whatever the bytes are."""
    if not data:
        return f"{title}: (empty)"
    lines = _lines(data[:_EXCERPT_BYTES])
    if len(lines) > _EXCERPT_LINES or len(data) > _EXCERPT_BYTES:
        # The end matters too: that is where a traceback names its error.
        half = _EXCERPT_LINES // 2
        lines = [*lines[:half], "...", *_lines(data[-_EXCERPT_BYTES:])[-half:]]
    return f"{title}:\n" + indent("\n".join(map(_escaped, lines)), "  ")


def _lines(data: bytes) -> list[str]:
    return data.decode(errors="backslashreplace").replace("\r\n", "\n").rstrip("\n").split("\n")


def _escaped(line: str) -> str:
    start = "".join(
        c if c.isprintable() or c == "\t" else repr(c)[1:-1] for c in line[:_EXCERPT_WIDTH]
    )
    return start + " ..." * (len(line) > _EXCERPT_WIDTH)

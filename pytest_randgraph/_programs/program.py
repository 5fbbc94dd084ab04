"""`Program`: code in any language, as a function from a graph to text, and its errors."""

import errno
import math
import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Sequence
from textwrap import indent
from threading import Event

from .._graph import Graph
from .._io import counted
from .._running import TimedOut, ending
from .._util import checks, fault
from .layout import DEFAULT_LAYOUT, Layout
from .process import OUTPUT_LIMIT, Run, run_command

DEFAULT_TIMEOUT = 10

_IS_WINDOWS = sys.platform == "win32"
_SHELL_OPERATOR = re.compile(r"[|&;<>]+")

_Word = str | os.PathLike[str]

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


class Program:
    r"""A program that reads a graph from standard input. Call it to get what it prints.

    Each call starts the program anew, without a shell. When it ends, or has to be stopped, the
    processes that it started are ended too.

    Args:
        command: The program and its arguments. One string is split as a shell would split it,
            but may hold no pipe, redirection or second command. On Windows a backslash in it is
            an ordinary character.
        layout: The text of the input. Its fields are `{n}`, `{m}`, `{source}`, `{target}`,
            `{root}`, `{edges}` (a line for each edge: its ends, its weight, then its data),
            `{parents}`, `{q}`, `{queries}`, the name of a node column (its values, parted by
            spaces) and the keywords of a call. It may leave out the terminals and the root, but
            not the weights or the data.
        base: The number of the first node. Labels are not written.
        timeout: The most seconds of wall-clock time for one call, or `None` for no limit.

    Examples:
        >>> count_lines = Program(["wc", "-l"])
        >>> int(count_lines(Graph(3, [(0, 1), (1, 2)])))
        3
    """

    def __init__(
        self,
        command: Sequence[_Word] | _Word,
        *,
        layout: str = DEFAULT_LAYOUT,
        base: int = 1,
        timeout: float | None = DEFAULT_TIMEOUT,
    ) -> None:
        self._command = Command(command, timeout)
        self._layout = Layout(layout, base)

    def input(self, graph: Graph | str, **fields: object) -> str:
        r"""The text that the program is given.

        Args:
            graph: The graph to write in the program's layout, or a string to send as it is.
            **fields: Further fields of the layout. Each is a value, or a list of values for one
                line. `queries` is a list of rows, one for each line, and `{q}` counts them. All
                are written as they are, so add `base` to a node yourself.

        Raises:
            ValueError: The layout names what is not given, or drops weights, data or a keyword.

        Examples:
            >>> solve = Program(["./solution"], layout="{n} {source}\n{edges}")
            >>> solve.input(Graph(3, [(0, 1), (1, 2)], weights=[5, 7], source=2))
            '3 3\n1 2 5\n2 3 7\n'
            >>> solve = Program(["./solution"], layout="{n} {k} {q}\n{parents}\n{queries}")
            >>> solve.input(Graph(3, [(0, 1), (1, 2)], root=0), k=5, queries=[(2, 3), (1, 1)])
            '3 5 2\n1 2\n2 3\n1 1\n'
        """
        if isinstance(graph, Graph):
            return self._layout.fill(graph, fields)
        if not isinstance(graph, str):
            rule = "must be a Graph or the input's text; see Graph.from_networkx"
            raise TypeError(fault(rule, graph=graph))
        if fields:
            raise ValueError(fault("a text is sent as it is, and has no fields", **fields))
        return graph

    def __call__(self, graph: Graph | str, **fields: object) -> str:
        r"""Run the program on a graph, and return its standard output.

        Args:
            graph: The graph to give it, or the whole text of its input.
            **fields: Further fields of the layout, as for `input`.

        Raises:
            TimeoutError: It ran for longer than `timeout`.
            RuntimeError: It was killed by a signal, exited with a status other than 0, flooded
                its output, or printed bytes that are not UTF-8. Like a timeout's, the message
                says which, and shows the input and the program's standard error.
            OSError: It cannot be started.

        Examples:
            >>> Program(["head", "-n", "1"])(Graph(3, [(0, 1), (1, 2)]))
            '3 2\n'
        """
        __tracebackhide__ = True
        given = self.input(graph, **fields).encode()
        run = self._command.run(given)
        found = fault_of(run)
        if found is None and (what := not_text(run.output)):
            found = OutputNotText, what
        if found is None:
            return run.output.decode().replace(os.linesep, "\n")
        kind, what = found
        details = section("its input", given), section("its stderr", run.stderr)
        raise kind("\n".join([f"{self._command} {what}", *details]))

    def __repr__(self) -> str:
        command, layout = self._command, self._layout
        timeout = None if command.timeout == math.inf else command.timeout
        return (
            f"Program({command.words}, layout={layout.template!r}, base={layout.base}, "
            f"timeout={timeout})"
        )


class Command:
    """The words that start a program, and its limits. Errors call it by `name`."""

    def __init__(
        self, command: object, timeout: float | None, name: str = "command", stack_mb: int = 0
    ) -> None:
        self.stack_mb = stack_mb
        # A shell sets the limit, since Popen's `preexec_fn` is unsafe beside threads.
        script = f'ulimit -S -s {1024 * stack_mb} && exec "$@"'
        self._prefix = ["/bin/sh", "-c", script, "sh"] if stack_mb else []
        self.words = _words(name, command)
        self.timeout = math.inf if timeout is None else checks.seconds("timeout", timeout)

    def __str__(self) -> str:
        return (subprocess.list2cmdline if _IS_WINDOWS else shlex.join)(self.words)

    def require(self) -> None:
        """Raise now if there is no such program, and not after some of the work is done."""
        program = self.words[0]
        if not (shutil.which(program) or (_IS_WINDOWS and shutil.which(f"{program}.exe"))):
            code = errno.EACCES if os.sep in program and os.path.exists(program) else errno.ENOENT
            raise _cannot_start(program, OSError(code, os.strerror(code)))

    def run(
        self,
        given: bytes,
        *arguments: str,
        seconds: float = math.inf,
        cancel: Event | None = None,
    ) -> Run:
        __tracebackhide__ = True
        limit = float(min(seconds, self.timeout))
        try:
            return run_command([*self._prefix, *self.words, *arguments], given, limit, cancel)
        except OSError as error:
            if error.errno is None:  # It is not the system's, but a signal handler's.
                raise
            raise _cannot_start(self.words[0], error) from None


def _split(name: str, command: str) -> list[str]:
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    quoted = r"""\\.|'[^']*'|"(?:\\.|[^"\\])*\""""
    if _IS_WINDOWS:  # A backslash parts the folders of a path, and escapes nothing.
        lexer.escape, quoted = "", r"""'[^']*'|"[^"]*\""""
    try:
        words = list(lexer)
    except ValueError as error:
        raise ValueError(fault(str(error).lower(), **{name: command})) from None
    # As an argument it would most likely be ignored, and only the first program would be tested.
    if operator := _SHELL_OPERATOR.search(re.sub(quoted, "", command, flags=re.DOTALL)):
        shell = f'cmd /c "{command}"' if _IS_WINDOWS else f"sh -c {shlex.quote(command)}"
        rule = f"no shell reads the {operator[0]}; write {shell}"
        raise ValueError(fault(rule, **{name: command}))
    return words


def _words(name: str, command: object) -> list[str]:
    if isinstance(command, str):
        command = _split(name, command)
    words = [command] if isinstance(command, str | os.PathLike) else command
    if not isinstance(words, list | tuple) or not all(
        isinstance(word, str | os.PathLike) for word in words
    ):
        raise TypeError(fault("must be a list of strings or paths", **{name: command}))
    if not words or not os.fspath(words[0]).strip():
        raise ValueError(fault("must name a program", **{name: command}))
    program, *arguments = map(os.fsdecode, words)
    # pathlib drops the dot of "./solution", and a bare name would be sought on the PATH.
    is_local = isinstance(words[0], os.PathLike) and not os.path.dirname(program)
    return [os.path.join(os.curdir, program) if is_local else program, *arguments]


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


def _cannot_start(program: str, error: OSError) -> OSError:
    """The same error, with the likely cause. The system's own words for these mislead."""
    reason = error.strerror
    if error.errno == errno.ENOENT:
        reason = "no such program"
        if shutil.which(program):
            reason = "the interpreter on its #! line is missing"
        elif os.path.isfile(program):
            reason += f" on the PATH; for the file here, write ./{program}"
    elif _IS_WINDOWS and error.errno in (errno.EACCES, errno.ENOEXEC):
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

import io
import shlex
import sys
from typing import NamedTuple

import pytest

from pytest_randgraph._cli import main


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run the command in this process, in an empty working directory."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path.copy())

    def run(line, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        try:
            status = main(shlex.split(line))
        except SystemExit as exit:
            status = exit.code
        return Result(status, *capsys.readouterr())

    return run


@pytest.fixture
def refused(run):
    """Run a command that must fail as bad usage, and return its message."""

    def refused(line, stdin=b""):
        status, out, err = run(line, stdin)
        assert (status, out) == (2, "")
        return err

    return refused

"""Help pages, and the command as a process: pipes, signals and encodings."""

import os
import re
import signal
import subprocess
import sys
import time

import pytest

from pytest_randgraph import Graph, read, write
from pytest_randgraph._cli.parser import parse
from pytest_randgraph._families import GENERATORS

COMMAND = [sys.executable, "-m", "pytest_randgraph"]
ENDLESS = [*COMMAND, "generate", "tree", "--n", "2000", "--count", "1000000"]
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}

posix = pytest.mark.skipif(sys.platform == "win32", reason="POSIX pipes and signals")


@pytest.mark.parametrize("page", ["", "generate", "check", "show", "stress"])
def test_the_examples_on_a_help_page_parse(run, page):
    status, out, _ = run(f"{page} --help")
    examples = re.findall(r"(?m)(?:^  |\| )randgraph (.+?)(?=  | \||$)", out)
    assert status == 0 and len(examples) >= 3
    for example in examples:
        assert callable(parse(example.split()).run)


@pytest.mark.parametrize("name", GENERATORS)
def test_each_generator_has_a_help_page(run, name):
    status, out, _ = run(f"generate {name} --help")
    assert status == 0 and "--seed" in out
    assert re.findall(r"`|>>>|Args:|References:|\b[A-D]\d+r?\b|Rodionov|Kozin", out) == []


def test_no_command_is_bad_usage(refused):
    assert "generate" in refused("")


@pytest.mark.slow
@posix
def test_a_closed_pipe_is_silent():
    with subprocess.Popen(ENDLESS, **PIPES) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def default_interrupt():
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # A background job inherits it as ignored.


@pytest.mark.slow
@posix
@pytest.mark.parametrize(
    ("how", "status", "message"),
    [("SIGINT", 130, b"randgraph: interrupted\n"), ("SIGKILL", -9, b"")],
)
def test_stopping_midway_leaves_only_whole_files(tmp_path, how, status, message):
    command = [*ENDLESS, "--out", tmp_path]
    with subprocess.Popen(command, preexec_fn=default_interrupt, **PIPES) as process:
        while process.poll() is None and len(os.listdir(tmp_path)) < 5:
            time.sleep(0.01)
        process.send_signal(getattr(signal, how))
        assert (process.communicate()[1], process.returncode) == (message, status)
    assert {read(path).m for path in tmp_path.glob("*.edges")} == {1999}


@pytest.mark.slow
def test_a_terminal_that_lacks_a_character_gets_an_escape(tmp_path):
    write(Graph(2, [(0, 1)], labels=["ö", "b"]), tmp_path / "g.json")
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    result = subprocess.run([*COMMAND, "show", tmp_path / "g.json"], env=environment, **PIPES)
    assert (result.returncode, result.stderr) == (0, b"")
    assert rb"'\xf6'" in result.stdout

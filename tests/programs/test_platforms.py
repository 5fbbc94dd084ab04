"""What must hold on Windows too. The programs are in Python, since it has no shell scripts."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from pytest_randgraph import Graph, Program, generators
from pytest_randgraph._cli import main
from pytest_randgraph._programs import process, program

from ..search.support import eventually
from .support import PYTHON

EDGE = Graph(2, [(0, 1)])
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")

HEARTBEAT = """
import time
for _ in range(6000):
    with open("beats", "a") as beats:
        beats.write(".")
    time.sleep(0.01)
"""
START_CHILD = f"""
import os, subprocess, sys, time
subprocess.Popen([sys.executable, "-S", "-c", {HEARTBEAT!r}])
while not os.path.exists("beats"):
    time.sleep(0.01)
"""


@pytest.fixture(autouse=True)
def _in_empty_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def python(source, timeout=60):
    return Program([*PYTHON, "-c", source], timeout=timeout)


def has_stopped_beating():
    before = os.path.getsize("beats")
    time.sleep(0.2)
    return os.path.getsize("beats") == before


def test_a_large_input_comes_back_with_plain_line_breaks():
    graph, echo = generators.tree(20_000, seed=1), python("print(open(0).read(), end='')")
    assert echo(graph) == echo.input(graph)


def test_a_text_is_sent_as_it_is():
    show = python("print(ascii(open(0, 'rb').read()))")
    assert show("{n}\r\n\x1aé") == "b'{n}\\r\\n\\x1a\\xc3\\xa9'\n"


def test_a_command_with_this_systems_paths():
    script = Path("new folder", "tests.py")
    script.parent.mkdir()
    script.write_text("import sys; print(sys.argv[1])")
    other = Path("a", "b")
    assert Program(f'"{sys.executable}" -S "{script}" {other}')(EDGE) == f"{other}\n"


def test_windows_keeps_backslashes(monkeypatch):
    monkeypatch.setattr(program, "_IS_WINDOWS", True)
    words = [r".\new\a.exe", r"C:\R & D" + "\\", r"\\host\x"]
    assert repr(words) in repr(Program(r'.\new\a.exe "C:\R & D\" \\host\x'))
    with pytest.raises(ValueError, match=r"no shell reads the >; write cmd /c"):
        Program(r"a.exe dir\>log")


def test_a_crash_and_a_missing_program():
    with pytest.raises(RuntimeError, match=r"(?s)exited with status 1.*\n  ZeroDivisionError"):
        python("1 / 0")(EDGE)
    with pytest.raises(OSError, match="no such program"):
        Program("./none")(EDGE)


@on_windows
def test_windows_names_a_stack_overflow_and_a_script():
    with pytest.raises(RuntimeError, match=r"0xC00000FD \(a stack overflow\)"):
        python("import os; os._exit(0xC00000FD - 2**32)")(EDGE)
    Path("solution.py").write_text("print(1)")
    with pytest.raises(OSError, match="name its interpreter"):
        Program(r".\solution.py")(EDGE)


def test_a_flood(monkeypatch):
    monkeypatch.setattr(process, "OUTPUT_LIMIT", 1 << 20)
    with pytest.raises(RuntimeError, match="flooded"):
        python("while True: print('y' * 999)")(EDGE)


@pytest.mark.slow
def test_a_timeout_ends_the_program_and_its_child():
    for seconds in 0.3, 3, 30:  # On a busy machine the child may not even have started.
        with pytest.raises(TimeoutError, match=f"timed out after {seconds} s"):
            python(f"{START_CHILD}time.sleep(300)", seconds)(EDGE)
        if os.path.exists("beats"):
            break
    assert eventually(has_stopped_beating)


def test_a_child_that_holds_the_output_open_is_ended():
    assert python(f"{START_CHILD}print('done')")(EDGE) == "done\n"
    assert eventually(has_stopped_beating)


@pytest.mark.slow
def test_a_program_does_not_outlive_a_caller_that_is_killed():
    command = [*PYTHON, "-c", f"{START_CHILD}time.sleep(60)"]
    code = f"import pytest_randgraph as r; r.Program({command!r}, timeout=None)('')"
    with subprocess.Popen([sys.executable, "-c", code]) as caller:
        assert eventually(lambda: os.path.exists("beats") and os.path.getsize("beats") > 20, 60)
        caller.kill()
    assert eventually(has_stopped_beating)


def script(name, source):
    """A command as a user of this system types it, for a script in a folder."""
    path = Path("new", f"{name}.py")
    path.parent.mkdir(exist_ok=True)
    path.write_text(source)
    return f'"{sys.executable}" -S {path}'


@pytest.mark.slow
def test_stress_with_a_reference_a_checker_and_a_validator():
    compares = "import sys; sys.exit(open(sys.argv[2]).read() != open(sys.argv[3]).read())"
    words = ["stress", script("wrong", "print(min(int(input()), 2))"), "--max-nodes", "3"]
    words += ["--against", script("right", "print(input())"), "--layout", "{n}", "--count", "99"]
    words += ["--checker", script("checker", compares), "--family", "trees", "--out", "new"]
    assert main([*words, "--validator", script("validator", "assert int(input()) > 1")]) == 1
    assert Path("new", "smallest.in").read_bytes() == b"3\n"


@pytest.mark.slow
def test_stress_stops_an_endless_loop_on_inputs_from_a_file(capsys):
    Path("cases.py").write_text("from hypothesis.strategies import just; one = just('1')")
    inputs = f"{os.path.abspath('cases.py')}:one"
    assert main(["stress", script("loop", "while 1: 0"), "--inputs", inputs, "--timeout=0.2"]) == 1
    assert "timed out after 0.2 s" in capsys.readouterr().out


@on_windows
def test_windows_cannot_set_the_stack(capsys):
    assert main(["stress", script("empty", ""), "--stack", "256"]) == 2
    assert "--stack 256: Windows fixes the stack at link time" in capsys.readouterr().err

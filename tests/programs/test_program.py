"""Programs that misbehave, and the processes that they leave."""

import os
import subprocess
import sys
import tracemalloc
from pathlib import Path

import pytest
from hypothesis import Phase, given, settings

from pytest_randgraph import Graph, Program, generators, search
from pytest_randgraph import strategies as gs
from pytest_randgraph._programs import process as program_process
from pytest_randgraph._running import Alarm, TooSlow

from ..search.support import eventually, needs_posix
from .support import have_all_ended, needs_linux, noted_pids

pytestmark = needs_posix

EDGE = Graph(2, [(0, 1)])
CHILD = "sleep 300 & echo $! $$ >> pids"


@pytest.fixture(autouse=True)
def _in_empty_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def shell(script, timeout=60):
    return Program(["sh", "-c", script], timeout=timeout)


def test_input_and_output_larger_than_a_pipe():
    graph, cat = generators.tree(50_000, seed=1), Program("cat")
    assert cat(graph) == cat.input(graph)
    assert shell("echo unread")(graph) == "unread\n"


def test_a_path_is_not_split_or_sought_on_the_path():
    Path("my cat").write_text("#!/bin/sh\necho mine\n")
    Path("my cat").chmod(0o755)
    assert Program(Path("./my cat"))(EDGE) == Program([Path("my cat")])(EDGE) == "mine\n"


def test_no_shell_reads_the_command():
    assert Program("echo $HOME ';' *")(EDGE) == "$HOME ; *\n"
    assert Program(r'''echo a"|\"&"b \> 'x<y'"'"''')(EDGE) == "a|\"&b > x<y'\n"
    assert Program(["echo", "|"])(EDGE) == "|\n"


@pytest.mark.parametrize("rest", ["| sort", "2>log", "< 'a b'", "&& true", "'a';true", "&"])
def test_an_operator_of_the_shell_is_refused(rest):
    with pytest.raises(ValueError, match=r"no shell reads the .*; write sh -c 'cat "):
        Program(f"cat {rest}")


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("exit 3", "exited with status 3"),
        ("ulimit -c 0; kill -s SEGV $$", "killed by SIGSEGV"),
        (r"printf 'ok\377'", r"not text \(UTF-8\): b'\\xff' at byte 2"),
        ("exec cat /dev/zero", "flooded its output"),
    ],
)
def test_the_error_says_what_happened(script, words):
    with pytest.raises(RuntimeError, match=words) as error:
        shell(rf"printf 'oh\033[2J no\377' >&2; {script}")(EDGE)
    assert str(error.value).endswith("input:\n  2 1\n  1 2\nits stderr:\n  oh\\x1b[2J no\\xff")


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["wait", "exec >&- 2>&-; wait", "trap '' TERM; kill -s STOP $$"])
def test_a_hang_is_stopped_with_its_children(ending):
    for seconds in 0.1, 1, 10:  # On a busy machine the shell may not even have started.
        with pytest.raises(TimeoutError, match=f"timed out after {seconds} s") as error:
            shell(f"echo stuck >&2; {CHILD}; {ending}", seconds)(EDGE)
        if noted_pids():
            break
    assert str(error.value).endswith("its stderr:\n  stuck")
    assert have_all_ended()


def test_the_time_of_a_run_includes_what_passes_while_it_is_started(monkeypatch):
    clock, popen = [0.0], subprocess.Popen.__init__

    def returns_late(*arguments, **keywords):
        popen(*arguments, **keywords)
        clock[0] += 7

    monkeypatch.setattr(subprocess.Popen, "__init__", returns_late)
    monkeypatch.setattr(program_process, "monotonic", lambda: clock[0])
    run = program_process.run_command(["true"], b"", 1)
    assert (run.stopped, run.seconds) == (None, 7)


def with_runaway_child(keywords, then):
    child = f"subprocess.Popen(['sleep', '300'], start_new_session=True, {keywords})"
    code = f"import os, subprocess; print({child}.pid, file=open('pids', 'a'), flush=True); {then}"
    return Program([sys.executable, "-S", "-c", code], timeout=60)


@needs_linux
def test_a_child_that_leaves_the_process_group_is_found_by_its_pipe():
    assert with_runaway_child("", "print('done')")(EDGE) == "done\n"
    assert have_all_ended()


@needs_linux
def test_a_child_that_also_drops_the_pipes_is_found_by_its_parent():
    if not os.path.exists(f"/proc/self/task/{os.getpid()}/children"):
        pytest.skip("this kernel does not list a process's children")
    quiet = "stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL"
    with pytest.raises(RuntimeError, match="flooded"):
        with_runaway_child(quiet, "os.execlp('cat', 'cat', '/dev/zero')")(EDGE)
    assert have_all_ended()


@pytest.mark.slow
def test_an_alarm_at_any_moment_leaves_no_process(monkeypatch):
    started, popen = [], subprocess.Popen.__init__

    def noted(process, *arguments, **keywords):
        started.append(process)
        popen(process, *arguments, **keywords)

    monkeypatch.setattr(subprocess.Popen, "__init__", noted)
    with Alarm() as alarm:
        for step in range(1, 21):
            with pytest.raises(TooSlow):
                alarm.call(step * 0.0002, Program("sleep 300"), EDGE)
    assert started and eventually(lambda: all(process.returncode == -9 for process in started))


def test_floods_take_bounded_memory(monkeypatch):
    monkeypatch.setattr(program_process, "OUTPUT_LIMIT", 1 << 20)
    chatty = shell(
        "echo first >&2; head -c 30000000 /dev/zero >&2; echo >&2; echo last >&2; exit 1"
    )
    tracemalloc.start()
    try:
        with pytest.raises(RuntimeError, match="flooded"):
            Program("yes")(EDGE)
        with pytest.raises(RuntimeError, match=r"(?s)stderr:\n  first\n.*\n  last$") as error:
            chatty(EDGE)
        assert tracemalloc.get_traced_memory()[1] < 3 << 20
    finally:
        tracemalloc.stop()
    assert len(str(error.value)) < 3000


def test_without_the_calls_that_only_linux_has(monkeypatch):
    monkeypatch.delattr(os, "pidfd_open", raising=False)
    monkeypatch.delattr(os, "memfd_create", raising=False)
    assert Program("cat")(EDGE) == shell(f"{CHILD}; cat")(EDGE) == "2 1\n1 2\n"
    assert have_all_ended()


@needs_linux
def test_no_file_is_left_open():
    before = len(os.listdir("/proc/self/fd"))
    for program in (
        Program("cat"),
        Program("false"),
        Program("./none"),
        Program("sleep 9", timeout=0.1),
    ):
        try:
            program(EDGE)
        except (OSError, RuntimeError):
            continue
    assert eventually(lambda: len(os.listdir("/proc/self/fd")) <= before)


@pytest.mark.parametrize(
    ("command", "contents", "mode", "words"),
    [
        ("./other", "", 0o755, "no such program: './other'"),
        ("solution", "", 0o755, "write ./solution"),
        ("./solution", "", 0o644, "is not executable"),
        ("./solution", "echo 1", 0o755, "needs a #! line"),
        ("./solution", "#!/no/such/python\n", 0o755, "interpreter on its #! line is missing"),
    ],
)
def test_a_program_that_cannot_start(command, contents, mode, words):
    Path("solution").write_text(contents)
    Path("solution").chmod(mode)
    with pytest.raises(OSError, match=words) as error:
        Program([command])(EDGE)
    assert "\n" not in str(error.value)


@pytest.mark.slow
def test_it_does_not_import_hypothesis():
    code = "import sys; from pytest_randgraph import Program; sys.exit('hypothesis' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.slow
def test_given_shrinks_a_crash():
    @settings(deadline=None, database=None, derandomize=True, phases=[Phase.generate, Phase.shrink])
    @given(gs.trees(max_nodes=5))
    def test(tree):
        shell('read n m; [ "$n" -lt 3 ]')(tree)

    with pytest.raises(RuntimeError, match="its input:\n  3 2\n"):
        test()


@pytest.mark.slow
@pytest.mark.parametrize("isolate", [False, True])
def test_search_shrinks_a_hang(isolate):
    solve = shell(f'read n m; [ "$n" -lt 3 ] || {{ {CHILD}; wait; }}', timeout=1)

    @search(gs.trees(), seconds=30, seed=0, isolate=isolate)
    def test(tree):
        solve(tree)

    with pytest.raises(TimeoutError, match="timed out after 1 s\nits input:\n  3 2\n"):
        test()
    assert have_all_ended()

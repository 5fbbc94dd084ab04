"""A file appears whole or not at all, and is otherwise an ordinary file."""

import os
import stat
import subprocess
import sys

import pytest

from pytest_randgraph._io.formats import atomic
from pytest_randgraph._io.formats.atomic import write_atomically

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="POSIX permissions and signals")


@pytest.fixture(params=["nameless file", "temporary name"])
def path(request, tmp_path, monkeypatch):
    if request.param == "temporary name":
        monkeypatch.delattr(os, "O_TMPFILE", raising=False)
    return tmp_path / "g.json"


def test_a_new_file_follows_the_umask(path):
    before = os.umask(0o027)
    try:
        write_atomically(path, b"new")
    finally:
        os.umask(before)
    assert (path.read_bytes(), stat.S_IMODE(path.stat().st_mode)) == (b"new", 0o640)
    assert os.listdir(path.parent) == [path.name]


def test_a_replaced_file_keeps_its_permissions_and_links(path):
    path.write_bytes(b"old")
    path.chmod(0o604)
    link = path.with_name("link")
    link.symlink_to(path)
    write_atomically(link, b"new")
    assert (path.read_bytes(), stat.S_IMODE(path.stat().st_mode)) == (b"new", 0o604)
    assert link.is_symlink()


def test_a_failed_write_leaves_the_old_file_alone(path, monkeypatch):
    def half(file, data, mode):
        file.write(data[:1])
        raise KeyboardInterrupt

    path.write_bytes(b"old")
    monkeypatch.setattr(atomic, "_fill", half)
    with pytest.raises(KeyboardInterrupt):
        write_atomically(path, b"new")
    assert path.read_bytes() == b"old"
    assert os.listdir(path.parent) == [path.name]


def test_an_error_names_the_caller_s_file(path):
    with pytest.raises(FileNotFoundError) as caught:
        write_atomically(path / "below", b"new")
    assert caught.value.filename == str(path / "below")


def test_a_pipe_is_written_to_and_not_replaced(path):
    os.mkfifo(path)
    with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomically(path, b"new")
        assert reader.read() == b"new"
    assert path.is_fifo()


def test_a_kill_in_the_middle_of_a_write_leaves_nothing(tmp_path):
    try:
        os.close(os.open(tmp_path, os.O_TMPFILE | os.O_WRONLY))
    except (AttributeError, OSError):
        pytest.skip("this file system has no nameless files")
    script = """
import os, signal
from pytest_randgraph._io.formats import atomic

def half(file, data, mode):
    os.write(file.fileno(), data[:1])
    os.kill(os.getpid(), signal.SIGKILL)

atomic._fill = half
atomic.write_atomically("g.json", b"new")
"""
    assert subprocess.run([sys.executable, "-c", script], cwd=tmp_path).returncode == -9
    assert not os.listdir(tmp_path)

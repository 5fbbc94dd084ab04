import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from ..search.support import eventually, is_running

PYTHON = [sys.executable, "-S"]
COMPILER = shutil.which("cc")
needs_linux = pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="needs Linux's /proc")


def compiled(source, path, *flags):
    if COMPILER is None:
        pytest.skip("needs a C compiler")
    subprocess.run([COMPILER, *flags, "-o", path, source], check=True)
    return str(path)


def noted_pids(path="pids"):
    """The scripts of these tests append the ids of their processes to a file."""
    return [int(pid) for pid in Path(path).read_text().split()] if os.path.exists(path) else []


def have_all_ended(path="pids"):
    pids = noted_pids(path)
    assert pids
    return eventually(lambda: not any(map(is_running, pids)))

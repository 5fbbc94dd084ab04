import os
import time
from pathlib import Path

import pytest

needs_posix = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork and signals")


def is_running(pid):
    """A zombie has ended: only its parent, or init, can remove it."""
    try:
        os.kill(pid, 0)
        stat = Path(f"/proc/{pid}/stat")
        return not Path("/proc/self").exists() or stat.read_text().rpartition(") ")[2][0] != "Z"
    except (ProcessLookupError, FileNotFoundError):
        return False


def eventually(holds, seconds=20):
    deadline = time.monotonic() + seconds
    while not holds() and time.monotonic() < deadline:
        time.sleep(0.01)
    return holds()

import io
import itertools

import pytest

from pytest_randgraph._util import clock as _progress


@pytest.mark.parametrize(
    ("is_terminal", "seconds_per_step", "is_shown"),
    [(True, 1, True), (True, 0.01, False), (False, 1, False)],
)
def test_progress_needs_a_terminal_and_a_long_job(
    monkeypatch, is_terminal, seconds_per_step, is_shown
):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr("sys.stderr", stream)
    monkeypatch.setattr(_progress, "monotonic", itertools.count(0, seconds_per_step).__next__)
    with _progress.Progress(4_000, "trees") as progress:
        for _ in range(4):
            progress.advance(1_000)
    if is_shown:
        assert "\r3,000 of 4,000 trees (75%)" in stream.getvalue()
        assert stream.getvalue().endswith("  \r")
    else:
        assert stream.getvalue() == ""

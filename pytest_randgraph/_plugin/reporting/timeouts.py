"""Makes a test that pytest-timeout stops end, and name its graphs.

Under its "signal" method the test fails, and `_recording` takes that failure past Hypothesis.
Its "thread" method, the default on Windows, ends the whole process before any report is written.
So a timer of ours prints the graphs just before.
"""

from __future__ import annotations

import signal
import sys
import threading
from collections.abc import Generator
from contextlib import suppress
from typing import Any

import pytest

from ..._recording import running_evidence
from . import gather, save, show

# Printing starts this long before the limit, or a fifth of the limit if that is less.
_LEAD_SECONDS = 2.0
_TIMER = pytest.StashKey[threading.Timer]()
_ALARM = pytest.StashKey[tuple[object, float]]()


def follow_timer(item: pytest.Item, settings: Any) -> None:
    """pytest-timeout has just set it, with these settings."""
    if settings.method == "signal" and threading.current_thread() is threading.main_thread():
        item.stash[_ALARM] = signal.getsignal(signal.SIGALRM), settings.timeout
    else:
        lead = min(_LEAD_SECONDS, settings.timeout / 5)
        timer = item.stash[_TIMER] = threading.Timer(settings.timeout - lead, _print_graphs, [item])
        timer.daemon = True
        timer.start()


# Registered, with this module, as the first timer is followed.
@pytest.hookimpl(wrapper=True, optionalhook=True)
def pytest_timeout_cancel_timer(item: pytest.Item) -> Generator[None, object, object]:
    if _TIMER in item.stash:
        item.stash[_TIMER].cancel()
        del item.stash[_TIMER]
    return (yield)


def restart_spent_alarm(item: pytest.Item) -> None:
    """If it rang before an example had a graph, Hypothesis carries on, and might hang later."""
    if _ALARM in item.stash and not signal.getitimer(signal.ITIMER_REAL)[0]:
        handler, seconds = item.stash[_ALARM]
        if signal.getsignal(signal.SIGALRM) is handler and callable(handler):
            signal.setitimer(signal.ITIMER_REAL, seconds)


def _print_graphs(item: pytest.Item) -> None:
    """pytest-timeout prints what was captured, and so this."""
    with suppress(Exception):  # The test is still running, and may end meanwhile.
        graphs = gather(item, running_evidence())
        if graphs and sys.__stderr__:
            heading = f"randgraph: {item.nodeid} is about to time out on:"
            print(heading, *show(graphs), sep="\n", file=sys.__stderr__, flush=True)
            print(*save(item, graphs), sep="\n", file=sys.__stderr__, flush=True)

"""Lets `search` count CPU seconds, so that a busy machine gives the figures of a quiet one."""

import time

from pytest_randgraph._util import budget


def count_cpu_seconds():
    budget.monotonic = time.process_time

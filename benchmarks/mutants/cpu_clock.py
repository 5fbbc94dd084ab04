"""Lets `search` count CPU seconds, so that a busy machine gives the figures of a quiet one."""

import time

from pytest_randgraph._util import clock


def count_cpu_seconds():
    clock.real_seconds = time.process_time

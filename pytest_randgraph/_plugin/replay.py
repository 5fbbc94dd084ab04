"""The shell command that runs one test again on the same graphs."""

import os
import shlex
from collections.abc import Iterable, Iterator

import pytest

from .settings import SETTINGS
from .supply import names_in_file

# These decide whether and how a test runs. Options that only report, or write files, stay behind.
_SHORT_OPTIONS = ("-c", "-m", "-o", "-p")
_LONG_OPTIONS = ("--confcutdir", "--config-file", "--import-mode", "--override-ini", "--rootdir")


def _carried_over(arguments: Iterable[object]) -> Iterator[str]:
    words = map(str, arguments)
    for word in words:
        if word in _SHORT_OPTIONS + _LONG_OPTIONS:
            yield from (word, next(words, ""))
        elif word.startswith(_SHORT_OPTIONS) or word.partition("=")[0] in _LONG_OPTIONS:
            yield word


def replay_command(item: pytest.Item) -> str:
    config = item.config
    settings = config.stash[SETTINGS]
    try:
        path = os.path.relpath(item.path, config.invocation_params.dir)
    except ValueError:  # It is on another drive.
        path = str(item.path)
    if path.startswith(("-", "@")):
        path = os.path.join(os.curdir, path)
    words = ["::".join([path, *names_in_file(item)]), f"--randgraph-seed={settings.seed}"]
    if settings.repeat > 1 or config.getoption("randgraph_repeat"):
        words.append(f"--randgraph-repeat={settings.repeat}")
    if isinstance(seed := config.getoption("randomly_seed", None), int):
        words.append(f"--randomly-seed={seed}")  # It seeds the test's own use of `random`.
    words += _carried_over(config.invocation_params.args)
    return f"{settings.launcher} {shlex.join(words)}"

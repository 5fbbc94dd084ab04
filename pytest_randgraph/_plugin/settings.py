"""The fixtures' defaults, and the flags and ini keys, read once into one value."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Any, NamedTuple

import pytest

# Each value fixture's generator and default keywords.
FIXTURES: dict[str, tuple[str, dict[str, Any]]] = {
    "random_tree": ("tree", {"n": 20}),
    "regular_graph": ("regular", {"n": 20, "degree": 3, "connected": True}),
    "weighted_tree": ("tree", {"n": 20, "weights": (1, 100)}),
}
CASE_FIXTURE = "_randgraph_case"
MAX_ITEMS = 100_000
WORKER_KEY = "randgraph"


class Settings(NamedTuple):
    seed: int
    repeat: int
    shrink: bool
    save_directory: Path | None
    launcher: str
    """How pytest was started. `python -m pytest` changes `sys.path`, so a replay needs it too."""

    @property
    def header(self) -> str:
        return f"randgraph: --randgraph-seed={self.seed}"


SETTINGS = pytest.StashKey[Settings]()


def add_options(parser: pytest.Parser) -> None:
    seed_help = "seed of the graph fixtures (default: pytest-randomly's if it is active, else 0)"
    repeat_help = "run each test that uses a graph fixture N times, unless its marker sets repeat"
    group = parser.getgroup("randgraph", "random graphs")
    group.addoption("--randgraph-seed", metavar="N|random", help=seed_help)
    group.addoption("--randgraph-repeat", metavar="N", type=int, help=repeat_help)
    group.addoption(
        "--randgraph-shrink",
        action="store_true",
        help="re-run a failing test on smaller graphs, and report the smallest that fails",
    )
    group.addoption(
        "--randgraph-save",
        metavar="DIR",
        help="write the graphs of each failing test to DIR, as JSON and SVG",
    )
    parser.addini("randgraph_seed", seed_help, type="int", default=None)
    parser.addini("randgraph_repeat", repeat_help, type="int", default=None)


def _ini_integer(config: pytest.Config, key: str) -> int | None:
    try:
        value: int | None = config.getini(key)
    except (TypeError, ValueError, pytest.UsageError) as error:
        raise pytest.UsageError(f"{key} must be an integer: {error}") from None
    if isinstance(value, bool):
        raise pytest.UsageError(f"{key}={value}: must be an integer")
    return value


def _seed(config: pytest.Config) -> int:
    text = config.getoption("randgraph_seed")
    if text == "random":
        return int.from_bytes(os.urandom(4))
    if text is not None:
        try:
            return int(text)
        except ValueError:
            message = f"--randgraph-seed={text}: must be an integer or 'random'"
            raise pytest.UsageError(message) from None
    for seed in _ini_integer(config, "randgraph_seed"), config.getoption("randomly_seed", None):
        if isinstance(seed, int):
            return seed
    return 0


def _repeat(config: pytest.Config) -> int:
    name, repeat = "--randgraph-repeat", config.getoption("randgraph_repeat")
    if repeat is None:
        name, repeat = "randgraph_repeat", _ini_integer(config, "randgraph_repeat")
    if repeat is not None and not 1 <= repeat <= MAX_ITEMS:
        raise pytest.UsageError(f"{name}={repeat}: must be at least 1 and at most {MAX_ITEMS:,}")
    return repeat or 1


def _save_directory(config: pytest.Config) -> Path | None:
    text = config.getoption("randgraph_save")
    if text is None:
        return None
    directory: Path = config.invocation_params.dir / os.path.expanduser(text)
    if not text or any(os.path.isfile(path) for path in (directory, *directory.parents)):
        raise pytest.UsageError(f"--randgraph-save={text}: must name a directory")
    return directory


def _launcher() -> str:
    main = getattr(sys.modules.get("__main__"), "__spec__", None)
    return "python -m pytest" if main and main.name == "pytest.__main__" else "pytest"


def load_settings(config: pytest.Config) -> Settings:
    # An xdist worker takes these from its controller, which resolved "random" once for all.
    handed_down = getattr(config, "workerinput", {}).get(WORKER_KEY)
    seed, launcher = handed_down or (_seed(config), _launcher())
    shrink = config.getoption("randgraph_shrink")
    return Settings(seed, _repeat(config), shrink, _save_directory(config), launcher)

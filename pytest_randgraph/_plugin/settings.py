"""The fixtures' defaults, and the flags and ini keys, read once into one value."""

from __future__ import annotations

import os
import shlex
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import pytest

# This module is imported first, and an older pytest would fail on it with a bare AssertionError.
if getattr(pytest, "version_tuple", (0,))[:2] < (8, 4):
    raise pytest.UsageError(
        f"pytest-randgraph needs pytest 8.4 or later, and this is pytest {pytest.__version__}. "
        "Upgrade pytest, or turn the plugin off with -p no:randgraph."
    )

# Each value fixture's generator and default keywords.
FIXTURES: dict[str, tuple[str, dict[str, Any]]] = {
    "random_tree": ("tree", {"n": 20}),
    "regular_graph": ("regular", {"n": 20, "degree": 3, "connected": True}),
    "weighted_tree": ("tree", {"n": 20, "weights": (1, 100)}),
}
CASE_FIXTURE = "_randgraph_case"
EXTREME_FIXTURE = "extreme_graph"
EXTREME_NAME_FIXTURE = "_randgraph_extreme_name"
MARKERS = (*FIXTURES, EXTREME_FIXTURE)
MAX_ITEMS = 100_000
WORKER_KEY = "randgraph"
FAILED_KEY = "randgraph/failed"
_FAILED_WITH = "randgraph_failed_with"


class Settings(NamedTuple):
    seed: int
    repeat: int
    shrink: bool
    save_directory: Path | None
    launcher: Sequence[str]
    """How pytest was started. `python -m pytest` changes `sys.path`, so a replay needs it too."""
    arguments: Sequence[str]
    """Those of `PYTEST_ADDOPTS` and of the command line."""
    kept_seeds: Mapping[str, int]
    """Under `--lf` and its like, the seed that each test last failed with."""
    kept_repeats: Mapping[str, int]
    """Likewise the repeats, which are part of a test's id, by the id of the function."""

    def seed_of(self, test: str) -> int:
        return self.kept_seeds.get(test, self.seed)

    def repeat_of(self, test: str) -> int:
        return self.kept_repeats.get(_function_id(test), self.repeat)

    @property
    def header(self) -> str:
        return f"randgraph: --randgraph-seed={self.seed}"


SETTINGS = pytest.StashKey[Settings]()
PARSER = pytest.StashKey[pytest.Parser]()


def add_options(parser: pytest.Parser) -> None:
    seed_help = "seed of the graph fixtures (default: pytest-randomly's if it is active, else 0)"
    repeat_help = (
        "run each test that uses random_tree, weighted_tree, regular_graph or randgraph N times, "
        "unless its marker sets repeat"
    )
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


def _launcher() -> list[str]:
    main = getattr(sys.modules.get("__main__"), "__spec__", None)
    if not main or main.name != "pytest.__main__":
        return ["pytest"]
    # The interpreter's own options, such as `-W error` and `-O`, change what a test does.
    words = sys.orig_argv[1:]
    return ["python", *(words[: words.index("-m")] if "-m" in words else ()), "-m", "pytest"]


def _function_id(test: str) -> str:
    path, separator, name = test.partition("::")
    return path + separator + name.partition("[")[0]


def read_failed(config: pytest.Config) -> dict[str, tuple[int, int]]:
    """The seed and the repeats that each failed test last ran with."""
    rows = config.cache.get(FAILED_KEY, []) if hasattr(config, "cache") else []
    try:
        return {test: (int(seed), int(repeat)) for test, seed, repeat in rows}
    except (TypeError, ValueError):
        return {}


def _shared_settings(config: pytest.Config) -> dict[str, Any]:
    def is_on(*options: str) -> bool:
        return any(config.getoption(option, False) for option in options)

    failed = read_failed(config) if is_on("lf", "failedfirst", "stepwise") else {}
    seeds = {test: seed for test, (seed, _) in failed.items()}
    repeats = {_function_id(test): repeat for test, (_, repeat) in failed.items()}
    seed = _seed(config)
    if config.getoption("randgraph_seed") not in (None, "random"):
        seeds = {}
    elif seeds and is_on("lf"):
        *_, seed = seeds.values()  # For the header: most often they all failed in one run.
    addopts = shlex.split(os.environ.get("PYTEST_ADDOPTS", ""))
    return {
        "seed": seed,
        "launcher": _launcher(),
        "arguments": [*addopts, *map(str, config.invocation_params.args)],
        "kept_seeds": seeds,
        "kept_repeats": {} if is_on("randgraph_repeat") else repeats,
    }


def settings_for_worker(settings: Settings) -> dict[str, Any]:
    """An xdist worker takes these from its controller, which resolved "random" once for all."""
    shared = ("seed", "launcher", "arguments", "kept_seeds", "kept_repeats")
    return {name: getattr(settings, name) for name in shared}


def load_settings(config: pytest.Config) -> Settings:
    return Settings(
        repeat=_repeat(config),
        shrink=config.getoption("randgraph_shrink"),
        save_directory=_save_directory(config),
        **getattr(config, "workerinput", {}).get(WORKER_KEY) or _shared_settings(config),
    )


def remember_seed(item: pytest.Item, report: pytest.TestReport) -> None:
    """On the report, because that travels from an xdist worker to the process with the cache."""
    settings = item.config.stash[SETTINGS]
    setattr(report, _FAILED_WITH, [settings.seed_of(item.nodeid), settings.repeat_of(item.nodeid)])


def write_failed(config: pytest.Config, reports: Mapping[str, Sequence[Any]]) -> None:
    """Keep each failure's seed for `--lf`. As in pytest's own list, it stays until a pass."""
    failures = [*reports.get("failed", ()), *reports.get("error", ())]
    new = {r.nodeid: getattr(r, _FAILED_WITH) for r in failures if hasattr(r, _FAILED_WITH)}
    if (failed := read_failed(config)) or new:
        outdated = {report.nodeid for report in reports.get("passed", ())} | set(new)
        kept = {test: values for test, values in failed.items() if test not in outdated}
        # A list keeps the order, in which the latest failure is last.
        config.cache.set(FAILED_KEY, [[test, *values] for test, values in (kept | new).items()])

"""The shell command that runs one test again on the same graphs, and what it cannot repeat."""

from __future__ import annotations

import os
import re
import shlex
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fnmatch import fnmatchcase
from pathlib import Path

import pytest

from ..._recording import Evidence
from ..._search_context import parameters_of
from ..fixtures.seeding import SUPPLY, names_in_file
from ..settings import PARSER, SETTINGS
from ..setups import SETUPS, used_since
from .inputs import Inputs

# Any option may change what a test does, a conftest's own above all. So each is carried over,
# except those that only pick tests, spread them, report, or write files. They go by their `dest`.
_LEFT_BEHIND = """
    randgraph_seed randgraph_repeat randgraph_shrink randgraph_save randomly_seed
    deselect ignore ignore_glob pyargs keepduplicates maxfail continue_on_collection_errors
    lf last_failed_no_failures failedfirst newfirst stepwise* cacheclear testmon*
    splits group splitting_algorithm store_durations shard_id num_shards test-group*
    numprocesses maxprocesses maxworkerrestart dist distload tx px rsync* looponfail
    verbose quiet tbstyle reportchars color code_highlight durations* no_header no_summary
    showcapture showlocals fulltrace disable_warnings usepdb* trace setupshow pastebin
    basetemp debug log_file* xmlpath junitprefix report_log htmlpath self_contained_html
    json_report* allure* cov_* no_cov* hypothesis_show_statistics
""".split()  # noqa: SIM905
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+>")
_NEGATIVE_NUMBER = re.compile(r"-\d*\.?\d+")


def how_to_replay(item: pytest.Item, evidence: Sequence[Evidence]) -> list[str]:
    """The last paragraphs of a report."""
    hypothesis = sys.modules.get("hypothesis")
    is_hypothesis = hypothesis and hypothesis.is_hypothesis_test(getattr(item, "obj", None))
    supplies = Inputs.of(item).supplies
    if (is_hypothesis and not parameters_of(item)) or any(
        found.replay is None for found in evidence
    ):
        # What Hypothesis drew, it replays itself.
        seeds = sorted({supply.run_seed for supply in supplies if supply.graphs})
        return [f"The fixtures' seed was --randgraph-seed={seed}." for seed in seeds]
    flags = list(dict.fromkeys(flag for found in evidence for flag in found.replay or ()))
    lines = ["Replay with:", _command(item, flags)]
    if caution := next(_cautions(item), None):
        lines.append(f"Caution: it may not fail again, since {caution}.")
    return ["\n".join(lines)]


def _cautions(item: pytest.Item) -> Iterator[str]:
    """What we have seen that the command does not fix, the nearest to the test first."""
    config, inputs, setups = item.config, Inputs.of(item), item.config.stash[SETUPS]
    if _ADDRESS.search(item.name):
        yield "the test's id, which seeds its graphs, holds an address"
    for source in used_since(setups.before_item or {}, config):
        yield f"the test or a fixture used {source}"
    own = set(map(id, item.stash[SUPPLY].remembered().values() if SUPPLY in item.stash else ()))
    for setup, found in inputs.found.items():
        fixture = f"the fixture {setup.definition.argname}"
        for source in setup.randomness:
            yield f"{fixture} used {source}"
        if setup.is_wide and type(setup.value).__name__ in ("Random", "RandomState", "Generator"):
            yield f"what {fixture} draws depends on the tests before this one"
        if setup.supply and setup.supply.run_seed != config.stash[SETTINGS].seed_of(item.nodeid):
            yield f"{fixture} was set up for a test that last failed under another seed"
        # The test may have put its own graph there, as it would again.
        if (
            set(map(id, found.values())) - own
            != set(map(id, (setup.first_graphs or {}).values())) - own
        ):
            yield f"a test has changed the graphs in {fixture}"
    for source in setups.collection_randomness:
        yield f"a module used {source} as it was imported"


def _without_files(words: Iterable[str], directory: Path) -> Iterator[str]:
    """pytest reads more arguments from `@file`, one to a line."""
    for word in words:
        if word.startswith("@") and (directory / word[1:]).is_file():
            yield from _without_files((directory / word[1:]).read_text().splitlines(), directory)
        else:
            yield word


def _runs(words: Iterable[str]) -> list[list[str]]:
    """Each option, with the words that follow it up to the next one."""
    runs: list[list[str]] = []
    for word in words:
        if word == "--":
            break
        is_value = _NEGATIVE_NUMBER.fullmatch(word) or " " in word.partition("=")[0]
        if word.startswith("-") and not (is_value and runs and len(runs[-1]) == 1):
            runs.append([word])
        elif runs:
            runs[-1].append(word)
    return runs


def _parse(parser: pytest.Parser, runs: Iterable[list[str]]) -> tuple[dict[str, object], int]:
    """The value of each option, and how many words belong to none."""
    options, unknown = parser.parse_known_and_unknown_args([w for run in runs for w in run])
    values = vars(options)
    return values, len(values.pop("file_or_dir")) + len(unknown)


def _required(parser: pytest.Parser, runs: list[list[str]]) -> list[list[str]]:
    """The options without which the parser refuses any line. There are seldom any."""

    def parses(some: list[list[str]]) -> bool:
        try:
            _parse(parser, some)
        except pytest.UsageError:
            return False
        return True

    needed = [] if parses([]) else runs
    for run in needed:
        if parses(fewer := [other for other in needed if other is not run]):
            needed = fewer
    return needed


def _carried_over(config: pytest.Config) -> Iterator[str]:
    """Only pytest's parser knows which words after an option are its values, and which tests."""
    parser, directory = config.stash[PARSER], config.invocation_params.dir
    runs = _runs(_without_files(config.stash[SETTINGS].arguments, directory))
    required = _required(parser, _runs(config.getini("addopts")) + runs)
    defaults, other_tests = _parse(parser, required)
    for run in runs:
        values, tests = _parse(parser, [*required, run])
        changed = [name for name, value in values.items() if value != defaults.get(name)]
        is_ours = run[0].partition("=")[0] in ("--randgraph-seed", "--randgraph-repeat")
        if not is_ours and not (changed and all(map(_is_left_behind, changed))):
            yield from run[: len(run) - (tests - other_tests)]


def _is_left_behind(name: str) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in _LEFT_BEHIND)


def windows_command(words: Sequence[str]) -> str | None:
    """A line for both cmd and PowerShell. `None` if one of them would expand some of it."""
    if any(re.search(r'["%$`!\r\n\u201c-\u201e]', word) for word in words):
        return None

    def quoted(word: str) -> str:
        if re.fullmatch(r"-[\w=-]+|\w[\w.:/\\=-]*", word, re.ASCII):
            return word
        return '"' + re.sub(r"(\\+)$", r"\1\1", word) + '"'

    return " ".join(map(quoted, words))


def _is_quotable(word: str) -> bool:
    return sys.platform != "win32" or windows_command([word]) is not None


def _selection(item: pytest.Item) -> list[str]:
    """The words that pick the test. If it cannot be named alone, they pick a few more."""
    try:
        path = os.path.relpath(item.path, item.config.invocation_params.dir)
    except ValueError:  # It is on another drive.
        path = str(item.path)
    if path.startswith(("-", "@")):
        path = os.path.join(os.curdir, path)
    *classes, name = names_in_file(item)
    function = name.partition("[")[0]
    # pytest would take a bracket in the path for the start of the test's parameters.
    if "[" in path or "::" in path or not _is_quotable(path):
        return ["-k", function]
    if _ADDRESS.search(name) or not _is_quotable(name):
        name = function
    return ["::".join([path, *classes, name])]


def _command(item: pytest.Item, flags: Sequence[str]) -> str:
    config, settings = item.config, item.config.stash[SETTINGS]
    words = [*settings.launcher, *_selection(item)]
    words.append(f"--randgraph-seed={settings.seed_of(item.nodeid)}")
    repeat = settings.repeat_of(item.nodeid)
    if repeat > 1 or repeat != settings.repeat or config.getoption("randgraph_repeat"):
        words.append(f"--randgraph-repeat={repeat}")
    if isinstance(seed := config.getoption("randomly_seed", None), int):
        words.append(f"--randomly-seed={seed}")  # It seeds the test's own use of `random`.
    with suppress(pytest.UsageError, OSError):  # A file that an option named has gone.
        words += _carried_over(config)
    replaced = tuple(flag.partition("=")[0] + "=" for flag in flags)
    words = [word for word in words if not word.startswith(replaced)] + list(flags)
    if sys.platform != "win32":
        return shlex.join(words)
    # An option that these shells would expand is for the user to fill in.
    return str(windows_command([word if _is_quotable(word) else "..." for word in words]))

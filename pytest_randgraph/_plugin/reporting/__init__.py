"""The `randgraph` section of a failing test's report.

Its graphs come from the evidence on the exception, which `@search` and `@given` leave there, and
from the test's `inputs`: its fixtures and parameters. Each is printed, pictured and perhaps saved.
The section ends with the command that `replay` writes.
"""

from __future__ import annotations

import hashlib
import re
import sys
from collections.abc import Generator, Mapping, Sequence
from itertools import islice

import pytest

from ..._graph import Graph, call_of, is_extreme
from ..._recording import Evidence, Timeout, refers_to_graphs, take_evidence
from ..._search_context import filling, parameters_of
from ..fixtures.seeding import SUPPLY, names_in_file
from ..settings import SETTINGS, remember_seed
from .inputs import Inputs, add_new, forget
from .replay import how_to_replay

MAX_SHOWN = 50
_MOST_OUTPUT_LINES = 100
# Dozens of extreme graphs may fail at once, and each one's name tells its shape.
_EXTREME_LINES = 8
_HYPOTHESIS = "pytest_randgraph._hypothesis"  # Until it is loaded, no example has had a graph.


# No wrapper: the exception of a `unittest.TestCase` is in `call` only by now.
@pytest.hookimpl(specname="pytest_runtest_makereport")
def pytest_runtest_makereport_mend_exception(call: pytest.CallInfo[None]) -> None:
    if not call.excinfo or _HYPOTHESIS not in sys.modules:
        return
    from ..._hypothesis import clean_explanation

    error = call.excinfo.value
    clean_explanation(error)
    if isinstance(error, Timeout) and error.__cause__:
        for note in getattr(error, "__notes__", ()):
            error.__cause__.add_note(note)
        call.excinfo = pytest.ExceptionInfo.from_exception(error.__cause__)


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport(
    item: pytest.Item, call: pytest.CallInfo[None]
) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    if report.failed:
        _amend_search(item, call, report)
        _describe(item, call, report)
    if call.when == "teardown":
        forget(item)
    return report


def add_section(report: pytest.TestReport, title: str, paragraphs: list[str]) -> None:
    text = "\n\n".join(paragraphs)
    # Only a section of `longrepr` reaches JUnit XML, and not every `longrepr` takes one.
    if hasattr(report.longrepr, "addsection"):
        report.longrepr.addsection(title, text)  # type: ignore[union-attr]
    elif isinstance(report.longrepr, str):
        report.longrepr += f"\n\n{f' {title} ':-^70}\n{text}"
    else:
        report.sections.append((title, text))


def _file_stem(item: pytest.Item, name: str) -> str:
    # The digest keeps apart the names that the clean-up makes equal, and the runs of other seeds.
    identity = ascii((item.nodeid, name, item.config.stash[SETTINGS].seed_of(item.nodeid)))
    test = "-".join([item.path.stem, *names_in_file(item)])
    readable = re.sub(r"[^A-Za-z0-9_=]+", "-", f"{test[:100]}-{name[:50]}")
    return f"{readable.strip('-')}-{hashlib.sha256(identity.encode()).hexdigest()[:8]}"


def save(item: pytest.Item, graphs: Mapping[str, Graph]) -> list[str]:
    """Write the graphs where `--randgraph-save` says. Returns a paragraph for each."""
    directory = item.config.stash[SETTINGS].save_directory
    if directory is None:
        return []
    from ..._io import write, write_atomically

    paragraphs = []
    for name, graph in graphs.items():
        stem = directory / _file_stem(item, name)
        try:
            directory.mkdir(parents=True, exist_ok=True)
            try:
                write(graph, stem.with_suffix(".json"))
            finally:  # JSON refuses some labels that a picture can show.
                write_atomically(stem.with_suffix(".svg"), graph._repr_svg_().encode())
        except Exception as error:  # Labels and data are the user's, and may raise anything.
            paragraphs.append(f"Could not save {name}: {error}")
        else:
            paragraphs.append(f"Saved {name} as {stem}.json and .svg")
    return paragraphs


def _picture(graph: Graph) -> str:
    lines = graph.draw().split("\n")
    if is_extreme(call_of(graph)) and len(lines) > 3 * _EXTREME_LINES:
        lines[_EXTREME_LINES:] = ["..."]
    return "\n".join(lines)


def show(graphs: Mapping[str, Graph]) -> list[str]:
    paragraphs = []
    for name, graph in graphs.items():
        try:
            paragraphs.append(f"{name} = {graph!r}\n{_picture(graph)}")
        except Exception as error:
            bare = graph.replace(labels=None, node_data=None, edge_data=None)
            note = f"Its labels and data are left out: printing them raised {type(error).__name__}."
            paragraphs.append(f"{name} = {bare!r}\n{note}")
    return paragraphs


def gather(item: pytest.Item, evidence: Sequence[Evidence]) -> dict[str, Graph]:
    """The graphs that a driver such as Hypothesis made, and then those of the fixtures."""
    inputs = Inputs.of(item)
    inputs.look_after_failure()
    # Two failures may have the same graph, and each keeps its number.
    graphs = {name: graph for found in evidence for name, graph in found.graphs.items()}
    add_new(graphs, inputs.graphs())
    return graphs


def _changes_in_hypothesis(item: pytest.Item, evidence: Sequence[Evidence]) -> list[str]:
    if _HYPOTHESIS not in sys.modules:
        return []
    from ..._hypothesis import changes

    if changes() and (evidence or refers_to_graphs(getattr(item, "function", None))):
        return [f"This report may lack graphs or their names: {'; '.join(changes())}."]
    return []


def _describe(item: pytest.Item, call: pytest.CallInfo[None], report: pytest.TestReport) -> None:
    """Add the test's graphs to its report, if it had any."""
    if SUPPLY in item.stash and item.stash[SUPPLY].stand_ins is not None:
        return  # It is one of the runs of `--randgraph-shrink`.
    evidence = take_evidence(call.excinfo.value) if call.excinfo else []
    graphs = gather(item, evidence)
    supplies = Inputs.of(item).supplies
    if supplies:
        remember_seed(item, report)
    changes = _changes_in_hypothesis(item, evidence)
    if not graphs and not changes:
        return
    shown = dict(islice(graphs.items(), MAX_SHOWN))
    paragraphs = show(shown)
    if gone := sum(supply.forgotten - len(supply.still_held) for supply in supplies):
        earlier = (
            "earlier graph of randgraph is" if gone == 1 else "earlier graphs of randgraph are"
        )
        paragraphs.insert(0, f"{gone:,} {earlier} left out.")
    if len(graphs) > MAX_SHOWN:
        paragraphs.append(f"Only the first {MAX_SHOWN} graphs are shown.")
    paragraphs += [note for found in evidence for note in found.notes]
    paragraphs += changes + save(item, shown) + how_to_replay(item, evidence)
    add_section(report, "randgraph", paragraphs)


def _amend_search(
    item: pytest.Item, call: pytest.CallInfo[None], report: pytest.TestReport
) -> None:
    if not (filled := parameters_of(item)):
        return
    if call.excinfo and call.excinfo.errisinstance(pytest.FixtureLookupError):
        report.sections.append(("randgraph", f"{filling(filled)}. The others must be fixtures."))
    if item.config.get_verbosity() < 2:
        report.sections = [
            (title, _tail(text) if re.fullmatch(r"Captured \w+ call", title) else text)
            for title, text in report.sections
        ]


def _tail(output: str) -> str:
    """If the search was flaky or interrupted, thousands of calls may have printed."""
    lines = output.splitlines(keepends=True)
    if len(lines) <= _MOST_OUTPUT_LINES:
        return output
    cut = f"({len(lines) - _MOST_OUTPUT_LINES:,} earlier lines are left out; -vv shows them)\n"
    return "".join([cut, *lines[-_MOST_OUTPUT_LINES:]])

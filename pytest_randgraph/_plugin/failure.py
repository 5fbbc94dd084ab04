"""The `randgraph` section of a failing test's report."""

from __future__ import annotations

import hashlib
import re
import traceback
from collections.abc import Iterator, Mapping

import pytest

from .._graph import Graph
from .._recording import take_evidence
from .replay import replay_command
from .settings import SETTINGS
from .supply import SUPPLY, names_in_file


def add_section(report: pytest.TestReport, title: str, paragraphs: list[str]) -> None:
    text = "\n\n".join(paragraphs)
    # Only a section of `longrepr` reaches JUnit XML, and not every `longrepr` takes one.
    if hasattr(report.longrepr, "addsection"):
        report.longrepr.addsection(title, text)  # type: ignore[union-attr]
    elif isinstance(report.longrepr, str):
        report.longrepr += f"\n\n{f' {title} ':-^70}\n{text}"
    else:
        report.sections.append((title, text))


def _graph_arguments(item: pytest.Item, error: BaseException) -> Iterator[tuple[str, Graph]]:
    """The graphs that the test function held as arguments: from Hypothesis or `parametrize`."""
    for frame, _ in traceback.walk_tb(error.__traceback__):
        code = frame.f_code
        if code.co_name == getattr(item, "originalname", None):
            for name in code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]:
                if isinstance(value := frame.f_locals.get(name), Graph):
                    yield name, value
    if isinstance(error, BaseExceptionGroup):
        for number, inner in enumerate(error.exceptions, 1):
            for name, graph in _graph_arguments(item, inner):
                yield f"{name} #{number}", graph


def _file_stem(item: pytest.Item, name: str) -> str:
    # The digest keeps apart the names that the clean-up makes equal, and the runs of other seeds.
    identity = ascii((item.nodeid, name, item.config.stash[SETTINGS].seed))
    test = "-".join([item.path.stem, *names_in_file(item)])
    readable = re.sub(r"[^A-Za-z0-9_=]+", "-", f"{test[:100]}-{name[:50]}")
    return f"{readable.strip('-')}-{hashlib.sha256(identity.encode()).hexdigest()[:8]}"


def save(item: pytest.Item, graphs: Mapping[str, Graph]) -> list[str]:
    """Write the graphs where `--randgraph-save` says. Returns a paragraph for each."""
    directory = item.config.stash[SETTINGS].save_directory
    if directory is None:
        return []
    from .._io import write, write_atomically

    paragraphs = []
    for name, graph in graphs.items():
        stem = directory / _file_stem(item, name)
        try:
            directory.mkdir(parents=True, exist_ok=True)
            write_atomically(stem.with_suffix(".svg"), graph._repr_svg_().encode())
            write(graph, stem.with_suffix(".json"))
        except (OSError, TypeError, ValueError) as error:
            paragraphs.append(f"Could not save {name}: {error}")
        else:
            paragraphs.append(f"Saved {name} as {stem}.json and .svg")
    return paragraphs


def show(graphs: Mapping[str, Graph]) -> list[str]:
    return [f"{name} = {graph!r}\n{graph.draw()}" for name, graph in graphs.items()]


def describe(item: pytest.Item, call: pytest.CallInfo[None], report: pytest.TestReport) -> bool:
    """Add the test's graphs to its report. True if a command that makes them again came too."""
    supply = item.stash.get(SUPPLY, None)
    supplied = {name: made.graph for name, made in supply.graphs.items()} if supply else {}
    graphs = dict(supplied)
    evidence = take_evidence(call.excinfo.value) if call.excinfo else []
    for found in evidence:
        graphs.update(found.graphs)
    if call.excinfo and not evidence:
        for name, graph in _graph_arguments(item, call.excinfo.value):
            if not any(graph is known for known in supplied.values()):
                graphs[f"argument {name}" if name in supplied else name] = graph
    paragraphs = show(graphs) + save(item, graphs)
    if supply and supply.forgotten:
        paragraphs.insert(0, f"{supply.forgotten:,} earlier graphs of randgraph are left out.")
    # What Hypothesis drew, it replays itself.
    is_replayable = bool(
        supplied or (graphs and not hasattr(getattr(item, "obj", None), "hypothesis"))
    )
    if is_replayable:
        paragraphs.append(f"Replay with:\n{replay_command(item)}")
    if paragraphs:
        add_section(report, "randgraph", paragraphs)
    return is_replayable

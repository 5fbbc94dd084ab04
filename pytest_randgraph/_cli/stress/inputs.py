"""Draws the text of an input from a tape: a graph, then its parameters, then its queries.

A node or an edge in a query is a pick of the tape, and a number is one of its integers. So they
shrink together with the graph, and each query is a span that the shrinker can delete.
"""

from __future__ import annotations

import argparse
import os
import re
import runpy
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from hypothesis import strategies as st

from ..._graph import Graph
from ..._programs import Input, Layout, split_template
from ..._running import Discard
from ..._sampling import Case, Domain, Source, Tape
from ..._util import checks, fault, shown
from ...strategies import Domains

_DEFAULT_QUERIES = 10
_BOUND = re.compile(r"[-+]?[0-9]{1,1000}|n|m")

Query = tuple[int, tuple[int, ...]]
"""The index of a template, and the numbers that are written in its fields."""


class Range(NamedTuple):
    """Each bound is an integer, "n" or "m"."""

    low: int | str
    high: int | str

    @classmethod
    def parse(cls, low: str, high: str, **flag: object) -> Range:
        words = low.strip(), high.strip()
        for word in words:
            if not _BOUND.fullmatch(word):
                raise ValueError(fault(f"the bound {shown(word)} must be n, m or digits", **flag))
        ends = cls(*(word if word.isalpha() else int(word) for word in words))
        if isinstance(ends.low, int) and isinstance(ends.high, int) and ends.low > ends.high:
            raise ValueError(fault("low must be at most high", **flag))
        return ends

    def within(self, graph: Graph) -> tuple[int, int]:
        """Raises `Discard` if it is empty for this graph, as 1..m is without edges."""
        low, high = (end if isinstance(end, int) else getattr(graph, end) for end in self)
        if low > high:
            raise Discard
        return low, high


class Template:
    """One kind of query. Each of its `fields` is "node", "edge" or a `Range`."""

    def __init__(self, text: str) -> None:
        if not text.strip():
            raise ValueError(fault("is empty; write a line such as '{node} {node}'", query=text))
        self.format, self.fields = "", list[Range | str]()
        for plain, field in split_template("query", text.replace(r"\n", "\n")):
            self.format += plain.replace("%", "%%") + "%d" * bool(field)
            if field and ".." in field:
                self.fields.append(Range.parse(*field.split("..", 1), query=text))
            elif field in ("node", "edge"):
                self.fields.append(field)
            elif field:
                rule = f"{{{field}}} is not one of {{node}}, {{edge}}, {{LOW..HIGH}}"
                raise ValueError(fault(rule, query=text))


class Writer:
    """Writes the inputs that the flags describe."""

    def __init__(self, arguments: argparse.Namespace, layout: Layout, domain: Domain) -> None:
        self.layout, self.domain = layout, domain
        self.templates = [Template(text) for text in arguments.query or ()]
        self.params: dict[str, Range] = {}
        for name, low, high in arguments.param or ():
            words = [name, low.strip(), high.strip()]
            if name in self.params or name == "queries":
                raise ValueError(fault(f"the name {name} is taken", param=words))
            self.params[name] = Range.parse(low, high, param=words)
        most = arguments.max_queries
        if most is None:
            most = arguments.extremes or _DEFAULT_QUERIES
        elif not self.templates:
            raise ValueError(fault("needs --query", max_queries=most))
        self.max_queries = checks.integer("max_queries", most, 1, checks.MAX_EDGES)

    def write(self, graph: Graph, params: dict[str, int], queries: list[Query]) -> Input:
        """The graph is already numbered as the layout needs it."""
        formats = [template.format for template in self.templates]
        lines = {"queries": [formats[kind] % values for kind, values in queries]} if formats else {}
        return Input(self.layout.fill(graph, {**params, **lines}).encode(), graph, len(queries))

    def draw(self, tape: Tape) -> Input:
        graph, base = tape.graph(self.domain), self.layout.base
        numbers = self.layout.numbering(graph)

        def value(field: Range | str) -> int:
            if isinstance(field, Range):
                return tape.integer(*field.within(graph))
            return base + (
                (numbers or graph.nodes)[tape.node()] if field == "node" else tape.edge()
            )

        params = {name: value(field) for name, field in self.params.items()}
        queries: list[Query] = []
        for count in range(self.max_queries if self.templates else 0):
            tape.open()
            # There are k or more queries with probability 1 / sqrt(k). Short lists suit a strict
            # validator, and long ones let updates build on each other.
            if goes_on := tape.boolean((count / (count + 1)) ** 0.5 or 1):
                kind = tape.integer(0, len(self.templates) - 1)
                queries.append((kind, tuple(map(value, self.templates[kind].fields))))
            tape.close()
            if not goes_on:
                break
        return self.write(graph.renumbered(numbers) if numbers else graph, params, queries)

    def case_of(self, graph: Graph, params: dict[str, int], queries: list[Query]) -> Case:
        """The choices from which `draw` makes what `write` makes of these."""
        answers: list[object] = [graph, *params.values()]
        for kind, values in queries:
            shifts = [self.layout.base * isinstance(f, str) for f in self.templates[kind].fields]
            answers += [True, kind, *map(int.__sub__, values, shifts)]
        self.draw(tape := Tape((), _Dictation([*answers, False])))
        return tape.choices


class _Dictation(Source):
    """Answers whatever a tape asks for with the next of the given values."""

    def __init__(self, answers: list[object]) -> None:
        self._answers = iter(answers)

    def _next(self, *_: Any, **__: Any) -> Any:
        return next(self._answers)

    graph = primitive = node = edge = _next


def load_inputs(name: str, seed: int) -> Callable[[Tape], Input]:
    """What draws from the strategy FILE:NAME. A function that returns one will do too."""
    file, _, attribute = name.rpartition(":")  # On Windows, FILE may hold a colon.
    if not (os.path.isfile(file) and attribute.isidentifier()):
        raise ValueError(fault("must be a file and a name, as in cases.py:mazes", inputs=name))

    @contextmanager
    def users_code() -> Iterator[None]:
        try:
            yield
        except Discard:
            raise
        except (Exception, SystemExit) as error:
            frames = traceback.extract_tb(error.__traceback__)
            line = "".join([f" (line {f.lineno})" for f in frames if f.filename == file][-1:])
            what = " ".join(f"{type(error).__name__}: {error}{line}".split())
            raise ValueError(fault(what, inputs=name)) from None

    sys.path.insert(0, os.path.dirname(os.path.abspath(file)))
    with users_code():
        strategy = runpy.run_path(file).get(attribute)
        strategy = strategy() if callable(strategy) else strategy
    if not isinstance(strategy, st.SearchStrategy):
        raise ValueError(fault(f"{file} has no Hypothesis strategy {attribute}", inputs=name))
    domains = Domains(seed)

    def draw(tape: Tape) -> Input:
        with users_code():
            if not isinstance(text := domains.draw(strategy, tape), str):
                raise TypeError(f"the strategy must give strings, but gave {shown(text)}")
            return Input(text.encode())

    return draw

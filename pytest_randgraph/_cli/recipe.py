"""What decides every byte of a corpus."""

from __future__ import annotations

import hashlib
import shlex
from dataclasses import dataclass
from typing import Any

from .._families import GENERATORS
from .._graph import Graph, trusted_graph
from .._io import FORMATS, encode
from .terminal import flag_words


def graph_seed(seed: int, number: int) -> int:
    """The generator's seed for one graph. Stored corpora depend on this: it must never change."""
    digest = hashlib.sha256(f"randgraph corpus {seed} {number}".encode()).digest()
    return int.from_bytes(digest[:8], "big")


@dataclass(frozen=True)
class Recipe:
    generator: str
    arguments: dict[str, Any]
    seed: int
    format: str

    def file_name(self, number: int) -> str:
        return f"{number:04}{FORMATS[self.format].suffixes[0]}"

    def graph(self, number: int) -> Graph:
        generate = GENERATORS[self.generator].function
        return generate(**self.arguments, seed=graph_seed(self.seed, number))

    def left_out(self, graph: Graph) -> list[str]:
        """The fields that the format has no place for: a tree's root, or a planted answer.

        No flag asks for these, and the graph is a whole input without them. Losing weights or
        directions is an error instead.
        """
        return FORMATS[self.format].cannot_hold(graph)

    def contents(self, graph: Graph, number: int) -> bytes:
        if self.left_out(graph):
            graph = trusted_graph(graph.n, graph.edge_array, graph.weights, graph.directed)
        return encode(graph, FORMATS[self.format], f"graph {number}")

    def command(self, numbers: range) -> str:
        """The shell command that writes these graphs into the working directory."""
        words = ["randgraph", "generate", self.generator.replace("_", "-")]
        rest = {"seed": self.seed, "start": numbers.start, "count": len(numbers)}
        for name, value in {**self.arguments, **rest, "format": self.format, "out": "."}.items():
            words += flag_words(name, value)
        return shlex.join(words)

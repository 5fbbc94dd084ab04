"""What decides every byte of a corpus."""

from __future__ import annotations

import hashlib
import shlex
from dataclasses import dataclass
from typing import Any

from .._graph import trusted_graph
from .._io import FORMATS, encode
from .keywords import GENERATORS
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

    def contents(self, number: int) -> bytes:
        graph = GENERATORS[self.generator](**self.arguments, seed=graph_seed(self.seed, number))
        format = FORMATS[self.format]
        if not format.holds_root:
            graph = trusted_graph(graph.n, graph.edge_array, graph.weights, graph.directed)
        return encode(graph, format, f"graph {number}")

    def command(self, numbers: range) -> str:
        """The shell command that writes these graphs into the working directory."""
        words = ["randgraph", "generate", self.generator.replace("_", "-")]
        rest = {"seed": self.seed, "start": numbers.start, "count": len(numbers)}
        for name, value in {**self.arguments, **rest, "format": self.format, "out": "."}.items():
            words += flag_words(name, value)
        return shlex.join(words)

"""What decides every byte of a corpus, and the manifest.json that tells how to rebuild it.

A graph depends only on the `Recipe` and its own number. Runs of one recipe add up their numbers in
the manifest, so it does not show how the work was split.
"""

import contextlib
import hashlib
import json
import os
import shlex
import sys
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from .._families import GENERATORS
from .._graph import Graph, trusted_graph
from .._io import FORMATS, encode, write_atomically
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


_NAME = "manifest.json"


def record(
    directory: Path, recipe: Recipe, numbers: range, force: bool, lacks_answers: bool
) -> None:
    """Add `numbers` to the manifest. Only `force` replaces the manifest of another recipe."""
    path = directory / _NAME
    with _locked(directory):
        earlier = _recorded(path, recipe)
        if earlier is None and not force:
            raise ValueError(
                f"{path} describes another corpus; choose another --out, or pass --force"
            )
        if earlier is None:
            print(f"randgraph: {path} no longer covers files of the old corpus", file=sys.stderr)
        parts = _merged([*(earlier or []), numbers])
        manifest = {
            "manifest_version": 1,
            **asdict(recipe),
            "keeps_roots": FORMATS[recipe.format].holds_root,
            **({"keeps_answers": False} if lacks_answers else {}),
            "graphs": [
                {"start": part.start, "count": len(part), "rebuild": recipe.command(part)}
                for part in parts
            ],
        }
        write_atomically(path, json.dumps(manifest, indent=2).encode() + b"\n")


def _recorded(path: Path, recipe: Recipe) -> list[range] | None:
    """The numbers in the manifest so far, or None if the file is not this recipe's."""
    try:
        manifest = json.loads(path.read_bytes())
        # Compared as text, since the weights 1..9 are not the weights 1.0..9.0.
        if json.dumps({key: manifest[key] for key in asdict(recipe)}) != json.dumps(asdict(recipe)):
            return None
        return [range(part["start"], part["start"] + part["count"]) for part in manifest["graphs"]]
    except FileNotFoundError:
        return []
    except (ValueError, TypeError, KeyError):
        return None


def _merged(parts: list[range]) -> list[range]:
    merged: list[range] = []
    for part in sorted(parts, key=lambda part: part.start):
        if merged and part.start <= merged[-1].stop:
            merged[-1] = range(merged[-1].start, max(merged[-1].stop, part.stop))
        else:
            merged.append(part)
    return merged


@contextlib.contextmanager
def _locked(directory: Path) -> Iterator[None]:
    """Make jobs that share a directory take turns, where its file system has locks."""
    with contextlib.ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            with contextlib.suppress(OSError):
                descriptor = os.open(directory, os.O_RDONLY)
                stack.callback(os.close, descriptor)
                fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield

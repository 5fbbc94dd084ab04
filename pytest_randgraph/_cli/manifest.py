"""A corpus's manifest.json: how to rebuild the graphs that were asked into its directory.

Runs of one recipe add up their numbers, so the manifest does not show how the work was split.
"""

from __future__ import annotations

import contextlib
import json
import os
import sys
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path

from .._io import FORMATS, write_atomically
from .recipe import Recipe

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

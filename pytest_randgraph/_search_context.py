"""What a search asks of the program that it runs in. The plugin stands in for it under pytest."""

from __future__ import annotations

import os
from collections.abc import Callable

SEARCH_MARK = "_randgraph_search"  # Its value is the name of the parameter that gets the graph.


class Host:
    """A plain script: each search has a fresh seed, and nothing is kept between runs."""

    seconds: float | None = None
    """Overrides the seconds of every search."""
    test_reads_warnings = False
    """If so, each call's warnings must reach it, repeated or not."""

    def next_name(self) -> str:
        """Tells apart the searches of one test."""
        return "search"

    def seed(self, name: str) -> int:
        return int.from_bytes(os.urandom(4))

    def replay_flags(self) -> list[str]:
        """The flags that make `seed` give what it gives now."""
        return []

    def recall(self, name: str) -> object:
        """What `remember` was last given, or anything at all if the store is damaged."""
        return None

    def remember(self, name: str, record: object) -> None:
        """Keep plain JSON data for the next run, or forget it if `record` is None."""

    def note_pass(self, graphs: int, swept_nodes: int | None) -> None:
        """A search has passed."""

    def note_interrupt(self) -> None:
        """The user pressed Ctrl-C, and gets a failure in place of the interrupt."""


# Each finds the host for a search that starts now. There are several if pytest runs inside pytest.
HOST_FINDERS: list[Callable[[], Host]] = [Host]


def current_host() -> Host:
    return HOST_FINDERS[-1]()

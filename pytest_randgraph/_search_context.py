"""What a search asks of the program that it runs in. Under pytest, the plugin answers."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

SEARCH_MARK = "_randgraph_search"  # Its value is the names of the parameters that the search fills.
# A search goes past its seconds for this many cases, and says so if it still passes on fewer.
LEAST_CASES = 100


class Overrides(NamedTuple):
    """What the flags or ini keys say of every search. With `cases` alone, there is no clock."""

    seconds: float | None = None
    cases: int | None = None
    max_failures: int | None = None


class Peak(NamedTuple):
    """The highest score that `target` was given under one label, and the case that had it."""

    label: str
    score: float
    case: str
    graphs: Mapping[str, Any]

    @property
    def title(self) -> str:
        return f"highest score of {self.label!r}" if self.label else "highest score"

    def __str__(self) -> str:
        return f"{self.title}: {self.score}, on {self.case}"


class Pass(NamedTuple):
    """A search that found no failure."""

    cases: int
    noun: str
    """What a case is called: "graph" if it is no more than that."""
    swept_nodes: int | None = None
    was_rushed: bool = False
    """The clock stopped it before `LEAST_CASES`."""
    peaks: Sequence[Peak] = ()
    events: Mapping[str, int] = {}

    @property
    def extent(self) -> str:
        """Such as "812 graphs, with every simple shape of up to 5 nodes"."""
        nodes = "1 node" if self.swept_nodes == 1 else f"{self.swept_nodes} nodes"
        swept = f", with every simple shape of up to {nodes}" if self.swept_nodes else ""
        return f"{self.cases:,} {self.noun}{'' if self.cases == 1 else 's'}{swept}"


class SearchContext:
    """A plain script: each search has a fresh seed, and nothing is kept between runs."""

    overrides = Overrides()
    shard = 0, 1
    """Which shard this is, and of how many."""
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

    def forget_output(self) -> None:
        """The calls that are reported come next."""

    def note_pass(self, result: Pass) -> None:
        for peak in result.peaks:
            print(peak)
        self.warn_if_rushed(result)

    def warn_if_rushed(self, result: Pass) -> None:
        if result.was_rushed:
            advice = "Give it more seconds, or a max_examples that it can reach."
            warnings.warn(f"@search had time for only {result.extent}. {advice}", stacklevel=6)

    def note_interrupt(self) -> None:
        """The user pressed Ctrl-C, and gets a failure in place of the interrupt."""


# The last finds the context of a search that starts now. pytest may run inside pytest.
CONTEXT_FINDERS: list[Callable[[], SearchContext]] = [SearchContext]


def current_context() -> SearchContext:
    return CONTEXT_FINDERS[-1]()


def parameters_of(item: object) -> tuple[str, ...]:
    """Those that a `@search` fills in a pytest item's test. There are none if it is no search."""
    names = getattr(getattr(item, "obj", None), SEARCH_MARK, ())
    return names if isinstance(names, tuple) else ()


def filling(names: tuple[str, ...]) -> str:
    which = (
        "parameter, which here is"
        if len(names) == 1
        else f"{len(names)} parameters, which here are"
    )
    return f"@search gives what it draws to the last {which} {', '.join(map(repr, names))}"

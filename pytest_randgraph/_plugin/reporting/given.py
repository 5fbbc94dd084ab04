"""What a `@given` test needs from the plugin. `_recording` does the rest, under any runner."""

from __future__ import annotations

import inspect
import os
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from pathlib import Path
from typing import Any

import pytest

from ..._recording import record_arguments
from ..fixtures.seeding import SUPPLY
from .inputs import Inputs

# Hypothesis then trims our wrapper from tracebacks, as it does its own.
__hypothesistracebackhide__ = True

_PACKAGE = f"{Path(__file__).parents[2]}{os.sep}"
_LOCATION = re.compile(r" {8}(.+):\d+")


def _preceded(before: Callable[[dict[str, Any]], None], test: Any) -> Any:
    """A copy that Hypothesis takes for the same test: its database key and examples stay."""

    def plain(*args: Any, **keywords: Any) -> Any:
        __tracebackhide__ = True
        before(keywords)
        return test(*args, **keywords)

    async def awaited(*args: Any, **keywords: Any) -> Any:
        __tracebackhide__ = True
        before(keywords)
        return await test(*args, **keywords)

    return wraps(test)(awaited if inspect.iscoroutinefunction(test) else plain)


@contextmanager
def recording_arguments(item: pytest.Function, handle: Any) -> Iterator[None]:
    """See the graphs that no strategy of ours drew: from `@example`, `just` or `.map`."""
    fixtures = set(item.funcargs)
    has_other_graphs = bool(Inputs.of(item).graphs()) or "randgraph_factory" in fixtures
    calls = item.stash[SUPPLY].calls.copy() if SUPPLY in item.stash else Counter[str]()

    def before(keywords: dict[str, Any]) -> None:
        if SUPPLY in item.stash:  # Hypothesis must get the same graph when it repeats an example.
            item.stash[SUPPLY].rewind("randgraph_factory", calls)
        drawn = {name: value for name, value in keywords.items() if name not in fixtures}
        record_arguments(drawn, has_other_graphs)

    inner = handle.inner_test
    handle.inner_test = _preceded(before, inner)
    try:
        yield
    finally:
        handle.inner_test = inner


def clean_explanation(error: BaseException) -> None:
    """Take our own lines out of Hypothesis's "Explanation", which it adds as a note per line."""
    if isinstance(error, BaseExceptionGroup):
        for inner in error.exceptions:
            clean_explanation(inner)
    notes = vars(error).get("__notes__")
    if not isinstance(notes, list) or "Explanation:" not in notes:
        return
    start = end = notes.index("Explanation:") + 1
    while end < len(notes) and str(notes[end]).startswith("    "):
        end += 1
    places = [line for line in notes[start:end] if _LOCATION.fullmatch(line)]
    theirs = [line for line in places if not line.strip().startswith(_PACKAGE)]
    if theirs != places:
        notes[start - 1 : end] = [*notes[start - 1 : start + 1], *theirs] if theirs else []

"""What a `@given` test needs from the plugin. `_recording` does the rest, under any runner."""

from __future__ import annotations

from collections import Counter
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import pytest

from ..._hypothesis import before_each_example
from ..._recording import record_arguments, refers_to_graphs
from ..fixtures.seeding import SUPPLY
from ..timeouts import restart_spent_alarm
from .inputs import Inputs


def watching_examples(item: pytest.Function) -> AbstractContextManager[None]:
    """So we see the graphs that no strategy of ours drew: from `@example`, `just` or `.map`."""
    has_other_graphs = bool(Inputs.of(item).graphs()) or "randgraph_factory" in item.funcargs
    if not has_other_graphs and not refers_to_graphs(item.function):
        return nullcontext()
    calls = item.stash[SUPPLY].calls.copy() if SUPPLY in item.stash else Counter[str]()

    def before(arguments: dict[str, Any]) -> None:
        if SUPPLY in item.stash:  # Hypothesis must get the same graph when it repeats an example.
            item.stash[SUPPLY].rewind("randgraph_factory", calls)
        restart_spent_alarm(item)
        drawn = {name: value for name, value in arguments.items() if name not in item.funcargs}
        record_arguments(drawn, has_other_graphs)

    return before_each_example(item.obj, before)

"""What a `@given` test needs from the plugin. `_recording` does the rest, under any runner."""

from __future__ import annotations

from collections import Counter
from functools import partial
from typing import Any

import pytest

from ..._hypothesis import preceded_by
from ..._recording import record_arguments, refers_to_graphs
from ..fixtures.seeding import SUPPLY
from .inputs import Inputs
from .timeouts import restart_spent_alarm


def watch_examples(item: pytest.Function) -> None:
    """So we see the graphs that no strategy of ours drew: from `@example`, `just` or `.map`."""
    has_other_graphs = bool(Inputs.of(item).graphs()) or "randgraph_factory" in item.funcargs
    if not has_other_graphs and not refers_to_graphs(item.function):
        return
    calls = item.stash[SUPPLY].calls.copy() if SUPPLY in item.stash else Counter[str]()

    def before(arguments: dict[str, Any]) -> None:
        if SUPPLY in item.stash:  # Hypothesis must get the same graph when it repeats an example.
            item.stash[SUPPLY].rewind("randgraph_factory", calls)
        restart_spent_alarm(item)
        drawn = {name: value for name, value in arguments.items() if name not in item.funcargs}
        record_arguments(drawn, has_other_graphs)

    handle = item.obj.hypothesis
    item.addfinalizer(partial(setattr, handle, "inner_test", handle.inner_test))
    handle.inner_test = preceded_by(before, handle.inner_test)

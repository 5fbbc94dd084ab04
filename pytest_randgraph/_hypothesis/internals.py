"""The undocumented names of Hypothesis, each checked when it is used."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import hypothesis
from hypothesis.errors import InvalidArgument


@contextmanager
def required(purpose: str) -> Iterator[None]:
    """Around the imports, look-ups and calls of private names that `purpose` cannot do without.

    Keep the user's code out of the block, or its errors would be blamed on Hypothesis.
    """
    try:
        yield
    except (ImportError, AttributeError, TypeError) as error:
        raise RuntimeError(
            f"pytest-randgraph cannot {purpose} with Hypothesis {hypothesis.__version__}, which "
            f"has changed a private name ({error}). Upgrade pytest-randgraph, or install an "
            "earlier Hypothesis."
        ) from error


def refuse_hypothesis_decorators(test: object) -> None:
    """They only mark a test for `@given` to read, so a `@search` would ignore them in silence."""
    __tracebackhide__ = True
    found = [advice for advice, marks in _marks().items() if all(hasattr(test, m) for m in marks)]
    if hypothesis.is_hypothesis_test(test):
        found.insert(0, "@given: it takes the place of @given")
    if found:
        raise InvalidArgument(f"@search does not go with Hypothesis's {found[0]}")


@cache
def _marks() -> dict[str, list[str]]:
    """The private attributes that each decorator sets, learned by decorating an empty function."""
    decorators: dict[str, Callable[[Any], Any]] = {
        "@example: pass examples=[graph] instead": hypothesis.example(0),
        "@settings: pass max_examples=, seconds= or timeout= instead": hypothesis.settings(),
        "@seed: pass seed= instead": hypothesis.seed(0),
    }
    marks = {advice: list(vars(decorate(lambda: None))) for advice, decorate in decorators.items()}
    return {advice: names for advice, names in marks.items() if names}

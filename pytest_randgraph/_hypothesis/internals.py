"""The undocumented names of Hypothesis, each checked when it is used."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import hypothesis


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

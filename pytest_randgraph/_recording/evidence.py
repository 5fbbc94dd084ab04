"""The graphs of a failure travel on its exception, to whoever writes the report."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from .._graph import Graph

_ATTRIBUTE = "_randgraph_evidence"


class Evidence(NamedTuple):
    graphs: Mapping[str, Graph]
    replay: Sequence[str] | None = None
    """The flags, beside the run's seed, that repeat the failure. `None` if no command does."""
    notes: Sequence[str] = ()


def attach(
    error: BaseException,
    graphs: Mapping[str, Graph],
    *,
    replay: Sequence[str] | None = None,
    notes: Sequence[str] = (),
) -> None:
    """Have the report of `error` show and save these graphs, under these names."""
    attach_lazily(error, partial(Evidence, graphs, replay, notes))


def attach_lazily(error: BaseException, evidence: Callable[[], Evidence]) -> None:
    vars(error)[_ATTRIBUTE] = evidence  # Not `setattr`, which a frozen exception refuses.


def take_evidence(error: BaseException) -> list[Evidence]:
    """Remove and return what was attached. A group of several failures numbers their graphs."""
    return list(_take(error, "", set()))


def _take(error: BaseException | None, suffix: str, seen: set[int]) -> Iterator[Evidence]:
    if error is None or id(error) in seen:
        return
    seen.add(id(error))
    if _ATTRIBUTE in vars(error):
        # It is removed because a mock may raise the same object again in another test.
        found: Evidence = vars(error).pop(_ATTRIBUTE)()
        yield found._replace(graphs={name + suffix: g for name, g in found.graphs.items()})
    elif isinstance(error, BaseExceptionGroup):
        for number, inner in enumerate(error.exceptions, 1):
            yield from _take(inner, suffix + f" #{number}" * (len(error.exceptions) > 1), seen)
    else:
        yield from _take(error.__cause__ or error.__context__, suffix, seen)

"""A test's last failure as plain JSON data, so that the next run can try it first.

A value is stored as its code in its pool. So any object can be stored, and whatever comes back,
even from a damaged record, is a value of today's strategy.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from .._graph import Graph
from .._sampling import Domain


class Origin(NamedTuple):
    """Where a failure was first found."""

    seed: int
    flags: list[str]
    """What makes a run use that seed."""
    seconds: float
    """How long the search had run by then."""


def encode(graph: Graph, domain: Domain, origin: Origin) -> object:
    """None for a graph with values that are not in the pools, such as one of the user's."""
    try:
        codes = [list(map(pool.code_of, col.of(graph))) for col, pool in domain.pools.items()]
    except KeyError:
        return None
    ruled = {rule.column for rule in domain.space.rules}
    return {
        "origin": list(origin),
        "form": _form(domain),
        "n": graph.n,
        "edges": graph.edges,
        "terminals": {"root": graph.root, "source": graph.source, "target": graph.target},
        "codes": codes,
        "ruled": {name: column for name, column in graph.node_data.items() if name in ruled},
    }


def decode(record: Any, domain_for: Callable[[int], Domain]) -> tuple[Graph, Domain, Origin] | None:
    """None if there is no record, or it is damaged, or the strategy no longer has its graph."""
    try:
        seed, flags, seconds = record["origin"]
        origin = Origin(int(seed), [flag for flag in flags if _is_seed_flag(flag)], float(seconds))
        domain = domain_for(origin.seed)
        is_sound = 0 <= origin.seconds < 1e9 and record["n"] in domain.space.sizes
        if not is_sound or record["form"] != _form(domain):
            return None
        graph = _graph(record, domain)
        return (graph, domain, origin) if domain.has_form_of(graph) else None
    except Exception:  # Damage can take any form.
        return None


def _is_seed_flag(flag: str) -> bool:
    name, _, value = flag.partition("=")
    return name == "--randgraph-seed" and value.lstrip("-").isdigit()


def _form(domain: Domain) -> str:
    """Membership alone would not do: not every family can tell its members."""
    return repr((type(domain.space.family).__name__, domain.space.source, domain.space.target))


def _graph(record: Any, domain: Domain) -> Graph:
    ruled = {name: list(map(int, column)) for name, column in record["ruled"].items()}
    columns: dict[str, Any] = {"node_data": ruled, "edge_data": {}}
    for ((field, name), pool), codes in zip(domain.pools.items(), record["codes"], strict=True):
        values = list(map(pool.value_of, codes))
        columns[field] = values if name is None else {**columns[field], name: values}
    directed = domain.space.family.bounds.directed
    return Graph(record["n"], record["edges"], directed=directed, **record["terminals"], **columns)

"""Makes `st.from_type(Graph)` work. Hypothesis calls `register` whenever it is imported."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._graph import Graph

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy


def _any_graph(_: type[Graph]) -> SearchStrategy[Graph]:
    # Imported late: it loads numpy, and may itself be what is importing Hypothesis.
    from .strategies import graphs

    return graphs()


def register() -> None:
    from hypothesis.strategies import register_type_strategy

    register_type_strategy(Graph, _any_graph)

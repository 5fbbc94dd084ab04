"""Random graphs for pytest and Hypothesis.

Every pytest run imports this package, so its names load on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = [
    "EditSequence",
    "Graph",
    "GraphFactory",
    "Program",
    "exhaustive",
    "extremes",
    "generators",
    "read",
    "search",
    "shrink",
    "statistics",
    "strategies",
    "verify",
    "write",
]

_HOMES = {
    "EditSequence": "._graph",
    "Graph": "._graph",
    "GraphFactory": "._plugin.fixtures.factory",
    "Program": "._programs",
    "read": "._io",
    "search": "._search",
    "shrink": "._shrink",
    "write": "._io",
}

if TYPE_CHECKING:
    from . import exhaustive, extremes, generators, statistics, strategies, verify
    from ._graph import EditSequence, Graph
    from ._io import read, write
    from ._plugin.fixtures.factory import GraphFactory
    from ._programs import Program
    from ._search import search
    from ._shrink import shrink
else:

    def __getattr__(name: str) -> object:
        if name in _HOMES:
            return getattr(import_module(_HOMES[name], __name__), name)
        if name in __all__:
            return import_module(f".{name}", __name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*__all__, *(name for name in globals() if name.startswith("__"))})

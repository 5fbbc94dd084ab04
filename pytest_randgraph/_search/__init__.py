"""Finds a graph on which a function or a program fails, and makes it small.

A `Domain` holds the graphs that may be tried, and a `GraphSequence` puts them in a seed's order.
`hunt` runs them on a `Target` until one fails, and a `Minimizer` takes it from there. Only
`drawing`, `decorator` and `run` know Hypothesis. The plugin imports this package in every run, so
all but the host loads on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .host import SEARCH_MARK, Host, hosted_by, refuse_hypothesis_decorators

__all__ = [
    "SEARCH_MARK",
    "Domain",
    "GraphSequence",
    "Host",
    "Minimizer",
    "Tally",
    "domain_of",
    "hosted_by",
    "hunt",
    "refuse_hypothesis_decorators",
    "search",
]

_HOMES = {
    "Domain": ".domain",
    "GraphSequence": ".domain",
    "Minimizer": ".minimize",
    "Tally": ".hunting",
    "domain_of": ".drawing",
    "hunt": ".hunting",
    "search": ".decorator",
}

if TYPE_CHECKING:
    from .decorator import search
    from .domain import Domain, GraphSequence
    from .drawing import domain_of
    from .hunting import Tally, hunt
    from .minimize import Minimizer
else:

    def __getattr__(name: str) -> object:
        if name in _HOMES:
            return getattr(import_module(_HOMES[name], __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

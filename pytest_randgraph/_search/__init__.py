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
    "DEFAULT_LAYOUT",
    "SEARCH_MARK",
    "Command",
    "Domain",
    "GraphSequence",
    "Host",
    "Judge",
    "JudgeError",
    "Layout",
    "Minimizer",
    "Program",
    "Tally",
    "Trial",
    "domain_of",
    "hosted_by",
    "hunt",
    "numbers_between",
    "refuse_hypothesis_decorators",
    "search",
    "section",
    "trial_of",
]

_HOMES = {
    "Domain": ".domain",
    "GraphSequence": ".domain",
    "Minimizer": ".minimize",
    "Tally": ".hunting",
    "domain_of": ".drawing",
    "hunt": ".hunting",
    "numbers_between": ".drawing",
    "search": ".decorator",
    "DEFAULT_LAYOUT": ".layout",
    "Layout": ".layout",
    "Command": ".program",
    "Program": ".program",
    "section": ".program_errors",
    "Judge": ".program_judge",
    "JudgeError": ".program_judge",
    "Trial": ".program_judge",
    "trial_of": ".program_judge",
}

if TYPE_CHECKING:
    from .decorator import search
    from .domain import Domain, GraphSequence
    from .drawing import domain_of, numbers_between
    from .hunting import Tally, hunt
    from .layout import DEFAULT_LAYOUT, Layout
    from .minimize import Minimizer
    from .program import Command, Program
    from .program_errors import section
    from .program_judge import Judge, JudgeError, Trial, trial_of
else:

    def __getattr__(name: str) -> object:
        if name in _HOMES:
            return getattr(import_module(_HOMES[name], __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

"""Which graphs a test was given, so that its failure can name them. It does not import pytest.

Whoever runs a test on graphs, such as `@search`, attaches `Evidence` to the exception, and the
report takes it off. Under Hypothesis an `example` does that, with the graphs that our strategies
`record`. `finding` looks for graphs inside a test's arguments.
"""

from .example import Timeout, forget_examples, record, record_arguments, running_evidence
from .finding import Evidence, attach, graphs_in, refers_to_graphs, take_evidence, unused_name

_unseeded_calls = 0


def note_unseeded_call() -> None:
    """A generator was called without an integer seed, so no replay command repeats its graph."""
    global _unseeded_calls
    _unseeded_calls += 1


def unseeded_calls() -> int:
    return _unseeded_calls

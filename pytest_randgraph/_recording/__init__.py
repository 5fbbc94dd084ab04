"""Which graphs a test was given, so that its failure can name them. It knows nothing of pytest."""

from .evidence import Evidence, attach, take_evidence
from .example import Example, latest_example, record, record_arguments
from .finding import graphs_in, unused_name

__all__ = [
    "Evidence",
    "Example",
    "attach",
    "graphs_in",
    "latest_example",
    "note_unseeded_call",
    "record",
    "record_arguments",
    "take_evidence",
    "unseeded_calls",
    "unused_name",
]

_unseeded_calls = 0


def note_unseeded_call() -> None:
    """A generator was called without an integer seed, so no replay command repeats its graph."""
    global _unseeded_calls
    _unseeded_calls += 1


def unseeded_calls() -> int:
    return _unseeded_calls

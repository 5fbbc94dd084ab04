"""Which graphs a test was given, so that its failure can name them. It knows nothing of pytest."""

from .evidence import Evidence, attach, take_evidence
from .example import Example, latest_example, record, record_arguments
from .finding import graphs_in, unused_name
from .unseeded import note_unseeded_call, unseeded_calls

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

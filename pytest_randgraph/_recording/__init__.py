"""Which graphs a test was given, so that its failure can name them. It knows nothing of pytest."""

from .chance import chance_mark, note_unseeded_call
from .evidence import Evidence, attach, take_evidence
from .example import Example, latest_example, record, record_arguments
from .finding import graphs_in, unused_name

__all__ = [
    "Evidence",
    "Example",
    "attach",
    "chance_mark",
    "graphs_in",
    "latest_example",
    "note_unseeded_call",
    "record",
    "record_arguments",
    "take_evidence",
    "unused_name",
]

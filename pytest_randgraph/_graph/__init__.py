"""`Graph`, its literal, its exports, and the one editable form."""

from . import fields
from .edit import Edit, Link
from .exports import IMPORT_LISTENERS
from .fields import Columns, is_nan
from .graph import Graph, call_of, edit_of, edited, trusted_graph
from .literal import call_text

__all__ = [
    "IMPORT_LISTENERS",
    "Columns",
    "Edit",
    "Graph",
    "Link",
    "call_of",
    "call_text",
    "edit_of",
    "edited",
    "fields",
    "is_nan",
    "trusted_graph",
]

"""`Graph`, its literal, its exports, and the one editable form."""

from . import fields
from .copies import copy_if_mutable, with_copied_data
from .edit import Edit, Link
from .exports import IMPORT_LISTENERS
from .fields import Columns, is_nan
from .graph import Graph, call_of, edit_of, edited, trusted_graph
from .literal import call_text, is_extreme

__all__ = [
    "IMPORT_LISTENERS",
    "Columns",
    "Edit",
    "Graph",
    "Link",
    "call_of",
    "call_text",
    "copy_if_mutable",
    "edit_of",
    "edited",
    "fields",
    "is_extreme",
    "is_nan",
    "trusted_graph",
    "with_copied_data",
]

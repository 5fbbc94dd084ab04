"""`Graph`, its literal and its exports."""

from . import fields
from .fields import is_nan
from .graph import Graph, trusted_graph

__all__ = ["Graph", "fields", "is_nan", "trusted_graph"]

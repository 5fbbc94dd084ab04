"""`Graph`, its literal, its exports, and the one editable form.

`Graph(...)` checks what a user passes (`fields`), while our own code makes graphs with
`trusted_graph`, which checks nothing. A graph is compared free of the order of its edges
(`equality`), prints as code that rebuilds it (`literal`), and converts to other libraries
(`exports`). To change one, change its `Edit`, and let `edited` carry the weights and data along.
A `Draft` also lets it grow, and an `EditSequence` is a graph with a series of such changes.
"""

from . import fields
from .draft import EDITS, LABELS, WEIGHTS, Column, Draft, assembled, columns_of, with_columns
from .edit import Edit, Link
from .exports import IMPORT_LISTENERS
from .fields import Columns, is_nan
from .graph import Graph, call_of, copy_if_mutable, edit_of, edited, trusted_graph, with_copied_data
from .literal import call_text, is_extreme, source_text
from .sequence import EditSequence, trusted_sequence

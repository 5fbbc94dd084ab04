"""Graphs as files (`formats`) and as pictures (`pictures`).

A failing test's report needs only a text picture, which should not cost the import of numpy. So
the names of the formats load on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .pictures.svg import render as render
from .pictures.text import MAX_SIZE as MAX_SIZE
from .pictures.text import counted as counted
from .pictures.text import draw as draw
from .pictures.text import printable as printable

if TYPE_CHECKING:
    from .formats import FORMATS as FORMATS
    from .formats import choose_format as choose_format
    from .formats import decode as decode
    from .formats import edgelist as edgelist
    from .formats import encode as encode
    from .formats import format_name as format_name
    from .formats import graph6 as graph6
    from .formats import read as read
    from .formats import text as text
    from .formats import write as write
    from .formats.atomic import write_atomically as write_atomically
    from .formats.errors import BadFileError as BadFileError
    from .formats.text import is_number as is_number
else:

    def __getattr__(name: str) -> object:
        if name.startswith("_"):  # Tools probe modules for such names.
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(".formats", __name__), name)

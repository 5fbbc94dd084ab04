"""Graphs as files (`formats`) and as pictures (`pictures`).

A failing test's report needs only a text picture, which should not cost the import of numpy. So
the names of the formats load on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .pictures.svg import render
from .pictures.text import MAX_SIZE, counted, draw, printable

if TYPE_CHECKING:
    from .formats import (
        FORMATS,
        choose_format,
        decode,
        edgelist,
        encode,
        format_name,
        graph6,
        read,
        text,
        write,
    )
    from .formats.atomic import write_atomically
    from .formats.errors import BadFileError
    from .formats.text import is_number
else:

    def __getattr__(name: str) -> object:
        if name.startswith("_"):  # Tools probe modules for such names.
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(".formats", __name__), name)

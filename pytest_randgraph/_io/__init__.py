"""Graphs as files and as pictures.

The formats need numpy and a text picture does not, so their names load on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .pictures.svg import render
from .pictures.text import MAX_SIZE, draw
from .pictures.words import counted, printable

__all__ = [
    "FORMATS",
    "MAX_SIZE",
    "NODE_STYLES",
    "BadFileError",
    "choose_format",
    "counted",
    "decode",
    "draw",
    "encode",
    "format_name",
    "graph6",
    "is_number",
    "printable",
    "read",
    "render",
    "text",
    "write",
    "write_atomically",
]

if TYPE_CHECKING:
    from .formats import (
        FORMATS,
        NODE_STYLES,
        BadFileError,
        choose_format,
        decode,
        encode,
        format_name,
        graph6,
        is_number,
        read,
        text,
        write,
        write_atomically,
    )
else:

    def __getattr__(name: str) -> object:
        if name in __all__:
            return getattr(import_module(".formats", __name__), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

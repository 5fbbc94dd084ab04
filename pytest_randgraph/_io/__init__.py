"""Graphs as files and as pictures."""

from .formats import graph6, read, text, write
from .formats.atomic import write_atomically
from .formats.catalog import FORMATS, choose_format, decode, encode, format_name
from .formats.edgelist import NODE_STYLES
from .formats.errors import BadFileError
from .formats.text import is_number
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

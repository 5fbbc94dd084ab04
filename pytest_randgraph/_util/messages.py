"""Error messages that remember which arguments they name.

A Python caller reads `max_degree=1: must be at least 2`, and a user of the command reads
`--max-degree 1: must be at least 2`. Both come from one `Message`. It is a string, so any
exception can carry it, and the errors stay plain `ValueError` and `TypeError`:

    raise ValueError(fault("must be less than " + argument("n", n), degree=degree))

Join messages with `+`. An f-string or `str()` gives the text alone, and forgets the arguments.
"""

from __future__ import annotations

import reprlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

_short = reprlib.Repr()
_short.maxstring = _short.maxother = 60


def shown(value: object) -> str:
    """A repr that is short enough for a message."""
    try:
        return _short.repr(value)
    except ValueError:  # Python refuses to print an int of thousands of digits.
        return f"<a huge {type(value).__name__}>"


@dataclass(frozen=True)
class Argument:
    """An argument that a message names. `written` is its value as Python callers read it."""

    name: str
    value: object
    written: str

    def __str__(self) -> str:
        return f"{self.name}={self.written}"

    def __reduce__(self) -> tuple[Any, ...]:
        # A refused value may be anything, such as a lambda, and its error must still pickle.
        is_plain = self.value is None or type(self.value) in (bool, int, float, str)
        return Argument, (self.name, self.value if is_plain else self.written, self.written)


class Message(str):
    """A text whose `parts` are plain words and `Argument`s."""

    __slots__ = ("parts",)
    parts: tuple[str | Argument, ...]

    def __new__(cls, *pieces: str | Argument) -> Message:
        message = super().__new__(cls, "".join(map(str, pieces)))
        message.parts = tuple(
            part
            for piece in pieces
            for part in (piece.parts if isinstance(piece, Message) else [piece])
        )
        return message

    def __add__(self, other: str) -> Message:
        return Message(self, other)

    def __radd__(self, other: str) -> Message:
        return Message(other, self)

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, self.parts

    def spelled(self, spell: Callable[[Argument], str]) -> str:
        """The text, with each argument written by `spell`."""
        return "".join(part if isinstance(part, str) else spell(part) for part in self.parts)


def argument(name: str, value: object, *, written: str | None = None) -> Message:
    """`name=value`. With `written=""` it names the argument alone, as in "pass format="."""
    return Message(Argument(name, value, shown(value) if written is None else written))


def fault(rule: str, /, **arguments: object) -> Message:
    """`name=value: rule`, with as many arguments as break the rule together."""
    named = [piece for name, value in arguments.items() for piece in (", ", argument(name, value))]
    return Message(*named[1:], ": ", rule)


def message_of(error: BaseException) -> Message:
    """`str(error)`, with the arguments that it names. Use it to pass an error's text on."""
    text = str(error)
    carried = (part for part in error.args if isinstance(part, Message) and part == text)
    return next(carried, Message(text))

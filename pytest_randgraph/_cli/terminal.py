"""What the subcommands share: flags, help pages and standard input."""

import argparse
import sys
from pathlib import Path
from typing import Any, TypeAlias

from .._util import Argument, shown

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"

_MAX_WORDS_SHOWN = 6

PAGE_STYLE: dict[str, Any] = {
    "formatter_class": argparse.RawDescriptionHelpFormatter,
    "allow_abbrev": False,  # Or else a new flag could break a script that abbreviates an old one.
}


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def flag_words(name: str, value: object) -> list[str]:
    """Spell a keyword argument for the command line."""
    if isinstance(value, bool):
        return [flag(name if value else f"no_{name}")]
    words = [str(item) for item in value] if isinstance(value, list) else [str(value)]
    if isinstance(value, list) and any(word.startswith("-") for word in words):
        return [f"{flag(name)}={','.join(words)}"]  # One word, so that no part passes for a flag.
    return [flag(name), *words]


def as_typed(named: Argument, arguments: argparse.Namespace) -> str:
    """Spell an argument of an error as its flag, if the running command has one."""
    if named.name not in arguments:
        return str(named)
    if not named.written:
        return flag(named.name)
    if isinstance(named.value, bool):
        return flag_words(named.name, named.value)[0]
    values = named.value if isinstance(named.value, list | tuple) else [named.value]
    words = [value if isinstance(value, str) else shown(value) for value in values]
    if len(words) > _MAX_WORDS_SHOWN:
        words[_MAX_WORDS_SHOWN:] = ["..."]
    return " ".join([flag(named.name), *words]).replace("\n", r"\n")


def read_input(path: str) -> tuple[bytes, str]:
    """Return the contents of a file, or of standard input for "-", and a name for messages."""
    if path != "-":
        return Path(path).read_bytes(), path
    if sys.stdin is None:
        raise ValueError("standard input is closed")
    return sys.stdin.buffer.read(), "standard input"


def write_output(data: bytes) -> None:
    """Write all of `data`: under `python -u`, one call may take only a part."""
    rest = memoryview(data)
    while rest:
        rest = rest[sys.stdout.buffer.write(rest) :]

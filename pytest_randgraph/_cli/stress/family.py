"""The strategies' keywords as flags, read off their signatures and docstrings."""

import argparse
import inspect
import re
from collections.abc import Callable, Collection, Mapping
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from hypothesis import strategies as st

from ... import strategies
from ..._graph import Graph
from ..._sampling import Domain
from ..._util import argument, checks, fault
from ...strategies import Domains, record_of
from ..keywords import numbers
from ..terminal import flag

FAMILIES: dict[str, Callable[..., object]] = {
    name: function
    for name in strategies.__all__
    if get_args(get_type_hints(function := getattr(strategies, name))["return"]) == (Graph,)
}
# The layout turns the terminals on, and a program is given numbers, never labels.
_NOT_FLAGS = ("source", "target", "labels")
_PYTHON = re.compile(r"`(True|False|None|source)`")
_PLAIN_HELP = {
    "range": "numbers in this range, which are integers if both bounds are",
    "columns": "a column of numbers in this range; the flag may be repeated",
}


def _members(hint: object) -> list[Any]:
    """The alternatives of a type, without None."""
    is_union = get_origin(hint) in (Union, UnionType)
    return [member for member in (get_args(hint) if is_union else [hint]) if member is not NoneType]


def _words_of(hint: object) -> list[str]:
    literals = [member for member in _members(hint) if get_origin(member) is Literal]
    return [word for literal in literals for word in get_args(literal)]


def _kind(hint: object) -> str:
    first = _members(hint)[0]
    kinds = {
        bool: "switch",
        int: "integer",
        Mapping: "columns",
        Collection: "list",
    }
    origin = get_origin(first) or first
    return "range" if origin.__name__ == "SearchStrategy" else kinds[origin]


def _keywords(family: str) -> dict[str, object]:
    """The type of each keyword that is a flag."""
    hints = get_type_hints(FAMILIES[family])
    return {name: hint for name, hint in hints.items() if name not in (*_NOT_FLAGS, "return")}


def _all_keywords() -> dict[str, tuple[object, list[str]]]:
    """Each keyword's widest type, which `graphs` has, and the families that take it."""
    found: dict[str, tuple[object, list[str]]] = {}
    for family in sorted(FAMILIES, key=lambda name: name != "graphs"):
        for name, hint in _keywords(family).items():
            found.setdefault(name, (hint, []))[1].append(family)
    return found


def add_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the graphs").add_argument
    add(
        "--family",
        type=lambda name: name.replace("-", "_"),
        choices=FAMILIES,
        default="graphs",
        metavar="NAME",
        help=f"one of {', '.join(FAMILIES)} (default: graphs)",
    )
    for name, (hint, families) in _all_keywords().items():
        scope = f" [{', '.join(families)}]" if 2 * len(families) < len(FAMILIES) else ""
        text = _PLAIN_HELP.get(_kind(hint)) or _documented(families[0], name)
        add(flag(name), help=(text + scope).replace("%", "%%"), **_options(hint))


def _options(hint: object) -> dict[str, Any]:
    if words := _words_of(hint):
        return {"nargs": "?", "const": True, "metavar": words[0], "type": _true_or_word}
    options: dict[str, dict[str, Any]] = {
        "switch": {"action": argparse.BooleanOptionalAction},
        "integer": {"type": int, "metavar": "N"},
        "range": {"nargs": 2, "metavar": ("LOW", "HIGH")},
        "columns": {"nargs": 3, "metavar": ("NAME", "LOW", "HIGH"), "action": "append"},
        "list": {"nargs": "+", "metavar": "N"},
    }
    return options[_kind(hint)]


def _true_or_word(word: str) -> bool | str:
    return word or True


def respelled(words: list[str]) -> list[str]:
    """Write a bare `--connected` as `--connected=`, or it would take the program for its word."""
    choices = {flag(name): _words_of(hint) for name, (hint, _) in _all_keywords().items()}
    return [
        f"{word}=" if choices.get(word) and following not in choices[word] else word
        for word, following in zip(words, [*words[1:], ""], strict=True)
    ]


def _documented(family: str, name: str) -> str:
    """What the family's docstring says of one argument, but for sentences on Python values."""
    docstring = inspect.getdoc(FAMILIES[family]) or ""
    entry = re.search(rf"^    {name}: (.*(?:\n        .*)*)", docstring, re.M)
    sentences = " ".join(entry[1].split()).split(". ") if entry else []
    text = "; ".join(part[0].lower() + part[1:] for part in sentences if not _PYTHON.search(part))
    return text.replace("`", "").removesuffix(".")


def given_keywords(arguments: argparse.Namespace) -> dict[str, Any]:
    """The flags of the family that were given. A range is still a pair of numbers."""
    given = {}
    for name, (hint, families) in _all_keywords().items():
        if (value := getattr(arguments, name)) is None:
            continue
        if arguments.family not in families:
            raise ValueError(
                f"{flag(name)} does not go with --family {arguments.family}, "
                f"but with {', '.join(families)}"
            )
        given[name] = _parsed(name, _kind(hint), value)
    return given


def _parsed(name: str, kind: str, value: Any) -> Any:
    if kind == "columns":
        if len(columns := {column: _range(name, ends) for column, *ends in value}) < len(value):
            raise ValueError(f"{flag(name)}: two columns have the same name")
        return columns
    if kind == "range":
        return _range(name, value)
    return numbers(name, value) if kind == "list" else value


def _range(name: str, words: list[str]) -> tuple[float, float] | None:
    ends = numbers(name, words)
    try:
        checked = checks.weight_range(ends)
    except (TypeError, ValueError) as error:
        rule = str(error).rpartition(": ")[2]
        raise ValueError(fault(rule, **{name: ends})) from None
    # Problems often say 1e9 for an integer, and a program that reads integers misreads floats.
    floats = [end for end in ends if isinstance(end, float)]
    if floats and all(map(float.is_integer, floats)) and "." not in "".join(words):
        typed = " ".join(word.strip() for word in words)
        raise ValueError(
            f"{flag(name)} {typed}: could mean integers or floats; "
            "write out the digits for integers, or add a decimal point for floats"
        )
    return checked


def _numbers_between(low: float, high: float) -> st.SearchStrategy[Any]:
    """Integers if both bounds are, or else floats. C++ streams may refuse a subnormal one."""
    if isinstance(low, int) and isinstance(high, int):
        return st.integers(low, high)
    return st.floats(low, high, allow_subnormal=False)


def domain_of(family: str, given: dict[str, Any], fields: Collection[str], seed: int) -> Domain:
    """`fields` are the layout's: one that names a terminal turns it on."""
    keywords = {name: True for name in ("source", "target") if name in fields} | given
    for name, hint in _keywords(family).items():
        if name in given and _kind(hint) == "range":
            keywords[name] = _numbers_between(*given[name])
        elif name in given and _kind(hint) == "columns":
            keywords[name] = {
                column: _numbers_between(*ends) for column, ends in given[name].items()
            }
    for name, parameter in inspect.signature(FAMILIES[family]).parameters.items():
        if parameter.default is parameter.empty and name not in keywords:
            raise ValueError(f"--family {family} needs " + argument(name, None, written=""))
    record = record_of(FAMILIES[family](**keywords))
    assert record is not None
    return Domains(seed).of(record)

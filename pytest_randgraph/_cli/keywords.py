"""The generators' arguments as flags, read off their signatures."""

import argparse
import inspect
from pathlib import Path
from typing import Any

import numpy as np

from .._families import GENERATORS
from .._io import read, text
from .._util import shown
from .terminal import flag

_FLAGS: dict[str, dict[str, Any]] = {
    "n": {"type": int, "help": "the number of nodes"},
    "m": {"type": int, "help": "the number of edges"},
    "p": {"type": float, "help": "the probability of each edge, from 0 to 1"},
    "left": {"type": int, "metavar": "N", "help": "the number of nodes on the first side"},
    "right": {"type": int, "metavar": "N", "help": "the number of nodes on the second side"},
    "components": {"type": int, "metavar": "K", "help": "the number of trees"},
    "k": {"type": int, "help": "the size of the clique, and the number of colors"},
    "degree": {"type": int, "metavar": "D", "help": "the degree of every node"},
    "min_degree": {"type": int, "metavar": "D", "help": "the least degree of any node"},
    "max_degree": {"type": int, "metavar": "D", "help": "the greatest degree of any node"},
    "degrees": {"nargs": "+", "metavar": "D", "help": "each node's degree, as in: 3 1 1 1"},
    "probabilities": {
        "nargs": "+",
        "metavar": "P",
        "help": "a file with a symmetric matrix, or the entries above its diagonal, row by row",
    },
    "directed": {"action": "store_true", "help": "give the edges a direction"},
    "connected": {"action": "store_true", "help": "make the graph connected"},
    "method": {"help": "the algorithm, as described above (default: %(default)s)"},
    "weights": {
        "nargs": "+",
        "metavar": "BOUND",
        "help": "LOW HIGH: give each edge a weight in this range, an integer if both bounds are",
    },
}


def _parameters(generator: str) -> list[inspect.Parameter]:
    parameters = inspect.signature(GENERATORS[generator].function).parameters.values()
    return [parameter for parameter in parameters if parameter.name != "seed"]


def add_flags(parser: argparse.ArgumentParser, generator: str) -> None:
    group = parser.add_argument_group("the graph")
    for parameter in _parameters(generator):
        required = parameter.default is parameter.empty
        default = None if required else parameter.default
        options = _FLAGS[parameter.name]
        group.add_argument(flag(parameter.name), required=required, default=default, **options)


def from_flags(arguments: argparse.Namespace, generator: str) -> dict[str, Any]:
    """Return the generator's keywords as JSON values, without those left at their default."""
    keywords = {}
    for parameter in _parameters(generator):
        name, value = parameter.name, getattr(arguments, parameter.name)
        if isinstance(value, list):
            value = _probabilities(value) if name == "probabilities" else numbers(name, value)
        if value != parameter.default:
            keywords[name] = value
    return keywords


def _split(words: list[str]) -> list[str]:
    return " ".join(words).replace(",", " ").split()


def numbers(name: str, words: list[str]) -> list[int | float]:
    for word in _split(words):
        if not text.is_number(word):
            raise ValueError(f"{flag(name)}: {shown(word)} is not a number")
    return [text.to_number(word, 1, flag(name)) for word in _split(words)]


def _probabilities(words: list[str]) -> list[int | float]:
    """Return the condensed vector, so that a manifest does not depend on another file."""
    if len(words) > 1 or all(map(text.is_number, _split(words))):
        return numbers("probabilities", words)
    matrix = read(Path(words[0]), directed=False).to_numpy()
    vector: list[int | float] = matrix[np.triu_indices(len(matrix), 1)].tolist()
    return vector

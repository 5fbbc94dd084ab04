"""Import and call a user's generator, whose failures are bad input, not a failed check."""

from __future__ import annotations

import importlib
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from operator import attrgetter
from typing import Any

from ..statistics import function_of_seed


def load(name: str, n: int) -> Callable[[int], Any]:
    """Return the function that `package.module:function` names, as a function of a seed."""
    module, _, attribute = name.partition(":")
    if not module or not attribute or module.endswith(".py"):
        raise ValueError(f"--generator {name}: must be MODULE:FUNCTION, such as my_trees:make")
    sys.path.insert(0, os.getcwd())
    try:
        function = attrgetter(attribute)(importlib.import_module(module))
    except (Exception, SystemExit) as error:
        raise ValueError(f"--generator {name} cannot be imported: {_described(error)}") from None
    if not callable(function):
        raise ValueError(f"--generator {name}: must be a function")
    try:
        call = function_of_seed(function, n)
    except TypeError:
        rule = "must take a seed, as f(seed) or f(n, seed), and need no other argument"
        raise ValueError(f"--generator {name}: {rule}") from None

    def generator(seed: int) -> Any:
        try:
            tree = call(seed)
            return list(tree) if isinstance(tree, Iterator) else tree  # Lazy edges fail late.
        except (Exception, SystemExit) as error:
            raise ValueError(f"{name} failed on the seed {seed}: {_described(error)}") from None

    return generator


def _described(error: BaseException) -> str:
    """The error in one line, with the place in the user's code that raised it."""
    text = f"{type(error).__name__}: {error}".removesuffix(": ")
    ours = (__file__, function_of_seed.__code__.co_filename, importlib.__file__, "<frozen")
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames if not frame.filename.startswith(ours)]
    return f"{text} ({theirs[0].filename}, line {theirs[0].lineno})" if theirs else text

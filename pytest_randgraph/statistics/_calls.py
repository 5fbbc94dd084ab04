"""Work out from its signature how to hand a generator its seed."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from .._util import fault, shown, signature_of

# A seed in the place of one of these would ask for a billion nodes.
_SIZE = re.compile(r"n|size|order|\w*(nodes|vertices)|(node|vertex)_count", re.IGNORECASE)


def function_of_seed(generator: Callable[..., Any], n: int | None = None) -> Callable[[int], Any]:
    """Return `generator` as a function of the seed alone. It is given `n` if it needs a size."""
    if not callable(generator):
        raise TypeError(fault("must be a function of a seed", generator=generator))
    try:
        signature = signature_of(generator)
    except (TypeError, ValueError):  # Some compiled functions do not tell.
        return generator

    def takes(*args: Any, **kwargs: Any) -> bool:
        try:
            signature.bind(*args, **kwargs)
        except TypeError:
            return False
        return True

    first = next(iter(signature.parameters), "")
    starts_with_size = _SIZE.fullmatch(first)
    if (first == "seed" or "seed" not in signature.parameters) and takes(0):
        if not starts_with_size:
            return generator
    elif "seed" in signature.parameters:
        if n is not None and takes(n, seed=0) and (starts_with_size or not takes(seed=0)):
            return lambda seed: generator(n, seed=seed)
        if takes(seed=0):
            return lambda seed: generator(seed=seed)
        if n is not None and takes(n=n, seed=0):
            return lambda seed: generator(n=n, seed=seed)
    function = generator.func if isinstance(generator, partial) else generator
    raise TypeError(
        f"generator={getattr(function, '__name__', None) or shown(function)}"
        f"({', '.join(signature.parameters)}): must be a function of a seed, "
        f"as f(seed){'' if n is None else ' or f(n, seed)'}; wrap it in `lambda seed: ...`"
    )

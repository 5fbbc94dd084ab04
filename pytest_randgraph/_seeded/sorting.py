"""Sort random keys, which is most of the cost of shuffling a large graph's edges.

numpy's own sort is hard to beat on most CPUs. But on AMD's Zen 4 its AVX-512 code is five times
slower than its AVX2 code, and some CPUs have no vector sort at all. There a radix sort wins.
numpy has no public way to tell which code it runs, so the two are timed once. Both give the same
result, so the choice changes no seed's graph.
"""

import functools
import timeit
from collections.abc import Callable
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

_Keys: TypeAlias = NDArray[np.int64]

_FEWEST_FOR_RADIX = 4096
_CACHED_BITS = 16  # A radix pass over 2**16 keys stays in the cache.
_WINDOW = 64  # numpy sorts rows this short with a sorting network, which is fast on every CPU.


def sort_random(keys: _Keys) -> None:
    """Sort in place. Any keys will do, but it is fast only if their high bits are random."""
    if len(keys) >= _FEWEST_FOR_RADIX and _radix_is_faster():
        radix_sort(keys)
    else:
        keys.sort()


def radix_sort(keys: _Keys) -> None:
    """Split the keys by their highest bits into groups that fit the cache, and sort each."""
    group_bits = min((len(keys) >> _CACHED_BITS).bit_length(), 8)
    if not group_bits:
        _sort_group(keys, 0)
        return
    start = 0
    for pieces in _groups(keys, group_bits):
        group = keys[start : start + sum(map(len, pieces))]
        np.concatenate(pieces, out=group)
        _sort_group(group, group_bits)
        start += len(group)


def _groups(keys: _Keys, bits: int) -> list[list[_Keys]]:
    """Return a copy of the keys, as a list of pieces for each value of their highest `bits`."""
    groups: list[list[_Keys]] = [[] for _ in range(1 << bits)]
    cuts = range(1 << _CACHED_BITS, len(keys), 1 << _CACHED_BITS)
    later_digits = np.arange(1 - len(groups) // 2, len(groups) // 2, dtype=np.int8)
    # One large copy costs far fewer page faults than many small ones.
    for part, copy in zip(np.split(keys, cuts), np.split(np.empty_like(keys), cuts), strict=True):
        digits = (part >> 64 - bits).astype(np.int8)
        order = digits.argsort(kind="stable")  # For 8 and 16 bits, this is numpy's radix sort.
        part.take(order, out=copy, mode="clip")  # The default mode would buffer the result.
        bounds = [0, *digits.searchsorted(later_digits, sorter=order).tolist(), len(part)]
        for group, (start, stop) in zip(groups, pairwise(bounds), strict=True):
            group.append(copy[start:stop])
    return groups


def _sort_group(keys: _Keys, shared_bits: int) -> None:
    """Sort keys whose highest `shared_bits` are equal."""
    digits = (keys >> 48 - shared_bits).astype(np.uint16 if shared_bits else np.int16)
    keys[:] = keys.take(digits.argsort(kind="stable"))
    # Only a few keys share a digit, so two passes of overlapping windows put them in order.
    for rest in keys, keys[_WINDOW // 2 :]:
        whole = len(rest) - len(rest) % _WINDOW
        rest[:whole].reshape(-1, _WINDOW).sort()
        rest[whole:].sort()
    if (keys[1:] < keys[:-1]).any():
        keys.sort()


@functools.cache
def _radix_is_faster() -> bool:
    keys = np.random.PCG64(0).random_raw(2 * _FEWEST_FOR_RADIX).view(np.int64)

    def seconds(sort: Callable[[_Keys], None]) -> float:
        return min(timeit.repeat(lambda: sort(keys.copy()), number=1, repeat=3))

    # Many keys cost the radix sort one more pass than these few, so it must win clearly.
    return 1.5 * seconds(radix_sort) < seconds(np.ndarray.sort)

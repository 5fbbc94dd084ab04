"""The one place that turns a seed into numbers.

A seed must give the same graph on every platform and numpy version. numpy promises that only
for the raw words of a bit generator, so everything here is built on `PCG64.random_raw` with
integer arithmetic, or with the float operations that IEEE 754 rounds in one way. Which words
each method reads, and what it makes of them, is frozen, and so is each switch of algorithm.
"""

from __future__ import annotations

import hashlib
import math
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.random.bit_generator import ISeedSequence
from numpy.typing import DTypeLike, NDArray

from .sorting import sort_random

Ints: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.float64]
Words: TypeAlias = NDArray[np.uint64]

# Working on this many items at a time keeps the temporary arrays in the cache.
CHUNK = 1 << 15

_WORD = np.dtype("<u8")  # The byte order is fixed, for the same result on every CPU.
_MAX_WORD = 2**64 - 1
_HASH_FACTOR = 0x61C8864680B583EB  # Odd, and near 2**64 over the golden ratio squared.
_FEW = 48  # Frozen. Up to this many items, a Python loop beats the fixed cost of numpy's calls.


class _HashedSeed(ISeedSequence):
    """Spreads a seed over the generator's state, five times faster than `SeedSequence`.

    Seeding would otherwise be half the cost of a ten-node graph.
    """

    def __init__(self, seed: int) -> None:
        self._digest = hashlib.sha256(b"%x" % seed).digest()

    def generate_state(self, n_words: int, dtype: DTypeLike = np.uint32) -> NDArray[Any]:
        return np.frombuffer(self._digest, _WORD, n_words).astype(dtype, copy=False)


class Stream:
    """Random choices that depend on nothing but the seed. Exact, unless a method says not."""

    def __init__(self, seed: int) -> None:
        self._raw = np.random.PCG64(_HashedSeed(seed)).random_raw  # type: ignore[arg-type]

    def words(self, count: int) -> Words:
        """Return `count` independent 64-bit words."""
        return self._raw(count)

    def fork(self) -> Stream:
        """Return an independent stream."""
        return Stream(self._raw() << 64 | self._raw())

    def integer(self, bound: int) -> int:
        """Return a uniform integer in `range(bound)`, for a bound of any size."""
        if bound > _MAX_WORD:
            bits = bound.bit_length()
            while True:  # Succeeds at least every other time, like each rejection loop here.
                digits = self._raw(-(-bits // 64)).astype(_WORD, copy=False).tobytes()
                if (value := int.from_bytes(digits, "little") >> -bits % 64) < bound:
                    return value
        step = _MAX_WORD // bound
        while (value := self._raw() // step) >= bound:
            pass
        return value

    def integers(self, bound: int, count: int) -> Ints:
        """Return what `count` calls of `integer(bound)` would, for `bound <= 2**63`."""
        if count == 0:
            return np.empty(0, np.int64)
        values = self._raw(count)
        values //= _MAX_WORD // bound
        if values[values.argmax()] >= bound:  # argmax costs a third of max on a short array.
            kept = values[values < bound].view(np.int64)
            return np.concatenate([kept, self.integers(bound, count - len(kept))])
        return values.view(np.int64)

    def integer_list(self, bound: int, count: int) -> list[int]:
        """Return `integers(bound, count)` as a list, at half the cost for a few values."""
        step = _MAX_WORD // bound
        values = [value for word in self._raw(count).tolist() if (value := word // step) < bound]
        if len(values) < count:
            values += self.integer_list(bound, count - len(values))
        return values

    def integers_below(self, bounds: Ints) -> Ints:
        """Return one uniform integer below each entry of a one-dimensional array."""
        limits = bounds.astype(np.uint64)
        values = self._raw(len(limits))
        values //= np.uint64(_MAX_WORD) // limits
        over = (values >= limits).nonzero()[0]
        if len(over):
            values[over] = self.integers_below(bounds[over])
        return values.view(np.int64)

    def fractions(self, count: int) -> Floats:
        """Return `count` uniform multiples of `2**-53` in `(0, 1]`."""
        return ((self._raw(count) >> 11) + 1).view(np.int64).astype(np.float64) * 2.0**-53

    def weighted(self, cumulative: Floats, count: int) -> Ints:
        """Return `count` indices by the running sums of their weights, exact to rounding."""
        indices: Ints = (cumulative / cumulative[-1]).searchsorted(self.fractions(count))
        return indices

    def permutations(self, n: int, count: int) -> Ints:
        """Return `count` uniform permutations of `range(n)`, as rows."""
        if n > 256:
            return np.stack([self.permutation(n) for _ in range(count)])
        while True:  # Two of the 56-bit keys in a row are equal less than once in 2**40 rows.
            keys = self._raw(count * n).view(np.int64)
            keys &= ~255
            rows = keys.reshape(count, n)
            rows |= np.arange(n)
            rows.sort(axis=1)
            if not len(_tied_indices(keys, 255)):
                keys &= 255
                return rows

    def permutation(self, n: int) -> Ints:
        """Return `range(n)` in uniform order."""
        order = self.signed_permutation(n)
        order >>= 1
        return order

    def signed_permutation(self, n: int) -> Ints:
        """Return `2 * i + coin` for each `i` of a uniform permutation, with fair coins."""
        if n <= _FEW:
            return self._unranked_sample(n, n)
        # Sorting words with their index packed in is several times faster than an argsort.
        payload = (2 << n.bit_length()) - 1
        keys = self._raw(n).view(np.int64)
        keys &= ~payload | 1
        self.sort_fairly(_with_indices(keys, step=2), payload)
        keys &= payload
        return keys

    def sort_fairly(self, keys: Ints, payload: int) -> None:
        """Sort in place by the bits above the `payload` mask, and break ties uniformly.

        If those bits are random, this is an exact shuffle. An index must fit in the payload.
        """
        sort_random(keys)
        if len(tied := _tied_indices(keys, payload)):
            mixed = keys.take(tied).take(self.permutation(len(tied)))
            order = _with_indices(mixed & ~payload)
            sort_random(order)
            keys[tied] = mixed.take(order & payload)

    def signed_sample(self, total: int, count: int) -> Ints:
        """Return what the first `count` of `signed_permutation(total)` would, in distribution."""
        if count <= _FEW and total <= 1024:
            return self._unranked_sample(total, count)
        if total <= 16 * count:
            members = self.subset(total, count)
            order = self.signed_permutation(count)
            for part in chunks(order):
                part[:] = members.take(part >> 1) << 1 | part & 1
            return order
        while True:  # The surplus is far more than the repeats, which are dropped.
            drawn = self.integers(2 * total, count + 2 * count**2 // total + 8)
            repeats = _repeats(drawn)
            if len(drawn) - len(repeats) >= count:
                return (np.delete(drawn, repeats) if len(repeats) else drawn)[:count]

    def _unranked_sample(self, total: int, count: int) -> Ints:
        """Number all the signed samples, draw one number, and read its digits as the picks."""
        rank = self.integer(math.perm(total, count) << count)
        left = list(range(0, 2 * total, 2))
        sample = []
        for choices in range(2 * total, 2 * (total - count), -2):
            rank, pick = divmod(rank, choices)
            sample.append(left.pop(pick >> 1) | pick & 1)
        return np.array(sample, np.int64)

    def subset(self, total: int, count: int) -> Ints:
        """Return a uniform `count`-subset of `range(total)`, sorted."""
        if total <= 16 * count:
            wanted = min(count, total - count)
            marked = np.zeros(total, np.bool_)
            while missing := wanted - int(np.count_nonzero(marked)):
                marked[self.integers(total, missing)] = True
            return np.flatnonzero(marked if wanted == count else ~marked).astype(np.int64)
        chosen = np.empty(0, np.int64)
        while missing := count - len(chosen):
            fresh = np.sort(self.integers(total, missing))
            chosen = np.sort(np.concatenate([chosen, fresh]), kind="stable")  # Merges two runs.
            chosen = chosen[np.diff(chosen, prepend=-1) > 0]
        return chosen

    def binomial(self, trials: int, p: float) -> int:
        """Return the number of successes in independent trials, exact to float rounding."""
        if p in (0, 1):
            return trials * int(p)
        if trials <= 4096:
            return len((self._raw(trials) < int(p * 2.0**64)).nonzero()[0])
        # Invert the distribution on a window around its mode. Less than 2**-64 of it lies outside.
        mode = min(int((trials + 1) * p), trials)
        reach = int(10 * math.sqrt(trials * p * (1 - p))) + 40
        odds = p / (1 - p)
        down = np.arange(mode, max(mode - reach, 0), -1)
        up = np.arange(mode, min(mode + reach, trials))
        with np.errstate(under="ignore"):
            left = np.cumprod(down / (trials - down + 1) / odds)
            right = np.cumprod((trials - up) / (up + 1) * odds)
            cumulative = np.cumsum(np.concatenate([left[::-1], [1.0], right]))
            return mode - len(left) + int(self.weighted(cumulative, 1)[0])

    def successes(self, total: int, p: float) -> Ints:
        """Return which of `total` independent trials succeed, sorted; exact to float rounding."""
        return self.subset(total, self.binomial(total, p))


def chunks(array: Ints) -> list[Ints]:
    """Return views that cover the array, each small enough for the cache."""
    return [array[start : start + CHUNK] for start in range(0, len(array), CHUNK)]


def _with_indices(keys: Ints, step: int = 1) -> Ints:
    """Put `step * index` into each key's low bits, in place."""
    for start in range(0, len(keys), CHUNK):
        part = keys[start : start + CHUNK]
        part |= np.arange(start * step, (start + len(part)) * step, step)
    return keys


def _tied_indices(keys: Ints, payload: int) -> Ints:
    """Return the indices whose key equals a neighbor's above the `payload` mask."""
    like_previous = np.zeros(len(keys) + 1, np.bool_)
    for start in range(0, len(keys), CHUNK):
        part = keys[start : start + CHUNK + 1].view(np.uint64)
        like_previous[start + 1 : start + len(part)] = part[1:] ^ part[:-1] <= payload
    return (like_previous[:-1] | like_previous[1:]).nonzero()[0]


def _repeats(signed: Ints) -> Ints:
    """Return the indices of the values that came before, whatever the coin in their lowest bit."""
    payload = (1 << len(signed).bit_length()) - 1
    keys = signed >> 1
    keys *= _HASH_FACTOR
    keys &= ~payload  # Equal values have equal hashes. A collision only adds to the suspects.
    sort_random(_with_indices(keys))
    suspects = keys[_tied_indices(keys, payload)] & payload
    if not len(suspects):
        return suspects
    return np.delete(suspects, np.unique(signed[suspects] >> 1, return_index=True)[1])


Real = TypeVar("Real", float, NDArray[np.float64])

_LOG_2 = 0.6931471805599453
_SQRT_HALF = 0.7071067811865476


def log(x: Real) -> Real:
    """Return the natural logarithm of a positive float or array, to about 1e-15 absolute.

    `np.log` and `math.log` differ in the last bit between CPUs and C libraries, which would change
    a seed's graph. This uses only `frexp` and the four basic operations.
    """
    mantissa, exponent = np.frexp(x) if isinstance(x, np.ndarray) else math.frexp(x)
    reduced: Real = (mantissa - _SQRT_HALF) / (mantissa + _SQRT_HALF)
    result: Real = _twice_atanh(reduced) + (exponent - 0.5) * _LOG_2
    return result


def _twice_atanh(s: Real) -> Real:
    """Return `log((1 + s) / (1 - s))` by its series, for `|s| < 0.18`."""
    square = s * s
    total = square * (2.0 / 21)
    for power in range(19, 1, -2):
        total = (total + 2.0 / power) * square
    return (total + 2.0) * s

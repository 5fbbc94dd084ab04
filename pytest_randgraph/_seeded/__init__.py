"""The random stream and the constructions: everything that a seed freezes.

A construction trusts its arguments, takes its randomness from a `Stream`, and returns an
`(m, 2)` array of int64. Validation, weights and the `Graph` belong to its callers. `stream` turns
a seed into numbers, `pairs` numbers and shuffles edges, and each other module is one construction.

Users store seeds, so the same generator, arguments and integer seed must give the same graph in
every release, with the same order of edges, weights and data. That sets these rules:

- A faster algorithm is welcome only if its output is identical. A threshold that chooses between
  algorithms with different outputs is marked "Frozen".
- All choices come from the raw words of a `PCG64`, whose state is the SHA-256 hash of the seed.
  numpy may change the methods of `Generator`, but not that stream.
- Floats meet only the operations that IEEE 754 rounds in one way. `np.log`, `np.exp` and `np.sum`
  differ between CPUs and versions, so do not use them on floats.
- `tests/generators/test_frozen.py` pins a digest of every generator and method, on both sides of
  each threshold. Add digests, and never edit one. `tox -e oldest-scalar,py313-scalar` runs it
  without numpy's AVX2 and AVX-512 code.
"""

from . import (
    forests,
    planted,
    regular,
    regular_papers,
    scans,
    spanning_growth,
    spanning_product,
    trees,
)
from .pairs import edge_rows, gnm_edges, gnp_edges, pairs_at, shuffled, shuffled_pairs
from .regular_counting import completions
from .stream import CHUNK, Floats, Ints, Stream

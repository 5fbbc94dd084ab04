"""An adjacency matrix as a numpy array on disk."""

import io
import warnings
from typing import Any

import numpy as np
from numpy.lib import format as npy_format
from numpy.typing import NDArray

from ..._graph import Graph
from ..._util import shown
from . import dense
from .errors import BadFileError, CannotHoldError, build


def encode(graph: Graph) -> bytes:
    dense.refuse_unfit(graph)
    entries = _weight_array(graph.weights) if graph.weights else np.ones(graph.m, "<i8")
    matrix = dense.fill(graph, entries, entries.dtype)
    if graph.directed and dense.first_asymmetry(matrix) is None:
        raise CannotHoldError("the direction of a graph whose matrix is symmetric")
    file = io.BytesIO()
    np.save(file, matrix, allow_pickle=False)
    return file.getvalue()


def _weight_array(weights: tuple[Any, ...]) -> NDArray[Any]:
    whole = all(type(weight) is int for weight in weights)
    for weight in weights:
        if type(weight) is int and whole:
            fits = -(2**63) <= weight < 2**63
        else:
            fits = type(weight) is float or (type(weight) is int and abs(weight) <= 2**53)
        if not fits:
            raise CannotHoldError(f"the weight {shown(weight)} exactly")
    if dense.as_weights(list(weights)) is None:
        raise CannotHoldError("weights that are all 1, which read as no weights")
    return np.array(weights, "<i8" if whole else "<f8")


def decode(data: bytes, directed: bool | None = None) -> Graph:
    file = io.BytesIO(data)
    shape, fortran_order, dtype = _header(file)
    if dtype.kind not in "biuf" or dtype.itemsize > 8:
        never = " (objects are never unpickled)" if dtype.hasobject else ""
        raise BadFileError(f"the entries must be integers or floats, not {dtype}{never}")
    if len(shape) != 2 or shape[0] != shape[1] or shape[0] < 0:
        raise BadFileError(f"a matrix must be square, but this has the shape {shown(shape)}")
    n = int(shape[0])
    dense.check_order(n)
    expected, found = n * n * dtype.itemsize, len(data) - file.tell()
    if found != expected:
        raise BadFileError(f"the header promises {expected:,} bytes, but {found:,} follow")
    matrix = np.frombuffer(data, dtype, offset=file.tell())
    matrix = matrix.reshape((n, n), order="F" if fortran_order else "C")
    edges, entries, directed = dense.to_edges(matrix, directed)
    return build(n, edges, weights=dense.as_weights(entries), directed=directed)


def _header(file: io.BytesIO) -> tuple[tuple[int, ...], bool, np.dtype[Any]]:
    """Read the header alone: `numpy.load` would allocate whatever size it claims."""
    try:
        with warnings.catch_warnings(action="ignore"):
            if npy_format.read_magic(file) == (1, 0):
                return npy_format.read_array_header_1_0(file)
            return npy_format.read_array_header_2_0(file)
    except Exception:  # numpy parses the header as Python, which fails in many ways.
        raise BadFileError("not a .npy file: it must start with numpy.save's header") from None

"""Turns what users pass into checked NumPy vectors and canonical sparse matrices, always copies."""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
import scipy.sparse as sp
from numpy.typing import ArrayLike, NDArray

from dikin._errors import InputError

Vector: TypeAlias = NDArray[np.float64]
MatrixLike: TypeAlias = Any
"""A SciPy sparse array or matrix of any format, or a two-dimensional array-like."""

MAX_DIMENSION = 2**31 - 1


def real_array(name: str, values: ArrayLike) -> Vector:
    try:
        if np.iscomplexobj(values):
            raise TypeError("it is complex")
        array = np.array(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} must be an array of real numbers: {error}") from None
    if np.isnan(array).any():
        place = ", ".join(map(str, np.argwhere(np.isnan(np.atleast_1d(array)))[0]))
        raise InputError(f"{name}[{place}] is NaN or None")
    return array


def vector(name: str, values: ArrayLike, length: int | None = None) -> Vector:
    """Given a `length`, one number stands for that many of it."""
    array = real_array(name, values)
    if array.ndim == 0 and length is not None:
        return np.full(length, array)
    if array.ndim != 1:
        raise InputError(f"{name} must be one-dimensional, but has the shape {array.shape}")
    if length is not None and len(array) != length:
        raise InputError(f"{name} has {len(array)} entries, but the model needs {length}")
    return array


def optional_vector(name: str, values: ArrayLike | None) -> Vector:
    return vector(name, () if values is None else values)


def sparse_matrix(
    name: str, values: MatrixLike, rows: int | None = None, columns: int | None = None
) -> sp.csc_array:
    """Sorted columns with duplicates summed, as in SciPy. None is a matrix without entries."""
    if values is None:
        return sp.csc_array((rows or 0, columns or 0))
    given = values if sp.issparse(values) else real_array(name, values)
    if given.shape == (0,):
        return sparse_matrix(name, None, rows, columns)
    if given.ndim != 2:
        raise InputError(f"{name} must be two-dimensional, but has the shape {given.shape}")
    if max(given.shape) > MAX_DIMENSION:
        raise InputError(f"{name} has more than 2^31 - 1 rows or columns")
    for what, size, needed in zip(("rows", "columns"), given.shape, (rows, columns), strict=True):
        if needed is not None and size != needed:
            raise InputError(f"{name} has {size} {what}, but the model needs {needed}")

    matrix = sp.csc_array(_checked_copy(name, given) if sp.issparse(given) else given)
    matrix.sum_duplicates()
    if not np.isfinite(matrix.data).all():
        entries = matrix.tocoo()
        k = np.flatnonzero(~np.isfinite(entries.data))[0]
        raise InputError(f"{name}[{entries.row[k]}, {entries.col[k]}] is {entries.data[k]}")
    return matrix


def _checked_copy(name: str, matrix: MatrixLike) -> MatrixLike:
    # SciPy's conversions trust the indices, and would write out of bounds with bad ones.
    if np.iscomplexobj(matrix):
        raise InputError(f"{name} must be real, but is complex")
    try:
        copy = matrix.copy()
        if hasattr(copy, "check_format"):
            copy.check_format(full_check=True)
    except ValueError as error:
        raise InputError(f"{name} is a malformed sparse matrix: {error}") from None
    return copy.astype(np.float64, copy=False)


def matrix_fields(matrix: sp.csc_array) -> dict[str, Any]:
    return {
        "rows": matrix.shape[0],
        "columns": matrix.shape[1],
        "start": matrix.indptr.astype(np.int64, copy=False),
        "index": matrix.indices.astype(np.int32, copy=False),
        "value": matrix.data,
    }


def matrix_from_fields(fields: dict[str, Any]) -> sp.csc_array:
    arrays = fields["value"], fields["index"], fields["start"]
    return sp.csc_array(arrays, shape=(fields["rows"], fields["columns"]))

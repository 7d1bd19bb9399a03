"""A quadratic program as arrays, which writes itself as QPS without losing a digit."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TextIO

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray

Vector = NDArray[np.float64]


@dataclass
class Program:
    """Minimise cost'x + x'(hessian)x/2 with row_lower <= (matrix)x <= row_upper and bounds on x.

    A row is an equation or has one finite side.
    """

    cost: Vector
    hessian: Any
    matrix: Any
    row_lower: Vector
    row_upper: Vector
    lower: Vector
    upper: Vector
    reach: float
    """No entry of an optimum is much larger."""

    def write(self, file: TextIO) -> None:
        file.writelines(self._lines())

    def _lines(self) -> Iterator[str]:
        rows = list(zip(self.row_lower.tolist(), self.row_upper.tolist(), strict=True))
        yield "NAME quadratic FREE\nROWS\n N cost\n"
        for i, (low, high) in enumerate(rows):
            yield f" {'E' if low == high else 'G' if high == np.inf else 'L'} r{i}\n"
        yield "COLUMNS\n"
        for j, (cost, column) in enumerate(zip(self.cost, _columns(self.matrix), strict=True)):
            yield f" x{j} cost {float(cost)!r}\n"
            yield from (f" x{j} r{i} {value!r}\n" for i, value in column)
        yield "RHS\n"
        for i, (low, high) in enumerate(rows):
            yield f" rhs r{i} {low if high == np.inf else high!r}\n"
        yield "BOUNDS\n"
        for j, (low, high) in enumerate(zip(self.lower.tolist(), self.upper.tolist(), strict=True)):
            yield f" LO b x{j} {low!r}\n" if low > -np.inf else f" MI b x{j}\n"
            if high < np.inf:
                yield f" UP b x{j} {high!r}\n"
        yield "QUADOBJ\n"
        for j, column in enumerate(_columns(sp.tril(self.hessian))):
            yield from (f" x{j} x{i} {value!r}\n" for i, value in column)
        yield "ENDATA\n"


def _columns(matrix: Any) -> Iterator[list[tuple[int, float]]]:
    packed = sp.csc_array(matrix, dtype=float)
    packed.eliminate_zeros()
    entries = list(zip(packed.indices.tolist(), packed.data.tolist(), strict=True))
    start = packed.indptr.tolist()
    return (entries[start[j] : start[j + 1]] for j in range(packed.shape[1]))

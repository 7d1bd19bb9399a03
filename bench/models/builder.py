"""Assembles an LP from whole arrays of rows and columns, and writes it as MPS."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, Literal, TextIO

import numpy as np
import scipy.sparse as sp
from numpy.typing import ArrayLike, NDArray

Numbers = NDArray[np.int64]


class Builder:
    """Columns have the lower bound 0. Arguments broadcast against each other, as in NumPy."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._costs: list[float] = []
        self._uppers: list[float] = []
        self._senses: list[str] = []
        self._sides: list[float] = []
        self._entries: list[list[Any]] = []

    def columns(self, shape: tuple[int, ...], cost: ArrayLike, upper: ArrayLike) -> Numbers:
        first = len(self._costs)
        self._costs += np.broadcast_to(cost, shape).ravel().tolist()
        self._uppers += np.broadcast_to(upper, shape).ravel().tolist()
        return np.arange(first, len(self._costs)).reshape(shape)

    def rows(
        self, shape: tuple[int, ...], sense: Literal["E", "L", "G"], side: ArrayLike
    ) -> Numbers:
        first = len(self._sides)
        self._senses += [sense] * math.prod(shape)
        self._sides += np.broadcast_to(side, shape).ravel().tolist()
        return np.arange(first, len(self._sides)).reshape(shape)

    def add(self, rows: Numbers, columns: Numbers, values: ArrayLike) -> None:
        self._entries.append([part.ravel() for part in np.broadcast_arrays(rows, columns, values)])

    def matrix(self) -> Any:
        rows, columns, values = map(np.concatenate, zip(*self._entries, strict=True))
        return sp.csc_array((values, (rows, columns)), shape=(len(self._sides), len(self._costs)))

    def write(self, file: TextIO) -> None:
        file.writelines(self._lines())

    def _lines(self) -> Iterator[str]:
        yield f"NAME {self._name} FREE\nROWS\n N cost\n"
        yield from (f" {sense} r{i}\n" for i, sense in enumerate(self._senses))
        yield "COLUMNS\n"
        matrix = self.matrix()
        start, index, value = matrix.indptr.tolist(), matrix.indices.tolist(), matrix.data.tolist()
        for j, cost in enumerate(self._costs):
            yield f" x{j} cost {cost:.6g}\n"
            for p in range(start[j], start[j + 1]):
                yield f" x{j} r{index[p]} {value[p]:.6g}\n"
        yield "RHS\n"
        yield from (f" rhs r{i} {side:.9g}\n" for i, side in enumerate(self._sides) if side)
        yield "BOUNDS\n"
        yield from (f" UP b x{j} {up:.6g}\n" for j, up in enumerate(self._uppers) if up < math.inf)
        yield "ENDATA\n"

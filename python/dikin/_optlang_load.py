"""From a `dikin.Model` to the variables, constraints and objective of optlang."""

from __future__ import annotations

from typing import Any

import numpy as np
import scipy.sparse as sp

from dikin._model import Model
from dikin._optlang_parts import Constraint, Objective, Terms
from dikin._optlang_variable import Variable

_INFINITE_BOUND = 1e20


def _interval(lower: float, upper: float) -> tuple[float | None, float | None]:
    return (
        None if lower <= -_INFINITE_BOUND else float(lower),
        None if upper >= _INFINITE_BOUND else float(upper),
    )


def load(target: Any, model: Model, types: list[str] | None = None) -> None:
    """Fills the empty optlang model `target`. `types` tells binary from integer columns."""
    columns = [
        Variable(name, *_interval(lower, upper))
        for name, lower, upper in zip(
            model.column_names or [f"C{j + 1}" for j in range(model.columns)],
            model.column_lower.tolist(),
            model.column_upper.tolist(),
            strict=True,
        )
    ]
    for j in model.integer_columns:
        columns[j]._type = types[j] if types else "integer"
    target._add_variables(columns)
    matrix = model.matrix.tocsr()
    for i, name in enumerate(model.row_names or [f"R{i + 1}" for i in range(model.rows)]):
        row = Constraint(0, name=name, sloppy=True)
        row._lb, row._ub = _interval(model.row_lower[i], model.row_upper[i])
        span = slice(matrix.indptr[i], matrix.indptr[i + 1])
        entries = zip(matrix.indices[span].tolist(), matrix.data[span].tolist(), strict=True)
        row._assign({(columns[j],): value for j, value in entries})
        target._add_constraints([row])
    terms: Terms = {(columns[j],): float(model.cost[j]) for j in np.flatnonzero(model.cost)}
    if model.hessian is not None:
        upper = sp.triu(model.hessian).tocoo()
        for i, j, value in zip(upper.row, upper.col, upper.data.tolist(), strict=True):
            terms[columns[i], columns[j]] = value / 2 if i == j else value
    target.objective = Objective(0, direction=model.sense[:3], name=model.objective_name or None)
    target._objective._assign(terms | {(): model.offset})

"""scipy.optimize.linprog's calling convention."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.typing import ArrayLike

from dikin._arrays import MatrixLike, Vector, real_array, sparse_matrix, vector
from dikin._errors import InputError
from dikin._job import Options, Progress
from dikin._model import Model
from dikin._solve import Result, solve

SCIPY_METHODS = {
    "highs": "auto",
    "highs-ds": "dual-simplex",
    "highs-ipm": "barrier",
    "interior-point": "barrier",
    "simplex": "primal-simplex",
    "revised simplex": "primal-simplex",
}
SCIPY_OPTIONS = {
    "maxiter": "iteration_limit",
    "tol": "tolerance",
    "ipm_optimality_tolerance": "tolerance",
}
OUTCOMES = {
    "optimal": (0, "Optimization terminated successfully."),
    "iteration_limit": (1, "Iteration limit reached."),
    "time_limit": (1, "Time limit reached."),
    "interrupted": (1, "Stopped by the callback."),
    "infeasible": (2, "The problem is infeasible."),
    "unbounded": (3, "The problem is unbounded."),
    "out_of_memory": (4, "Out of memory."),
    "numerical_trouble": (4, "Numerical difficulties encountered."),
}


def linprog(
    c: ArrayLike,
    A_ub: MatrixLike = None,
    b_ub: ArrayLike | None = None,
    A_eq: MatrixLike = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = (0, None),
    method: str = "auto",
    callback: Callable[[Any], object] | None = None,
    options: Mapping[str, Any] | None = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
) -> Any:
    """Minimises `c @ x` subject to `A_ub @ x <= b_ub`, `A_eq @ x == b_eq` and `bounds`.

    Arguments, result fields, status codes and marginals are those of `scipy.optimize.linprog`.
    `method` and `options` take SciPy's names and those of `dikin.solve`. Integer variables raise
    InputError unless `options={"relax_integers": True}`.
    """
    # Importing scipy.optimize takes longer than all the rest of this package.
    from scipy.optimize import OptimizeResult, OptimizeWarning

    model, inequalities = _model(c, A_ub, b_ub, A_eq, b_eq, bounds)
    given = dict(options or {})
    _require_continuous(integrality, model.columns, relax=given.pop("relax_integers", False))
    settings: Any = {"method": SCIPY_METHODS.get(method.lower(), method.lower())}
    if given.pop("disp", False):
        settings["log"] = print
    for name, value in given.items():
        if (own_name := SCIPY_OPTIONS.get(name, name)) in Options.__annotations__:
            settings[own_name] = value
        else:
            warnings.warn(f"Unknown solver option: {name}", OptimizeWarning, stacklevel=2)
    if x0 is not None:
        warnings.warn("x0 is not used by this solver", OptimizeWarning, stacklevel=2)

    if callback is not None:

        def report(progress: Progress) -> None:
            point = _point(model, inequalities, progress.column_values())
            state = {"nit": progress.iteration, "phase": 1, "status": 0, "message": progress.phase}
            callback(OptimizeResult(point, success=False, **state))

        settings["progress"] = report

    answer = _answer(model, inequalities, solve(model, **settings))
    return OptimizeResult(
        {key: OptimizeResult(item) if type(item) is dict else item for key, item in answer.items()}
    )


def _model(
    c: ArrayLike,
    A_ub: MatrixLike,
    b_ub: ArrayLike | None,
    A_eq: MatrixLike,
    b_eq: ArrayLike | None,
    bounds: Any,
) -> tuple[Model, int]:
    """The model, and how many of its first rows are inequalities."""
    cost = _squeezed("c", c)
    if len(cost) == 0:
        raise InputError("c must not be empty")
    upper, equal = _squeezed("b_ub", b_ub), _squeezed("b_eq", b_eq)
    blocks = []
    for name, block, side in (("ub", A_ub, upper), ("eq", A_eq, equal)):
        blocks.append(sparse_matrix(f"A_{name}", block, columns=len(cost)))
        if (rows := blocks[-1].shape[0]) != len(side):
            raise InputError(f"A_{name} has {rows} rows, but b_{name} has {len(side)} entries")
    row_lower = np.concatenate([np.full(len(upper), -np.inf), equal])
    row_upper = np.concatenate([upper, equal])
    model = Model(cost, sp.vstack(blocks), row_lower, row_upper, *_bounds(bounds, len(cost)))
    return model, len(upper)


def _squeezed(name: str, values: ArrayLike | None) -> Vector:
    array = real_array(name, () if values is None else values)
    return vector(name, np.atleast_1d(array.squeeze()))


def _bounds(bounds: Any, columns: int) -> tuple[Vector, Vector]:
    pairs = np.array((0, None) if bounds is None else bounds, dtype=object)
    if pairs.size == 0:
        return _bounds(None, columns)
    if pairs.shape != (columns, 2):
        if pairs.shape not in ((2,), (1, 2), (2, 1)):
            raise InputError(
                f"bounds must be one (min, max) pair or {columns} of them, not {pairs.shape}"
            )
        pairs = pairs.reshape(1, 2)
    missing = np.frompyfunc(lambda end: end is None, 1, 1)(pairs).astype(bool)
    ends = real_array("bounds", np.where(missing, [-np.inf, np.inf], pairs))
    lower, upper = np.broadcast_to(ends, (columns, 2)).T
    return lower, upper


def _require_continuous(integrality: ArrayLike | None, columns: int, *, relax: bool) -> None:
    kinds = vector("integrality", 0 if integrality is None else np.squeeze(integrality), columns)
    if not np.isin(kinds, (0, 1)).all():
        raise InputError("integrality must hold 0 or 1: semi-continuous variables are unsupported")
    if kinds.any() and not relax:
        raise InputError(
            "Dikin solves continuous problems only; "
            "pass options={'relax_integers': True} to solve the relaxation"
        )


def _point(model: Model, inequalities: int, x: Vector) -> dict[str, Any]:
    slack, con = np.split(model.row_upper - model.matrix @ x, [inequalities])
    return {"x": x, "fun": float(model.cost @ x), "slack": slack, "con": con}


def _answer(model: Model, inequalities: int, result: Result) -> dict[str, Any]:
    status, message = OUTCOMES[result.status]
    answer = {
        "status": status,
        "success": status == 0,
        "message": f"{message} {result.message}".strip(),
        "nit": result.iterations.barrier + result.iterations.simplex,
        "crossover_nit": result.iterations.crossover,
    }
    x, dual, reduced = result.column_value, result.row_dual, result.reduced_cost
    if status != 0 or x is None or dual is None or reduced is None:
        nothing = {"residual": None, "marginals": None}
        parts = dict.fromkeys(("ineqlin", "eqlin", "lower", "upper"), nothing)
        return answer | dict.fromkeys(("x", "fun", "slack", "con")) | parts
    point = _point(model, inequalities, x)
    return {
        **answer,
        **point,
        "ineqlin": {"residual": point["slack"], "marginals": dual[:inequalities]},
        "eqlin": {"residual": point["con"], "marginals": dual[inequalities:]},
        "lower": {"residual": x - model.column_lower, "marginals": np.maximum(reduced, 0)},
        "upper": {"residual": model.column_upper - x, "marginals": np.minimum(reduced, 0)},
    }

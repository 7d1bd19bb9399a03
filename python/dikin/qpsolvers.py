"""Dikin for qpsolvers: call these functions, or import this module and pass `solver="dikin"`."""

from __future__ import annotations

import time
import warnings
from typing import Any

import numpy as np
import qpsolvers
import scipy.sparse as sp

import dikin
from dikin._arrays import MatrixLike, Vector, checked_matrix, stacked_rows, vector
from dikin._hosts import host_options

__all__ = ["solve_problem", "solve_qp"]


def solve_problem(
    problem: Any, initvals: Vector | None = None, verbose: bool = False, **options: Any
) -> Any:
    """Solves a `qpsolvers.Problem` and gives a `qpsolvers.Solution`, whose multipliers satisfy
    `P x + q + G' z + A' y + z_box = 0`. `extras["result"]` is the `dikin.Result`.

    Other keywords are the options of `dikin.solve`.
    """
    start = time.perf_counter()
    if initvals is not None:
        warnings.warn("initvals is not used by this solver", dikin.InputWarning, stacklevel=2)
    problem.check_constraints()
    P, q, G, h, A, b, lb, ub = problem.unpack()
    cost = vector("q", q)
    upper, equal = (np.empty(0) if side is None else np.ravel(side) for side in (h, b))
    curvature = sp.csc_array(checked_matrix("P", P, len(cost), len(cost)))
    model = dikin.Model(
        cost,
        stacked_rows(
            [
                checked_matrix("G", G, len(upper), len(cost)),
                checked_matrix("A", A, len(equal), len(cost)),
            ]
        ),
        row_lower=np.concatenate([np.full(len(upper), -np.inf), equal]),
        row_upper=np.concatenate([upper, equal]),
        column_lower=-np.inf if lb is None else lb,
        column_upper=np.inf if ub is None else ub,
        hessian=(curvature + curvature.T) / 2,
    )
    solution = qpsolvers.Solution(problem, build_time=time.perf_counter() - start)
    result = dikin.solve(model, **host_options({"log": verbose}, options))
    solution.extras = {"status": result.status, "result": result}
    solution.found, solution.solve_time = result.status == "optimal", result.seconds.solve
    if result.objective is None or result.row_dual is None or result.reduced_cost is None:
        return solution
    solution.x, solution.obj = result.column_value, result.objective
    solution.z, solution.y = np.split(-result.row_dual, [len(upper)])
    solution.z_box = np.empty(0) if lb is None and ub is None else -result.reduced_cost
    return solution


def solve_qp(
    P: MatrixLike,
    q: Vector,
    G: MatrixLike = None,
    h: Vector | None = None,
    A: MatrixLike = None,
    b: Vector | None = None,
    lb: Vector | None = None,
    ub: Vector | None = None,
    initvals: Vector | None = None,
    verbose: bool = False,
    **options: Any,
) -> Vector | None:
    """Minimises `x'Px/2 + q'x` subject to `G x <= h`, `A x = b` and `lb <= x <= ub`.

    None if no optimum was found.
    """
    problem = qpsolvers.Problem(P, q, G, h, A, b, lb, ub)
    solution = solve_problem(problem, initvals, verbose, **options)
    return solution.x if solution.found else None


qpsolvers.solvers.solve_function["dikin"] = solve_problem
qpsolvers.available_solvers.append("dikin")
qpsolvers.dense_solvers.append("dikin")
qpsolvers.sparse_solvers.append("dikin")

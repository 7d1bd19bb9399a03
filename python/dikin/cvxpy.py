"""Dikin as a solver for CVXPY: `problem.solve(solver=dikin.cvxpy.Dikin())`."""

from __future__ import annotations

from typing import Any

import cvxpy.settings as keys
import numpy as np
import scipy.sparse as sp
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers import utilities
from cvxpy.reductions.solvers.qp_solvers.qp_solver import QpSolver

import dikin

__all__ = ["Dikin"]

_STATUSES = {
    "optimal": keys.OPTIMAL,
    "infeasible": keys.INFEASIBLE,
    "unbounded": keys.UNBOUNDED,
    "time_limit": keys.USER_LIMIT,
    "iteration_limit": keys.USER_LIMIT,
    "objective_limit": keys.USER_LIMIT,
    "interrupted": keys.USER_LIMIT,
}


class Dikin(QpSolver):
    """Solves LPs and QPs, and leaves the Result in `problem.solver_stats.extra_stats`.

    Integer variables raise SolverError unless `relax_integers` is set. Other keywords, here or in
    `problem.solve`, are the options of `dikin.solve`; `method` can be given here only, because
    CVXPY has a keyword of that name. An LP's next solve with this object starts from its last
    basis, unless `warm_start=False`.
    """

    BOUNDED_VARIABLES = True

    def __init__(self, *, relax_integers: bool = False, **options: Any) -> None:
        self.MIP_CAPABLE = relax_integers
        self._options = options

    def name(self) -> str:
        return "DIKIN"

    def import_solver(self) -> None:
        """This module has imported it already."""

    def cite(self, data: Any) -> str:
        return f"@misc{{dikin, title = {{Dikin {dikin.__version__}}}}}"

    def solve_via_data(
        self,
        data: dict[str, Any],
        warm_start: bool,
        verbose: bool,
        solver_opts: dict[str, Any],
        solver_cache: dict[Any, Any] | None = None,
    ) -> dikin.Result:
        model = _model(data)
        options: dict[str, Any] = {
            "log": print if verbose else None,
            **self._options,
            **solver_opts,
        }
        options.pop("use_quad_obj", None)  # CVXPY's own, which it passes on.
        cache = {} if solver_cache is None else solver_cache
        method = options.get("method", "auto")
        if warm_start and model.hessian is None and (method == "auto" or "simplex" in method):
            options.setdefault("basis", cache.get((self.name(), model.matrix.shape)))
        result = dikin.solve(model, **options)
        cache[self.name(), model.matrix.shape] = result.basis
        return result

    def invert(self, solution: dikin.Result, inverse_data: Any) -> Any:
        attributes = {
            keys.SOLVE_TIME: solution.seconds.solve,
            keys.NUM_ITERS: sum(solution.iterations),
            keys.EXTRA_STATS: solution,
        }
        status = _STATUSES.get(solution.status, keys.SOLVER_ERROR)
        if solution.dual_ray is not None:
            return failure_solution(
                status, attributes, self._duals(solution.dual_ray, inverse_data)
            )
        if status not in keys.SOLUTION_PRESENT:
            return failure_solution(status, attributes)
        if solution.objective is None or solution.row_dual is None:
            return failure_solution(keys.SOLVER_ERROR, attributes)
        values = {inverse_data[self.VAR_ID]: solution.column_value}
        objective = solution.objective + inverse_data[keys.OFFSET]
        return Solution(
            status, objective, values, self._duals(solution.row_dual, inverse_data), attributes
        )

    def _duals(self, multipliers: Any, inverse_data: Any) -> Any:
        """CVXPY's are those of the Lagrangian f + y'(Ax - b), the opposite of ours."""
        constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
        return utilities.get_dual_values(-multipliers, utilities.extract_dual_value, constraints)


def _model(data: dict[str, Any]) -> dikin.Model:
    """From CVXPY's form: minimise x'Px/2 + q'x subject to Ax = b and Fx <= g."""
    lower, upper = data[keys.LOWER_BOUNDS], data[keys.UPPER_BOUNDS]
    quadratic = data[keys.P]
    model = dikin.Model(
        cost=data[keys.Q],
        matrix=sp.vstack([data[keys.A], data[keys.F]]),
        row_lower=np.concatenate([data[keys.B], np.full(len(data[keys.G]), -np.inf)]),
        row_upper=np.concatenate([data[keys.B], data[keys.G]]),
        column_lower=-np.inf if lower is None else lower,
        column_upper=np.inf if upper is None else upper,
        hessian=(quadratic + quadratic.T) / 2 if quadratic.count_nonzero() else None,
    )
    booleans = data[keys.BOOL_IDX]
    model.column_lower[booleans] = np.maximum(model.column_lower[booleans], 0)
    model.column_upper[booleans] = np.minimum(model.column_upper[booleans], 1)
    return model

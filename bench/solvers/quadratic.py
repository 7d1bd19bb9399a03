"""PIQP and Clarabel, on arrays that HiGHS reads. Their set-up counts as solving, as ours does.

For equal accuracy each gets the common tolerance, and its point counts as optimal only if it is
feasible to FEASIBILITY and has the right objective.
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import clarabel
import highspy
import numpy as np
import piqp
import scipy.sparse as sp

from bench.run_record import Run, Task
from bench.solvers import highs
from bench.solvers.forked import Prepared, run_forked

FEASIBILITY = 1e-6


@dataclass
class Arrays:
    """Minimise cost'x + x'(hessian)x/2. The bounds are those of the rows, then of the columns."""

    cost: Any
    hessian: Any
    matrix: Any
    lower: Any
    upper: Any
    offset: float
    sign: float

    @staticmethod
    def read(path: Path) -> Arrays:
        model = highs.load(path).getModel()
        lp, q = model.lp_, model.hessian_
        a, shape = lp.a_matrix_, (lp.num_row_, lp.num_col_)
        half = sp.csc_matrix((lp.num_col_, lp.num_col_))
        if q.dim_:
            half = sp.csc_matrix((q.value_, q.index_, q.start_), shape=half.shape)
        sign = 1.0 if lp.sense_ == highspy.ObjSense.kMinimize else -1.0
        return Arrays(
            cost=sign * np.array(lp.col_cost_),
            hessian=sign * (half + half.T - sp.diags(half.diagonal())),
            matrix=sp.csc_matrix((a.value_, a.index_, a.start_), shape=shape).tocsr(),
            lower=np.concatenate([lp.row_lower_, lp.col_lower_]),
            upper=np.concatenate([lp.row_upper_, lp.col_upper_]),
            offset=lp.offset_,
            sign=sign,
        )

    def describe(self, converged: bool, status: object, point: Any, iterations: int) -> Run:
        x = np.array(point)
        values = np.concatenate([self.matrix @ x, x])
        largest_term = np.abs(np.concatenate([self.matrix.multiply(x).data, x])).max(initial=0)
        violation = np.maximum(self.lower - values, values - self.upper).max(initial=0)
        accurate = violation <= FEASIBILITY * (1 + largest_term)
        return Run(
            status=("optimal" if accurate else "inaccurate") if converged else str(status),
            objective=self.offset + self.sign * float(x @ (self.cost + self.hessian @ x / 2)),
            iterations=iterations,
        )


def solve_with_piqp(task: Task) -> Run:
    def prepare() -> Prepared[Any]:
        qp = Arrays.read(task.path)
        lower, column_lower = np.split(qp.lower, [qp.matrix.shape[0]])
        upper, column_upper = np.split(qp.upper, [qp.matrix.shape[0]])
        equal = lower == upper
        data = [sp.triu(qp.hessian, format="csc"), qp.cost, qp.matrix[equal].tocsc(), lower[equal]]
        data += [qp.matrix[~equal].tocsc(), lower[~equal], upper[~equal]]
        solver = piqp.SparseSolver()
        for name in ("eps_abs", "eps_rel", "eps_duality_gap_abs", "eps_duality_gap_rel"):
            setattr(solver.settings, name, task.tolerance)

        def solve() -> Any:
            solver.setup(*data, column_lower, column_upper)
            return solver.solve()

        def describe(status: Any) -> Run:
            result = solver.result
            return qp.describe(status == piqp.PIQP_SOLVED, status, result.x, result.info.iter)

        return solve, describe

    return run_forked(prepare, task.time_limit)


def solve_with_clarabel(task: Task) -> Run:
    def prepare() -> Prepared[Any]:
        qp = Arrays.read(task.path)
        # Clarabel has no bounds on variables: Ax + s = b, with s in a cone.
        rows = sp.vstack([qp.matrix, sp.identity(len(qp.cost))], format="csr")
        equal = qp.lower == qp.upper
        below, above = ~equal & np.isfinite(qp.upper), ~equal & np.isfinite(qp.lower)
        matrix = sp.vstack([rows[equal], rows[below], -rows[above]], format="csc")
        side = np.concatenate([qp.upper[equal], qp.upper[below], -qp.lower[above]])
        equalities = int(equal.sum())
        cones = [clarabel.ZeroConeT(equalities), clarabel.NonnegativeConeT(len(side) - equalities)]
        settings = clarabel.DefaultSettings()
        settings.verbose = False
        settings.max_threads = task.threads
        settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = task.tolerance
        data = [sp.triu(qp.hessian, format="csc"), qp.cost, matrix, side, cones, settings]

        def describe(answer: Any) -> Run:
            converged = str(answer.status) in ("Solved", "AlmostSolved")
            return qp.describe(converged, answer.status, answer.x, answer.iterations)

        return lambda: clarabel.DefaultSolver(*data).solve(), describe

    return run_forked(prepare, task.time_limit)

"""OR-Tools' PDLP. Its library and highspy's cannot share a process, so this file is also the
program that runs it: `python ortools_pdlp.py MODEL.mps THREADS TOLERANCE SECONDS`."""

from __future__ import annotations

import json
import subprocess
import sys
import time
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from bench.run_record import Task

STATUSES = {
    "OPTIMAL": "optimal",
    "PRIMAL_INFEASIBLE": "infeasible",
    "DUAL_INFEASIBLE": "unbounded",
    "TIME_LIMIT": "time_limit",
}


def solve(task: Task) -> dict[str, Any]:
    """The fields of a Run."""
    arguments = map(str, (task.path, task.threads, task.tolerance, task.time_limit))
    process = subprocess.run([sys.executable, __file__, *arguments], capture_output=True, text=True)
    return {"status": "crashed"} if process.returncode else json.loads(process.stdout)


def _solve_here(path: str, threads: str, tolerance: str, seconds: str) -> dict[str, Any]:
    from ortools.pdlp import solve_log_pb2, solvers_pb2
    from ortools.pdlp.python import pdlp

    model = pdlp.read_quadratic_program_or_die(path)
    settings = solvers_pb2.PrimalDualHybridGradientParams(num_threads=int(threads))
    settings.termination_criteria.time_sec_limit = float(seconds)
    criteria = settings.termination_criteria.simple_optimality_criteria
    criteria.eps_optimal_absolute = criteria.eps_optimal_relative = float(tolerance)
    start = time.perf_counter()
    result = pdlp.primal_dual_hybrid_gradient(model, settings)
    elapsed = time.perf_counter() - start
    reason = solve_log_pb2.TerminationReason.Name(result.solve_log.termination_reason)
    reason = reason.removeprefix("TERMINATION_REASON_")
    objective = float(model.objective_vector @ result.primal_solution)
    return {
        "status": STATUSES.get(reason, reason.lower()),
        "objective": model.apply_objective_scaling_and_offset(objective),
        "seconds": elapsed,
        "iterations": result.solve_log.iteration_count,
    }


if __name__ == "__main__":
    print(json.dumps(_solve_here(*sys.argv[1:])))

"""Times an efficient frontier, warm against cold. Needs the Python package."""

from __future__ import annotations

import argparse
import time

import numpy as np

import dikin
from bench.models import quadratic

RETURN_ROW = 1


def trace(problem: dikin.Problem, targets: list[float], warm: bool) -> tuple[float, list[float]]:
    """The seconds, and the least variance at each target."""
    variances = []
    start = time.perf_counter()
    for target in targets:
        problem.set_row_bounds(RETURN_ROW, target, np.inf)
        result = problem.solve(method="auto" if warm else "barrier")
        if result.status != "optimal" or result.objective is None:
            raise SystemExit(f"{result.status} at the target {target}")
        variances.append(result.objective)
    return time.perf_counter() - start, variances


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.frontier", description=__doc__)
    parser.add_argument("--assets", type=int, default=500)
    parser.add_argument("--points", type=int, default=100)
    args = parser.parse_args()
    program = quadratic.build("dense-portfolio", args.assets**2, 0)
    model = dikin.Model(
        program.cost,
        program.matrix,
        row_lower=program.row_lower,
        row_upper=program.row_upper,
        hessian=program.hessian,
    )
    means = program.matrix.toarray()[RETURN_ROW]
    targets = np.linspace(means.mean(), 0.99 * means.max(), args.points).tolist()
    cold, expected = trace(dikin.Problem(model), targets, warm=False)
    warm, variances = trace(dikin.Problem(model), targets, warm=True)
    difference = np.abs(np.divide(variances, expected) - 1).max()
    print(f"cold {cold:.3f} s, warm {warm:.3f} s, ratio {warm / cold:.3f}")
    print(f"the variances differ by at most {difference:.0e} of themselves")


if __name__ == "__main__":
    main()

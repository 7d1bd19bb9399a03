"""A CVXPY model."""

import cvxpy as cp

from dikin.cvxpy import Dikin

chairs, tables = cp.Variable(nonneg=True), cp.Variable(nonneg=True)
wood = chairs + 2 * tables <= 40
problem = cp.Problem(cp.Maximize(30 * chairs + 50 * tables), [wood, 3 * chairs + 2 * tables <= 60])

problem.solve(solver=Dikin())
print(f"profit {problem.value:g}, wood is worth {wood.dual_value:g}")

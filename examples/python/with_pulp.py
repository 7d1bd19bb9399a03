"""A PuLP model."""

import pulp

from dikin.pulp import Dikin

problem = pulp.LpProblem("workshop", pulp.LpMaximize)
chairs, tables = problem.add_variable("chairs", 0), problem.add_variable("tables", 0)
problem += 30 * chairs + 50 * tables
problem += chairs + 2 * tables <= 40, "wood"
problem += 3 * chairs + 2 * tables <= 60, "hours"

problem.solve(Dikin(msg=False))
wood = problem.get_constraint_by_name("wood")
print(f"profit {pulp.value(problem.objective):g}, wood is worth {wood.pi:g}")

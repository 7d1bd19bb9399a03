"""Edits a model between solves, each of which starts from the last basis."""

import numpy as np

import dikin

problem = dikin.Problem()
problem.set_sense("maximize")
chairs, tables = problem.add_column(30), problem.add_column(50)
wood = problem.add_row(-np.inf, 40, {chairs: 1, tables: 2})
problem.add_row(-np.inf, 60, {chairs: 3, tables: 2})

for supply in (30, 40, 70):
    problem.set_row_bounds(wood, -np.inf, supply)
    result = problem.solve()
    assert result.row_dual is not None
    print(f"wood {supply}: profit {result.objective:g}, price {result.row_dual[wood]:g}")

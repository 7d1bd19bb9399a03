"""SciPy code, with one changed line."""

from dikin import linprog  # In place of: from scipy.optimize import linprog

result = linprog([-30, -50], A_ub=[[1, 2], [3, 2]], b_ub=[40, 60])
print(f"profit {-result.fun:g}, wood is worth {-result.ineqlin.marginals[0]:g}")

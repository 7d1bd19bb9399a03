"""Plans a workshop's week, then plans it again under one more constraint."""

import dikin

model = dikin.Model(cost=[30, 50], matrix=[[1, 2], [3, 2]], row_upper=[40, 60], sense="maximize")
result = dikin.solve(model)
print(f"profit {result.objective:g} from {result.column_value}, duals {result.row_dual}")

low, high = dikin.compute_ranging(model, result.basis).cost[0]
print(f"the plan holds while a chair earns {low:g} to {high:g}")

model.add_rows([[1, -1]], lower=0)
result = dikin.solve(model, basis=result.basis)
print(f"with a chair for each table, profit {result.objective:g}")

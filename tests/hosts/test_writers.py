"""One awkward model, as each tool writes it in each of its formats."""

import subprocess
import sys
import warnings
from pathlib import Path

import pytest
from pytest import approx

import dikin

INF = float("inf")
# name: lower, upper, cost
COLUMNS = {
    "2030_wind": (0, INF, 3),
    "flow(a,b)": (-INF, INF, -1),
    "free": (-4, -1, 2),
    "e1": (-INF, 5, -2),
    "fixed.at": (2, 2, 1),
    "unused": (1, 9, 0),
    "unused_free": (-INF, INF, 0),
}
# name: lower, upper, coefficients
ROWS = {
    "24h": (10, INF, {"2030_wind": 1, "e1": 1}),
    "load<=cap": (-INF, 8, {"flow(a,b)": 1, "free": -1}),
    "end": (-3, 1.5, {"e1": 1, "2030_wind": -0.5}),
    "a==b": (4, INF, {"fixed.at": 2}),
    "empty": (-INF, 1, {}),
}
CONSTANT = 7
# At 2030_wind = 17/3, e1 = 13/3, flow = 4 and free = -4, the least is 17 - 4 - 8 - 26/3 + 2.
LEAST = -5 / 3


def finite(bound):
    return None if abs(bound) == INF else bound


def with_pulp(path, sign):
    import pulp

    problem = pulp.LpProblem("awkward", pulp.LpMinimize if sign > 0 else pulp.LpMaximize)
    x = {n: problem.add_variable(n, finite(low), finite(up)) for n, (low, up, _) in COLUMNS.items()}
    problem += pulp.lpSum(sign * c * x[name] for name, (_, _, c) in COLUMNS.items()) + CONSTANT
    for name, (lower, upper, terms) in ROWS.items():
        body = pulp.lpSum(c * x[column] for column, c in terms.items())
        if lower > -INF:
            problem += body >= lower, name + "_" * (upper < INF)
        if upper < INF:
            problem += body <= upper, name
    problem.writeLP(path) if path.endswith("lp") else problem.writeMPS(path)
    return 0  # PuLP leaves the constant out.


def with_pyomo(path, sign):
    import pyomo.environ as pyo

    model = pyo.ConcreteModel()
    x = model.x = pyo.Var(list(COLUMNS), bounds=lambda _, n: tuple(map(finite, COLUMNS[n][:2])))
    cost = sum(sign * c * x[name] for name, (_, _, c) in COLUMNS.items())
    model.cost = pyo.Objective(expr=cost + CONSTANT, sense=sign)
    model.rows = pyo.Constraint(list(ROWS))
    for name, (lower, upper, terms) in ROWS.items():
        body = sum(c * x[column] for column, c in terms.items()) + 0 * x["unused"]
        model.rows[name] = finite(lower), body, finite(upper)
    model.write(path, io_options={"symbolic_solver_labels": True})
    return CONSTANT


def with_linopy(path, sign):
    import linopy

    model = linopy.Model()
    x = {name: model.add_variables(low, up, name=name) for name, (low, up, _) in COLUMNS.items()}
    for name, (lower, upper, terms) in ROWS.items():
        body = sum((c * x[column] for column, c in terms.items()), 0 * x["unused"])
        if lower > -INF:
            model.add_constraints(body >= lower, name=name + "_")
        if upper < INF:
            model.add_constraints(body <= upper, name=name)
    cost = sum(sign * c * x[name] for name, (_, _, c) in COLUMNS.items())
    model.add_objective(cost, sense="min" if sign > 0 else "max")
    model.to_file(Path(path), explicit_coordinate_names="named" in path)
    return 0  # linopy has no constants.


def with_highspy(path, sign):
    import highspy

    highs = highspy.Highs()
    x = {n: highs.addVariable(low, up, sign * c, name=n) for n, (low, up, c) in COLUMNS.items()}
    for i, (name, (lower, upper, terms)) in enumerate(ROWS.items()):
        highs.addRow(lower, upper, len(terms), [x[n].index for n in terms], list(terms.values()))
        highs.passRowName(i, name)
    highs.changeObjectiveOffset(CONSTANT)
    highs.changeObjectiveSense(highspy.ObjSense(sign))
    highs.writeModel(path)
    return CONSTANT


def with_ortools(path, sign):
    # It holds a HiGHS of its own, which cannot share a process with highspy's.
    script = f"""
from math import inf
from ortools.linear_solver import pywraplp
solver = pywraplp.Solver.CreateSolver("GLOP")
x = {{name: solver.NumVar(low, up, name) for name, (low, up, _) in {COLUMNS}.items()}}
for name, (lower, upper, terms) in {ROWS}.items():
    row = solver.RowConstraint(lower, upper, name)
    for column, c in terms.items():
        row.SetCoefficient(x[column], c)
cost = sum({sign} * c * x[name] for name, (_, _, c) in {COLUMNS}.items() if c) + {CONSTANT}
solver.Minimize(cost) if {sign} > 0 else solver.Maximize(cost)
lp = {path.endswith("lp")}
print(solver.ExportModelAsLpFormat(False) if lp else solver.ExportModelAsMpsFormat(False, False))
"""
    Path(path).write_bytes(subprocess.check_output([sys.executable, "-c", script]))
    return CONSTANT


def with_glpk(path, sign):
    def limits(lower, upper):
        return ", ".join([f">= {lower}"] * (lower > -INF) + [f"<= {upper}"] * (upper < INF))

    x = {name: f"x{j}['{name}']" for j, name in enumerate(COLUMNS)}
    lines = [
        f"var x{j}{{{{'{name}'}}}} {limits(low, up)};"
        for j, (name, (low, up, _)) in enumerate(COLUMNS.items())
    ]
    cost = " + ".join(f"{sign * c} * {x[name]}" for name, (_, _, c) in COLUMNS.items())
    lines.append(f"{'minimize' if sign > 0 else 'maximize'} cost: {cost} + {CONSTANT};")
    for i, (name, (lower, upper, terms)) in enumerate(ROWS.items()):
        body = " + ".join([f"{c} * {x[n]}" for n, c in terms.items()] + [f"0 * {x['unused']}"])
        ranged = lower > -INF and upper < INF
        row = f"{lower} <= {body} <= {upper}" if ranged else f"{body} {limits(lower, upper)}"
        lines.append(f"s.t. r{i}{{{{'{name}'}}}}: {row};")
    Path("a.mod").write_text("\n".join([*lines, "end;\n"]))
    option = {"model.lp": "--wlp", "model.mps": "--wfreemps", "fixed.mps": "--wmps"}[path]
    subprocess.check_call(["glpsol", "--check", "--math", "a.mod", option, path])
    return 0  # GLPK leaves the constant out.


def with_clp(path, sign):
    with_highspy("a.mps", 1)
    subprocess.check_call(["clp", "a.mps", "-presolve", "off", "-export", path])
    return CONSTANT


CASES = [
    (write, path, sign)
    for write, paths in [
        (with_pulp, "model.lp model.mps"),
        (with_pyomo, "model.lp model.mps model.nl"),
        (with_linopy, "model.lp named.lp model.mps"),
        (with_highspy, "model.lp model.mps"),
        (with_ortools, "model.lp model.mps"),
        (with_glpk, "model.lp model.mps fixed.mps"),
        (with_clp, "model.lp model.mps"),
    ]
    for path in paths.split()
    for sign in (1, -1)
    # Neither GLPK's MPS files nor Clp's state a sense.
    if sign > 0 or not (write is with_clp or (write is with_glpk and path.endswith("mps")))
]


@pytest.mark.parametrize(("write", "path", "sign"), CASES)
def test_reads_to_the_same_optimum(write, path, sign):
    constant = write(path, sign)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", dikin.InputWarning)
        model = dikin.read(path)
    assert dikin.solve(model).objective == approx(sign * LEAST + constant), Path(path).read_text()

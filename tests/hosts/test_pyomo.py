"""The persistent solver, and the program as an AMPL solver."""

import shutil
import sys
from pathlib import Path

import pyomo.environ as pyo
import pytest
from pyomo.common.errors import ApplicationError
from pyomo.contrib.solver.common.util import IncompatibleModelError
from pytest import approx

import dikin.pyomo

PROGRAM = shutil.which("dikin", path=Path(sys.executable).parent) or shutil.which("dikin")


def plan(sense=pyo.minimize, quadratic=False):
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(3), bounds=(0, 9))
    model.y = pyo.Var()
    model.demand = pyo.Param(initialize=11, mutable=True)
    model.need = pyo.Constraint(expr=sum(model.x.values()) + model.y >= model.demand)
    model.pair = pyo.Constraint(expr=model.x[0] - model.x[1] + 2 == 3)
    model.cap = pyo.Constraint(expr=(-1, 2 * model.y, 3))
    model.spread = pyo.Expression(expr=(model.x[0] - model.y) ** 2 + model.x[1] ** 2 / 4)
    cost = 2 * model.x[0] + 3 * model.x[1] + 17 * model.x[2] + model.y + 5
    model.cost = pyo.Objective(
        expr=sense * (cost + model.spread if quadratic else cost), sense=sense
    )
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    model.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return model


def answer(model, solver):
    assert pyo.check_optimal_termination(solver.solve(model))
    values = [variable.value for variable in model.component_data_objects(pyo.Var)]
    duals = [model.dual[row] for row in model.component_data_objects(pyo.Constraint, active=True)]
    return [*values, *duals]


@pytest.fixture
def as_ampl():
    return pyo.SolverFactory("asl:dikin", executable=PROGRAM)


@pytest.mark.parametrize("sense", [pyo.minimize, pyo.maximize])
@pytest.mark.parametrize("quadratic", [False, True])
def test_values_and_duals_are_those_of_highs(sense, quadratic, as_ampl):
    ours, theirs = plan(sense, quadratic), plan(sense, quadratic)
    expected = approx(answer(theirs, pyo.SolverFactory("highs")), abs=1e-5)
    assert answer(ours, pyo.SolverFactory("dikin")) == expected
    assert ours.rc[ours.x[2]] == approx(theirs.rc[theirs.x[2]], abs=1e-5) != 0
    assert answer(plan(sense, quadratic), as_ampl) == expected


def test_follows_edits_from_its_last_basis():
    model, solver = plan(), dikin.pyomo.Dikin()
    solver.solve(model)
    model.demand = 12
    assert solver.solve(model).extra_info.result.iterations == (0, 0, 0)
    solver = pyo.SolverFactory("dikin")
    for edit in (
        model.pair.deactivate,
        lambda: model.x[0].fix(2),
        lambda: model.add_component("floor", pyo.Constraint(expr=model.x[2] >= model.demand / 10)),
        lambda: model.demand.set_value(13),
        model.x[0].unfix,
    ):
        edit()
        assert answer(model, solver) == approx(answer(model.clone(), pyo.SolverFactory("highs")))


def test_reports_what_is_infeasible(as_ampl):
    model, ours = plan(), pyo.SolverFactory("dikin")
    model.y.setlb(2)
    for solver in (ours, as_ampl, pyo.SolverFactory("highs")):
        results = solver.solve(model, load_solutions=False)
        assert results.solver.termination_condition == "infeasible"
    assert [(part.name, side) for part, side in ours.find_iis()] == [
        ("cap", "upper"),
        ("y", "lower"),
    ]


def test_has_a_log_and_a_time_limit(as_ampl, capsys):
    results = pyo.SolverFactory("dikin").solve(plan(), timelimit=0, tee=True, load_solutions=False)
    assert results.solver.termination_condition == "maxTimeLimit"
    assert "Status: time_limit" in capsys.readouterr().out
    results = as_ampl.solve(plan(), options={"time_limit": 0}, load_solutions=False)
    assert results.solver.id == 401


def test_a_refused_model_is_refused_every_time(as_ampl, caplog):
    model, solver = plan(), pyo.SolverFactory("dikin")
    solver.solve(model)
    model.wave = pyo.Constraint(expr=pyo.sin(model.y) <= 0)
    for _ in range(2):
        with pytest.raises(IncompatibleModelError, match="wave is nonlinear"):
            solver.solve(model)
    with pytest.raises(ApplicationError):
        as_ampl.solve(model)
    assert "nonlinear: it uses sin" in caplog.text


def test_integers_are_relaxed_only_on_request():
    model, solver = plan(), pyo.SolverFactory("dikin")
    model.y.domain = pyo.Integers
    with pytest.raises(IncompatibleModelError, match="relax_integers"):
        solver.solve(model)
    solver.solve(model, options={"relax_integers": True})
    assert model.y.value == approx(1.5)

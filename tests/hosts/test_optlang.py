import copy
import pickle

import cobra
import numpy as np
import optlang.glpk_interface as glpk
import pytest
from cobra import flux_analysis
from pytest import approx

import dikin.optlang


def plan(interface):
    x, y, z = (interface.Variable(name, lb=0, ub=9) for name in "xyz")
    model = interface.Model(variables=[x, y, z])
    model.add(interface.Constraint(x + y + z, lb=11, name="need"))
    model.add(interface.Constraint(x - y + 2, lb=1, ub=3, name="pair"))
    model.objective = interface.Objective(2 * x + 3 * y + 17 * z + 5, direction="min")
    return model


def answer(model):
    assert model.optimize() == "optimal"
    vectors = model.primal_values, model.reduced_costs, model.shadow_prices, model.constraint_values
    return [
        model.objective.value,
        *(value for vector in vectors for _, value in sorted(vector.items())),
    ]


def add_to_row(model):
    row = model.constraints.pair
    if model.interface is glpk:  # Whose += loses the row.
        row.set_linear_coefficients({model.variables.z: 0.5})
    else:
        row += 0.5 * model.variables.z


def scale_objective(model):
    if model.interface is glpk:  # Whose *= goes by an outdated expression.
        w, y, z = model.variables.w, model.variables.renamed, model.variables.z
        model.objective = glpk.Objective(2 * w + 6 * y + 8 * z + 10, direction="min")
    else:
        model.objective *= 2


def add_variable(model):
    w = model.interface.Variable("w", lb=0, ub=1)
    model.add(w)
    model.constraints.need.set_linear_coefficients({w: 2})
    model.objective.set_linear_coefficients({w: 1})


EDITS = [
    lambda model: None,
    lambda model: model.variables.x.set_bounds(1, 4),
    lambda model: setattr(model.variables.y, "name", "renamed"),
    lambda model: setattr(model.constraints.need, "lb", 12),
    add_variable,
    lambda model: model.objective.set_linear_coefficients({model.variables.z: 4}),
    lambda model: model.remove("x"),
    add_to_row,
    scale_objective,
    lambda model: setattr(model.objective, "direction", "max"),
    lambda model: model.remove("need"),
]


def test_follows_edits_as_glpk_does():
    ours, theirs = plan(dikin.optlang), plan(glpk)
    for edit in EDITS:
        edit(ours)
        edit(theirs)
        assert answer(ours) == approx(answer(dikin.optlang.Model.clone(ours)))
        assert answer(ours) == approx(answer(theirs))


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
def test_a_copy_is_warm_and_keeps_its_settings_and_solution(duplicate):
    model = plan(dikin.optlang)
    model.configuration.timeout = 7
    expected = answer(model)
    twin = duplicate(model)
    model.variables.x.ub = 0
    assert (twin.configuration.timeout, twin.variables.x.primal) == (7, approx(6))
    assert (answer(twin), twin.result.iterations) == (approx(expected), (0, 0, 0))


def test_solves_a_quadratic_objective_and_refuses_a_non_convex_one():
    model = plan(dikin.optlang)
    x, y, z = model.variables
    model.objective = dikin.optlang.Objective((x - y) ** 2 + y**2 + (z - 1) ** 2, direction="min")
    for each in (model, copy.deepcopy(model)):
        assert answer(each)[:4] == approx([17.2, 4.6, 3.6, 2.8], abs=1e-6)
    model.objective.direction = "max"
    with pytest.raises(ValueError, match="non-convex"):
        model.optimize()


def test_reports_limits_infeasibility_and_integers():
    model = plan(dikin.optlang)
    model.configuration.timeout = 0
    assert model.optimize() == "time_limit"
    model.configuration.timeout = None
    model.constraints.need.lb = 30
    assert model.optimize() == "infeasible"
    assert dikin.find_iis(model.to_dikin()).model.row_names == ["need"]
    model.variables.x.type = "integer"
    with pytest.raises(dikin.InputError, match="relax_integers"):
        model.optimize()


@pytest.fixture(scope="module")
def cells():
    theirs = cobra.io.load_model("textbook")
    theirs.solver = "glpk"
    ours = theirs.copy()
    ours.solver = dikin.optlang
    return ours, theirs


def growth_after_deletions(model):
    table = flux_analysis.single_gene_deletion(model, processes=2)
    return table.growth.set_axis(table.ids.map(min)).sort_index()


@pytest.mark.parametrize(
    "analysis",
    [
        lambda model: model.copy().optimize().objective_value,
        lambda model: model.optimize().shadow_prices["glc__D_e"],
        lambda model: flux_analysis.flux_variability_analysis(model, fraction_of_optimum=0.9),
        lambda model: flux_analysis.pfba(model).objective_value,
        lambda model: flux_analysis.loopless_solution(model).objective_value,
        lambda model: cobra.medium.minimal_medium(model, 0.5).sort_index(),
        growth_after_deletions,
    ],
)
def test_cobra_agrees_with_glpk(cells, analysis):
    ours, theirs = (np.asarray(analysis(model)) for model in cells)
    assert ours == approx(theirs, abs=1e-6, nan_ok=True)


def test_cobra_knows_it_by_name_and_as_a_quadratic_solver(cells):
    model = cells[1].copy()
    model.solver = "dikin"
    wild = flux_analysis.pfba(model)
    model.reactions.PGI.knock_out()
    mutant = flux_analysis.moma(model, wild, linear=False)
    distance = ((mutant.fluxes - wild.fluxes) ** 2).sum()
    assert mutant.objective_value == approx(distance, rel=1e-6)
    assert 1 < distance < ((flux_analysis.pfba(model).fluxes - wild.fluxes) ** 2).sum()

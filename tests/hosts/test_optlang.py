import copy
import os
import pickle

import cobra
import numpy as np
import optlang.glpk_interface as glpk
import pytest
from cobra import flux_analysis
from optlang import symbolics
from pytest import approx
from scipy.optimize import linprog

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


def test_the_environment_chooses_the_algebra():
    """The tests run once with each, which is no use if optlang silently takes the other."""
    if (wish := os.environ.get("OPTLANG_USE_SYMENGINE")) is None:
        pytest.skip("OPTLANG_USE_SYMENGINE is not set")
    assert (wish == "true") == symbolics.USE_SYMENGINE


def test_a_new_reaction_under_an_old_name_gets_the_cost(cells):
    model = cells[0].copy()
    old = model.reactions.ATPM
    old.id = "maintenance"
    new = cobra.Reaction("ATPM", upper_bound=3)
    model.add_reactions([new])
    new.add_metabolites(old.metabolites)
    model.objective = new
    assert model.slim_optimize() == approx(3)
    model.objective = new.flux_expression - 2 * old.flux_expression
    assert model.slim_optimize() == approx(3 - 2 * old.lower_bound)


@pytest.mark.parametrize("made_first", [False, True])
def test_a_renamed_variable_is_not_its_successor(made_first):
    name = f"made_{made_first}"
    old = dikin.optlang.Variable(name, lb=0, ub=1)
    model = dikin.optlang.Model(objective=dikin.optlang.Objective(100 * old))
    earlier = model.objective.expression
    new = dikin.optlang.Variable(name, lb=0, ub=2) if made_first else None
    old.name = "renamed"
    new = new or dikin.optlang.Variable(name, lb=0, ub=2)
    model.objective += 10 * new
    assert answer(model)[0] == approx(120)
    model.objective = dikin.optlang.Objective(new - old if made_first else new - earlier)
    assert answer(model)[0] == approx(2)
    assert (old.primal, new.primal) == (0, 2)


@pytest.mark.parametrize("seed", range(20))
def test_seeded_edits_among_few_names_agree_with_scipy(seed):
    """Variables are renamed, removed and added. The judge's data never pass through optlang."""
    random = np.random.default_rng(seed)
    model, columns = dikin.optlang.Model(), []
    row = dikin.optlang.Constraint(0, ub=4, name="row")
    model.add(row)
    for _ in range(25):
        free_name = random.choice(sorted(set("abcde") - set(model.variables.keys())))
        if len(columns) < 2 or (len(columns) < 4 and random.random() < 0.4):
            cost, entry, upper = random.uniform(1, 3, 3).tolist()
            variable = dikin.optlang.Variable(str(free_name), lb=0, ub=upper)
            model.add(variable)
            model.update()
            row += entry * variable
            model.objective += cost * variable
            columns.append((variable, cost, entry, upper))
        elif random.random() < 0.7:
            columns[random.integers(len(columns))][0].name = str(free_name)
        else:
            model.remove(columns.pop(random.integers(len(columns)))[0])
        variables, costs, entries, uppers = zip(*columns, strict=True)
        expected = linprog(np.negative(costs), [entries], [4], bounds=[(0, u) for u in uppers])
        assert model.optimize() == "optimal"
        assert [variable.primal for variable in variables] == approx(expected.x)
    assert answer(dikin.optlang.Model.clone(model))[0] == approx(-expected.fun)


def test_a_name_cannot_be_taken_twice():
    model = plan(dikin.optlang)
    for part, name in ((model.variables.x, "y"), (model.constraints.need, "pair")):
        with pytest.raises(ValueError, match="already has"):
            part.name = name
    assert answer(model) == approx(answer(plan(glpk)))


def test_a_variable_of_a_copy_stands_for_its_namesake():
    model = plan(dikin.optlang)
    twin = copy.deepcopy(model).variables.y
    assert model.objective.get_linear_coefficients([twin]) == {twin: 3}


def test_a_bound_at_the_wrong_infinity_is_not_dropped():
    model = plan(dikin.optlang)
    model.constraints.need.lb = float("inf")
    assert model.optimize() == copy.deepcopy(model).optimize() == "infeasible"


@pytest.mark.parametrize("quadratic", [False, True])
def test_integers_must_be_fixed_or_relaxed(quadratic):
    model = plan(dikin.optlang)
    x, y, z = model.variables
    if quadratic:
        model.objective += y**2
    z.type = "integer"
    for each in (model, copy.deepcopy(model)):
        with pytest.raises(dikin.InputError, match=r"configuration\.relax_integers"):
            each.optimize()
    model.remove(x)
    z.set_bounds(10, 10)
    assert (model.optimize(), model.result.relaxed_integers) == ("optimal", 0)
    z.set_bounds(0, 20)
    model.configuration.relax_integers = True
    assert (model.optimize(), model.result.relaxed_integers) == ("optimal", 1)
    z.type = "continuous"
    assert (model.optimize(), model.result.relaxed_integers) == ("optimal", 0)

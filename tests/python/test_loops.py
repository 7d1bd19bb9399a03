"""The objective limit, the tableau and batches, judged by NumPy and SciPy."""

import numpy as np
import pytest
import scipy.optimize
from pytest import approx

import dikin


def covering(seed, sense="minimize"):
    """Rows and columns in units from 1e-2 to 1e2. It takes the dual simplex dozens of pivots."""
    rng = np.random.default_rng(seed)
    rows, columns = 10.0 ** rng.integers(-2, 3, 40), 10.0 ** rng.integers(-2, 3, 60)
    matrix = rng.uniform(1, 2, (40, 60)) * (rng.random((40, 60)) < 0.15) + np.eye(40, 60)
    sign = 1 if sense == "minimize" else -1
    return dikin.Model(
        sign * rng.uniform(1, 2, 60) * columns,
        rows[:, None] * matrix * columns,
        row_lower=rows * rng.uniform(1, 2, 40),
        offset=3,
        sense=sense,
    )


def scipy_optimum(model):
    sign = 1 if model.sense == "minimize" else -1
    bounds = np.c_[model.column_lower, model.column_upper]
    answer = scipy.optimize.linprog(
        sign * model.cost, -model.matrix, -model.row_lower, bounds=bounds
    )
    return sign * answer.fun + model.offset if answer.success else None


@pytest.mark.parametrize("sense", ["minimize", "maximize"])
@pytest.mark.parametrize("warm", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_objective_limit_stops_early_only_with_a_proof(seed, warm, sense):
    model = covering(seed, sense)
    start = dikin.Basis(np.full(60, "lower"), np.full(40, "basic"))
    options = {"basis": start} if warm else {"method": "dual-simplex"}
    gain = scipy_optimum(model) - model.offset
    whole = dikin.solve(model, objective_limit=model.offset + 1.001 * gain, **options)
    assert (whole.status, whole.objective) == ("optimal", approx(model.offset + gain))

    stopped = dikin.solve(model, objective_limit=model.offset + 0.7 * gain, **options)
    assert stopped.status == "objective_limit"
    assert stopped.iterations.simplex < whole.iterations.simplex
    duals = np.sign(gain) * stopped.row_dual
    assert duals.min() >= -1e-9
    assert (model.matrix.T @ duals <= np.abs(model.cost) * (1 + 1e-9)).all()
    assert duals @ model.row_lower > 0.7 * abs(gain)


def test_tableau_is_the_inverse_of_the_basis():
    model = covering(0)
    problem = dikin.Problem(model)
    basis = problem.solve().basis
    whole = np.c_[model.matrix.toarray(), -np.eye(40)]
    for tableau in (problem.tableau(), dikin.SimplexTableau(model, basis)):
        problem.add_column(1)
        basic = tableau.basic_variables
        assert list(basic) == list(np.flatnonzero(np.r_[basis.columns, basis.rows] == "basic"))
        inverse = np.linalg.inv(whole[:, basic])
        for found, expected in (
            ([tableau.inverse_row(p) for p in range(40)], inverse),
            ([tableau.inverse_column(i) for i in range(40)], inverse.T),
            ([tableau.row(p) for p in range(40)], inverse @ whole),
            ([tableau.column(k) for k in range(100)], (inverse @ whole).T),
        ):
            assert np.array(found) == approx(expected, rel=1e-7, abs=1e-7)


def test_tableau_names_what_it_cannot_do(workshop):
    problem = dikin.Problem(workshop)
    with pytest.raises(dikin.InputError, match="needs a basis"):
        problem.tableau()
    problem.solve()
    with pytest.raises(dikin.InputError, match="no variable 4"):
        problem.tableau().column(4)
    problem.set_coefficient(1, 0, 1)
    with pytest.raises(dikin.InputError, match="singular"):
        problem.tableau()


def test_batch_solves_each_scenario_whatever_the_threads():
    model, rng = covering(1), np.random.default_rng(1)
    scenarios = [{"cost": model.cost * rng.uniform(0.5, 2, 60)} for _ in range(20)]
    scenarios += [{"column_upper": {j: 0}} for j in range(20)]
    scenarios += [{"row_lower": {3: level}, "cost": {5: 0}} for level in range(10)]
    scenarios += [{"column_upper": 0}, {}]
    one, four = (dikin.Problem(model).solve_batch(scenarios, threads=count) for count in (1, 4))
    for scenario, result, twin in zip(scenarios, one, four, strict=True):
        variant = model.copy()
        for name, given in scenario.items():
            for index, value in given.items() if isinstance(given, dict) else [(..., given)]:
                getattr(variant, name)[index] = value
        assert result.objective == approx(scipy_optimum(variant))
        assert np.array_equal(result.column_value, twin.column_value)
    assert one[-2].status == "infeasible"


def test_batch_leaves_the_problem_as_it_was(workshop):
    problem = dikin.Problem(workshop)
    (result,) = problem.solve_batch([{"cost": [1, 0]}], vectors=False)
    assert (result.objective, result.column_value) == (approx(20), None)
    for scenario, cause in (({"costs": [1, 0]}, "keys"), ({"row_upper": {2: 1}}, "no row 2")):
        with pytest.raises(dikin.InputError, match=cause):
            problem.solve_batch([scenario])
    assert problem.solve().objective == approx(1050)


def test_memory_stays_flat_over_many_solves(workshop):
    def resident_pages():
        with open("/proc/self/statm") as file:
            return int(file.read().split()[1])

    problem = dikin.Problem(workshop)
    for step in range(105_000):
        if step == 5_000:
            before = resident_pages()
        problem.set_cost(0, 20 + step % 7 * 10)
        problem.solve()
    assert resident_pages() - before < 100  # Four bytes a solve would be more.

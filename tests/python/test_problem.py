import copy
import dataclasses
import pickle

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse as sp
from pytest import approx

import dikin


def test_is_built_row_by_row_and_re_solves_from_its_basis():
    problem = dikin.Problem()
    problem.set_sense("max")
    chairs, tables = problem.add_column(30, name="chairs"), problem.add_column(50)
    problem.add_row(-np.inf, 40, {chairs: 1, tables: 2})
    problem.add_row(-np.inf, 60, [(tables, 2), (chairs, 1), (chairs, 2)], "labour")
    first = problem.solve()
    assert (first.objective, problem.row_name(1)) == (approx(1050), "labour")
    assert problem.add_row(0, np.inf, [1, -1]) == 2
    second = problem.solve()
    assert (second.objective, second.iterations) == (approx(960), (0, 0, 1))
    assert first.column_value == approx([10, 15])  # Read only now.
    assert first.column_value is first.column_value


def test_returns_to_the_earlier_basis_when_a_change_is_taken_back(workshop):
    problem = dikin.Problem(workshop)
    problem.solve()
    problem.set_column_bounds(1, 0, 0)
    assert problem.solve().iterations.simplex > 0
    problem.set_column_bounds([0, 1], 0, [99, np.inf])
    result = problem.solve()
    assert (result.objective, result.iterations) == (approx(1050), (0, 0, 0))


def test_random_edits_agree_with_another_solver():
    rng = np.random.default_rng(0)
    cost, matrix = rng.normal(size=6), rng.normal(size=(4, 6))
    side, upper = rng.normal(size=4), np.full(6, 5.0)
    problem = dikin.Problem(dikin.Model(cost, matrix, row_upper=side, column_upper=upper))
    statuses = set()
    for step in range(160):
        rows, columns = matrix.shape
        i, j = rng.permutation(rows)[:2], rng.permutation(columns)[:2]
        values = rng.normal(size=2)
        if step % 16 < 8:
            i, j, values = i[0], j[0], values[0]
        match step % 8:
            case 0:
                cost[j] = values
                problem.set_cost(j, values)
            case 1:
                upper[j] = abs(values)
                problem.set_column_bounds(j, 0, abs(values))
            case 2:
                side[i] = 4 * values
                problem.set_row_bounds(i, -np.inf, 4 * values)
            case 3:
                matrix[i, j] = values
                problem.set_coefficient(i, j, values)
            case 4:
                block = rng.normal(size=(*np.shape(values), columns))
                matrix, side = np.vstack([matrix, block]), np.append(side, values)
                problem.add_row(-np.inf, values, sp.coo_array(np.atleast_2d(block)))
            case 5:
                block = rng.normal(size=(rows, *np.shape(values)))
                matrix, cost = np.column_stack([matrix, block]), np.append(cost, values)
                upper = np.append(upper, np.full(np.size(values), 3))
                problem.add_column(values, 0, 3, block)
            case 6:
                matrix, side = np.delete(matrix, i, 0), np.delete(side, i)
                problem.remove_rows(i)
            case 7:
                matrix, cost, upper = (
                    np.delete(matrix, j, 1),
                    np.delete(cost, j),
                    np.delete(upper, j),
                )
                problem.remove_columns(np.isin(np.arange(columns), j))
        ours = problem.solve()
        theirs = scipy.optimize.linprog(cost, matrix, side, bounds=[(0, u) for u in upper])
        assert ours.objective == (approx(theirs.fun) if theirs.success else None)
        statuses.add(ours.status)
    assert statuses == {"optimal", "infeasible"}


@pytest.mark.parametrize(
    ("edit", "arguments", "cause"),
    [
        ("set_cost", (2, 1.0), "no column 2"),
        ("set_cost", (2**40, 1.0), "no column"),
        ("set_cost", (0.5, 1.0), "integers"),
        ("set_cost", ([0, -1], 1), "no column -1"),
        ("set_cost", ([0, 1], [1, np.inf]), "finite"),
        ("set_row_bounds", ([0, 1], [0, np.nan], 1), "NaN"),
        ("set_column_bounds", ([0, 1], 0, [1, 2, 3]), "3 entries"),
        ("set_coefficient", ([0, 1], [0, 1, 1], 1), "paired"),
        ("add_row", (0, 1, {2: 1}), "no column 2"),
        ("add_rows", ([[1, 2], [3, np.inf]],), "inf"),
        ("add_column", (1, 0, 1, [1, 2, 3]), "3 entries"),
        ("remove_rows", ([0, 2],), "no row 2"),
        ("set_hessian", ([[1, 1], [0, 1]],), "symmetric"),
    ],
)
def test_a_refused_edit_changes_nothing(workshop, edit, arguments, cause):
    problem = dikin.Problem(workshop)
    before = pickle.dumps(problem)
    with pytest.raises(dikin.InputError, match=cause):
        getattr(problem, edit)(*arguments)
    assert pickle.dumps(problem) == before


@pytest.mark.parametrize(
    "duplicate", [dikin.Problem.copy, copy.copy, lambda it: pickle.loads(pickle.dumps(it))]
)
def test_a_copy_is_warm_and_independent(workshop, duplicate):
    problem = dikin.Problem(workshop)
    problem.solve()
    twin = duplicate(problem)
    problem.set_cost(0, 0.0)
    result = twin.solve()
    assert (result.objective, result.iterations) == (approx(1050), (0, 0, 0))


def test_turns_quadratic_and_back(workshop):
    problem = dikin.Problem(workshop)
    problem.set_hessian(-10 * np.eye(2))
    problem.set_offset(1)
    assert problem.solve().objective == approx(171)
    problem.set_hessian(None)
    assert problem.solve().objective == approx(1051)


def test_cannot_be_edited_during_its_solve(workshop):
    problem = dikin.Problem(workshop)
    with pytest.raises(dikin.InputError, match="being solved"):
        problem.solve(log=lambda _: problem.remove_rows(0))
    assert problem.solve().objective == approx(1050)


def test_a_result_is_still_a_plain_record(workshop):
    result = dikin.solve(workshop)
    assert pickle.loads(pickle.dumps(result)).row_dual == approx([22.5, 2.5])
    assert list(dataclasses.replace(dikin.solve(workshop)).basis.rows) == ["upper", "upper"]
    assert not hasattr(result, "x")


def test_integer_columns_can_be_declared_later(workshop):
    problem = dikin.Problem(workshop)
    problem.solve()
    problem.set_integer_columns([1])
    with pytest.raises(dikin.InputError, match="C2 must be integer"):
        problem.solve()
    problem.set_integer_columns([])
    assert problem.solve().iterations == (0, 0, 0)

"""Judges a result by the published limits, in exact sums and with other solvers."""

from fractions import Fraction

import clarabel
import numpy as np
import scipy.sparse as sp

LIMIT = 1e-6
exact = np.vectorize(Fraction, otypes=[object])


def product(matrix, x):
    """The exact product, rounded once, and the largest term of each entry."""
    entries = sp.coo_array(matrix)
    sums = np.full(matrix.shape[0], Fraction(0))
    np.add.at(sums, entries.row, exact(entries.data) * exact(x)[entries.col])
    largest = np.zeros(matrix.shape[0])
    np.maximum.at(largest, entries.row, np.abs(entries.data * x[entries.col]))
    return sums.astype(float), largest


def bounds_of(model):
    return np.r_[model.column_lower, model.row_lower], np.r_[model.column_upper, model.row_upper]


def hessian_of(model):
    return sp.csc_array((model.columns,) * 2) if model.hessian is None else model.hessian


def assert_feasible(model, x):
    activity, largest = product(model.matrix, x)
    lower, upper = bounds_of(model)
    values = np.r_[x, activity]
    violation = np.maximum(lower - values, values - upper)
    assert (violation <= LIMIT + 1e-11 * np.r_[np.abs(x), largest]).all()
    return values, np.r_[np.abs(x), largest]


def assert_optimal(model, result):
    """Each multiplier is the rounding of a zero, or presses on a bound that the point rests on."""
    x, y = result.column_value, result.row_dual
    values, sizes = assert_feasible(model, x)
    slope, slope_size = product(hessian_of(model), x)
    priced, price_size = product(model.matrix.T, y)
    size = np.maximum.reduce([np.abs(model.cost), slope_size, price_size])
    reduced = model.cost + slope - priced
    assert (np.abs(reduced - result.reduced_cost) <= LIMIT * (1 + size)).all()
    multipliers = np.r_[np.where(np.abs(reduced) <= 1e-13 * size, 0, reduced), y]
    bound = np.where(multipliers > 0, *bounds_of(model))
    is_open = np.isinf(bound)
    assert (np.abs(multipliers) <= LIMIT * (1 + np.r_[size, 0 * y]))[is_open].all()
    slack = np.maximum(np.abs(values - bound) - 1e-14 * sizes, 0)[~is_open]
    assert np.abs(multipliers[~is_open]) @ slack <= LIMIT * (1 + abs(result.objective))


def optimum_in_orthogonal_basis(model, powers):
    """Clarabel's optimum, once an exact change of variables has made the polynomial benign."""
    matrix = model.matrix.toarray()
    change = np.linalg.inv(np.linalg.qr(matrix[:, :powers], mode="r"))
    matrix[:, :powers] = exact(matrix[:, :powers]) @ exact(change)
    rows = np.vstack([np.eye(model.columns), matrix])
    lower, upper = bounds_of(model)
    fixed = lower == upper
    above, below = np.isfinite(lower) & ~fixed, np.isfinite(upper) & ~fixed
    cone = np.vstack([rows[fixed], -rows[above], rows[below]])
    lengths = np.maximum(np.linalg.norm(cone, axis=1), np.finfo(float).tiny)
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = 1e-10
    answer = clarabel.DefaultSolver(
        sp.csc_matrix(hessian_of(model)),
        model.cost,
        sp.csc_matrix(cone / lengths[:, None]),
        np.r_[lower[fixed], -lower[above], upper[below]] / lengths,
        [clarabel.ZeroConeT(fixed.sum()), clarabel.NonnegativeConeT(above.sum() + below.sum())],
        settings,
    ).solve()
    assert str(answer.status) in ("Solved", "AlmostSolved")
    return answer.obj_val


def assert_right(case, result):
    assert result.status == case.status
    if case.status == "unbounded":
        assert_feasible(case.model, result.column_value)
    if case.status != "optimal":
        return
    assert_optimal(case.model, result)
    if case.powers:
        optimum = optimum_in_orthogonal_basis(case.model, case.powers)
        assert abs(result.objective - optimum) <= LIMIT * (1 + abs(optimum))

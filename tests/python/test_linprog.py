from collections import Counter

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse as sp
from pytest import approx

import dikin

PARTS = "ineqlin", "eqlin", "lower", "upper"


def seeded_lp(seed):
    """Odd seeds have real data, whose optimum is unique; even ones small, degenerate integers."""
    random = np.random.default_rng(seed)
    columns = random.integers(2, 25)

    def draw(*shape):
        return random.normal(size=shape) if seed % 2 else random.integers(-2, 3, shape)

    def matrix(rows):
        return draw(rows, columns) * (random.random((rows, columns)) < 0.6)

    A_ub, A_eq = matrix(random.integers(0, 25)), matrix(random.integers(0, columns // 2 + 1))
    point = draw(columns)
    lower, upper = point - abs(draw(columns)), point + abs(draw(columns))
    return {
        "c": draw(columns),
        "A_ub": sp.csr_array(A_ub) if seed % 3 else A_ub,
        "b_ub": A_ub @ point + abs(draw(len(A_ub))) - (seed % 5 == 0) * 3,
        "A_eq": A_eq,
        "b_eq": A_eq @ point,
        "bounds": [
            (low if random.random() < 0.7 else None, high if random.random() < 0.5 else None)
            for low, high in zip(lower, upper, strict=True)
        ],
    }


def has_unique_marginals(answer):
    """True at a vertex with as many active constraints as variables."""
    active = sum(np.count_nonzero(abs(answer[part].residual) < 1e-7) for part in PARTS)
    return active == len(answer.x)


@pytest.mark.parametrize("method", ["highs", "highs-ipm"])
def test_500_seeded_lps_agree_with_scipy(method):
    tally = Counter()
    for seed in range(500):
        lp = seeded_lp(seed)
        # HiGHS's presolve calls some unbounded models infeasible.
        theirs = scipy.optimize.linprog(**lp, options={"presolve": False})
        ours = dikin.linprog(**lp, method=method)
        assert (ours.status, ours.success) == (theirs.status, theirs.success), seed
        assert ours.keys() >= {key for key in theirs if not key.startswith("mip")}, seed
        tally[ours.status] += 1
        if not ours.success:
            assert ours.x is ours.fun is ours.ineqlin.marginals is None
            continue
        assert ours.fun == approx(theirs.fun, abs=1e-7), seed
        if has_unique_marginals(theirs):
            tally["marginals"] += 1
            for part in PARTS:
                assert ours[part].marginals == approx(theirs[part].marginals, abs=1e-6), seed
            for part in PARTS if seed % 2 else ():
                assert ours[part].residual == approx(theirs[part].residual, abs=1e-6), seed
    assert min(tally[0], tally[2], tally[3], tally["marginals"]) >= 30, tally


@pytest.mark.parametrize(
    "bounds", [None, [], (1, None), [(1, 2)], [[-1], [2]], [(None, 3), (1, 2)], np.ones((2, 2))]
)
def test_bounds_take_scipys_forms(bounds):
    lp = {"c": [[1], [2]], "A_ub": [[-1, -1]], "b_ub": 0, "bounds": bounds}
    assert dikin.linprog(**lp).x == approx(scipy.optimize.linprog(**lp).x)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"c": []}, "empty"),
        ({"c": [1, np.nan]}, "NaN"),
        ({"A_ub": [[1, 2, 3]]}, "A_ub has 3 columns"),
        ({"b_ub": [1, 2]}, "b_ub has 2"),
        ({"A_eq": [[1, 1]]}, "b_eq has 0"),
        ({"bounds": [(0, 1)] * 3}, "bounds"),
        ({"bounds": (np.nan, 1)}, "NaN"),
        ({"bounds": ("a", 1)}, "real numbers"),
        ({"method": "magic"}, "magic"),
        ({"integrality": 1}, "relax_integers"),
        ({"integrality": [2, 0], "options": {"relax_integers": True}}, "semi-continuous"),
    ],
)
def test_bad_arguments_raise_value_error(change, cause):
    with pytest.raises(ValueError, match=cause):
        dikin.linprog(**{"c": [1, 1], "A_ub": [[1, 1]], "b_ub": [1]} | change)


def test_options_and_callback():
    lp = {"c": [-1, -1], "A_ub": [[2, 1], [1, 2]], "b_ub": [1, 1], "method": "mehrotra"}
    assert dikin.linprog(**lp, integrality=1, options={"relax_integers": True}).fun == approx(
        -2 / 3
    )
    assert dikin.linprog(**lp, options={"maxiter": 1, "presolve": False}).status == 1
    steps = []
    with pytest.warns(scipy.optimize.OptimizeWarning, match="colour"):
        dikin.linprog(**lp, callback=steps.append, options={"presolve": False, "colour": "red"})
    assert steps[-1].x == approx([1 / 3, 1 / 3], abs=1e-4)


@pytest.mark.parametrize("method", ["highs", "highs-ds", "highs-ipm", "revised simplex", "barrier"])
def test_every_method_refuses_integers_unless_they_are_fixed_or_relaxed(method):
    lp = {"c": [-1, -1], "A_ub": [[2, 2]], "b_ub": [3], "integrality": [1, 0], "method": method}
    with pytest.raises(dikin.InputError, match="relax_integers"):
        dikin.linprog(**lp)
    assert "relaxation" in dikin.linprog(**lp, options={"relax_integers": True}).message
    assert dikin.linprog(**lp, bounds=[(1, 1), (0, None)]).x == approx([1, 0.5])


@pytest.mark.filterwarnings("error")
def test_options_as_scipys_users_write_them():
    lp = {"c": [1, 1], "A_ub": [[-2, -1], [-1, -2]], "b_ub": [9, 9], "bounds": (-20, None)}
    assert dikin.linprog(**lp, options={"presolve": 0, "disp": 0, "maxiter": 1e3}).fun == approx(-6)
    options = {"presolve": np.int64(0), "objective_limit": -50}
    assert "Objective limit" in dikin.linprog(**lp, method="highs-ds", options=options).message

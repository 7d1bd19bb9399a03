import numpy as np
import pytest
import qpsolvers
import qpsolvers.problems
import scipy.sparse as sp
from pytest import approx

import dikin.qpsolvers

# qpsolvers ships no tests, but it does ship the problems that they solve.
KNOWN = [name for name in dir(qpsolvers.problems) if name.startswith("get_qp")]


def parts(curvature):
    rng = np.random.default_rng(0)
    root, G, A = rng.normal(size=(6, 6)), rng.normal(size=(5, 6)), rng.normal(size=(2, 6))
    return {
        "P": sp.csc_matrix(curvature * root.T @ root),
        "q": 9 * rng.normal(size=6),
        "G": sp.csc_matrix(G),
        "h": np.ones(5),
        "A": sp.csc_matrix(A),
        "b": np.zeros(2),
        "lb": -np.ones(6),
        "ub": np.ones(6),
    }


@pytest.mark.parametrize("curvature", [0, 1])
def test_values_and_multipliers_are_those_of_highs(curvature):
    problem = qpsolvers.Problem(**parts(curvature))
    ours, theirs = (qpsolvers.solve_problem(problem, name) for name in ("dikin", "highs"))
    assert ours.is_optimal(1e-6)
    for name in ("x", "y", "z", "z_box"):
        assert getattr(ours, name) == approx(getattr(theirs, name), abs=1e-5)


@pytest.mark.parametrize("name", KNOWN)
def test_solves_the_problems_of_qpsolvers(name):
    problem, known = getattr(qpsolvers.problems, name)()
    solution = dikin.qpsolvers.solve_problem(problem)
    assert solution.is_optimal(1e-6)
    assert known.x is None or solution.x == approx(known.x, rel=1e-5, abs=1e-5)


def test_solve_qp_takes_dense_data_and_gives_none_without_an_optimum():
    P, q = 2 * np.eye(2), np.array([-2.0, -4.0])
    assert dikin.qpsolvers.solve_qp(P, q) == approx([1, 2])
    G, h = np.ones(2), np.array([1.0])
    assert dikin.qpsolvers.solve_qp(P, q, G, h) == approx([0, 1], abs=1e-7)
    assert dikin.qpsolvers.solve_qp(P, q, G, h, lb=np.ones(2)) is None
    assert dikin.qpsolvers.solve_qp(P, q, G, h, time_limit=0) is None

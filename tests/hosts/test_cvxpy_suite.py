import inspect

import pytest
from cvxpy.tests import solver_test_helpers as standard
from cvxpy.tests import test_qp_solvers as quadratic

import dikin.cvxpy

CANNOT_APPLY = {
    "test_standard[test_lp_7]": "runs only with the solver SDPA",
    "test_standard[test_lp_bound_attr]": "is for solvers that take bounds from CVXPY",
    "test_standard[test_qp_bound_attr]": "is for solvers that take bounds from CVXPY",
}

# The others of these groups need integer variables ("mi") or cones.
STANDARD = [
    getattr(group, name)
    for group in (
        standard.StandardTestLPs,
        standard.StandardTestQPs,
        standard.StandardTestInfeasibleProblems,
    )
    for name in vars(group)
    if name.startswith(("test_lp", "test_qp"))
]
QUADRATIC = [
    test
    for name, test in vars(quadratic).items()
    if name.startswith("test_") and "use_quad_obj" in inspect.signature(test).parameters
]
assert QUADRATIC, "CVXPY has moved the tests of its QP solvers"


@pytest.mark.parametrize("test", STANDARD, ids=lambda test: test.__name__)
def test_standard(test):
    test(solver=dikin.cvxpy.Dikin())


@pytest.mark.parametrize("test", QUADRATIC, ids=lambda test: test.__name__)
def test_quadratic(test):
    test(solver=dikin.cvxpy.Dikin(), use_quad_obj=False)


def test_parametric():
    quadratic.test_parametric(solver=dikin.cvxpy.Dikin())

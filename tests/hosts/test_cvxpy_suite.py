import inspect

import pytest
from cvxpy.tests import solver_test_helpers as standard
from cvxpy.tests import test_qp_solvers as quadratic

import dikin.cvxpy

CANNOT_APPLY = {
    "test_standard[test_lp_7]": "runs only with the solver SDPA",
    "test_quadratic[norm_2]": "needs a second-order cone",
    "test_quadratic[mat_norm_2]": "needs a semidefinite cone",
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
    name
    for name, method in vars(quadratic.QPTestBase).items()
    if inspect.isfunction(method) and list(inspect.signature(method).parameters)[1:] == ["solver"]
]


@pytest.mark.parametrize("test", STANDARD, ids=lambda test: test.__name__)
def test_standard(test):
    test(solver=dikin.cvxpy.Dikin())


@pytest.mark.parametrize("name", QUADRATIC)
def test_quadratic(name):
    case = quadratic.TestQp()
    case.setUp()
    getattr(case, name)(dikin.cvxpy.Dikin())

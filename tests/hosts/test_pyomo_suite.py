"""Every case that Pyomo runs with HiGHS, with Dikin in its place."""

from pyomo.contrib.solver.tests.solvers import test_solvers as suite

import dikin.pyomo

CANNOT_APPLY = dict.fromkeys(
    ("test_Solvers_domain_with_integers", "test_Solvers_with_gdp", "test_Solvers_node_limit"),
    "needs integer variables",
)


def with_dikin(group, name):
    """`name` is the case for HiGHS, which wraps the general test."""
    general = getattr(group, name).place_as
    arguments = ["dikin", dikin.pyomo.Dikin, None][: general.__code__.co_argcount - 1]

    def test():
        general(group(name), *arguments)

    return f"test_{group.__name__[4:]}_{general.__name__[5:]}", test


globals().update(
    with_dikin(group, name)
    for group in (suite.TestDualSignConvention, suite.TestSolvers, suite.TestLegacySolverInterface)
    for name in vars(group)
    if name.endswith("_highs")
)

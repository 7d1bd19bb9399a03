import dikin.pulp

try:
    from pulp.tests import solver_common as suite
except ImportError:  # PuLP 3
    from pulp.tests import test_pulp as suite

CANNOT_APPLY = dict.fromkeys(
    [
        "test_export_dict_MIP",
        "test_feasibility_only",
        "test_fixed_value",
        "test_initial_value",
        "test_integer_infeasible",
        "test_integer_infeasible_2",
        "test_mip",
        "test_mip_floats_objective",
        "test_api_steps",
        "test_decimal_815",
        "test_stats_objective_sense_max",
        "test_stats_objective_sense_min",
    ],
    "needs integer variables",
)


class TestDikin(suite.BaseSolverTest.PuLPTest):
    solveInst = dikin.pulp.Dikin

import json

import optlang.glpk_interface as glpk
import pytest
from cobra.io import load_model
from optlang.tests import abstract_test_cases as suite

import dikin.optlang

CANNOT_APPLY = dict.fromkeys(
    (
        "test_binary_variables",
        "test_implicitly_convert_milp_to_lp",
        "test_integer_batch_duals",
        "test_integer_constraint_dual",
        "test_integer_variable_dual",
        "test_optimize_milp",
    ),
    "needs integer variables",
)


@pytest.fixture(scope="module", autouse=True)
def core_model(tmp_path_factory):
    """optlang's package lacks its test model, the core metabolism of E. coli. COBRApy has it."""
    source = load_model("textbook")
    names = {reaction: f"R_{reaction.id}" for reaction in source.reactions}
    biomass = source.reactions.Biomass_Ecoli_core
    names[biomass] = "R_Biomass_Ecoli_core_w_GAM"
    order = dict.fromkeys([biomass, source.reactions.PGK, *source.reactions])
    flux = {
        reaction: glpk.Variable(names[reaction], lb=reaction.lower_bound, ub=reaction.upper_bound)
        for reaction in order
    }
    balances = [
        glpk.Constraint(
            sum(reaction.metabolites[each] * flux[reaction] for reaction in each.reactions),
            lb=0,
            ub=0,
            name="M_" + each.id.replace("__", "_"),
        )
        for each in source.metabolites
    ]
    model = glpk.Model("core", glpk.Objective(flux[biomass]), flux.values(), balances)
    path = tmp_path_factory.mktemp("optlang") / "model.json"
    path.write_text(json.dumps(model.to_json()))
    suite.TESTMODELPATH = path


def for_dikin(abstract):
    """Its abstract tests are empty. test_optlang.py covers their subjects."""
    members = dict.fromkeys(abstract.__abstractmethods__ | {"test_magic"})
    members["setUp"] = members.get("setUp", abstract.setUp) or suite.AbstractModelTestCase.setUp
    return type(abstract.__name__, (abstract,), members | {"interface": dikin.optlang})


TestVariable = for_dikin(suite.AbstractVariableTestCase)
TestConstraint = for_dikin(suite.AbstractConstraintTestCase)
TestObjective = for_dikin(suite.AbstractObjectiveTestCase)
TestModel = for_dikin(suite.AbstractModelTestCase)
TestConfiguration = for_dikin(suite.AbstractConfigurationTestCase)

import pickle

import numpy as np
from pytest import approx

import dikin


def test_reports_the_active_set_and_resumes_from_it():
    model = dikin.Model([-3, 1], [[1, 1]], row_upper=[2], hessian=np.eye(2))
    problem = dikin.Problem(model)
    first = pickle.loads(pickle.dumps(problem.solve()))
    assert list(first.active_set.columns) == ["inactive", "lower"]
    assert list(first.active_set.rows) == ["upper"]
    assert (first.column_value[1], first.reduced_cost[0], first.basis) == (0, 0, None)

    problem.set_cost(0, -1)
    second = problem.solve()
    assert second.column_value == approx([1, 0], abs=1e-14)
    assert (list(second.active_set.rows), second.row_dual[0]) == (["inactive"], 0)
    assert second.iterations.barrier == 0
    assert dikin.solve(dikin.Model([1], [[1]])).active_set is None

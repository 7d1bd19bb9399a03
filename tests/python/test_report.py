import json
import pickle
import re

import pytest

import dikin
from dikin import _report


def data_of(report):
    return json.loads(re.search(r'<script id="data".*?>(.*?)</script>', report.html)[1])


@pytest.fixture
def farm():
    return dikin.read("examples/farm.lp")


def test_a_result_shows_its_report_inline_without_logging_again(farm):
    lines = []
    result = dikin.solve(farm, method="barrier", log=lines.append)
    count = len(lines)
    report = result.report(ranging=True)
    data = data_of(report)
    assert data["objective"] == pytest.approx(346596)
    assert "Cost from" in data["listings"][1]["headings"]
    assert report._repr_html_().startswith("<iframe")
    assert len(lines) == count


def test_a_long_solve_is_not_repeated(farm, monkeypatch):
    monkeypatch.setattr(_report, "QUICK_SECONDS", 0)
    result = dikin.solve(farm, method="barrier")
    late = data_of(result.report())
    watched = data_of(dikin.report(farm, method="barrier"))
    assert late["seconds"] == result.seconds.solve
    assert "convergence" in watched
    assert "convergence" not in late
    for part in ("reductions", "factor", "listings", "iterations"):
        assert late[part] == watched[part]


def test_ranges_need_a_vertex(farm):
    with pytest.raises(dikin.InputError, match="needs a vertex"):
        dikin.report(farm, ranging=True, crossover=False)


def test_every_status_has_a_report(farm):
    assert data_of(dikin.solve(farm, iteration_limit=1).report())["status"] == "iteration_limit"
    farm.row_lower[8] = 1e9
    assert data_of(dikin.solve(farm).report())["status"] == "infeasible"


def test_an_edited_or_forgotten_model_is_refused(farm):
    problem = dikin.Problem(farm)
    result = problem.solve()
    assert data_of(result.report())["objective"] == result.objective
    with pytest.raises(dikin.InputError, match="does not know its model"):
        pickle.loads(pickle.dumps(result)).report()
    problem.set_cost(0, 1e6)
    with pytest.raises(dikin.InputError, match="has changed"):
        result.report()

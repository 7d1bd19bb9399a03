"""The family of ordinary QPs, judged by the optimality conditions in extended precision."""

import json
import subprocess
from pathlib import Path

import numpy as np
import pytest

from bench.models import quadratic

PROGRAM = Path(__file__).parents[2] / "build/dikin"
SEEDS = 125
SIZES = (40, 150, 500, 1500, 4000)


def solve(program, folder):
    model, solution = folder / "model.qps", folder / "solution.json"
    with model.open("w") as file:
        program.write(file)
    command = [PROGRAM, "solve", model, "--quiet", "--threads", "1", "--solution", solution]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.returncode in (0, 1), run.stderr
    return json.loads(solution.read_text())


def faults(program, answer):
    """A convex QP's point is optimal if it is feasible and its multipliers fit its active set."""
    if answer["status"] != "optimal":
        return [answer["status"]]
    columns, rows = answer["columns"], answer["rows"]
    if "active" not in columns:
        return ["no active set"]
    x, y, z = (
        np.array(part, dtype=np.longdouble)
        for part in (columns["value"], rows["dual"], columns["reduced_cost"])
    )
    a, q = (matrix.toarray().astype(np.longdouble) for matrix in (program.matrix, program.hessian))
    side = np.array(columns["active"] + rows["active"])
    value, multiplier = np.r_[x, a @ x], np.r_[z, y]
    lower, upper = np.r_[program.lower, program.row_lower], np.r_[program.upper, program.row_upper]
    slack = np.r_[np.zeros(len(x)), 1e-11 * (1 + abs(a) @ abs(x))]
    noise = 1e-9 * (1 + abs(program.cost) + abs(y) @ abs(a)) + 1e-14 * (abs(q) @ abs(x))
    sign_noise = np.r_[noise, np.zeros(len(y))]
    objective = x @ (program.cost + q @ x / 2)
    wrong = {
        "a bound is broken": (value < lower - slack) | (value > upper + slack),
        "off its lower bound": (side == "lower") & (value > lower + slack),
        "off its upper bound": (side == "upper") & (value < upper - slack),
        "an inactive multiplier": (side == "inactive") & (multiplier != 0),
        "a negative multiplier": (side == "lower") & (multiplier < -sign_noise),
        "a positive multiplier": (side == "upper") & (multiplier > sign_noise),
        "not stationary": abs(program.cost + q @ x - y @ a - z) > noise,
        "the objective": abs(answer["objective"] - objective) > 1e-7 * (1 + abs(objective)),
    }
    return [fault for fault, where in wrong.items() if np.any(where)]


@pytest.mark.parametrize("kind", quadratic.KINDS)
def test_every_model_is_finished_on_its_active_set(kind, tmp_path):
    found = {}
    for seed in range(SEEDS):
        program = quadratic.build(kind, SIZES[seed % len(SIZES)], seed)
        found[seed] = faults(program, solve(program, tmp_path))
    assert not {seed: complaints for seed, complaints in found.items() if complaints}


@pytest.mark.parametrize("kind", quadratic.KINDS)
def test_the_judge_refuses_the_optimum_of_other_costs(kind, tmp_path):
    program = quadratic.build(kind, 150, 0)
    answer = solve(program, tmp_path)
    program.cost[0] += 1e-4
    assert "not stationary" in faults(program, answer)

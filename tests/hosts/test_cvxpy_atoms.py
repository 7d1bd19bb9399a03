"""Seeded models from every CVXPY atom that reduces to an LP or a QP, with Clarabel as the judge."""

import cvxpy as cp
import numpy as np
import pytest
from pytest import approx

from dikin.cvxpy import Dikin

SIZE = 4
MIX = np.random.default_rng(0).normal(size=(SIZE, SIZE))


def square(v):
    return cp.reshape(v, (2, 2), order="F")


# Each takes a vector of SIZE entries.
AFFINE = {
    "identity": lambda v: v,
    "negation": lambda v: -v,
    "product": lambda v: 2 * v,
    "quotient": lambda v: v / -0.3,
    "multiply": lambda v: cp.multiply([3, 0, -2, 0.5], v),
    "matmul": lambda v: MIX @ v,
    "index": lambda v: v[[3, 1, 0, 2]] - v[0],
    "block": lambda v: cp.block([[square(v)], [-square(v)]])[1:3].flatten("F"),
    "bmat": lambda v: cp.bmat([[square(v), square(v).T]])[0],
    "broadcast_to": lambda v: cp.broadcast_to(v, (2, SIZE))[1],
    "concatenate": lambda v: cp.concatenate([v[2:], -v[:2]]),
    "conj": cp.conj,
    "convolve": lambda v: cp.convolve(np.array([1.0, -2.0]), v)[1:],
    "cumsum": cp.cumsum,
    "diag": lambda v: cp.diag(cp.diag(v) @ MIX),
    "diff": lambda v: cp.hstack([cp.diff(v), cp.mean(v)]),
    "einsum": lambda v: cp.einsum("ij,j->i", MIX, v),
    "kron": lambda v: cp.kron(np.array([[1.0], [-2.0]]), square(v))[:, 0],
    "outer": lambda v: cp.vec(cp.outer(np.array([1.0, -1.0]), v[:2] + v[2:]), "F"),
    "partial_trace": lambda v: cp.vec(cp.partial_trace(cp.diag(v) @ MIX, (2, 2)), "C"),
    "partial_transpose": lambda v: cp.partial_transpose(cp.diag(v) @ MIX, (2, 2))[:, 1],
    "stack": lambda v: cp.squeeze(cp.sum(cp.stack([v, MIX @ v]), axis=0, keepdims=True)),
    "trace": lambda v: v + cp.trace(square(v)) - cp.vdot(MIX[0], v),
    "upper_tri": lambda v: cp.upper_tri(cp.vec_to_upper_tri(v[1:]))[0] - v,
    "vstack": lambda v: cp.swapaxes(cp.vstack([v, 2 * v]), 0, 1)[:, 1],
}
# Each is convex, and may stand anywhere.
PIECEWISE_LINEAR = {
    "abs": cp.abs,
    "cummax": cp.cummax,
    "cvar": lambda v: cp.cvar(v, 0.6),
    "dotsort": lambda v: cp.dotsort(v, [3, -1, 2]),
    "hinge": lambda v: cp.pos(1 - cp.multiply([1, -1, -1, 1], v)),
    "max": cp.max,
    "max_of_axis": lambda v: cp.max(square(v), axis=1),
    "maximum": lambda v: cp.maximum(v, -2 * v, 0.5),
    "min": lambda v: -cp.min(v),
    "minimum": lambda v: -cp.minimum(v, 1 - v),
    "mixed_norm": lambda v: cp.mixed_norm(square(v), 1, "inf"),
    "neg": cp.neg,
    "nested": lambda v: cp.pos(2 * cp.maximum(cp.abs(v), 3 * cp.neg(v)) - 1),
    "norm1": cp.norm1,
    "norm_inf": cp.norm_inf,
    "norm_of_matrix": lambda v: cp.norm(square(v), 1) + cp.norm(square(v), "inf"),
    "pnorm": lambda v: cp.pnorm(v, 1) + cp.pnorm(v, "inf"),
    "pos": cp.pos,
    "ptp": cp.ptp,
    "scalene": lambda v: cp.scalene(v, 2, 0.5),
    "sum_largest": lambda v: cp.sum_largest(v, 2),
    "sum_smallest": lambda v: -cp.sum_smallest(v, 3),
    "tv": cp.tv,
}
# Each is convex, and may stand in the objective.
QUADRATIC = {
    "huber": lambda v: cp.huber(v, 0.7),
    "matrix_frac": lambda v: cp.matrix_frac(v, MIX @ MIX.T + np.eye(SIZE)),
    "power_2": lambda v: cp.power(v, 2),
    "quad_form": lambda v: cp.quad_form(v, MIX @ MIX.T),
    "quad_over_lin": lambda v: cp.quad_over_lin(v, 3),
    "square": cp.square,
    "square_of_pos": lambda v: cp.square(cp.pos(v)),
    "sum_squares": cp.sum_squares,
    "var": cp.var,
}
ATOMS = PIECEWISE_LINEAR | QUADRATIC
VARIABLES = {
    "free": lambda: cp.Variable(SIZE),
    "nonneg": lambda: cp.Variable(SIZE, nonneg=True),
    "nonpos": lambda: cp.Variable(SIZE, nonpos=True),
    "boxed": lambda: cp.Variable(SIZE, bounds=[-0.5, 1.5]),
    "partly_bounded": lambda: cp.Variable(
        SIZE, bounds=[np.array([-np.inf, -1, 0.2, -np.inf]), np.array([np.inf, np.inf, 2, 0.6])]
    ),
    "bounded_by_parameter": lambda: cp.Variable(
        SIZE, nonneg=True, bounds=[cp.Parameter(value=0.4), cp.Parameter(value=3.0)]
    ),
}


def seeded_model(atom, kind, inner, random):
    """The atom stands in the objective, and another in a constraint that some point meets."""
    x, inside = VARIABLES[kind](), np.full(SIZE, -0.5 if kind == "nonpos" else 0.5)
    data, shift = random.normal(size=(SIZE, SIZE)), random.normal(size=SIZE)
    scale = random.choice([1, 2, -3, 0.1, 40])

    def argument(transform, of):
        return scale * transform(data @ of - shift)

    loss = cp.sum(ATOMS[atom](argument(AFFINE[inner], x))) + 7
    other = PIECEWISE_LINEAR[random.choice(list(PIECEWISE_LINEAR))]
    outer = AFFINE[random.choice(list(AFFINE))]
    room = other(argument(outer, cp.Constant(inside))).value + abs(scale) * random.random()
    # The last constraint keeps the optimum finite, and leaves the variable's own bounds alone.
    constraints = [other(argument(outer, x)) <= room, cp.abs(data @ (x - inside)) <= 5]
    return cp.Problem(
        cp.Minimize(loss) if random.random() < 0.5 else cp.Maximize(-loss), constraints
    )


def check_against_clarabel(problem):
    expected = problem.solve(solver=cp.CLARABEL)
    assert problem.status == cp.OPTIMAL
    found = problem.solve(solver=Dikin())
    assert problem.status == cp.OPTIMAL
    # CVXPY evaluates the objective and the constraints at the values that the user sees.
    assert found == approx(expected, rel=1e-6, abs=1e-6)
    assert problem.solver_stats.extra_stats.objective == approx(found, rel=1e-6, abs=1e-6)
    assert max(np.max(constraint.violation()) for constraint in problem.constraints) <= 1e-6


@pytest.mark.parametrize("kind", VARIABLES)
@pytest.mark.parametrize("atom", ATOMS)
def test_each_convex_atom_on_each_kind_of_variable(atom, kind):
    random = np.random.default_rng([list(ATOMS).index(atom), list(VARIABLES).index(kind)])
    check_against_clarabel(seeded_model(atom, kind, random.choice(list(AFFINE)), random))


@pytest.mark.parametrize("kind", ["free", "partly_bounded"])
@pytest.mark.parametrize("inner", AFFINE)
def test_each_affine_atom_inside_a_convex_one(inner, kind):
    random = np.random.default_rng([list(AFFINE).index(inner), list(VARIABLES).index(kind), 1])
    check_against_clarabel(seeded_model(random.choice(list(ATOMS)), kind, inner, random))

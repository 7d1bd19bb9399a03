"""Seeded models as a textbook would state them, with no care for their conditioning."""

import math
from dataclasses import dataclass

import numpy as np
import scipy.sparse as sp

import dikin

INF = np.inf


@dataclass
class Case:
    model: dikin.Model
    status: str = "optimal"
    powers: int = 0
    """The first columns are so many free coefficients of a polynomial, which Q does not hold."""


def free(count):
    return np.full(count, -INF), np.full(count, INF)


def assemble(cost, blocks, columns, hessian=None):
    """`blocks` are (matrix, lower, upper), and `columns` are (lower, upper)."""
    row_lower, row_upper = (
        np.concatenate([np.broadcast_to(block[side], block[0].shape[0]) for block in blocks])
        for side in (1, 2)
    )
    matrix = sp.vstack([sp.csr_array(block[0]) for block in blocks])
    bounds = (np.concatenate(side) for side in zip(*columns, strict=True))
    return dikin.Model(cost, matrix, row_lower, row_upper, *bounds, hessian=hessian)


def abscissae(random):
    """Raw points, and a degree that they can carry."""
    count = int(random.integers(15, 90))
    steps = np.arange(count, dtype=float)
    return [
        (738_000 + int(random.integers(2000)) + steps, int(random.integers(1, 3))),
        (1930 + steps, int(random.integers(1, 5))),
        (100 * steps, int(random.integers(2, 6))),
        (np.linspace(1, 100, count), int(random.integers(2, 8))),
        (np.linspace(0, 10, count), int(random.integers(3, 13))),
        (np.linspace(0, 1, count), int(random.integers(3, 12))),
    ][random.integers(6)]


def fit(random):
    """A polynomial in the 1, 2 or infinity norm, which may have to rise."""
    t, degree = abscissae(random)
    count, powers = len(t), degree + 1
    share = (t - t[0]) / (t[-1] - t[0])
    readings = 10.0 ** random.integers(3) * (
        random.uniform(0, 3) * share + np.sin(random.uniform(1, 9) * share)
    ) + random.normal(size=count) * 10.0 ** random.integers(-2, 1)
    values = np.vander(t, powers)
    norm = random.choice(["1", "2", "2", "inf"])
    errors = np.ones((count, 1)) if norm == "inf" else np.eye(count)
    extra = errors.shape[1]
    if norm == "2":
        blocks = [(np.hstack([values, -errors]), readings, readings)]
        cost, columns = np.zeros(powers + extra), [free(powers + extra)]
        hessian = sp.diags_array(np.r_[np.zeros(powers), np.full(extra, 2.0)])
    else:
        blocks = [
            (np.hstack([values, -errors]), -INF, readings),
            (np.hstack([values, errors]), readings, INF),
        ]
        cost, hessian = np.r_[np.zeros(powers), np.ones(extra)], None
        columns = [free(powers), (np.zeros(extra), np.full(extra, INF))]
    shape = random.integers(3)
    slopes = np.hstack([values[:, 1:] * np.arange(degree, 0, -1), np.zeros((count, 1))])
    for rises in ([], [np.diff(values, axis=0)], [slopes])[shape]:
        blocks.append((np.hstack([rises, np.zeros((len(rises), extra))]), 0, INF))
    return Case(assemble(cost, blocks, columns, hessian), powers=powers)


def spline(random):
    """The smoothest sampled path through gates."""
    order, gates = int(random.integers(2, 5)), int(random.integers(5, 14))
    spacing = int(random.integers(5, 60))
    count = (gates - 1) * spacing + 1
    weights = [(-1) ** k * math.comb(order, k) for k in range(order + 1)]
    rough = count - order
    differences = sp.diags_array(
        weights, offsets=range(order + 1), shape=(rough, count), dtype=float
    )
    lower, upper = free(count)
    lower[::spacing] = np.round(random.uniform(0, 90, gates), 1)
    upper[::spacing] = lower[::spacing] + random.choice([0, 1, 5])
    weight = float(spacing) ** (2 * order - 1) if random.integers(2) else 1.0
    hessian = sp.diags_array(np.r_[np.zeros(count), np.full(rough, 2 * weight)])
    blocks = [(sp.hstack([differences, -sp.eye_array(rough)]), 0, 0)]
    return Case(assemble(np.zeros(count + rough), blocks, [(lower, upper), free(rough)], hessian))


def trajectory(random):
    """Polynomial pieces through way points, with the least integral of a squared derivative."""
    order, pieces = int(random.integers(2, 5)), int(random.integers(2, 8))
    powers = 2 * order + 2 * int(random.integers(2))
    durations = random.uniform(0.5, 1, pieces) * random.choice([1, 5, 30])
    points = np.round(random.uniform(0, 200, pieces + 1), 1)

    def derivative(piece, time, k):
        row = np.zeros((1, pieces * powers))
        for p in range(k, powers):
            row[0, piece * powers + p] = math.perm(p, k) * time ** (p - k)
        return row

    blocks, curvatures = [], []
    for piece, duration in enumerate(durations):
        blocks.append((derivative(piece, 0.0, 0), points[piece], points[piece]))
        blocks.append((derivative(piece, duration, 0), points[piece + 1], points[piece + 1]))
        for k in range(1, order):
            following = derivative(piece + 1, 0.0, k) if piece + 1 < pieces else 0
            blocks.append((derivative(piece, duration, k) - following, 0, 0))
        factor = np.array([math.perm(p, order) for p in range(powers)], dtype=float)
        exponent = np.maximum(np.add.outer(range(powers), range(powers)) - 2 * order + 1, 1)
        curvatures.append(2 * np.outer(factor, factor) * duration**exponent / exponent)
    blocks += [(derivative(0, 0.0, k), 0, 0) for k in range(1, order)]
    size = pieces * powers
    return Case(assemble(np.zeros(size), blocks, [free(size)], sp.block_diag(curvatures)))


def low_pass_filter(random):
    """The taps with the least ripple, or the least energy, in the stop band."""
    taps = int(random.integers(5, 30))
    frequency = np.linspace(0, np.pi, taps * int(random.integers(6, 16)) + 1)
    response = np.cos(np.outer(frequency, np.arange(taps)))
    edge = random.uniform(0.1, 0.5) * np.pi
    passes, stops = (
        response[frequency <= edge],
        response[frequency >= edge + random.uniform(0.1, 0.6)],
    )
    ripple = 10.0 ** -random.integers(1, 4)
    keeps = (np.hstack([passes, np.zeros((len(passes), 1))]), 1 - ripple, 1 + ripple)
    columns = [free(taps), ([0], [INF])]
    if random.integers(3) == 0:
        energy = stops.T @ stops
        hessian = sp.block_diag([energy + energy.T, [[0.0]]])
        return Case(assemble(np.zeros(taps + 1), [keeps], columns, hessian))
    one = np.ones((len(stops), 1))
    blocks = [keeps, (np.hstack([stops, -one]), -INF, 0), (np.hstack([stops, one]), 0, INF)]
    return Case(assemble(np.r_[np.zeros(taps), 1], blocks, columns))


def unstable_control(random):
    """A growing state that bounded inputs must hold near 0, in the 1 or the 2 norm."""
    steps, growth = int(random.integers(20, 300)), random.uniform(1.02, 1.5)
    dynamics = np.array([[growth, random.uniform(0.05, 0.3)], [0, random.uniform(0.5, 1)]])
    states = 2 * (steps + 1)
    advance = sp.eye_array(states) - sp.kron(sp.eye_array(steps + 1, k=-1), dynamics)
    push = sp.kron(sp.eye_array(steps + 1, steps, k=-1), [[0], [-1]])
    start = np.r_[random.uniform(0.005, 0.04), np.zeros(states - 1)]
    size = states + steps
    columns = [free(states), (np.full(steps, -1.0), np.ones(steps))]
    if random.integers(2):
        blocks = [(sp.hstack([advance, push]), start, start)]
        return Case(assemble(np.zeros(size), blocks, columns, 2 * sp.eye_array(size)))
    unit = sp.eye_array(size)
    blocks = [
        (sp.hstack([advance, push, sp.csr_array((states, size))]), start, start),
        (sp.hstack([unit, -unit]), -INF, 0),
        (sp.hstack([unit, unit]), 0, INF),
    ]
    columns.append((np.zeros(size), np.full(size, INF)))
    return Case(assemble(np.r_[np.zeros(size), np.ones(size)], blocks, columns))


def made_infeasible(case, random):
    """New columns copy the activities of some rows, and a last row asks too much of their sum."""
    model = case.model
    rows = random.choice(model.rows, min(model.rows, int(random.integers(1, 6))), replace=False)
    count, first = len(rows), model.columns
    signs = np.where(np.isfinite(model.row_lower[rows]), 1.0, -1.0)
    least = np.where(signs > 0, model.row_lower[rows], -model.row_upper[rows])
    copied = sp.hstack([sp.csr_array(model.matrix)[rows], -sp.eye_array(count)])
    model.add_columns(np.zeros(count), sp.csr_array((model.rows, count)), -INF, INF)
    model.add_rows(copied, 0, 0)
    shortfall = (1 + np.abs(least).sum()) * 10.0 ** -random.integers(4)
    model.add_rows([np.r_[np.zeros(first), signs]], -INF, least.sum() - shortfall)
    return Case(model, "infeasible")


def made_unbounded(case, random):
    """A new column with a gain undoes, in every row, a copy of one of the others."""
    model = case.model
    column = sp.csc_array(model.matrix)[:, [int(random.integers(model.columns))]]
    model.add_columns([0, -random.uniform(0.01, 1)], sp.hstack([column, -column]), 0, INF)
    return Case(model, "unbounded")


KINDS = fit, spline, low_pass_filter, fit, unstable_control, trajectory, fit


def generate(seed):
    random = np.random.default_rng(seed)
    case = KINDS[seed % len(KINDS)](random)
    change = (None, made_infeasible, None, made_unbounded)[seed % 4]
    return change(case, random) if change else case

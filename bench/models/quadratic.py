"""Ordinary QPs as people write them. Each has an optimum.

The seed picks the data. An odd seed leaves them in raw units. Two seeds in three also replace every
missing bound on a column by a loose one, from 1e3 to 1e12.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.random import Generator

from bench.models.program import Program, Vector

INF = np.inf


def build(kind: str, nonzeros: int, seed: int) -> Program:
    random = np.random.default_rng(seed)
    program = KINDS[kind](nonzeros, random, seed % 2 == 1)
    if seed % 3:
        least = min(max(3, math.ceil(math.log10(100 * program.reach))), 12)
        loose = 10.0 ** random.integers(least, 13)
        program.lower[program.lower == -INF] = -loose
        program.upper[program.upper == INF] = loose
    return program


def _blocks(*parts: tuple[int, float]) -> Vector:
    return np.concatenate([np.full(count, float(value)) for count, value in parts])


def _features(rows: int, columns: int, random: Generator, raw: bool) -> Any:
    """At most 20 to a row. Raw ones differ in size by up to 1e5, and are not centred."""
    each = min(columns, 20)
    first = random.integers(columns, size=(rows, 1))
    index = (first + np.arange(each) * (columns // each)) % columns
    values = random.normal(size=(rows, each))
    if raw:
        values = (values + 3) * (10.0 ** random.uniform(-1, 4, columns))[index]
    start = np.arange(rows + 1) * each
    return sp.csr_array((values.ravel(), index.ravel(), start), shape=(rows, columns))


def _samples(nonzeros: int, random: Generator, raw: bool) -> tuple[Any, Vector]:
    """Features, and a noisy response that depends on a third of them."""
    columns = max(3, round(math.sqrt(nonzeros) / 3))
    features = _features(max(6, nonzeros // min(columns, 20)), columns, random, raw)
    weights = random.normal(size=columns) * (np.arange(columns) % 3 == 0)
    weights /= np.maximum(abs(features).max(axis=0).toarray().ravel(), 0.1)
    response = features @ weights + 0.1 * random.normal(size=features.shape[0])
    return features, response * (1e3 if raw else 1)


def factor_portfolio(nonzeros: int, random: Generator, raw: bool) -> Program:
    """Long-only holdings and their exposures to the factors. Raw: in dollars."""
    factors = max(2, round(nonzeros ** (1 / 3) / 2))
    assets = max(4, nonzeros // (factors + 2))
    wealth = 1e6 if raw else 1.0
    loadings = random.normal(0, 0.1, (factors, assets))
    variance = np.r_[random.uniform(0.01, 0.09, assets), np.ones(factors)]
    sides = _blocks((factors, 0), (1, wealth))
    return Program(
        np.r_[-random.normal(0.06, 0.03, assets), np.zeros(factors)],
        sp.diags(variance * random.uniform(1, 20) / wealth),
        sp.bmat([[sp.csr_array(loadings), -sp.eye(factors)], [np.ones((1, assets)), None]]),
        sides,
        sides,
        _blocks((assets, 0), (factors, -INF)),
        _blocks((assets + factors, INF)),
        wealth,
    )


def dense_portfolio(nonzeros: int, random: Generator, raw: bool) -> Program:
    """The least sample variance at a target return. Raw: daily returns, holdings in dollars."""
    assets = max(4, math.isqrt(nonzeros))
    days = random.integers(assets // 2 + 1, 3 * assets)
    returns = random.normal(size=(days, assets)) + random.normal(size=(days, 1))
    returns *= random.uniform(0.1, 0.3, assets) / (16 if raw else 1)
    mean = random.normal(0.06, 0.03, assets) / (250 if raw else 1)
    wealth = 1e6 if raw else 1.0
    return Program(
        np.zeros(assets),
        sp.csc_array(2 * np.cov(returns.T)),
        sp.csc_array([np.ones(assets), mean]),
        wealth * np.array([1, np.quantile(mean, 0.7)]),
        np.array([wealth, INF]),
        np.zeros(assets),
        _blocks((assets, INF)),
        wealth,
    )


def lasso(nonzeros: int, random: Generator, raw: bool) -> Program:
    """Weights w, residuals, and t >= |w|."""
    features, response = _samples(nonzeros, random, raw)
    m, n = features.shape
    penalty = 10 ** random.uniform(-3, -0.5) * abs(features.T @ response).max()
    one = sp.eye(n)
    return Program(
        _blocks((n + m, 0), (n, penalty)),
        sp.diags(_blocks((n, 0), (m, 1), (n, 0))),
        sp.bmat([[features, -sp.eye(m), None], [one, None, one], [-one, None, one]]),
        np.r_[response, np.zeros(2 * n)],
        np.r_[response, _blocks((2 * n, INF))],
        _blocks((2 * n + m, -INF)),
        _blocks((2 * n + m, INF)),
        10 * abs(response).max(),
    )


def huber(nonzeros: int, random: Generator, raw: bool) -> Program:
    """Weights, the residuals' quadratic parts, and their excess on either side."""
    features, response = _samples(nonzeros, random, raw)
    m, n = features.shape
    spread = response.std()
    response += 10 * spread * random.normal(size=m) * (random.random(m) < 0.1)
    one = sp.eye(m)
    return Program(
        _blocks((n + m, 0), (2 * m, spread / 4)),
        sp.diags(_blocks((n, 0), (m, 1), (2 * m, 0))),
        sp.hstack([features, -one, -one, one]),
        response,
        response,
        _blocks((n + m, -INF), (2 * m, 0)),
        _blocks((n + 3 * m, INF)),
        10 * abs(response).max(),
    )


def svm_primal(nonzeros: int, random: Generator, raw: bool) -> Program:
    """Weights, an intercept, and hinge losses."""
    features, response = _samples(nonzeros, random, raw)
    m, n = features.shape
    labels = np.where(response > np.median(response), 1.0, -1.0)
    return Program(
        _blocks((n + 1, 0), (m, 10 ** random.uniform(-2, 2))),
        sp.diags(_blocks((n, 1), (1 + m, 0))),
        sp.hstack([sp.diags(labels) @ features, labels[:, None], sp.eye(m)]),
        np.ones(m),
        _blocks((m, INF)),
        _blocks((n + 1, -INF), (m, 0)),
        _blocks((n + 1 + m, INF)),
        10,
    )


def svm_dual(nonzeros: int, random: Generator, raw: bool) -> Program:
    """A dense Gram matrix of low rank. Raw features are whole numbers, so it is exact."""
    m = max(6, math.isqrt(nonzeros))
    features = _features(m, min(20, m // 2), random, raw).toarray()
    score = (features / features.std(axis=0)).sum(axis=1) + random.normal(size=m)
    labels = np.where(score > np.median(score), 1.0, -1.0)
    signed = labels[:, None] * (features.round() if raw else features)
    return Program(
        -np.ones(m),
        sp.csc_array(signed @ signed.T),
        sp.csc_array([labels]),
        np.zeros(1),
        np.zeros(1),
        np.zeros(m),
        _blocks((m, 10 ** random.uniform(-2, 1))),
        10,
    )


def trend_filter(nonzeros: int, random: Generator, raw: bool) -> Program:
    """A trend, and the two signs of its second differences. Raw: readings near 1e5."""
    n = max(6, nonzeros // 6)
    slope = np.cumsum(random.normal(size=n) * (random.random(n) < 0.05)) / 20
    readings = np.cumsum(slope) + random.normal(size=n)
    unit = 1e3 if raw else 1.0
    readings = unit * (readings + (100 if raw else 0))
    one = sp.eye(n - 2)
    return Program(
        np.r_[-readings, _blocks((2 * n - 4, unit * 10 ** random.uniform(-1, 3)))],
        sp.diags(_blocks((n, 1), (2 * n - 4, 0))),
        sp.hstack([sp.diags([1.0, -2.0, 1.0], [0, 1, 2], shape=(n - 2, n)), -one, one]),
        np.zeros(n - 2),
        np.zeros(n - 2),
        _blocks((n, -INF), (2 * n - 4, 0)),
        _blocks((3 * n - 4, INF)),
        abs(readings).max(),
    )


def control(nonzeros: int, random: Generator, raw: bool) -> Program:
    """A stable linear plant, steered to rest by bounded inputs. Raw: each has its own unit."""
    states = max(2, round(nonzeros**0.25))
    inputs = max(1, states // 2)
    horizon = max(3, nonzeros // (states * (states + inputs + 2)))
    plant = np.eye(states) + 0.2 * random.normal(size=(states, states)) / math.sqrt(states)
    plant *= 0.99 / abs(np.linalg.eigvals(plant)).max()
    state_unit = 10 ** random.uniform(-2, 4, states) if raw else np.ones(states)
    input_unit = 10 ** random.uniform(-2, 4, inputs) if raw else np.ones(inputs)
    plant = state_unit[:, None] * plant / state_unit
    drive = state_unit[:, None] * random.normal(size=(states, inputs)) / input_unit
    sides = np.zeros(horizon * states)
    sides[:states] = plant @ (10 * state_unit * random.normal(size=states))
    limit = np.r_[_blocks((horizon * states, INF)), np.tile(0.3 * input_unit, horizon)]
    motion = sp.eye(horizon * states) - sp.kron(sp.eye(horizon, k=-1), plant)
    return Program(
        np.zeros(len(limit)),
        sp.diags(np.r_[np.tile(state_unit**-2, horizon), np.tile(0.1 * input_unit**-2, horizon)]),
        sp.hstack([motion, -sp.kron(sp.eye(horizon), drive)]),
        sides,
        sides,
        -limit,
        limit,
        30 * state_unit.max(),
    )


KINDS: dict[str, Callable[[int, Generator, bool], Program]] = {
    "factor-portfolio": factor_portfolio,
    "dense-portfolio": dense_portfolio,
    "lasso": lasso,
    "huber": huber,
    "svm-primal": svm_primal,
    "svm-dual": svm_dual,
    "trend-filter": trend_filter,
    "control": control,
}

"""Minimum-cost multicommodity flow on a square grid. Grid and commodities grow with the size.

Each commodity goes from one node to a few others, and all share the arcs' capacities. Leaving a
demand unmet at a high price keeps it feasible.
"""

from __future__ import annotations

import numpy as np

from bench.models.builder import Builder

SINKS = 4
NONZEROS_PER_FLOW = 3
ARCS_PER_NODE = 4


def build(nonzeros: int, seed: int) -> Builder:
    random = np.random.default_rng(seed)
    # About as many commodities as a side of the grid has nodes.
    side = max(round((nonzeros / (NONZEROS_PER_FLOW * ARCS_PER_NODE)) ** (1 / 3)), 3)
    grid = np.arange(side * side).reshape(side, side)
    near = np.concatenate([grid[:, :-1].ravel(), grid[:-1].ravel()])
    far = np.concatenate([grid[:, 1:].ravel(), grid[1:].ravel()])
    tail, head = np.concatenate([near, far]), np.concatenate([far, near])
    commodities = max(round(nonzeros / (NONZEROS_PER_FLOW * len(tail))), 2)

    ends = np.array([random.choice(grid.size, 1 + SINKS, False) for _ in range(commodities)])
    source, sinks = ends[:, :1], ends[:, 1:]
    demand = random.integers(10, 50, sinks.shape)
    each = np.arange(commodities)[:, None]
    supply = np.zeros((commodities, grid.size))
    supply[each, sinks] = -demand
    supply[each, source] = demand.sum(axis=1, keepdims=True)

    lp = Builder("flow")
    balance = lp.rows(supply.shape, "E", supply)
    shape = commodities, len(tail)
    length = random.uniform(1, 10, len(tail)) * random.uniform(0.8, 1.2, shape)
    flow = lp.columns(shape, length, np.inf)
    lp.add(balance[:, tail], flow, 1)
    lp.add(balance[:, head], flow, -1)
    lp.add(lp.rows((len(tail),), "L", random.integers(30, 90, len(tail))), flow, 1)
    unmet = lp.columns(sinks.shape, 100 * side, demand)
    lp.add(balance[each, source], unmet, 1)
    lp.add(balance[each, sinks], unmet, -1)
    return lp

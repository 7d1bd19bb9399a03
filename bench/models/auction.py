"""The relaxation of a combinatorial auction, whose Cholesky factor is dense within a wide band.

The goods lie along a line, such as slots in time. Each bid asks for a bundle of them from one
stretch of it, and offers about their worth. The seller accepts shares of the bids.
"""

from __future__ import annotations

import numpy as np

from bench.models.builder import Builder

BUNDLE = 10
BIDS_PER_GOOD = 5
STRETCH = 20_000


def build(nonzeros: int, seed: int) -> Builder:
    random = np.random.default_rng(seed)
    bids = max(nonzeros // BUNDLE, 1)
    goods = max(bids // BIDS_PER_GOOD, BUNDLE)
    part = min(STRETCH, goods) // BUNDLE
    # One good from each part of the stretch, so that none is asked for twice.
    first = np.arange(bids)[:, None] * goods // bids + part * np.arange(BUNDLE)
    bundle = (first + random.integers(0, part, first.shape)) % goods
    amount = random.integers(1, 10, bundle.shape)
    worth = random.uniform(1, 10, goods)
    offer = (amount * worth[bundle]).sum(axis=1) * random.uniform(0.5, 1.5, bids)

    lp = Builder("auction")
    supply = lp.rows((goods,), "L", random.integers(30, 120, goods))
    lp.add(supply[bundle], lp.columns((bids,), -offer, 1)[:, None], amount)
    return lp

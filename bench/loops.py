"""Times loops of edits and re-solves beside highspy. Needs the Python package."""

from __future__ import annotations

import argparse
import time
import timeit
from collections.abc import Callable
from typing import Any

import highspy
import numpy as np
from numpy.typing import NDArray

import dikin

Vector = NDArray[np.float64]


class Ours:
    def __init__(self) -> None:
        self.problem = dikin.Problem()

    def add_column(self, cost: float, lower: float, upper: float, entries: Vector) -> None:
        self.problem.add_column(cost, lower, upper, entries)

    def add_row(self, lower: float, entries: Vector) -> None:
        self.problem.add_row(lower, np.inf, entries)

    def solve(self, duals: bool) -> tuple[float, Vector]:
        result: Any = self.problem.solve()
        return result.objective, result.row_dual if duals else result.column_value


class Highs:
    def __init__(self) -> None:
        self.highs = quiet_highs()
        self.highs.setOptionValue("simplex_strategy", 0)  # Primal or dual, as the basis suits.

    def add_column(self, cost: float, lower: float, upper: float, entries: Vector) -> None:
        used = np.flatnonzero(entries).astype(np.int32)
        self.highs.addCol(cost, lower, upper, len(used), used, entries[used])

    def add_row(self, lower: float, entries: Vector) -> None:
        used = np.flatnonzero(entries).astype(np.int32)
        self.highs.addRow(lower, np.inf, len(used), used, entries[used])

    def solve(self, duals: bool) -> tuple[float, Vector]:
        self.highs.run()
        point = self.highs.getSolution()
        return self.highs.getObjectiveValue(), np.array(
            point.row_dual if duals else point.col_value
        )


def quiet_highs() -> Any:
    highs: Any = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    return highs


class Timed:
    """A solver, and the time spent in it. The loop's own pricing or separation does not count."""

    def __init__(self, solver: Ours | Highs) -> None:
        self.solver, self.seconds, self.solves = solver, 0.0, 0

    def __call__(self, method: str, *arguments: Any) -> Any:
        start = time.perf_counter()
        answer = getattr(self.solver, method)(*arguments)
        self.seconds += time.perf_counter() - start
        self.solves += method == "solve"
        return answer


def best_pattern(widths: NDArray[np.int64], prices: Vector, roll: int) -> Vector:
    """The knapsack of column generation, by dynamic programming."""
    worth, last = np.zeros(roll + 1), np.zeros(roll + 1, dtype=int)
    for room in range(widths.min(), roll + 1):
        offers = np.where(widths <= room, worth[np.maximum(room - widths, 0)] + prices, -1)
        last[room] = offers.argmax()
        worth[room] = offers[last[room]]
    pattern = np.zeros(len(widths))
    while roll >= widths.min():
        pattern[last[roll]] += 1
        roll -= widths[last[roll]]
    return pattern


def column_generation(call: Timed, seed: int, orders: int = 150, roll: int = 600) -> float:
    """Gilmore and Gomory's cutting stock."""
    rng = np.random.default_rng(seed)
    widths = rng.choice(np.arange(roll // 12, roll // 2), orders, replace=False)
    for demand in rng.integers(10, 100, orders):
        call("add_row", float(demand), np.empty(0))
    for pattern in np.diag(roll // widths).astype(float):
        call("add_column", 1.0, 0.0, np.inf, pattern)
    while True:
        rolls, prices = call("solve", True)
        pattern = best_pattern(widths, prices, roll)
        if pattern @ prices < 1 + 1e-6:
            return float(rolls)
        call("add_column", 1.0, 0.0, np.inf, pattern)


def cutting_planes(call: Timed, seed: int, assets: int = 60, days: int = 3000) -> float:
    """The portfolio of least conditional value at risk, by Kelley's method."""
    rng = np.random.default_rng(seed)
    losses = rng.normal(size=(days, 5)) @ rng.normal(size=(5, assets))
    losses += 2 * rng.standard_t(4, (days, assets)) - rng.uniform(0, 1, assets)
    for _ in range(assets):
        call("add_column", 0.0, 0.0, 0.1, np.empty(0))
    call("add_column", 1.0, -100.0, np.inf, np.empty(0))
    for side in (1.0, -1.0):
        call("add_row", side, np.r_[np.full(assets, side), 0])
    while True:
        risk, point = call("solve", False)
        tail = losses[np.argsort(losses @ point[:-1])[-days // 20 :]].mean(axis=0)
        if tail @ point[:-1] < risk + 1e-5:
            return float(risk)
        call("add_row", 0.0, np.r_[-tail, 1])


def race(loop: Callable[[Timed, int], float], instances: int) -> None:
    totals = np.zeros((2, 2))
    for seed in range(instances):
        pair = Timed(Ours()), Timed(Highs())
        objectives = [loop(solver, seed) for solver in pair]
        if not np.isclose(objectives[0], objectives[1], rtol=1e-5, atol=2e-5):
            raise SystemExit(f"{loop.__name__}: the objectives {objectives} differ")
        totals += [(solver.seconds, solver.solves) for solver in pair]
    (ours, our_solves), (theirs, their_solves) = totals
    print(
        f"{loop.__name__}: {ours:.3f} s for {our_solves:.0f} solves, "
        f"HiGHS {theirs:.3f} s for {their_solves:.0f}, ratio {ours / theirs:.2f}"
    )


def tiny_model() -> None:
    cost, matrix, side = [-3.0, -5.0, -4.0], [[2.0, 3.0, 1.0], [1.0, 2.0, 4.0]], [8.0, 10.0]
    model = dikin.Model(cost, matrix, row_upper=side)

    def in_highs() -> None:
        highs = quiet_highs()
        highs.addCols(3, cost, [0, 0, 0], [np.inf] * 3, 0, [], [], [])
        highs.addRows(2, [-np.inf] * 2, side, 6, [0, 3], [0, 1, 2] * 2, np.ravel(matrix))
        highs.run()
        highs.getSolution()

    calls: dict[str, Callable[[], object]] = {
        "dikin.solve": lambda: dikin.solve(model),
        "dikin.linprog": lambda: dikin.linprog(cost, matrix, side),
        "highspy": in_highs,
    }
    times = {"native": float(np.median([dikin.solve(model).seconds.solve for _ in range(500)]))}
    for name, call in calls.items():
        times[name] = float(np.median(timeit.repeat(call, number=1, repeat=500)))
    print("2 x 3:", ", ".join(f"{name} {1e3 * took:.3f} ms" for name, took in times.items()))


def poor_start(path: str) -> None:
    """Moves every cost by up to a fifth, which leaves the last basis far from the optimum."""
    model = dikin.read(path)
    problem = dikin.Problem(model)
    problem.solve()
    model.cost *= np.random.default_rng(0).uniform(0.8, 1.2, len(model.cost))
    problem.set_cost(np.arange(len(model.cost)), model.cost)
    warm, cold = problem.solve().seconds.solve, dikin.solve(model).seconds.solve
    print(f"poor start: {warm:.2f} s, cold {cold:.2f} s, ratio {warm / cold:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.loops", description=__doc__)
    parser.add_argument("--poor-start", metavar="MODEL", help="also re-solve this with other costs")
    args = parser.parse_args()
    race(column_generation, instances=5)
    race(cutting_planes, instances=1)
    tiny_model()
    if args.poor_start:
        poor_start(args.poor_start)


if __name__ == "__main__":
    main()

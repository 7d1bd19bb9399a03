"""Each solver is a function from a Task to a Run, in a process of its own."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from bench.run_record import Run, Task
from bench.solvers import clp, highs, ortools_pdlp, quadratic

Solver = Callable[[Task], Run]

CONFIGURATIONS = {
    "dikin": [],
    "dikin-barrier": ["--method", "barrier"],
    "dikin-mehrotra": ["--method", "mehrotra"],
    "dikin-hsd": ["--method", "hsd"],
    "dikin-dual": ["--method", "dual-simplex"],
    "dikin-primal": ["--method", "primal-simplex"],
    "dikin-pdhg": ["--method", "pdhg"],
    "dikin-pdhg-point": ["--method", "pdhg", "--crossover", "off"],
}

# They run in this order. Each group of LP peers in figures.py is a prefix of it, so cutting a peer
# off at the best time before it leaves every group's best time as it is.
PEERS: dict[str, Solver] = {
    "ipx": partial(highs.solve, "ipx"),
    "hipo": partial(highs.solve, "hipo"),
    "highs-simplex": partial(highs.solve, "simplex"),
    "clp-dual": partial(clp.solve, "dualsimplex"),
    "clp-barrier": partial(clp.solve, "barrier"),
    "highs-pdlp": partial(highs.solve_by_first_order, "pdlp"),
    "ortools-pdlp": lambda task: Run(**ortools_pdlp.solve(task)),
    "highs-hipdlp": partial(highs.solve_by_first_order, "hipdlp"),
    "piqp": quadratic.solve_with_piqp,
    "clarabel": quadratic.solve_with_clarabel,
}

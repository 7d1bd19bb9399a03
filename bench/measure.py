"""Runs the solvers in turn on one model."""

from __future__ import annotations

import math
import tempfile
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from bench.cases import Case
from bench.run_record import OUT_OF_TIME, Run, Task
from bench.solvers import PEERS, Solver

# A longer solve is steady enough to be measured once.
SHORT_SECONDS = 0.1


@dataclass(frozen=True)
class Plan:
    solvers: Mapping[str, Solver]
    threads: int = 1
    tolerance: float = 1e-8
    time_limit: float = 300
    cut_off: Collection[str] = ()
    repeats: int = 1
    grace: float = math.inf
    """After so many seconds, a peer in `cut_off` also stops if it is behind the first solver."""


def measure(case: Case, plan: Plan) -> Iterator[Run]:
    with tempfile.TemporaryDirectory() as folder:
        task = Task(case.unpack(Path(folder)), plan.threads, plan.tolerance, plan.time_limit)
        best_peer = plan.time_limit
        for name, solver in plan.solvers.items():
            limit = best_peer if name in plan.cut_off else plan.time_limit
            run = _best_of(plan.repeats, solver, replace(task, time_limit=limit), case)
            run.model, run.solver = case.name, name
            if run.status == OUT_OF_TIME and limit < plan.time_limit:
                run.outcome, run.seconds = "cut off", limit
            elif run.outcome != "solved":
                run.seconds = plan.time_limit
            elif name in PEERS:
                best_peer = min(best_peer, run.seconds)
            if name == next(iter(plan.solvers)):
                best_peer = min(best_peer, max(plan.grace, run.seconds))
            yield run


def _best_of(repeats: int, solver: Solver, task: Task, case: Case) -> Run:
    runs: list[Run] = []
    while len(runs) < repeats and (not runs or runs[-1].seconds < SHORT_SECONDS):
        runs.append(solver(task))
        case.judge(runs[-1], task.tolerance)
    return min(runs, key=lambda run: (run.outcome != "solved", run.seconds))

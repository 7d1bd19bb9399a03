"""The clp program, with its own defaults.

Its log rounds times to 10 ms, so it is driven at its prompt and timed from one prompt to the next.
"""

from __future__ import annotations

import os
import re
import select
import subprocess
import time

from bench.run_record import OUT_OF_TIME, Run, Task
from bench.solvers.forked import memory_mib

PROMPT = b"Clp:"
SUMMARY = re.compile(r"^(\w[\w ]*) objective (\S+) - (\d+) iterations", re.MULTILINE)
STATUSES = {"Optimal": "optimal", "PrimalInfeasible": "infeasible", "DualInfeasible": "unbounded"}


def solve(algorithm: str, task: Task) -> Run:
    # Clp is serial, and idle BLAS threads would only spin beside it.
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    pipe = subprocess.PIPE
    with subprocess.Popen(
        ["clp"], stdin=pipe, stdout=pipe, bufsize=0, cwd=task.path.parent, env=environment
    ) as clp:
        try:
            return _converse(clp, algorithm, task)
        except (EOFError, BrokenPipeError):
            return Run(status="crashed")
        finally:
            clp.kill()


def _converse(clp: subprocess.Popen[bytes], algorithm: str, task: Task) -> Run:
    _ask(clp, None)
    reading = _ask(clp, f"import {task.path.name}")
    if re.search(r"MAX\w* found after OBJSENSE", reading):
        _ask(clp, "maximize")  # Clp reads the sense, and says that it ignores it.
    start = time.perf_counter()
    try:
        log = _ask(clp, algorithm, deadline=start + task.time_limit)
        run = Run(status="no answer", seconds=time.perf_counter() - start)
    except TimeoutError:
        log, run = "", Run(status=OUT_OF_TIME, seconds=task.time_limit)
    run.peak_mib = memory_mib(clp.pid, "VmHWM")
    if summary := SUMMARY.search(log):
        run.status = STATUSES.get(summary[1], summary[1])
        run.objective = float(summary[2])
        if algorithm == "barrier":
            run.iterations = int(summary[3])
        else:
            run.simplex_pivots = int(summary[3])
    return run


def _ask(clp: subprocess.Popen[bytes], command: str | None, deadline: float | None = None) -> str:
    """What Clp prints up to its next prompt."""
    assert clp.stdin is not None and clp.stdout is not None
    if command is not None:
        clp.stdin.write(f"{command}\n".encode())
    output = bytearray()
    while not output.endswith(PROMPT):
        patience = None if deadline is None else max(deadline - time.perf_counter(), 0)
        if not select.select([clp.stdout], [], [], patience)[0]:
            raise TimeoutError
        if not (chunk := clp.stdout.read(1 << 16)):
            raise EOFError
        output += chunk
    return output.decode(errors="replace")

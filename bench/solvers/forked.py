"""Runs a peer that is a Python library in a forked process, which starts in milliseconds."""

from __future__ import annotations

import multiprocessing
import re
import signal
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from pathlib import Path
from typing import TypeVar

from bench.run_record import OUT_OF_TIME, Run

T = TypeVar("T")
Prepared = tuple[Callable[[], T], Callable[[T], Run]]
"""The solve, which alone is timed, and the function that reads its answer."""


def memory_mib(pid: int | None, field: str) -> float:
    """VmRSS or VmHWM of a process; 0 for one that has ended."""
    try:
        found = re.search(rf"{field}:\s*(\d+)", Path(f"/proc/{pid or 'self'}/status").read_text())
    except OSError:
        return 0.0
    return int(found[1]) / 1024 if found else 0.0


def run_forked(prepare: Callable[[], Prepared[T]], time_limit: float) -> Run:
    """The peak memory is what the process adds to the interpreter's, reading included."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_serve, args=(prepare, sender))
    child.start()
    sender.close()
    try:
        interpreter_mib = receiver.recv()
        if receiver.poll(time_limit):
            receiver.recv()
            run: Run = receiver.recv()
        else:
            run = Run(status=OUT_OF_TIME, seconds=time_limit)
        run.peak_mib = memory_mib(child.pid, "VmHWM") - interpreter_mib
        return run
    except EOFError:
        return Run(status="crashed")
    finally:
        child.kill()
        child.join()
        receiver.close()


def _serve(prepare: Callable[[], Prepared[T]], sender: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    interpreter_mib = memory_mib(None, "VmRSS")
    solve, describe = prepare()
    sender.send(interpreter_mib)
    start = time.perf_counter()
    answer = solve()
    seconds = time.perf_counter() - start
    sender.send("solved")
    run = describe(answer)
    run.seconds = seconds
    sender.send(run)
    signal.pause()  # Until the parent has read the peak memory.

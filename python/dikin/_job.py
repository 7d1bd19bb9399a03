"""Options, callbacks and Ctrl-C for the long calls into the compiled part."""

from __future__ import annotations

import contextvars
import numbers
import threading
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal, TypedDict, TypeVar

import numpy as np

from dikin import _native
from dikin._arrays import Vector
from dikin._errors import InputError, InputWarning

T = TypeVar("T")
WARNING_LEVEL, INFO_LEVEL = 0, 1
# A signal that another thread receives does not wake the main one, which must look for it.
POLL_SECONDS = 0.1


@dataclass(frozen=True)
class Progress:
    """The state of a running solve. The measures describe the presolved model."""

    phase: Literal["barrier", "crossover", "simplex"]
    iteration: int
    primal_objective: float
    dual_objective: float
    primal_infeasibility: float
    dual_infeasibility: float
    complementarity: float
    seconds: float
    column_values: Callable[[], Vector] = field(repr=False)
    """Computes the current point of the user's model. Valid during the callback only."""


class Options(TypedDict, total=False):
    """The keyword arguments of `solve`. Most are options of the `dikin solve` command."""

    method: Literal["auto", "barrier", "mehrotra", "hsd", "dual-simplex", "primal-simplex"]
    crossover: bool
    presolve: bool
    start: Literal["auto", "documented", "least-squares", "unit"]
    ordering: Literal["auto", "amd", "metis"]
    linear_solver: Literal["auto", "cholmod", "ldl", "mumps"]
    tolerance: float
    feasibility_tolerance: float
    optimality_tolerance: float
    threads: int | None
    time_limit: float | None
    iteration_limit: int | None
    log: Callable[[str], object] | None
    """Receives each line of the log; `log=print` shows it."""
    progress: Callable[[Progress], bool | None] | None
    """Returns False to cancel the solve."""


# For each option, the type that it accepts and the one that it is converted to.
_SWITCH = (bool, np.bool_), bool
_KINDS: dict[str, tuple[Any, Callable[[Any], Any]]] = {
    **dict.fromkeys(("method", "start", "ordering", "linear_solver"), (str, str)),
    **dict.fromkeys(("crossover", "presolve"), _SWITCH),
    **dict.fromkeys(("tolerance", "time_limit"), (numbers.Real, float)),
    **dict.fromkeys(("feasibility_tolerance", "optimality_tolerance"), (numbers.Real, float)),
    **dict.fromkeys(("threads", "iteration_limit"), (numbers.Integral, int)),
}


def _checked(options: Options) -> dict[str, Any]:
    checked = {}
    for name, value in options.items():
        if name not in Options.__annotations__:
            known = ", ".join(Options.__annotations__)
            raise InputError(f"there is no option {name!r}; the options are {known}")
        if value is None or name not in _KINDS:
            continue
        accepted, convert = _KINDS[name]
        if not isinstance(value, accepted):
            raise InputError(f"the option {name} must be {convert.__name__}, not {value!r}")
        checked[name] = convert(value)
    return checked


class _Listener:
    """Calls the user's callbacks. What they raise is kept, and never unwinds through the solver."""

    def __init__(self, options: Options) -> None:
        self.log = options.get("log")
        self.progress = options.get("progress")
        self.warnings: list[str] = []
        self.failure: BaseException | None = None
        self.job: _native.Job | None = None

    def on_log(self, level: int, line: str) -> None:
        if level == WARNING_LEVEL:
            self.warnings.append(line)
        if self.log is not None and level <= INFO_LEVEL and self.failure is None:
            try:
                self.log(line)
            except BaseException as error:
                self.fail(error)

    def on_progress(self, *fields: Any) -> bool:
        if self.progress is not None and self.failure is None:
            try:
                answer = self.progress(Progress(*fields))
                return answer is None or bool(answer)
            except BaseException as error:
                self.fail(error)
        return False

    def fail(self, error: BaseException) -> None:
        self.failure = self.failure or error
        if self.job is not None:
            self.job.interrupt()

    def close(self) -> BaseException | None:
        """Lets go of all that may refer to the job: the collector cannot see cycles through it."""
        failure = self.failure
        self.log = self.progress = self.failure = self.job = None
        return failure


def run(work: Callable[[_native.Job], T], options: Options, *, warn: bool = False) -> T:
    """Calls `work`. An exception from a callback or a signal handler stops it, and is raised here.

    With `warn`, the log's warnings become Python warnings.
    """
    listener = _Listener(options)
    job = listener.job = _native.Job(
        _checked(options),
        listener.on_log if warn or listener.log is not None else None,
        listener.on_progress if listener.progress is not None else None,
    )
    results: list[T] = []

    def task() -> None:
        try:
            results.append(work(job))
        except BaseException as error:
            listener.fail(error)

    try:
        _run_interruptibly(task, listener.fail)
    finally:
        failure = listener.close()
    if failure is not None:
        raise failure
    for line in listener.warnings if warn else ():
        warnings.warn(line, InputWarning, stacklevel=3)
    return results[0]


def _run_interruptibly(task: Callable[[], None], stop: Callable[[BaseException], None]) -> None:
    # Python runs signal handlers only in the main thread, and only between bytecodes. So that
    # thread waits while another does the work.
    if threading.current_thread() is not threading.main_thread():
        task()
        return
    done = threading.Event()

    def task_then_signal() -> None:
        task()
        done.set()

    worker = threading.Thread(target=contextvars.copy_context().run, args=[task_then_signal])
    try:
        worker.start()
        while not done.wait(POLL_SECONDS):
            pass
    except BaseException as error:
        stop(error)
        if worker.is_alive():
            done.wait()

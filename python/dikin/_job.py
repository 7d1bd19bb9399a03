"""Options and callbacks for the long calls into the compiled part."""

from __future__ import annotations

import difflib
import numbers
import os
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypedDict, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from dikin import _native
from dikin._arrays import Vector, optional_vector
from dikin._errors import InputError, InputWarning

T = TypeVar("T")
WARNING_LEVEL = 0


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

    method: (
        Literal["auto", "barrier", "mehrotra", "hsd", "dual-simplex", "primal-simplex", "pdhg"]
        | Literal["ipm", "simplex", "dual", "primal"]
    )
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
    objective_limit: float | None
    """The dual simplex may stop once its duals prove that no point is this good."""
    relax_integers: bool
    """Takes integer columns as continuous. Without it, a model that has any is refused."""
    convexify: bool
    """Solves the nearest convex model if Q is semidefinite only to within its printed digits."""
    start_point: tuple[ArrayLike | None, ArrayLike | None] | None
    """The columns' values and the rows' duals from which pdhg starts. None stands for zeros."""
    log: Callable[[str], object] | bool | None
    """True prints the log. A function receives each line."""
    log_file: str | os.PathLike[str] | None
    """The log is appended to this file."""
    progress: Callable[[Progress], bool | None] | None
    """Returns False to cancel the solve."""


# For each option, the type that it accepts and the one that it is converted to.
_SWITCH = (bool, np.bool_), bool
_KINDS: dict[str, tuple[Any, Callable[[Any], Any]]] = {
    **dict.fromkeys(("method", "start", "ordering", "linear_solver"), (str, str)),
    **dict.fromkeys(("crossover", "presolve", "relax_integers", "convexify"), _SWITCH),
    **dict.fromkeys(("tolerance", "time_limit", "objective_limit"), (numbers.Real, float)),
    **dict.fromkeys(("feasibility_tolerance", "optimality_tolerance"), (numbers.Real, float)),
    **dict.fromkeys(("threads", "iteration_limit"), (numbers.Integral, int)),
}
# What other solvers call our options.
_ALIASES = {
    "solver": "method",
    "run_crossover": "crossover",
    "primal_feasibility_tolerance": "feasibility_tolerance",
    "dual_feasibility_tolerance": "optimality_tolerance",
    **dict.fromkeys(("objective_bound", "cutoff"), "objective_limit"),
    "ipm_optimality_tolerance": "tolerance",
    **dict.fromkeys(("verbose", "output_flag", "log_to_console"), "log"),
}
_START_PARTS = "start_values", "start_duals"


def own_options(*layers: Mapping[str, Any]) -> dict[str, Any]:
    """The options under our names. A later layer overrides an earlier one."""
    return {_ALIASES.get(name, name): value for layer in layers for name, value in layer.items()}


def _checked(options: dict[str, Any]) -> dict[str, Any]:
    checked = {}
    for name, value in options.items():
        if name not in Options.__annotations__:
            known = list(Options.__annotations__)
            near = difflib.get_close_matches(name.lower(), known, n=1)
            hint = f"did you mean {near[0]!r}? The" if near else "the"
            raise InputError(f"there is no option {name!r}; {hint} options are {', '.join(known)}")
        if value is None or name not in _KINDS:
            continue
        accepted, convert = _KINDS[name]
        if not isinstance(value, accepted):
            raise InputError(f"the option {name} must be {convert.__name__}, not {value!r}")
        checked[name] = convert(value)
    if (start := options.get("start_point")) is not None:
        if not isinstance(start, tuple) or len(start) != len(_START_PARTS):
            raise InputError("the option start_point must be a tuple: (column_value, row_dual)")
        for name, values in zip(_START_PARTS, start, strict=True):
            checked[name] = np.ascontiguousarray(optional_vector("start_point", values))
    return checked


def _log_readers(options: dict[str, Any]) -> list[Callable[[str], object]]:
    log, path = options.get("log"), options.get("log_file")
    if not callable(log) and log not in (None, False, True):
        raise InputError(f"the option log must be True, False or a function, not {log!r}")
    readers: list[Callable[[str], object]] = [log] if callable(log) else [print] if log else []
    if path is None:
        return readers

    def append(line: str) -> None:
        try:
            with open(os.fspath(path), "a", encoding="utf-8") as file:
                print(line, file=file)
        except OSError as error:
            raise InputError(f"{path}: cannot write: {error.strerror}") from None

    return [*readers, append]


def _job(options: dict[str, Any], doubts: list[str] | None) -> _native.Job:
    readers, progress = _log_readers(options), options.get("progress")

    def on_log(level: int, line: str) -> None:
        if level == WARNING_LEVEL and doubts is not None:
            doubts.append(line)
        for reader in readers:
            reader(line)

    def on_progress(*fields: Any) -> bool:
        answer = None if progress is None else progress(Progress(*fields))
        return answer is None or bool(answer)

    return _native.Job(
        _checked(options),
        on_log if readers or doubts is not None else None,
        None if progress is None else on_progress,
    )


def run(work: Callable[[_native.Job], T], options: Options, *, warn: bool = False) -> T:
    """Calls `work`. An exception from a callback or a signal handler stops it, and is raised here.

    With `warn`, the log's warnings become Python warnings.
    """
    doubts: list[str] = []
    if options or warn:
        job = _job(own_options(options), doubts if warn else None)
    else:
        job = _native.Job({}, None, None)
    try:
        outcome = work(job)
    finally:
        job.finish()
    for line in doubts:
        warnings.warn(line, InputWarning, stacklevel=3)
    return outcome

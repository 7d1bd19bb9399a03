"""What the adapters to modelling tools share."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from dikin import _native
from dikin._errors import InputError
from dikin._job import own_options
from dikin._result import Result

_SWITCHES = "presolve", "crossover", "relax_integers"
_COUNTS = "threads", "iteration_limit"
_SWITCH_VALUES = {
    **dict.fromkeys(("1", "on", "true", "choose"), True),
    **dict.fromkeys(("0", "off", "false"), False),
}


def host_options(*layers: Mapping[str, Any]) -> dict[str, Any]:
    """As `own_options`, but a switch may also be a word, 0 or 1, and a count may be written 1e6."""
    options = own_options(*layers)
    for name, value in options.items():
        if name in _SWITCHES:
            options[name] = _SWITCH_VALUES.get(str(value).lower(), value)
        elif name in _COUNTS and isinstance(value, float) and value.is_integer():
            options[name] = int(value)
    return options


@contextmanager
def refusing_integers(host_error: type[Exception], advice: str) -> Iterator[None]:
    """Restates a solve's refusal of integer columns as the host's error, in the host's terms."""
    try:
        yield
    except InputError as error:
        if "--relax-integers" not in str(error):
            raise
        raise host_error(
            "the model has integer variables that are not fixed, and Dikin solves continuous "
            f"problems only; {advice} to solve the relaxation"
        ) from error


def has_feasible_point(result: Result) -> bool:
    """Whether a host may show the point as a solution. After a limit it often may not."""
    if result.objective is None:
        return False
    return result.status == "optimal" or result.largest_violation.amount <= _native.VERIFY_TOLERANCE

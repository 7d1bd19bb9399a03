from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, cast

from dikin import _native
from dikin._analysis import verify
from dikin._errors import InputError
from dikin._job import Options, own_options, run
from dikin._model import Model, model_fields
from dikin._replay import Page
from dikin._solve import Basis, Result, basis_codes, result_from_fields

if TYPE_CHECKING:
    from typing_extensions import Unpack

# A solve as quick as this is repeated for its report, which then shows its convergence too.
QUICK_SECONDS = 1.0
# An answer still fits its model if it verifies to this multiple of its own residuals.
RESIDUAL_ALLOWANCE = 100
PROVEN = ("optimal", "infeasible", "unbounded")


@dataclass(frozen=True)
class Report(Page):
    """A picture of a solve, and that solve's result."""

    result: Result = field(repr=False)


def report(
    model: Model, *, basis: Basis | None = None, ranging: bool = False, **options: Unpack[Options]
) -> Report:
    """Solves as `solve` does, and watches the solve for a report. `ranging` adds the ranges."""
    made = _watched(model_fields(model), basis, ranging, options)
    vars(made.result)["_origin"] = model, basis, options
    return made


def report_of(result: Result, ranging: bool) -> Report:
    """See `Result.report`."""
    if "_origin" not in vars(result):
        raise InputError("this result does not know its model; use dikin.report(model)")
    source, basis, given = vars(result)["_origin"]
    model = source if isinstance(source, Model) else source.model()
    if result.status in PROVEN and not _still_answers(model, result):
        raise InputError("the model has changed since this solve; use dikin.report(model)")
    unheard = {"log": None, "log_file": None, "progress": None}
    options = cast(Options, own_options(given, unheard))
    fields = model_fields(model)
    if source is model and result.status in PROVEN and result.seconds.solve < QUICK_SECONDS:
        return Report(_watched(fields, basis, ranging, options).html, result)
    page = run(lambda job: _native.report_afterwards(job, fields, result, ranging), options)
    return Report(page, result)


def _still_answers(model: Model, result: Result) -> bool:
    error = max(result.residuals) if result.status == "optimal" else 0
    try:
        tolerance = max(_native.VERIFY_TOLERANCE, RESIDUAL_ALLOWANCE * error)
        return verify(model, result, tolerance=tolerance, relax_integers=True).holds
    except InputError:  # It has another shape.
        return False


def _watched(
    fields: dict[str, object], basis: Basis | None, ranging: bool, options: Options
) -> Report:
    codes = None if basis is None else basis_codes(basis)
    solved, page = run(lambda job: _native.solve_and_report(job, fields, codes, ranging), options)
    return Report(page, result_from_fields(solved))

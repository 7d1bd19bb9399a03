"""Can the answer be trusted, what if a number changes, and which constraints conflict."""

from __future__ import annotations

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from numpy.typing import ArrayLike

from dikin import _native
from dikin._arrays import Vector, optional_vector
from dikin._errors import InputError
from dikin._job import Options, run
from dikin._model import Model, model_fields, model_from_fields
from dikin._result import VECTORS, Basis, Result, Status, basis_codes, result_from_fields

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Violation(NamedTuple):
    condition: str
    name: str
    amount: float
    relative: float


@dataclass(frozen=True)
class Verdict:
    """True if all that could be checked holds. `proven` is None for a mere feasible point."""

    holds: bool
    proven: Status | None
    objective: float | None
    violations: list[Violation]
    checked: list[str]
    unchecked: list[str]

    def __bool__(self) -> bool:
        return self.holds


@dataclass(frozen=True)
class ExactProof:
    """`status` is "optimal", "infeasible" or "unbounded" only if that holds with no rounding."""

    status: Status
    message: str
    primal_miss: float
    dual_miss: float
    # These may have more digits than Python is willing to print.
    objective: Fraction | None = field(repr=False)
    column_value: list[Fraction] = field(repr=False)
    row_dual: list[Fraction] = field(repr=False)


@dataclass(frozen=True, eq=False)
class Ranging:
    """Each line (low, high) is the interval of one number over which the basis stays optimal."""

    status: Status
    cost: Vector
    row_lower: Vector
    row_upper: Vector


@dataclass(frozen=True)
class Iis:
    """Bounds that conflict, as (index, side). `status` is "optimal" for a feasible model."""

    status: Status
    minimal: bool
    rows: list[tuple[int, Literal["lower", "upper"]]]
    columns: list[tuple[int, Literal["lower", "upper"]]]
    model: Model


def verify(
    model: Model,
    result: Result | None = None,
    *,
    tolerance: float = _native.VERIFY_TOLERANCE,
    relax_integers: bool = False,
    convexify: bool = False,
    **claims: Any,
) -> Verdict:
    """Checks a result, or any solver's answer, in floating point.

    Keywords named like the fields of a Result state the answer, or replace parts of `result`:
    `verify(model, column_value=x, row_dual=y)`. Integer columns must have whole values.
    `relax_integers` and `convexify` change the model as they do for `solve`.
    """
    names = ("status", "objective", "basis", *VECTORS)
    if unknown := claims.keys() - names:
        raise InputError(f"cannot verify {min(unknown)!r}, only: {', '.join(names)}")
    claim = {name: claims.get(name, getattr(result, name, None)) for name in names}
    claim.update({name: optional_vector(name, claim[name]) for name in VECTORS})
    if claim["basis"] is not None:
        claim["basis"] = basis_codes(claim["basis"])
    if claim["objective"] is not None:
        claim["objective"] = float(claim["objective"])
    if claim["status"] is not None:
        claim["status"] = str(claim["status"])
    parts = model_fields(model)
    options = Options(relax_integers=relax_integers, convexify=convexify)
    fields = run(lambda job: _native.verify(job, parts, claim, tolerance), options)
    return Verdict(violations=[Violation(*entry) for entry in fields.pop("violations")], **fields)


def verify_exact(
    model: Model, basis: Basis | None, *, values: bool = False, **options: Unpack[Options]
) -> ExactProof:
    """Decides in rational arithmetic whether `basis` is optimal.

    Each number of the model stands for the shortest decimal that rounds to it, so 0.1 is 1/10.
    With `values`, the proof also holds the exact solution.
    """
    fields, codes = model_fields(model), basis_codes(basis)
    return _proof(run(lambda job: _native.verify_exact(job, fields, codes, values), options))


def solve_exact(
    model: Model, *, values: bool = False, **options: Unpack[Options]
) -> tuple[Result, ExactProof]:
    """Solves, and refines the answer until it is proven as by `verify_exact`."""
    fields = model_fields(model)
    result, proof = run(lambda job: _native.solve_exact(job, fields, values), options)
    return result_from_fields(result), _proof(proof)


def compute_ranging(model: Model, basis: Basis | None, **options: Unpack[Options]) -> Ranging:
    """Sensitivity ranges of an optimal basis, for each cost and each row bound."""
    fields, codes = model_fields(model), basis_codes(basis)
    status, *ends = run(lambda job: _native.compute_ranging(job, fields, codes), options)
    return Ranging(status, *(array.reshape(-1, 2) for array in ends))


def find_iis(model: Model, dual_ray: ArrayLike | None = None, **options: Unpack[Options]) -> Iis:
    """An irreducible infeasible subset. A result's `dual_ray` saves solving the model again."""
    fields, ray = model_fields(model), optional_vector("dual_ray", dual_ray)
    status, minimal, rows, columns, subset = run(
        lambda job: _native.find_iis(job, fields, ray), options
    )
    return Iis(status, minimal, rows, columns, model_from_fields(subset))


def _proof(fields: dict[str, Any]) -> ExactProof:
    fields["objective"] = _fraction(fields["objective"]) if fields["objective"] else None
    for name in ("column_value", "row_dual"):
        fields[name] = [_fraction(text) for text in fields[name]]
    return ExactProof(**fields)


def _fraction(text: str) -> Fraction:
    # int() refuses strings of more than 4,300 digits; Decimal has no such limit.
    numerator, _, denominator = text.partition("/")
    return Fraction(int(Decimal(numerator)), int(Decimal(denominator or "1")))

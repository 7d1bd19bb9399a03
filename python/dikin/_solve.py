from __future__ import annotations

from typing import TYPE_CHECKING

from dikin import _native
from dikin._job import Options, run
from dikin._model import Model, model_fields
from dikin._report import Reporter
from dikin._result import Basis, Result, basis_codes, result_from_fields

if TYPE_CHECKING:
    from typing_extensions import Unpack


def solve(model: Model, *, basis: Basis | None = None, **options: Unpack[Options]) -> Result:
    """Solves a linear or convex quadratic program. Other threads go on, and Ctrl-C stops it.

    `basis` starts a simplex method from an earlier result's basis. Bounds, costs and coefficients
    may have changed since, and rows and columns may have been added.
    """
    fields = model_fields(model)
    codes = None if basis is None else basis_codes(basis)
    solved = run(lambda job: _native.solve(job, fields, codes), options)
    return result_from_fields(solved | {"_reporter": Reporter(model, basis, options)})

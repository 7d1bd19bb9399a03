from __future__ import annotations

import os
from typing import TypeAlias

from dikin import _native
from dikin._job import run
from dikin._model import Model, model_fields, model_from_fields
from dikin._result import BASIS_STATUSES, Basis, basis_codes, basis_from_codes

FilePath: TypeAlias = str | os.PathLike[str]


def read(path: FilePath, *, encoding: str = "") -> Model:
    """Reads an MPS, QPS or LP file, plain or compressed. Doubts become `InputWarning`s.

    `encoding` is a name that iconv knows. A byte-order mark overrides it. Without it the text is
    UTF-8, unless CPLEX's first line `ENCODING=` names another encoding.
    """
    file = os.fsencode(path)
    return model_from_fields(run(lambda job: _native.read(job, file, encoding), {}, warn=True))


def write(model: Model, path: FilePath) -> None:
    """Writes .mps, .qps or .lp, which .gz, .bz2, .xz or .zst may follow."""
    fields = model_fields(model)
    run(lambda job: _native.write(job, fields, os.fsencode(path)), {}, warn=True)


def read_basis(model: Model, path: FilePath) -> Basis:
    """Reads a file in the MPS basis format."""
    basis = basis_from_codes(_native.read_basis(model_fields(model), os.fsencode(path)))
    return basis or Basis(BASIS_STATUSES[:0], BASIS_STATUSES[:0])


def write_basis(model: Model, basis: Basis | None, path: FilePath) -> None:
    """Writes a file in the MPS basis format."""
    _native.write_basis(model_fields(model), basis_codes(basis), os.fsencode(path))

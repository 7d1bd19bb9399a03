"""Names, sizes and optima of the feasible Netlib LPs, a collection kept by D. M. Gay.

Sizes leave out the objective row. The optima are those of HiGHS 1.15.1, since Netlib's own table is
inexact for about twenty models, and they include the objective's constant.
"""

from __future__ import annotations

import csv
from pathlib import Path
from typing import NamedTuple


class Entry(NamedTuple):
    rows: int
    columns: int
    nonzeros: int
    objective: float


def load() -> dict[str, Entry]:
    with Path(__file__).with_suffix(".tsv").open(newline="") as file:
        _header, *lines = csv.reader(file, delimiter="\t")
    return {
        name: Entry(int(rows), int(columns), int(nonzeros), float(objective))
        for name, rows, columns, nonzeros, objective in lines
    }

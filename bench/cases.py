"""The models of a folder, with their answers if its expected.tsv gives them."""

from __future__ import annotations

import bz2
import csv
import gzip
import lzma
import os
import re
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.run_record import PROVEN, Run

OBJECTIVE_TOLERANCE = 1e-6
OBJECTIVE_ERROR_PER_TOLERANCE = 100
MODEL_FILE = re.compile(r"(?P<name>.+)\.(?P<format>mps|qps|lp)(\.gz|\.bz2|\.xz)?", re.IGNORECASE)
OPENERS: dict[str, Callable[..., Any]] = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}


@dataclass
class Case:
    name: str
    path: Path
    is_lp_format: bool = False
    status: str | None = None
    objective: float | None = None

    def unpack(self, folder: Path) -> Path:
        """A plain copy under a name that every solver takes."""
        target = folder / ("model.lp" if self.is_lp_format else "model.mps")
        opener = OPENERS.get(self.path.suffix.lower(), open)
        with opener(self.path, "rb") as packed, target.open("wb") as plain:
            shutil.copyfileobj(packed, plain)
        return target

    def judge(self, run: Run, tolerance: float = 0) -> None:
        """Sets the outcome. Where no answer is known, the first one given becomes the reference."""
        if run.status not in PROVEN:
            run.outcome = "failed"
            return
        self.status = self.status or run.status
        right = run.status == self.status
        if right and run.status == "optimal" and run.objective is not None:
            if self.objective is None:
                self.objective = run.objective
            error = abs(run.objective - self.objective) / (1 + abs(self.objective))
            right = error <= max(OBJECTIVE_TOLERANCE, OBJECTIVE_ERROR_PER_TOLERANCE * tolerance)
        run.outcome = "solved" if right else "wrong"


def locate(folder: str) -> Path:
    """A folder as it is named, or if that has no models, the one of its name in $DIKIN_MODELS."""
    named = Path(folder)
    collection = Path(os.environ.get("DIKIN_MODELS", ".")) / folder
    has_models = any(MODEL_FILE.fullmatch(path.name) for path in named.glob("*"))
    return collection if collection.is_dir() and not has_models else named


def find_cases(folder: Path, only: str = "") -> list[Case]:
    expected = {}
    if (table := folder / "expected.tsv").exists():
        with table.open(newline="") as file:
            lines = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
            expected = {line["file"]: line for line in lines}
    cases: dict[str, Case] = {}
    for path in sorted(folder.iterdir()):
        parts = MODEL_FILE.fullmatch(path.name)
        known = expected.get(path.name, {})
        if parts and re.search(only, path.name) and known.get("status") != "error":
            name = path.name if parts["name"] in cases else parts["name"]
            objective = float(known["objective"]) if known.get("objective") else None
            is_lp_format = parts["format"].lower() == "lp"
            cases[name] = Case(name, path, is_lp_format, known.get("status"), objective)
    return list(cases.values())

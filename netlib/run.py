"""Solves each model of a folder and prints a table. Sizes and objectives of Netlib models are
checked against the catalogue. Options that it does not know go to `dikin solve`."""

from __future__ import annotations

import argparse
import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

from netlib import catalogue

TOLERANCE = 1e-6
EXTENSION = re.compile(r"\.(mps|qps|lp)(\.(gz|bz2|xz|zst))?$", re.IGNORECASE)
LINE = "{:12} {:>7} {:>8} {:>9} {:>18} {:>8} {:>8} {:>8} {:>9}  {}"
HEADER = "model rows columns nonzeros objective error barrier pivots seconds outcome"


def judge(summary: dict[str, Any], entry: catalogue.Entry | None) -> tuple[str, str]:
    """The relative error of the objective, and "ok" or what is amiss."""
    status, size = summary["status"], summary["size"]
    if entry is None:
        return "", "ok" if status == "optimal" else status
    if (size["rows"], size["columns"], size["nonzeros"]) != entry[:3]:
        return "", "not the catalogue's size"
    if status != "optimal":
        return "", status
    error = abs(summary["objective"] - entry.objective) / (1 + abs(entry.objective))
    return f"{error:.0e}", "ok" if error <= TOLERANCE else "wrong objective"


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python3 -m netlib.run", description=__doc__, allow_abbrev=False
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--program", type=Path, default=Path(__file__).parents[1] / "build/dikin")
    args, options = parser.parse_known_args()
    paths = sorted(path for path in args.folder.glob("*") if EXTENSION.search(path.name))
    if not paths:
        parser.error(f"there is no model in {args.folder}; netlib.download fetches them")
    if not args.program.is_file():
        parser.error(f"there is no program at {args.program}; run make")

    entries = catalogue.load()
    solved = barrier = pivots = seconds = 0
    print(LINE.format(*HEADER.split()))
    for path in paths:
        name = EXTENSION.sub("", path.name)
        command = [args.program.resolve(), "solve", path.resolve(), "--json", "--quiet", *options]
        process = subprocess.run(command, capture_output=True, text=True, errors="replace")
        if process.returncode not in (0, 1):
            print(f"{name:12} exit status {process.returncode}: {process.stderr.strip()}")
            continue
        summary = json.loads(process.stdout)
        error, outcome = judge(summary, entries.get(name.lower()))
        counts, time = summary["iterations"], summary["seconds"]["solve"]
        work = counts["barrier"], counts["crossover"] + counts["simplex"]
        size = (summary["size"][key] for key in ("rows", "columns", "nonzeros"))
        objective = "" if summary["objective"] is None else f"{summary['objective']:.10e}"
        print(LINE.format(name, *size, objective, error, *work, f"{time:.4f}", outcome), flush=True)
        solved += outcome == "ok"
        barrier, pivots, seconds = barrier + work[0], pivots + work[1], seconds + time
    tally = f"{solved} of {len(paths)} ok"
    print(LINE.format("total", *[""] * 5, barrier, pivots, f"{seconds:.4f}", tally))
    return 0 if solved == len(paths) else 1


if __name__ == "__main__":
    sys.exit(main())

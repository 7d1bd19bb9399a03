#!/usr/bin/env python3
"""Time and peak memory per rank of the MUMPS back end on this machine, as a Markdown table.

Needs `make mpi` and GNU time.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOLVE = ["solve", "--method", "barrier", "--linear-solver", "mumps", "--threads", "1", "--json"]
# Each rank writes its peak resident size, in KiB, to a file named after it.
MEASURED = 'folder=$1; shift; exec time -q -f %M -o "$folder/$OMPI_COMM_WORLD_RANK" "$@"'


def measure(program: Path, model: Path, ranks: int) -> str:
    with tempfile.TemporaryDirectory() as folder:
        launch = [str(HERE / "mpirun-here"), "-n", str(ranks), "sh", "-c", MEASURED, "sh", folder]
        run = subprocess.run(
            [*launch, str(program), *SOLVE, "--quiet", str(model)], capture_output=True, text=True
        )
        if run.returncode != 0:
            sys.exit(f"{model} on {ranks} ranks: exit status {run.returncode}\n{run.stderr}")
        peaks = [int(Path(folder, str(rank)).read_text()) / 1024 for rank in range(ranks)]
    summary = json.loads(run.stdout)
    cells = [
        model.name.split(".mps")[0],
        str(ranks),
        str(summary["iterations"]["barrier"]),
        f"{summary['seconds']['barrier']:.1f}",
        f"{summary['seconds']['solve']:.1f}",
        ", ".join(f"{peak:.0f}" for peak in peaks),
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", metavar="MODEL", type=Path, nargs="+")
    parser.add_argument("--ranks", type=int, nargs="+", default=[1, 2, 4])
    parser.add_argument("--program", type=Path, default=HERE.parents[1] / "build-mpi" / "dikin")
    arguments = parser.parse_args()
    if not arguments.program.exists():
        sys.exit(f"{arguments.program} does not exist; run `make mpi`")
    print("| Model | Ranks | Iterations | Barrier (s) | Solve (s) | Peak MiB on rank 0, 1, ... |")
    print("|---|---|---|---|---|---|")
    for model in arguments.models:
        for ranks in arguments.ranks:
            print(measure(arguments.program.resolve(), model, ranks), flush=True)


if __name__ == "__main__":
    main()

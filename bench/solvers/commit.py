"""Dikin as it was at a commit, to show what a change has cost or gained."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

from bench.run_record import PROGRAM

PREFIX = "at "
"""Begins the name of such a solver."""


def build(revision: str, repository: Path = PROGRAM.parents[1]) -> Path:
    """The program of that commit, which is compiled on first use."""
    git = ["git", "-C", str(repository)]
    parse = [*git, "rev-parse", "--verify", "--quiet", "--end-of-options", f"{revision}^{{commit}}"]
    name = subprocess.run(parse, capture_output=True, text=True).stdout.strip()
    if not name:
        raise ValueError(f"there is no commit {revision!r}")
    program = repository / "build" / "commits" / name
    if program.exists():
        return program
    program.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=program.parent) as folder:
        sources = subprocess.check_output([*git, "archive", name])
        subprocess.run(["tar", "-x", "-C", folder], input=sources, check=True)
        if subprocess.run(["make", "-s", "-C", folder, "program"], stdout=sys.stderr).returncode:
            raise ValueError(f"commit {revision!r} does not build")
        Path(folder, "build", "dikin").rename(program)
    return program

"""Fetches the Netlib LPs into a folder, as NAME.mps.gz. Files that are there already are kept.

Netlib's own files are packed with emps, so the source is a mirror that holds them as NAME.mps.
The folder also gets an expected.tsv, by which bench/run checks answers.
"""

from __future__ import annotations

import argparse
import gzip
import re
import sys
import urllib.request
from http.client import HTTPException
from pathlib import Path

from netlib import catalogue

MIRROR = (
    "https://raw.githubusercontent.com/ozy4dm/lp-data-netlib/"
    "56257eea85b433ce6aa67d26156b36385318fd6f/mps_files"
)
TIMEOUT_SECONDS = 60
# Several times the largest model of the collection.
MAX_BYTES = 64 << 20


def fetch(mirror: str, name: str) -> bytes:
    base = mirror.rstrip("/") if "://" in mirror else Path(mirror).resolve().as_uri()
    with urllib.request.urlopen(f"{base}/{name}.mps", timeout=TIMEOUT_SECONDS) as response:
        content: bytes = response.read(MAX_BYTES)
    if not all(re.search(rb"(?m)^" + word, content) for word in (b"ROWS", b"COLUMNS", b"ENDATA")):
        raise ValueError("not a whole MPS file")
    return content


def download(mirror: str, name: str, folder: Path) -> str:
    target = folder / f"{name}.mps.gz"
    if target.exists():
        return "kept"
    partial = folder / f"{name}.partial"
    partial.write_bytes(gzip.compress(fetch(mirror, name), mtime=0))
    partial.replace(target)
    return "fetched"


def write_expected(entries: dict[str, catalogue.Entry], folder: Path) -> None:
    if not (table := folder / "expected.tsv").exists():
        lines = (f"{name}.mps.gz\toptimal\t{entry.objective}\n" for name, entry in entries.items())
        table.write_text("file\tstatus\tobjective\n" + "".join(lines))


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m netlib.download", description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", help="(default: the whole catalogue)")
    parser.add_argument("--mirror", default=MIRROR, help="a URL or a folder (default: %(default)s)")
    args = parser.parse_args()
    entries = catalogue.load()
    if unknown := set(args.names) - entries.keys():
        parser.error(f"not in the catalogue: {', '.join(sorted(unknown))}")
    try:
        args.folder.mkdir(parents=True, exist_ok=True)
        write_expected(entries, args.folder)
    except OSError as error:
        parser.error(str(error))

    failures = 0
    for name in args.names or entries:
        try:
            print(f"{name}: {download(args.mirror, name, args.folder)}", flush=True)
        except (OSError, ValueError, HTTPException) as error:
            print(f"{name}: {error}", file=sys.stderr)
            failures += 1
    if failures:
        print(f"{failures} missing; run the same command again to fetch them", file=sys.stderr)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())

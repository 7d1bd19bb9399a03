import gzip
import subprocess
import sys
from pathlib import Path

from netlib import catalogue
from netlib.run import judge

ROOT = Path(__file__).parents[2]
MPS = b"NAME\nROWS\n N cost\n G need\nCOLUMNS\n x cost 2 need 1\nRHS\n rhs need 3\nENDATA\n"


def run(module, *arguments):
    command = [sys.executable, "-m", module, *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)


def test_download_keeps_whole_files_only_and_resumes(tmp_path):
    mirror, folder = tmp_path / "the mirror", tmp_path / "models"
    mirror.mkdir()
    (mirror / "afiro.mps").write_bytes(MPS)
    (mirror / "blend.mps").write_bytes(MPS[:-10])
    first = run("netlib.download", folder, "afiro", "blend", "kb2", "--mirror", mirror)
    assert first.returncode == 1
    assert "blend: not a whole MPS file" in first.stderr
    assert "kb2:" in first.stderr
    assert {path.name for path in folder.iterdir()} == {"afiro.mps.gz", "expected.tsv"}
    assert gzip.decompress((folder / "afiro.mps.gz").read_bytes()) == MPS

    (mirror / "blend.mps").write_bytes(MPS)
    second = run("netlib.download", folder, "afiro", "blend", "--mirror", mirror.as_uri())
    assert (second.returncode, second.stdout) == (0, "afiro: kept\nblend: fetched\n")
    assert "catalogue" in run("netlib.download", folder, "../x", "--mirror", mirror).stderr


def test_run_prints_a_table_and_notices_an_impostor(tmp_path):
    (tmp_path / "mine.mps").write_bytes(MPS)
    table = run("netlib.run", tmp_path, "--method", "barrier")
    assert table.returncode == 0
    assert "6.0000000000e+00" in table.stdout

    (tmp_path / "afiro.mps").write_bytes(MPS)
    table = run("netlib.run", tmp_path)
    assert table.returncode == 1
    assert "not the catalogue's size" in table.stdout
    assert "1 of 2 ok" in table.stdout


def test_objectives_are_checked_against_the_catalogue():
    afiro = catalogue.load()["afiro"]
    summary = {"status": "optimal", "size": {"rows": 27, "columns": 32, "nonzeros": 83}}
    assert judge(summary | {"objective": -406659 / 875}, afiro)[1] == "ok"
    assert judge(summary | {"objective": -464.75}, afiro)[1] == "wrong objective"

import csv
import subprocess
import sys
from pathlib import Path

import pytest

from bench import figures, page
from bench.cases import Case, locate
from bench.generate import GENERATORS, generate
from bench.measure import Plan, measure
from bench.run_record import OUT_OF_TIME, Run
from bench.solvers import commit

ROOT = Path(__file__).parents[2]
MAXIMIZING_QP = """Maximize
 obj: 4 x + 5 y + [ - 2 x ^ 2 - 2 x * y - 2 y ^ 2 ] / 2
Subject To
 cap: x + y <= 2
 link: x - y = 0
End
"""


def scripted(seconds, objective=1.0):
    def solver(task):
        if seconds > task.time_limit:
            return Run(status=OUT_OF_TIME)
        return Run(status="optimal", objective=objective, seconds=seconds, peak_mib=seconds)

    return solver


def scripted_runs():
    """Two models. HiPO is cut off on the first; on the second IPX is wrong and HiPO solves."""
    runs = {"dikin": [], "ipx": [], "hipo": []}
    for name, *solvers in (
        ("first", scripted(1), scripted(4), scripted(50)),
        ("second", scripted(9), scripted(1, objective=1.1), scripted(9)),
    ):
        plan = Plan(dict(zip(runs, solvers, strict=True)), time_limit=100, cut_off=["hipo"])
        for run in measure(Case(name, ROOT / "examples/beale.lp", objective=1.0), plan):
            runs[run.solver].append(run)
    return runs


def test_a_failure_costs_the_limit_and_sets_no_cut_off():
    runs = scripted_runs()
    assert [(run.outcome, run.seconds) for run in runs["ipx"]] == [("solved", 4), ("wrong", 100)]
    assert [(run.outcome, run.seconds) for run in runs["hipo"]] == [("cut off", 4), ("solved", 9)]


def test_a_peer_stops_when_it_is_far_behind(tmp_path):
    (tmp_path / "a.mps").touch()
    plan = Plan({"dikin": scripted(1), "ipx": scripted(9)}, cut_off={"ipx"}, grace=4)
    _, peer = measure(Case("a", tmp_path / "a.mps"), plan)
    assert (peer.outcome, peer.seconds) == ("cut off", 4)


def test_ratios_are_exact_for_the_fastest_and_bounds_for_a_peer_cut_off():
    runs = scripted_runs()
    rows = {row[1]: row[2:5] for row in figures.summarise(runs, ["dikin"])[1].rows}
    assert rows["ipx, hipo"] == ["0.500", "1.00", "second"]
    assert rows["ipx"] == ["0.150", "0.25", "first"]
    assert rows["hipo"][0] == "<=0.500"
    assert page.profile(runs) == {"dikin": [1, 1], "ipx": [4], "hipo": [1]}


@pytest.mark.parametrize("kind", GENERATORS)
@pytest.mark.parametrize("nonzeros", [10**4, 10**5])
def test_generators_meet_the_size_and_repeat(kind, nonzeros):
    matrix = GENERATORS[kind](nonzeros, 0).matrix()
    assert matrix.nnz == pytest.approx(nonzeros, rel=0.1)
    assert (matrix != GENERATORS[kind](nonzeros, 0).matrix()).nnz == 0


def benchmark(folder, solvers):
    command = [sys.executable, "-m", "bench", folder, "--solvers", solvers, "--output", folder]
    subprocess.run(command, cwd=ROOT, check=True)
    with (folder / "runs.csv").open() as file:
        lines = list(csv.DictReader(file))
    assert {line["outcome"] for line in lines} == {"solved"}
    assert all(float(line["peak_mib"]) > 0 for line in lines)
    return lines


def test_every_lp_solver_agrees_on_generated_models_and_names_stay_text(tmp_path):
    generate("dispatch", 3000, tmp_path / "=<b>dispatch.mps")
    generate("flow", 1000, tmp_path / "flow.mps")
    lines = benchmark(tmp_path, "dikin-barrier,ipx,hipo,highs-simplex,clp-dual,clp-barrier")
    assert (len(lines), lines[0]["model"]) == (12, "'=<b>dispatch")
    assert "=&lt;b&gt;dispatch" in (tmp_path / "index.html").read_text()


def test_every_qp_solver_agrees(tmp_path):
    (tmp_path / "small.lp").write_text(MAXIMIZING_QP)
    lines = benchmark(tmp_path, "dikin,hipo,piqp,clarabel")
    assert [float(line["objective"]) for line in lines] == pytest.approx([6] * 4)


def test_a_commit_is_built_once_from_its_own_sources(tmp_path):
    def git(*arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        subprocess.run(["git", *identity, *arguments], cwd=tmp_path, check=True)

    git("init", "-q")
    (tmp_path / "Makefile").write_text("program:\n\tmkdir build && cp version build/dikin\n")
    for version in ("first", "second"):
        (tmp_path / "version").write_text(version)
        git("add", "Makefile", "version")
        git("commit", "-qm", version)
    program = commit.build("HEAD~", tmp_path)
    assert program.read_text() == "first"
    program.write_text("kept")
    assert commit.build("HEAD~", tmp_path).read_text() == "kept"
    with pytest.raises(ValueError, match="no commit 'missing'"):
        commit.build("missing", tmp_path)


def test_scaling_prints_the_growth(tmp_path):
    command = [sys.executable, "-m", "bench.scaling", "--sizes", "1e3", "1e4", "--folder", tmp_path]
    last = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()[-1].split()
    assert last[:2] == ["10000", "optimal"]
    assert last[-1].endswith("x")


def test_the_first_order_peers_agree_with_the_barrier(tmp_path):
    generate("auction", 3000, tmp_path / "auction.mps")
    command = [sys.executable, "-m", "bench", tmp_path, "--output", tmp_path, "--solvers"]
    command += ["dikin,dikin-pdhg-point,highs-pdlp,ortools-pdlp,highs-hipdlp"]
    subprocess.run(command, cwd=ROOT, check=True)
    with (tmp_path / "runs.csv").open() as file:
        assert [line["outcome"] for line in csv.DictReader(file)] == ["solved"] * 5


def test_a_set_is_found_by_name_unless_a_folder_here_has_models(tmp_path, monkeypatch):
    for folder in ("sets/modern", "sets/large", "large", "sets/netlib", "netlib"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "large" / "own.mps").touch()
    (tmp_path / "netlib" / "catalogue.tsv").touch()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("DIKIN_MODELS", str(tmp_path / "sets"))
    assert locate("modern") == tmp_path / "sets" / "modern"
    assert locate("netlib") == tmp_path / "sets" / "netlib"
    assert locate("large") == Path("large")
    assert locate("absent") == Path("absent")


def test_iterations_are_compared_only_where_both_took_some():
    def run(model, iterations, seconds):
        return Run(model, "", "solved", seconds=9, iterations=iterations, barrier_seconds=seconds)

    runs = {
        "dikin": [run("a", 10, 1.0), run("b", 20, 4.0), run("c", 5, 7.0)],
        "older": [run("a", 5, 2.0), run("b", 10, 2.0), run("c", 0, 0.0)],
    }
    table = figures.summarise(runs, ["dikin"])[1]
    assert table.rows[0][table.header.index("iteration")] == "0.50"

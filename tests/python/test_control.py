"""Callbacks, threads, signals, and what loading the package must leave alone."""

import json
import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import dikin

INTERIOR = {"method": "mehrotra", "presolve": False}


@pytest.fixture(scope="module")
def slow():
    """Takes thousands of pivots, each on a dense basis."""
    matrix = np.random.default_rng(0).normal(size=(1000, 1500))
    side = matrix.sum(axis=1)
    return dikin.Model(np.ones(1500), matrix, side, side)


def test_the_first_order_method_starts_from_a_point(workshop):
    best = dikin.solve(workshop)
    start = best.column_value, best.row_dual
    stayed = dikin.solve(workshop, method="pdhg", start_point=start, iteration_limit=0)
    assert list(stayed.column_value) == list(best.column_value)
    assert list(stayed.row_dual) == list(best.row_dual)
    onward = dikin.solve(workshop, method="pdhg", start_point=(None, best.row_dual))
    assert onward.objective == pytest.approx(best.objective)
    with pytest.raises(dikin.InputError, match="tuple"):
        dikin.solve(workshop, method="pdhg", start_point=best.column_value)


def test_is_silent_unless_asked(workshop, capfd):
    dikin.solve(workshop)
    assert capfd.readouterr() == ("", "")
    lines = []
    dikin.solve(workshop, log=lines.append, **INTERIOR)
    assert len(lines) > 3


def test_progress_can_cancel(workshop):
    seen = []

    def watch(progress):
        assert len(progress.column_values()) == 2
        seen.append(progress)
        return progress.iteration < 2

    assert dikin.solve(workshop, progress=watch, **INTERIOR).status == "interrupted"
    assert (seen[-1].phase, seen[-1].iteration) == ("barrier", 2)
    with pytest.raises(dikin.InputError, match="during the callback"):
        seen[0].column_values()


@pytest.mark.parametrize("callback", ["log", "progress"])
def test_a_callbacks_exception_reaches_the_caller(workshop, callback):
    with pytest.raises(ZeroDivisionError):
        dikin.solve(workshop, **{callback: lambda _: 1 / 0}, **INTERIOR)


def test_another_thread_runs_and_ctrl_c_stops_the_solve(slow, monkeypatch):
    native_solve, statuses = dikin._native.solve, []

    def solve_and_press_ctrl_c(*arguments):
        threading.Timer(0.05, os.kill, [os.getpid(), signal.SIGINT]).start()
        statuses.append(native_solve(*arguments)["status"])

    monkeypatch.setattr(dikin._native, "solve", solve_and_press_ctrl_c)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            dikin.solve(slow, method="primal-simplex")
    finally:
        signal.signal(signal.SIGINT, previous)
    assert statuses == ["interrupted"]


def test_leaves_numpys_blas_and_the_environment_alone():
    script = """
import ctypes, json, numpy, scipy.linalg, threadpoolctl

def state():
    getenv = ctypes.CDLL(None).getenv
    names = b"OPENBLAS_CORETYPE", b"OPENBLAS_NUM_THREADS", b"OMP_NUM_THREADS"
    return threadpoolctl.threadpool_info(), [bool(getenv(name)) for name in names]

before = state()
import dikin
for solver in "cholmod", "ldl":
    model = dikin.Model(numpy.ones(300), numpy.random.default_rng(0).random((200, 300)), 1)
    assert dikin.solve(model, method="barrier", linear_solver=solver).status == "optimal"
print(json.dumps([before, state()]))
"""
    output = subprocess.check_output([sys.executable, "-c", script])
    (libraries, variables), (libraries_after, variables_after) = json.loads(output)
    assert libraries
    assert all(library in libraries_after for library in libraries)
    assert variables == variables_after


def test_callbacks_run_on_the_calling_thread(workshop):
    threads = set()

    def note(_):
        threads.add(threading.get_ident())

    dikin.solve(workshop, log=note, progress=note, **INTERIOR)
    assert threads == {threading.get_ident()}


def test_a_signal_handler_runs_during_the_solve_and_need_not_stop_it(slow):
    events = []

    def log(line):
        if line.startswith("Model"):
            signal.setitimer(signal.ITIMER_REAL, 0.01)
        events.append(line)

    previous = signal.signal(signal.SIGALRM, lambda *_: events.append(None))
    try:
        result = dikin.solve(slow, method="primal-simplex", time_limit=1, log=log)
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert result.status == "time_limit"
    assert None in events[:-1]


def test_the_log_goes_to_the_screen_and_to_a_file(workshop, capsys, tmp_path):
    dikin.solve(workshop, log=True, log_file=tmp_path / "a.log", method="ipm")
    shown = capsys.readouterr().out
    assert "Coefficient ranges: matrix [1e+00, 3e+00]" in shown
    assert shown.splitlines()[-1].startswith("Status: optimal, objective 1050,")
    assert (tmp_path / "a.log").read_text() == shown
    with pytest.raises(dikin.InputError, match="cannot write"):
        dikin.solve(workshop, log_file=tmp_path / "none" / "a.log")


def test_an_unknown_option_suggests_the_nearest(workshop):
    with pytest.raises(dikin.InputError, match="did you mean 'time_limit'"):
        dikin.solve(workshop, TimeLimit=3)

"""The hosts' own tests are imported from the installed packages. A module that runs some lists in
CANNOT_APPLY each one that does not concern Dikin, with the reason."""

import pytest


def pytest_runtest_setup(item):
    for name, reason in getattr(item.module, "CANNOT_APPLY", {}).items():
        if item.nodeid.endswith(f"::{name}"):
            pytest.skip(reason)


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

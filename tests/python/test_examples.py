import runpy
from pathlib import Path

import pytest

EXAMPLES = sorted((Path(__file__).parents[2] / "examples" / "python").glob("*.py"))


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_example_finds_the_workshops_optimum(example, capsys):
    runpy.run_path(str(example))
    output = capsys.readouterr().out
    assert "profit 1050" in output
    assert "22.5" in output

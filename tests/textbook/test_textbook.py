"""Ordinary models that are hard on floating point. DIKIN_TEXTBOOK_MODELS=2000 runs the full set."""

import os

import pytest

import dikin
from tests.textbook.judge import assert_right
from tests.textbook.models import generate

MODELS = int(os.environ.get("DIKIN_TEXTBOOK_MODELS", "280"))


@pytest.mark.parametrize("seed", [920, 1603, 5351, 9159])
def test_models_whose_error_hides_below_the_rounding_of_their_terms(seed):
    case = generate(seed)
    assert_right(case, dikin.solve(case.model))


def test_seeded_models_are_right_and_verify_confirms_them():
    unsolved = []
    for seed in range(MODELS):
        case = generate(seed)
        result = dikin.solve(case.model)
        if result.status not in ("optimal", "infeasible", "unbounded"):
            unsolved.append(seed)
            continue
        print("seed", seed)
        assert_right(case, result)
        assert dikin.verify(case.model, result).proven == result.status
    assert len(unsolved) <= MODELS // 1000, unsolved

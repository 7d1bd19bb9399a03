from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from numpy.typing import ArrayLike

from dikin import _native
from dikin._arrays import optional_vector
from dikin._model import Model, model_fields
from dikin._page import Page


@dataclass(frozen=True)
class Replay(Page):
    """Classical methods on a small problem, step by step."""


def replay(
    subject: Model | str = "textbook",
    methods: Iterable[str] = (),
    start: ArrayLike | None = None,
    *,
    relax_integers: bool = False,
) -> Replay:
    """Replays classical methods on a small model, or on an example such as "klee-minty(3)".

    `dikin viz --list` names the methods and examples. `start` is a point inside the region.
    A model with integer columns needs `relax_integers`.
    """
    names = [methods] if isinstance(methods, str) else list(methods)
    problem = subject if isinstance(subject, str) else model_fields(subject)
    return Replay(
        _native.replay(problem, names, optional_vector("start", start), bool(relax_integers))
    )

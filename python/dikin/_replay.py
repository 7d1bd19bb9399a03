from __future__ import annotations

import html
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from numpy.typing import ArrayLike

from dikin import _native
from dikin._arrays import optional_vector
from dikin._files import FilePath
from dikin._model import Model, model_fields

FRAME_HEIGHT = 760


@dataclass(frozen=True)
class Page:
    """A self-contained page, which a notebook shows inline."""

    html: str = field(repr=False)

    def save(self, path: FilePath) -> None:
        Path(path).write_text(self.html, encoding="utf-8")

    def _repr_html_(self) -> str:
        # The frame keeps the page's styles and scripts apart from the notebook's.
        return (
            f'<iframe title="Dikin {type(self).__name__}" srcdoc="{html.escape(self.html)}" '
            f'sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: {FRAME_HEIGHT}px; border: 0"></iframe>'
        )


@dataclass(frozen=True)
class Replay(Page):
    """Classical methods on a small problem, step by step."""


def replay(
    subject: Model | str = "textbook", methods: Iterable[str] = (), start: ArrayLike | None = None
) -> Replay:
    """Replays classical methods on a small model, or on an example such as "klee-minty(3)".

    `dikin viz --list` names the methods and examples. `start` is a point inside the region.
    """
    names = [methods] if isinstance(methods, str) else list(methods)
    problem = subject if isinstance(subject, str) else model_fields(subject)
    return Replay(_native.replay(problem, names, optional_vector("start", start)))

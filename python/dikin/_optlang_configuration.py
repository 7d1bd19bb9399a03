from __future__ import annotations

import contextlib
from functools import partial
from typing import Any

from optlang import interface


class Configuration(interface.MathematicalProgrammingConfiguration):
    """`options` holds further options of `dikin.solve`. With `relax_integers`, integer variables
    are solved as continuous; without it they are an error, unless their bounds fix them."""

    __module__ = "dikin.optlang"
    # Plain attributes here, where the base class has properties that raise.
    presolve: bool | str = "auto"
    verbosity: int = 0
    timeout: float | None = None

    def __init__(self, problem: Any = None, **settings: Any) -> None:
        self._tolerances = {"feasibility": 1e-7, "optimality": 1e-7}
        super().__init__(problem)
        self.presolve = settings.get("presolve", "auto")
        self.verbosity = settings.get("verbosity", 0)
        self.timeout = settings.get("timeout")
        self.relax_integers = settings.get("relax_integers", False)
        self.options = dict(settings.get("options", {}))
        given = settings.get("tolerances", {})
        self._tolerances.update({name: given[name] for name in self._tolerances if name in given})

    @classmethod
    def clone(cls, config: Any, problem: Any = None) -> Configuration:
        """`config` may be that of another solver."""
        if isinstance(config, cls):
            return cls(problem, **config.__getstate__())
        return cls(problem, **_common_settings(config))

    def __getstate__(self) -> dict[str, Any]:
        own = {"relax_integers": self.relax_integers, "options": self.options}
        return _common_settings(self) | own

    def __setstate__(self, state: dict[str, Any]) -> None:
        Configuration.__init__(self, **state)

    def _tolerance_functions(self) -> dict[str, Any]:
        held = self._tolerances
        return {name: (partial(held.get, name), partial(held.__setitem__, name)) for name in held}

    def solve_options(self) -> dict[str, Any]:
        return {
            "presolve": bool(self.presolve),
            "log": self.verbosity >= 2,
            "time_limit": self.timeout,
            "relax_integers": self.relax_integers,
            **{f"{name}_tolerance": value for name, value in self._tolerances.items()},
            **self.options,
        }


def _common_settings(config: Any) -> dict[str, Any]:
    settings = {"tolerances": config.tolerances.to_dict()}
    for name in ("presolve", "verbosity", "timeout"):
        with contextlib.suppress(NotImplementedError):
            settings[name] = getattr(config, name)
    return settings

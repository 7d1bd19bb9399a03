"""Dikin inside PyPSA beside HiGHS, and inside COBRApy beside GLPK.

    python -m bench.hosts pypsa [SNAPSHOTS]
    python -m bench.hosts cobra

The two hosts need different versions of pandas, so each is imported only when it is asked for.
"""

from __future__ import annotations

import logging
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np


def power_network(snapshots: int, buses: int = 4) -> Any:
    """Wind, sun, gas and storage to be built on a ring of lines, with hourly weather and load."""
    import pypsa

    rng, hour = np.random.default_rng(0), np.arange(snapshots)
    network = pypsa.Network()
    network.set_snapshots(hour)
    share_of_year = snapshots / 8760

    def to_build(kind: str, name: str, bus: int, yearly_cost: float, **others: Any) -> None:
        cost = yearly_cost * share_of_year * rng.uniform(0.9, 1.1)
        network.add(
            kind, f"{name} {bus}", bus=str(bus), p_nom_extendable=True, capital_cost=cost, **others
        )

    network.add("Bus", [str(bus) for bus in range(buses)])
    for bus in range(buses):
        ends = {"bus0": str(bus), "bus1": str((bus + 1) % buses)}
        network.add("Line", f"line {bus}", **ends, x=rng.uniform(0.1, 0.3), r=0.01, s_nom=150)
        day = np.sin(2 * np.pi * (hour - 6) / 24)
        load = rng.uniform(300, 700) * (1 + 0.2 * day + 0.05 * rng.normal(size=snapshots))
        network.add("Load", f"load {bus}", bus=str(bus), p_set=load)
        weather = np.convolve(rng.normal(size=snapshots + 35), np.ones(36) / 6, "valid")
        wind = np.clip(0.35 + 0.25 * weather, 0.01, 1)
        sun = np.clip(day, 0, 1).round(6) * rng.uniform(0.4, 1, snapshots)
        to_build("Generator", "wind", bus, 120e3, p_max_pu=wind, marginal_cost=rng.uniform(1, 2))
        to_build("Generator", "sun", bus, 45e3, p_max_pu=sun, marginal_cost=rng.uniform(0.1, 0.2))
        to_build("Generator", "gas", bus, 50e3, marginal_cost=rng.uniform(80, 120, snapshots))
        losses = {"efficiency_store": 0.95, "efficiency_dispatch": 0.95, "standing_loss": 1e-3}
        to_build(
            "StorageUnit", "battery", bus, 50e3, max_hours=4, cyclic_state_of_charge=True, **losses
        )
    return network


def timed(work: Callable[..., Any], *arguments: Any, **settings: Any) -> tuple[Any, float]:
    start = time.perf_counter()
    return work(*arguments, **settings), time.perf_counter() - start


def in_pypsa(snapshots: int) -> None:
    import dikin.linopy

    ours, theirs = (power_network(snapshots, buses=2) for _ in range(2))
    # HiGHS's simplex, its default, takes far longer on such networks than its barrier.
    for network, name, method in ((ours, "dikin", "auto"), (theirs, "highs", "ipm")):
        model = network.optimize.create_model(include_objective_constant=False)
        options = {"solver": method, "output_flag": False}
        _, seconds = timed(
            network.optimize.solve_model, solver_name=name, solver_options=options, io_api="direct"
        )
        print(f"{name}: {seconds:.2f} s, {model.solver.report.runtime:.2f} s of them in the solver")
        if network is ours:
            # With no time to solve, this is all that the adapter does, and linopy's matrices.
            no_time = {"time_limit": 0, "log": False}
            solver, seconds = timed(dikin.linopy.Dikin.from_model, model, options=no_time)
            seconds += timed(solver.solve)[1]
            print(f"{model.ncons} rows, {model.nvars} columns; adapter {seconds:.2f} s", flush=True)
    prices = [network.buses_t.marginal_price.to_numpy() for network in (ours, theirs)]
    print(f"objectives {ours.objective:.12g} and {theirs.objective:.12g}")
    print(f"nodal prices differ by {np.abs(prices[0] - prices[1]).max():.1e} at most")


def in_cobra() -> None:
    import cobra
    from cobra import flux_analysis

    import dikin.optlang

    def deletions(model: Any) -> Any:
        table = flux_analysis.single_gene_deletion(model, processes=1)
        return table.growth.set_axis(table.ids.map(min)).sort_index().fillna(0)

    analyses: dict[str, Callable[[Any], Any]] = {
        "optimize": lambda model: model.optimize().objective_value,
        "flux_variability_analysis": lambda model: flux_analysis.flux_variability_analysis(
            model, processes=1
        ),
        "single_gene_deletion": deletions,
    }
    theirs = cobra.io.load_model("iJO1366")
    theirs.solver = "glpk"
    ours = theirs.copy()
    ours.solver = dikin.optlang
    for name, analysis in analyses.items():
        (mine, seconds), (other, glpk_seconds) = timed(analysis, ours), timed(analysis, theirs)
        difference = np.abs(np.asarray(mine) - np.asarray(other)).max()
        print(
            f"{name}: {seconds:.2f} s, GLPK {glpk_seconds:.2f} s, "
            f"ratio {seconds / glpk_seconds:.2f}, largest difference {difference:.1e}",
            flush=True,
        )


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    match sys.argv[1:]:
        case ["pypsa", *size]:
            in_pypsa(int(size[0]) if size else 8760)
        case ["cobra"]:
            in_cobra()
        case _:
            sys.exit(__doc__)

"""Hourly economic dispatch on a fixed grid. The horizon grows with the size.

Thermal units, wind and storage meet each bus's demand over lines of limited capacity, under ramp
limits, a reserve margin and a daily emission cap. Shedding load at a high price keeps it feasible.
"""

from __future__ import annotations

import numpy as np

from bench.models.builder import Builder, Numbers

BUSES, UNITS, SLOW_UNITS, STORES, CHORDS = 12, 36, 12, 6, 6
HOURS_PER_DAY = 24
SHEDDING_PRICE = 3000.0
EFFICIENCY = 0.92
RESERVE = 0.08
NONZEROS_PER_HOUR = 3 * UNITS + 4 * SLOW_UNITS + 2 * BUSES + 2 * (BUSES + CHORDS) + 6 * STORES


def build(nonzeros: int, seed: int) -> Builder:
    random = np.random.default_rng(seed)
    hours = max(round(nonzeros / NONZEROS_PER_HOUR), 2)
    lp = Builder("dispatch")

    daily = np.sin(2 * np.pi * np.arange(hours) / HOURS_PER_DAY)[:, None]
    demand = random.uniform(200, 500, BUSES) * (1 + 0.3 * daily)
    demand *= random.uniform(0.95, 1.05, demand.shape)
    # A line's column is its flow plus its capacity, which keeps the column nonnegative.
    source = np.concatenate([np.arange(BUSES), np.arange(CHORDS)])
    sink = np.concatenate([np.roll(np.arange(BUSES), -1), np.arange(CHORDS) + BUSES // 2])
    capacity = random.uniform(60, 180, len(source)).round()
    shift = np.bincount(sink, capacity, BUSES) - np.bincount(source, capacity, BUSES)
    balance = lp.rows((hours, BUSES), "E", demand + shift)
    flow = lp.columns((hours, len(source)), 0, 2 * capacity)
    lp.add(balance[:, sink], flow, 1)
    lp.add(balance[:, source], flow, -1)

    weather = np.repeat(random.beta(2, 3, (hours // 6 + 1, BUSES)), 6, axis=0)[:hours]
    lp.add(balance, lp.columns((hours, BUSES), 0, 300 * weather), 1)
    lp.add(balance, lp.columns((hours, BUSES), SHEDDING_PRICE, np.inf), 1)
    _add_thermal_units(lp, balance, random)
    _add_storage(lp, balance, random)
    return lp


def _add_thermal_units(lp: Builder, balance: Numbers, random: np.random.Generator) -> None:
    hours = len(balance)
    size = random.uniform(80, 220, UNITS)
    price = np.sort(random.uniform(15, 120, UNITS)) * random.uniform(0.98, 1.02, (hours, UNITS))
    output = lp.columns((hours, UNITS), price, size)
    lp.add(balance[:, np.arange(UNITS) % BUSES], output, 1)
    lp.add(lp.rows((hours, 1), "L", (1 - RESERVE) * size.sum()), output, 1)

    # The cheap units are the slow and the dirty ones.
    emission = np.linspace(1.0, 0.3, UNITS)
    day = np.arange(hours) // HOURS_PER_DAY
    cap = lp.rows((int(day[-1]) + 1, 1), "L", 0.55 * HOURS_PER_DAY * float(emission @ size))
    lp.add(cap[day], output, emission)
    for sign in (1, -1):
        ramp = lp.rows((hours - 1, SLOW_UNITS), "L", 0.1 * size[:SLOW_UNITS])
        lp.add(ramp, output[1:, :SLOW_UNITS], sign)
        lp.add(ramp, output[:-1, :SLOW_UNITS], -sign)


def _add_storage(lp: Builder, balance: Numbers, random: np.random.Generator) -> None:
    shape = len(balance), STORES
    power = random.uniform(40, 120, STORES)
    charge, discharge = lp.columns(shape, 0.1, power), lp.columns(shape, 0.1, power)
    level = lp.columns(shape, 0, 6 * power)
    at_bus = balance[:, :: BUSES // STORES]
    lp.add(at_bus, charge, -1)
    lp.add(at_bus, discharge, 1)
    continuity = lp.rows(shape, "E", 0)
    lp.add(continuity, level, 1)
    lp.add(continuity[1:], level[:-1], -1)
    lp.add(continuity, charge, -EFFICIENCY)
    lp.add(continuity, discharge, 1 / EFFICIENCY)

# SPDX-License-Identifier: GPL-3.0-or-later
"""Premixed flames from `ignis flame`, and Cantera's grid-converged speed for the same ones."""

import re
from pathlib import Path

import cantera as ct
import numpy as np

from foamcase.case import run


def ignis_flame(mechanism: Path, gas: ct.Solution, *options: object) -> dict[str, float]:
    """The flame speed, thickness and burnt temperature for the gas in its present state."""
    amounts = ",".join(f"{name}:{X}" for name, X in gas.mole_fraction_dict().items())
    output = run("ignis", "flame", mechanism, "-T", gas.T, "-p", gas.P, "-X", amounts, *options)
    return {name: float(value) for name, value in re.findall(r"^([a-z ]+): (\S+) ", output, re.M)}


def converged_speed(gas: ct.Solution, profile: Path, soret: bool = False) -> float:
    """Cantera's speed on three grids, each twice as fine as the last, extrapolated through the
    errors of first and second order. The profile of `ignis flame` is only its starting point."""
    columns = np.loadtxt(profile, delimiter=",", skiprows=1).T
    x, T = columns[0] - columns[0][0], columns[3]
    names = ["velocity", "T", *gas.species_names]
    values = [columns[1], T, *columns[5:]]
    anchor = T[columns[0] == 0][0]
    fresh = gas.TPY
    speeds = []
    for _ in range(3):
        gas.TPY = fresh
        flame = ct.FreeFlame(gas, grid=x)
        flame.transport_model = gas.transport_model
        flame.soret_enabled = soret
        flame.set_initial_guess()
        grid = flame.grid
        for name, value in zip(names, values, strict=True):
            flame.flame.set_profile(name, grid / grid[-1], np.interp(grid, x, value))
        flame.fixed_temperature = anchor
        flame.max_grid_points = 10 * len(x)
        flame.solve(loglevel=0, refine_grid=False)
        speeds.append(flame.velocity[0])
        grid, solved = flame.grid, [flame.velocity, flame.T, *flame.Y]
        x = np.interp(np.arange(2 * len(x) - 1) / 2, np.arange(len(x)), x)
        values = [np.interp(x, grid, value) for value in solved]
    gas.TPY = fresh
    return float((speeds[0] - 6 * speeds[1] + 8 * speeds[2]) / 3)

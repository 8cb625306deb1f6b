# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the flame and the exit's profiles, and checks them against Burrows and Kurkov (1973)."""

import csv
import os
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.fields import Array
from foamcase.verdict import Verdict

# The measured peak is the mean of the three samples above 0.5, in NASA TM X-2828.
PEAK_H2O = 0.52
PEAK_HEIGHT = 21.0  # mm from the wall
EXIT_WALL = -11.0  # mm
MOLAR_MASSES = {"H2": 2.016, "H": 1.008, "O2": 31.998, "O": 15.999, "OH": 17.007}
MOLAR_MASSES |= {"HO2": 33.006, "H2O2": 34.014, "H2O": 18.015, "N2": 28.014}
ALIGHT = 0.5  # of the largest mass fraction of OH

case = Case(Path())
x, y = (1e3 * case.geometry(name) for name in ("Cx", "Cy"))
last = np.flatnonzero(x > x.max() - 0.5)
last = last[np.argsort(y[last])]
height = y[last] - EXIT_WALL


def exit_fractions(time: int) -> dict[str, Array]:
    """The mole fractions in the last column of cells."""
    moles = {k: case.field(k, time, len(x))[last] / mass for k, mass in MOLAR_MASSES.items()}
    return {name: values / sum(moles.values()) for name, values in moles.items()}


def ignition(time: int) -> float:
    """The first x, in m, at which the flame is alight; NaN if it never is."""
    OH = case.field("OH", time, len(x))
    return float(x[OH > ALIGHT * OH.max()].min() / 1e3) if OH.max() > 1e-3 else np.nan


def measured(profile: str) -> Array:
    """Rows of height in mm and value; none without the data."""
    if not os.environ.get("WALL_JET_DATA"):
        return np.empty((0, 2))
    with (Path(os.environ["WALL_JET_DATA"]) / "exit_profiles.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["profile"] == profile]
    return np.array([(1e3 * float(row["y_m"]), float(row["value"])) for row in rows])


figure, axes = plt.subplot_mosaic("TT;OO;ab", figsize=(10, 8), layout="constrained")
shown = (x > 0) & (y < 40)
for key, name, label in (("T", "T", "T [K]"), ("O", "OH", "mass fraction of OH")):
    values = case.field(name, cells=len(x))[shown]
    image = axes[key].tricontourf(x[shown], y[shown], values, 40, cmap="inferno")
    figure.colorbar(image, label=label)
    axes[key].set(xlabel="x [mm]", ylabel="y [mm]")
axes["T"].set_title("Hydrogen along a wall, under air at Mach 2.44")
fractions = exit_fractions(-1)
for key, name in (("a", "H2O"), ("b", "H2")):
    axes[key].plot(height, fractions[name], label="reactingRhoCentralFoam")
    if len(points := measured(f"{name}_mole_fraction")):
        axes[key].plot(*points.T, "ko", markersize=4, label="Burrows and Kurkov")
    axes[key].set(xlim=(0, 40), xlabel="distance from the wall at the exit [mm]")
    axes[key].set_ylabel(f"mole fraction of {name}")
axes["b"].legend()
if not os.environ.get("WALL_JET_DATA"):
    print("Set WALL_JET_DATA to draw in the measured profiles.")

verdict = Verdict()
water = fractions["H2O"]
verdict.near("Peak mole fraction of H2O at the exit", water.max(), PEAK_H2O, 0.15 * PEAK_H2O, "")
verdict.near("Its distance from the wall", height[water.argmax()], PEAK_HEIGHT, 4, "mm")
verdict.near("Ignition at x", ignition(-1), 0.175, 0.075, "m")
drift = np.abs(water - exit_fractions(-2)["H2O"]).max()
verdict.below("Change of that profile since the last write", drift, 0.01)
verdict.finish(figure, "supersonicWallJet.png")

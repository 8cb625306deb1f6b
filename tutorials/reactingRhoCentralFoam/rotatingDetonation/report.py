# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the rotating wave, and checks that it goes round ten times at the speed of a detonation."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.fields import Array, time_folders
from foamcase.verdict import Verdict

CHAPMAN_JOUGUET = 1993.6  # m/s, from Cantera for the choked inflow: 250 K and 158 kPa
CIRCUMFERENCE = 0.1
SPIKE = 1.5e6  # Pa; five times the plenum's pressure
LAPS = 10


def passes(time: Array, p: Array) -> Array:
    """When the pressure rises through SPIKE, after it has been below half of that."""
    high = p > SPIKE
    decided = np.flatnonzero(high | (p < 0.5 * SPIKE))
    return time[decided[1:][np.diff(high[decided].astype(int)) > 0]]


case = Case(Path())
record = np.vstack([np.loadtxt(f / "p") for f in time_folders(Path("postProcessing/probes"))])
time = record[:, 0]
first, second = (passes(time, record[:, probe]) for probe in (1, 2))
laps = np.diff(second)

figure, axes = plt.subplot_mosaic("T;p;h", figsize=(8, 9), layout="constrained")
x, y = (1e3 * case.geometry(name) for name in ("Cx", "Cy"))
rows = len(np.unique(y.round(6)))
for key, values, label in (
    ("T", case.field("T"), "T [K]"),
    ("p", np.log10(case.field("p")), "log$_{10}$ of p in Pa"),
):
    grids = (field.reshape(rows, -1) for field in (x, y, values))
    figure.colorbar(axes[key].pcolormesh(*grids, cmap="inferno"), label=label)
    axes[key].set(aspect="equal", xlabel="round the chamber [mm]", ylabel="along its axis [mm]")
axes["T"].set_title("A rotating detonation of hydrogen and air")
axes["h"].plot(1e6 * time, record[:, 2] / 1e6, linewidth=0.8)
axes["h"].set(xlabel="time [µs]", ylabel="p, 2 mm from the injectors [MPa]")

verdict = Verdict()
verdict.above("Whole laps", len(laps), LAPS - 0.5)
if len(laps) > 0:
    speeds = CIRCUMFERENCE / laps[-LAPS:]
    for what, speed in (("Slowest", speeds.min()), ("Fastest", speeds.max())):
        label = f"{what} of the last ten laps"
        verdict.near(label, speed, CHAPMAN_JOUGUET, 0.1 * CHAPMAN_JOUGUET, "m/s")
    # Two slow waves, or one that has turned round, could give the same spikes at one point.
    delay = (second[-1] - first[first < second[-1]].max(initial=0)) / laps[-1]
    verdict.near("Time between two probes a quarter lap apart", delay, 0.25, 0.03, "laps")
verdict.finish(figure, "rotatingDetonation.png")

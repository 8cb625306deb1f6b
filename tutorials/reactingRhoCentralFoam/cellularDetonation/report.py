# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws each run's soot foil, and checks the speed of its front and the width of its cells."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.refined import Foil
from foamcase.shocks import front_history, front_speed
from foamcase.verdict import Verdict

# By the pressure in kPa. The speeds, in m/s, are from Cantera's equilibrium for these species. The
# widths, in mm, are those of Barthel (1974) and of Strehlow et al. (1967).
CHAPMAN_JOUGUET = {20: 1649.0, 28: 1658.4}
MEASURED_WIDTH = {20: 15.0, 28: 9.0}
MEASURED_SHARE = 0.3  # of the distance that the front has run; before it, cells still split
GRAIN = 6.25e-4  # m, about the thickness of a track

runs = sorted(Path("runs").glob("*kPa-*levels"))
figure, axes = plt.subplots(len(runs), figsize=(12, 1.9 * len(runs)), layout="constrained")
verdict = Verdict()
widths = {}
for run, axis in zip(runs, np.atleast_1d(axes), strict=True):
    pressure, levels = map(int, run.name.removesuffix("levels").split("kPa-"))
    foil, history = Foil.latest(run), front_history(run)
    name = f"{pressure} kPa, {1e6 * foil.spacing[0]:.0f} µm"
    end = history[-1, 1] - 0.01  # nearer the front, transverse waves have yet to pass
    start = (1 - MEASURED_SHARE) * end
    cells = foil.cells(start, end, GRAIN)
    width = widths[pressure, levels] = 1e3 * cells.width

    expected = CHAPMAN_JOUGUET[pressure]
    speed = front_speed(history, 0.5 * end)
    verdict.near(f"{name}: speed of the front", speed, expected, 0.03 * expected, "m/s")
    tracks = foil.between(start, end)
    contrast = np.mean(tracks.max(axis=0) / tracks.min(axis=0))
    verdict.above(f"{name}: largest over least peak pressure across the channel", contrast, 1.2)
    print(f"{name}: cells are {width:.1f} mm wide, against {MEASURED_WIDTH[pressure]:.0f} measured")
    factor = max(width / MEASURED_WIDTH[pressure], MEASURED_WIDTH[pressure] / width)
    verdict.below(f"{name}: factor between the two", factor, 2.5)

    low, high = np.percentile(tracks / 1e6, [1, 97])
    length, height = 1e3 * np.array(foil.peak.shape[::-1]) * foil.spacing
    image = axis.imshow(
        foil.peak / 1e6,
        "gray_r",
        origin="lower",
        extent=(0, length, 0, height),
        vmin=low,
        vmax=high,
    )
    figure.colorbar(image, label="peak p [MPa]", shrink=0.8, pad=0.01)
    axis.plot(*(1e3 * cells.crossings.T), "r.", markersize=2)
    axis.set(xlabel="x [mm]", ylabel="y [mm]")
    axis.set_title(
        f"2 H$_2$ + O$_2$ + 7 Ar at {name}: cells {width:.1f} mm wide, by the red crossings"
    )

if len(widths) == 3:
    change = abs(widths[20, 4] / widths[20, 5] - 1)
    verdict.below("Change of the width with the finest level", change, 0.2)
    verdict.below("Width at 28 kPa over that at 20 kPa", widths[28, 5] / widths[20, 5], 1)
verdict.finish(figure, "cellularDetonation.png")

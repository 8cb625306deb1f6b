# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the soot foil, and checks the speed of the front and that it has transverse waves."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.shocks import front_history, front_speed
from foamcase.verdict import Verdict

CHAPMAN_JOUGUET = 1629.3  # m/s, from Cantera's equilibrium for this mechanism's species

case = Case(Path())
peak = case.field("pMax")
across = round(np.sqrt(len(peak) / 10))
foil = peak.reshape(across, -1) / 1e3
tracks = foil[:, 5 * across : 9 * across]

figure, (top, bottom) = plt.subplots(2, 1, figsize=(12, 3.8), sharex=True, layout="constrained")
extent = (0, 300, 0, 30)
low, high = np.percentile(tracks, [1, 99])
image = top.imshow(foil, origin="lower", extent=extent, cmap="gray_r", vmin=low, vmax=high)
figure.colorbar(image, label="peak p [kPa]")
T = case.field("T").reshape(across, -1)
figure.colorbar(bottom.imshow(T, origin="lower", extent=extent, cmap="inferno"), label="T [K]")
top.set_title("Soot foil and temperature, H$_2$:O$_2$:Ar = 2:1:7 at 10 kPa")
bottom.set_xlabel("x [mm]")

verdict = Verdict()
speed = front_speed(front_history(case.path), 0.15)
verdict.near("Mean speed of the front", speed, CHAPMAN_JOUGUET, 0.03 * CHAPMAN_JOUGUET, "m/s")
contrast = np.mean(tracks.max(axis=0) / tracks.min(axis=0))
verdict.above("Peak pressure across the channel, largest over least", contrast, 1.2)
verdict.finish(figure, "cellularDetonation.png")

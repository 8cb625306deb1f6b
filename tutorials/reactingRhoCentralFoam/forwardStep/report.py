# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the density, and checks the pressure at the foot of the step against Rayleigh's formula."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.fields import Array
from foamcase.verdict import Verdict


def on_grid(values: Array) -> Array:
    """The cells of the three blocks in their places, by rows from the bottom."""
    below, above, beyond = np.split(values, [48 * 16, 48 * 80])
    grid = np.full((80, 240), np.nan)
    grid[:16, :48] = below.reshape(16, 48)
    grid[16:, :48] = above.reshape(64, 48)
    grid[16:, 48:] = beyond.reshape(64, 192)
    return grid


case = Case(Path())
rho = on_grid(case.field("rho"))
figure, axis = plt.subplots(figsize=(10, 3.6), layout="constrained")
extent = (0, 3, 0, 1)
figure.colorbar(axis.imshow(rho, origin="lower", extent=extent), label="density", shrink=0.8)
axis.contour(rho, 30, origin="lower", extent=extent, colors="black", linewidths=0.3)
axis.set_title(f"Mach 3 flow over a step, t = {case.times()[-1].name}")

# The gas that stops there has crossed a normal shock at Mach 3, with a gamma of 1.4.
pitot = (2.4**2 * 9 / (5.6 * 9 - 0.8)) ** 3.5 * (2.8 * 9 - 0.4) / 2.4
verdict = Verdict()
verdict.near("Stagnation pressure", on_grid(case.field("p"))[0, 47], pitot, 0.02 * pitot, "Pa")
verdict.finish(figure, "forwardStep.png")

# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws T and the heat release of each model in the middle plane, and checks the flames."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.tri import Triangulation

from foamcase.case import Case
from foamcase.verdict import Verdict

MODELS = ["laminar", "PaSR", "foxPaSR"]
ADIABATIC = 2066.0  # K: the inlet mixture, burnt by Cantera with NASA's data
# W: 20 m/s through 25.4 by 50 mm, at 0.897 kg/m³, with 4.74% heptane of 44.9 MJ/kg.
FUEL_POWER = 48.5e3
LEAST_BURNT = 0.05  # with the published foxPaSR, which fades, it is 0.04
FRONT = 1200.0  # K

centres = 1e3 * Case(Path("runs/cold")).field("C", 0)
volumes = Case(Path("runs/cold")).field("V", 0)
depth = np.abs(centres[:, 2] - 25)
middle = depth < depth.min() + 1e-3
x, y = centres[middle, 0], centres[middle, 1]
grid = Triangulation(x, y)
grid.set_mask((x[grid.triangles].mean(axis=1) < 0) & (y[grid.triangles].mean(axis=1) < 0.5))

verdict = Verdict()
figure, axes = plt.subplots(3, 2, figsize=(14, 4), sharex=True, sharey=True, layout="constrained")
cases = {model: Case(Path("runs") / model) for model in MODELS}
fiercest = max(np.percentile(case.field("Qdot")[middle], 99.5) for case in cases.values())
for (left, right), (model, case) in zip(axes, cases.items(), strict=True):
    T, heat = case.field("T")[middle], case.field("Qdot")[middle]
    hot = left.tripcolor(grid, T, shading="gouraud", cmap="inferno", vmin=400, vmax=2100)
    front = left.tricontour(grid, T, [FRONT], colors="c", linewidths=0.6)
    burning = right.tripcolor(grid, 1e-6 * heat, shading="gouraud", vmin=0, vmax=1e-6 * fiercest)
    left.set(ylabel=f"{model}\nmm", aspect="equal")
    right.set(aspect="equal")

    length = sum(np.hypot(*np.diff(line, axis=0).T).sum() for line in front.allsegs[0])
    print(f"{model}: the {FRONT:.0f} K contour is {length:.0f} mm long")
    verdict.near(f"{model}, burnt gas", float(np.percentile(T, 98)), ADIABATIC, 60, "K")
    # The gas that lit the flame stays hot for long, so the heat release tells whether it burns.
    burnt = float(np.mean([case.field("Qdot", time) @ volumes for time in (-3, -2, -1)]))
    verdict.above(f"{model}, share of the fuel that burns", burnt / FUEL_POWER, LEAST_BURNT)
    behind_step = (x < 50) & (y < 0)
    verdict.above(f"{model}, mean behind the step", float(T[behind_step].mean()), FRONT, "K")
figure.colorbar(hot, ax=axes[:, 0], label="T, K")
figure.colorbar(burning, ax=axes[:, 1], label="heat release, MW/m³")
verdict.finish(figure, "backwardFacingStep.png")

# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the refined duct, and checks that it keeps its mass and that the front has fine cells."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.collections import PolyCollection

from foamcase.case import Case
from foamcase.fields import read_field
from foamcase.shocks import front_history
from foamcase.verdict import Verdict

COARSE = 2.0  # mm
FINEST_LEVEL = 2

case = Case(Path())
level = case.field("cellLevel")
size = COARSE / 2**level
centre = case.field("C") * 1e3
on_floor = centre[:, 2] < size
corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) / 2
squares = centre[on_floor, None, :2] + size[on_floor, None, None] * corners

figure, axes = plt.subplots(2, 1, figsize=(11, 4), sharex=True, layout="constrained")
for axis, name, unit in zip(axes, ("p", "T"), ("Pa", "K"), strict=True):
    cells = PolyCollection(list(squares), edgecolors="white", linewidths=0.2, cmap="inferno")
    cells.set_array(case.field(name)[on_floor])
    axis.add_collection(cells)
    axis.set(xlim=(0, 64), ylim=(0, 8), aspect="equal")
    figure.colorbar(cells, label=f"{name} [{unit}]")
axes[0].set_title("Cells on the floor of the duct")
axes[1].set_xlabel("x [mm]")

verdict = Verdict()
first, last = (
    np.sum(read_field(folder / "rho") / 8 ** read_field(folder / "cellLevel"))
    for folder in (case.times()[1], case.times()[-1])
)
verdict.below("Relative change of mass", abs(last / first - 1), 1e-10)
at_front = np.abs(centre[:, 0] - 1e3 * front_history(case.path)[-1, 1]) < COARSE / 2
verdict.near("Coarsest level at the front", level[at_front].min(), FINEST_LEVEL, 0, "")
share = len(level) / np.sum(8 ** (FINEST_LEVEL - level))
verdict.below("Cells, against a uniformly fine mesh", 100 * share, 50, "%")
verdict.finish(figure, "refinedDetonation.png")

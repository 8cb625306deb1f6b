# SPDX-License-Identifier: GPL-3.0-or-later
"""A lean hydrogen flame is held behind a bar, and is thickened as far as each cell needs."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.patches import Rectangle

from foamcase.case import Case
from foamcase.thickened import laminar_flame
from foamcase.verdict import Verdict

case = Case(Path())
x, y, _ = 1e3 * case.field("C").T
T, F = case.field("T"), case.field("DTF:F")
size = np.sqrt(case.field("V") / 1e-3)
_, thickness = laminar_flame(case, 0.5)
flame = (T > 900) & (T < 1300) & (x > 5)

verdict = Verdict()
hydrogen = case.field("H2")
burnt = 1 - hydrogen[np.argmin(np.hypot(x - 10, y))] / hydrogen.max()
verdict.above("Share of the hydrogen that is burnt in the wake", burnt, 0.9)
verdict.above("Height of the burnt gas at the outlet", y[(x > 110) & (T > 1000)].max(), 6, "mm")
across = F[flame] * thickness / size[flame]
verdict.near("Median number of cells across the flame", float(np.median(across)), 5, 0.5, "")
verdict.near("F at the inlet", F[x == x.min()].max(), 1, 0.01, "")

figure, axes = plt.subplots(3, figsize=(8, 8), sharex=True, layout="constrained")
pictures = {"T, K": T, "Thickening factor F": F, "Efficiency E": case.field("DTF:E")}
for axis, (title, values) in zip(axes, pictures.items(), strict=True):
    both = np.tile(x, 2), np.append(y, -y), np.tile(values, 2)
    figure.colorbar(axis.tricontourf(*both, levels=40, cmap="inferno"))
    axis.add_patch(Rectangle((-15, -6), 15, 12, color="grey"))
    axis.set(title=title, ylabel="y, mm", aspect="equal")
axes[-1].set(xlabel="x, mm")
verdict.finish(figure, "bluffBodyFlame.png")

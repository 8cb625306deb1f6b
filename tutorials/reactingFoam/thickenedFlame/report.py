# SPDX-License-Identifier: GPL-3.0-or-later
"""A hydrogen flame on cells of 0.2 mm has the speed of the resolved one, on cells of 0.02 mm."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.thickened import front_position, laminar_flame, planar_speed, thermal_thickness
from foamcase.verdict import Verdict

INFLOW = 1.5
CELLS = 150

thick, resolved = Case(Path()), Case(Path("runs/resolved"))
x = (np.arange(CELLS) + 0.5) / CELLS * 0.03
true_speed = planar_speed(resolved, x / 10, INFLOW)
F = thick.field("DTF:F").max()
ratio = thermal_thickness(x, thick.field("T")) / thermal_thickness(x / 10, resolved.field("T"))

verdict = Verdict()
steady, _ = laminar_flame(thick, 1)
verdict.near("Resolved speed, against the steady solver", true_speed, steady, 0.05 * steady, "m/s")
verdict.near(
    "Thickened speed", planar_speed(thick, x, INFLOW), true_speed, 0.03 * true_speed, "m/s"
)
verdict.near("Thickness over the resolved one, against F", ratio, F, 0.15 * F, "")

figure, (profiles, factor) = plt.subplots(2, figsize=(7, 6), sharex=True, layout="constrained")
for case, cells, label in ((resolved, x / 10, "resolved"), (thick, x, "thickened")):
    T = case.field("T")
    distance = 1e3 * (cells - front_position(cells, T))
    profiles.plot(distance, T, ".-", markersize=3, label=label)
    factor.plot(distance, case.field("DTF:F", cells=CELLS))
profiles.set(ylabel="T, K", title="Stoichiometric hydrogen and air in reactingFoam")
profiles.legend()
factor.set(xlabel="Distance from the flame, mm", ylabel="Thickening factor F")
verdict.finish(figure, "thickenedFlame.png")

# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws both flames, and compares their speeds with Cantera's."""

from pathlib import Path

import matplotlib.pyplot as plt

from foamcase.case import Case
from foamcase.flames import consumption_speed
from foamcase.verdict import Verdict

# The speeds in m/s of Cantera's FreeFlame, with the same mechanisms and transport model.
FLAMES = {"H2": (".", 2.249), "CH4": ("runs/methane", 0.3767)}

verdict = Verdict()
figure, panels = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
for panel, (fuel, (folder, expected)) in zip(panels, FLAMES.items(), strict=True):
    case = Case(Path(folder))
    speed = consumption_speed(case, fuel)
    verdict.near(f"Speed of the {fuel} flame", speed, expected, 0.02 * expected, "m/s")

    x = 1e3 * case.geometry("Cx")
    for name in ("T", fuel, "H2O", "OH", "Qdot"):
        values = case.field(name)
        panel.plot(x, values / values.max(), label=f"{name} / {values.max():.4g}")
    panel.set(xlim=(-1, 2), xlabel="x, mm", title=f"{fuel}: {speed:.4g} m/s, Cantera {expected}")
    panel.legend(loc="center right")
verdict.finish(figure, "freeFlame.png")

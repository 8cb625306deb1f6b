# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the four flux schemes against the exact solution, and checks their errors."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.shocks import PerfectGas, centres, riemann
from foamcase.verdict import Verdict

gas = PerfectGas.from_chemkin(Path("chemkin/therm.dat"), {"H2": 2, "O2": 1, "AR": 7}, 31.568)
x = centres(0.1, 400)
exact = riemann(gas, (8e3, 400, 0), (80e3, 1200, 0), (x - 0.05) / 40e-6)

verdict = Verdict()
figure, axes = plt.subplots(1, 3, figsize=(12, 4), layout="constrained")
for flux in ("Kurganov", "Tadmor", "HLLC", "AUSM+up"):
    case = Case(Path("runs") / flux)
    rho = case.field("rho")
    for axis, values in zip(axes, (rho, case.field("U")[:, 0], case.field("T")), strict=True):
        axis.plot(x * 1e3, values, linewidth=1, label=flux)
    error = np.abs(rho - exact["rho"]).mean() / exact["rho"].mean()
    verdict.below(f"Mean error in density, {flux}", 100 * error, 1, "%")

for axis, name, unit in zip(axes, ("rho", "u", "T"), ("kg/m³", "m/s", "K"), strict=True):
    axis.plot(x * 1e3, exact[name], "k:", label="exact")
    axis.set(xlabel="x [mm]", ylabel=f"{name} [{unit}]")
axes[2].legend()
figure.suptitle("Inert shock tube after 40 µs")
verdict.finish(figure, "inertShockTube.png")

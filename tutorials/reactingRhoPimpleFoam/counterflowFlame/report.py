# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the flame along its axis, and compares its peak with Cantera's."""

from pathlib import Path

import matplotlib.pyplot as plt

from foamcase.case import Case
from foamcase.flames import along_axis, peak
from foamcase.verdict import Verdict

# The peak of Cantera's CounterflowDiffusionFlame, which is axisymmetric too: mm and K.
PLACE, TEMPERATURE = 11.04, 2073.4
RUNS = {"mixtureAveraged": ".", "constantLewis": "runs/constantLewis", "reactingFoam": "runs/stock"}

figure, panels = plt.subplots(1, 3, figsize=(12, 4), layout="constrained")
peaks = {}
for (label, folder), style in zip(RUNS.items(), ("-", "--", ":"), strict=True):
    for panel, name in zip(panels, ("T", "OH", "H2"), strict=True):
        x, values = along_axis(Case(Path(folder)), name)
        panel.plot(1e3 * x, values, style, label=label)
        panel.set(xlabel="x, mm", ylabel="T, K" if name == "T" else f"Y of {name}")
        if name == "T":
            peaks[label] = peak(1e3 * x, values)
panels[0].plot(PLACE, TEMPERATURE, "k+", label="Cantera's peak")
panels[0].legend(loc="upper left", fontsize="small")

verdict = Verdict()
place, T = peaks["mixtureAveraged"]
verdict.near("Peak temperature", T, TEMPERATURE, 0.015 * TEMPERATURE, "K")
verdict.near("Its distance from the fuel inlet", place, PLACE, 0.3, "mm")
verdict.near("Peak with constant Lewis numbers", peaks["constantLewis"][1], T, 0.02 * T, "K")
print("Peak in reactingFoam: {1:.5g} K at {0:.4g} mm".format(*peaks["reactingFoam"]))
verdict.finish(figure, "counterflowFlame.png")

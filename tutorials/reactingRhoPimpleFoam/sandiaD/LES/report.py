# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the LES in a plane through its axis, and checks that the jet burns."""

import re
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.sandia import DIAMETER
from foamcase.verdict import Verdict

case = Case(Path())
x, y, z = (case.geometry(f"C{name}") / DIAMETER for name in "xyz")
radius = np.hypot(y, z)
# The cells within a narrow angle of the plane z = 0.
plane = (np.abs(z) < 0.3 * radius + 0.1) & (x < 60) & (radius < 8)

figure, panels = plt.subplots(3, 1, figsize=(10, 8), sharex=True, layout="constrained")
for panel, name in zip(panels, ("T", "TMean", "Z"), strict=True):
    image = panel.tripcolor(x[plane], y[plane], case.field(name)[plane], cmap="inferno")
    panel.set(ylabel="y/d", aspect="equal")
    figure.colorbar(image, label=name)
panels[-1].set(xlabel="x/d")

clock = re.findall(r"ExecutionTime = (\S+)", Path("log.reactingRhoPimpleFoam").read_text())
ranks = len(list(Path().glob("processor*")))
cost = 1e6 * ranks * float(clock[-1]) / (len(clock) * x.size)
print(f"{x.size} cells, {len(clock)} steps, {cost:.0f} us of one core for a cell in a step")

verdict = Verdict()

verdict.above("Peak T, above the pilot's", case.field("T").max(), 1880)
verdict.above("Peak Y of CO, ten times the pilot's", case.field("CO").max(), 0.041)
verdict.finish(figure, "sandiaLES.png")

# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the detonation that forms behind the reflected shock, and checks where its front is."""

from pathlib import Path

import matplotlib.pyplot as plt

from foamcase.fields import read_field
from foamcase.shocks import centres, leading_edge
from foamcase.verdict import Verdict

# Microseconds and millimetres, from Martinez Ferrer et al., Comput. Fluids 89 (2014) 88.
SHOCK_POSITIONS = {170: 43.3, 190: 59.7, 230: 99.8}

verdict = Verdict()
figure, axes = plt.subplots(2, 2, figsize=(10, 6.5), sharex=True, layout="constrained")
for microseconds, expected in SHOCK_POSITIONS.items():
    folder = Path(f"{microseconds * 1e-6:g}")
    T, p, U, H = (read_field(folder / name) for name in ("T", "p", "U", "H"))
    x = centres(120, len(T))
    for axis, values in zip(axes.flat, (T, p / 1e3, U[:, 0], H * 1e3), strict=True):
        (line,) = axis.plot(x, values, label=f"{microseconds} µs")
        axis.axvline(expected, color=line.get_color(), linestyle=":", linewidth=1)
    position = leading_edge(x, T, 1000)
    verdict.near(f"Leading shock at {microseconds} us", position, expected, 1.5, "mm")

for axis, label in zip(axes.flat, ("T [K]", "p [kPa]", "u [m/s]", "1000 $Y_H$"), strict=True):
    axis.set_ylabel(label)
for axis in axes[1]:
    axis.set_xlabel("distance from the wall [mm]")
axes[0, 0].legend()
figure.suptitle("Reacting shock tube, H$_2$:O$_2$:Ar = 2:1:7 (dotted: published shock positions)")
verdict.finish(figure, "reactingShockTube.png")

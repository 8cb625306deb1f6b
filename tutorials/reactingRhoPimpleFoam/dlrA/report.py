# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the prediction, and checks what needs no measurement."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.jet import Jet
from foamcase.verdict import Verdict

DIAMETER, SPEED, STOICHIOMETRIC = 8e-3, 42.15, 0.167
FUEL_DENSITY, ADIABATIC_T = 0.6985, 2121  # from Cantera
STATIONS = (5, 10, 20, 40, 60, 80)

flame = Jet(Case(Path()), DIAMETER)
T, radius = flame.table("T"), flame.radius[0]
verdict = Verdict()
carried = flame.table("rho") * flame.table("U") * flame.table("Z")
flow = np.trapezoid(2 * np.pi * radius * carried, radius) / (FUEL_DENSITY * SPEED * np.pi / 4)
for station in (20, 80):
    verdict.near(
        f"Flow of fuel at x/d = {station}, over that metered",
        np.interp(station, flame.x, flow),
        1,
        0.02,
        "",
    )
verdict.above(
    "Peak T at x/d = 5, where a lifted flame would be cold",
    flame.profile(5, "T").values.max(),
    1400,
    "K",
)
verdict.below("Peak T, below the adiabatic one", T.max(), ADIABATIC_T, "K")
change = max(
    np.abs(flame.profile(x, "T").values - flame.profile(x, "T", -2).values).max() for x in STATIONS
)
verdict.below("Largest change of T since the write before", change, 10, "K")
axis = flame.profile(None, "Z")
length = np.interp(-STOICHIOMETRIC, -axis.values, axis.places)
print(f"The axis is stoichiometric at x/d = {length:.1f}, and peaks at {T[:, 0].max():.0f} K")

figure, panels = plt.subplot_mosaic("aaa;bcd", figsize=(13, 7), layout="constrained")
image = panels["a"].pcolormesh(flame.x, radius, T.T, cmap="inferno", shading="gouraud")
panels["a"].set(xlim=(0, 90), ylim=(0, 14), xlabel="x/d", ylabel="r/d")
figure.colorbar(image, label="T, K")
for panel, name, label in ((panels["b"], "T", "T, K"), (panels["c"], "Z", "Z")):
    for station in STATIONS:
        profile = flame.profile(station, name)
        panel.plot(profile.places, profile.values, label=f"x/d = {station}")
    panel.set(xlim=(0, 12), xlabel="r/d", ylabel=label)
panels["c"].legend()
panels["d"].plot(flame.x, T[:, 0])
panels["d"].set(xlim=(0, 90), xlabel="x/d", ylabel="T on the axis, K")
verdict.finish(figure, "dlrA.png")

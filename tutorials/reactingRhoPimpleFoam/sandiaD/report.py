# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the radial profiles and both analyses, and compares with what measurements there are."""

import os
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.diagnostics import read_pathways
from foamcase.sandia import STATIONS, Wedge, measured
from foamcase.verdict import Verdict

# The unit, the aim for the RMS error, and the change over 200 iterations that counts as converged.
QUANTITIES = {"Z": ("", 0.06, 0.002), "T": ("K", 200, 10)}
# Barlow and Frank's values on the axis at x/d = 7.5, for those who have no copy of their files.
ON_THE_AXIS = {"Z": 0.987, "T": 306}

data = Path(os.environ["SANDIA_DATA"]) if "SANDIA_DATA" in os.environ else None
flame = Wedge(Case(Path()))
stock = Wedge(Case(Path("runs/stock")), axis=2) if Path("runs/stock/0/Cx").exists() else None

verdict = Verdict()
figure = plt.figure(figsize=(13, 11), layout="constrained")
grid = figure.add_gridspec(2, 1)
top, bottom = figure.add_subfigure(grid[0]), figure.add_subfigure(grid[1])
for panels, (name, (unit, aim, settled)) in zip(
    top.subplots(2, 4, sharex="col", sharey="row"), QUANTITIES.items(), strict=True
):
    change = 0.0
    for panel, station in zip(panels, STATIONS, strict=True):
        ours = flame.profile(station, name)
        change = max(change, np.abs(ours.values - flame.profile(station, name, -2).values).max())
        panel.plot(ours.radius, ours.values, label="reactingRhoPimpleFoam")
        panel.set(xlim=(0, 1.5 + station / 7), xlabel="r/d", title=f"{name} at x/d = {station:g}")
        if stock:
            theirs = stock.profile(station, name)
            panel.plot(theirs.radius, theirs.values, "--", label="SandiaD_LTS")
        if data:
            points = measured(data, station, name)
            panel.plot(points.radius, points.values, "ko", ms=3, label="Barlow and Frank")
            error = ours.rms_difference(points)
            peer = f"; SandiaD_LTS {theirs.rms_difference(points):.3g}" if stock else ""
            print(f"RMS error of {name} at x/d = {station:g}: {error:.3g} {unit} (aim {aim}{peer})")
    verdict.below(f"Largest change of {name} since the write before", change, settled, unit)
    verdict.near(
        f"{name} on the axis at x/d = 7.5",
        flame.profile(7.5, name).values[0],
        ON_THE_AXIS[name],
        aim,
        unit,
    )
verdict.near("T on the axis at x/d = 45", flame.profile(45, "T").values[0], 1922, 200, "K")
panels[-1].legend(fontsize="small")

numbers, flux = flame.table("hydrogen_pathway").astype(int), flame.table("hydrogen_flux")
shares = np.bincount(numbers.ravel(), (flux * flame.radius).ravel())
leading = [int(number) for number in np.argsort(-shares)[:5] if shares[number] > 0]
ranks = np.select([numbers == number for number in leading], range(len(leading)), np.nan)
names = read_pathways(flame.case.path, "hydrogen")
print(f"Leading pathway of hydrogen: {names[leading[0]]}")
pictures = {
    "T, K": (flame.table("T"), "inferno"),
    "sign(λ) log10(1 + |λ|)": (flame.table("cema_logLambda"), "coolwarm"),
    "": (np.where(flux > 1e-4 * flux.max(), ranks, np.nan), plt.get_cmap("turbo", len(leading))),
}
for panel, (label, (values, colours)) in zip(bottom.subplots(3), pictures.items(), strict=True):
    image = panel.pcolormesh(flame.x, flame.radius, values.T, cmap=colours)
    panel.set(ylim=(0, 7), ylabel="r/d")
    scale = bottom.colorbar(image, label=label)
image.set_clim(-0.5, len(leading) - 0.5)
scale.set_ticks(range(len(leading)), labels=[names[number] for number in leading])
panel.set(xlabel="x/d")
verdict.finish(figure, "sandiaD.png")

# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the means of the LES, and the explosive modes and pathways of its finite-rate field."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.diagnostics import read_pathways
from foamcase.jet import Jet
from foamcase.sandia import DIAMETER, check_means, draw_profiles, print_errors
from foamcase.verdict import Verdict

flamelet, finite = Case(Path("flamelet")), Case(Path("finiteRate"))
means = Jet(flamelet, DIAMETER, suffix="Favre")
print_errors({"LES": means})
draw_profiles({"LES": means}, ["U", "Z", "ZRms", "T", "CO", "OH"]).savefig("means.png", dpi=130)
print(f"Picture: {Path('means.png').resolve()}")

verdict = Verdict()
# The default mesh is too coarse to keep the jet turbulent as far as the last station.
stations = [7.5, 15.0, 30.0] if Path.cwd().suffix == ".full" else [7.5, 15.0]
check_means(verdict, means, stations, {"Z": 0.04, "T": 130})
verdict.above("Peak T with finite rates, above the pilot's", finite.field("T").max(), 1880, "K")
verdict.above("Peak Y of OH with finite rates", finite.field("OH").max(), 1e-3)

numbers, flux = finite.field("hydrogen_pathway").astype(int), finite.field("hydrogen_flux")
shares = np.bincount(numbers, flux * flamelet.geometry("V"))
leading = [int(number) for number in np.argsort(-shares)[:5] if shares[number] > 0]
names = read_pathways(finite.path, "hydrogen")
for number in leading:
    print(f"Leading pathway in {shares[number] / shares.sum():.0%} of the flux: {names[number]}")
ranks = np.select([numbers == number for number in leading], range(len(leading)), np.nan)

pictures = {
    "T with flamelets, K": (flamelet.field("T"), "inferno"),
    "T with finite rates, K": (finite.field("T"), "inferno"),
    "sign(λ) log10(1 + |λ|)": (finite.field("cema_logLambda"), "coolwarm"),
    "": (np.where(flux > 1e-3 * flux.max(), ranks, np.nan), plt.get_cmap("turbo", len(leading))),
}
x, y, cells = means.plane_through_axis()
figure, panels = plt.subplots(len(pictures), figsize=(13, 10), sharex=True, layout="constrained")
for panel, (label, (values, colours)) in zip(panels, pictures.items(), strict=True):
    image = panel.pcolormesh(
        x, y, values[cells], cmap=colours, shading="gouraud" if label else "nearest"
    )
    panel.set(ylim=(-4, 4), ylabel="y/d")
    scale = figure.colorbar(image, label=label)
image.set_clim(-0.5, len(leading) - 0.5)
scale.set_ticks(range(len(leading)), labels=[names[number] for number in leading])
panel.set(xlabel="x/d")
verdict.finish(figure, "modes.png")

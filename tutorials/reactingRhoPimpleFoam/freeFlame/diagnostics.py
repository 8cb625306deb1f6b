# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the explosive modes and the pathways of oxygen in the hydrogen flame, and checks them."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.diagnostics import read_pathways
from foamcase.fields import Array
from foamcase.verdict import Verdict

case = Case(Path())
T = case.field("T")
order = np.argsort(case.geometry("Cx"))


def field(name: str) -> Array:
    return case.field(name, cells=len(T))[order]


T, rate, numbers = field("T"), field("cema_lambda"), field("oxygen_pathway")
peak = int(np.argmax(field("oxygen_flux")))
x = 1e3 * case.geometry("Cx")[order]
x -= x[peak]
phi = {
    name: field(f"cema_phi{name}") for name in ("Chemistry", "Diffusion", "Compression", "Pressure")
}
names = read_pathways(case.path, "oxygen")
pathway = np.array([names.get(int(number), "none") for number in numbers])

explosive = rate > 0
preheat = (T > 400) & (T < 900)
reacting = (T > 1300) & (field("oxygen_flux") > 0.5 * field("oxygen_flux")[peak])
verdict = Verdict()


def expect(what: str, holds: np.typing.NDArray[np.bool_]) -> None:
    verdict.above(f"{what} ({holds.size} cells)", 100 * float(holds.mean()), 99, "%")


expect("Explosive in the preheat zone", explosive[preheat])
expect("Not explosive behind the reaction zone", ~explosive[T > 1600])
expect("Diffusion above chemistry in the preheat zone", field("cema_mode")[preheat] == 1)
# In the coldest part, expansion also slows the recombination of H, and the sum is near zero.
expect("Compression negative there, above 500 K", phi["Compression"][preheat & (T > 500)] < 0)
expect("Pressure work negative there", phi["Pressure"][preheat] < 0)
expect("Through HO2 there", np.array([" HO2 " in name for name in pathway[preheat]]))
expect("O2 -> OH -> H2O in the reaction zone", pathway[reacting] == "O2 -> OH -> H2O")

figure, panels = plt.subplots(2, 3, figsize=(14, 7.5), sharex=True, layout="constrained")
modes, indices, terms, routes, radicals, heat = panels.flat
modes.plot(x, field("cema_logLambda"), ".-")
modes.set(title="Eigenvalue, and T in red", ylabel="sign(λ) log10(1 + |λ|)", xlim=(-0.3, 0.7))
modes.twinx().plot(x, T, "r")
for name in ("H", "O", "OH", "HO2", "H2", "O2", "H2O"):
    indices.plot(x, field(f"cema_EI_{name}"), label=name)
indices.set(title="Explosive indices")
for name, values in phi.items():
    terms.plot(x, np.where(explosive, values, np.nan), ".-", label=name.lower())
terms.set(title="Projections on the explosive mode", ylabel="kg/(m³ s)")
shown = (numbers > 0) & (x < 0.7)
routes.plot(x[shown], pathway[shown], "s")
routes.set(title="Dominant pathway of oxygen")
for name in ("viaOH", "viaHO2"):
    radicals.plot(x, field(f"oxygen_RGP_{name}"), label=name)
    heat.plot(x, field(f"oxygen_Qdot_{name}"), label=name)
radicals.set(title="Radical production", ylabel="kmol/(m³ s)")
heat.set(title="Heat release", ylabel="W/m³")
for axes in (indices, terms, radicals, heat):
    axes.legend()
figure.supxlabel("Distance from the largest flux, mm")
verdict.finish(figure, "diagnostics.png")

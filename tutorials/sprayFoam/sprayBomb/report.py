# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws T, Tsgs and the zones on the spray's axis, and checks CCM against direct integration."""

import re
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

from foamcase.case import Case
from foamcase.fields import Array
from foamcase.spray_bomb import History, zone_counts
from foamcase.verdict import Verdict

VARIANTS = ["PaSR", "StoR", "CCM", "CCM-StoR"]
SHOWN = 4  # the written time of 1 ms


def middle_plane(variant: str, name: str) -> Array:
    case = Case(Path("runs") / variant)
    blocks = (case.path / "system/blockMeshDict").read_text()
    across, along = map(int, re.findall(r"\((\d+) \d+ (\d+)\) simpleGrading", blocks)[0])
    return case.field(name, SHOWN).reshape(along, across, across)[:, across // 2, :]


figure = plt.figure(figsize=(12, 8), layout="constrained")
grid = figure.add_gridspec(2, 1, height_ratios=[3, 2])
top, bottom = figure.add_subfigure(grid[0]), figure.add_subfigure(grid[1])
panels = [(variant, "T") for variant in VARIANTS]
panels += [("StoR", "Tsgs"), ("CCM-StoR", "Tsgs"), ("CCM", "CCMZone"), ("CCM-StoR", "CCMZone")]
styles = {"T": ("inferno", 600, 3000), "Tsgs": ("viridis", 0, 600), "CCMZone": ("tab20", 0, 20)}
axes = top.subplots(1, len(panels), sharey=True)
for place, (variant, name) in enumerate(panels):
    colours, low, high = styles[name]
    values = middle_plane(variant, name)
    image = axes[place].imshow(
        values % 20 if name == "CCMZone" else values,
        origin="lower",
        extent=(-10, 10, 0, 100),
        cmap=colours,
        vmin=low,
        vmax=high,
    )
    axes[place].set_title(f"{variant}\n{name}", fontsize=10)
    if place in (3, 5):
        top.colorbar(image, ax=axes[place], label="K")
axes[0].set_ylabel("mm, at 1 ms")

histories = {variant: History.of(Path("runs") / variant) for variant in VARIANTS}
logs = {variant: (Path("runs") / variant / "log.sprayFoam").read_text() for variant in VARIANTS}
peak, heat, zones = bottom.subplots(1, 3)
for variant, history in histories.items():
    style = {"color": f"C{VARIANTS.index(variant)}", "linestyle": "--" if "CCM" in variant else "-"}
    peak.plot(1e3 * history.time, history.peak_temperature, label=variant, **style)
    heat.plot(1e3 * history.time, 1e-3 * history.heat_release, **style)
    if "CCM" in variant:
        zones.plot(1e3 * history.time, zone_counts(logs[variant]), **style)
    seconds = re.findall(r"ExecutionTime = (\S+)", logs[variant])[-1]
    print(f"{variant}: ran for {seconds} s")
for axis, label in ((peak, "peak T, K"), (heat, "heat release, kW"), (zones, "zones")):
    axis.set(xlabel="time, ms", ylabel=label)
peak.legend()

verdict = Verdict()
direct, mapped = histories["StoR"], histories["CCM-StoR"]
for what, measure, tolerance, unit in (
    ("ignition delay", History.ignition_delay, 0.03, "s"),
    ("peak temperature", History.hottest, 0.01, "K"),
    ("heat released", History.total_heat, 0.02, "J"),
):
    expected = measure(direct)
    verdict.near(f"StoR with CCM, {what}", measure(mapped), expected, tolerance * expected, unit)

laminar = histories["CCM"]
at_ignition = np.interp(laminar.ignition_delay(), laminar.time, zone_counts(logs["CCM"]))
cells = Case(Path("runs/CCM")).field("T").size
least = 27 if cells >= 168100 else 10  # fewer cells share a state on a coarse mesh
verdict.above("Cells for each zone at ignition", float(cells / at_ignition), least)
verdict.finish(figure, "sprayBomb.png")

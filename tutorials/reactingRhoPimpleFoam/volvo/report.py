# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws the flames and their mean profiles over the measurements, and checks them."""

import os
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes

from foamcase.bluff_body import (
    TEMPERATURE_STATIONS,
    VELOCITY_STATIONS,
    Line,
    Measurements,
    Wake,
    rms_error,
)
from foamcase.case import Case
from foamcase.verdict import Verdict

MODELS = ("laminar", "foxPaSR", "DTF", "StoR")
# From Sjunnesson and others, for those who have no copy of their files: the lengths of the
# recirculation, and the mean U over the bulk velocity on the axis at x/D = 9.4.
COLD_LENGTH, BURNING_LENGTH, LATE_SPEED = 1.35, 3.62, 1.9
# What each mesh must reach: relative errors of the two lengths, and RMS errors of U and T.
LIMITS = {"full": (0.15, 0.25, 0.25, 200), "coarse": (0.3, 0.4, 0.35, 330)}

size = sys.argv[1]
runs = Path("runs") / size
cold_limit, length_limit, U_limit, T_limit = LIMITS[size]
data = Path(os.environ["VOLVO_DATA"]) if os.environ.get("VOLVO_DATA") else None
centres = Case(runs / "cold").field("C", 0)
cold = Wake(Case(runs / "cold"), centres, 16.6)
flames = {
    model: Wake(Case(runs / model), centres, 17.3)
    for model in MODELS
    if (runs / model / "finished").exists()
}
verdict = Verdict()


def error_of(wake: Wake, measured: Measurements, quantity: str) -> float:
    stations = TEMPERATURE_STATIONS if quantity == "T" else VELOCITY_STATIONS
    return rms_error([(wake.across(quantity, x), measured.across(quantity, x)) for x in stations])


def check_flame(model: str, wake: Wake) -> None:
    """`laminar` has no closure. It is shown for comparison, and has only to burn."""
    T = wake.block("T")[wake.x < 1][:, np.abs(wake.y) < 0.4]
    verdict.above(f"{model}, T behind the body at the last time", float(T.mean()), 1400, "K")
    axis = wake.along_axis("U")
    figures = [
        ("recirculation length", axis.end_of_backflow(), BURNING_LENGTH, length_limit, "D"),
        ("U on the axis at x/D = 9.4", float(axis.at(9.4)), LATE_SPEED, 0.35, "bulk"),
    ]
    for what, value, expected, share, unit in figures:
        if model == "laminar":
            print(f"{model}, {what}: {value:.3g} {unit}")
        else:
            verdict.near(f"{model}, {what}", value, expected, share * expected, unit)
    for quantity, limit, unit in (("U", U_limit, "bulk"), ("T", T_limit, "K")) if data else ():
        what = f"{model}, RMS error of the mean {quantity}"
        error = error_of(wake, Measurements(Path(str(data)), True), quantity)
        if model == "laminar":
            print(f"{what}: {error:.3g} {unit}")
        else:
            verdict.below(what, error, limit, unit)


def draw(panel: Axes, title: str, lines: dict[str, Line], measured: Line | None) -> None:
    for label, line in lines.items():
        colour = f"C{MODELS.index(label)}" if label in MODELS else "C7"
        panel.plot(line.positions, line.values, color=colour, label=label, lw=1.2)
    if measured:
        panel.plot(measured.positions, measured.values, "ko", ms=2.5, label="measured")
    panel.set_title(title, fontsize="medium")


length = cold.along_axis("U").end_of_backflow()
verdict.near("Cold, recirculation length", length, COLD_LENGTH, cold_limit * COLD_LENGTH, "D")
if data:
    print(
        f"Cold, RMS error of the mean U: {error_of(cold, Measurements(data, False), 'U'):.3g} bulk"
    )
else:
    print("Set VOLVO_DATA to the folder of the measurements, to compare the profiles with them.")
for model, wake in flames.items():
    check_flame(model, wake)

figure = plt.figure(figsize=(13, 12), layout="constrained")
grid = figure.add_gridspec(2, 1, height_ratios=(1, 3.2))
top, bottom = figure.add_subfigure(grid[0]), figure.add_subfigure(grid[1])
pictures = top.subplots(2, 2, sharex=True, sharey=True)
for panel, (model, wake) in zip(pictures.flat, flames.items(), strict=False):
    plane = wake.block("T")[:, :, 0].T
    image = panel.pcolormesh(wake.x, wake.y, plane, cmap="inferno", vmin=288, vmax=1800)
    panel.set(title=f"{model}: T at the last time", aspect="equal")
if flames:
    top.colorbar(image, ax=pictures, label="K")

panels = bottom.subplots(4, 5)
rows = [("Cold U", "U", {"cold": cold}), ("U", "U", flames), ("rms of U", "Urms", flames)]
for row, (name, quantity, wakes) in zip(panels, [*rows, ("T", "T", flames)], strict=True):
    source = Measurements(data, wakes is flames) if data else None
    stations = TEMPERATURE_STATIONS if quantity == "T" else VELOCITY_STATIONS
    for panel, x in zip(row, stations, strict=False):
        lines = {label: wake.across(quantity, x) for label, wake in wakes.items()}
        draw(panel, f"{name} at x/D = {x}", lines, source.across(quantity, x) if source else None)
        panel.set(xlabel="y/D")
    row[0].set(ylabel="K" if quantity == "T" else "over the bulk velocity")
for panel, name, wakes in ((panels[3, 3], "Cold U", {"cold": cold}), (panels[3, 4], "U", flames)):
    points = Measurements(data, wakes is flames).velocity_along_axis() if data else None
    lines = {label: wake.along_axis("U") for label, wake in wakes.items()}
    draw(panel, f"{name} on the axis", lines, points)
    panel.set(xlabel="x/D", xlim=(0, 10), ylim=(-1, 2.8 if wakes is flames else 1.3))
panels[3, 4].legend(fontsize="x-small", loc="lower right")
verdict.finish(figure, f"volvo-{size}.png")

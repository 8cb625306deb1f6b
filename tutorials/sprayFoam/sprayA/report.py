# SPDX-License-Identifier: GPL-3.0-or-later
"""Draws and checks the finished runs in the given folder, which is named after their fuel."""

import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import SubFigure

from foamcase.spray_a import IGNITION_DELAY, LIFT_OFF, LIQUID_LENGTH, PENETRATION, Spray
from foamcase.verdict import Verdict

FOLDER = Path(sys.argv[1])
MEASURED_FUEL = FOLDER.name == "dodecane"

# The largest equilibrium T of liquid dodecane and the ambient, as a line in its T (Cantera).
ADIABATIC = (0.676, 1658)

# How each figure is found, its unit, its measurements, and how far from them it may be.
FIGURES = {
    "ignition delay": (Spray.ignition_delay, "ms", IGNITION_DELAY, 0.25),
    "lift-off": (Spray.lift_off, "mm", LIFT_OFF, 0.30),
}

runs: dict[str, dict[int, Spray]] = {}
for mark in sorted(FOLDER.glob("*/*/finished"), key=lambda mark: int(mark.parts[-3])):
    runs.setdefault(mark.parent.name, {})[int(mark.parts[-3])] = Spray(mark.parent)
closures = [name for name in ("laminar", "StoR") if name in runs]
results = {
    (what, name): {T: measure(spray) for T, spray in sprays.items()}
    for what, (measure, *_) in FIGURES.items()
    for name, sprays in runs.items()
}
verdict = Verdict()


def show_penetration(axis: Axes) -> None:
    inert = MEASURED_FUEL
    spray = Spray(FOLDER / "inert") if inert else next(iter(runs["laminar"].values()))
    vapour = spray.vapour_penetration()
    axis.plot(spray.times, vapour, "C2", label="vapour")
    axis.plot(1e3 * spray.history.time, spray.liquid_penetration(), "C4", label="liquid")
    axis.plot(list(PENETRATION), list(PENETRATION.values()), "ko", label="vapour, measured")
    axis.axhline(LIQUID_LENGTH, color="k", linestyle=":", label="liquid, measured")
    title = "inert" if inert else "burning heptane; measured: inert dodecane"
    axis.set(xlabel="time, ms", ylabel="penetration, mm", title=title)
    axis.legend()
    if inert:
        for time, measured in PENETRATION.items():
            reached = float(np.interp(time, spray.times, vapour))
            verdict.near(f"Vapour at {time} ms", reached, measured, 0.1 * measured, "mm")
        length = spray.liquid_length()
        verdict.near("Liquid length", length, LIQUID_LENGTH, 0.2 * LIQUID_LENGTH, "mm")


def show_sweep(axis: Axes, what: str) -> None:
    _, unit, measured, _ = FIGURES[what]
    axis.plot(list(measured), list(measured.values()), "ko", label="measured, dodecane")
    for colour, closure in enumerate(closures):
        for name, style in ((closure, "s-"), (f"{closure}-CCM", "x--")):
            values = results[what, name]
            axis.plot(*zip(*values.items(), strict=True), f"C{colour}{style}", mfc="w", label=name)
    axis.set(xlabel="ambient T, K", ylabel=f"{what}, {unit}", ylim=(0, None))
    axis.legend()


def show_flames(part: SubFigure) -> None:
    """T above the axis, and OH as a share of its peak below it."""
    shape = len(runs["laminar"]), len(closures)
    axes = part.subplots(*shape, sharex=True, sharey=True, squeeze=False)
    for column, closure in zip(axes.T, closures, strict=True):
        for axis, (T, spray) in zip(column, runs[closure].items(), strict=False):
            x, r, OH = spray.x, spray.r, spray.field("OH")
            hot = axis.pcolormesh(x, r, spray.field("T"), cmap="inferno", vmin=600, vmax=2400)
            radical = axis.pcolormesh(x, -r, OH / OH.max(), cmap="Blues", vmin=0, vmax=1)
            if MEASURED_FUEL and T in LIFT_OFF:
                axis.axvline(LIFT_OFF[T], color="C2", linestyle="--")
            axis.set(xlim=(0, 60), ylim=(-9, 9), aspect="equal", ylabel="r, mm")
            axis.set_title(f"{closure}, {T} K, at {spray.times[-1]:g} ms", fontsize=10)
        column[-1].set_xlabel(
            "x, mm" + ("; dashed: the measured lift-off" if MEASURED_FUEL else "")
        )
    part.colorbar(radical, ax=axes, label="OH over its peak", pad=0.01)
    part.colorbar(hot, ax=axes, label="T, K", pad=0.01)


def worst_miss(closure: str) -> float:
    """As a share of the tolerance."""
    misses = [
        abs(value / measured[T] - 1) / tolerance
        for what, (_, _, measured, tolerance) in FIGURES.items()
        for T, value in results[what, closure].items()
        if T in measured
    ]
    return float(np.nan_to_num(np.max(misses, initial=0), nan=np.inf))


def check(what: str, judged: str) -> None:
    _, unit, measured, tolerance = FIGURES[what]
    values = results[what, judged]
    for T in values:
        if MEASURED_FUEL and T in measured:
            allowed = tolerance * measured[T]
            verdict.near(f"{judged}, {what} at {T} K", values[T], measured[T], allowed, unit)
    if len(values) > 1:
        rise = float(np.diff(list(values.values())).max())
        verdict.below(f"{judged}, largest rise of the {what} with T", rise, 0, unit)
    for closure in closures:
        for T, direct in results[what, closure].items():
            zoned = results[what, f"{closure}-CCM"].get(T, np.nan)
            verdict.near(f"{closure} with CCM, {what} at {T} K", zoned, direct, 0.03 * direct, unit)


rows = len(runs["laminar"])
figure = plt.figure(figsize=(13, 4.4 + 1.8 * rows), layout="constrained")
grid = figure.add_gridspec(2, 1, height_ratios=[3.8, 0.6 + 1.8 * rows])
penetration, *sweeps = figure.add_subfigure(grid[0]).subplots(1, 3)
show_penetration(penetration)
show_flames(figure.add_subfigure(grid[1]))
for name, sprays in sorted(runs.items()):
    for T, spray in sprays.items():
        delay, lift_off = (results[what, name][T] for what in FIGURES)
        print(f"{name}, {T} K: {delay:.4f} ms, {lift_off:.2f} mm, in {spray.seconds():.0f} s")
        peak = spray.history.peak_temperature[-1]
        adiabatic = float(np.polyval(ADIABATIC, T))
        verdict.near(f"{name}, peak T at {T} K", peak, adiabatic, 100, "K")
for axis, what in zip(sweeps, FIGURES, strict=True):
    show_sweep(axis, what)
    check(what, min(closures, key=worst_miss))
verdict.finish(figure, "sprayA.png")

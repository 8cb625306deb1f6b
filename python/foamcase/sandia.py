# SPDX-License-Identifier: GPL-3.0-or-later
"""The measurements of Sandia flame D, and how far a case is from them."""

import os
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.figure import Figure

from foamcase.jet import Jet, Profile
from foamcase.verdict import Verdict

DIAMETER = 7.2e-3
STATIONS = {7.5: "075", 15.0: "15", 30.0: "30", 45.0: "45"}

# The columns of Barlow and Frank's files. Their CO is that from fluorescence.
COLUMNS = {"Z": 1, "ZRms": 2, "T": 3, "TRms": 4, "OH": 19, "NO": 21, "CO": 23}
UNITS = {"U": "m/s", "T": "K"}

# Their Z on the axis and their largest T, for those who have no copy of the files.
LANDMARKS = {7.5: (0.987, 1734), 15.0: (0.920, 1560), 30.0: (0.682, 1661), 45.0: (0.381, 1922)}


def data_folder() -> Path | None:
    """The measurements are not part of the project."""
    return Path(os.environ["SANDIA_DATA"]) if os.environ.get("SANDIA_DATA") else None


def measured(folder: Path, station: float | None, name: str) -> Profile:
    """A radial profile, in which both sides of the axis count, or that on the axis.

    Scalars are Barlow and Frank's Favre means, and U is the axial velocity of Schneider et al."""
    if name == "U":
        place = "axial" if station is None else f"d{STATIONS[station]}"
        table = np.loadtxt(folder / "velocity" / f"TUD_LDV_D.{place}", skiprows=13)
        return Profile(np.abs(table[:, 0]), table[:, 1])
    table = np.loadtxt(folder / f"D{'CL' if station is None else STATIONS[station]}.Yfav")
    return Profile(np.abs(table[:, 0]), table[:, COLUMNS[name]])


def covered(jet: Jet) -> list[float]:
    return [station for station in STATIONS if station < jet.x[-1]]


def errors(jet: Jet, folder: Path, name: str, stations: list[float] | None = None) -> list[float]:
    """The RMS error at each station, by default at those that the case covers."""
    return [
        jet.profile(station, name).rms_difference(measured(folder, station, name))
        for station in stations or covered(jet)
    ]


def print_errors(jets: dict[str, Jet]) -> None:
    if (folder := data_folder()) is None:
        print("Set SANDIA_DATA to compare with the measured profiles.")
        return
    for name in ("U", "Z", "T", "CO", "OH", "NO"):
        for label, jet in jets.items():
            if jet.has(name):
                found = errors(jet, folder, name)
                stations = ", ".join(f"{error:.3g}" for error in found)
                print(f"RMS error of {name}, {label}: {np.mean(found):.3g} ({stations})")


def check_means(
    verdict: Verdict, jet: Jet, stations: list[float], limits: dict[str, float]
) -> None:
    """The limits are on the RMS errors, averaged over the stations."""
    for station in stations:
        Z, T = LANDMARKS[station]
        on_axis, peak = jet.profile(station, "Z").values[0], jet.profile(station, "T").values.max()
        verdict.near(f"Z on the axis at x/d = {station:g}", on_axis, Z, 0.1, "")
        verdict.near(f"Peak T at x/d = {station:g}", peak, T, 250, "K")
    if folder := data_folder():
        for name, limit in limits.items():
            error = float(np.mean(errors(jet, folder, name, stations)))
            what = f"RMS error of {name} from x/d = {stations[0]:g} to {stations[-1]:g}"
            verdict.below(what, error, limit, UNITS.get(name, ""))


def draw_profiles(jets: dict[str, Jet], names: list[str]) -> Figure:
    """A row for each quantity, and a column for each station and for the axis."""
    first = next(iter(jets.values()))
    places = [*covered(first), None]
    figure, grid = plt.subplots(
        len(names),
        len(places),
        figsize=(13, 1.8 * len(names)),
        sharex="col",
        sharey="row",
        layout="constrained",
    )
    for panels, name in zip(grid, names, strict=True):
        panels[0].set(ylabel=", ".join(filter(None, (name, UNITS.get(name)))))
        for panel, station in zip(panels, places, strict=True):
            for number, (label, jet) in enumerate(jets.items()):
                if jet.has(name):
                    ours = jet.profile(station, name)
                    width = 1 if number else 2
                    panel.plot(ours.places, ours.values, f"C{number}", lw=width, label=label)
            if folder := data_folder():
                points = measured(folder, station, name)
                panel.plot(points.places, points.values, "ko", ms=3, label="measured")
    for top, bottom, station in zip(grid[0], grid[-1], places, strict=True):
        top.set(title=f"x/d = {station:g}" if station else "On the axis")
        bottom.set(
            xlabel="r/d" if station else "x/d",
            xlim=(0, 1.5 + station / 7 if station else first.x[-1]),
        )
    grid[0, 0].legend(fontsize="small")
    return figure

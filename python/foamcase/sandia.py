# SPDX-License-Identifier: GPL-3.0-or-later
"""The measurements of Sandia flame D, and how far a case is from them."""

import os
from pathlib import Path

import numpy as np

from foamcase.jet import Jet, Profile

DIAMETER = 7.2e-3
STATIONS = {7.5: "075", 15.0: "15", 30.0: "30", 45.0: "45"}

# The columns of Barlow and Frank's files. Their CO is that from fluorescence.
COLUMNS = {"Z": 1, "ZRms": 2, "T": 3, "TRms": 4, "OH": 19, "NO": 21, "CO": 23}


def data_folder() -> Path | None:
    """The measurements are not part of the project."""
    return Path(os.environ["SANDIA_DATA"]) if "SANDIA_DATA" in os.environ else None


def measured(folder: Path, station: float | None, name: str) -> Profile:
    """A radial profile, in which both sides of the axis count, or that on the axis.

    Scalars are Barlow and Frank's Favre means, and U is the axial velocity of Schneider et al."""
    if name == "U":
        place = "axial" if station is None else f"d{STATIONS[station]}"
        table = np.loadtxt(folder / "velocity" / f"TUD_LDV_D.{place}", skiprows=13)
        return Profile(np.abs(table[:, 0]), table[:, 1])
    table = np.loadtxt(folder / f"D{'CL' if station is None else STATIONS[station]}.Yfav")
    return Profile(np.abs(table[:, 0]), table[:, COLUMNS[name]])


def errors(jet: Jet, folder: Path, name: str) -> list[float]:
    """The RMS error at each station that the case covers."""
    return [
        jet.profile(station, name).rms_difference(measured(folder, station, name))
        for station in STATIONS
        if station < jet.x[-1]
    ]

# SPDX-License-Identifier: GPL-3.0-or-later
"""Radial profiles of Sandia flame D, from an axisymmetric case and from the measurements."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from foamcase.case import Case
from foamcase.fields import Array

DIAMETER = 7.2e-3
STATIONS = {7.5: "D075", 15.0: "D15", 30.0: "D30", 45.0: "D45"}


@dataclass(frozen=True)
class Profile:
    radius: Array  # in diameters
    values: Array

    def at(self, radius: Array) -> Array:
        return np.asarray(np.interp(radius, self.radius, self.values))

    def rms_difference(self, reference: "Profile") -> float:
        """At the reference's points."""
        return float(np.sqrt(np.mean((self.at(reference.radius) - reference.values) ** 2)))


def measured(folder: Path, station: float, name: str) -> Profile:
    """Barlow and Frank's Favre mean of Z or T. Both sides of the axis count."""
    table = np.loadtxt(folder / f"{STATIONS[station]}.Yfav")
    return Profile(np.abs(table[:, 0]), table[:, {"Z": 1, "T": 3}[name]])


class Wedge:
    """The cells downstream of the nozzle, as a table. writeCellCentres must have run."""

    def __init__(self, case: Case, axis: int = 0) -> None:
        self.case = case
        centres = np.column_stack([case.geometry(f"C{name}") for name in "xyz"]) / DIAMETER
        along = centres[:, axis]
        radius = np.linalg.norm(np.delete(centres, axis, axis=1), axis=1)
        cells = np.flatnonzero(along > 0)
        cells = cells[np.lexsort((radius[cells], along[cells].round(4)))]
        self._cells = cells.reshape(np.unique(along[cells].round(4)).size, -1)
        self.x, self.radius = along[self._cells[:, 0]], radius[self._cells[0]]

    def table(self, name: str, time: int = -1) -> Array:
        """A row for each x, and a column for each radius."""
        return self.case.field(name, time)[self._cells]

    def profile(self, station: float, name: str, time: int = -1) -> Profile:
        columns = self.table(name, time).T
        return Profile(self.radius, np.array([np.interp(station, self.x, c) for c in columns]))

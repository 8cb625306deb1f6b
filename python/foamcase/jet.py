# SPDX-License-Identifier: GPL-3.0-or-later
"""Profiles of a round jet, from a wedge or from a cylinder of rings."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from foamcase.case import Case
from foamcase.fields import Array


@dataclass(frozen=True)
class Profile:
    places: Array  # r or x, in diameters
    values: Array

    def at(self, places: Array) -> Array:
        return np.asarray(np.interp(places, self.places, self.values))

    def rms_difference(self, reference: "Profile") -> float:
        """At the reference's points."""
        return float(np.sqrt(np.mean((self.at(reference.places) - reference.values) ** 2)))


class Jet:
    """The cells downstream of the nozzle, in planes across the axis. Those at one radius are
    averaged. writeCellCentres must have run. `suffix` is that of the fields of means in an LES."""

    def __init__(self, case: Case, diameter: float, axis: int = 0, suffix: str = "") -> None:
        self.case, self._axis, self._suffix = case, axis, suffix
        centres = np.column_stack([case.geometry(f"C{name}") for name in "xyz"]) / diameter
        along = centres[:, axis]
        radius = np.linalg.norm(np.delete(centres, axis, axis=1), axis=1)
        cells = np.flatnonzero(along > 0)
        cells = cells[np.argsort(along[cells])]
        gaps = np.diff(along[cells]) > 0.3 * along[cells[0]]
        planes = cells.reshape(1 + np.count_nonzero(gaps), -1)
        self._cells = np.take_along_axis(planes, np.argsort(radius[planes]), axis=1)
        # A ring ends where the radius jumps by more than it varies around a ring.
        first = radius[self._cells[0]]
        self._rings = np.flatnonzero(np.diff(first, prepend=-1) > 0.004 * first)
        self._centres = centres
        self.x, self.radius = along[self._cells[:, 0]], self._by_ring(radius)

    def _by_ring(self, values: Array) -> Array:
        counts = np.diff(self._rings, append=self._cells.shape[1])
        return np.asarray(np.add.reduceat(values[self._cells], self._rings, axis=1) / counts)

    def _file(self, name: str) -> str:
        if name == "ZRms" and not self._suffix:
            return "Zvar"
        stem, rms, _ = name.partition("Rms")
        return stem + self._suffix + rms

    def has(self, name: str) -> bool:
        return (self.case.times()[-1] / self._file(name)).exists()

    def table(self, name: str, time: int = -1) -> Array:
        """A row for each x, and a column for each radius. U is the axial velocity."""
        values = self.case.field(self._file(name), time)
        if values.ndim > 1:
            values = values[:, self._axis]
        return self._by_ring(np.sqrt(values) if name == "ZRms" and not self._suffix else values)

    def profile(self, station: float | None, name: str, time: int = -1) -> Profile:
        """Across the jet at x/d = `station` or, for None, along its axis."""
        table = self.table(name, time)
        if station is None:
            return Profile(self.x, table[:, 0])
        radius, values = (
            np.array([np.interp(station, self.x, column) for column in part.T])
            for part in (self.radius, table)
        )
        return Profile(radius, values)

    def plane_through_axis(self) -> tuple[Array, Array, NDArray[np.intp]]:
        """x, y and the nearest cell to each point of a grid in z = 0. The axis must be x."""
        y = np.linspace(-5, 5, 401)
        nearest = []
        for cells in self._cells:
            above = self._centres[cells, 2] - 0.01  # of two cells that mirror each other
            distances = np.hypot(self._centres[cells, 1] - y[:, None], above)
            nearest.append(cells[distances.argmin(axis=1)])
        return self.x, y, np.transpose(nearest)

# SPDX-License-Identifier: GPL-3.0-or-later
"""The figures by which a run of Spray A is judged, and their measured values.

The measurements are the Engine Combustion Network's (Sandia National Laboratories). A model read
them from the plot in Aalto-CFD/DLBFoam-Advanced-Tutorials (commit c370f32e), to about 0.01 ms in
time, 0.2 mm in lift-off and 0.5 mm in penetration.
"""

import re
from pathlib import Path

import numpy as np

from foamcase.case import Case
from foamcase.fields import Array, read_field
from foamcase.spray_bomb import History

LIQUID_LENGTH = 10.0  # mm
PENETRATION = {0.24: 23.3, 0.49: 33.3, 0.74: 40.6, 0.99: 46.6, 1.24: 52.0, 1.49: 56.6}  # ms: mm
IGNITION_DELAY = {900: 0.39, 1000: 0.25, 1100: 0.20, 1200: 0.15}  # K: ms
LIFT_OFF = {900: 16.5, 1000: 12.2, 1100: 9.9, 1200: 7.6}  # K: mm

VAPOUR_EDGE = 1e-3  # the mass fraction of fuel at the tip of the jet
FLAME_BASE = 0.14  # the share of the peak of OH at which the flame begins
SETTLED_WRITES = 4  # the lift-off is the mean over so many of the last ones


def first_crossing(x: Array, values: Array, level: float) -> float:
    """Where the values first rise above the level; NaN if they never do."""
    above = np.flatnonzero(values > level)
    if above.size == 0:
        return np.nan
    around = slice(max(above[0] - 1, 0), above[0] + 1)
    return float(np.interp(level, values[around], x[around]))


class Spray:
    """A finished run of the tutorial. Times are in ms and lengths in mm."""

    def __init__(self, path: Path) -> None:
        self.case = Case(path)
        x, r = (1e3 * read_field(path / "0" / name) for name in ("Cx", "Cy"))
        along = int(np.argmax(np.diff(x) < 0)) + 1
        self.x, self.r = x[:along], r[::along]
        self.times = np.array([1e3 * float(time.name) for time in self.case.times()])
        self.history = History.of(path)
        self.log = (path / "log.sprayFoam").read_text()
        self.fuel = re.findall(r"Participating liquid species:\s+(\S+)", self.log)[0]

    def field(self, name: str, time: int = -1) -> Array:
        """A row for each radius."""
        values = self.case.field(name, time, self.r.size * self.x.size)
        return values.reshape(self.r.size, self.x.size, *values.shape[1:])

    def seconds(self) -> float:
        return float(re.findall(r"ExecutionTime = (\S+)", self.log)[-1])

    def vapour_penetration(self) -> Array:
        """At each of the times."""
        peaks = (self.field(self.fuel, time).max(axis=0) for time in range(1, self.times.size))
        return np.array([0, *(first_crossing(self.x[::-1], Y[::-1], VAPOUR_EDGE) for Y in peaks)])

    def liquid_penetration(self) -> Array:
        """The distance within which 95% of the liquid lies, at each step of the history."""
        metres = re.findall(r"Liquid penetration 95% .*= (\S+)", self.log)
        return np.array([1e3 * float(length) for length in metres])

    def liquid_length(self) -> float:
        """The mean penetration over the second half of the run."""
        lengths = self.liquid_penetration()
        return float(lengths[lengths.size // 2 :].mean())

    def ignition_delay(self) -> float:
        """The time of the steepest rise of the largest temperature, between two steps."""
        time, rise = 1e3 * self.history.time, np.diff(self.history.peak_temperature)
        steepest = int(np.argmax(rise[1:-1])) + 1
        before, top, after = rise[steepest - 1 : steepest + 2]
        offset = (before - after) / (2 * (before - 2 * top + after))
        return float(np.interp(steepest + 0.5 + offset, np.arange(time.size), time))

    def flame_base(self, time: int) -> float:
        peaks = self.field("OH", time).max(axis=0)
        return first_crossing(self.x, peaks, FLAME_BASE * peaks.max())

    def lift_off(self) -> float:
        return float(np.mean([self.flame_base(time) for time in range(-SETTLED_WRITES, 0)]))

# SPDX-License-Identifier: GPL-3.0-or-later
"""Sets up and reads runs on a planarRefineFvMesh."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from foamcase.case import Case
from foamcase.fields import Array, time_folders

REACH = 6  # how far a track is followed from a crossing, in half grains


def refine(case: Case, kind: str = "planarRefineFvMesh", **settings: object) -> None:
    """Writes a dynamicMeshDict that follows frontIndicator."""
    entries = {"dynamicFvMesh": kind, "field": "frontIndicator", **settings}
    case.write("constant/dynamicMeshDict", " ".join(f"{k} {v};" for k, v in entries.items()))


def cell_counts(log: str) -> list[int]:
    """After each change of the mesh."""
    return [int(count) for count in re.findall(r"(?m)^Mesh: (\d+) cells", log)]


def imbalances(log: str) -> list[float]:
    """After each change of the mesh, in a parallel run."""
    return [float(value) for value in re.findall(r"(?m)^Mesh: .*, imbalance (\S+)", log)]


@dataclass(frozen=True)
class Foil:
    """The peak pressure, in a row for each y, and the size of a pixel in x and y."""

    peak: Array
    spacing: tuple[float, float]

    @classmethod
    def latest(cls, case: Path) -> "Foil":
        """From the function object named `front`, on a mesh in x and y."""
        file = time_folders(case / "postProcessing/front")[-1] / "foil.vtk"
        header, data = file.read_bytes().split(b"LOOKUP_TABLE default\n", 1)
        words = header.decode().split()
        columns = int(words[words.index("DIMENSIONS") + 1]) - 1
        at = words.index("SPACING")
        peak = np.frombuffer(data, ">f4").astype(np.float64).reshape(-1, columns)
        return cls(peak, (float(words[at + 1]), float(words[at + 2])))

    def between(self, start: float, end: float) -> Array:
        """The columns between two values of x."""
        return self.peak[:, round(start / self.spacing[0]) : round(end / self.spacing[0])]

    def cells(self, start: float, end: float, grain: float) -> "Cells":
        """The pattern between two values of x. Marks within `grain` of each other count as one."""
        pattern = np.log(self.between(start, end))
        # In square blocks of half a grain, which also smooths it.
        side = max(round(0.5 * grain / self.spacing[1]), 1)
        rows, columns = (size // side for size in pattern.shape)
        blocks = pattern[: rows * side, : columns * side].reshape(rows, side, columns, side)
        pattern = blocks.mean(axis=(1, 3))
        dx, dy = (side * spacing for spacing in self.spacing)

        slope = _slope(pattern)
        darkness = np.minimum(_along(pattern, slope), _along(pattern, -slope))
        darkness += 1e-9 * np.arange(darkness.size).reshape(rows, -1) / darkness.size  # no ties
        # The marks are drawn out along x, and the walls are mirrors.
        padded = np.pad(darkness, ((2, 2), (0, 0)), "symmetric")
        highest = sliding_window_view(padded, (5, 2 * REACH + 1)).max(axis=(2, 3))
        inner = darkness[:, REACH:-REACH]
        floor = np.median(inner)
        dark = inner - floor > 0.33 * (np.percentile(inner, 99.9) - floor)
        row, column = np.nonzero((inner == highest) & dark)
        on_wall = (row == 0) | (row == rows - 1)
        density = (len(row) - 0.5 * on_wall.sum()) / (inner.size * dx * dy)
        crossings = np.column_stack((start + (column + 2 * REACH + 0.5) * dx, (row + 0.5) * dy))
        return Cells(crossings, float(density), slope * dy / dx)


@dataclass(frozen=True)
class Cells:
    """Two families of tracks, which leave a dark mark wherever they cross."""

    crossings: Array  # rows of x and y
    density: float  # crossings in a unit area
    slope: float  # of the tracks

    @property
    def width(self) -> float:
        """The mean spacing of one family, across the channel. Each cell has one crossing to itself,
        and is a diamond whose area is its width squared over twice the slope."""
        return float(np.sqrt(2 * self.slope / self.density))


def _slope(pattern: Array) -> float:
    """The slope, in pixels, along which the pattern is most like itself over half its height."""
    rows, columns = pattern.shape
    wave = np.vstack((pattern, pattern[::-1])) - pattern.mean(axis=0)
    spectrum = np.abs(np.fft.rfft2(wave, (2 * rows, 2 * columns))) ** 2
    likeness = np.fft.irfft2(spectrum)
    shifts = np.arange(1, min(rows, columns) // 2)
    slopes = np.arange(0.3, 1, 0.002)
    along = [likeness[np.rint(slope * shifts).astype(int), shifts].sum() for slope in slopes]
    return float(slopes[np.argmax(along)])


def _along(pattern: Array, slope: float) -> Array:
    """The median along a short line through each pixel, which a track across it does not raise.
    The result lacks REACH columns at each end."""
    rows, columns = pattern.shape
    padded = np.pad(pattern, ((REACH, REACH), (0, 0)), "symmetric")
    samples = [
        padded[REACH + round(slope * k) :][:rows, REACH + k : columns - REACH + k]
        for k in range(-REACH, REACH + 1)
    ]
    return np.median(samples, axis=0)

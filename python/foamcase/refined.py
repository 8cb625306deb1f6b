# SPDX-License-Identifier: GPL-3.0-or-later
"""Sets up and reads runs on a planarRefineFvMesh."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from foamcase.case import Case
from foamcase.fields import Array, time_folders
from foamcase.shocks import centres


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

    def cell_width(self, start: float, end: float) -> float:
        """The mean period of the tracks across the channel, between two values of x.

        Between walls, n transverse waves draw the pattern cos(n pi y/W), of period 2W/n. Uneven
        cells spread it over nearby n, so those are averaged by their power.
        """
        pattern = np.log(self.between(start, end))
        rows = len(pattern)
        n = np.arange(2, rows // 8)
        modes = np.cos(np.outer(n, np.pi * centres(1, rows)))
        power = np.mean((modes @ pattern) ** 2, axis=1)
        near = np.abs(n / n[power.argmax()] - 1) < 0.45
        return float(2 * rows * self.spacing[1] / np.average(n[near], weights=power[near]))

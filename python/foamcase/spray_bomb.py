# SPDX-License-Identifier: GPL-3.0-or-later
"""OpenFOAM's aachenBomb on any mesh and heptane mechanism, and the figures that describe a run."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from foamcase.case import ROOT, Case, stock_tutorial
from foamcase.fields import Array

PUBLISHED_CELLS = (41, 100)

_CHANGES = ROOT / "tutorials/sprayFoam/sprayBomb/changes"


def set_mesh(case: Case, cells: tuple[int, int]) -> None:
    """Meshes the bomb with so many cells across and along it."""
    across, along = cells
    blocks = f"(hex (0 1 2 3 4 5 6 7) ({across} {across} {along}) simpleGrading (1 1 1))"
    case.set("system/blockMeshDict", {"blocks": blocks})
    case.run("blockMesh")


def spray_bomb(
    folder: Path, cells: tuple[int, int], end: float, mechanism: Path | None = None
) -> Case:
    """A meshed case with `laminar` and `rosenbrock`. `mechanism` holds chem.inp and therm.dat."""
    case = Case.copy(stock_tutorial("lagrangian/sprayFoam/aachenBomb"), folder)
    for name in ("system/controlDict", "constant/sprayCloudProperties"):
        with (folder / name).open("a") as file:
            file.write((_CHANGES / Path(name).name).read_text())
    case.set("system/controlDict", {"endTime": end, "writeInterval": end})
    case.set("constant/combustionProperties", {"combustionModel": "laminar"})
    case.set("constant/chemistryProperties", {"chemistryType": "{ solver rosenbrock; }"})
    if mechanism:
        case.set(
            "constant/thermophysicalProperties",
            {
                "chemistryReader": "ignis",
                "mechanismFile": f'"{mechanism}/chem.inp"',
                "thermoFile": f'"{mechanism}/therm.dat"',
            },
        )
    set_mesh(case, cells)
    return case


@dataclass
class History:
    time: Array
    peak_temperature: Array
    heat_release: Array  # W, in the whole bomb

    @classmethod
    def of(cls, case: Path) -> "History":
        def table(name: str) -> Array:
            return np.loadtxt(case / "postProcessing" / name / "0/volFieldValue.dat", ndmin=2)

        peak = table("peak")
        return cls(peak[:, 0], peak[:, 1], table("heat")[:, 1])

    def ignition_delay(self, threshold: float = 1200) -> float:
        """When the hottest cell first passes the threshold, 400 K above the start."""
        after = int(np.flatnonzero(self.peak_temperature > threshold)[0])
        around = slice(after - 1, after + 1)
        return float(np.interp(threshold, self.peak_temperature[around], self.time[around]))

    def hottest(self) -> float:
        return float(self.peak_temperature.max())

    def total_heat(self) -> float:
        return float(np.diff(self.time, prepend=0) @ self.heat_release)


def zone_counts(log: str) -> Array:
    """The number of zones in each step of a solver's log."""
    return np.array(re.findall(r"^CCM: .* (\d+) zones", log, re.MULTILINE), dtype=np.float64)

# SPDX-License-Identifier: GPL-3.0-or-later
"""What refinement saves against a fine mesh, and WENO5 against the limiter, on one core."""

import tempfile
from pathlib import Path

import numpy as np

from foamcase import shu_osher
from foamcase.case import Case
from foamcase.central import SOLVER, TUTORIALS, tutorial
from foamcase.cost import measure
from foamcase.refined import cell_counts
from foamcase.shocks import front_history

LEVELS = 3
BUFFERS = (12, 48)  # the tutorial's, and one that holds most of the reaction zone
BASE = (140, 4)  # cells of 1.25 mm


def channel(path: Path, scale: int) -> Case:
    """The first 100 µs of the cellular detonation, in a strip of its channel that holds one
    transverse wave. The strip is just long enough, so the fine mesh wastes no cells."""
    case = tutorial("cellularDetonation", path, "h2", f"{scale * BASE[0]} {scale * BASE[1]} 1")
    mesh = path / "system/blockMeshDict"
    mesh.write_text(mesh.read_text().replace(" 0.04 ", " 0.005 ").replace("(0.4 ", "(0.175 "))
    case.run("blockMesh")
    case.run("transformPoints", "-translate", "(0 0.015 0)")
    case.run("cp", "-rT", TUTORIALS / "cellularDetonation/0.orig", "0")
    case.run("setFields")
    case.set("system/controlDict", {"endTime": 100e-6, "writeInterval": 100e-6})
    return case


def detonation(folder: Path) -> None:
    fine = channel(folder / "fine", 2**LEVELS)
    (fine.path / "constant/dynamicMeshDict").unlink()
    old, theirs = measure(fine, SOLVER), front_history(fine.path)
    print(
        f"Detonation on {len(fine.field('T'))} equal cells: {old.seconds:.1f} s,"
        f" {old.megabytes:.0f} MB"
    )
    for buffer in BUFFERS:
        refined = channel(folder / f"buffer{buffer}", 1)
        refined.set("constant/dynamicMeshDict", {"maxRefinement": LEVELS, "nBufferLayers": buffer})
        new, ours = measure(refined, SOLVER), front_history(refined.path)
        gap = (ours[:, 1] - np.interp(ours[:, 0], *theirs.T[:2])) / (1.25e-3 / 2**LEVELS)
        print(
            f"At {LEVELS} levels with a buffer of {buffer}, {np.mean(cell_counts(new.log)):.0f}"
            f" cells: {old.seconds / new.seconds:.1f} times as fast ({new.seconds:.1f} s), in"
            f" {new.megabytes:.0f} MB. The front is at most {np.abs(gap).max():.2f} fine cells away"
        )


def reconstruction(folder: Path) -> None:
    """Each has its default time scheme. A time is the least of three runs, start-up included."""

    def solved(cells: int, name: str) -> tuple[Case, float]:
        schemes = f"fluxScheme HLLC; reconstruction {name};"
        case = shu_osher.make(folder / f"{name}{cells}", cells, schemes)
        return case, min(measure(case, SOLVER).seconds for _ in range(3 if cells < 5000 else 1))

    fine = solved(12800, "limited")[0].field("rho")
    for cells in (400, 800, 1600, 3200):
        (limited, old), (weno, new) = solved(cells, "limited"), solved(cells // 2, "WENO5")
        print(
            f"Shu-Osher: vanLeer on {cells} cells errs by {shu_osher.error(limited, fine):.4f},"
            f" WENO5 on {cells // 2} by {shu_osher.error(weno, fine):.4f}, in {new / old:.2f} of"
            f" the time ({new:.2f} s against {old:.2f} s)"
        )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        detonation(Path(folder))
        reconstruction(Path(folder))


if __name__ == "__main__":
    main()

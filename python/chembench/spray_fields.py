# SPDX-License-Identifier: GPL-3.0-or-later
"""A field of the axisymmetric Spray A, interpolated onto three-dimensional meshes of any size."""

import re
import shutil
from pathlib import Path

import numpy as np

from foamcase.case import Case
from foamcase.fields import Array, read_field
from foamcase.spray_a import Spray

# A box of 70 by 30 by 30 mm, with most cells in the spray. Its middle is off the spray's axis, so
# that no two cells mirror each other.
_MESH = """scale 0.001;
vertices ((0 -15.3 -14.9) (70 -15.3 -14.9) (70 14.7 -14.9) (0 14.7 -14.9)
          (0 -15.3 15.1) (70 -15.3 15.1) (70 14.7 15.1) (0 14.7 15.1));
across ((1 1 0.25) (1 1 4));
blocks (hex (0 1 2 3 4 5 6 7) ({along} {across} {across}) simpleGrading (3 $across $across));
boundary ();
defaultPatch {{ name sides; type patch; }}"""
_UNUSED = ("phi", "Qdot", "rho", "Tsgs", "deltaTChem", "chemistryCost")


def _write_cells(file: Path, like: Path, values: Array) -> None:
    kind = "scalar" if values.ndim == 1 else "vector"
    dimensions = re.findall(rb"dimensions[^;]*;", like.read_bytes())[0].decode()
    head = (
        f"FoamFile {{ version 2.0; format binary; class vol{kind.title()}Field; object field; }}"
        f"\n{dimensions}\ninternalField nonuniform List<{kind}> {len(values)}\n("
    )
    tail = ");\nboundaryField { sides { type zeroGradient; } }\n"
    file.write_bytes(head.encode() + values.tobytes() + tail.encode())


def revolved(spray: Spray, time: int, cells: int, folder: Path) -> Case:
    """A case with about so many cells, whose time 0 has one of the spray's times."""
    for part in ("chemkin", "constant", "system"):
        shutil.copytree(spray.case.path / part, folder / part)
    (folder / "0").mkdir()
    case = Case(folder)
    across = round((cells / 2.5) ** (1 / 3))
    along = round(cells / across**2)
    case.write("system/blockMeshDict", _MESH.format(along=along, across=across))
    case.run("blockMesh")
    case.run("postProcess", "-func", "writeCellCentres")
    x, y, z = 1e3 * read_field(folder / "0/C").T
    r = np.hypot(y, z)

    def place(values: Array, nodes: Array) -> tuple[np.ndarray, Array]:
        index = np.interp(values, nodes, np.arange(nodes.size))
        below = np.minimum(index.astype(int), nodes.size - 2)
        return below, index - below

    (i, a), (j, b) = place(x, spray.x), place(r, spray.r)

    def interpolate(plane: Array) -> Array:
        inner = plane[j, i] + a * (plane[j, i + 1] - plane[j, i])
        outer = plane[j + 1, i] + a * (plane[j + 1, i + 1] - plane[j + 1, i])
        return np.asarray(inner + b * (outer - inner))

    for file in spray.case.times()[time].iterdir():
        if file.is_file() and file.name not in _UNUSED and "Cloud:" not in file.name:
            values = spray.field(file.name, time)
            if file.name == "U":
                axial, radial = interpolate(values[..., 0]), interpolate(values[..., 1])
                values = np.stack([axial, radial * y / r, radial * z / r], axis=1)
            else:
                values = interpolate(values)
            _write_cells(folder / "0" / file.name, file, values)
    return case

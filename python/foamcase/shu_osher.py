# SPDX-License-Identifier: GPL-3.0-or-later
"""A Mach 3 shock that runs into waves of density (Shu and Osher 1989), for tests and benchmarks."""

from pathlib import Path

import numpy as np

from foamcase.case import Case
from foamcase.central import OPENFOAM_GAS_CONSTANT, pure_gas
from foamcase.fields import Array
from foamcase.shocks import centres


def _write_field(case: Case, name: str, dimensions: str, values: Array) -> None:
    kind, form = ("Vector", "({} 0 0)") if name == "U" else ("Scalar", "{}")
    items = " ".join(form.format(value) for value in values)
    case.write(
        f"0/{name}",
        f"dimensions [{dimensions}]; internalField nonuniform List<{kind.lower()}> {len(values)}"
        f" ({items}); boundaryField {{ ends {{ type zeroGradient; }} sides {{ type empty; }} }}",
        f"vol{kind}Field",
    )


def make(path: Path, cells: int, schemes: str) -> Case:
    """Ready to run, at a Courant number of 0.4. `schemes` are entries for fvSchemes."""
    case = Case(path)
    pure_gas(case, OPENFOAM_GAS_CONSTANT, 3.5)
    case.write("constant/turbulenceProperties", "simulationType laminar;")
    case.write("system/fvSolution", "solvers {}")
    case.write(
        "system/fvSchemes",
        "ddtSchemes { default Euler; } gradSchemes { default Gauss linear; } divSchemes {}"
        " laplacianSchemes {} snGradSchemes {} interpolationSchemes { default linear; }" + schemes,
    )
    case.write(
        "system/controlDict",
        "startFrom startTime; startTime 0; endTime 1.8; deltaT 1e-3; adjustTimeStep yes; maxCo 0.4;"
        " writeControl adjustableRunTime; writeInterval 1.8; writeFormat binary;",
    )
    case.write(
        "system/blockMeshDict",
        f"""vertices ((-5 0 0) (5 0 0) (5 1 0) (-5 1 0) (-5 0 1) (5 0 1) (5 1 1) (-5 1 1));
        blocks (hex (0 1 2 3 4 5 6 7) ({cells} 1 1) simpleGrading (1 1 1));
        boundary (ends {{ type patch; faces ((0 4 7 3) (1 2 6 5)); }});
        defaultPatch {{ name sides; type empty; }}""",
    )
    case.run("blockMesh")
    x = centres(10, cells) - 5
    behind = x < -4
    waves = 1 + 0.2 * np.sin(5 * x) * np.sinc(25 / (np.pi * cells))  # the means over the cells
    p = np.where(behind, 31 / 3, 1)
    _write_field(case, "p", "1 -1 -2 0 0", p)
    _write_field(case, "T", "0 0 0 1 0", p / np.where(behind, 27 / 7, waves))
    _write_field(case, "U", "0 1 -1 0 0", np.where(behind, 2.629369, 0.0))
    return case


def error(case: Case, fine: Array) -> float:
    """The mean error of the density, against the means of a finer solution over the same cells."""
    rho = case.field("rho")
    return float(np.abs(rho - fine.reshape(len(rho), -1).mean(axis=1)).mean())

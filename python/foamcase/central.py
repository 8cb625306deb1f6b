# SPDX-License-Identifier: GPL-3.0-or-later
"""Sets up the tutorials of reactingRhoCentralFoam, for tests and benchmarks."""

import gzip
import re
import shutil
from pathlib import Path

from foamcase.case import ROOT, Case, stock_tutorial

SOLVER = "reactingRhoCentralFoam"
TUTORIALS = ROOT / "tutorials" / SOLVER
OPENFOAM_GAS_CONSTANT = 1e3 * 6.0221417930e23 * 1.38065e-23


def copy_chemkin(case: Case, name: str) -> None:
    """As copyChemkin in the tutorials."""
    (case.path / "chemkin").mkdir(exist_ok=True)
    for source in stock_tutorial(f"combustion/chemFoam/{name}/chemkin").iterdir():
        data = source.read_bytes()
        target = case.path / "chemkin" / source.name.removesuffix(".gz")
        target.write_bytes(gzip.decompress(data) if source.suffix == ".gz" else data)


def tutorial(name: str, path: Path, chemkin: str = "", cells: str = "") -> Case:
    """A tutorial that is ready to run, on a mesh of other cell counts if they are given."""
    source = TUTORIALS / name
    for folder in ("constant", "system"):
        shutil.copytree(source / folder, path / folder, ignore=shutil.ignore_patterns("polyMesh"))
    shutil.copytree(source / "0.orig", path / "0")
    case = Case(path)
    if chemkin:
        copy_chemkin(case, chemkin)
    if cells:
        mesh = path / "system/blockMeshDict"
        mesh.write_text(re.sub(r"(?m)^cells .*", f"cells ({cells});", mesh.read_text()))
    case.run("blockMesh")
    if (path / "system/setFieldsDict").exists():
        case.run("setFields")
    return case


def fix_steps(case: Case, steps: int, step: float = 5e-4) -> None:
    """Makes the run take equal steps and write only the last."""
    controls = {"deltaT": step, "endTime": steps * step, "adjustTimeStep": "no"}
    case.set("system/controlDict", {**controls, "writeControl": "timeStep", "writeInterval": steps})


def pure_gas(case: Case, molar_mass: float, cp: float, mu: float = 0) -> None:
    """Gives the case a gas that rhoCentralFoam takes too, with a Prandtl number of 1."""
    case.write(
        "constant/thermophysicalProperties",
        "thermoType { type hePsiThermo; mixture pureMixture; transport const; thermo hConst;"
        " equationOfState perfectGas; specie specie; energy sensibleInternalEnergy; }\n"
        f"mixture {{ specie {{ molWeight {molar_mass}; }} thermodynamics {{ Cp {cp}; Hf 0; }}"
        f" transport {{ mu {mu}; Pr 1; }} }}",
    )


def stock_forward_step(case: Case, destination: Path) -> Case:
    """A copy of the forward step that rhoCentralFoam can run, with the same gas."""
    stock = Case.copy(case.path, destination)
    pure_gas(stock, 11640.3, 1.7857 + OPENFOAM_GAS_CONSTANT / 11640.3)
    stock.set("system/fvSchemes", {"divSchemes": "{ div(tauMC) Gauss linear; }"})
    stock.set("system/fvSolution", {"solvers": '{ "rho.*" { solver diagonal; } }'})
    return stock

# SPDX-License-Identifier: GPL-3.0-or-later
"""Sets up the forward step tutorial for a comparison with rhoCentralFoam."""

from pathlib import Path

from foamcase.case import Case

OPENFOAM_GAS_CONSTANT = 1e3 * 6.0221417930e23 * 1.38065e-23


def fix_steps(case: Case, steps: int, step: float = 5e-4) -> None:
    """Makes the run take equal steps and write only the last."""
    controls = {"deltaT": step, "endTime": steps * step, "adjustTimeStep": "no"}
    case.set("system/controlDict", {**controls, "writeControl": "timeStep", "writeInterval": steps})


def make_stock(case: Case, destination: Path) -> Case:
    """A copy of the case that rhoCentralFoam can run, with the same gas."""
    stock = Case.copy(case.path, destination)
    cp = 1.7857 + OPENFOAM_GAS_CONSTANT / 11640.3
    stock.write(
        "constant/thermophysicalProperties",
        "thermoType { type hePsiThermo; mixture pureMixture; transport const; thermo hConst;"
        " equationOfState perfectGas; specie specie; energy sensibleInternalEnergy; }\n"
        f"mixture {{ specie {{ molWeight 11640.3; }} thermodynamics {{ Cp {cp!r}; Hf 0; }}"
        " transport { mu 0; Pr 1; } }",
    )
    stock.set("system/fvSchemes", {"divSchemes": "{ div(tauMC) Gauss linear; }"})
    stock.set("system/fvSolution", {"solvers": '{ "rho.*" { solver diagonal; } }'})
    return stock

# SPDX-License-Identifier: GPL-3.0-or-later
"""What DTF's own work adds to a step of reactingFoam, and what the exact thermo saves."""

import shutil
import tempfile
from pathlib import Path

from foamcase.case import ROOT, Case, stock_tutorial
from foamcase.cost import measure

STEPS = 12
REPEATS = 2


def seconds_per_step(case: Case) -> float:
    """The best of some runs, without start-up and the first steps."""
    return min(measure(case, "reactingFoam").step_seconds(2) for _ in range(REPEATS))


def fix_steps(case: Case, dt: float) -> None:
    entries = {"adjustTimeStep": "no", "deltaT": dt, "endTime": STEPS * dt, "writeInterval": 1}
    case.set("system/controlDict", entries)


def thickening(folder: Path) -> None:
    case = Case.copy(ROOT / "tutorials/reactingFoam/hydrogenFlameKernel", folder)
    mechanism = stock_tutorial("combustion/chemFoam/h2/chemkin")
    shutil.copytree(mechanism, folder / "chemkin", dirs_exist_ok=True)
    case.set("system/controlDict", {"startFrom": "startTime", "startTime": 0})
    fix_steps(case, 1e-5)
    case.run("blockMesh")
    case.run("setFields")
    # With F barely above 1 the chemistry is that of `laminar`. The sensor takes as many passes as
    # it would by default.
    coeffs = "{ Fmax 1.0001; tanhCoeffs { n_filters 38; } }"
    case.set("constant/combustionProperties", {"DTFCoeffs": coeffs})
    thickened = seconds_per_step(case)
    case.set("constant/combustionProperties", {"combustionModel": "laminar"})
    plain = seconds_per_step(case)
    print(
        f"Hydrogen flame kernel, 3-D: DTF adds {thickened / plain - 1:.1%} to a step"
        f" ({thickened:.3f} s against {plain:.3f} s)"
    )


def thermo(folder: Path) -> None:
    source = stock_tutorial("combustion/reactingFoam/laminar/counterFlowFlame2D_GRI")
    case = Case.copy(source, folder)
    case.set("system/controlDict", {"libs": '("libignisFoam.so")'})
    case.set("constant/chemistryProperties", {"chemistry": "off"})
    fix_steps(case, 1e-6)
    case.run("blockMesh")
    cost = {}
    for exact in ("on", "off"):
        case.set("constant/thermophysicalProperties", {"exactThermo": exact})
        cost[exact] = seconds_per_step(case)
    print(
        f"GRI-3.0 without chemistry: a step is {cost['off'] / cost['on']:.2f} times as fast with"
        f" the exact thermo ({cost['on']:.3f} s against {cost['off']:.3f} s)"
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        thickening(Path(scratch) / "kernel")
        thermo(Path(scratch) / "counterflow")


if __name__ == "__main__":
    main()

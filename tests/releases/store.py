# SPDX-License-Identifier: GPL-3.0-or-later
"""Stores what the built commit writes, as tests/releases/<commit>.tar.xz.

Run it once at each release, after ./Alltest, with build/env.sh sourced:

    PYTHONPATH=python:tests/support build/deps/venv/bin/python tests/releases/store.py

Each case in the archive has written one time. Its folder `expected` holds the next one, as the same
commit wrote it after a restart.
"""

import shutil
import tarfile
import tempfile
from pathlib import Path

import numpy as np

from box import Box
from foamcase.case import ROOT, run
from gases import igniting_states
from mechanisms import hydrogen, ignis_reader
from setups import flamelet_gas, flamelet_jet

CELLS = (6, 2, 1)
STEP = 1e-7
STEPS = 4
PATHS = "paths { type globalPathways; element H; source H2; sink H2O; }"
FRONT = "front { type detonationFront; pressure 1e5; }"
THICKENED = "Fmax 2; FlameSpeed computed; computedCoeffs { fuel { H2 1; } T 300; p 1e5; }"


def igniting_box(path, solver, model, coeffs="", functions=""):
    states = igniting_states(hydrogen(), int(np.prod(CELLS)))
    states.TP = states.T + 300, states.P
    reader = ignis_reader("$FOAM_TUTORIALS/combustion/chemFoam/h2/chemkin")
    case = Box(path, states, reader, solver=solver, cells=CELLS, size=1e-3 * np.array(CELLS))
    case.combustion(model, coeffs)
    case.frozen_turbulence(100, 1e8)
    case.set("constant/turbulenceProperties", {"RAS": "{ turbulence on; }"})
    schemes = "reconstruct(rho) vanLeer; reconstruct(T) vanLeer; reconstruct(U) vanLeerV;"
    case.set("system/fvSchemes", {"interpolationSchemes": f"{{ {schemes} }}"})
    functions = f"{{ rates {{ enabled false; }} {functions} }}"
    case.set("system/controlDict", {"application": solver, "functions": functions})
    case.steps(STEPS, STEP)
    return case


def cases(folder):
    pimple, central = "reactingRhoPimpleFoam", "reactingRhoCentralFoam"
    case = igniting_box(folder / "thickened", pimple, "DTF", THICKENED, PATHS)
    case.set("system/fvSchemes", {"ddtSchemes": "{ default backward; }"})
    case.set("system/fvSolution", {"PIMPLE": "{ nOuterCorrectors 2; }"})
    gravity = "dimensions [0 1 -2 0 0]; value (-9.81 0 0);"
    case.write("constant/g", gravity, "uniformDimensionedVectorField")
    yield case

    case = igniting_box(folder / "localSteps", pimple, "foxPaSR")
    case.set("system/fvSchemes", {"ddtSchemes": "{ default localEuler; }"})
    case.set("system/fvSolution", {"PIMPLE": f"{{ maxCo 0.3; maxDeltaT {STEP}; }}"})
    yield case

    yield igniting_box(folder / "shocks", central, "StoR", functions=FRONT)
    yield igniting_box(folder / "inertShocks", central, "none")

    case = igniting_box(folder / "zoned", "reactingFoam", "laminar")
    case.chemistry(chemistryType="{ method CCM; }")
    yield case

    case = flamelet_jet(folder / "flamelets", "RAS").thermo(mechanismFile='"<case>/h2o2.yaml"')
    shutil.copy(flamelet_gas().source, case.path)
    case.set("system/controlDict", {"application": pimple})
    yield case.steps(STEPS, STEP)


def anonymous(member):
    member.uid = member.gid = 0
    member.uname = member.gname = ""
    return member


def main():
    commit = run("git", "rev-parse", "--short=7", "HEAD", cwd=ROOT).strip()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch) / commit
        for case in cases(folder / "cases"):
            case.solve()
            shutil.rmtree(case.path / "0")
            case.steps(2 * STEPS, STEP, STEPS)
            continued = case.clone(Path(scratch) / case.path.name)
            continued.solve(resume=True)
            shutil.copytree(continued.times()[-1], case.path / "expected")
        shutil.copytree(ROOT / "examples/reactor", folder / "example")
        with tarfile.open(Path(__file__).with_name(f"{commit}.tar.xz"), "w:xz") as archive:
            archive.add(folder, commit, filter=anonymous)


if __name__ == "__main__":
    main()

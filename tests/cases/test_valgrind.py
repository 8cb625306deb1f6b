# SPDX-License-Identifier: GPL-3.0-or-later
"""Small cases that reach much of src/foam and src/solvers make no invalid use of memory.

valgrind needs no build of its own, and sees into OpenFOAM's libraries too.
"""

import shutil

import numpy as np
import pytest

from foamcase.refined import refine
from setups import (
    CENTRAL,
    PIMPLE,
    STEP,
    any_solver_box,
    blow_through,
    flamelet_jet,
    make_viscous,
    record_front,
    use_ccm,
)
from writers import NO_SLIP, fixed

pytestmark = pytest.mark.skipif(not shutil.which("valgrind"), reason="needs valgrind")

OPTIONS = """heat { type scalarSemiImplicitSource; selectionMode all; volumeMode specific;
        injectionRateSuSp { h (1e8 -1); H2 (1 0); } }
    igniter { type fixedTemperatureConstraint; selectionMode points; mode uniform;
        points ((5e-4 5e-4 5e-4)); temperature 1800; }"""
DIAGNOSTICS = """{ cema { type CEMA; } Lewis { type LewisNumbers; }
    paths { type globalPathways; element O; source O2; sink H2O; } }"""


def check(box, solver, parts=None, resume=False):
    """Open MPI sends padding that was never set, so in parallel only addresses are checked."""
    valgrind = [
        "valgrind",
        "--error-exitcode=1",
        f"--undef-value-errors={'no' if parts else 'yes'}",
    ]
    log = box.solve(solver, prefix=valgrind, parts=parts, resume=resume, reconstruct=False)
    assert log.count("ERROR SUMMARY: 0 errors") == (parts or 1)
    return log


def test_pressure_based_solver_with_sources(tmp_path):
    box = make_viscous(blow_through(any_solver_box(tmp_path, "foxPaSR"), 10)).steps(2, STEP)
    box.schemes(ddtSchemes="{ default backward; }")
    box.pimple("momentumPredictor yes; nOuterCorrectors 2;")
    box.write("constant/fvOptions", OPTIONS)
    box.write(
        "constant/g", "dimensions [0 1 -2 0 0]; value (0 -9.81 0);", "uniformDimensionedVectorField"
    )
    box.write(
        "constant/radiationProperties",
        "radiationModel P1; absorptionEmissionModel none; scatterModel none; sootModel none;",
    )
    box.fill(G=0, boundary=fixed(0))
    box.set("system/fvSolution", {"solvers": '{ "G.*" { solver PCG; preconditioner DIC; } }'})
    log = check(box, PIMPLE)
    assert all(text in log for text in ("Splitting: balanced", "Gravity", "Solving for G"))


def test_pressure_based_solver_on_two_ranks(tmp_path):
    box = use_ccm(any_solver_box(tmp_path, "StoR")).chemistry(loadBalancing="on").steps(2, STEP)
    assert "CCM" in check(box, PIMPLE, parts=2)


def test_flamelets_with_their_table(tmp_path):
    """The wall has no slip, as OpenFOAM's own slip condition reads past the end of an array."""
    box = flamelet_jet(tmp_path, "RAS").steps(2, 2e-6)
    box.fill(U=20, on={"left": fixed("(20 0 0)"), "bottom": NO_SLIP})
    box.solve()
    assert "Cells beyond the table" in check(box, PIMPLE)


def test_density_based_solver_restarts_with_sources(tmp_path):
    box = make_viscous(any_solver_box(tmp_path, "DTF")).chemistry(splitting="balanced")
    box.write("constant/fvOptions", OPTIONS)
    box.steps(1, STEP).solve(CENTRAL)
    assert "Splitting: balanced" in check(box.steps(3, STEP), CENTRAL, resume=True)


def test_refinement_and_redistribution(tmp_path):
    box = any_solver_box(tmp_path).schemes(reconstruction="WENO5")
    box.fill(T=np.where(box.x < 1e-3, 1700, 1400))
    refine(box, lowerRefineLevel=0.1, refineInterval=1, maxRefinement=2, nBufferLayers=1)
    record_front(box, 1e5)
    box.set("system/controlDict", {"functions": "{ mean { type favreAverage; fields (T); } }"})
    assert "Redistributing" in check(box.steps(2, STEP / 4), CENTRAL, parts=2)


def test_stock_solver_with_diagnostics(tmp_path):
    box = any_solver_box(tmp_path, "DTF").chemistry(chemistryType="{ solver cvode; }")
    box.set("system/controlDict", {"functions": DIAGNOSTICS})
    check(box.steps(2, STEP), "reactingFoam")
    assert (tmp_path / "postProcessing/paths/numbers.txt").exists()

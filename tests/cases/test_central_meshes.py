# SPDX-License-Identifier: GPL-3.0-or-later
"""reactingRhoCentralFoam on meshes that move or refine, with fvOptions and its function object."""

import shutil

import numpy as np
import pytest

from foamcase.case import Case
from foamcase.shocks import front_history, leading_edge
from gases import ARGON_MIXTURE, totals
from mechanisms import cantera_gas
from setups import central_box, make_viscous, record_front
from writers import SLIP, fixed

WALLS = ("wall", "wall", "wall")


def duct(path, refinement):
    """A detonation in a closed duct, on a coarse mesh that is uniformly refined by a factor."""
    box = central_box(path, (40 * refinement, refinement, refinement), (0.04, 1e-3, 1e-3), WALLS)
    hot = box.x < 3e-3
    box.fill(p=np.where(hot, 1.5e6, 3e4), T=np.where(hot, 2500, 300), **ARGON_MIXTURE)
    record_front(box, 1.5e5)
    return box.schemes(fluxScheme="HLLC").steps(end=1.6e-5, courant=0.8)


def refined_duct(path):
    box = duct(path, 1)
    box.write(
        "constant/dynamicMeshDict",
        "dynamicFvMesh dynamicRefineFvMesh; field frontIndicator; lowerRefineLevel 0.2;"
        " upperRefineLevel 3; unrefineLevel 0.1; refineInterval 2; maxRefinement 2;"
        " maxCells 10000; nBufferLayers 1; correctFluxes ((phi none)); dumpLevel true;",
    )
    return box


def test_refined_run_restarts(tmp_path):
    box = make_viscous(refined_duct(tmp_path)).steps(80, end=4e-6, interval=40, courant=0.3)
    gas = cantera_gas(box)
    assert "Unrefined from" in box.solve()
    whole = np.sort(box.field("p"))
    shutil.rmtree(box.times()[-1])
    box.solve(resume=True)
    np.testing.assert_allclose(np.sort(box.field("p")), whole, rtol=1e-4)
    final = totals(box, gas, volumes=8 ** -box.field("cellLevel"))
    np.testing.assert_allclose(final, totals(box, gas, 0), rtol=1e-10)


@pytest.mark.long
def test_refinement_conserves_and_follows_the_fine_mesh(tmp_path):
    fine = duct(tmp_path / "fine", 4)
    fine.solve()
    expected = front_history(fine.path)[-1, 1]
    assert expected > 0.025

    box = refined_duct(tmp_path / "refined")
    gas = cantera_gas(box)
    initial = totals(box, gas, 0)

    def check(log, parts):
        assert "Unrefined from" in log
        final = sum(totals(part, gas, volumes=8 ** -part.field("cellLevel")) for part in parts)
        offset = (front_history(box.path)[-1, 1] - expected) / 0.25e-3
        print(f"drift {np.abs(final / initial - 1).max():.2g}; offset {offset:.2f} fine cells")
        np.testing.assert_allclose(final, initial, rtol=1e-10)
        assert abs(offset) < 2
        assert sum(len(part.field("T")) for part in parts) < 0.6 * fine.count

    check(box.solve(), [box])
    log = box.solve(parts=2, reconstruct=False)
    check(log, [Case(box.path / f"processor{rank}") for rank in (0, 1)])


def move_points(box, left_velocity):
    box.write(
        "constant/dynamicMeshDict",
        'dynamicFvMesh dynamicMotionSolverFvMesh; motionSolverLibs ("libfvMotionSolvers.so");'
        " motionSolver velocityComponentLaplacian; component x; diffusivity uniform;",
    )
    box.fill(pointMotionUx=0, on={"left": fixed(left_velocity), "right": fixed(0)})
    solver = "{ solver PCG; preconditioner DIC; tolerance 1e-14; }"
    box.set("system/fvSolution", {"solvers": f'{{ "cellMotion.*" {solver} }}'})


@pytest.mark.parametrize(("flux", "time"), [("Kurganov", "Euler"), ("HLLC", "SSPRK3")])
def test_moving_mesh(tmp_path, flux, time):
    box = central_box(tmp_path, (50, 1, 1), (1, 1, 1), ("patch", "empty", "empty")).unit_gas()
    move_points(box, 0.5)
    box.schemes(fluxScheme=flux, timeScheme=time).steps(end=0.4, courant=0.2)

    box.fill(p=1, T=1, U=0.2).solve()
    np.testing.assert_allclose(box.field("p"), 1, rtol=1e-12)

    # As a piston, it drives a shock whose pressure follows from the jump conditions.
    walls = {"left": fixed("(0.5 0 0)", "movingWallVelocity"), "right": SLIP}
    box.fill(U=0, on=walls).solve()
    speed = 0.3 + np.sqrt(0.3**2 + 1.4)
    assert np.median(box.field("p")[:20]) == pytest.approx(1 + 0.5 * speed, rel=5e-3)
    x = 0.2 + 0.8 * box.x
    assert leading_edge(x, box.field("p"), 1.38) == pytest.approx(0.4 * speed, abs=0.015)
    assert 0.8 * box.field("rho").mean() == pytest.approx(1, rel=1e-9)


def source(rates):
    return (
        "{ type scalarSemiImplicitSource; selectionMode all; volumeMode specific;"
        f" injectionRateSuSp {{ {rates} }} }}"
    )


@pytest.mark.parametrize(("energy", "name"), [("InternalEnergy", "e"), ("Enthalpy", "h")])
def test_options(tmp_path, energy, name):
    box = central_box(tmp_path, (4, 1, 1), (1, 1, 1), ("cyclic", "empty", "empty"))
    box.without_chemistry().thermo(thermoType=f"{{ energy sensible{energy}; }}")
    box.fill(p=1e5, T=298.15, U=10, **ARGON_MIXTURE).steps(10, end=1e-3)
    gas = cantera_gas(box)
    before = totals(box, gas, 0) / 4

    def run_with(option):
        box.write("constant/fvOptions", f"option {option}")
        box.solve()

    run_with(source(f"{name} (1e8 0); rho (100 0); AR (100 0);"))
    gains = totals(box, gas) / 4 - before
    np.testing.assert_allclose(gains, [0.1, 1e5, 0, 0, 0.1], rtol=1e-6, atol=1e-10)

    # A drag far too stiff for an explicit step turns the motion into heat.
    run_with(
        "{ type explicitPorositySource; explicitPorositySourceCoeffs { selectionMode cellZone;"
        " cellZone block; type DarcyForchheimer; d (1e11 0 0); f (0 0 0);"
        " coordinateSystem { origin (0 0 0); e1 (1 0 0); e2 (0 1 0); } } }"
    )
    assert np.abs(box.field("U")).max() < 1e-6
    np.testing.assert_allclose(totals(box, gas) / 4, before, rtol=1e-9)

    run_with(
        "{ type fixedTemperatureConstraint; selectionMode all; mode uniform; temperature 900; }"
    )
    np.testing.assert_allclose(box.field("T"), 900, rtol=1e-10)
    run_with("{ type limitTemperature; selectionMode all; min 100; max 250; }")
    np.testing.assert_allclose(box.field("T"), 250, rtol=1e-10)


def test_peak_pressure_and_front_survive_a_restart(tmp_path):
    box = central_box(tmp_path, (50, 1, 1), (1, 1, 1)).unit_gas().schemes(timeScheme="SSPRK2")
    box.fill(p=np.where(box.x < 0.1, 10, 1), T=1).steps(60, end=0.3, interval=1)
    record_front(box, 1.3)
    box.solve()
    peak = np.max([box.field("p", time) for time in range(61)], axis=0)
    position = leading_edge(box.x, box.field("p"), 1.3)
    assert (peak > 2 * box.field("p")).any()

    for folder in box.times()[31:]:
        shutil.rmtree(folder)
    box.solve(resume=True)
    np.testing.assert_allclose(box.field("pMax"), peak, rtol=1e-10)
    assert front_history(box.path)[-1] == pytest.approx([0.3, position, box.field("p").max()])

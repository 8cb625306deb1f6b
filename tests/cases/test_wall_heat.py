# SPDX-License-Identifier: GPL-3.0-or-later
"""The heat that a closed vessel loses is what wallHeatFlux reports, and what its wall asks for."""

import re

import numpy as np
import pytest

from gases import MIXTURE, blend, hydrogen_states, read_states
from mechanisms import hydrogen
from setups import OUR_SOLVERS, pimple_box
from writers import fixed

CELLS, LENGTH, STEPS, STEP = 8, 8e-3, 100, 2e-7
EXTERNAL = "type externalWallHeatFluxTemperature; kappaMethod fluidThermo;"
WALLS = {
    "fixed": "type fixedValue; value uniform 300;",
    "flux": f"{EXTERNAL} mode flux; q uniform -1e5; value uniform 1800;",
    "coefficient": f"{EXTERNAL} mode coefficient; h uniform 200; Ta 300; value uniform 1300;",
}


def hot_vessel(path, wall, energy):
    """The mesh is coarse, so the heat capacity at the wall is far from that of its cell."""
    states = hydrogen_states(2200, blend(MIXTURE, "H2O:1, N2:2", np.ones(CELLS)))
    kinds = (("wall", "patch"), "empty", "empty")
    case = pimple_box(path, states, length=LENGTH, energy=energy, kinds=kinds)
    case.fill(T=states.T, on={"left": WALLS[wall]})
    case.chemistry(chemistry="off")
    case.schemes(divSchemes="{ div(phi,Yi_h) Gauss upwind; }")
    case.steps(STEPS, STEP)
    report = 'type wallHeatFlux; libs ("libfieldFunctionObjects.so");'
    case.set("system/controlDict", {"functions": f"{{ wall {{ {report} }} }}"})
    return case


def lost_and_reported(case, solver):
    """Mean fluxes in W/m², from the energy of the gas and from the function object."""
    before = read_states(case, hydrogen(), 0)
    case.solve(solver)
    after = read_states(case, hydrogen())
    density = after.density if solver == "reactingFoam" else case.field("rho")
    kinetic = 0.5 * (case.field("U") ** 2).sum(axis=1)
    change = density * (after.int_energy_mass + kinetic) - before.density * before.int_energy_mass
    table = np.loadtxt(case.path / "postProcessing/wall/0/wallHeatFlux.dat", usecols=2)
    return -change.mean() * LENGTH / (STEPS * STEP), -table.mean()


@pytest.mark.parametrize("solver", OUR_SOLVERS)
@pytest.mark.parametrize("energy", ["sensibleEnthalpy", "sensibleInternalEnergy"])
@pytest.mark.parametrize("wall", WALLS)
def test_the_reported_heat_is_what_the_gas_loses(tmp_path, solver, energy, wall):
    case = hot_vessel(tmp_path, wall, energy)
    lost, reported = lost_and_reported(case, solver)
    assert lost == pytest.approx(reported, rel=2e-3)
    if wall == "flux":
        assert lost == pytest.approx(1e5, rel=2e-3)
    elif wall == "coefficient":
        text = (case.times()[-1] / "T").read_text(errors="replace").split("left")[1]
        T = float(re.search(r"\bvalue\s+uniform (\S+);", text)[1])
        assert lost == pytest.approx(200 * (T - 300), rel=0.01)  # T falls a little meanwhile


@pytest.mark.parametrize("solver", ["reactingFoam", *OUR_SOLVERS])
def test_a_thickened_flame_leaves_the_wall_its_heat(tmp_path, solver):
    case = hot_vessel(tmp_path, "fixed", "sensibleEnthalpy")
    case.combustion("DTF", "SL 2; deltaL 1e-4; Fmax 5; flameSensor none;")
    case.chemistry(chemistry="on", Treact=3000)
    lost, reported = lost_and_reported(case, solver)
    assert case.field("DTF:F") == pytest.approx(5)
    assert lost == pytest.approx(reported, rel=0.01)


@pytest.mark.parametrize("solver", OUR_SOLVERS)
def test_wall_functions_take_the_heat_that_they_take_in_reactingFoam(tmp_path, solver):
    losses = []
    for program in (solver, "reactingFoam"):
        case = hot_vessel(tmp_path / program, "fixed", "sensibleEnthalpy")
        case.thermo(molecularTransport="{ Prt 0.5; }")
        case.frozen_turbulence(k=4000, epsilon=1e9)
        for name, kind in {"nut": "nutk", "alphat": "compressible::alphat"}.items():
            case.fill(**{name: 0}, on={"left": fixed(0, f"{kind}WallFunction")})
        lost, reported = lost_and_reported(case, program)
        assert lost == pytest.approx(reported, rel=0.02)
        losses.append(lost)
    assert losses[0] == pytest.approx(losses[1], rel=0.05) and losses[0] > 5e5

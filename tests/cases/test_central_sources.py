# SPDX-License-Identifier: GPL-3.0-or-later
"""Gravity, radiation and the injector in reactingRhoCentralFoam, against exact solutions."""

import shutil

import numpy as np
import pytest

from foamcase.refined import refine
from gases import ARGON_MIXTURE, read_states
from mechanisms import cantera_gas
from setups import PIMPLE, add_thin_radiation, any_solver_box, central_box, set_gravity
from writers import FREE, fixed

INJECTOR = {"left": "type injector;"}


def test_gas_falls_freely_and_stays_as_warm(tmp_path):
    box = central_box(tmp_path, (4, 1, 1), (1, 1, 1), ("cyclic", "empty", "empty")).unit_gas()
    set_gravity(box, -2)
    box.fill(p=1, T=1).steps(20, end=0.5).solve()
    np.testing.assert_allclose(box.field("U")[:, 0], -1, rtol=1e-12)
    np.testing.assert_allclose(box.field("T"), 1, rtol=1e-12)


def test_an_atmosphere_stays_at_rest(tmp_path):
    """To first order in the time step, as sources are split off."""

    def drift(cells):
        box = central_box(tmp_path / str(cells), (cells, 1, 1), (1, 1, 1)).unit_gas()
        set_gravity(box, -1)
        box.schemes(fluxScheme="HLLC").fill(p=np.exp(-box.x), T=1).steps(10 * cells, end=2).solve()
        error = np.abs(box.field("p") * np.exp(box.x) - 1).mean()
        serial = box.field("p")
        box.solve(parts=2)
        np.testing.assert_allclose(box.field("p"), serial, rtol=1e-10)
        return error

    coarse, fine = drift(40), drift(80)
    assert fine < 2e-3 and coarse / fine > 1.9


def test_an_open_column_is_in_balance_as_in_the_other_solver(tmp_path):
    box = central_box(tmp_path, (10, 1, 1), (1, 1, 1), ("patch", "empty", "empty")).unit_gas()
    set_gravity(box, -1)
    box.fill(T=1).fill(p=1, boundary=fixed(1)).steps(10, 1e-2).schemes(fluxScheme="HLLC").solve()
    assert np.abs(box.field("U")).max() < 1e-12
    box.pimple("rhoRef 2;").solve()
    np.testing.assert_allclose(box.field("U")[:, 0], 0.1, rtol=1e-9)


@pytest.mark.parametrize("energy", ["sensibleInternalEnergy", "sensibleEnthalpy"])
def test_radiation_cools_a_thin_gas_at_constant_volume(tmp_path, energy):
    box = central_box(tmp_path, (2, 1, 1), (1e-2, 1, 1)).without_chemistry()
    box.thermo(thermoType=f"{{ energy {energy}; }}").fill(p=1e5, T=2000, **ARGON_MIXTURE)
    add_thin_radiation(box)
    box.set("system/fvSolution", {"solvers": '{ "G.*" { solver PCG; preconditioner DIC; } }'})
    before = read_states(box, cantera_gas(box), 0)
    box.steps(4, 1e-6).solve()
    fall = 4 * 5.670374e-8 * 2000**4 * 4e-6 / (before.density * before.cv_mass)
    np.testing.assert_allclose(2000 - box.field("T"), fall, rtol=2e-3)


def nozzle(path, outlet):
    """A short duct behind an injector whose plenum has p = T = 1."""
    box = central_box(path, (10, 1, 1), (1, 1, 1), ("patch", "empty", "empty")).unit_gas()
    box.libs().schemes(fluxScheme="HLLC").fill(T=1, U=0, on=INJECTOR)
    right = fixed(outlet) if outlet < 1 else FREE
    return box.fill(p=outlet, on={"left": "type injector; p0 1; T0 1;", "right": right})


@pytest.mark.parametrize("outlet", [0.9, 0.7, 0.3, 0.1])
def test_injector_is_isentropic_and_chokes(tmp_path, outlet):
    box = nozzle(tmp_path, outlet)
    box.steps(end=60, courant=0.4).solve()
    ratio = max(outlet, (2 / 2.4) ** 3.5)
    flux = np.sqrt(7 * (ratio ** (2 / 1.4) - ratio ** (2.4 / 1.4)))
    U = box.field("U")[:, 0]
    np.testing.assert_allclose(box.field("rho") * U, flux, rtol=2e-3)
    np.testing.assert_allclose(box.field("T") + U**2 / 7, 1, rtol=2e-3)


def test_a_blocked_injector_is_a_wall(tmp_path):
    box = nozzle(tmp_path, 3).fill(T=2, U=-0.5, on=INJECTOR).steps(40, end=0.4)
    box.solve()
    # Gas comes in on the right at a steady rate, and none leaves on the left.
    assert box.field("rho").mean() == pytest.approx(1.5 * (1 + 0.5 * 0.4), rel=1e-7)


def test_injector_restarts_and_runs_in_parallel(tmp_path):
    box = nozzle(tmp_path, 0.7).steps(40, 0.02, interval=20)
    box.solve()
    whole = box.field("p")
    shutil.rmtree(box.times()[-1])
    box.solve(resume=True)
    np.testing.assert_allclose(box.field("p"), whole, rtol=1e-12)
    box.solve(parts=2)
    np.testing.assert_allclose(box.field("p"), whole, rtol=1e-12)


def test_injector_moves_between_ranks(tmp_path):
    box = central_box(tmp_path, (8, 12, 1), (1, 1.5, 1), ("patch", "cyclic", "empty")).unit_gas()
    box.libs().schemes(fluxScheme="HLLC").fill(T=1, U=0, on=INJECTOR).steps(end=0.2)
    box.fill(p=np.where(box.y < 0.3, 2, 0.8), on={"left": "type injector; p0 1; T0 1;"})
    refine(box, lowerRefineLevel=0.2, refineInterval=2, maxRefinement=2)
    box.solve()
    serial = np.sort(box.field("p"))
    assert "Redistributing" in box.solve(parts=(1, 3, 1), reconstruct=False)
    box.run("reconstructParMesh", "-latestTime")
    box.run("reconstructPar", "-latestTime")
    np.testing.assert_allclose(np.sort(box.field("p")), serial, rtol=1e-8)


def test_misused_injectors(tmp_path):
    box = nozzle(tmp_path / "central", 0.7).steps(1, 0.01)
    assert "Give p, T and U the type injector" in box.fill(T=1).solve(fails=True)
    box.fill(T=1, on=INJECTOR).fill(p=1, on={"left": "type injector; p0 -1; T0 1;"})
    assert "p0 is -1" in box.solve(fails=True)
    box = any_solver_box(tmp_path / "pimple").fill(U=0, on=INJECTOR)
    assert "Use reactingRhoCentralFoam" in box.solve(PIMPLE, fails=True)

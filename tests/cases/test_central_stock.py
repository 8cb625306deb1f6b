# SPDX-License-Identifier: GPL-3.0-or-later
"""reactingRhoCentralFoam against OpenFOAM's rhoCentralFoam."""

import gzip

import numpy as np
import pytest

from foamcase.case import Case, stock_tutorial
from foamcase.central import SOLVER, fix_steps, stock_forward_step, tutorial
from setups import central_box
from writers import fixed, inlet_outlet


def difference(ours, stock, name="p"):
    return np.max(np.abs(ours.field(name) / stock.field(name) - 1))


@pytest.mark.parametrize("flux", ["Kurganov", "Tadmor"])
def test_forward_step(tmp_path, flux):
    ours = tutorial("forwardStep", tmp_path / "ours")
    fix_steps(ours, 200)
    ours.set("system/fvSchemes", {"fluxScheme": flux})
    stock = stock_forward_step(ours, tmp_path / "stock")
    ours.run(SOLVER)
    stock.run("rhoCentralFoam")
    assert ours.field("p").max() > 10
    assert difference(ours, stock) < 1e-6


def blast(path, kinds=("cyclic", "wall", "empty"), cells=(16, 12, 1), grading=(2, 0.5, 1), mu=0):
    box = central_box(path, cells, (1, 1, 0.1), kinds, grading=grading).unit_gas(mu)
    bump = np.exp(-30 * ((box.x - 0.2) ** 2 + (box.y - 0.3) ** 2))
    swirl = np.column_stack((0.5 + box.y, 0.3 * np.sin(2 * np.pi * box.x), 0 * box.x))
    box.fill(p=1 + 2 * bump + 0.1 * box.y, T=1 + bump + box.x * box.y, U=swirl).steps(25, end=0.1)
    box.set("system/fvSchemes", {"divSchemes": "{ div(tauMC) Gauss linear; }"})
    solver = "{ solver PBiCGStab; preconditioner diagonal; tolerance 1e-12; }"
    box.set(
        "system/fvSolution", {"solvers": f'{{ "rho.*" {{ solver diagonal; }} "U|e" {solver} }}'}
    )
    return box


def run_both(ours, path):
    stock = Case.copy(ours.path, path)
    stock.run("rhoCentralFoam")
    return ours.run(SOLVER), stock


@pytest.mark.parametrize(
    ("rho", "U", "T", "gradient", "fused"),
    [
        ("vanAlbada", "MinmodV", "MUSCL", "Gauss linear", True),
        ("Minmod", "SuperBeeV", "SuperBee", "Gauss linear", True),
        ("upwind", "vanAlbadaV", "linear", "Gauss linear", True),
        ("Gamma 0.5", "vanLeer", "vanLeer", "Gauss linear", False),
        ("vanLeer", "MUSCLV", "limitedLinear 1", "Gauss linear", False),
        ("vanLeer", "vanLeerV", "vanLeer", "leastSquares", False),
    ],
)
def test_reconstruction_schemes(tmp_path, rho, U, T, gradient, fused):
    ours = blast(tmp_path / "ours").schemes(
        interpolationSchemes=(
            f"{{ reconstruct(rho) {rho}; reconstruct(U) {U}; reconstruct(T) {T}; }}"
        ),
        gradSchemes=f"{{ default {gradient}; }}",
    )
    log, stock = run_both(ours, tmp_path / "stock")
    assert ("OpenFOAM's interpolation" not in log) == fused
    assert difference(ours, stock) < 1e-9


@pytest.mark.parametrize("kind", ["cyclic", "cyclicAMI"])
def test_rotational_periodicity(tmp_path, kind):
    """A quarter of a square, whose two inner sides are each other's image."""
    turned = f"{kind}; transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0);"
    left, bottom = (f"{turned} neighbourPatch {image}" for image in ("bottom", "left"))
    kinds = ((left, "wall"), (bottom, "wall"), "empty")
    ours = blast(tmp_path / "ours", kinds, (12, 12, 1), (2, 2, 1))
    _, stock = run_both(ours, tmp_path / "stock")
    assert difference(ours, stock) < 1e-9


def test_open_boundaries_and_adjustable_step(tmp_path):
    ours = blast(tmp_path / "ours", ("patch", "wall", "empty"))
    outlet = fixed(1, "waveTransmissive", "gamma 1.4; fieldInf 1; lInf 1;")
    ours.fill(p=1 + ours.x * ours.y, on={"right": outlet})
    ours.fill(T=1 + ours.x, on={"left": fixed(1), "right": inlet_outlet(1)})
    ours.fill(U=0.5, on={"left": fixed("(0.5 0 0)")}).steps(end=0.2, courant=0.2)
    _, stock = run_both(ours, tmp_path / "stock")
    assert difference(ours, stock) < 1e-9


def test_local_time_steps(tmp_path):
    ours = blast(tmp_path / "ours").schemes(ddtSchemes="{ default localEuler; }")
    ours.steps(25, 1, courant=0.2)
    _, stock = run_both(ours, tmp_path / "stock")
    assert np.ptp(ours.field("rDeltaT")) > 0.1 * ours.field("rDeltaT").max()
    assert difference(ours, stock) < 1e-9


def test_viscous_flow(tmp_path):
    """The two differ at first order in the time step, so by far less than viscosity does."""
    inviscid = blast(tmp_path / "inviscid").steps(100, end=0.1)
    inviscid.solve()
    ours = blast(tmp_path / "ours", mu=0.02).steps(100, end=0.1)
    _, stock = run_both(ours, tmp_path / "stock")
    assert difference(ours, stock, "T") < 0.05 * difference(inviscid, stock, "T")


def test_slip_and_jump_conditions_of_rarefied_flow(tmp_path):
    ours = blast(tmp_path / "ours", mu=0.02).steps(100, end=0.1)
    wall = "accommodationCoeff 1; refValue uniform {0}; value uniform {0};"
    slip = "type maxwellSlipU; Uwall uniform (0 0 0); valueFraction uniform 1; "
    jump = "type smoluchowskiJumpT; Twall uniform 2; "
    ours.fill(U=0.5, on={"bottom": slip + wall.format("(0 0 0)")})
    ours.fill(p=1).fill(T=1, on={"bottom": jump + wall.format(1)})
    _, stock = run_both(ours, tmp_path / "stock")
    assert difference(ours, stock, "T") < 0.05 * np.ptp(stock.field("T"))
    assert np.abs(ours.field("U") - stock.field("U")).max() < 0.05 * np.ptp(stock.field("U")[:, 0])


def test_stock_wedge_tutorial_runs_as_it_stands(tmp_path):
    ours = Case.copy(
        stock_tutorial("compressible/rhoCentralFoam/LadenburgJet60psi"), tmp_path / "a"
    )
    for packed in ours.path.rglob("*.gz"):
        packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))
        packed.unlink()
    controls = {"endTime": 1e-6, "writeInterval": 1e-6, "deltaT": 2e-8, "adjustTimeStep": "no"}
    ours.set("system/controlDict", {**controls, "writePrecision": 15})
    ours.run("blockMesh")
    _, stock = run_both(ours, tmp_path / "stock")
    change = np.abs(stock.field("p") / stock.field("p", 0) - 1).max()
    assert difference(ours, stock) < 0.05 * change

# SPDX-License-Identifier: GPL-3.0-or-later
"""The flux schemes of reactingRhoCentralFoam: convergence, robustness and contacts."""

import re
import shutil

import numpy as np
import pytest

from foamcase.shocks import PerfectGas, leading_edge, riemann
from gases import ARGON_MIXTURE, totals
from logs import fallbacks
from mechanisms import cantera_gas
from setups import FLUXES, central_box
from writers import fixed

UNIT_GAS = PerfectGas(1, lambda T: np.full_like(T, 3.5))
OPEN = ("patch", "empty", "empty")
PERIODIC = ("cyclic", "empty", "empty")


def test_exact_solution_is_sods():
    """The plateau values are those of Toro's first test."""
    exact = riemann(UNIT_GAS, (1, 1, 0), (0.1, 0.8, 0), np.array([0.5, 1.5]))
    np.testing.assert_allclose(exact["p"], 0.30313, rtol=2e-5)
    np.testing.assert_allclose(exact["u"], 0.92745, rtol=2e-5)
    np.testing.assert_allclose(exact["rho"], [0.42632, 0.26557], rtol=2e-5)


def errors_by_flux(box, error):
    errors = {}
    for flux in FLUXES:
        box.schemes(fluxScheme=flux).solve()
        errors[flux] = error()
    return errors


def inert_tube_errors(path, cells):
    box = central_box(path, (cells, 1, 1), (0.1, 1, 1))
    box.without_chemistry().schemes(timeScheme="SSPRK2")
    left = box.x < 0.05
    box.fill(p=np.where(left, 8e3, 8e4), T=np.where(left, 400, 1200), **ARGON_MIXTURE)
    box.steps(end=4e-5)
    gas = PerfectGas.from_chemkin(path / "chemkin/therm.dat", {"H2": 2, "O2": 1, "AR": 7}, 31.568)
    exact = riemann(gas, (8e3, 400, 0), (8e4, 1200, 0), (box.x - 0.05) / 4e-5)["rho"]
    return errors_by_flux(box, lambda: np.abs(box.field("rho") - exact).mean() / exact.mean())


def test_inert_shock_tube_converges(tmp_path):
    coarse, fine = (inert_tube_errors(tmp_path / str(cells), cells) for cells in (100, 400))
    print(coarse, fine)
    for flux in FLUXES:
        # A contact limits the order to 2/3, which is a factor of 2.5 here.
        assert fine[flux] < min(0.01, coarse[flux] / 2.5)


def smooth_wave_errors(path, cells):
    box = central_box(path, (cells, 1, 1), (1, 1, 1), PERIODIC)
    box.unit_gas().schemes(timeScheme="SSPRK3")
    rho = 1 + 0.2 * np.sin(2 * np.pi * box.x)
    box.fill(p=1, T=1 / rho, U=1).steps(end=1.0)
    return errors_by_flux(box, lambda: np.abs(box.field("rho") - rho).mean())


def test_order_on_a_smooth_wave(tmp_path):
    coarse, fine = (smooth_wave_errors(tmp_path / str(cells), cells) for cells in (100, 200))
    orders = {flux: np.log2(coarse[flux] / fine[flux]) for flux in FLUXES}
    print(orders)
    assert min(orders.values()) >= 1.8


def test_planar_shock_stays_planar(tmp_path):
    """Quirk's test: a Mach 6 shock in a duct whose middle grid line zigzags."""
    along, across = 300, 10
    box = central_box(tmp_path, (along, across, 1), (along, across, 1), ("patch", "wall", "empty"))
    box.unit_gas().schemes(fluxScheme="HLLC", timeScheme="SSPRK2")
    box.set("system/controlDict", {"writeFormat": "ascii"})
    box.run("blockMesh")
    points = box.path / "constant/polyMesh/points"

    def zigzag(match):
        x, y, z = map(float, match[1].split())
        return f"({x} {y + (1e-3 * (-1) ** round(x) if round(y) == across // 2 else 0)} {z})"

    points.write_text(re.sub(r"\((\S+ \S+ \S+)\)", zigzag, points.read_text()))
    p, rho, u = 251 / 6, 216 / 41, 175 / 36 * np.sqrt(1.4)
    behind = box.x < 5
    box.fill(p=np.where(behind, p, 1), on={"left": fixed(p)})
    box.fill(T=np.where(behind, p / rho, 1), on={"left": fixed(p / rho)})
    box.fill(U=behind * u, on={"left": fixed(f"({u} 0 0)")})
    box.steps(end=280 / (6 * np.sqrt(1.4)), courant=0.4).solve()

    fronts = [leading_edge(box.x[:along], row, 3) for row in box.field("rho").reshape(across, -1)]
    sideways = np.abs(box.field("U")[:, 1]).max() / u
    print(f"the front varies by {np.ptp(fronts):.2g} cells; sideways speed {sideways:.2g}")
    assert np.mean(fronts) == pytest.approx(285, abs=1)
    assert np.ptp(fronts) < 0.01
    assert sideways < 2e-3


def rarefaction_errors(path, cells, time):
    box = central_box(path, (cells, 1, 1), (1, 1, 1), OPEN).unit_gas().schemes(timeScheme=time)
    # The gas would tear apart at a speed of 3.74.
    box.fill(p=0.4, T=0.4, U=np.where(box.x < 0.5, -3.5, 3.5)).steps(end=0.1, courant=0.2)
    exact = riemann(UNIT_GAS, (0.4, 0.4, -3.5), (0.4, 0.4, 3.5), (box.x - 0.5) / 0.1)["rho"]

    def error():
        assert 0 < box.field("rho").min() < 0.01
        assert box.field("p").min() > 0
        return np.abs(box.field("rho") - exact).mean()

    return errors_by_flux(box, error)


def test_double_rarefaction_near_vacuum(tmp_path):
    # Euler steps steepen a fan, as in rhoCentralFoam, so they only have to stay physical.
    rarefaction_errors(tmp_path / "Euler", 100, "Euler")
    coarse, fine = (rarefaction_errors(tmp_path / str(n), n, "SSPRK2") for n in (100, 400))
    assert all(fine[flux] < coarse[flux] / 2 for flux in FLUXES)


@pytest.mark.parametrize("time", ["Euler", "SSPRK2"])
def test_pressure_ratio_of_1e5(tmp_path, time):
    """Toro's third test, whose plateau is at p = 460.894 and whose shock ends at x = 0.782."""
    box = central_box(tmp_path, (200, 1, 1), (1, 1, 1), OPEN).unit_gas().schemes(timeScheme=time)
    p = np.where(box.x < 0.5, 1000, 0.01)
    box.fill(p=p, T=p).steps(end=0.012, courant=0.2)
    for flux in FLUXES:
        print(flux, fallbacks(box.schemes(fluxScheme=flux).solve()))
        assert np.median(box.field("p")[80:140]) == pytest.approx(460.894, rel=0.02)
        assert leading_edge(box.x, box.field("p"), 230) == pytest.approx(0.782, abs=0.015)


def test_fallback_saves_a_run_and_is_the_same_on_two_ranks(tmp_path):
    """Without a limiter, the reconstruction alone makes p and the mass fractions negative."""
    box = central_box(tmp_path, (40, 1, 1), (0.1, 1, 1)).without_chemistry()
    linear = " ".join(f"reconstruct({name}) linear;" for name in ("rho", "U", "T"))
    box.schemes(fluxScheme="HLLC", timeScheme="SSPRK2", interpolationSchemes=f"{{ {linear} }}")
    left = box.x < 0.05
    box.fill(p=np.where(left, 1e6, 1e3), T=600, H2=left, AR=~left).steps(20, end=5e-6)
    gas = cantera_gas(box)
    _, cells = fallbacks(box.solve())
    assert cells > 0
    assert min(box.field("H2").min(), box.field("AR").min()) > -1e-13
    np.testing.assert_allclose(totals(box, gas), totals(box, gas, 0), rtol=1e-10)
    serial = box.field("p")
    assert fallbacks(box.solve(parts=2))[1] == cells
    np.testing.assert_allclose(box.field("p"), serial, rtol=1e-9)


def test_hopeless_step_stops_with_advice(tmp_path):
    box = central_box(tmp_path, (20, 1, 1), (1, 1, 1)).unit_gas()
    box.fill(p=np.where(box.x < 0.5, 10, 1), T=1).steps(2, end=0.01).solve()
    written = {file: file.read_bytes() for file in box.times()[-1].iterdir() if file.is_file()}
    log = box.steps(200, 0.05, interval=20).solve(resume=True, fails=True)
    assert re.search(r"cell \d+ at \(0\.\d+ 0.5 0.5\) is not physical", log)
    assert "Before: rho =" in log and "Lower maxCo" in log
    assert box.times()[-1].name == "0.01"
    assert all(file.read_bytes() == data for file, data in written.items())


def test_restart_of_an_inert_run_is_exact(tmp_path):
    box = central_box(tmp_path, (12, 8, 1), (1, 1, 1), ("patch", "wall", "empty")).unit_gas()
    box.fill(p=1 + box.x * box.y, T=1 + box.x, U=0.5).steps(20, end=0.2, interval=10)
    box.solve()
    whole = box.field("p")
    shutil.rmtree(box.times()[-1])
    box.solve(resume=True)
    np.testing.assert_allclose(box.field("p"), whole, rtol=1e-11)


def hydrogen_slab(path):
    box = central_box(path, (100, 1, 1), (0.1, 1, 1), PERIODIC).without_chemistry()
    (path / "constant/chem.inp").write_text("ELEM H N END\nSPEC H2 N2 END\nREAC\nEND\n")
    slab = np.abs(box.x - 0.05) < 0.02
    return box.fill(p=1e5, T=np.where(slab, 1500, 300), U=300, H2=slab, N2=~slab).steps(end=1e-4)


@pytest.mark.parametrize(
    ("flux", "time"),
    [("Kurganov", "Euler"), ("Tadmor", "SSPRK2"), ("HLLC", "SSPRK3"), ("AUSM+up", "SSPRK2")],
)
def test_double_flux_keeps_pressure_at_a_contact(tmp_path, flux, time):
    box = hydrogen_slab(tmp_path)
    box.schemes(fluxScheme=flux, timeScheme=time).steps(end=1e-4, courant=0.2)
    box.solve()
    ringing = np.abs(box.field("p") / 1e5 - 1).max()
    box.schemes(doubleFlux="on").solve()
    left = np.abs(box.field("p") / 1e5 - 1).max()
    gas = cantera_gas(box)
    before, after = totals(box, gas, 0), totals(box, gas)
    drift = (after[1] - before[1]) / (box.count * 1e5 / 0.4)
    print(f"{flux}: p varies by {ringing:.2g}, then {left:.2g}; energy moves {drift:.2g} of pV/0.4")
    assert ringing > 1e-4
    assert left < 1e-6
    assert box.field("H2")[80] > 0.5 > box.field("H2")[30]
    np.testing.assert_allclose(np.delete(after, 1), np.delete(before, 1), rtol=1e-10)


@pytest.mark.parametrize(
    ("file", "entries", "message"),
    [
        ("system/fvSchemes", {"fluxScheme": "Roe"}, "Kurganov Tadmor HLLC AUSM+up"),
        ("system/fvSchemes", {"timeScheme": "RK4"}, "Euler SSPRK2 SSPRK3"),
        ("system/fvSchemes", {"doubleflux": "on"}, "Unknown keyword doubleflux"),
        ("system/fvSchemes", {"ddtSchemes": "{ default steadyState; }"}, "localEuler"),
        ("system/controlDict", {"maxCo": -1}, "maxCo is -1"),
        ("0/T", {"internalField": "uniform 20000"}, "a T between"),
        ("0/p", {"internalField": "uniform 0"}, "positive absolute p"),
    ],
)
def test_bad_input_is_named(tmp_path, file, entries, message):
    box = hydrogen_slab(tmp_path)
    box.set(file, entries)
    assert message in box.solve(fails=True)


@pytest.mark.parametrize(("speed", "outside"), [(0, 0.1), (0, 0.8), (2.5, 0.01)])
def test_an_outlet_at_a_lower_pressure_lets_out_what_the_exact_wave_does(tmp_path, speed, outside):
    """Choked, subsonic, and supersonic from the start."""
    box = central_box(tmp_path, (100, 1, 1), (1, 1, 1), ("patch", "empty", "empty")).unit_gas()
    box.fill(T=1, U=speed).fill(p=1, on={"right": fixed(outside)})
    box.schemes(fluxScheme="HLLC").steps(end=0.5).solve()
    sound = 1.4**0.5
    ratio = 1 if speed else max(outside ** (1 / 7), 5 / 6)  # of the speeds of sound
    lost = ratio**5 * (speed + 5 * sound * (1 - ratio)) - speed
    assert 1 - box.field("rho").mean() == pytest.approx(0.5 * lost, rel=0.02, abs=1e-9)

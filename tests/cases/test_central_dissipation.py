# SPDX-License-Identifier: GPL-3.0-or-later
"""WENO5 and the low-Mach correction of reactingRhoCentralFoam, and its warning of slow flames."""

import numpy as np
import pytest

from foamcase import shu_osher
from foamcase.shocks import PerfectGas, leading_edge, riemann
from gases import ARGON_MIXTURE, totals
from mechanisms import cantera_gas
from setups import CENTRAL, FLUXES, central_box, make_viscous
from writers import fixed

PERIODIC = ("cyclic", "cyclic", "empty")
SLOW = "looks like a slow flame"


def test_shu_osher_needs_half_the_cells(tmp_path):
    def solved(cells, schemes):
        case = shu_osher.make(tmp_path / str(cells), cells, f"fluxScheme HLLC; {schemes}")
        case.run(CENTRAL)
        return case

    # The reference is the limiter's own, so that it cannot favour WENO.
    fine = solved(6400, "").field("rho")
    limited = shu_osher.error(solved(800, ""), fine)
    weno = shu_osher.error(solved(400, "reconstruction WENO5;"), fine)
    assert weno < 0.6 * limited


def test_fifth_order_on_an_oblique_wave(tmp_path):
    def error(cells):
        box = central_box(tmp_path / str(cells), (cells, cells, 1), (1, 1, 1), PERIODIC)
        box.unit_gas().schemes(fluxScheme="HLLC", reconstruction="WENO5", timeScheme="SSPRK3")
        rho = 1 + 0.2 * np.sin(2 * np.pi * (box.x + box.y))
        box.fill(p=1, T=1 / rho, U=np.tile([1, 1, 0], (box.count, 1))).steps(400, end=0.5)
        assert f"WENO5 on {2 * box.count} of {2 * box.count} faces" in box.solve()
        return np.abs(box.field("rho") - rho).mean()

    assert np.log2(error(16) / error(32)) > 4.7


@pytest.mark.parametrize("flux", FLUXES)
@pytest.mark.parametrize(
    ("left", "right", "end", "share"),
    [
        ((1, 1, 0), (0.1, 0.8, 0), 0.2, 1),
        ((0.4, 0.4, -3.5), (0.4, 0.4, 3.5), 0.1, 1.2),  # the first steps make the error of a fan
        ((400, 20, 0), (1, 1, 0), 0.02, 1),
    ],
    ids=["Sod", "nearVacuum", "strong"],
)
def test_riemann_problems_beside_the_limiter(tmp_path, flux, left, right, end, share):
    box = central_box(tmp_path, (200, 1, 1), (1, 1, 1), ("patch", "empty", "empty")).unit_gas()
    box.schemes(fluxScheme=flux, timeScheme="SSPRK3")
    p, T, U = np.where(box.x[:, None] < 0.5, left, right).T
    box.fill(p=p, T=T, U=U).steps(end=end, courant=0.3).solve()
    gas = PerfectGas(1, lambda T: np.full_like(T, 3.5))
    exact = riemann(gas, left, right, (box.x - 0.5) / end)["rho"]
    limited = np.abs(box.field("rho") - exact).mean()
    box.schemes(reconstruction="WENO5").solve()
    assert np.abs(box.field("rho") - exact).mean() < share * limited
    assert box.field("rho").max() < 1.02 * exact.max()


def test_weno_conserves_and_repeats_itself_on_thin_ranks(tmp_path):
    """One rank is a single cell wide, so that lines pass right through it."""
    box = central_box(tmp_path, (14, 8, 1), (0.014, 0.008, 1e-3), ("cyclic", "wall", "empty"))
    random = np.random.default_rng(5)
    fuel = np.where(random.random(box.count) < 0.5, 0.03, 0)
    box.fill(p=random.uniform(2e4, 2e5, box.count), T=random.uniform(400, 1800, box.count))
    box.fill(H2=fuel, O2=0.2, AR=0.8 - fuel).without_chemistry().steps(20, 1e-7)
    box.schemes(fluxScheme="HLLC", reconstruction="WENO5")
    assert f"WENO5 on {14 * 8 + 14 * 3} of {14 * 8 + 14 * 7} faces" in box.solve()
    gas = cantera_gas(box)
    np.testing.assert_allclose(totals(box, gas), totals(box, gas, 0), rtol=1e-12)
    assert box.field("H2").min() >= 0
    serial = box.field("T")
    box.solve(parts=3, owners=np.digitize(box.x, [0.005, 0.006]))
    np.testing.assert_allclose(box.field("T"), serial, rtol=1e-8)


def test_weno_leaves_an_irregular_mesh_to_the_limiters(tmp_path):
    box = central_box(tmp_path, (10, 1, 1), (1, 1, 1), grading=(30, 1, 1)).unit_gas()
    box.fill(p=np.where(box.x < 0.7, 2, 1), T=1).steps(20, 1e-3)
    box.schemes(fluxScheme="HLLC", timeScheme="SSPRK3").solve()
    limited = box.field("p")
    assert "this mesh has none" in box.schemes(reconstruction="WENO5").solve()
    np.testing.assert_array_equal(box.field("p"), limited)


def vortex_energy(path, mach, **schemes):
    """The share of its kinetic energy that Gresho's steady vortex has after a sixth of a turn."""
    box = central_box(path, (24, 24, 1), (1, 1, 1), PERIODIC).unit_gas().schemes(**schemes)
    x, y = box.x - 0.5, box.y - 0.5
    r = np.hypot(x, y)
    speed = np.clip(np.minimum(5 * r, 2 - 5 * r), 0, None)
    ring = np.clip(r, 0.2, 0.4)
    rise = np.where(r < 0.2, 12.5 * r**2, 12.5 * ring**2 + 4 * (1 - 5 * ring + np.log(5 * ring)))
    p = 1 / (1.4 * mach**2) + rise
    box.fill(p=p, T=p, U=np.column_stack((-y, x, 0 * x)) * (speed / r)[:, None])
    box.set("system/controlDict", {"maxDeltaT": 1})
    box.steps(end=0.2, courant=0.4).solve()
    return np.sum(box.field("U") ** 2) / np.sum(speed**2)


@pytest.mark.parametrize("flux", ["HLLC", "AUSM+up"])
def test_corrected_dissipation_does_not_grow_at_low_mach_numbers(tmp_path, flux):
    kept = {
        (mach, on): vortex_energy(
            tmp_path / f"{mach}{on}", mach, fluxScheme=flux, lowMachCorrection=on
        )
        for mach in (0.2, 0.02)
        for on in ("on", "off")
    }
    print(flux, kept)
    assert 0.96 < kept[0.02, "on"] < 1
    assert kept[0.02, "on"] == pytest.approx(kept[0.2, "on"], abs=0.01)
    assert 1 - kept[0.02, "off"] > 5 * (1 - kept[0.02, "on"])


@pytest.mark.parametrize("flux", ["HLLC", "AUSM+up"])
def test_the_correction_keeps_shocks_right(tmp_path, flux):
    box = central_box(tmp_path, (200, 1, 1), (1, 1, 1)).unit_gas()
    box.schemes(fluxScheme=flux, lowMachCorrection="on").steps(end=0.2, courant=0.4)
    box.fill(p=np.where(box.x < 0.5, 1, 0.1), T=np.where(box.x < 0.5, 1, 0.8)).solve()
    gas = PerfectGas(1, lambda T: np.full_like(T, 3.5))
    exact = riemann(gas, (1, 1, 0), (0.1, 0.8, 0), (box.x - 0.5) / 0.2)["rho"]
    assert np.abs(box.field("rho") - exact).mean() < 0.004


def test_a_smeared_flame_is_warned_of(tmp_path):
    """The flame is thinner than a cell."""
    box = central_box(tmp_path, (60, 1, 1), (0.06, 1, 1), (("patch", "wall"), "empty", "empty"))
    gas = cantera_gas(make_viscous(box))
    gas.TPY = 300, 1e5, ARGON_MIXTURE
    fresh = gas.Y
    gas.equilibrate("HP")
    burnt = box.x < 0.01
    for name, hot, cold in zip(gas.species_names, gas.Y, fresh, strict=True):
        box.fill(**{name: np.where(burnt, hot, cold)})
    box.fill(T=np.where(burnt, gas.T, 300)).fill(p=1e5, on={"left": fixed(1e5)})
    box.steps(end=1e-3, courant=0.8)

    def speed():
        return (leading_edge(box.x, box.field("T"), 1200) - 0.01) / 1e-3

    assert box.solve().count(SLOW) == 1
    smeared = speed()
    assert SLOW not in box.schemes(fluxScheme="HLLC", lowMachCorrection="on").solve()
    print(f"Kurganov {smeared:.3g} m/s, HLLC {speed():.3g} m/s")
    assert smeared > 5 * abs(speed())


def test_a_detonation_is_not_taken_for_a_slow_flame(tmp_path):
    box = central_box(tmp_path, (100, 1, 1), (0.05, 1, 1))
    hot = box.x < 3e-3
    box.fill(p=np.where(hot, 1.5e6, 3e4), T=np.where(hot, 2500, 300), **ARGON_MIXTURE)
    assert SLOW not in box.steps(300, 8e-8).solve()


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"lowMachCorrection": "on"}, "Set fluxScheme to HLLC"),
        ({"reconstruction": "WENO"}, "Use one of"),
        ({"reconstructionScheme": "WENO5"}, "Unknown keyword"),
        ({"lowMach": "on"}, "Unknown keyword"),
    ],
)
def test_bad_schemes(tmp_path, entries, message):
    box = central_box(tmp_path, (4, 1, 1), (1, 1, 1)).unit_gas().fill(p=1, T=1)
    assert message in box.schemes(**entries).solve(fails=True)

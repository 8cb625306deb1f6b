# SPDX-License-Identifier: GPL-3.0-or-later
"""The viscous terms of reactingRhoCentralFoam, at steps beyond the explicit limit."""

import numpy as np
import pytest

from gases import observed_order, totals
from mechanisms import cantera_gas
from setups import central_box, make_viscous
from writers import NO_SLIP, fixed

SCHEMES = ["Euler", "SSPRK2", "SSPRK3"]


def shear_wave(path, time):
    box = central_box(path, (32, 1, 1), (1, 1, 1), ("cyclic", "cyclic", "empty")).unit_gas(mu=0.5)
    wave = 1e-3 * np.sin(2 * np.pi * box.x)
    box.fill(p=1, T=1, U=np.outer(wave, [0, 1, 0])).schemes(fluxScheme="HLLC", timeScheme=time)
    return box, wave


@pytest.mark.parametrize(("time", "order"), [("Euler", 0.9), ("SSPRK2", 1.8), ("SSPRK3", 1.8)])
def test_shear_wave_decays_at_the_exact_rate(tmp_path, time, order):
    box, wave = shear_wave(tmp_path, time)
    results = []
    for steps in (40, 80, 160):  # diffusion numbers from 1.7 to 0.4
        box.steps(steps, end=0.05).solve()
        results.append(box.field("U")[:, 1])
    assert observed_order(*results) > order
    np.testing.assert_allclose(results[-1], wave * np.exp(-2 * np.pi**2 * 0.05), atol=5e-6)


@pytest.mark.parametrize("time", SCHEMES)
def test_couette_flow_on_a_fine_wall_mesh(tmp_path, time):
    """The diffusion number of the first cell is near 100."""
    cells, stretch = 24, 100
    kinds = ("wall", "cyclic", "empty")
    box = central_box(tmp_path, (cells, 1, 1), (1, 9, 1), kinds, grading=(stretch, 1, 1))
    edges = np.concatenate(([0], np.cumsum(np.geomspace(1, stretch, cells))))
    x = 0.5 * (edges[1:] + edges[:-1]) / edges[-1]
    box.unit_gas(mu=0.5).schemes(fluxScheme="HLLC", timeScheme=time)
    box.fill(p=1).fill(T=1, boundary=fixed(1))
    box.fill(U=0, on={"left": NO_SLIP, "right": fixed("(0 1 0)")})
    box.steps(end=2.0, courant=0.2).solve()
    np.testing.assert_allclose(box.field("U")[:, 1], x, atol=2e-3)
    # Friction heats the gas by Pr U²/(2 cp) x (1 - x).
    np.testing.assert_allclose(box.field("T"), 1 + x * (1 - x) / 7, atol=2e-3)


@pytest.mark.parametrize("time", ["Euler", "SSPRK2"])
def test_stiff_mixing_conserves_on_two_ranks(tmp_path, time):
    """Cells of a tenth of a micrometre, in which diffusion is faster than sound."""
    box = make_viscous(central_box(tmp_path, (20, 1, 1), (2e-6, 1, 1)).without_chemistry())
    H2 = 0.1 + 0.09 * np.cos(np.pi * box.x / 2e-6)
    box.fill(p=1e4, T=400 + 500 * H2, H2=H2, O2=0.2, AR=0.8 - H2).schemes(timeScheme=time)
    box.steps(50, end=2e-9).solve()
    serial = box.field("H2")
    assert np.ptp(serial) < 0.5 * np.ptp(H2)
    gas = cantera_gas(box)
    np.testing.assert_allclose(totals(box, gas), totals(box, gas, 0), rtol=1e-10)
    box.solve(parts=2)
    np.testing.assert_allclose(box.field("H2"), serial, rtol=1e-9)

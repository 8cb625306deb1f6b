# SPDX-License-Identifier: GPL-3.0-or-later
"""reactingRhoPimpleFoam's order in time, and what it conserves."""

import cantera as ct
import numpy as np
import pytest

from gases import AIR, MIXTURE, blend, centres, hydrogen_states, read_states
from mechanisms import hydrogen
from setups import blow_through, pimple_box, second_order_flow

RADICALS = f"{MIXTURE}, H:0.01, O:0.004, OH:0.002, HO2:1e-4, H2O2:1e-6, H2O:0.05"


def smooth_states(cells):
    """Gas that burns within some 10 µs, at a rate that varies smoothly across the box."""
    x, y = centres(cells)
    wave = 0.5 - 0.5 * np.cos(np.pi * x) * (np.cos(np.pi * y) if cells[1] > 1 else 1)
    return hydrogen_states(1100 + 200 * wave, blend(RADICALS, f"{RADICALS}, AR:1", wave))


def observed_order(make, counts, duration):
    """Of T, H2O and H, from the differences between three runs."""
    results = []
    for count in counts:
        case = make(count)
        case.chemistry(rosenbrockCoeffs="{ relTol 1e-9; absTol 1e-14; }")
        case.steps(count, duration / count).solve()
        results.append([case.field(name) for name in ("T", "H2O", "H")])
    coarse, fine = np.linalg.norm(np.diff(results, axis=0), axis=-1)
    order = np.log2(coarse / fine)
    print("order", order, "difference", fine)
    return order


def slow_flow(path, x, **options):
    """The steps are far longer than sound takes to cross, so the Euler flow has no say."""
    wave = 0.5 - 0.5 * np.cos(np.pi * x)
    states = hydrogen_states(
        1100 + 200 * wave, blend(f"{RADICALS}, AR:300", f"{RADICALS}, AR:200", wave)
    )
    return blow_through(pimple_box(path, states, length=1e-2, **options), 1)


@pytest.mark.parametrize(
    ("splitting", "order"), [("balanced", 2), ("Strang", 2), ("sequential", 1)]
)
def test_order_in_slow_flow_with_one_corrector(tmp_path, splitting, order):
    def make(count):
        return slow_flow(tmp_path / str(count), centres((8, 1))[0], splitting=splitting)

    assert observed_order(make, (128, 256, 512), 4e-3) == pytest.approx(order, abs=0.2)


@pytest.mark.parametrize("grading", [1, 0.02])
def test_order_with_explicit_cells(tmp_path, grading):
    """The even mesh is all explicit. The small cells of the other are stiff in each run."""
    sizes = np.geomspace(1, grading, 16)
    x = (np.cumsum(sizes) - sizes / 2) / sizes.sum()

    def make(count):
        case = slow_flow(tmp_path / str(count), x, grading=(grading, 1, 1))
        return case.schemes(divSchemes="{ div(phi,Yi_h) Gauss limitedLinear 1; }")

    assert min(observed_order(make, (128, 256, 512), 4e-3)) > 1.8


@pytest.mark.parametrize(
    ("splitting", "energy"),
    [
        ("balanced", "sensibleEnthalpy"),
        ("balanced", "sensibleInternalEnergy"),
        ("Strang", "sensibleEnthalpy"),
        ("Strang", "sensibleInternalEnergy"),
    ],
)
def test_order_in_a_closed_box_that_rings(tmp_path, splitting, energy):
    """The steps resolve the shortest sound wave of the mesh."""
    states = smooth_states((8, 1))

    def make(count):
        case = pimple_box(tmp_path / str(count), states, splitting=splitting, energy=energy)
        second_order_flow(case)
        return case

    assert min(observed_order(make, (64, 128, 256), 4e-6)) > 1.8


def totals(case, time, energy="sensibleEnthalpy"):
    """Of each element, and of the energy, for cells of unit volume."""
    gas = read_states(case, hydrogen(), time)
    rho = gas.density if time == 0 else case.field("rho", time)
    kinetic = 0.5 * (case.field("U", time) ** 2).sum(axis=1)
    elements = [rho @ gas.elemental_mass_fraction(name) for name in ("H", "O", "N")]
    if energy == "sensibleEnthalpy":
        return np.array(elements), rho @ (gas.enthalpy_mass + kinetic) - gas.P.sum()
    return np.array(elements), rho @ (gas.int_energy_mass + kinetic)


def layered_box(tmp_path, hot, **options):
    """Hydrogen in one corner and air in the rest, with a sharp edge between them."""
    cells = (10, 8, 1)
    x, y = centres(cells)
    fuel = 1.0 * ((x < 0.5) & (y < 0.5))
    states = hydrogen_states(hot + fuel * (400 - hot), blend(AIR, "H2:3, N2:1", fuel))
    case = pimple_box(tmp_path, states, cells=cells, **options)
    case.schemes(divSchemes="{ div(phi,Yi_h) Gauss limitedLinear 1; }")
    return case


@pytest.mark.parametrize(
    ("splitting", "thermo", "energy"),
    [
        ("balanced", "hePsiThermo", "sensibleEnthalpy"),
        ("Strang", "heRhoThermo", "sensibleEnthalpy"),
        ("sequential", "heRhoThermo", "sensibleInternalEnergy"),
    ],
)
def test_closed_box_keeps_elements_and_energy(tmp_path, splitting, thermo, energy):
    case = layered_box(tmp_path, 1500, splitting=splitting, thermo=thermo, energy=energy)
    loose = "tolerance 1e-6; relTol 0.1;"
    case.set("system/fvSolution", {"solvers": f'{{ ".*" {{ {loose} }} }}'})
    case.steps(60, 4e-6).solve()

    assert case.field("H2O").max() > 0.1, "it has burnt"
    Y = case.state()[2:]
    assert Y.min() >= 0
    assert Y.sum(axis=0) == pytest.approx(1, abs=1e-13)
    (elements0, energy0), (elements, energy1) = (totals(case, t, energy) for t in (0, -1))
    print(elements / elements0 - 1, (energy1 - energy0) / case.field("p").sum())
    assert elements == pytest.approx(elements0, rel=1e-10)
    assert abs(energy1 - energy0) < 1e-8 * case.field("p").sum()


@pytest.mark.parametrize("model", ["mixtureAveraged", "multicomponent"])
def test_isothermal_mixing_stays_isothermal(tmp_path, model):
    case = layered_box(tmp_path, 400)
    case.thermo(molecularTransport=f"{{ model {model}; }}", dpdt="no")
    case.chemistry(chemistry="off")
    case.steps(40, 4e-4).solve()
    H2 = case.field("H2")
    assert H2.max() - H2.min() < 0.3 * H2.mean(), "it has mixed"
    print(abs(case.field("T") - 400).max(), totals(case, -1)[0] / totals(case, 0)[0] - 1)
    assert case.field("T") == pytest.approx(400, abs=1e-3)
    assert totals(case, -1)[0] == pytest.approx(totals(case, 0)[0], rel=1e-10)


def test_the_choice_of_inert_species_changes_nothing(tmp_path):
    """It takes up the sum of the other fluxes, which is its own only if they all sum to zero."""
    results = []
    for inert in ("N2", "H2"):
        case = pimple_box(tmp_path / inert, smooth_states((16, 1)))
        case.thermo(inertSpecie=inert, molecularTransport="{ Soret on; }")
        case.chemistry(chemistry="off")
        case.steps(10, 1e-5).solve()
        results.append(case.state())
    assert results[0] == pytest.approx(results[1], rel=1e-9, abs=1e-13)


@pytest.mark.parametrize("energy", ["sensibleEnthalpy", "sensibleInternalEnergy"])
def test_a_uniform_box_is_a_constant_volume_reactor(tmp_path, energy):
    gas = hydrogen()
    gas.TPX = 1200, 1e5, RADICALS
    case = pimple_box(tmp_path, hydrogen_states(1200, np.array([gas.Y] * 2)), energy=energy)
    case.steps(100, 2e-7).solve()
    ct.ReactorNet([ct.IdealGasReactor(gas, clone=False)]).advance(2e-5)
    assert gas.T > 2000
    assert case.field("T") == pytest.approx(gas.T, rel=3e-4)
    assert case.field("p") == pytest.approx(gas.P, rel=3e-4)

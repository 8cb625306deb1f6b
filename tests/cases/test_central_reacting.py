# SPDX-License-Identifier: GPL-3.0-or-later
"""reactingRhoCentralFoam with chemistry: accuracy, conservation, ranks and restarts."""

import shutil

import cantera as ct
import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar

from foamcase.central import SOLVER, tutorial
from foamcase.fields import read_field
from foamcase.shocks import centres, front_history, front_speed, leading_edge
from gases import ARGON_MIXTURE, observed_order, read_states, totals
from mechanisms import cantera_gas
from setups import FLUXES, SPLITTINGS, central_box, make_viscous
from writers import fixed

TIME_SCHEMES = ["Euler", "SSPRK2", "SSPRK3"]
TIGHT = "{ relTol 1e-9; absTol 1e-14; }"


@pytest.fixture(scope="module")
def gas(tmp_path_factory):
    return cantera_gas(central_box(tmp_path_factory.mktemp("gas"), (1, 1, 1), (1, 1, 1)))


def hot_spot(path, splitting="Strang", cells=(12, 6, 1), size=(6e-3, 3e-3, 1e-3)):
    """A closed box whose corner ignites and sends waves across it."""
    box = central_box(path, cells, size, ("wall", "wall", "empty"))
    spot = np.exp(-((2 * box.x / size[0]) ** 2) - (2 * box.y / size[1]) ** 2)
    lean = 0.005 * box.x / size[0]
    mixture = {**ARGON_MIXTURE, "H2": ARGON_MIXTURE["H2"] - lean, "AR": ARGON_MIXTURE["AR"] + lean}
    box.fill(p=2e5, T=1400 + 600 * spot, **mixture).steps(60, end=6e-6)
    box.set("constant/chemistryProperties", {"splitting": splitting})
    return box


def assert_conserved(box, gas):
    assert box.field("H2O").max() > 0.03
    np.testing.assert_allclose(totals(box, gas), totals(box, gas, 0), rtol=1e-10)


@pytest.mark.parametrize(
    ("splitting", "flux", "time", "viscous"),
    [
        ("sequential", "Kurganov", "Euler", False),
        ("sequential", "HLLC", "SSPRK3", True),
        ("Strang", "Tadmor", "SSPRK2", True),
        ("Strang", "AUSM+up", "SSPRK3", False),
        ("balanced", "Kurganov", "SSPRK2", True),
        ("balanced", "HLLC", "SSPRK3", False),
    ],
)
def test_closed_box_conserves(tmp_path, gas, splitting, flux, time, viscous):
    box = hot_spot(tmp_path, splitting).schemes(fluxScheme=flux, timeScheme=time)
    (make_viscous(box) if viscous else box).solve()
    assert_conserved(box, gas)
    assert min(box.field(name).min() for name in gas.species_names) > -1e-12


@pytest.mark.parametrize(
    ("kind", "energy"), [("hePsiThermo", "sensibleEnthalpy"), ("heRhoThermo", "sensibleEnthalpy")]
)
def test_other_thermo_types_agree(tmp_path, kind, energy):
    box = make_viscous(hot_spot(tmp_path))
    box.solve()
    expected = box.field("T")
    box.set(
        "constant/thermophysicalProperties", {"thermoType": f"{{ type {kind}; energy {energy}; }}"}
    )
    box.solve()
    np.testing.assert_allclose(box.field("T"), expected, rtol=1e-8)


@pytest.mark.parametrize("splitting", SPLITTINGS)
def test_uniform_gas_is_a_constant_volume_reactor(tmp_path, gas, splitting):
    box = central_box(tmp_path, (2, 1, 1), (1, 1, 1))
    box.fill(p=4e5, T=1300, **ARGON_MIXTURE).steps(20, end=4e-5)
    box.set("constant/chemistryProperties", {"splitting": splitting, "rosenbrockCoeffs": TIGHT})
    box.solve()
    gas.TPY = 1300, 4e5, ARGON_MIXTURE
    reactor = ct.IdealGasReactor(gas, clone=False)
    ct.ReactorNet([reactor]).advance(4e-5)
    assert gas.T > 2000
    np.testing.assert_allclose(box.field("T"), gas.T, rtol=1e-5)
    np.testing.assert_allclose(box.field("p"), gas.P, rtol=1e-5)


@pytest.mark.parametrize(("splitting", "viscous"), [("Strang", True), ("balanced", False)])
def test_ranks_and_restart_match_serial(tmp_path, splitting, viscous):
    box = hot_spot(tmp_path, splitting).schemes(fluxScheme="HLLC")
    if viscous:
        make_viscous(box)
    box.set("constant/chemistryProperties", {"rosenbrockCoeffs": "{ relTol 1e-6; absTol 1e-12; }"})
    box.steps(60, end=6e-6, interval=30).solve()
    serial = {name: box.field(name) for name in ("p", "T", "H2O")}

    def assert_same():
        assert float(box.times()[-1].name) == pytest.approx(6e-6)
        for name, values in serial.items():
            np.testing.assert_allclose(box.field(name), values, atol=1e-6 * values.max(), rtol=0)

    shutil.rmtree(box.times()[-1])
    box.solve(resume=True)
    assert_same()
    box.solve(parts=2)
    assert_same()


def test_rank_without_cells(tmp_path):
    box = make_viscous(hot_spot(tmp_path, "balanced")).steps(10, end=1e-6)
    box.solve()
    serial = box.field("T")
    box.solve(parts=2, owners=0, reconstruct=False)
    result = read_field(box.path / "processor0/1e-06/T")
    np.testing.assert_allclose(result, serial, rtol=1e-12)


def smooth_ignition(path, splitting, time, viscous):
    """The temperatures after a sound wave has crossed igniting gas, for steps that halve."""
    length = 2e-3
    box = central_box(path, (16, 1, 1), (length, 1e-3, 1e-3), ("cyclic", "empty", "empty"))
    wave = np.sin(2 * np.pi * box.x / length)
    radicals = {**ARGON_MIXTURE, "H": 2e-4, "AR": ARGON_MIXTURE["AR"] - 2e-4}
    box.fill(p=6e5 * (1 + 0.1 * wave), T=1800 + 150 * wave, U=200 + 50 * wave, **radicals)
    linear = " ".join(f"reconstruct({name}) linear;" for name in ("rho", "U", "T"))
    box.schemes(timeScheme=time, interpolationSchemes=f"{{ {linear} }}")
    box.set("constant/chemistryProperties", {"splitting": splitting, "rosenbrockCoeffs": TIGHT})
    if viscous:
        make_viscous(box)
    results = []
    for steps in (40, 80, 160):
        box.steps(steps, end=5e-7).solve()
        results.append(box.field("T"))
    return results


@pytest.mark.parametrize(
    ("splitting", "time", "viscous", "least", "most"),
    [
        ("sequential", "SSPRK3", False, 0.8, 1.3),
        ("Strang", "SSPRK2", True, 1.8, 2.3),
        ("Strang", "SSPRK3", False, 1.8, 3.2),
        ("balanced", "Euler", False, 1.8, 2.3),
        ("balanced", "SSPRK2", True, 1.8, 2.3),
        ("balanced", "SSPRK3", False, 1.8, 3.2),
    ],
)
def test_order_in_time(tmp_path, splitting, time, viscous, least, most):
    results = smooth_ignition(tmp_path, splitting, time, viscous)
    order = observed_order(*results)
    error = np.abs(results[0] - results[2]).mean()
    print(f"{splitting} {time}: order {order:.2f}, error of the longest step {error:.2g} K")
    assert least < order < most


def test_steady_state_does_not_depend_on_the_local_time_step(tmp_path):
    """Supersonic gas ignites along a duct. The balanced splitting makes the step irrelevant."""
    box = central_box(tmp_path, (30, 1, 1), (0.05, 1, 1), ("patch", "empty", "empty"))
    for name, value in {"p": 2e5, "T": 1500, "Ydefault": 0, **ARGON_MIXTURE}.items():
        box.fill(**{name: value}, on={"left": fixed(value)})
    box.fill(U=2500, on={"left": fixed("(2500 0 0)")})
    box.schemes(ddtSchemes="{ default localEuler; }")
    box.set("constant/chemistryProperties", {"rosenbrockCoeffs": "{ relTol 1e-6; }"})
    results = []
    for courant, steps in ((0.4, 400), (0.1, 1600)):
        assert "Splitting: balanced" in box.steps(steps, 1, courant=courant).solve()
        results.append(box.field("T"))
    assert results[0].max() > 2000
    np.testing.assert_allclose(*results, rtol=1e-5)


def test_stock_models_with_turbulence(tmp_path, gas):
    """PaSR over OpenFOAM's own integrator, with k-epsilon."""
    box = make_viscous(hot_spot(tmp_path, "sequential", (6, 3, 1)), "unityLewis")
    box.steps(30, end=6e-6)
    box.write(
        "constant/turbulenceProperties",
        "simulationType RAS; RAS { RASModel kEpsilon; turbulence on; }",
    )
    box.write("constant/combustionProperties", "combustionModel PaSR; PaSRCoeffs { Cmix 1e-3; }")
    box.set(
        "constant/chemistryProperties",
        {"chemistryType": "{ solver rosenbrock; }"},
    )
    box.schemes(divSchemes="{ default Gauss upwind; }")
    solver = "{ solver PBiCGStab; preconditioner DILU; tolerance 1e-10; }"
    box.set("system/fvSolution", {"solvers": f'{{ ".*" {solver} }}'})
    box.fill(k=100, epsilon=1e5, nut=0, alphat=0)
    box.solve()
    assert box.field("nut").min() > 1e-3
    assert_conserved(box, gas)


@pytest.mark.long
@pytest.mark.parametrize(
    ("cells", "flux", "time", "splitting"),
    [
        (2400, "Kurganov", "SSPRK2", "Strang"),
        *((600, flux, time, "Strang") for flux in FLUXES for time in TIME_SCHEMES),
        (2400, "Kurganov", "Euler", "sequential"),
        (600, "HLLC", "SSPRK3", "balanced"),
    ],
)
def test_reacting_shock_tube(tmp_path, reference, cells, flux, time, splitting):
    case = tutorial("reactingShockTube", tmp_path, "gri", f"{cells} 1 1")
    case.set("system/fvSchemes", {"fluxScheme": flux, "timeScheme": time})
    case.set("constant/chemistryProperties", {"splitting": splitting})
    courant = (0.175 if time == "Euler" else 0.35) * (2 if splitting == "Strang" else 1)
    case.set("system/controlDict", {"maxCo": courant})
    case.run(SOLVER)
    x = centres(0.12, cells)
    positions = {170: 43.3e-3, 190: 59.7e-3, 230: 99.8e-3}
    folders = {microseconds: case.path / f"{microseconds * 1e-6:g}" for microseconds in positions}
    offsets = [
        leading_edge(x, read_field(folders[microseconds] / "T"), 1000) - position
        for microseconds, position in positions.items()
    ]
    assert np.abs(offsets).max() < 1.5e-3
    errors = []
    for microseconds, folder in folders.items():
        for field, name in (("T", "T"), ("H", "YH")):
            where, expected = np.loadtxt(
                reference("reactingShockTube") / f"{name}_{microseconds}us.dat", unpack=True
            )
            found = np.interp(where, x, read_field(folder / field))
            errors.append(np.median(np.abs(found - expected)) / expected.max())
    print(f"shock offsets {np.round(offsets, 5)} m; median errors T, H {np.round(errors, 4)}")
    assert max(errors) < 0.02


def chapman_jouguet_speed(gas):
    """The least speed of a wave that ends on the equilibrium Hugoniot."""
    p0, v0, e0, Y = gas.P, gas.v, gas.u, gas.Y

    def speed(compression):
        v = v0 / compression

        def mismatch(T):
            gas.TDY = T, 1 / v, Y
            gas.equilibrate("TV")
            return gas.u - e0 - 0.5 * (gas.P + p0) * (v0 - v)

        brentq(mismatch, 2000, 4500)
        return v0 * np.sqrt((gas.P - p0) / (v0 - v))

    return minimize_scalar(speed, bounds=(1.5, 2), method="bounded").fun


@pytest.mark.long
@pytest.mark.parametrize("flux", ["Kurganov", "HLLC"])
def test_detonation_speed(tmp_path, flux):
    case = tutorial("detonation", tmp_path, "h2")
    case.set("system/fvSchemes", {"fluxScheme": flux})
    gas = cantera_gas(case)
    gas.TPY = read_states(case, gas)[-1].TPY
    expected = chapman_jouguet_speed(gas)
    case.run(SOLVER)
    speed = front_speed(front_history(case.path), 0.35)
    print(f"{flux}: {speed:.1f} m/s, Chapman-Jouguet {expected:.1f} m/s")
    assert speed == pytest.approx(expected, rel=0.01)

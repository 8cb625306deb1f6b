# SPDX-License-Identifier: GPL-3.0-or-later
"""`ignis flame` with global schemes, whose orders may be fractional, zero or negative."""

from dataclasses import replace
from itertools import product

import cantera as ct
import numpy as np
import pytest

from foamcase.free_flame import converged_speed, ignis_flame
from global_schemes import (
    INHIBITED,
    METHANE,
    METHANE_TO_CO,
    SCHEMES,
    Step,
    westbrook_dryer,
    write_scheme,
)
from ignis_program import ignis, table

AIR = "O2:1,N2:3.76"

# Equivalence ratio, bar and K: the corners of the range, and points within it.
CORNERS = list(product((0.6, 1.4), (0.5, 20), (288, 700)))
INTERIOR = [(0.7, 5, 450), (0.8, 20, 288), (0.9, 1, 300), (1, 1, 300)]
INTERIOR += [(1, 0.5, 700), (1.1, 10, 600), (1.2, 2, 400), (1.3, 8, 350)]


class Mixture:
    """A scheme in a file, and a fresh gas of its fuel in air."""

    def __init__(self, folder, steps, phi=1, bar=1.01325, T=300):
        self.file, self.profile = folder / "scheme.yaml", folder / "flame.csv"
        self.gas = write_scheme(self.file, steps)
        self.fuel = steps[0].equation.split()[0]
        self.gas.TP = T, bar * 1e5
        self.gas.set_equivalence_ratio(phi, self.fuel, AIR)

    def ours(self, *options):
        return ignis_flame(self.file, self.gas, "--profile", self.profile, *options)

    def speeds(self):
        """Ours, and Cantera's from grids 1, 2 and 4 times as fine."""
        return self.ours()["flame speed"], converged_speed(self.gas, self.profile)

    def command(self, *options):
        state = ("-T", self.gas.T, "-p", self.gas.P, "-X", f"{self.fuel}:0.5,{AIR}")
        return ("flame", self.file, *state, *options)


@pytest.mark.parametrize(
    ("scheme", "point"),
    [
        ("methane-1", (1.4, 20, 700)),
        ("methane-2", (1, 0.5, 288)),
        ("methane-4", (0.6, 0.5, 288)),
        ("propane-1", (1, 1, 300)),
        ("propane-2", (1.4, 20, 700)),
        ("propane-4", (0.8, 20, 288)),
    ],
)
def test_each_scheme_matches_cantera(tmp_path, scheme, point):
    ours, theirs = Mixture(tmp_path, SCHEMES[scheme], *point).speeds()
    assert ours == pytest.approx(theirs, rel=0.02)


@pytest.fixture
def grid_speeds(monkeypatch):
    """A list that receives the speed of each flame that Cantera solves."""
    speeds = []

    class Recorded(ct.FreeFlame):
        def solve(self, **options):
            super().solve(**options)
            speeds.append(self.velocity[0])

    monkeypatch.setattr(ct, "FreeFlame", Recorded)
    return speeds


@pytest.mark.long
@pytest.mark.parametrize("scheme", SCHEMES)
def test_each_scheme_matches_cantera_over_the_whole_range(tmp_path, grid_speeds, scheme):
    errors, doubts = {}, {}
    for point in CORNERS + INTERIOR:
        mixture = Mixture(tmp_path, SCHEMES[scheme], *point)
        ours = mixture.ours()["flame speed"]
        try:
            theirs = converged_speed(mixture.gas, mixture.profile)
        except ct.CanteraError:
            print(f"\n{scheme} at {point}: Cantera does not converge")
            continue
        errors[point] = abs(ours / theirs - 1)
        # Cantera is of first order. If its grids are fine enough, two give the limit of all three.
        doubts[point] = abs((2 * grid_speeds[-1] - grid_speeds[-2]) / theirs - 1)
    worst, doubt = max(errors.values()), max(doubts.values())
    print(f"\n{scheme}: {len(errors)} points, at worst {worst:.2%}; Cantera's grids {doubt:.2%}")
    assert doubt < 0.002, doubts
    assert len(errors) >= 12 and worst < 0.02, errors


def test_two_steps_burn_through_stoichiometry(tmp_path):
    """There CO2 dissociates most, and oxygen, with its order of a half, nearly runs out."""
    fuel_step, equilibrium = SCHEMES["methane-2"]
    mixture = Mixture(tmp_path, [replace(fuel_step, A=5e9), equilibrium])
    phi, speed, _, T = table(*mixture.command("--phi", "0.8:1.1:0.05"))[1][:, :4].T
    assert (np.diff(speed) > 0).all()
    assert speed[[2, 4]] == pytest.approx([0.357, 0.412], rel=0.01)  # Cantera 3.2
    for ratio, burnt in zip(phi, T, strict=True):
        mixture.gas.TP = 300, ct.one_atm
        mixture.gas.set_equivalence_ratio(ratio, "CH4", AIR)
        mixture.gas.equilibrate("HP")
        assert burnt == pytest.approx(mixture.gas.T, abs=3)


@pytest.mark.parametrize(
    "steps",
    [
        [Step(METHANE, 3e15, 0, 35000, {"O2": 0.5, "H2O": 0.5})],
        [
            Step("H2 + 0.25 O2 => H + 0.5 H2O", 1e20, 0, 16800, {"O2": 1, "H": 1}),
            Step("H => 0.5 H2", 1e5, 0, 0),
        ],
    ],
    ids=["needs water", "needs its own radical"],
)
def test_dry_air_with_an_order_in_a_species_that_it_lacks(tmp_path, steps):
    ours, theirs = Mixture(tmp_path, steps).speeds()
    assert ours == pytest.approx(theirs, rel=0.02)


def test_dry_air_with_a_negative_order_in_water(tmp_path):
    hydrogen_step = Step("H2 + 0.5 O2 => H2O", 4.4e18, -1, 4e4, INHIBITED)
    ours = Mixture(tmp_path, [*SCHEMES["methane-4"][:3], hydrogen_step]).ours()
    assert ours["flame speed"] == pytest.approx(0.402, rel=0.01)  # Cantera 3.2


def test_a_species_that_can_never_form_does_not_light_the_gas(tmp_path):
    steps = westbrook_dryer(None)[1:]  # CO burns only with water
    assert "does not burn" in ignis(*Mixture(tmp_path, steps).command(), fails=True)


def one_step_speed(gas):
    """The speed with Lewis numbers of 1, by shooting. The gas then depends only on the progress c,
    and with Γ = λ/cp its flux q = Γ dc/dx obeys q dq/dc = m q - Γ w. That is followed from q = 0 in
    the burnt gas to c = 0.1, where nothing reacts and so q = m c."""
    rho, h, p, fresh = gas.density, gas.enthalpy_mass, gas.P, gas.Y
    yields = (gas.product_stoich_coeffs - gas.reactant_stoich_coeffs)[:, 0] * gas.molecular_weights
    extent = min(-fresh[yields < 0] / yields[yields < 0])
    burnt = np.maximum(fresh + extent * yields, 0)
    burnt[burnt < 1e-15] = 0
    m = rho * np.geomspace(0.005, 5, 2000)
    q = np.zeros_like(m)
    left = 0.9 * np.linspace(0, 1, 1500) ** 5  # 1 - c, in steps that crowd where the rate ends
    for middle, step in zip((left[1:] + left[:-1]) / 2, np.diff(left), strict=True):
        gas.HPY = h, p, burnt + middle * (fresh - burnt)
        source = gas.thermal_conductivity / gas.cp_mass * gas.net_rates_of_progress[0] / extent
        half = m * step / 2  # the trapezoidal rule, solved for the new q
        q = np.sqrt((q - half) ** 2 + 2 * source * step) - half
    return np.interp(0, 0.1 * m - q, m) / rho


@pytest.mark.parametrize("phi", [0.6, 0.9, 1.4])
@pytest.mark.parametrize(
    "step",
    [
        Step(METHANE, 1.3e8, 0, 48400, {"CH4": -0.3, "O2": 1.3}),  # Westbrook and Dryer
        Step(METHANE, 1e4, 0, 30000, {"CH4": -0.6, "O2": 1.3}),
        Step(METHANE, 1e2, 0, 35000, {"CH4": 0, "O2": 0}),
    ],
    ids=["-0.3", "-0.6", "0"],
)
def test_zero_and_negative_orders_match_a_shooting_method(tmp_path, step, phi):
    mixture = Mixture(tmp_path, [step], phi)
    ours = mixture.ours("--model", "unityLewis")["flame speed"]
    theirs = one_step_speed(mixture.gas)
    print(f"\n{step.orders} phi {phi}: shooting {theirs:.5f} m/s, {ours / theirs - 1:+.2%}")
    assert ours == pytest.approx(theirs, rel=0.005)


@pytest.mark.parametrize("phi", [1.2, 3])
@pytest.mark.parametrize(
    "steps",
    [
        SCHEMES["propane-4"],
        westbrook_dryer(Step(METHANE_TO_CO, 2.8e9, 0, 48400, {"CH4": -0.3, "O2": 1.3})),
    ],
    ids=["four steps", "two steps"],
)
def test_rich_burnt_gas_is_what_the_reactions_can_make_of_the_fresh_gas(tmp_path, steps, phi):
    mixture = Mixture(tmp_path, steps, phi)
    gas = mixture.gas
    h, fresh = gas.enthalpy_mass, gas.Y
    T = mixture.ours()["burnt temperature"]
    burnt = np.loadtxt(mixture.profile, delimiter=",", skiprows=1)[-1, 5:]
    change = (burnt - fresh) / gas.molecular_weights
    reactions = gas.product_stoich_coeffs - gas.reactant_stoich_coeffs
    assert reactions @ np.linalg.lstsq(reactions, change)[0] == pytest.approx(change, abs=1e-7)
    gas.HPY = h, gas.P, burnt
    assert T == pytest.approx(gas.T, abs=0.1) and T > 1000


def test_rounded_coefficients_change_the_speed_only_slightly(tmp_path):
    mixture = Mixture(tmp_path, SCHEMES["methane-4"])
    exact = mixture.ours()["flame speed"]
    text = mixture.file.read_text()
    mixture.file.write_text(text.replace("CO + 3 H2", "CO + 2.999 H2"))
    rounded = table(*mixture.command("--phi", 1))[1][0, 1]
    assert rounded != exact and rounded == pytest.approx(exact, rel=0.005)


def test_a_failed_search_is_an_error_and_not_a_speed_of_zero(tmp_path):
    """With this order the rate has no finite integral, and a lean flame no finite speed."""
    mixture = Mixture(tmp_path, [Step(METHANE, 1, 0, 30000, {"CH4": -1.5, "O2": 1.3})])
    message = ignis(*mixture.command("--phi", "0.7,1.4"), fails=True)
    assert "phi 0.7: No flame was found" in message
    assert "phi 1.4:" not in message and "does not burn" not in message


def test_the_limit_of_burning_is_where_the_speed_passes_it(tmp_path):
    """A factor on all rates changes the speed by its square root."""
    (step,) = SCHEMES["methane-1"]
    speed = Mixture(tmp_path, [step]).ours()["flame speed"]

    def slowed_to(wanted):
        return Mixture(tmp_path, [replace(step, A=step.A * (wanted / speed) ** 2)])

    assert slowed_to(0.0021).ours()["flame speed"] == pytest.approx(0.0021, rel=0.005)
    for wanted in (0.0019, 1e-4, 1e-8):
        assert "does not burn" in ignis(*slowed_to(wanted).command(), fails=True)

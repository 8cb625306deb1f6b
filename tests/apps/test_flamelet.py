# SPDX-License-Identifier: GPL-3.0-or-later
"""`ignis flamelet` against Cantera's counterflow flames, in the space of the mixture fraction."""

import cantera as ct
import numpy as np
import pytest

from ignis_program import CANTERA_DATA, ignis, table

FILES = {"H2": CANTERA_DATA / "h2o2.yaml", "CH4": CANTERA_DATA / "gri30.yaml"}
HYDROGEN = ["flamelet", FILES["H2"], "--fuel", "H2:1"]


def counterflow(fuel):
    gas = ct.Solution(FILES[fuel], transport_model="unity-Lewis-number")
    flame = ct.CounterflowDiffusionFlame(gas, width=0.02 if fuel == "CH4" else 0.03)
    streams = ((flame.fuel_inlet, {fuel: 1}), (flame.oxidizer_inlet, {"O2": 0.21, "N2": 0.79}))
    for inlet, X in streams:
        gas.TPX = 300, ct.one_atm, X
        inlet.T, inlet.X, inlet.mdot = 300, gas.X, (0.5 if fuel == "CH4" else 1) * gas.density**0.5
    flame.set_refine_criteria(ratio=2.5, slope=0.1, curve=0.2, prune=0.02)
    flame.solve(0, auto=True)
    return flame


def refined(flame):
    """Cantera's upwind differences add to the dissipation, by about 1% on this grid."""
    flame.max_grid_points = 2000
    flame.set_refine_criteria(ratio=2, slope=0.03, curve=0.06, prune=0.005)
    flame.solve(0)
    return flame


def strained_to_extinction(flame, step, last_step):
    """Raises the strain by ever smaller factors, and narrows the flame to match."""
    flame.set_time_step(1e-6, [1])
    flame.max_time_step_count = 1
    while step > last_step:
        burning = flame.to_array()
        factor = 1 + step
        flame.flame.grid = flame.grid / factor**0.5
        for inlet in (flame.fuel_inlet, flame.oxidizer_inlet):
            inlet.mdot *= factor**0.5
        places = flame.grid / flame.grid[-1]
        for name, power in (("velocity", 0.5), ("spreadRate", 1), ("Lambda", 2)):
            flame.flame.set_profile(name, places, flame.flame.values(name) * factor**power)
        try:
            flame.solve(0, refine_grid=False)
            if flame.T.max() > 1000:
                continue
        except ct.CanteraError:
            pass
        flame.from_array(burning)
        for inlet in (flame.fuel_inlet, flame.oxidizer_inlet):
            inlet.mdot /= factor**0.5
        step /= 2
    return flame


def write_dissipation(flame, path):
    """Returns Z, and the stoichiometric dissipation rate."""
    Z = flame.mixture_fraction("Bilger")
    slope = np.gradient(Z, flame.grid)
    chi = 2 * flame.thermal_conductivity / (flame.density * flame.cp_mass) * slope**2
    inside = (Z > 1e-5) & (Z < 1 - 1e-5)
    rows = [(0, 0), *zip(Z[inside][::-1], chi[inside][::-1], strict=True), (1, 0)]
    np.savetxt(path, rows, delimiter=",", header="Z,chi", comments="")
    gas, streams = flame.gas, (flame.fuel_inlet.X, flame.oxidizer_inlet.X)
    gas.set_equivalence_ratio(1, *streams)
    return Z, np.interp(gas.mixture_fraction(*streams), *np.transpose(rows))


@pytest.mark.parametrize("fuel", ["H2", pytest.param("CH4", marks=pytest.mark.long)])
def test_flamelets_match_counterflow_flames(tmp_path, fuel):
    profile = tmp_path / "chi.csv"
    command = ["flamelet", FILES[fuel], "--fuel", f"{fuel}:1", "--dissipation", profile]
    flame = refined(counterflow(fuel))
    Z, chi = write_dissipation(flame, profile)
    header, rows = table(*command, "--chi", chi)
    print(
        f">> {fuel}, chi {chi:.3g}: peak T {rows[:, 1].max():.1f} K, Cantera {flame.T.max():.1f} K"
    )
    assert rows[:, 1].max() == pytest.approx(flame.T.max(), rel=0.01)
    for name, tolerance in (("T", 0.01), ("H2O", 0.01), ("OH", 0.04)):
        theirs = flame.flame.values(name)
        ours = rows[:, header.index(name)]
        assert ours == pytest.approx(
            np.interp(rows[:, 0], Z[::-1], theirs[::-1]), abs=tolerance * theirs.max()
        )

    strained_to_extinction(flame, 0.3, 0.004)
    chi = write_dissipation(flame, profile)[1]
    ours = table(*command)[1][:, 0].max()
    print(f">> {fuel}: extinction at {ours:.4g} 1/s, Cantera {chi:.4g}")
    assert ours == pytest.approx(chi, rel=0.05)


def test_the_s_curve_has_both_branches():
    chi, T, burning = table(*HYDROGEN)[1].T
    turn = int(burning.sum())
    assert chi.argmax() == turn - 1 and (np.diff(T) < 0).all()
    assert (np.diff(chi[:turn]) > 0).all() and (np.diff(chi[turn:]) < 0).all()
    assert chi[0] < 1.5e-4 * chi.max() and chi[-1] < 0.011 * chi.max()
    for options, branch in (([], slice(turn)), (["--unstable"], slice(None, turn - 1, -1))):
        peak = table(*HYDROGEN, "--chi", 30, *options)[1][:, 1].max()
        assert peak == pytest.approx(np.interp(np.log(30), np.log(chi[branch]), T[branch]), abs=3)


def test_the_curve_of_a_partly_premixed_fuel_turns_only_once():
    fuel = ["--fuel", "CH4:0.25,O2:0.1575,N2:0.5925", "--Tfuel", 294, "--Toxidiser", 291]
    chi, _, burning = table("flamelet", FILES["CH4"], *fuel, "-p", 100616)[1].T
    assert (np.diff(chi[burning == 1]) > 0).all() and chi[0] < 1.5e-4 * chi.max()


def test_the_slowest_flamelet_is_near_equilibrium():
    gas = ct.Solution(FILES["H2"])
    gas.TP = 300, 20 * ct.one_atm
    gas.set_equivalence_ratio(1, "H2:1,N2:1", "O2:0.21,N2:0.79")
    gas.equilibrate("HP")
    T = table("flamelet", FILES["H2"], "--fuel", "H2:1,N2:1", "-p", gas.P)[1][0, 1]
    assert T == pytest.approx(gas.T, rel=0.015)


@pytest.mark.parametrize("p", [2e4, 5e5, 6e6])
@pytest.mark.parametrize("streams", [("H2:1,N2:1", "O2:0.21,N2:0.79"), ("H2:1", "O2:1")])
def test_the_curve_is_followed_past_extinction_at_any_pressure(streams, p):
    chi, _, burning = table(*HYDROGEN[:3], streams[0], "--oxidiser", streams[1], "-p", p)[1].T
    assert not burning[-1] and chi[-1] < 0.011 * chi.max()


@pytest.mark.parametrize("T", [1000, 1500])
def test_a_hot_oxidiser_leads_all_the_way_to_mixing(T):
    _, peak, burning = table(*HYDROGEN, "--Toxidiser", T)[1].T
    assert burning.all() == (T == 1500), "the hotter one has no extinction"
    assert peak[-1] < T + 50


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--chi", 1e5], "only for dissipation rates from"),
        (["--unstable"], "--unstable needs --chi"),
        (["--points", 3], "from 11 to 1000 points"),
        (["--oxidiser", "N2:1"], "must have oxygen"),
        (["--oxidiser", "O2:0.001,N2:1"], "carry no flame"),
        (["--dissipation", "absent.csv"], "absent.csv"),
    ],
)
def test_bad_options(options, message):
    assert message in ignis(*HYDROGEN, *options, fails=True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0,0\n1,0", ":1: the header"),
        ("Z,chi\n0,0\n0.5\n1,0", ":3: the header has 2 columns"),
        ("Z,chi\n0,0\n0.5,1\n0.4,1\n1,0", ":4: Z must rise"),
        ("Z,chi\n0,0\n0.5,0\n1,0", ":3: chi must be positive"),
        ("Z,chi\n0,0\n0.5,1", "from Z = 0 to Z = 1"),
    ],
)
def test_bad_dissipation_profiles(tmp_path, text, message):
    (tmp_path / "chi.csv").write_text(text)
    assert message in ignis(*HYDROGEN, "--dissipation", tmp_path / "chi.csv", fails=True)

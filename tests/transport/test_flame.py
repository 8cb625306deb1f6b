# SPDX-License-Identifier: GPL-3.0-or-later
"""`ignis flame` against Cantera and against exact results."""

import cantera as ct
import numpy as np
import pytest

from foamcase.free_flame import converged_speed, ignis_flame
from ignis_program import CANTERA_DATA, chemkin_files, convert, ignis, table

HYDROGEN = CANTERA_DATA / "h2o2.yaml"
AIR = "O2:1,N2:3.76"
CANTERA_MODELS = {
    "mixtureAveraged": "mixture-averaged",
    "multicomponent": "multicomponent",
    "unityLewis": "unity-Lewis-number",
}


def premixed(mechanism, fuel, phi, atmospheres=1, model="mixtureAveraged", T=300):
    gas = ct.Solution(mechanism, transport_model=CANTERA_MODELS[model])
    gas.TP = T, atmospheres * ct.one_atm
    gas.set_equivalence_ratio(phi, fuel, AIR)
    return gas


def compare(
    folder, mechanism, fuel, phi, atmospheres=1, model="mixtureAveraged", soret=False, T=300
):
    gas = premixed(mechanism, fuel, phi, atmospheres, model, T)
    options = ["--model", model, "--profile", folder / "flame.csv", *["--soret"] * soret]
    ours = ignis_flame(mechanism, gas, *options)
    theirs = converged_speed(gas, folder / "flame.csv", soret)
    error = ours["flame speed"] / theirs - 1
    print(f"\n{fuel} phi {phi} {atmospheres} atm {model}: Cantera {theirs:.5f} m/s, {error:+.2%}")
    assert abs(error) < 0.01
    gas.equilibrate("HP")
    # Nitric oxide is still on its way to equilibrium where the grid ends.
    assert ours["burnt temperature"] == pytest.approx(gas.T, rel=0.01)


@pytest.mark.parametrize(
    ("phi", "model", "soret"),
    [(1, "mixtureAveraged", False), (0.5, "multicomponent", True), (1, "unityLewis", False)],
)
def test_hydrogen_with_each_model(tmp_path, phi, model, soret):
    compare(tmp_path, HYDROGEN, "H2", phi, model=model, soret=soret)


@pytest.fixture(scope="module")
def mechanisms(shared, tmp_path_factory):
    files = {"H2": HYDROGEN}
    for fuel, name in (("CH4", "drm19"), ("NH3:0.7,H2:0.3", "nh3_stagni2025")):
        files[fuel] = tmp_path_factory.mktemp(name) / "mechanism.yaml"
        folder = shared / "mechanisms" / name
        thermo, transport = (
            f if f.exists() else None for f in (folder / "therm.dat", folder / "tran.dat")
        )
        convert(folder / "chem.inp", thermo, files[fuel], transport)
    return files


@pytest.mark.long
@pytest.mark.parametrize("atmospheres", [1, 10])
@pytest.mark.parametrize(
    ("fuel", "phi"),
    [("H2", phi) for phi in (0.5, 1, 3)]
    + [(fuel, phi) for fuel in ("CH4", "NH3:0.7,H2:0.3") for phi in (0.7, 1, 1.4)],
)
def test_lean_to_rich(tmp_path, mechanisms, fuel, phi, atmospheres):
    compare(tmp_path, mechanisms[fuel], fuel, phi, atmospheres)


@pytest.mark.long
def test_methane_with_gri(tmp_path):
    compare(tmp_path, CANTERA_DATA / "gri30.yaml", "CH4", 1)


def hydrogen(*options, X="H2:2,O2:1,N2:3.76"):
    return ("flame", HYDROGEN, "-T", 300, "-p", 101325, "-X", X, *options)


def test_profile_keeps_mass_elements_and_enthalpy(tmp_path):
    """With equal Lewis numbers they are uniform, up to the error of the grid."""
    gas = premixed(HYDROGEN, "H2", 0.8)
    h, hydrogen_share = gas.enthalpy_mass, gas.elemental_mass_fraction("H")
    result = ignis_flame(HYDROGEN, gas, "--model", "unityLewis", "--profile", tmp_path / "p.csv")
    x, u, rho, T, p, *Y = np.loadtxt(tmp_path / "p.csv", delimiter=",", skiprows=1).T
    states = ct.SolutionArray(gas, len(x))
    states.TPY = T, p, np.transpose(Y)
    assert np.sum(Y, axis=0) == pytest.approx(1, abs=1e-6)
    assert states.density * u == pytest.approx(rho[0] * result["flame speed"], rel=1e-6)
    assert states.elemental_mass_fraction("H") == pytest.approx(hydrogen_share, rel=1e-5)
    assert np.abs((states.enthalpy_mass - h) / states.cp_mass).max() < 1
    assert result["thickness"] == pytest.approx((T[-1] - 300) / np.gradient(T, x).max(), rel=0.01)


def test_lewis_numbers_of_one_are_unity_lewis():
    gas = premixed(HYDROGEN, "H2", 1)
    constant = ignis_flame(HYDROGEN, gas, "--model", "constantLewis", "--lewis", "H2:1")
    assert constant == pytest.approx(ignis_flame(HYDROGEN, gas, "--model", "unityLewis"))


def test_reaction_orders_below_one(shared):
    """The oxygen of a rich flame runs out at a finite place, where its rate has no slope."""
    files = chemkin_files(shared / "mechanisms/ch4_2step")
    arguments = ("flame", *files, "-T", 300, "-p", 1e5, "-X", f"CH4:1,{AIR}", "--phi", "1,2")
    fine = table(*arguments, "--tolerance", 1e-4)[1][:, 1]
    assert (fine > 0.1).all() and table(*arguments)[1][:, 1] == pytest.approx(fine, rel=0.005)


@pytest.mark.parametrize(("T", "atmospheres", "phi"), [(300, 10, 0.6), (900, 1, 4), (300, 50, 5)])
def test_no_false_root_where_chains_barely_branch(tmp_path, T, atmospheres, phi):
    compare(tmp_path, HYDROGEN, "H2", phi, atmospheres, T=T)


@pytest.mark.parametrize("phi", [8.5, 9])
def test_steady_flame_is_found_where_a_real_one_would_pulsate(tmp_path, phi):
    compare(tmp_path, HYDROGEN, "H2", phi)


def test_sweep_matches_single_flames_and_marks_what_does_not_burn():
    header, rows = table(*hydrogen("--phi", "0.05:1.05:0.5"))
    assert header[:5] == ["phi", "speed", "thickness", "T_burnt", "Le_H2"]
    assert list(rows[:, 0]) == [0.05, 0.55, 1.05] and rows[0, 1] == 0
    gas = premixed(HYDROGEN, "H2", 0.55)
    assert rows[1, 1] == pytest.approx(ignis_flame(HYDROGEN, gas)["flame speed"], rel=1e-4)
    gas.equilibrate("HP")
    lewis = gas.thermal_conductivity / (gas.density * gas.cp_mass * gas.mix_diff_coeffs)
    assert rows[1, 4:] == pytest.approx(lewis, rel=0.01)


@pytest.mark.parametrize("X", ["N2:1", "H2:1", "H2O:1", "H2:0.02,O2:0.21,N2:0.79", "H2:50,O2:0.5"])
def test_mixture_that_does_not_burn(X):
    assert "does not burn" in ignis(*hydrogen(X=X), fails=True)


def test_a_mixture_so_rich_that_reaction_cools_it_does_not_burn():
    mixture = ["-T", 300, "-p", 101325, "-X", "CH4:5,O2:1,N2:3.76"]
    assert "does not burn" in ignis("flame", CANTERA_DATA / "gri30.yaml", *mixture, fails=True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--phi", "1:0.5:0.1"], "first:last:step"),
        (["--phi", "lean"], "'lean' is not a positive number"),
        (["--model", "constantLewis"], "--lewis"),
        (["--model", "constantLewis", "--lewis", "CH4:1"], "'CH4:1' is not a species"),
        (["--profile", "/no/such/folder/p.csv"], "Cannot write"),
    ],
)
def test_bad_options_are_explained(options, message):
    assert message in ignis(*hydrogen(*options), fails=True)

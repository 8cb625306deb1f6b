# SPDX-License-Identifier: GPL-3.0-or-later
"""Orders on reversible reactions and mixture rules, against hand formulas and Cantera."""

from pathlib import Path

import cantera as ct
import numpy as np
import pytest

from ignis_program import (
    convert,
    ignis,
    random_states,
    rate_errors,
    reactor_network,
    solution,
    table,
    write_states,
)

SEEDS = Path(__file__).parents[1] / "fuzz/seeds"
BURKE = SEEDS / "baths.yaml"
AVOGADRO = ct.avogadro / 1000


def chemkin_with(reactions, path, units=""):
    """The species of the seeds, with other reactions."""
    species = (SEEDS / "baths.inp").read_text().split("\nREACTIONS")[0]
    path.write_text(f"{species}\nREACTIONS {units}\n{reactions}\nEND\n")
    return path


def rates_at_random_states(path, gas, scarce=()):
    """Sets the gas to each state in turn, and yields our production rates there."""
    states = random_states(gas, 16)
    for name in scarce:
        states[::2, 2 + gas.species_index(name)] *= 1e-8
    states[:, 2:] /= states[:, 2:].sum(axis=1, keepdims=True)
    _, rates = table("rates", path, "--states", write_states(path.parent / "s.csv", gas, states))
    for state, ours in zip(states, rates, strict=True):
        gas.TPY = state[0], state[1], state[2:]
        yield ours


def check_water_rate(path, k, forward, reverse, k_reverse=None, unit=1e-3):
    """H2 + 0.5 O2 = H2O with constants k(c), all worked out in a unit of concentration of which
    1 kmol/m³ has `unit`. `forward` and `reverse` are the orders."""
    gas = solution(BURKE)
    # Traces of fuel let the reverse rate show.
    for ours in rates_at_random_states(path, gas, scarce=["H2", "O2"]):
        c = dict(zip(gas.species_names, gas.concentrations * unit, strict=True))
        g = dict(zip(gas.species_names, gas.standard_gibbs_RT, strict=True))
        # Cantera's standard state is at the pressure of the gas.
        Kc = np.exp(g["H2"] + 0.5 * g["O2"] - g["H2O"]) / np.sqrt(sum(c.values()))
        along = k(c) * np.prod([c[name] ** n for name, n in forward.items()])
        against = (k_reverse or k(c) / Kc) * np.prod([c[name] ** n for name, n in reverse.items()])
        assert ours[gas.species_index("H2O")] * unit == pytest.approx(along - against, 1e-10, 0)


USUAL = {"H2": 1, "O2": 0.5}


@pytest.mark.parametrize(
    "keywords, forward, reverse",
    [
        ("FORD/H2 0.25/ FORD/O2 1.75/", {"H2": 0.25, "O2": 1.75}, {"H2O": 1}),
        ("RORD/H2O 2/", USUAL, {"H2O": 2}),
        ("FORD/AR 1/ RORD/H2O 0.5/", {**USUAL, "AR": 1}, {"H2O": 0.5}),
        ("FORD/O2 1/ RORD/O2 0.5/", {"H2": 1, "O2": 1}, {"H2O": 1, "O2": 0.5}),
    ],
)
def test_the_reverse_constant_is_formed_in_mol_and_cm3(keywords, forward, reverse, tmp_path):
    path = chemkin_with(f"H2+0.5O2=H2O 3E9 0 0\n{keywords}", tmp_path / "m.inp")
    check_water_rate(path, lambda c: 3e9, forward, reverse)
    # Only the last set of orders keeps the equilibrium.
    assert ("misses its equilibrium" in ignis("check", path)) == ("O2" not in reverse)


@pytest.mark.parametrize(
    "text, units, k",
    [
        ("H2+0.5O2+M=H2O+M 3E9 0 0", "", lambda c: 3e9 * sum(c.values())),
        (
            "H2+0.5O2(+M)=H2O(+M) 3E9 0 0\nLOW/2E14 0 0/",
            "",
            lambda c: 1 / (1 / 3e9 + 1 / (2e14 * sum(c.values()))),
        ),
        ("H2+0.5O2=H2O 1 0 0\nPLOG/1 3E9 0 0/", "", lambda c: 3e9),
        ("H2+0.5O2=H2O 1E-30 0 0", "MOLECULES", lambda c: 1e-30 * AVOGADRO**1.5),
    ],
)
def test_orders_combine_with_every_form(text, units, k, tmp_path):
    path = chemkin_with(f"{text}\nFORD/H2 2/ RORD/H2O 0.5/", tmp_path / "m.inp", units)
    check_water_rate(path, k, {"H2": 2, "O2": 0.5}, {"H2O": 0.5})


def test_an_explicit_reverse_constant_has_the_units_of_its_orders(tmp_path):
    path = chemkin_with("H2+0.5O2=H2O 3E9 0 0\nREV/7E12 0 0/ RORD/H2O 2/", tmp_path / "m.inp")
    check_water_rate(path, lambda c: 3e9, USUAL, {"H2O": 2}, k_reverse=7e12)


@pytest.mark.parametrize("units, unit", [("cm, quantity: mol", 1e-3), ("m, quantity: kmol", 1)])
def test_yaml_forms_the_reverse_constant_in_its_own_units(units, unit, tmp_path):
    species = BURKE.read_text().split("\nreactions:")[0].replace("cm, quantity: mol", units)
    path = tmp_path / "m.yaml"
    path.write_text(
        f"{species}\nreactions:\n"
        "- {equation: H2 + 0.5 O2 <=> H2O, rate-constant: [3.0e+9, 0, 0], orders: {H2: 2}}\n"
    )
    check_water_rate(path, lambda c: 3e9, {"H2": 2, "O2": 0.5}, {"H2O": 1}, unit=unit)
    assert "misses its equilibrium" in ignis("check", path)


@pytest.mark.parametrize(
    "reaction, baths",
    [
        (
            "H+O2(+M)=HO2(+M) 5E12 0.4 0\nH2O/14/ H2/0/",
            {
                "": ["LOW/6E20 -1.7 500/", "TROE/0.5 100 2000 5000/"],
                "AR": ["LOW/7E18 -1.2 0/", "TROE/0.7 300 1500/"],
                "O2": ["LOW/3E19 -1.3 100/"],
                "OH": ["LOW/9E19 -1.1 0/", "SRI/0.5 700 900 1.1 0.1/"],
            },
        ),
        (
            "H+HO2(+M)=2OH(+M) 7E13 0 300",
            {"": ["HIGH/5E7 0 900/", "SRI/0.4 800 1000/"], "H2": ["HIGH/2E7 0.1 700/"]},
        ),
        (
            "H+HO2=H2+O2 1 0 0",
            {
                "": ["PLOG/0.1 2E13 0 800/", "PLOG/10 3E13 0 900/"],
                "AR": ["PLOG/0.5 1E12 0.1 400/", "PLOG/20 6E12 0.2 500/"],
            },
        ),
    ],
)
def test_chemkin_weighs_bath_gases_by_mole_fraction(reaction, baths, tmp_path):
    """Cantera lacks this rule, but gives the rate of each bath gas as a reaction of its own."""
    lines, parts = [reaction], {}
    for name, keywords in baths.items():
        lines += [line.replace("/", f"SP/{name} " if name else "MX/", 1) for line in keywords]
        alone = chemkin_with("\n".join([reaction, *keywords]), tmp_path / "alone.inp")
        parts[name] = convert(alone, None, tmp_path / f"bath{name}.yaml")
    gas = parts.pop("")
    for ours in rates_at_random_states(chemkin_with("\n".join(lines), tmp_path / "m.inp"), gas):
        expected = gas.net_production_rates
        for name, part in parts.items():
            part.TPY = gas.TPY
            expected += gas[name].X * (part.net_production_rates - gas.net_production_rates)
        assert ours == pytest.approx(expected, 1e-10, 0)


def test_linear_burke_matches_cantera(tmp_path):
    errors = rate_errors(solution(BURKE), [BURKE], tmp_path, count=100)
    print(errors)
    assert np.max(errors) < 1e-11


@pytest.mark.parametrize("solver", ["rosenbrock", "cvode"])
@pytest.mark.parametrize("constant", ["pressure", "volume"])
def test_linear_burke_is_integrated_with_multipliers(solver, constant, tmp_path):
    gas = solution(BURKE)
    gas.set_multiplier(0.3, 0)
    gas.set_multiplier(2, 1)
    states, expected = [], []
    for p in np.geomspace(2e4, 2e6, 5):
        gas.TPX = 1100, p, "H:0.02,OH:0.01,O2:0.2,H2:0.1,H2O:0.1,AR:0.6"
        states.append([gas.T, gas.P, *gas.Y])
        reactor_network(gas, constant).advance(2e-6)
        expected.append([gas.T, gas.P, *gas.Y])
    _, ours = table(
        *("advance", BURKE, "--states", write_states(tmp_path / "s.csv", gas, states)),
        *("--dt", 2e-6, "--solver", solver, "--constant", constant, "--multipliers", "0.3,2"),
        *("--rtol", 1e-9, "--atol", 1e-16),
    )
    assert ours[-1, 0] > 1200
    assert ours == pytest.approx(np.array(expected), rel=1e-6, abs=1e-10)

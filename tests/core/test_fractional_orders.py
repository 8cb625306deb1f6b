# SPDX-License-Identifier: GPL-3.0-or-later
"""The integrators on global schemes, whose orders are fractional, zero or negative."""

import numpy as np
import pytest

from global_schemes import SCHEMES, write_scheme
from ignis_program import reactor_network, table, write_states

STEPS = [1e-7, 1e-5, 1e-3, 1e-2, 0.1, 1]
# The orders change below absTol, so the reference must share it to solve the same equations.
REFERENCE = ["--solver", "cvode", "--rtol", 1e-8, "--atol", 1e-10]


def random_states(gas, count, random):
    """Fresh, burnt, half-burnt and arbitrary gas, with some species absent and some tiny."""
    fuel = "CH4" if "CH4" in gas.species_names else "C3H8"
    ends = []
    for ratio in (0.6, 1, 1.4):
        gas.TP = 300, 1e5
        gas.set_equivalence_ratio(ratio, fuel, "O2:1, N2:3.76")
        fresh = gas.Y
        gas.equilibrate("HP", solver="gibbs")
        ends.append((fresh, gas.Y))
    states = []
    for i in range(count):
        fresh, burnt = ends[random.integers(len(ends))]
        arbitrary = 10 ** random.uniform(-3, -0.7, gas.n_species)
        Y = [fresh, burnt, fresh + random.uniform() * (burnt - fresh), arbitrary][i % 4].copy()
        fate = random.uniform(size=gas.n_species)
        Y[fate < 0.15] = 0
        Y = np.where(fate > 0.85, 10 ** random.uniform(-30, -6, gas.n_species), Y)
        Y[gas.species_index("N2")] = 0.7
        if fuel == "C3H8" and "H2" in gas.species_names:
            # O2 catalyses its own release here. CVODE loses a seed below absTol, so it would be no
            # reference; test_a_seed_below_the_tolerance_grows covers those states.
            Y[gas.species_index("O2")] += 1e-7
        states.append([random.uniform(600, 2600), 10 ** random.uniform(4.5, 6.5), *Y / Y.sum()])
    return np.array(states)


def elements(gas, Y):
    atoms = [[gas.n_atoms(k, e) for e in gas.element_names] for k in gas.species_names]
    return Y / gas.molecular_weights @ atoms * gas.atomic_weights


def advance(folder, gas, states, dt, *options):
    path = write_states(folder / "states.csv", gas, states)
    return table("advance", folder / "gas.yaml", "--states", path, "--dt", dt, *options)[1]


@pytest.mark.parametrize("count", [24, pytest.param(400, marks=pytest.mark.long)])
@pytest.mark.parametrize("scheme", SCHEMES)
def test_random_states_keep_their_elements_and_agree_with_cvode(scheme, count, tmp_path):
    gas = write_scheme(tmp_path / "gas.yaml", SCHEMES[scheme])
    random = np.random.default_rng(5)
    for i, dt in enumerate(STEPS):
        states = random_states(gas, count, random)
        constant = ["--constant", ("pressure", "volume")[i % 2]]
        ours = advance(tmp_path, gas, states, dt, *constant)
        exact = advance(tmp_path, gas, states, dt, *constant, *REFERENCE)
        for Y in (ours[:, 2:], exact[:, 2:]):
            assert Y.min() >= 0
            assert np.abs(Y.sum(axis=1) - 1).max() < 1e-8
            assert np.abs(elements(gas, Y - states[:, 2:])).max() < 1e-8
        assert np.abs(ours - exact)[:, 2:].max() < 2e-4, dt
        assert ours[:, 0] == pytest.approx(exact[:, 0], rel=1e-3)


@pytest.mark.parametrize("solver", ["rosenbrock", "cvode"])
@pytest.mark.parametrize(
    ("scheme", "T", "p", "Y", "dt"),
    [
        ("methane-2", 1809, 5e4, "O2:.043843 H2O:.12394 CO:.076757 CO2:.030787 N2:.724672", 0.1),
        ("propane-2", 2266, 4.5e5, "O2:.0587 H2O:.098 CO:.0918 CO2:.0354 N2:.716", 0.01),
        ("methane-4", 1658, 5e5, "H2:.118 O2:.0576 H2O:1e-12 CO:.003 CO2:.038 N2:.783", 1e-7),
        ("propane-4", 2236, 3e6, "H2:1e-14 O2:7e-8 H2O:.096 CO2:.05 N2:.854", 1e-5),
        ("methane-2", 2392, 2.76e6, "O2:.231235 CH4:4.6e-11 CO:5.142e-4 N2:.768251", 0.1),
    ],
    ids=["overshoot", "catalyst", "inhibited-burning", "inhibited-dissociation", "early-heat"],
)
def test_hard_states_agree_with_cantera(scheme, T, p, Y, dt, solver, tmp_path):
    gas = write_scheme(tmp_path / "gas.yaml", SCHEMES[scheme])
    gas.TPY = T, p, Y
    ours = advance(tmp_path, gas, [[T, p, *gas.Y]], dt, "--solver", solver)[0]
    reactor_network(gas, "pressure").advance(dt)
    assert ours[2:] == pytest.approx(gas.Y, abs=1e-5)
    assert ours[0] == pytest.approx(gas.T, rel=1e-4)


def test_a_seed_below_the_tolerance_grows(tmp_path):
    gas = write_scheme(tmp_path / "gas.yaml", SCHEMES["propane-4"])
    gas.TPY = 1956, 1.5e5, "H2:1.5e-7 O2:6e-21 H2O:0.126 N2:0.874"
    ours = advance(tmp_path, gas, [[*gas.TP, *gas.Y]], 1e-3)[0]
    reactor_network(gas, "pressure", atol=1e-28).advance(1e-3)
    assert gas["O2"].Y[0] > 1e-4
    assert ours[2:] == pytest.approx(gas.Y, abs=1e-5)


@pytest.mark.parametrize("solver", ["rosenbrock", "cvode"])
@pytest.mark.parametrize("water", [0, 1e-20, 1e-13])
def test_hot_air_stays_as_it_is(water, solver, tmp_path):
    """H2 and H2O exchange so fast here that the matrix is singular to round-off."""
    gas = write_scheme(tmp_path / "gas.yaml", SCHEMES["methane-4"])
    gas.TPY = 2466, 7.4e4, {"O2": 0.24, "N2": 0.76, "H2O": water}
    ours = advance(tmp_path, gas, [[*gas.TP, *gas.Y]], 0.1, "--solver", solver)[0]
    assert ours[2:] == pytest.approx(gas.Y, abs=1e-10)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_state_does_not_depend_on_its_neighbours(scheme, tmp_path):
    gas = write_scheme(tmp_path / "gas.yaml", SCHEMES[scheme])
    states = random_states(gas, 37, np.random.default_rng(6))
    forwards, backwards = (advance(tmp_path, gas, s, 1e-3) for s in (states, states[::-1]))
    assert np.array_equal(forwards, backwards[::-1])


@pytest.mark.parametrize("scheme", SCHEMES)
def test_a_source_adds_its_elements_and_no_others(scheme, tmp_path):
    gas = write_scheme(tmp_path / "gas.yaml", SCHEMES[scheme])
    states = random_states(gas, 24, np.random.default_rng(7))
    dt, supplied = 1e-3, np.zeros(gas.n_species)
    supplied[[gas.species_index("O2"), gas.species_index("N2")]] = 1e-3, -1e-3
    source = "--source=" + ",".join(map(str, [*supplied / dt, 0]))
    ours = advance(tmp_path, gas, states, dt, source)[:, 2:]
    exact = advance(tmp_path, gas, states, dt, source, *REFERENCE)[:, 2:]
    assert np.abs(elements(gas, ours - states[:, 2:] - supplied)).max() < 1e-8
    assert np.abs(ours - exact).max() < 2e-4

# SPDX-License-Identifier: GPL-3.0-or-later
"""`ignis cema` against a finite-difference Jacobian of Cantera's rates."""

from pathlib import Path

import numpy as np
import pytest

from diagnostics_reference import explosive_mode
from ignis_program import (
    CANTERA_DATA,
    ignition_history,
    solution,
    steepest_rise,
    table,
    write_states,
)

GRI = CANTERA_DATA / "gri30.yaml"
H2 = CANTERA_DATA / "h2o2.yaml"
METHANE_AIR = "CH4:1,O2:2,N2:7.52"
HYDROGEN_AIR = "H2:2,O2:1,N2:3.76"


def analyse(path, gas, states, folder):
    states = write_states(folder / "s.csv", gas, states)
    header, rows = table("cema", path, "--states", states, "--reactions")
    assert header[: gas.n_species + 1] == ["lambda", *(f"EI_{k}" for k in gas.species_names)]
    assert np.isfinite(rows).all()
    return rows[:, 0], rows[:, 1 : gas.n_species + 1], rows[:, gas.n_species + 1 :]


def test_with_a_mixture_rule(tmp_path):
    path = Path(__file__).parents[1] / "fuzz/seeds/baths.yaml"
    gas = solution(path)
    gas.TPX = 3000, 1e6, "H:0.02,OH:0.01,O2:0.2,H2:0.1,H2O:0.1,HO2:0.01,AR:0.6"
    values, EI, PI = analyse(path, gas, [[gas.T, gas.P, *gas.Y]], tmp_path)
    mode = explosive_mode(gas)
    assert values[0] == pytest.approx(mode.value, 1e-5)
    assert EI[0] == pytest.approx(mode.EI, abs=1e-5)
    assert PI[0] == pytest.approx(mode.PI, abs=1e-5)


@pytest.mark.parametrize(
    "path, T, p, X",
    [(H2, 1100, 1e5, HYDROGEN_AIR), (GRI, 1400, 1e5, METHANE_AIR), (GRI, 1000, 2e6, METHANE_AIR)],
)
def test_along_an_ignition(path, T, p, X, tmp_path):
    gas = solution(path)
    gas.TPX = T, p, X
    times, states = ignition_history(gas, "volume")
    delay = steepest_rise(times, states[:, 0])
    by_time = np.searchsorted(times, delay * np.linspace(0.05, 1.15, 12))
    by_heat = np.searchsorted(np.maximum.accumulate(states[:, 0]), range(T + 100, T + 1500, 150))
    chosen = np.unique(np.minimum([*by_time, *by_heat], len(times) - 1))
    times, states = times[chosen], np.maximum(states[chosen], 0)
    values, EI, PI = analyse(path, gas, states, tmp_path)

    errors = []
    for i, state in enumerate(states):
        gas.TPY = state[0], state[1], state[2:]
        mode = explosive_mode(gas)
        errors.append(
            [
                abs(values[i] / mode.value - 1),
                abs(EI[i] - mode.EI).max(),
                abs(PI[i] - mode.PI).max(),
            ]
        )
    print(np.max(errors, axis=0))
    assert np.max(errors) < 0.01
    assert (values[times < 0.95 * delay] > 0).all()
    assert (values[times > 1.05 * delay] <= 0).all() and values[-1] < 0


@pytest.mark.parametrize("path, X", [(H2, HYDROGEN_AIR), (GRI, METHANE_AIR), (GRI, HYDROGEN_AIR)])
def test_no_false_explosive_mode(path, X, tmp_path):
    gas = solution(path)
    states = []
    for T in (200, 300, 350):
        gas.TPX = T, 1e5, X
        states.append([T, gas.P, *gas.Y])
    for T in (200, 300, 1000, 2000, 6000):
        for inert in ("AR:1", "N2:1"):
            gas.TPX = T, 1e5, inert
            states.append([T, gas.P, *gas.Y])
    for T in (500, 800, 1200, 1600, 2200, 3000):
        for p in (1e4, 1e5, 5e6):
            for mixture in (X, X + ",AR:1,H2O:1", "O2:1,N2:3.76"):
                gas.TPX = T, p, mixture
                gas.equilibrate("TP")
                states.append([T, p, *gas.Y])
    states = np.array(states)
    states[1, 2 + gas.species_index("OH")] = -1e-9
    values, _, _ = analyse(path, gas, states, tmp_path)
    assert (values <= 0).all(), states[values > 0, :2]


def test_a_single_step_has_a_single_mode(tmp_path):
    """It has more conservation laws than elements."""
    text = H2.read_text().split("\nreactions:")[0]
    path = tmp_path / "one.yaml"
    path.write_text(
        text + "\nreactions:\n- {equation: 2 H2 + O2 => 2 H2O, rate-constant: [1.0e+16, 0, 30000]}"
    )
    gas = solution(path)
    for X in (HYDROGEN_AIR, "H2:0.01,O2:1,H2O:2"):
        gas.TPX = 1500, 1e5, X
        values, EI, PI = analyse(path, gas, [[gas.T, gas.P, *gas.Y]], tmp_path)
        mode = explosive_mode(gas)
        assert (values[0] > 0) == (X == HYDROGEN_AIR)
        assert values[0] == pytest.approx(mode.value, rel=1e-4)
        assert EI[0] == pytest.approx(mode.EI, abs=1e-4) and PI[0, 0] == 1

# SPDX-License-Identifier: GPL-3.0-or-later
"""The integrators at their default tolerances, on the states that trouble them in a flow."""

from pathlib import Path

import cantera as ct
import numpy as np
import pytest

from foamcase.case import run
from ignis_program import (
    chemkin_files,
    convert,
    ignition_history,
    steepest_rise,
    table,
    write_states,
)

SOLVERS = ["rosenbrock", "cvode"]


@pytest.fixture(
    scope="module",
    params=[
        ("h2_burke2012", "H2", 950, 1e5),
        ("gri30", "CH4", 1100, 1e5),
        ("c7_lu68", "nc7h16", 700, 20e5),
        pytest.param(("h2_konnov2008", "H2", 850, 30e5), marks=pytest.mark.long),
        pytest.param(("nh3_otomo2018", "NH3", 1400, 1e5), marks=pytest.mark.long),
        pytest.param(("dme_zhao2008", "CH3OCH3", 620, 10e5), marks=pytest.mark.long),
        pytest.param(("c12_yao54", "NC12H26", 700, 60e5), marks=pytest.mark.long),
    ],
    ids=lambda case: case[0],
)
def ignition(request, shared, tmp_path_factory):
    """The gas, the arguments that name its files, and Cantera's times and states of an ignition."""
    name, fuel, T, p = request.param
    folder = shared / "mechanisms" / name
    thermo = folder / "therm.dat"
    out = tmp_path_factory.mktemp(name) / "gas.yaml"
    gas = convert(folder / "chem.inp", thermo if thermo.exists() else None, out)
    gas.TP = T, p
    gas.set_equivalence_ratio(1, f"{fuel}:1", "O2:1, N2:3.76")
    return gas, chemkin_files(folder), *ignition_history(gas)


@pytest.mark.parametrize("solver", SOLVERS)
def test_one_long_step_from_fresh_gas_ignites_on_time(ignition, solver, tmp_path):
    """The radicals start far below absTol, where an implicit method can lose them."""
    gas, files, times, states = ignition
    delay = steepest_rise(times, states[:, 0])
    fresh = write_states(tmp_path / "fresh.csv", gas, states[:1])
    before, after = (
        table("advance", *files, "--states", fresh, "--dt", f * delay, "--solver", solver)[1][0, 0]
        for f in (0.99, 1.01)
    )
    assert before < np.interp(delay, times, states[:, 0]) < after


@pytest.mark.parametrize("solver", SOLVERS)
def test_radicals_quenched_in_cold_gas_do_not_run_away(ignition, solver, tmp_path):
    gas, files, _, states = ignition
    random = np.random.default_rng(3)
    share = 10 ** random.uniform(-6, -1, (48, 1))
    mixed = (1 - share) * states[0] + share * states[random.integers(len(states), size=48)]
    mixed[:, 0] = random.uniform(300, 600, 48)  # the fits do not hold below 300 K
    mixed[:, 2:] = np.maximum(mixed[:, 2:], 0)
    command = ["advance", *files, "--states", write_states(tmp_path / "s.csv", gas, mixed)]
    command += ["--dt", 1e-4]
    exact = table(*command, "--rtol", 1e-7, "--atol", 1e-16)[1][:, 2:]
    ours = table(*command, "--solver", solver)[1][:, 2:]
    assert ours.min() >= 0
    assert np.linalg.norm(ours - exact) < 1e-3 * np.linalg.norm(exact - mixed[:, 2:])


@pytest.mark.parametrize("solver", SOLVERS)
def test_radicals_that_a_source_drains_do_not_branch(tmp_path, solver):
    """Only H2 + O2 = H + HO2 is left, but for an error that vanishes with absTol."""
    gas = ct.Solution("gri30.yaml")
    gas.TPY = 1500, 1e5, "H2:0.01, O2:0.2, N2:0.79"
    source = np.zeros(gas.n_species + 1)
    for name in ("H", "O", "OH", "HO2"):
        source[gas.species_index(name)] = -1
    source[gas.species_index("N2")] = 4
    states = tmp_path / "states.csv"
    states.write_text("T,p,H2,O2,N2\n1500,1e5,0.01,0.2,0.79\n")
    mechanism = Path(ct.__file__).parent / "data/gri30.yaml"
    options = ["--dt", 1e-3, "--solver", solver, f"--source={','.join(map(str, source))}"]
    errors = []
    for atol in (1e-10, 1e-12):
        output = run("ignis", "advance", mechanism, "--states", states, *options, "--atol", atol)
        Y = np.array(output.splitlines()[-1].split(","), dtype=float)[2:]
        exact = {"O": -1e-3, "OH": -1e-3, "H2O": 0}
        errors.append(max(abs(Y[gas.species_index(k)] - value) for k, value in exact.items()))
    assert errors[1] < 1e-6
    assert errors[0] == pytest.approx(100 * errors[1], rel=0.1)

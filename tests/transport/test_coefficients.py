# SPDX-License-Identifier: GPL-3.0-or-later
"""`ignis transport` against Cantera."""

import cantera as ct
import numpy as np
import pytest

from foamcase.case import run
from ignis_program import CANTERA_DATA as DATA
from ignis_program import table, write_states

AMMONIA = "example_data/ammonia-CO-H2-Alzueta-2023.yaml"


def transport(folder, mechanism, gas, states, *options):
    path = write_states(folder / "states.csv", gas, [[T, p, *Y] for T, p, Y in states])
    return table("transport", mechanism, "--states", path, *options)[1]


def sample_states(gas, fuel):
    """Pure gases, fresh and steam-rich mixtures, and random ones, from 300 to 3000 K."""
    random = np.random.default_rng(4)
    mixtures = [{name: 1} for name in {fuel, "H2", "H", "O2", "N2", "H2O", "AR"}]
    mixtures += [{fuel: 1, "O2": 1, "N2": 3.76}, {"H2O": 9, "H2": 1}, {"H2O": 8, fuel: 1, "OH": 1}]
    mixtures += [{"H2O": 6, "N2": 3, "O2": 1}]
    states = []
    for T in (300, 450, 800, 1300, 2000, 3000):
        for X in [*mixtures, random.random(gas.n_species), random.random(gas.n_species) ** 8]:
            gas.TPX = T, 10 ** random.uniform(4, 7), X
            states.append((T, gas.P, gas.Y))
    return states


def worst(ours, theirs):
    return np.abs(np.asarray(ours) / theirs - 1).max()


@pytest.mark.parametrize(
    ("name", "fuel"), [("h2o2.yaml", "H2"), ("gri30.yaml", "CH4"), (AMMONIA, "NH3")]
)
def test_coefficients_match_cantera(tmp_path, name, fuel):
    gas = ct.Solution(DATA / name, transport_model="mixture-averaged")
    multi = ct.Solution(DATA / name, transport_model="multicomponent")
    n = gas.n_species
    states = sample_states(gas, fuel)
    averaged = transport(tmp_path, DATA / name, gas, states)
    full = transport(tmp_path, DATA / name, gas, states, "--model", "multicomponent", "--soret")
    assert np.isfinite(averaged).all() and (averaged > 0).all() and np.isfinite(full).all()
    errors = {key: [] for key in ("mu", "lambda", "D", "multi lambda", "multi D", "DT")}
    for state, row, more in zip(states, averaged, full, strict=True):
        gas.TPY = multi.TPY = state
        errors["mu"].append(worst(row[0], gas.viscosity))
        errors["lambda"].append(worst(row[1], gas.thermal_conductivity))
        # The coefficient of a gas in itself is 0/0, which Cantera rounds to any value.
        mixed = gas.X < 0.999
        errors["D"].append(worst(row[2:][mixed], gas.mix_diff_coeffs[mixed]))
        errors["multi lambda"].append(worst(more[1], multi.thermal_conductivity))
        pairs = ~np.eye(n, dtype=bool)
        ordinary = more[2 + 2 * n :].reshape(n, n)
        errors["multi D"].append(worst(ordinary[pairs], multi.multi_diff_coeffs[pairs]))
        ours, theirs = more[2 + n : 2 + 2 * n], multi.thermal_diff_coeffs
        if mixed.all():
            errors["DT"].append(np.abs(ours - theirs).max() / np.abs(theirs).max())
        assert abs(ours.sum()) < 1e-18
    largest = {key: max(values) for key, values in errors.items()}
    print(name, {key: f"{100 * value:.2f}%" for key, value in largest.items()})
    assert largest.pop("DT") < 0.05
    assert max(largest.values()) < 0.01


def without_transport_data(gas):
    entries = [dict(species.input_data) for species in gas.species()]
    for entry in entries:
        del entry["transport"]
    return [ct.Species.from_dict(entry) for entry in entries]


def test_built_in_table_has_all_of_gri(tmp_path):
    gas = ct.Solution(DATA / "gri30.yaml")
    ct.Solution(thermo="ideal-gas", species=without_transport_data(gas)).write_yaml(
        tmp_path / "bare.yaml"
    )
    states = sample_states(gas, "CH4")[-6:]
    own = transport(tmp_path, DATA / "gri30.yaml", gas, states)
    assert worst(transport(tmp_path, tmp_path / "bare.yaml", gas, states), own) < 1e-6


def test_species_without_data_are_named(tmp_path):
    species = without_transport_data(ct.Solution(DATA / "h2o2.yaml"))
    species.append(ct.Species.from_dict({**species[0].input_data, "name": "INVENTED"}))
    ct.Solution(thermo="ideal-gas", species=species).write_yaml(tmp_path / "bare.yaml")
    (tmp_path / "states.csv").write_text("T,p,N2\n300,1e5,1\n")
    log = run("ignis", "transport", "bare.yaml", "--states", "states.csv", cwd=tmp_path, fails=True)
    assert "no transport data for these species: INVENTED\n" in log
    assert "--transport" in log

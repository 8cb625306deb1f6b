# SPDX-License-Identifier: GPL-3.0-or-later
"""`ignis table`: its values against Cantera and against sampling, and the guards on its file."""

import cantera as ct
import numpy as np
import pytest

from global_schemes import SCHEMES, write_scheme
from ignis_program import CANTERA_DATA, ignis, table

HYDROGEN = [CANTERA_DATA / "h2o2.yaml", "--fuel", "H2:1,N2:1"]
METHANE = [CANTERA_DATA / "gri30.yaml", "--fuel", "CH4:1"]
POINTS = {"Z": 31, "variance": 5, "loss": 3, "progress": 11}
SMALL = [word for name, count in POINTS.items() for word in (f"--points-{name}", count)]


def exported(file, wanted="all"):
    """Each column, as an array over the table's four axes."""
    header, rows = table("table", file, "--export", wanted)
    return {
        name: values.reshape(*POINTS.values()) for name, values in zip(header, rows.T, strict=True)
    }


@pytest.fixture(scope="module")
def hydrogen_table(tmp_path_factory):
    file = tmp_path_factory.mktemp("tables") / "hydrogen"
    ignis("table", *HYDROGEN, *SMALL, "--rms", "OH", "-o", file)
    return file


@pytest.mark.parametrize("manifold", ["diffusion", "premixed"])
@pytest.mark.parametrize("streams", [HYDROGEN, METHANE], ids=["H2", "CH4"])
def test_nodes_keep_the_elements_and_have_the_properties_of_their_gas(tmp_path, streams, manifold):
    ignis("table", *streams, *SMALL, "--manifold", manifold, "-o", tmp_path / "table")
    nodes = exported(tmp_path / "table")
    gas = ct.Solution(streams[0])
    ends = ct.SolutionArray(gas, 2)
    for end, X in zip(ends, ("O2:0.21,N2:0.79", streams[2]), strict=True):
        end.TPX = 300, ct.one_atm, X
    Y = np.stack([nodes[name] for name in gas.species_names], axis=-1)
    atoms = [[gas.n_atoms(k, e) for e in gas.element_names] for k in gas.species_names]
    elements = atoms * gas.atomic_weights / gas.molecular_weights[:, None]
    mixed = ends.Y[0] + nodes["Z"][..., None] * (ends.Y[1] - ends.Y[0])
    print(f">> elements kept to {abs((Y - mixed) @ elements).max():.1e}")
    assert abs((Y - mixed) @ elements).max() < 1e-6 and Y.min() > -1e-11

    laminar = {name: values[:, 0] for name, values in nodes.items()}
    states = ct.SolutionArray(gas, laminar["T"].shape)
    states.TPY = laminar["T"], ct.one_atm, Y[:, 0]
    assert laminar["RT"] == pytest.approx(ct.one_atm / states.density, rel=1e-3)
    assert laminar["mu"] == pytest.approx(states.viscosity, rel=0.01)
    assert laminar["alpha"] == pytest.approx(states.thermal_conductivity / states.cp_mass, rel=0.02)
    lost = ends.h[0] + laminar["Z"] * (ends.h[1] - ends.h[0]) - states.h
    assert abs(lost[:, 0] / states.cp_mass[:, 0]).max() < 1  # K
    hottest = np.unravel_index(laminar["T"].argmax(), laminar["T"].shape)[0]
    states.TP = 300, ct.one_atm
    released = states.h[hottest, :, 0] - states.h[hottest, :, -1]
    assert lost[hottest, :, -1] == pytest.approx(
        laminar["loss"][0, :, 0] * released, abs=0.02 * released[0]
    )
    # Cold gas does not react, and a flame reacts less the more heat it loses.
    rates = laminar["Yc_rate"][hottest]
    assert rates[0, 0] == 0 and (np.diff(rates.max(axis=1)) < 0).all()
    assert manifold == "premixed" or rates[0, 1] < 1e-3 * rates[0].max()


def test_means_and_variances_are_those_of_samples(hydrogen_table):
    nodes = {name: values[:, :, 0, -1] for name, values in exported(hydrogen_table).items()}
    Z = nodes["Z"][:, 0]
    random = np.random.default_rng(3)
    for i, j in ((3, 1), (12, 1), (14, 2), (14, 3), (25, 2)):
        shape = Z[i] * (1 - Z[i]) / nodes["variance"][i, j] - 1
        samples = random.beta(shape * Z[i], shape * (1 - Z[i]), 400_000)
        for name in ("T", "RT", "OH"):
            laminar = nodes[name][:, 0]
            values = np.interp(samples, Z, laminar)
            assert nodes[name][i, j] == pytest.approx(values.mean(), abs=3e-3 * laminar.max())
            if name != "RT":
                rms = nodes[f"{name}_variance"][i, j] ** 0.5
                assert rms == pytest.approx(values.std(), abs=0.02 * laminar.max())


@pytest.mark.parametrize("manifold", ["diffusion", "premixed"])
@pytest.mark.parametrize("scheme", ["methane-1", "methane-2", "propane-4"])
def test_global_schemes_make_tables(tmp_path, scheme, manifold):
    gas = write_scheme(tmp_path / "scheme.yaml", SCHEMES[scheme])
    fuel = "CH4:1" if "methane" in scheme else "C3H8:1"
    options = ["--fuel", fuel, "--manifold", manifold, *SMALL]
    ignis("table", tmp_path / "scheme.yaml", *options, "-o", tmp_path / "table")
    gas.TP = 300, ct.one_atm
    gas.set_equivalence_ratio(1, fuel, "O2:0.21,N2:0.79")
    gas.equilibrate("HP")
    assert exported(tmp_path / "table", "T")["T"].max() == pytest.approx(gas.T, rel=0.02)


def test_it_describes_a_table(hydrogen_table):
    text = ignis("table", hydrogen_table)
    assert "fuel: 300 K; by mole H2 0.5 N2 0.5" in text and "progress variable: H2O 1" in text
    assert f"size: {hydrogen_table.stat().st_size} bytes" in text
    assert "Use all, or some of" in ignis("table", hydrogen_table, "--export", "CO", fails=True)
    assert "name its file with -o" in ignis("table", *HYDROGEN, fails=True)


def test_any_damage_is_named(hydrogen_table, tmp_path):
    whole, file = hydrogen_table.read_bytes(), tmp_path / "damaged"
    random = np.random.default_rng(4)
    heading = whole.index(b"\ndata")
    places = [
        *random.integers(heading, size=30),
        *random.integers(len(whole), size=20),
        len(whole) - 1,
    ]
    for place in places:
        flipped = bytes([whole[place] ^ 1 << random.integers(8)])
        for data in (whole[:place], whole[:place] + flipped + whole[place + 1 :]):
            file.write_bytes(data)
            message = ignis("table", file, fails=True)
            assert f"{file} is damaged" in message or "has format version" in message
    file.write_bytes(whole.replace(b"version 1", b"version 2", 1))
    assert "has format version 2" in ignis("table", file, fails=True)
    assert "cannot be read" in ignis("table", tmp_path / "absent", fails=True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--points-Z", 1000, "--points-progress", 1000], "the limit is 2 GiB"),
        (["--points-loss", 0], "points in loss"),
        (["--weights", "OH:1"], "does not rise as the gas burns"),
        (["--weights", "N2:1"], "does not rise as the gas burns"),
        (["--weights", "CO2:1"], "not a species of the mechanism"),
        (["--rms", "CO"], "no species 'CO'"),
        (["--oxidiser", "O2:0.001,N2:1"], "carry no flame"),
    ],
)
def test_bad_options_leave_the_old_file(tmp_path, options, message):
    (tmp_path / "table").write_text("old")
    assert message in ignis("table", *HYDROGEN, *options, "-o", tmp_path / "table", fails=True)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_it_does_not_write_where_it_should_not(tmp_path):
    copy = tmp_path / "mechanism.yaml"
    copy.write_bytes(HYDROGEN[0].read_bytes())
    assert "would overwrite" in ignis("table", copy, *HYDROGEN[1:], "-o", copy, fails=True)
    assert "Cannot write" in ignis("table", *HYDROGEN, "-o", tmp_path / "no/table", fails=True)

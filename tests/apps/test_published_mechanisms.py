# SPDX-License-Identifier: GPL-3.0-or-later
"""Published CHEMKIN files and Cantera's YAML files, against Cantera's own reading of them."""

import re
from pathlib import Path

import numpy as np
import pytest

from ignis_program import CANTERA_DATA, chemkin_files, convert, ignis, rate_errors, solution

SEEDS = Path(__file__).parents[1] / "fuzz/seeds"
# The numbers of species and of reactions.
COUNTS = {
    "h2_li2004": (9, 21),
    "h2_burke2012": (13, 27),
    "h2_konnov2008": (10, 33),
    "gri30": (53, 325),
    "drm19": (21, 84),
    "sandiego2016": (58, 270),
    "ffcm1": (38, 291),
    "aramco13": (253, 1542),
    "nh3_otomo2018": (32, 213),
    "nh3_glarborg2018": (151, 1397),
    "nh3_stagni2025": (34, 273),
    "dme_zhao2008": (55, 290),
    "c2h4_luo32": (32, 206),
    "c7_lu68": (68, 283),
    "c7_liu44": (46, 115),
    "c7_llnl31": (631, 2827),
    "c12_yao54": (54, 269),
    "hychem_a2": (119, 841),
    "ch4_2step": (6, 3),
    "leeds_ch4_15": (37, 175),
    "creck_c1c3": (114, 1999),
    "rmg_c6h5_c2h4": (16, 27),
}
LARGE = ("c7_llnl31", "hychem_a2", "creck_c1c3")  # Cantera takes several seconds to convert each
NAMES = [
    pytest.param(name, marks=pytest.mark.long if name in LARGE else ())
    for name in COUNTS
    if name != "nh3_glarborg2018"  # which Cantera refuses as it stands; it has a test of its own
]


def test_all_load_with_the_published_counts(shared):
    for name, (species, reactions) in COUNTS.items():
        lines = ignis("check", *chemkin_files(shared / "mechanisms" / name)).splitlines()
        assert lines[:2] == [f"species: {species}", f"reactions: {reactions}"]


@pytest.mark.parametrize("name", NAMES)
def test_chemkin_rates_match_cantera(shared, name, tmp_path):
    folder = shared / "mechanisms" / name
    thermo = folder / "therm.dat"
    gas = convert(folder / "chem.inp", thermo if thermo.exists() else None, tmp_path / "m.yaml")
    for arguments in (chemkin_files(folder), [tmp_path / "m.yaml"]):
        errors = rate_errors(gas, arguments, tmp_path)
        print(name, errors)
        assert np.max(errors) < 1e-8


@pytest.mark.long
def test_negative_plog_rates_match_cantera(shared, tmp_path):
    """Cantera refuses them. It gets the one that is negative throughout with its sign changed and a
    multiplier of -1. The one negative level of another is left out for both."""
    folder = shared / "mechanisms/nh3_glarborg2018"
    text, count = re.subn(rb"PLOG / 0.1 +-7.4E17.*", b"", (folder / "chem.inp").read_bytes())
    (tmp_path / "ours.inp").write_bytes(text)
    text, flipped = re.subn(rb"(?m)^( PLOG/ 1\.000E-?\d\d +)-", rb"\1", text)
    (tmp_path / "theirs.inp").write_bytes(text)
    assert (count, flipped) == (1, 7)
    gas = convert(tmp_path / "theirs.inp", folder / "therm.dat", tmp_path / "m.yaml")
    pair = [i for i, r in enumerate(gas.reactions()) if r.equation == "C2H3 + CH2O <=> C2H4 + HCO"]
    gas.set_multiplier(-1, pair[1])
    errors = rate_errors(gas, [tmp_path / "ours.inp", "--thermo", folder / "therm.dat"], tmp_path)
    print(errors)
    assert np.max(errors) < 1e-8


def test_gri30_rates_match_cantera_closely(tmp_path):
    path = CANTERA_DATA / "gri30.yaml"
    errors = rate_errors(solution(path), [path], tmp_path, count=500)
    print(errors)
    assert np.max(errors) < 1e-9


@pytest.mark.parametrize(
    "name, phase",
    [
        ("air.yaml", "air"),
        ("airNASA9.yaml", "airNASA9"),
        ("diamond.yaml", "gas"),
        ("gri30_highT.yaml", "gri30"),
        ("gri30_ion.yaml", "gas"),
        ("h2o2.yaml", "ohmech"),
        ("methane_pox_on_pt.yaml", "gas"),
        ("nDodecane_Reitz.yaml", "nDodecane_IG"),
        ("ohn.yaml", "gas"),
        ("ptcombust.yaml", "gas"),
        ("SiF4_NH3_mec.yaml", "gas"),
        ("sofc.yaml", "gas"),
        ("example_data/ammonia-CO-H2-Alzueta-2023.yaml", "baseline"),
        ("example_data/ammonia-CO-H2-Alzueta-2023.yaml", "linear-Burke"),
        pytest.param("example_data/n-hexane-NUIG-2015.yaml", "gas", marks=pytest.mark.long),
    ],
)
def test_yaml_rates_match_cantera(name, phase, tmp_path):
    path = CANTERA_DATA / name
    gas = solution(path, phase)
    counts = f"species: {gas.n_species}\nreactions: {gas.n_reactions}\n"
    assert ignis("check", path, "--phase", phase).startswith(counts)
    if gas.n_reactions > 0:
        errors = rate_errors(gas, [path, "--phase", phase], tmp_path)
        print(name, errors)
        assert np.max(errors) < 1e-8


@pytest.mark.parametrize(
    "name, phase, feature",
    [
        ("nDodecane_Reitz.yaml", "nDodecane_RK", "'Redlich-Kwong' is not supported"),
        ("nDodecane_Reitz.yaml", "liquid", "Choose an ideal-gas phase: nDodecane_IG"),
        ("ptcombust.yaml", "Pt_surf", "'ideal-surface' is not supported"),
        ("nasa_gas.yaml", "gas", "has no 'phases'"),
    ],
)
def test_yaml_is_refused_by_the_name_of_the_feature(name, phase, feature):
    assert feature in ignis("check", CANTERA_DATA / name, "--phase", phase, fails=True)


@pytest.mark.parametrize("name", ["forms.inp", "forms.yaml"])
def test_every_rate_form_matches_cantera(name, tmp_path):
    assert np.max(rate_errors(solution(SEEDS / "forms.yaml"), [SEEDS / name], tmp_path)) < 1e-11


@pytest.mark.parametrize(
    "thermo",
    [
        "{model: constant-cp, T0: 500, h0: 5 kcal/mol, s0: 30 cal/mol/K, cp0: 21}",
        "{model: Shomate, temperature-ranges: [300, 5000], data: [[21, 2, -1, 0.1, 0.3, 9, 140]]}",
        "{model: NASA9, temperature-ranges: [300, 900, 5000], data: [[100, 9, 2.5, 1.0e-4, 0, 0, "
        "0, 2.5e+4, -1], [200, -8, 2.6, 1.0e-5, 0, 0, 0, 2.4e+4, -2]]}",
    ],
)
def test_other_thermo_models_match_cantera(thermo, tmp_path):
    text = re.sub(
        r"(name: OH\n.*\n  thermo:)\n.*\n.*\n.*",
        rf"\1 {thermo}",
        (SEEDS / "forms.yaml").read_text(),
    )
    assert thermo in text
    path = tmp_path / "m.yaml"
    path.write_text(text)
    assert np.max(rate_errors(solution(path), [path], tmp_path)) < 1e-11

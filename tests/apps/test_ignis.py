# SPDX-License-Identifier: GPL-3.0-or-later
"""The commands advance and ignite against Cantera's reactors, and the program's manners."""

import re
import subprocess

import numpy as np
import pytest

from ignis_program import (
    CANTERA_DATA,
    ignis,
    ignition_history,
    reactor_network,
    solution,
    steepest_rise,
    table,
    write_states,
)

GRI = CANTERA_DATA / "gri30.yaml"
H2 = CANTERA_DATA / "h2o2.yaml"
METHANE_AIR = "CH4:1,O2:2,N2:7.52"


@pytest.fixture(scope="module")
def burning():
    """States from all stages of an ignition."""
    gas = solution(GRI)
    gas.TPX = 1400, 5e5, METHANE_AIR
    _, states = ignition_history(gas)
    states = states[np.searchsorted(np.maximum.accumulate(states[:, 0]), range(1405, 2700, 130))]
    states[:, 2:] = np.maximum(states[:, 2:], 0)
    return gas, states


@pytest.mark.parametrize("constant", ["pressure", "volume"])
@pytest.mark.parametrize("solver", ["rosenbrock", "cvode"])
@pytest.mark.parametrize("dt", [1e-6, 1e-4])
def test_advance_matches_cantera(burning, constant, solver, dt, tmp_path):
    gas, states = burning
    expected = []
    for state in states:
        gas.TPY = state[0], state[1], state[2:]
        reactor_network(gas, constant).advance(dt)
        expected.append([gas.T, gas.P, *gas.Y])
    expected = np.array(expected)
    command = ["advance", GRI, "--states", write_states(tmp_path / "s.csv", gas, states)]
    command += ["--dt", dt, "--constant", constant, "--solver", solver]

    header, tight = table(*command, "--rtol", 1e-9, "--atol", 1e-16)
    assert header == ["T", "p", *gas.species_names]
    assert tight[:, :2] == pytest.approx(expected[:, :2], rel=1e-6)
    assert tight[:, 2:] == pytest.approx(expected[:, 2:], abs=1e-6)

    _, usual = table(*command)
    change = np.linalg.norm(expected[:, 2:] - states[:, 2:])
    print(np.linalg.norm(usual[:, 2:] - expected[:, 2:]) / change)
    assert np.linalg.norm(usual[:, 2:] - expected[:, 2:]) < 1e-3 * change


def test_every_instruction_set_gives_the_same_states(burning, tmp_path):
    command = ["advance", GRI, "--states", write_states(tmp_path / "s.csv", *burning), "--dt", 1e-6]
    message = ignis(*command, "--instruction-set", "abacus", fails=True)
    _, best = table(*command)
    for name in re.search(r"not one of (\S+)", message)[1].split("|"):
        assert table(*command, "--instruction-set", name)[1] == pytest.approx(best, 1e-4, 1e-9)


@pytest.mark.parametrize(
    "path, T, p, X, constant, solver",
    [
        (GRI, 1000, 1e5, METHANE_AIR, "pressure", "rosenbrock"),
        (GRI, 1300, 4e6, METHANE_AIR, "volume", "cvode"),
        (H2, 1100, 1e5, "H2:2, O2:1, AR:7", "volume", "rosenbrock"),
    ],
)
def test_ignition_delay_matches_cantera(path, T, p, X, constant, solver):
    gas = solution(path)
    gas.TPX = T, p, X
    times, states = ignition_history(gas, constant)
    out = ignis(
        "ignite", path, "-T", T, "-p", p, "-X", X, "--constant", constant, "--solver", solver
    )
    delay = float(re.fullmatch(r"ignition delay: (\S+) s\n", out)[1])
    # Cantera's peak is known only to one of its steps.
    assert delay == pytest.approx(steepest_rise(times, states[:, 0]), rel=2e-3)


def test_a_sweep_leaves_blank_what_does_not_ignite():
    mixture = ["-p", 1e5, "-X", "H2:2,O2:1"]
    header, rows = table("ignite", H2, "-T", 300, "--sweep-to", 1200, "--points", 2, *mixture)
    assert header == ["T", "delay", "firstStage"]
    assert np.isnan(rows[0, 1]) and 0 < rows[1, 1] < 1e-4 and np.isnan(rows[:, 2]).all()


def test_a_source_and_multipliers_are_replayed(tmp_path):
    gas = solution(H2)
    (tmp_path / "s.csv").write_text("T,p,H2,O2\n1500,1e5,0.1,0.9\n")
    source = np.zeros(gas.n_species + 1)
    source[[gas.species_index("O2"), gas.species_index("AR")]] = -100, 100
    _, rows = table(
        *("advance", H2, "--states", tmp_path / "s.csv", "--dt", 1e-3),
        "--source=" + ",".join(map(str, source)),
        "--multipliers=" + ",".join("0" * gas.n_reactions),
    )
    gas.TPY = 1500, 1e5, "H2:0.1,O2:0.9"
    gas.HPY = gas.h, 1e5, "H2:0.1,O2:0.8,AR:0.1"
    assert rows[0] == pytest.approx([gas.T, gas.P, *gas.Y], rel=1e-4, abs=1e-12)


@pytest.mark.parametrize(
    "options, message",
    [
        ("-T 300 -p 1e5 -X H2:2,O2:1", "no ignition within 1000 s"),
        ("-T 1500 -p 1e5 -X AR:1", "no ignition"),
        ("-T -5 -p 1e5 -X H2:1", "-T: '-5' is not a positive number"),
        ("-T nan -p 1e5 -X H2:1", "-T: 'nan' is not"),
        ("-T 1000 -p 1e5 -X CH4:1", "'CH4' is not a species"),
        ("-T 1000 -X H2:1", "-p is required"),
        ("-T 1000 -p 1e5 -X H2:1 --solver euler", "not one of rosenbrock|cvode"),
        ("-T 1000 -p 1e5 -X H2:1 --thermo missing.dat", "missing.dat: cannot read the thermo file"),
    ],
)
def test_bad_input_is_explained(options, message):
    assert message in ignis("ignite", H2, *options.split(), fails=True)


@pytest.mark.parametrize(
    "command, status",
    [
        ("ignite -T 1500 -p 1e5 -X H2:2,O2:1", 1),
        ("flame -T 300 -p 1e5 -X H2:2,O2:1", 1),
        ("psr -T 1500 -p 1e5 -X H2:2,O2:1 --tau 1e-3 --end 1e-3", 0),
        ("advance --states s.csv --dt 1e-3", 0),
        ("rates --states s.csv", 0),
        ("cema --states s.csv", 0),
        ("check", 0),
        ("transport --states s.csv", 0),
    ],
)
def test_a_mechanism_without_reactions_is_named(command, status, tmp_path):
    (tmp_path / "m.yaml").write_text(H2.read_text().split("\nreactions:")[0] + "\nreactions: []\n")
    (tmp_path / "s.csv").write_text("T,p,H2,O2\n1500,1e5,0.1,0.9\n")
    result = subprocess.run(
        ["ignis", *command.split(), "m.yaml"], cwd=tmp_path, capture_output=True, text=True
    )
    assert result.returncode == status, result.stderr
    text = result.stdout if command == "check" else result.stderr
    named = "m.yaml: the mechanism has no reactions" in text and "Fortran" in text
    assert named != command.startswith("transport")


def test_a_command_shows_the_first_warnings(tmp_path):
    (tmp_path / "s.csv").write_text("T,p,N2\n1500,1e5,1\n")
    command = ["transport", CANTERA_DATA / "gri30_ion.yaml", "--states", tmp_path / "s.csv"]
    result = subprocess.run(["ignis", *command], capture_output=True, text=True, check=True)
    assert "the transport model 'ionized-gas' is not used" in result.stderr


def test_every_command_has_help_with_an_example():
    commands = re.findall(r"^  ignis (\w+) ", ignis("--help"), re.MULTILINE)
    assert {"check", "rates", "advance", "ignite"} <= set(commands)
    for command in commands:
        assert f"Examples:\n  ignis {command} " in ignis(command, "--help")


def test_a_full_disk_is_a_failure():
    with open("/dev/full", "w") as full:
        result = subprocess.run(["ignis", "check", H2], stdout=full, stderr=subprocess.PIPE)
    assert result.returncode == 1 and b"could not write" in result.stderr

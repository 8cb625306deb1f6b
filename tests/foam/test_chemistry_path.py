# SPDX-License-Identifier: GPL-3.0-or-later
"""The chemistry path: settings, hard states, failures, parallel runs and restarts."""

import os
import re
import shutil

import cantera as ct
import numpy as np
import pytest

from box import Box
from gases import igniting_states, mean_rates, relative_error
from mechanisms import hydrogen, hydrogen_files, stock_chemkin_reader


@pytest.fixture
def states():
    return igniting_states(hydrogen(), 6)


def box(path, states, **options):
    return Box(path, states, stock_chemkin_reader(hydrogen_files()), **options)


@pytest.mark.parametrize("solver", ["rosenbrock", "cvode"])
@pytest.mark.parametrize("model", ["laminar", "PaSR"])
def test_hard_states_raise_no_floating_point_trap(tmp_path, monkeypatch, solver, model):
    monkeypatch.setenv("FOAM_SIGFPE", "true")
    gas = hydrogen()
    states = ct.SolutionArray(gas)
    for T in (200, 1500, 6000):
        for X in ("N2:1", "H2:1", "H2:2, O2:1, N2:3.76", "H2O:1, N2:1"):
            states.append(T=T, P=1e5, X=X)
    case = box(tmp_path, states)
    case.fill(OH=-1e-12)
    case.frozen_turbulence(k=1, epsilon=10)
    case.combustion(model, "Cmix 1;")
    case.chemistry(chemistryType=f"{{ solver {solver}; }}")
    case.steps(2)
    log = case.solve("reactingFoam")
    assert "trapping enabled" in log
    assert np.isfinite(case.rates()).all() and np.isfinite(case.state()).all()
    assert case.field("T")[[0, 8]] == pytest.approx([200, 6000], rel=0.01)


def test_cells_below_treact_do_not_react(tmp_path, states):
    case = box(tmp_path, states)
    case.chemistry(Treact=1200)
    case.solve("reactingFoam")
    assert list(case.rates().any(axis=1)) == list(states.T > 1200)


def test_chemistry_off(tmp_path, states):
    case = box(tmp_path, states)
    case.chemistry(chemistry="off")
    case.solve("reactingFoam")
    assert not case.rates().any()


def test_cells_that_rosenbrock_gives_up_are_retried_and_counted(tmp_path):
    gas = hydrogen()
    states = ct.SolutionArray(gas)
    states.append(T=300, P=1e5, X="N2:1")
    states.append(T=1500, P=1e5, X="H2:2, O2:1, N2:3.76")
    case = box(tmp_path, states, dt=2e-5)
    # CVODE takes over with a limit of its own.
    case.chemistry(rosenbrockCoeffs="{ relTol 1e-12; absTol 1e-16; maxSteps 300; }")
    assert "Chemistry: 1 cells retried with CVODE" in case.solve("reactingFoam")
    assert relative_error(case.rates()[1], mean_rates(gas, states, 2e-5)[1]) < 1e-3


@pytest.mark.parametrize("parallel", [False, True])
def test_a_failed_cell_stops_the_run_with_its_place_and_state(tmp_path, states, parallel):
    case = box(tmp_path, states, dt=1e-4)
    case.chemistry(Treact=1450, chemistryType="{ solver cvode; }", cvodeCoeffs="{ maxSteps 2; }")
    if parallel:
        log = case.solve("reactingFoam", parts=2, owners=[0, 0, 0, 1, 1, 1], fails=True)
    else:
        log = case.solve("reactingFoam", fails=True)
    place = re.search(r"could not be integrated in cell \d+ at \((\S+)", log)
    assert float(place[1]) == pytest.approx(11 / 12)
    text = (tmp_path / ("processor1" if parallel else "") / "failedCell.csv").read_text()
    header, row = text.splitlines()[-2:]
    assert header in log and row in log
    assert header.split(",") == ["T", "p", *states.species_names]
    values = np.array(row.split(","), dtype=float)
    assert values == pytest.approx([1500, 1e5, *states.Y[-1]], rel=1e-14)


@pytest.mark.parametrize("ranks", [[0, 0, 0, 1, 1, 1], [0] * 6], ids=["halves", "one rank idle"])
def test_two_ranks_match_one(tmp_path, states, ranks):
    serial, parallel = box(tmp_path / "serial", states), box(tmp_path / "parallel", states)
    serial.steps(5)
    parallel.steps(5)
    serial.solve("reactingFoam")
    parallel.solve("reactingFoam", parts=2, owners=ranks)
    assert relative_error(parallel.state(), serial.state()) < 1e-10
    assert parallel.field("deltaTChem") == pytest.approx(serial.field("deltaTChem"), rel=1e-6)


def test_a_restart_takes_the_same_sub_steps(tmp_path, states):
    case = box(tmp_path, states)
    case.steps(4, dt=4e-6, interval=1)
    case.solve("reactingFoam")
    rates, cost = case.rates(), case.field("chemistryCost")
    shutil.rmtree(case.times()[-1])
    case.solve("reactingFoam", resume=True)
    assert list(case.field("chemistryCost")) == list(cost)
    # The solver itself does not restart exactly, but the chemistry sees the state that was written.
    assert relative_error(case.rates(), rates) < 1e-6


def test_every_instruction_set_is_selectable(tmp_path, states):
    case = box(tmp_path, states)
    case.chemistry(instructionSet="MMX")
    choices = re.search(r"choose from (.*)", case.solve("reactingFoam", fails=True))[1].split()
    expected = mean_rates(hydrogen(), states, 1e-6)
    for name in choices:
        case.chemistry(instructionSet=name)
        assert f"rosenbrock on {name}" in case.solve("reactingFoam")
        assert relative_error(case.rates(), expected) < 1e-3


def test_settings_are_read_again_during_a_run(tmp_path, states):
    case = box(tmp_path, states)
    case.steps(3)
    file = tmp_path / "constant/chemistryProperties"
    (tmp_path / "edited").write_text(file.read_text().replace("rosenbrock", "cvode"))
    os.utime(file, (1e9, 1e9))
    edit = f"""type timeActivatedFileUpdate; libs ("libutilityFunctionObjects.so");
        fileToUpdate "{file}"; timeVsFile ((1e-6 "{tmp_path}/edited"));"""
    case.set(
        "system/controlDict",
        {"runTimeModifiable": "true", "functions": f"{{ edit {{ {edit} }} }}"},
    )
    log = case.solve("reactingFoam")
    assert log.index("rosenbrock on") < log.index("Time = ") < log.index("cvode, relTol")


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"rosenbrockCoeffs": "{ reltol 1e-4; }"}, "Unknown keyword reltol"),
        ({"rosenbrockCoeffs": "{ absTol 0; }"}, "absTol is 0, but must be above 0"),
        ({"rosenbrockCoeffs": "{ maxSteps -1; }"}, "maxSteps is -1"),
        ({"chemistryType": "{ metod CCM; }"}, "Unknown keyword metod"),
    ],
)
def test_bad_settings_are_named(tmp_path, states, entries, message):
    case = box(tmp_path, states)
    case.chemistry(**entries)
    log = case.solve("reactingFoam", fails=True)
    assert message in log and "chemistryProperties" in log


def test_a_misspelt_block_is_reported(tmp_path, states):
    case = box(tmp_path, states)
    case.chemistry(rosenbrockCoefs="{ relTol 1e-6; }")
    assert "Unknown keyword rosenbrockCoefs" in case.solve("reactingFoam")

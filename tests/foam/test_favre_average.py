# SPDX-License-Identifier: GPL-3.0-or-later
"""favreAverage against NumPy's sums over the fields of every step."""

import shutil

import numpy as np
import pytest

from logs import fatal_error
from setups import OUR_SOLVERS, any_solver_box

RESULTS = ["TFavre", "TFavreRms", "UFavre", "UFavreRms"]


def averaging_box(path, entries="fields (T U);"):
    box = any_solver_box(path)
    box.set("system/controlDict", {"functions": f"{{ favre {{ type favreAverage; {entries} }} }}"})
    return box.steps(12, 2e-7, 1)


def assert_averages(box, steps):
    weights = np.array([box.field("rho", step) for step in steps])
    assert np.ptp(weights, axis=0).max() > 1e-3 * weights.max()
    for name in ("T", "U"):
        values = np.array([box.field(name, step) for step in steps])
        w = np.broadcast_to(weights.T, values.T.shape).T
        mean = np.average(values, 0, w)
        rms = np.sqrt(np.average((values - mean) ** 2, 0, w))
        assert box.field(f"{name}Favre") == pytest.approx(mean, rel=1e-10, abs=1e-12)
        assert box.field(f"{name}FavreRms") == pytest.approx(rms, rel=1e-8, abs=1e-12)


@pytest.mark.parametrize("solver", OUR_SOLVERS)
def test_means_and_rms_from_the_start_of_the_window(tmp_path, solver):
    box = averaging_box(tmp_path, "fields (T U); timeStart 8e-7;")
    box.solve(solver)
    assert not (box.times()[3] / "TFavre").exists()
    assert_averages(box, range(4, 13))


@pytest.mark.parametrize(("entries", "first"), [("", 1), ("restartOnRestart on;", 7)])
def test_a_restart_continues_unless_told_not_to(tmp_path, entries, first):
    box = averaging_box(tmp_path, f"fields (T U); {entries}")
    box.solve(OUR_SOLVERS[0])
    for folder in box.times()[7:]:
        shutil.rmtree(folder)
    box.solve(OUR_SOLVERS[0], resume=True)
    assert_averages(box, range(first, 13))


def test_it_writes_with_the_solver_and_the_same_on_two_ranks(tmp_path):
    box = averaging_box(tmp_path).steps(12, 2e-7)
    box.solve("reactingFoam")
    assert len(box.times()) == 2
    serial = [box.field(name) for name in RESULTS]
    box.solve("reactingFoam", parts=2)
    for name, expected in zip(RESULTS, serial, strict=True):
        assert box.field(name) == pytest.approx(expected, abs=1e-6 * abs(expected).max())


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ("fields (Temperature);", "finds no field Temperature"),
        ("fields ();", "at least one field"),
        ("fields (T); window 1;", "Unknown keyword window"),
    ],
)
def test_bad_entries_are_named(tmp_path, entries, message):
    log = averaging_box(tmp_path, entries).solve("reactingFoam", fails=True)
    assert message in fatal_error(log)

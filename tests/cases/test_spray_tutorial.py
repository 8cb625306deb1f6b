# SPDX-License-Identifier: GPL-3.0-or-later
"""The scripts of Spray A, on a mesh far too coarse for its physics."""

import numpy as np
import pytest

from foamcase import spray_a
from foamcase.case import run
from foamcase.tutorials import copy_tutorial


def test_a_crossing_lies_between_two_cells():
    x = np.arange(4.0)
    assert spray_a.first_crossing(x, np.array([0, 1, 5, 0]), 2) == pytest.approx(1.25)
    assert spray_a.first_crossing(x, np.array([3, 1, 5, 0]), 2) == 0
    assert np.isnan(spray_a.first_crossing(x, x, 4))


@pytest.mark.parametrize(
    ("variable", "message"),
    [("TEMPERATURES=900K", "whole numbers"), ("DODECANE_MECHANISM=nowhere", "nowhere/chem.inp")],
)
def test_bad_variables_are_named(tmp_path, variable, message):
    tutorial = copy_tutorial("sprayFoam/sprayA", tmp_path)
    assert message in run("env", variable, tutorial.path / "Allrun", fails=True)


def test_it_injects_the_measured_fuel_and_fails_on_a_useless_mesh(tmp_path, shared):
    tutorial = copy_tutorial("sprayFoam/sprayA", tmp_path)
    script = tutorial.path / "Allrun"
    script.write_text(script.read_text().replace("steps 3000", "steps 200"))
    tutorial.set("system/conditions", {"along": 12, "across": 8, "steps": 100})
    command = [
        "env",
        f"DODECANE_MECHANISM={shared}/mechanisms/c12_yao54",
        "TEMPERATURES=1200",
        script,
    ]
    report = run(*command, fails=True)
    assert "OUT OF TOLERANCE" in report and (tutorial.path / "sprayA.png").exists()

    inert = spray_a.Spray(tutorial.path / "runs/dodecane/inert")
    inert.case.run("postProcess", "-func", "writeCellVolumes", "-time", "0")
    volume = inert.case.geometry("V").reshape(inert.field("T").shape)
    vessel = np.pi * 0.061**2 * 0.108
    vapour = (inert.field("rho") * inert.field("NC12H26") * volume).sum() * vessel / volume.sum()
    assert vapour == pytest.approx(2.3e-3 * 1.5e-3, rel=0.05)
    assert inert.field("rho")[-1, -1] == pytest.approx(22.8, rel=0.01)
    assert "Running" not in run(*command, fails=True)

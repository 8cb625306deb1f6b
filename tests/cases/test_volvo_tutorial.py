# SPDX-License-Identifier: GPL-3.0-or-later
"""The Volvo tutorial's scripts, on a mesh far too coarse for its physics."""

import numpy as np
import pytest

from foamcase.bluff_body import Line, Measurements
from foamcase.case import ROOT, Case, run
from foamcase.tutorials import copy_tutorial

TUTORIAL = "tutorials/reactingRhoPimpleFoam/volvo"


def test_the_lengths_in_the_report_are_those_of_the_measured_files(reference):
    report = (ROOT / TUTORIAL / "report.py").read_text()
    axes = [Measurements(reference("volvo"), hot).velocity_along_axis() for hot in (0, 1)]
    cold, burning = (axis.end_of_backflow() for axis in axes)
    assert f"= {cold:.2f}, {burning:.2f}, {axes[1].at(9.4):.1f}\n" in report


def test_backflow_ends_where_the_velocity_rises_through_zero():
    x = np.arange(5.0)
    assert Line(x, np.array([0.1, -1, -1, 3, 4])).end_of_backflow() == pytest.approx(2.25)
    assert np.isnan(Line(x, x + 1).end_of_backflow()) and np.isnan(Line(x, -x).end_of_backflow())


def tiny_tutorial(tmp_path):
    tutorial = copy_tutorial("reactingRhoPimpleFoam/volvo", tmp_path)
    tutorial.write("system/size.coarse", "before 2; beside 2; behind 12; wake 4; side 3; span 2;")
    return tutorial


def test_a_parallel_run_that_fails_does_not_count_as_finished(tmp_path):
    tutorial = tiny_tutorial(tmp_path)
    tutorial.set("system/fvSolution", {"PIMPLE": "{ nCorrectors 0; }"})
    assert "nCorrectors is 0" in run("env", "RANKS=2", tutorial.path / "Allrun", fails=True)
    assert [path.name for path in (tutorial.path / "runs/coarse").iterdir()] == ["cold"]
    assert not (tutorial.path / "runs/coarse/cold/finished").exists()


def test_it_continues_after_a_stop_and_fails_when_the_flame_is_out(tmp_path, reference):
    tutorial = tiny_tutorial(tmp_path)
    tutorial.set("constant/combustionProperties", {"foxPaSRCoeffs": "{ Cmix 1000; }"})
    command = ["env", "RANKS=1", "MODELS=foxPaSR", f"VOLVO_DATA={reference('volvo')}"]
    command.append(tutorial.path / "Allrun")
    report = run(*command, fails=True)
    for check in ("T behind the body", "RMS error of the mean T"):
        (line,) = (line for line in report.splitlines() if check in line)
        assert "OUT OF TOLERANCE" in line

    # As if it had been killed while it wrote its last time.
    flame = Case(tutorial.path / "runs/coarse/foxPaSR")
    whole = flame.field("UMean")
    (flame.path / "finished").rename(flame.path / "unfinished.0.41")
    (flame.path / "0.41/U").write_text("")
    assert run(*command, fails=True).count("Running reactingRhoPimpleFoam") == 1
    assert flame.field("UMean") == pytest.approx(whole, abs=0.05)

# SPDX-License-Identifier: GPL-3.0-or-later
"""The scripts of the two jet flames. The quick tests have meshes far too coarse for the physics."""

import numpy as np
import pytest

from foamcase.case import Case, run
from foamcase.jet import Jet
from foamcase.sandia import DIAMETER, LANDMARKS, STATIONS, measured
from foamcase.tutorials import copy_tutorial

SMALL_TABLE = {"flameletCoeffs": "{ points { Z 31; variance 6; progress 21; loss 2; } }"}


def sandia(tmp_path, reference):
    """A copy of the tutorial, and the start of a command that gives it the measurements."""
    tutorial = copy_tutorial("reactingRhoPimpleFoam/sandiaD", tmp_path)
    return tutorial, ["env", "RANKS=1", f"SANDIA_DATA={reference('sandiaD')}"]


def failed(report):
    return [line.split(":")[0] for line in report.splitlines() if "OUT OF TOLERANCE" in line]


def test_the_landmarks_are_those_of_the_measured_files(reference):
    for station, (Z, T) in LANDMARKS.items():
        folder = reference("sandiaD")
        profile = measured(folder, station, "Z")
        assert profile.values[profile.places == 0] == pytest.approx(Z, abs=5e-4)
        assert measured(folder, station, "T").values.max() == T


def test_the_ras_report_fails_when_the_jet_spreads_too_fast(tmp_path, reference):
    tutorial, command = sandia(tmp_path, reference)
    tutorial.set("system/size", {"along": 30, "jet": 4, "pilot": 5, "coflow": 16})
    tutorial.set("constant/combustionProperties", SMALL_TABLE)
    tutorial.set("constant/turbulenceProperties", {"RAS": "{ kEpsilonCoeffs { C1 1.3; } }"})
    misses = failed(run(*command, tutorial.path / "Allrun", fails=True))
    assert {"Z on the axis at x/d = 30", "RMS error of T from x/d = 7.5 to 45"} <= set(misses)


def test_the_les_continues_after_a_stop_and_hands_over_to_finite_rates(tmp_path, reference):
    tutorial, command = sandia(tmp_path, reference)
    cells = {"along": 16, "quarter": 2, "jet": 1, "pilot": 2, "coflow": 5}
    times = {"averageFrom": 0.002, "duration": 0.01, "withFiniteRates": 2e-4}
    tutorial.set("LES/system/size", cells | times)
    # The flow magnifies round-off tenfold in some eight steps, so the stop comes near the end.
    tutorial.set("LES/system/controlDict", {"writePrecision": 17, "writeInterval": 2e-4})
    tutorial.set("LES/constant/combustionProperties", SMALL_TABLE)
    report = run(*command, tutorial.path / "LES/Allrun", fails=True)
    assert "RMS error of Z from x/d = 7.5 to 15" in failed(report)
    assert "Leading pathway" in report and "Peak Y of OH with finite rates" not in failed(report)

    flame = Case(tutorial.path / "runs/LES/flamelet")
    whole = flame.field("TFavre")
    (flame.path / "finished").rename(flame.path / "unfinished.0.01")
    run(*command, tutorial.path / "LES/Allrun", fails=True)
    assert flame.field("TFavre") == pytest.approx(whole, abs=1e-6)


@pytest.mark.long
def test_flamelets_meet_their_limits_and_the_closures_hold_the_flame(tmp_path, reference):
    tutorial, command = sandia(tmp_path, reference)
    print(run(*command, "MODELS=foxPaSR StoR", tutorial.path / "closures/Allrun"))
    for model in ("foxPaSR", "StoR"):
        flame = Jet(Case(tutorial.path / "runs" / model), DIAMETER)
        for station in STATIONS:
            assert LANDMARKS[station][1] - 200 < flame.profile(station, "T").values.max() < 2250
            if model == "StoR":
                rms = measured(reference("sandiaD"), station, "TRms").values.max()
                deviation = flame.profile(station, "Tsgs").values.max()
                print(f">> x/d {station}: largest Tsgs {deviation:.0f} K, measured rms {rms:.0f} K")
                assert deviation == pytest.approx(rms, rel=0.5)


@pytest.mark.parametrize("anchored", [True, False])
def test_the_report_of_dlr_a_sees_whether_the_flame_burns(tmp_path, anchored):
    tutorial = copy_tutorial("reactingRhoPimpleFoam/dlrA", tmp_path)
    tutorial.set("system/controlDict", {"endTime": 200})
    if not anchored:
        tutorial.set("constant/combustionProperties", SMALL_TABLE)
        tutorial.set(
            "constant/combustionProperties", {"flameletCoeffs": "{ anchor (0 0.1 -1) (1 1 1); }"}
        )
    misses = failed(run(tutorial.path / "Allrun", fails=True))  # it has not settled
    assert any("lifted flame" in miss for miss in misses) != anchored
    assert np.isfinite(tutorial.field("T")).all()

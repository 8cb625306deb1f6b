# SPDX-License-Identifier: GPL-3.0-or-later
"""The consistent closures hold Sandia flame D alight, in RAS with GRI-3.0."""

import numpy as np
import pytest

from foamcase.case import ROOT, Case, stock_tutorial
from foamcase.central import copy_chemkin
from foamcase.sandia import STATIONS, Wedge, measured
from setups import PIMPLE


@pytest.mark.long
@pytest.mark.parametrize("model", ["foxPaSR", "StoR"])
def test_the_flame_burns_to_its_tip(tmp_path, shared, model):
    data = shared / "reference/sandiaD"
    case = Case.copy(ROOT / "tutorials" / PIMPLE / "sandiaD", tmp_path / "flame")
    copy_chemkin(case, "gri")
    Case.copy(
        stock_tutorial("combustion/reactingFoam/RAS/SandiaD_LTS/constant"),
        case.path / "runs/greyGases",
    )
    settings = {"combustionModel": model, f"{model}Coeffs": "{ variant consistent; }"}
    case.set("constant/combustionProperties", settings)
    case.run("blockMesh")
    case.run(PIMPLE)
    case.run("postProcess", "-func", "writeCellCentres", "-time", "0")

    flame = Wedge(case)
    for station, file in STATIONS.items():
        ours, theirs = flame.profile(station, "T"), measured(data, station, "T")
        print(
            f">> {model}, x/d {station}: RMS error of T {ours.rms_difference(theirs):.0f} K, ",
            end="",
        )
        print(f"peak {ours.values.max():.0f} K, measured {theirs.values.max():.0f} K")
        assert theirs.values.max() - 200 < ours.values.max() < 2250
        if model == "StoR":
            deviation = flame.profile(station, "Tsgs").values.max()
            rms = np.loadtxt(data / f"{file}.Yfav")[:, 4].max()
            print(f">> largest Tsgs {deviation:.0f} K, measured rms {rms:.0f} K")
            assert deviation == pytest.approx(rms, rel=0.5)
